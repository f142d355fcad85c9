// Recalibration for each draw. With other values of b, θ, μ or the waiting cost, the port is fitted
// again to its observed prices and volumes, and any what-if is then applied to that fit.
import { InputError, quote } from "../../core/errors.ts";
import { option, phrase } from "../../core/phrase.ts";
import type { Task } from "../../core/task.ts";
import { solving } from "../../port/solve/solve.ts";
import { inWords } from "../../core/words.ts";
import type { Outcome } from "../../port/outcome.ts";
import { unitCostAtCapacity } from "../../port/scenario/changes.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { type Warning, worstOf } from "../../port/warnings.ts";
import { calibrate } from "../calibrate.ts";

const BELIEFS =
  /^(demand\.(theta|priceCoefficient|portSubstitution)$|craneCycle\.|(terminals\.\d+\.)?waitingCost\.)/;
const OBSERVATIONS = /^terminals\.\d+\.(price|volume)$/;
/** Further than this share from what was observed, a figure is not today's. */
const FIT = 1e-5;

/** Whether a place holds something that nobody observes, and that calibration takes as given. */
export function isBelief(keys: string[]): boolean {
  return BELIEFS.test(keys.join("."));
}

/** Whether a place is set before calibration. The others are changes, and come after it. */
export function describesToday(keys: string[]): boolean {
  return isBelief(keys) || OBSERVATIONS.test(keys.join("."));
}

export function isObserved({ terminals }: Scenario): boolean {
  return terminals.every(({ price, volume }) => price !== undefined && volume !== undefined);
}

export function checkObserved({ terminals }: Scenario): void {
  const unobserved = terminals.find(({ price, volume }) =>
    price === undefined || volume === undefined
  );
  if (!unobserved) return;
  throw new InputError(
    phrase`With ${
      option("recalibrate")
    }, each terminal of today's port needs its observed price and volume, as calibrate leaves them. ${
      quote(unobserved.name)
    } has no ${unobserved.price === undefined ? "price" : "volume"}.`,
  );
}

/** The price or volume that is furthest from what was observed, as a warning with this code. */
export function drift({ scenario, prices, volumes }: Outcome, code: Warning["code"]): Warning[] {
  const gaps = scenario.terminals.flatMap(({ name, price = 0, volume = 0 }, at) =>
    ([["charges", prices[at], price], ["handles", volumes[at], volume]] as const).flatMap(
      ([verb, ours, seen]) => {
        const severity = Math.abs(ours - seen) / (Math.abs(seen) || 1);
        const message = `${name} ${verb} ${inWords(ours)}, against an observed ${inWords(seen)}.`;
        return severity > FIT ? [{ code, message, severity }] : [];
      },
    )
  );
  return gaps.length > 0 ? [worstOf(gaps)] : [];
}

/** Warns if today's port does not reproduce its observations. Recalibration would hide that gap. */
export function* misfitWarnings(today: Scenario): Task<Warning[]> {
  return drift(yield* solving(today), "notToday").map((warning) => ({
    ...warning,
    message: `The port taken as today does not give today back: ${warning.message} Calibration ` +
      "replaces its costs, known ones too, and absorbs any what-if in it. For a what-if, give " +
      "today's port as the baseline.",
  }));
}

/**
 * Fits demand and costs to the observations of `today`, which holds the new beliefs. Each variant then
 * keeps its differences from `today`: a cost that was 5 lower is 5 below the new one.
 */
export function refitted(
  today: Scenario,
  variants: Scenario[],
): { variants: Scenario[]; warnings: Warning[] } {
  const { base: _, ...demand } = today.demand;
  const { scenario: fit, warnings } = calibrate({
    ...today,
    demand,
    // A fixed price says nothing of its terminal's cost, which therefore stays.
    terminals: today.terminals.map(({ attractiveness: _, unitCost, ...rest }) =>
      rest.fixedPrice === undefined ? rest : { ...rest, unitCost }
    ),
  });
  const failure = warnings.find(({ code }) =>
    code === "notEquilibrium" || code === "volumesNotMet"
  );
  if (failure) throw new InputError(`No calibration gives today back. ${failure.message}`);
  const overlay = (variant: Scenario): Scenario =>
    validateScenario({
      ...variant,
      demand: {
        ...variant.demand,
        base: fit.demand.base * (variant.demand.base / today.demand.base),
      },
      terminals: variant.terminals.map((terminal, at) => {
        const [old, fresh] = [today.terminals[at], fit.terminals[at]];
        const rise = { ...old, unitCost: fresh.unitCost - old.unitCost };
        return {
          ...terminal,
          attractiveness: fresh.attractiveness! +
            ((terminal.attractiveness ?? 0) - (old.attractiveness ?? 0)),
          unitCost: terminal.unitCost + unitCostAtCapacity(today, rise, terminal.capacity),
        };
      }),
    });
  return {
    variants: variants.map(overlay),
    warnings: warnings.filter(({ code }) => code === "costUndetermined"),
  };
}
