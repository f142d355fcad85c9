// Landlords who answer each other: each in turn takes its best rent, until none wants to move.
import { InputError } from "../../core/errors.ts";
import { createRandom } from "../../core/random.ts";
import { type Task, within } from "../../core/task.ts";
import { listed } from "../../core/words.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import type { Solution } from "../../port/solve/solve.ts";
import type { Warning } from "../../port/warnings.ts";
import { ownTotals } from "./landlord.ts";
import { RentLandscape, type RentTrial } from "./landscape.ts";
import { usualPlaces } from "./levers.ts";
import type { FeeSettings } from "./options.ts";
import { climbLinearly, violation } from "./climb.ts";
import { explore } from "./search.ts";

const MOST_ROUNDS = 40;
const MOST_FULL_ROUNDS = 5;
const MOST_LANDLORDS = 12;
/** The gains that count as none, as a share of the objective's change across the range. */
const [NEARBY_GAIN, DISTANT_GAIN] = [1e-11, 1e-6];

/** A landlord's search, and the rent that it takes: nothing, if none has an equilibrium. */
export interface Answer {
  landscape: RentLandscape;
  chosen: RentTrial | undefined;
}

/** The best rent over the whole range, with the other ports' as they are in `standing`. */
export function* bestAnswer(
  today: Solution,
  settings: FeeSettings,
  standing: Scenario = today.scenario,
): Task<Answer> {
  const landscape = new RentLandscape(today, settings, standing);
  yield* explore(landscape, landscape.home, createRandom(settings.seed));
  return { landscape, chosen: landscape.best };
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

type Turn = Answer & { moved: boolean };

/** A rent that is as good as any stays, so that ties do not keep the landlords moving. */
function* turn(
  today: Solution,
  settings: FeeSettings,
  standing: Scenario,
  search: "first" | "nearby" | "whole",
): Task<Turn> {
  const landscape = new RentLandscape(today, settings, standing);
  const held = yield* landscape.visit(landscape.home);
  if (held && search === "nearby") yield* climbLinearly(landscape, held);
  else yield* explore(landscape, landscape.home, createRandom(settings.seed));
  const { best } = landscape;
  const stays = search !== "first" && held && best && violation(held) <= violation(best) + 1e-11 &&
    best.value - held.value <= (search === "nearby" ? NEARBY_GAIN : DISTANT_GAIN);
  // A rent a hair over its limit gives way to one within it, which is no move.
  const chosen = stays && violation(held) === 0 ? held : best;
  return { landscape, chosen, moved: !stays };
}

/** The home landlord's answer, at rents that are each landlord's best against the others'. */
export function* answeringRivals(
  today: Solution,
  home: FeeSettings,
): Task<Answer & { rivals: Answer[]; warnings: Warning[] }> {
  const ports = (today.ports ?? []).map(({ name }) => name)
    .filter((port) => port !== home.port && usualPlaces(today, port).length > 0);
  if (ports.length >= MOST_LANDLORDS) {
    throw new InputError(
      `There are ${
        ports.length + 1
      } landlords to answer each other. The limit is ${MOST_LANDLORDS}.`,
    );
  }
  const landlords = [home, ...ports.map((port) => settingsOf(port, today, home))];
  const answers: Answer[] = [];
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
    // Small gains can go on without end on a ridge, so the whole range is tried now and then.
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
  return { ...yield* bestAnswer(today, home, standing), rivals, warnings };
}
