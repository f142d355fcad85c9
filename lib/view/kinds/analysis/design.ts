import { compare } from "../../../analysis/compare.ts";
import type { FeeDesign, RentChoice } from "../../../analysis/fees/design.ts";
import { groupBy } from "../../../core/groups.ts";
import { inWords } from "../../../core/words.ts";
import { portNames } from "../../../analysis/fees/landlord.ts";
import { RENT_NUMBERS, rentLabel } from "../../../port/rent/parts.ts";
import { lowered } from "../../../port/scenario/field_words.ts";
import type { Scenario } from "../../../port/scenario/scenario.ts";
import type { WarningCode } from "../../../port/warning_codes.ts";
import { counted, largest, perYear, rentStyle } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { withoutRounding } from "../../measures.ts";
import { type Column, filled, type Finding, hasLists, type Kind, type Table } from "../../page.ts";
import { joined, rangeWords, rounded, settledFinding, unsettledFinding } from "../findings.ts";
import { groupFields } from "../port/groups.ts";
import { isEquilibrium, isUnsettled } from "../port/outcome.ts";
import { changeNotes, changeTables, effectSentences } from "./changes.ts";
import { segmentFields } from "../port/segments.ts";
import { withRangesShown } from "./ranges.ts";

const OBJECTIVES: Record<string, string> = {
  portProfit: "port profit",
  rentRevenue: "the landlord's revenue",
  throughput: "throughput",
  welfare: "welfare",
  custom: "the given objective",
};

export const AT_EDGE = "at the end of the range searched, so a wider range may do better";

export const RIVALS_UNSETTLED = unsettledFinding(
  "The landlords' rents did not settle against one another.",
  "So the rents below are where the search stopped, and are no recommendation.",
);

function isDesign(value: object): value is FeeDesign {
  return hasLists(value, "choices", "binding") && "solution" in value;
}

function choicesTable(choices: RentChoice[], currency?: string, caption?: string): Table {
  const names = [...new Set(choices.map(({ terminal }) => terminal))];
  const columns = [...groupBy(choices, ({ part }) => part)].flatMap(([part, own]): Column[] => {
    const [label, { unit }] = [rentLabel(own[0]), RENT_NUMBERS[part]];
    const chosen = names.map((name) => own.find(({ terminal }) => terminal === name));
    const style = rentStyle(unit, currency);
    const size = largest(own.flatMap(({ today, value }) => [today, value]));
    return filled([
      { ...style, heading: `${label} today`, values: chosen.map((one) => one?.today) },
      {
        ...style,
        heading: `${label} chosen`,
        values: chosen.map((one) => one && withoutRounding(one.value, size)),
      },
      { heading: "End of range", values: chosen.map((one) => one?.edge) },
    ]);
  });
  return { caption, columns: [{ heading: "Terminal", values: names }, ...columns] };
}

export function objectiveWords({ objective, port, today: { ports = [] } }: FeeDesign): string {
  if (port !== undefined) return `${OBJECTIVES[objective]} in ${portNames(port).join(" and ")}`;
  if (ports.length < 2) return OBJECTIVES[objective];
  return objective === "rentRevenue"
    ? "all landlords' revenue together"
    : `${OBJECTIVES[objective]} in all ports together`;
}

/** What the other landlords do, where a port is named. */
export function rivalsNotes(
  { port, rivalChoices, warnings, today: { ports = [] } }: FeeDesign,
): string[] {
  if (port === undefined || ports.length <= portNames(port).length) return [];
  if (!rivalChoices) return ["The other ports' rents are held as they are."];
  return warnings.some(({ code }) => code === "rivalsUnsettled")
    ? ["The other landlords' rents are not settled."]
    : ["Each landlord's rent is the best found against the others'."];
}

function objectiveNote(design: FeeDesign): string {
  const { objective, value, todayValue, scenario, today, port } = design;
  const unit = objective === "throughput" ? "TEU/year" : perYear(scenario.currency);
  if (objective === "custom") {
    return `The objective goes from ${rounded(todayValue)} to ${rounded(value)}.`;
  }
  if (objective !== "welfare") {
    return `The objective, ${objectiveWords(design)}, goes from ${rounded(todayValue)} to ` +
      `${rounded(value, unit)}.`;
  }
  // Shippers' surplus has no meaningful level, and so neither has welfare.
  const change = withoutRounding(value - todayValue, today.portProfit);
  return `The objective, port profit${
    port ? ` in ${portNames(port).join(" and ")}` : ""
  } plus shippers' surplus, changes by ${rounded(change, unit)}.`;
}

export function warns({ warnings }: FeeDesign, code: WarningCode): boolean {
  return warnings.some((warning) => warning.code === code);
}

/** Such as "a rent of 12.00 USD/TEU at K (today 6.03 USD/TEU)". */
export function chosenRents(choices: RentChoice[], { currency }: Scenario): string {
  return joined([...groupBy(choices, ({ part }) => part)].map(([part, own]) => {
    const { unit } = rentStyle(RENT_NUMBERS[part].unit, currency);
    // The unit says "per TEU".
    const label = lowered(rentLabel(own[0])).replace(" per TEU", "");
    const size = largest(own.flatMap(({ today, value }) => [today, value]));
    const values = own.map(({ value }) => withoutRounding(value, size));
    const names = own.map(({ terminal }) => terminal);
    const chosen = rangeWords(values, unit, names);
    return `${part === "perTeuBySegment" ? "an" : "a"} ${label} ` +
      (chosen.startsWith("from") ? chosen : `of ${chosen} at ${joined(names, 3)}`) +
      ` (today ${rangeWords(own.map(({ today }) => today), unit)})`;
  }));
}

function designFinding(design: FeeDesign): Finding {
  if (warns(design, "rivalsUnsettled")) return RIVALS_UNSETTLED;
  const { choices, scenario, today, solution, port } = design;
  const choice =
    `The best found for ${objectiveWords(design)} is ${chosenRents(choices, scenario)}` +
    (warns(design, "atRangeEdge") ? `, ${AT_EDGE}.` : ".");
  if (isUnsettled(today)) {
    return unsettledFinding(
      "No equilibrium was found under today's rent, so the changes from today are no forecast.",
      choice,
    );
  }
  const comparison = compare(today, solution);
  return settledFinding(choice, ...effectSentences(comparison, portNames(port)));
}

export const designKind: Kind<FeeDesign> = withRangesShown<FeeDesign>({
  matches: isDesign,
  finding: designFinding,
  inputs: ({ today }) => ({ port: today.scenario, further: [] }),
  parts: ({ scenario, solution, today, choices }) => [scenario, solution, today, choices],
  rows({ choices: own, rivalChoices = [], solution, today }) {
    const choices = [...own, ...rivalChoices];
    const [totals, totalsToday] = [solution, today].map(groupFields);
    return solution.scenario.terminals.map(({ name }, at) => ({
      terminal: name,
      ...Object.fromEntries(
        [...new Set(choices.map(({ part }) => part))].flatMap((part) => {
          const choice = choices.find((one) => one.part === part && one.terminal === name);
          return [
            [`${part}Today`, choice?.today ?? null],
            [part, choice?.value ?? null],
            [`${part}Edge`, choice?.edge ?? null],
          ];
        }),
      ),
      priceToday: today.prices[at],
      price: solution.prices[at],
      volumeToday: today.volumes[at],
      volume: solution.volumes[at],
      ...segmentFields(today, at, " today"),
      ...segmentFields(solution, at),
      rentToday: today.rents[at],
      rent: solution.rents[at],
      profitToday: today.profits[at],
      profit: solution.profits[at],
      ...totals[at],
      ...Object.fromEntries(
        Object.entries(totalsToday[at]).filter(([key]) => key.includes("Of"))
          .map(([key, value]) => [`${key}Today`, value]),
      ),
    }));
  },
  describe(design, _, full) {
    const { scenario, choices, rivalChoices = [], warnings, trials, withoutEquilibrium } = design;
    const comparison = compare(design.today, design.solution);
    const doubtful = ["atRangeEdge", "multipleEquilibria", "rivalsUnsettled", "unvaluedRents"];
    return {
      title: `${nameOf(scenario)}: the best rent found for ${objectiveWords(design)}`,
      verdict: {
        good: !warnings.some(({ code }) => doubtful.includes(code)),
        text: [
          design.message,
          ...rivalsNotes(design),
          isEquilibrium(design.solution)
            ? "The prices under this rent are a checked equilibrium."
            : "The prices under this rent are only near an equilibrium.",
        ].join(" "),
      },
      tables: [
        choicesTable(choices, scenario.currency),
        ...rivalChoices.length > 0
          ? [choicesTable(rivalChoices, scenario.currency, "The other landlords' answer")]
          : [],
        ...changeTables(comparison, full),
      ],
      // A brief's figure is of this comparison, whose warnings about today belong in its list.
      warnings: [
        ...warnings,
        ...full ? comparison.warnings.filter(({ message }) => message.startsWith("Before: ")) : [],
      ],
      notes: [
        objectiveNote(design),
        ...changeNotes(comparison),
        `${counted(trials, "rent")} tried` +
        (withoutEquilibrium > 0
          ? `, of which ${
            inWords(withoutEquilibrium)
          } had no steady prices and were not valued. Any other rent with none was valued by its mixed prices.`
          : "."),
      ],
    };
  },
});
