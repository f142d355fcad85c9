// The finding of a what-if, of several options, and of coalitions.
import type { CoalitionValues } from "../../../analysis/coalitions.ts";
import type { Comparison } from "../../../analysis/compare.ts";
import { change } from "../../../analysis/comparison/totals.ts";
import type { ComparedOption, OptionComparison } from "../../../analysis/options.ts";
import type { Outcome } from "../../../port/outcome.ts";
import { lowered } from "../../../port/scenario/field_words.ts";
import { counted, perTeu, perYear } from "../../format.ts";
import { isUnsettled, partiesOf, severalPorts } from "../../kinds/analysis/comparison.ts";
import { mixingOf } from "../../kinds/port/mixing.ts";
import { isEquilibrium } from "../../kinds/port/outcome.ts";
import { withoutRounding } from "../../measures.ts";
import { fullest } from "./port.ts";
import {
  extremes,
  type Finding,
  found,
  joined,
  moves,
  rounded,
  shippersFare,
  unsettled,
} from "./words.ts";

const MOST_LANDLORDS = 3;

/** Opens a sentence whose figures are not those of steady, checked prices. */
export function proviso(...sides: Outcome[]): string {
  if (!sides.every(isEquilibrium)) return "at the given prices, not checked as an equilibrium, ";
  return sides.some((side) => mixingOf(side).length > 0)
    ? "on average over prices drawn by chance, "
    : "";
}

/** More capacity costs something, which a comparison of two years' figures does not know. */
function beforeBuilding(...comparisons: Comparison[]): string {
  const builds = comparisons.some(({ before, after }) => {
    const old = new Map(before.scenario.terminals.map(({ name, capacity }) => [name, capacity]));
    return after.scenario.terminals.some(({ name, capacity }) => capacity > (old.get(name) ?? 0));
  });
  return builds ? ", before any cost of building" : "";
}

export function priceSentence({ before, after, terminals, throughput }: Comparison): string {
  const lasting = terminals.filter(({ price }) => price.change !== null);
  const changes = lasting.map(({ price }) => withoutRounding(price.change!, price.before!));
  const [, at] = extremes(changes.map(Math.abs));
  const prices = !changes.some(Boolean)
    ? lasting.length === 0 ? "" : "no price moves, and "
    : `the price moves most at ${lasting[at].name}, where it ${
      moves(lasting[at].price, perTeu(after.scenario.currency))
    }, and `;
  return `${proviso(before, after)}${prices}total throughput ${moves(throughput, "TEU/year")}.`;
}

export function partiesSentence(comparison: Comparison): string {
  const { rentRevenue, after: { scenario: { currency } } } = comparison;
  const [terminals, ...landlords] = partiesOf(comparison);
  const shippers = landlords.pop()!.change;
  const paid = landlords.length > MOST_LANDLORDS
    ? [{ words: "Revenue of all landlords together", ...rentRevenue }]
    : landlords.filter(({ before, after }) => before || after);
  return joined([
    ...[terminals, ...paid].map((one) =>
      `the ${lowered(one.words)} ${moves(one, perYear(currency))}`
    ),
    shippers === null
      ? "shippers' surplus cannot be compared"
      : shippersFare(shippers, perYear(currency)),
  ]) + `${beforeBuilding(comparison)}.`;
}

export function comparisonFinding(comparison: Comparison): Finding {
  const { before, after, changes = [] } = comparison;
  const failed = Object.entries({ before, after }).filter(([, side]) => isUnsettled(side));
  if (failed.length > 0) {
    return unsettled(
      `The prices ${joined(failed.map(([side]) => side))} the change are not an equilibrium.`,
      "So the model does not say what the change does, and the differences below are no forecast.",
    );
  }
  const effects = [priceSentence(comparison), partiesSentence(comparison)];
  if (changes.length !== 1) {
    return found(...effects, `The fullest terminal is then ${fullest(after)}.`);
  }
  return { sentences: [changes[0], ...found(...effects).sentences] };
}

export function optionsFinding({ baseline, options }: OptionComparison): Finding {
  const sound = options.filter(({ after }) => !isUnsettled(after));
  if (isUnsettled(baseline) || sound.length === 0) {
    return unsettled(
      isUnsettled(baseline)
        ? "The baseline's prices are not an equilibrium."
        : "No option's prices are an equilibrium.",
      "So the options cannot be ranked, and the differences below are no forecast.",
    );
  }
  const names = (chosen: ComparedOption[]): string => joined(chosen.map(({ name }) => `"${name}"`));
  const best = (who: string, gainOf: (option: Comparison) => number | null): string => {
    const gains = sound.map(gainOf);
    if (gains.includes(null)) return `the gain to ${who} cannot be compared, since demand differs`;
    const top = Math.max(...gains.map(Number));
    const isNone = (gain: number): boolean => withoutRounding(gain, baseline.portProfit) === 0;
    if (top < 0 || isNone(top)) return `none brings a gain to ${who}`;
    const leaders = sound.filter((_, at) => isNone(top - gains[at]!));
    return `${names(leaders)} ${leaders.length > 1 ? "bring" : "brings"} most to ${who} ` +
      `(${rounded(top, perYear(baseline.scenario.currency))})`;
  };
  const landlord = severalPorts(sound[0]).length > 0 ? "the landlords together" : "the landlord";
  const parties = [
    best(
      "the terminals",
      ({ portProfit, rentRevenue }) => portProfit.change! - rentRevenue.change!,
    ),
    best(landlord, ({ rentRevenue }) => rentRevenue.change),
    best("shippers", ({ shipperSurplus }) => shipperSurplus.change),
  ];
  const together = best(
    "all of these together",
    ({ portProfit, shipperSurplus: { change } }) =>
      change === null ? null : change + portProfit.change!,
  );
  const left = options.filter((one) => !sound.includes(one));
  return found(
    `${proviso(baseline, ...sound.map(({ after }) => after))}of ${
      counted(sound.length, "option")
    } against the baseline, ${parties.join("; ")}.`,
    `${together}${beforeBuilding(...sound)}.`,
    left.length > 0 &&
      `No equilibrium was found under ${names(left)}, which this ranking leaves out.`,
  );
}

export function coalitionsFinding(values: CoalitionValues): Finding {
  const { scenario, members, coalitions, leavers, outsiders, coreIsEmpty, stable } = values;
  const failed = coalitions.filter(({ status }) => status !== "equilibrium").length;
  if (failed > 0) {
    return unsettled(
      `No equilibrium was found for ${failed} of ${counted(coalitions.length, "coalition")}.`,
      "So the model does not say how to share the profit, or whether cooperation would hold.",
    );
  }
  const { worth, gain, shipperChange } = coalitions.at(-1)!;
  const money = perYear(scenario.currency);
  const leaving = leavers.filter(({ wouldLeave }) => wouldLeave).map(({ name }) => name);
  const joining = outsiders.filter(({ wouldJoin }) => wouldJoin).map(({ name }) => name);
  const reasons = [
    leaving.length > 0 && `${joined(leaving)} would gain by leaving`,
    joining.length > 0 && `${joined(joining)} would gain by joining`,
    coreIsEmpty && "however the profit is shared, some group does better alone",
    !coreIsEmpty && !values.shapleyInCore && "some group does better than its Shapley shares",
  ].filter(Boolean);
  return found(
    `If ${joined(members)} cooperate, their joint profit ${
      moves(change(worth - gain, worth), money)
    }, and ${shippersFare(withoutRounding(shipperChange, worth), money)}.`,
    stable
      ? "With the profit divided by Shapley shares, nobody would gain by leaving or joining."
      : `The coalition is not stable: ${reasons.join("; ")}.`,
    coalitions.some(({ mixed }) => mixed) && "Some figures are means over prices drawn by chance.",
  );
}
