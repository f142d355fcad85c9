// An outcome, and the results that extend it: a check, a proof, and a pure or mixed solution.
import { highest, indices, sum } from "../../../core/numbers.ts";
import { inWords } from "../../../core/words.ts";
import type { Proof } from "../../../port/bounds/prove.ts";
import type { Check } from "../../../port/check/verify.ts";
import { isUsable, type MixedSolution, NEAR_EQUILIBRIUM } from "../../../port/mixed/solve_mixed.ts";
import { type Outcome, servedIn } from "../../../port/outcome.ts";
import type { Solution } from "../../../port/solve/solve.ts";
import { perTeu, perYear } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { moneyColumn } from "../../measures.ts";
import { type Column, type Finding, hasLists, type Kind } from "../../page.ts";
import {
  byPort,
  extremes,
  joined,
  rangeWords,
  rounded,
  roundedPercent,
  settledFinding,
  unsettledFinding,
} from "../findings.ts";
import { provenanceNotes } from "../game/game.ts";
import { groupFields, groupTables, holderNotes } from "./groups.ts";
import { meanShareNotes, mixingFields, mixingOf, mixingTables } from "./mixing.ts";
import { coalitionNotes } from "./scenario.ts";
import { meanPriceNotes, priceWord, segmentFields, segmentTables } from "./segments.ts";
import { groupBy } from "../../../core/groups.ts";

type AnyOutcome = Outcome | Check | Proof | Solution | MixedSolution;

export function isOutcome(value: unknown): value is AnyOutcome {
  return hasLists(value, "prices", "volumes", "profits") &&
    hasLists((value as Outcome).scenario, "terminals");
}

export function isEquilibrium(result: AnyOutcome): boolean {
  if ("status" in result) return result.status === "equilibrium";
  if ("proved" in result) return result.proved;
  return "isEquilibrium" in result && result.isEquilibrium;
}

/** Whether it is a mix in which every gain is small, though not within the tolerance. */
export function isNearEquilibrium(result: Outcome): boolean {
  return "gainShare" in result && isUsable(result as MixedSolution);
}

/** Whether a solver gave up at prices where someone gains so much that their figures mean nothing. */
export function isFarOff(result: AnyOutcome): boolean {
  if (!("status" in result) || isUsable(result)) return false;
  const { gains, tolerances, prices, volumes } = result;
  // A player's terminals share one gain and one tolerance.
  const revenueOf = (own: number): number =>
    sum(
      gains.map((gain, at) =>
        gain === gains[own] && tolerances[at] === tolerances[own] ? prices[at] * volumes[at] : 0
      ),
    );
  return "gainShare" in result ||
    gains.some((gain, at) => gain > tolerances[at] && gain > NEAR_EQUILIBRIUM * revenueOf(at));
}

export const FAR_OFF_NOTE =
  "No figures are shown from prices that are so far from any equilibrium. " +
  "Where no steady prices exist, solveMixed (--mixed) gives the means of prices drawn by chance.";

/** `null` where the terminal is not open. With a `segment`, it is the price for that. */
export function figureIn(
  outcome: Outcome,
  terminal: string,
  key: "prices" | "utilization",
  segment?: string,
): number | null {
  const list = segment === undefined
    ? outcome[key]
    : outcome.segments?.find(({ name }) => name === segment)?.prices;
  return list?.[outcome.scenario.terminals.findIndex(({ name }) => name === terminal)] ?? null;
}

/** A gain far inside its tolerance is rounding, and differs from one processor to the next. */
function shownGains(gains: (number | null)[], tolerances: number[]): (number | null)[] {
  return gains.map((gain, at) => gain !== null && gain < tolerances[at] / 1000 ? 0 : gain);
}

function movesOf(result: AnyOutcome): Column[] {
  if (isNearEquilibrium(result)) return [];
  if (!("gains" in result) || (isEquilibrium(result) && !("bounds" in result))) return [];
  const { scenario: { currency }, gains, tolerances } = result;
  const unit = perYear(currency);
  return [
    ..."bestResponses" in result && !isEquilibrium(result) && !result.segments
      ? [{ heading: "Best response", unit: perTeu(currency), values: result.bestResponses }]
      : [],
    ...isEquilibrium(result)
      ? []
      : [{ heading: "Gain", unit, values: shownGains(gains, tolerances), digits: 4 }],
    ..."bounds" in result
      ? [{ heading: "Gain at most", unit, values: result.bounds, digits: 2 }]
      : [],
    { heading: "Tolerance", unit, values: tolerances, digits: 2 },
  ];
}

function gainNotes(result: AnyOutcome): string[] {
  if ("reasons" in result) {
    return [...new Set(result.reasons)].flatMap((reason) =>
      reason && !result.message.includes(reason) ? reason : []
    );
  }
  if (!("gains" in result) || !isEquilibrium(result) || !result.tolerances.some(Boolean)) return [];
  const gains = shownGains(result.gains, result.tolerances);
  const at = highest(
    indices(gains.length),
    (one) => result.tolerances[one] ? gains[one]! / result.tolerances[one] : -1,
  );
  return [
    `The largest gain found is ${inWords(gains[at]!, 2)}, against a tolerance of ${
      inWords(result.tolerances[at], 2)
    } ${perYear(result.scenario.currency)}.`,
  ];
}

function columnsOf(result: AnyOutcome): Column[] {
  const { terminals, currency } = result.scenario;
  const money = (heading: string, values: number[]): Column =>
    moneyColumn(heading, currency, values);
  const hasFixedRent = terminals.some(({ rent }) => rent?.fixed || rent?.guarantee?.volume);
  const opening: Column[] = [
    { heading: "Terminal", values: terminals.map(({ name }) => name) },
    ...(result.ports?.length ?? 0) > 1
      ? [{ heading: "Port", values: terminals.map(({ port }) => port) }]
      : [],
    {
      heading: mixingOf(result).length > 0 ? "Mean price" : priceWord(result.scenario),
      unit: perTeu(currency),
      values: result.prices,
    },
    ...movesOf(result),
  ];
  return isFarOff(result) ? opening : [
    ...opening,
    { heading: "Volume", unit: "TEU/year", values: result.volumes },
    { heading: "Share", unit: "%", values: result.shares, digits: 3 },
    { heading: "Utilization", unit: "%", values: result.utilization, digits: 3 },
    ...result.rents.some((rent) => rent !== 0) ? [money("Rent paid", result.rents)] : [],
    ...hasFixedRent ? [money("Profit before fixed rent", result.profitsBeforeFixedRent)] : [],
    money("Profit", result.profits),
  ];
}

/** Whether a check has failed. An outcome at given prices has had none. */
export function isUnsettled(side: Outcome): boolean {
  if (isNearEquilibrium(side)) return false;
  return side.warnings.some(({ code }) => code === "noEquilibrium") ||
    (("status" in side || "isEquilibrium" in side) && !isEquilibrium(side));
}

/** Opens a sentence whose figures are not those of steady, checked prices. */
export function priceCaveat(...sides: Outcome[]): string {
  if (!sides.every((side) => isEquilibrium(side) || isNearEquilibrium(side))) {
    return "at the given prices, not checked as an equilibrium, ";
  }
  return sides.some((side) => mixingOf(side).length > 0)
    ? "on average over prices drawn by chance, "
    : "";
}

/** Weighted by volume, so it moves when cargo does too. */
export function meanPrice({ prices, volumes, throughput }: Outcome): number {
  return sum(prices.map((price, at) => price * volumes[at])) / throughput || 0;
}

export function fullest({ scenario, utilization }: Outcome): string {
  const [, at] = extremes(utilization);
  return `${scenario.terminals[at].name}, at ${roundedPercent(utilization[at])} of its capacity`;
}

function pricesOpening(outcome: Outcome): string {
  const mixers = mixingOf(outcome).flatMap(({ terminals }) => terminals);
  if (mixers.length > 0) {
    return `No steady prices were found: ${
      isEquilibrium(outcome) ? "in" : "near"
    } equilibrium, those of ${joined(mixers)} are drawn by ` +
      "chance, and mean prices are";
  }
  if (!isEquilibrium(outcome)) return "The given prices, not checked as an equilibrium, are";
  if ("proved" in outcome && outcome.proved) return "In a proved equilibrium, prices are";
  return "status" in outcome
    ? "In equilibrium, prices are"
    : "The given prices pass the check for an equilibrium, and are";
}

function priceRanges(outcome: Outcome): string {
  const { terminals, currency } = outcome.scenario;
  return joined(
    [...groupBy(servedIn(outcome), ({ segment }) => segment)].map(([segment, own]) =>
      rangeWords(
        own.map(({ price }) => price),
        perTeu(currency),
        own.map(({ terminal }) => terminals[terminal].name),
      ) + (segment === undefined ? "" : ` for ${segment}`)
    ),
  );
}

function outcomeFinding(outcome: Outcome): Finding {
  if ("proved" in outcome && !("status" in outcome) && !outcome.proved) {
    return unsettledFinding(
      "The given prices are not proved to be an equilibrium.",
      "The figures below hold only if every terminal keeps to them.",
    );
  }
  if (isUnsettled(outcome)) {
    return unsettledFinding(
      "status" in outcome
        ? "No equilibrium was found, so the model does not say what the terminals will charge."
        : "The given prices are not an equilibrium.",
      "The figures below are for prices that would not hold, and are no forecast.",
    );
  }
  const { scenario: { currency }, ports = [] } = outcome;
  const [region, money] = [ports.length > 1, perYear(currency)];
  const { throughput, portProfit, rentRevenue } = outcome;
  const whole = { name: "the port", throughput, portProfit, rentRevenue };
  const where = mixingOf(outcome).length > 0
    ? "on average, "
    : isEquilibrium(outcome)
    ? ""
    : "at these prices, ";
  return settledFinding(
    `${pricesOpening(outcome)} ${priceRanges(outcome)}.`,
    ...byPort<typeof whole>(
      region ? ports : [whole],
      (port) =>
        `${where}${port.name} handles ${
          rounded(port.throughput, "TEU/year")
        }, and its terminals' ` +
        `profit is ${rounded(port.portProfit - port.rentRevenue, money)}` +
        (port.rentRevenue === 0 ? "." : ` after rent of ${rounded(port.rentRevenue, money)}.`),
    ),
    `The fullest terminal is ${fullest(outcome)}.`,
  );
}

export const outcomeKind: Kind<AnyOutcome> = {
  matches: isOutcome,
  finding: outcomeFinding,
  parts: (result) => [result.scenario, ...Object.values("stages" in result ? result.stages : {})],
  rows(result) {
    const groups = groupFields(result);
    return result.scenario.terminals.map(({ name }, at) => ({
      terminal: name,
      price: result.prices[at],
      volume: result.volumes[at],
      share: result.shares[at],
      utilization: result.utilization[at],
      rent: result.rents[at],
      profitBeforeFixedRent: result.profitsBeforeFixedRent[at],
      profit: result.profits[at],
      ..."bestResponses" in result && { bestResponse: result.bestResponses[at] },
      ..."gains" in result && { gain: result.gains[at] },
      ..."bounds" in result && { bound: result.bounds[at], tolerance: result.tolerances[at] },
      ...segmentFields(result, at),
      ...mixingFields(result, name),
      ...groups[at],
    }));
  },
  describe(result) {
    const { scenario } = result;
    const money = perYear(scenario.currency);
    const verdict = "message" in result
      ? { good: isEquilibrium(result), text: result.message }
      : undefined;
    const subject = "status" in result
      ? "solution"
      : "proved" in result
      ? "proof"
      : verdict
      ? "check"
      : "outcome";
    const title = `${nameOf(scenario)}: ${subject}${"status" in result ? "" : " at given prices"}`;
    if (isFarOff(result)) {
      const warnings = result.warnings.filter(({ message }) => message !== verdict?.text);
      return {
        title,
        verdict,
        tables: [{ columns: columnsOf(result) }],
        warnings,
        notes: [FAR_OFF_NOTE],
      };
    }
    return {
      title,
      verdict,
      tables: [
        { columns: columnsOf(result) },
        ...segmentTables(result, !isEquilibrium(result)),
        ...mixingTables(result),
        ...groupTables(result),
      ],
      warnings: result.warnings.filter(({ message }) => message !== verdict?.text),
      notes: [
        (result.ports?.length ?? 0) > 1
          ? `The region handles ${rounded(result.throughput, "TEU/year")}.`
          : `Throughput ${rounded(result.throughput, "TEU/year")}. ` +
            `Port profit ${rounded(result.portProfit, money)}. ` +
            `Rent ${rounded(result.rentRevenue, money)}.`,
        ...meanPriceNotes(scenario),
        ...meanShareNotes(result),
        ...gainNotes(result),
        ...coalitionNotes(scenario),
        ...holderNotes(result),
        ..."method" in result ? provenanceNotes(result) : [],
      ],
    };
  },
};
