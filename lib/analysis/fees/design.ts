// The landlord moves first: the rent that serves its objective best, within its limits.
import { RENT_NUMBERS } from "../../port/rent/parts.ts";
import { parseOptions } from "../../core/validation.ts";
import { InputError } from "../../core/errors.ts";
import { groupBy } from "../../core/groups.ts";
import { inWords, listed } from "../../core/words.ts";
import { option, phrase } from "../../core/phrase.ts";
import { run, type Task } from "../../core/task.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { findingEquilibria, type Solution } from "../../port/solve/solve.ts";
import { isUsable, solvingMixed } from "../../port/mixed/solve_mixed.ts";
import { terminalIndex, validateScenario } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";
import type { Ranges } from "../comparison/headlines.ts";
import { rateWarnings } from "../rate_warnings.ts";
import { distanceBetween, violation } from "./local_search.ts";
import { isMixed, type RentProblem, type RentTrial } from "./problem.ts";
import { bindingWords, describeBreach } from "./limits.ts";
import {
  type FeeLimits,
  type FeeOptions,
  feeSchema,
  type FeeSettings,
  type RentPart,
} from "./options.ts";
import { rentLabel } from "../../port/rent/parts.ts";
import { lowered } from "../../port/scenario/field_words.ts";
import { answeringRivals, type BestResponse, bestResponse } from "./rivals.ts";

/** One number of one terminal's new rent. */
export interface RentChoice {
  /** Whose rent. */
  terminal: string;
  /** Which number. */
  part: RentPart;
  /** The segment that `"perTeuBySegment"` is charged on. */
  segment?: string;
  /** Its present value. */
  today: number;
  /** Its new value. */
  value: number;
  /** The end of its range at which it sits, if any. */
  edge: "low" | "high" | null;
}

/** The answer of `designFees`. */
export interface FeeDesign {
  /** The port with the new rents. */
  scenario: Scenario;
  /** The checked equilibrium under them. Where no prices are steady, it is a result of `solveMixed`. */
  solution: Solution;
  /** The objective there. */
  value: number;
  /** The objective's name, or `"custom"`. */
  objective: string;
  /** The solution under today's rents. */
  today: Solution;
  /** The objective there. */
  todayValue: number;
  /** The numbers chosen. */
  choices: RentChoice[];
  /** Whose landlord chose, where the options name a port. */
  port?: FeeOptions["port"];
  /** The numbers that the other landlords chose, where they respond. */
  rivalChoices?: RentChoice[];
  /** The limits that are met with no room to spare. */
  binding: { limit: keyof FeeLimits; terminal?: string; segment?: string; bound: number }[];
  /** Rents tried. */
  trials: number;
  /** How many of them had no steady prices, and were not among those valued by mixed prices. */
  withoutEquilibrium: number;
  /** What decides the answer, in a sentence or two. */
  message: string;
  /** From `withRanges`, or a command. `null`: none are wanted, not even in a brief. */
  ranges?: Ranges | null;
  /** The design's warnings, then the solution's. */
  warnings: Warning[];
}

const BINDING_SLACK = 1e-6;
const LIKE_A_PERCENTAGE = 20;

export async function designFees(scenario: Scenario, options: FeeOptions = {}): Promise<FeeDesign> {
  const port = validateScenario(scenario);
  const settings = parseOptions(feeSchema(options), options);
  const design = await run(designing(port, settings), settings);
  if (typeof design === "string") throw new InputError(design);
  return design;
}

/** Gives the design, or a sentence on why nothing is feasible. */
export function* designing(scenario: Scenario, settings: FeeSettings): Task<FeeDesign | string> {
  const { port, rivals } = settings;
  if (rivals === "responding" && port === undefined) {
    throw new InputError(
      phrase`${option("rivals", rivals)} needs ${option("port")}, to say whose rivals they are.`,
    );
  }
  const { mixing, ...steady } = yield* solvingMixed(scenario);
  const today = mixing.length > 0 ? { ...steady, mixing } : steady;
  const answer = rivals === "responding"
    ? yield* answeringRivals(today, settings)
    : { ...yield* bestResponse(today, settings), rivals: undefined, warnings: [] };
  const { problem, chosen: nearest } = answer;
  const { constraints } = problem;
  if (!nearest) {
    return `No feasible rent was found: none of the ${problem.trials} rents tried in this range has an equilibrium that could be found.`;
  }
  if (violation(nearest) > 0) {
    const broken = constraints.filter((_, at) =>
      violation({ value: 0, slacks: [nearest.slacks[at]] }) > 0
    );
    return `No feasible rent was found among ${problem.trials} tried in this range. The nearest still breaks ` +
      `${
        broken.slice(0, 8).map((one) => describeBreach(one, nearest.solution)).join(", ")
      }. Loosen a limit, or widen the range.`;
  }
  const best = yield* withoutNeedlessChanges(problem, nearest);
  const { solution, slacks } = best;
  const choices = choicesOf({ problem, chosen: best });
  const rivalChoices = answer.rivals?.flatMap(choicesOf);
  const binding = constraints.filter((_, at) => slacks[at] < BINDING_SLACK).map((
    { figure: _, slack: __, ...limit },
  ) => limit);
  const atEdge = [...choices, ...rivalChoices ?? []].filter(({ edge, value }) =>
    edge !== null && value !== 0
  );
  const warnings = atEdge.map(({ terminal, value, edge, ...part }): Warning => ({
    code: "atRangeEdge",
    message: `${terminal}'s ${lowered(rentLabel(part))} is at the ${edge} end of its range, ${
      inWords(value)
    }. The range decides it, not the market.`,
    terminal,
  }));
  warnings.push(...stepWarnings(today, solution, [...choices, ...rivalChoices ?? []]));
  warnings.push(...answer.warnings, ...yield* equilibriumWarnings(problem, best));
  const ports = today.ports?.map(({ name }) => name) ?? [];
  if (port === undefined && ports.length > 1) {
    warnings.unshift({
      code: "allLandlords",
      message:
        `No port is named, so this acts for the landlords of ${listed(ports)} together, as ` +
        "if they were one. For one of them, give the option port (--port).",
    });
  }
  const { maxUtilization = 0 } = settings.limits;
  if (maxUtilization >= LIKE_A_PERCENTAGE) {
    warnings.push({
      code: "looseLimit",
      message: `maxUtilization allows ${inWords(maxUtilization)} times capacity. For ` +
        `${inWords(maxUtilization)}%, write ${inWords(maxUtilization / 100)}.`,
    });
  }
  return {
    scenario: validateScenario(solution.scenario),
    solution,
    value: problem.objective(solution),
    objective: typeof settings.objective === "function" ? "custom" : settings.objective,
    today,
    todayValue: problem.objective(today),
    choices,
    ...port !== undefined && { port },
    ...rivalChoices && { rivalChoices },
    binding,
    trials: problem.trials,
    withoutEquilibrium: problem.withoutEquilibrium,
    message:
      (binding.length
        ? `Binding limits: ${bindingWords(binding, scenario.currency)}.`
        : "No limit binds.") +
      (atEdge.length ? " The search ran to the edge of its range." : "") +
      (isMixed(best)
        ? " Prices do not hold still under this rent, so its value is a mean over mixed prices."
        : ""),
    warnings: [
      ...warnings,
      ...solution.warnings.filter(({ code }) => !warnings.some((warning) => warning.code === code)),
    ],
  };
}

function choicesOf({ problem: { variables, today }, chosen }: BestResponse): RentChoice[] {
  if (!chosen) return [];
  const { point, solution } = chosen;
  return variables.flatMap(({ part, segment, places, low, high, span }, at) =>
    places.map((place): RentChoice => ({
      terminal: today.scenario.terminals[place].name,
      part,
      ...segment !== undefined && { segment },
      today: RENT_NUMBERS[part].read(today.scenario.terminals[place], segment),
      value: RENT_NUMBERS[part].read(solution.scenario.terminals[place], segment),
      edge: low === high
        ? null
        : point[at] < 1e-6 * span
        ? "low"
        : point[at] > 1 - 1e-6 * span
        ? "high"
        : null,
    }))
  );
}

/** Says where a design dropped a rent's later steps, or varied a rate that no marginal TEU pays. */
function stepWarnings(today: Solution, solution: Solution, choices: RentChoice[]): Warning[] {
  return [...groupBy(choices, ({ terminal }) => terminal)].flatMap(([terminal, own]) => {
    const at = terminalIndex(today.scenario, terminal);
    const [before, after] = [today, solution].map(({ scenario }) => scenario.terminals[at]);
    const parts = own.map(({ part }) => part);
    const steps = before.rent?.steps?.length ?? 0;
    if (steps > (after.rent?.steps?.length ?? 0)) {
      const message = `${terminal}'s rent has ${steps} steps today. A design varies one step, so ` +
        "the new rent keeps only the first.";
      return [{ code: "stepsReplaced", message, terminal }];
    }
    if (parts.includes("threshold")) return [];
    const bands = (["perTeu", "stepRate"] as const).flatMap((part, band) =>
      parts.includes(part) ? [band] : []
    );
    return rateWarnings(before, bands, [today.volumes[at], solution.volumes[at]]);
  });
}

/**
 * Restores today's value of each variable that does not affect the objective, as a fixed rent does
 * not affect port profit.
 */
function* withoutNeedlessChanges(problem: RentProblem, found: RentTrial): Task<RentTrial> {
  let best = found;
  for (const [at, { today }] of problem.variables.entries()) {
    const trial = best.point[at] === today
      ? undefined
      : yield* problem[isMixed(found) ? "evaluateMixed" : "evaluate"](best.point.with(at, today));
    if (trial && violation(trial) === 0 && trial.value >= found.value - 1e-10) best = trial;
  }
  return best;
}

function* equilibriumWarnings(problem: RentProblem, chosen: RentTrial): Task<Warning[]> {
  const warnings: Warning[] = [];
  const unvalued = problem.unvalued.filter((point) => distanceBetween(point, chosen.point) < 0.25);
  if (unvalued.length > 0) {
    warnings.push({
      code: "unvaluedRents",
      message:
        `No equilibrium was found, pure or mixed, under ${unvalued.length} of the rents tried ` +
        "near this one. They could not be valued, so a better rent may lie among them.",
    });
  }
  const equilibria = isMixed(chosen) ? [] : yield* findingEquilibria(chosen.solution.scenario);
  if (equilibria.length > 1) {
    const worst = Math.min(...equilibria.map((one) => problem.objective(one)));
    const breaking = equilibria.filter((one) =>
      problem.constraints.some(({ slack }) =>
        slack(one) < -BINDING_SLACK
      )
    ).length;
    warnings.push({
      code: "multipleEquilibria",
      message:
        `This rent has at least ${equilibria.length} equilibria, and the landlord cannot choose among them. In the worst the objective is ${
          inWords(worst)
        }, and ${breaking} of them break a limit.`,
    });
  }
  if (!isUsable(problem.today)) {
    warnings.push({
      code: "noEquilibriumToday",
      message:
        "No equilibrium was found under today's rents, so today's figures are those of the nearest prices.",
    });
  }
  return warnings;
}
