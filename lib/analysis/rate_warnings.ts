// Warnings for a change to a rate of rent that does not do what its author probably expects.
import { inWords } from "../core/words.ts";
import type { Outcome } from "../port/outcome.ts";
import type { Rent, Scenario, Terminal } from "../port/scenario/scenario.ts";
import type { Warning } from "../port/warnings.ts";

/** A volume within this share of a threshold counts as being on both sides of it. */
const ON_THRESHOLD = 1e-6;

/** The rates of a rent in order: band 0 is `perTeu`, and band k is the rate of step k. */
function ratesOf({ perTeu = 0, steps = [] }: Rent = {}): number[] {
  return [perTeu, ...steps.map((step) => step.perTeu)];
}

/** Older files hold a guarantee as a fixed rent that pays for the free TEU below the first step. */
function looksLikeGuarantee({ fixed = 0, perTeu, steps: [first] = [] }: Rent): boolean {
  return perTeu === 0 && first?.perTeu > 0 && fixed > 0;
}

/**
 * Takes a terminal as it was before the rates of some `bands` were varied, and the volumes that it
 * handled under the rates tried.
 */
export function rateWarnings(
  { name, rent = {} }: Terminal,
  bands: readonly number[],
  volumes: readonly number[],
): Warning[] {
  const { steps = [] } = rent;
  if (steps.length === 0 || bands.length === 0) return [];
  const ranges = bands.map((band) => [steps[band - 1]?.above ?? 0, steps[band]?.above ?? Infinity]);
  const holdsLastTeu = ([from, to]: number[]): boolean =>
    volumes.some((one) => one >= from * (1 - ON_THRESHOLD) && one <= to * (1 + ON_THRESHOLD));
  const sentences: string[] = [];
  if (volumes.length > 0 && !ranges.some(holdsLastTeu)) {
    const [[from, to]] = ranges;
    const end = to < Infinity ? `to ${inWords(to)}` : "up";
    sentences.push(
      `${name}'s rate on the TEU from ${
        inWords(from)
      } ${end} is varied, but its volume is outside ` +
        "that range. So the rate applies to no marginal TEU, and moves no price.",
    );
  }
  if (looksLikeGuarantee(rent)) {
    sentences.push(
      `${name}'s rent looks like a guarantee of ${inWords(steps[0].above)} TEU that was saved as ` +
        "a fixed rent and a step. If so, that fixed rent does not follow a new rate: write it as " +
        "rent.guarantee, and vary rent.perTeu.",
    );
  }
  return sentences.length > 0
    ? [{ code: "rateNotMarginal", message: sentences.join(" "), terminal: name }]
    : [];
}

/** Those warnings for each rate that differs between two scenarios, with the thresholds unchanged. */
export function changedRateWarnings(
  before: Scenario,
  after: Scenario,
  outcomes: readonly Outcome[],
): Warning[] {
  const later = new Map(after.terminals.map(({ name, rent }) => [name, rent]));
  const thresholds = (rent?: Rent): string => (rent?.steps ?? []).map(({ above }) => above).join();
  return before.terminals.filter(({ rent }) => rent?.steps?.length).flatMap((terminal) => {
    const { name, rent } = terminal;
    if (thresholds(rent) !== thresholds(later.get(name))) return [];
    const newRates = ratesOf(later.get(name));
    const volumes = outcomes.flatMap(({ scenario, volumes }) =>
      volumes.filter((_, at) => scenario.terminals[at].name === name)
    );
    const changed = ratesOf(rent).flatMap((rate, band) => rate === newRates[band] ? [] : [band]);
    return rateWarnings(terminal, changed, volumes);
  });
}
