// The game between landlords, solved by iterated best responses: each in turn takes its best rent
// given the others', until none gains by changing.
import { InputError } from "../../core/errors.ts";
import { createRandom } from "../../core/random.ts";
import { type Task, within } from "../../core/task.ts";
import { listed } from "../../core/words.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import type { Solution } from "../../port/solve/solve.ts";
import type { Warning } from "../../port/warnings.ts";
import { ownTotals, portNames } from "./landlord.ts";
import { isMixed, RentProblem, type RentTrial } from "./problem.ts";
import { usualPlaces } from "./variables.ts";
import type { FeeSettings } from "./options.ts";
import { searchLocally, violation } from "./local_search.ts";
import { MIXED_WORK, searchAmongMixed, searchMixedRents } from "./mixed_rents.ts";
import { searchGlobally } from "./search.ts";
import { serviceOf } from "../../port/scenario/segments.ts";

const MOST_ROUNDS = 40;
const MOST_FULL_ROUNDS = 5;
const MOST_LANDLORDS = 12;
/** The gains that count as none, as a share of the objective's change across the range. */
const [NEARBY_GAIN, DISTANT_GAIN] = [1e-11, 1e-6];
/** The same where prices are mixed, whose values are known to fewer digits. */
const MIXED_GAIN = 3e-3;

/** A landlord's problem, and its best rent. That is `undefined` if no rent has an equilibrium. */
export interface BestResponse {
  problem: RentProblem;
  chosen: RentTrial | undefined;
}

/** The best rent over the whole range, with the other ports' as they are in `standing`. */
export function* bestResponse(
  today: Solution,
  settings: FeeSettings,
  standing: Scenario = today.scenario,
): Task<BestResponse> {
  const problem = new RentProblem(today, settings, standing);
  yield* searchGlobally(problem, problem.current, createRandom(settings.seed));
  yield* searchMixedRents(problem, MIXED_WORK.alone);
  return { problem, chosen: problem.best };
}

/** The same choice as the home landlord's, over a rival's own terminals. */
function settingsOf(port: string, today: Solution, home: FeeSettings): FeeSettings {
  const { objective, limits } = home;
  const size = ownTotals(today, port).throughput / ownTotals(today, home.port).throughput;
  return {
    ...home,
    port,
    terminals: undefined,
    objective: typeof objective === "function" ? "rentRevenue" : objective,
    limits: { ...limits, minThroughput: limits.minThroughput && limits.minThroughput * size },
  };
}

function assumed(rivals: string[], { objective, limits }: FeeSettings): Warning {
  const sentences = [
    `The landlord of ${listed(rivals)} is taken to choose the same parts of its rent in the same ` +
    `range, under the same limits, for ${
      typeof objective === "function" ? "its own revenue" : "the same objective in its own port"
    }.`,
    limits.minThroughput !== undefined &&
    "Its minThroughput is the same share of its present volume.",
    limits.maxShipperLoss !== undefined &&
    "All share one cap on shippers' loss, and this port moves first: other ways to divide it can be stable too.",
  ];
  return { code: "rivalsAssumed", message: sentences.filter(Boolean).join(" ") };
}

type Turn = BestResponse & { moved: boolean };

/** One landlord's best response. On a tie it keeps its rent, so that the iteration can end. */
function* turn(
  today: Solution,
  settings: FeeSettings,
  standing: Scenario,
  search: "first" | "nearby" | "whole",
): Task<Turn> {
  const problem = new RentProblem(today, settings, standing);
  const held = yield* problem.evaluateMixed(problem.current);
  if (held && search === "nearby") {
    yield* isMixed(held)
      ? searchAmongMixed(problem, held, MIXED_WORK.inTurn)
      : searchLocally(problem, held);
  } else {
    yield* searchGlobally(problem, problem.current, createRandom(settings.seed));
    yield* searchMixedRents(problem, MIXED_WORK.inTurn);
  }
  const { best } = problem;
  const negligible = [held, best].some((one) => one && isMixed(one))
    ? MIXED_GAIN
    : search === "nearby"
    ? NEARBY_GAIN
    : DISTANT_GAIN;
  const stays = search !== "first" && held && best && violation(held) <= violation(best) + 1e-11 &&
    best.value - held.value <= negligible;
  // A rent that breaks a limit by a rounding error is replaced by one within it. That does not
  // count as a move.
  const chosen = stays && violation(held) === 0 ? held : best;
  return { problem, chosen, moved: !stays };
}

/** The home landlord's answer, at rents that are each landlord's best against the others'. */
export function* answeringRivals(
  today: Solution,
  home: FeeSettings,
): Task<BestResponse & { rivals: BestResponse[]; warnings: Warning[] }> {
  const { scenario } = today;
  // A landlord none of whose tenants serve the varied segment keeps its rent.
  const canAnswer = (port: string): boolean =>
    usualPlaces(today, port).some((at) =>
      serviceOf(scenario, scenario.terminals[at], home.segment)
    );
  const ports = (today.ports ?? []).map(({ name }) => name)
    .filter((port) => !portNames(home.port).includes(port) && canAnswer(port));
  if (ports.length >= MOST_LANDLORDS) {
    throw new InputError(
      `There are ${
        ports.length + 1
      } landlords to answer each other. The limit is ${MOST_LANDLORDS}.`,
    );
  }
  const landlords = [home, ...ports.map((port) => settingsOf(port, today, home))];
  const answers: BestResponse[] = [];
  let standing = today.scenario;
  let search: Parameters<typeof turn>[3] = "first";
  let settled = false;
  for (let done = 0, full = 0; done < MOST_ROUNDS && full < MOST_FULL_ROUNDS && !settled; done++) {
    let moved = false;
    for (const [at, settings] of landlords.entries()) {
      const progress = { stage: "Landlords answer each other", done, total: MOST_ROUNDS };
      const answer: Turn = yield* within(progress, turn(today, settings, standing, search));
      answers[at] = answer;
      standing = answer.chosen?.solution.scenario ?? standing;
      moved ||= answer.moved;
    }
    if (search !== "nearby") full++;
    settled = search === "whole" && !moved;
    // Local searches can make small gains for ever along a ridge, so every twelfth round searches
    // the whole range.
    search = moved && done % 12 !== 11 ? "nearby" : "whole";
  }
  const rivals = answers.slice(1);
  const warnings = ports.length > 0 ? [assumed(ports, home)] : [];
  const stuck = ports.filter((_, at) => !rivals[at].chosen || violation(rivals[at].chosen) > 0);
  if (stuck.length > 0) {
    warnings.unshift({
      code: "rivalsUnsettled",
      message: `No rent was found that meets the limits in ${
        listed(stuck)
      }, whose landlord takes the nearest.`,
    });
  }
  if (settled) return { ...answers[0], rivals, warnings };
  warnings.unshift({
    code: "rivalsUnsettled",
    message: "The landlords' answers to each other did not settle. This rent is the best against " +
      "the rivals' last ones, but they would move again.",
  });
  return { ...yield* bestResponse(today, home, standing), rivals, warnings };
}
