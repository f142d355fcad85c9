// The finding of a search for the best rent, and of its frontier.
import { compare } from "../../../analysis/compare.ts";
import { change } from "../../../analysis/comparison/totals.ts";
import type { FeeDesign } from "../../../analysis/fees/design.ts";
import type { Frontier, FrontierPoint } from "../../../analysis/fees/frontier.ts";
import { groupBy } from "../../../core/groups.ts";
import { RENT_NUMBERS } from "../../../port/rent/parts.ts";
import { lowered } from "../../../port/scenario/field_words.ts";
import { counted, largest, perYear, rentStyle } from "../../format.ts";
import { isUnsettled } from "../../kinds/analysis/comparison.ts";
import { objectiveWords } from "../../kinds/analysis/design.ts";
import { landlordWords } from "../../kinds/analysis/frontier.ts";
import { withoutRounding } from "../../measures.ts";
import { partiesSentence, priceSentence } from "./changes.ts";
import { type Finding, found, joined, moves, rounded, span, unsettled } from "./words.ts";

const AT_EDGE = "at the end of the range searched, so a wider range may do better";
const RIVALS_UNSETTLED = unsettled(
  "The landlords' rents did not settle against one another.",
  "So the rents below are where the search stopped, and are no recommendation.",
);

function warns({ warnings }: FeeDesign, code: string): boolean {
  return warnings.some((warning) => warning.code === code);
}

export function designFinding(design: FeeDesign): Finding {
  if (warns(design, "rivalsUnsettled")) return RIVALS_UNSETTLED;
  const { choices, scenario, today, solution } = design;
  const parts = [...groupBy(choices, ({ part }) => part)].map(([part, own]) => {
    const { label, unit: kind } = RENT_NUMBERS[part];
    const { unit } = rentStyle(kind, scenario.currency);
    const size = largest(own.flatMap(({ today, value }) => [today, value]));
    const values = own.map(({ value }) => withoutRounding(value, size));
    const chosen = span(values, unit, own.map(({ terminal }) => terminal));
    return `a ${lowered(label)} ${chosen.startsWith("from") ? "" : "of "}${chosen}` +
      `${own.length === 1 ? ` at ${own[0].terminal}` : ""} ` +
      `(today ${span(own.map(({ today }) => today), unit)})`;
  });
  const choice = `The best found for ${objectiveWords(design)} is ${joined(parts)}` +
    (warns(design, "atRangeEdge") ? `, ${AT_EDGE}.` : ".");
  if (isUnsettled(today)) {
    return unsettled(
      "No equilibrium was found under today's rent, so the changes from today are no forecast.",
      choice,
    );
  }
  const comparison = compare(today, solution);
  return found(choice, priceSentence(comparison), partiesSentence(comparison));
}

export function frontierFinding(frontier: Frontier): Finding {
  const { points, today, scenario } = frontier;
  const feasible = points.filter(({ design }) => design);
  const designs = feasible.map(({ design }) => design!);
  if (designs.some((design) => warns(design, "rivalsUnsettled"))) return RIVALS_UNSETTLED;
  if (designs.some((design) => isUnsettled(design.today))) {
    return unsettled(
      "No equilibrium was found under today's rent.",
      "Shippers' loss is measured from there, so the trade-off below is no forecast.",
    );
  }
  if (feasible.length === 0) {
    return found("No rent that was tried meets the limits.", "So there is no trade-off to show.");
  }
  const money = perYear(scenario.currency);
  const { revenue, place } = landlordWords(frontier);
  const whose = `${revenue.startsWith("All") ? "" : "the "}${lowered(revenue)}${place}`;
  const sentence = ({ maxShipperLoss, rentRevenue, design }: FrontierPoint): string =>
    `If shippers may lose ${maxShipperLoss ? rounded(maxShipperLoss, money) : "nothing"}, ` +
    `${whose} ${moves(change(today.rentRevenue, rentRevenue), money)} under the best rent found` +
    (warns(design!, "atRangeEdge") ? `, which is ${AT_EDGE}.` : ".");
  const infeasible = points.length - feasible.length;
  return found(
    ...[...new Set([feasible[0], feasible.at(-1)!])].map(sentence),
    infeasible > 0
      ? `No feasible rent was found under ${counted(infeasible, "cap")} of ${points.length}.`
      : `Today it is ${rounded(today.rentRevenue, money)}.`,
  );
}
