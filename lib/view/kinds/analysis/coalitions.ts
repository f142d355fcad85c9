import { isUsable } from "../../../port/mixed/solve_mixed.ts";
import type { CoalitionValues, CoalitionWorth } from "../../../analysis/coalitions.ts";
import { change } from "../../../analysis/comparison/totals.ts";
import { listed } from "../../../core/words.ts";
import { counted, perYear } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { MOST_ROWS } from "../../layout.ts";
import { moneyInOneScale, withoutRounding } from "../../measures.ts";
import { filled, type Finding, hasLists, type Kind, type Table } from "../../page.ts";
import {
  joined,
  moves,
  settledFinding,
  shipperChangeWords,
  unsettledFinding,
} from "../findings.ts";

export function isCoalitionValues(value: unknown): value is CoalitionValues {
  return hasLists(value, "members", "coalitions", "shapley");
}

export function coalitionName({ members }: CoalitionWorth): string {
  return members.join(" + ");
}

/** How many coalitions have no equilibrium, with those that an outsider's joining would make. */
function unsettledCount({ coalitions, outsiders }: CoalitionValues): number {
  return coalitions.filter((one) => !isUsable(one)).length +
    outsiders.filter(({ unsettled }) => unsettled).length;
}

/** What to say of figures that are means, and of those that are only near an equilibrium. */
function mixingNotes({ coalitions }: CoalitionValues): string[] {
  return [
    ...coalitions.some(({ mixed }) => mixed)
      ? ["Some figures are means over prices drawn by chance."]
      : [],
    ...coalitions.some(({ gainShare }) => gainShare !== undefined)
      ? ["Some come from a near equilibrium, so a close call could go either way."]
      : [],
  ];
}

function verdictText(values: CoalitionValues): string {
  const { stable, shapleyInCore, coreIsEmpty, leavers, outsiders } = values;
  const leaving = leavers.filter(({ wouldLeave }) => wouldLeave).map(({ name }) => name);
  const joining = outsiders.filter(({ wouldJoin }) => wouldJoin).map(({ name }) => name);
  const core = coreIsEmpty
    ? "The core is empty: however the profit is shared, some group does better alone."
    : shapleyInCore
    ? "The Shapley shares are in the core."
    : "The Shapley shares are not in the core, but other shares are.";
  return [
    stable ? "Stable." : "Not stable.",
    core,
    `${listed(leaving) || "Nobody"} would gain by leaving while the rest stay together.`,
    ...outsiders.length > 0 ? [`${listed(joining) || "Nobody"} would gain by joining.`] : [],
    ...unsettledCount(values) > 0
      ? ["This is in doubt, since not every coalition has an equilibrium."]
      : [],
    ...mixingNotes(values),
  ].join(" ");
}

function tablesOf(values: CoalitionValues): Table[] {
  const { scenario: { currency }, members, shapley, coreShares, leavers, outsiders } = values;
  const money = moneyInOneScale(currency, values.coalitions.map(({ worth }) => worth));
  // A list that is cut must still show the coalition of all.
  const coalitions = values.coalitions.length > MOST_ROWS
    ? values.coalitions.toReversed()
    : values.coalitions;
  const settled = coalitions.map((one) =>
    !isUsable(one) ? "no" : one.status !== "equilibrium" ? "near" : one.mixed ? "mixed" : "yes"
  );
  return [
    {
      caption: "Each coalition, when everyone else prices alone",
      columns: [
        { heading: "Coalition", values: coalitions.map(coalitionName) },
        money("Worth", coalitions.map(({ worth }) => worth)),
        money("Members' gain", coalitions.map(({ gain }) => gain)),
        money("Outsiders' change", coalitions.map(({ outsidersChange }) => outsidersChange)),
        money("Shippers' change", coalitions.map(({ shipperChange }) => shipperChange)),
        money("Worth less Shapley shares", coalitions.map(({ excess }) => excess)),
        ...settled.some((one) => one !== "yes")
          ? [{ heading: "Equilibrium", values: settled }]
          : [],
      ],
    },
    {
      columns: filled([
        { heading: "Member", values: members },
        money("Profit with no coalition", leavers.map(({ alone }) => alone)),
        money("Shapley share", shapley),
        money("A share in the core", values.shapleyInCore ? [] : coreShares ?? []),
        money("Profit if it alone leaves", leavers.map(({ outside }) => outside)),
        { heading: "Would leave", values: leavers.map(({ wouldLeave }) => wouldLeave) },
      ]),
    },
    {
      columns: filled([
        { heading: "Outsider", values: outsiders.map(({ name }) => name) },
        money("Change in its profit", outsiders.map(({ change }) => change)),
        money("Joint gain if it joins", outsiders.map(({ joiningGain }) => joiningGain)),
        { heading: "Would join", values: outsiders.map(({ wouldJoin }) => wouldJoin) },
      ]),
    },
  ];
}

function coalitionsFinding(values: CoalitionValues): Finding {
  const { scenario, members, coalitions, leavers, outsiders, coreIsEmpty, stable } = values;
  const failed = coalitions.filter((one) => !isUsable(one)).length;
  if (failed > 0) {
    return unsettledFinding(
      `No equilibrium was found for ${failed} of ${counted(coalitions.length, "coalition")}.`,
      "So the model does not say how to share the profit, or whether cooperation would hold.",
    );
  }
  const { worth, gain, shipperChange } = coalitions.at(-1)!;
  const money = perYear(scenario.currency);
  const leaving = leavers.filter(({ wouldLeave }) => wouldLeave).map(({ name }) => name);
  const joining = outsiders.filter(({ wouldJoin }) => wouldJoin).map(({ name }) => name);
  const doubtful = outsiders.filter(({ unsettled }) => unsettled).map(({ name }) => name);
  const reasons = [
    leaving.length > 0 && `${joined(leaving)} would gain by leaving`,
    joining.length > 0 && `${joined(joining)} would gain by joining`,
    coreIsEmpty && "however the profit is shared, some group does better alone",
    !coreIsEmpty && !values.shapleyInCore && "some group does better than its Shapley shares",
  ].filter(Boolean);
  return settledFinding(
    `If ${joined(members)} cooperate, their joint profit ${
      moves(change(worth - gain, worth), money)
    }, and ${shipperChangeWords(withoutRounding(shipperChange, worth), money)}.`,
    stable
      ? "With the profit divided by Shapley shares, nobody would gain by leaving or joining."
      : `The coalition is not stable: ${reasons.join("; ")}.`,
    doubtful.length > 0 &&
      `No equilibrium was found with ${
        joined(doubtful)
      } as a member, so the gain from joining is in doubt.`,
    ...mixingNotes(values),
  );
}

export const coalitionsKind: Kind<CoalitionValues> = {
  matches: isCoalitionValues,
  finding: coalitionsFinding,
  parts: (
    { scenario, leavers, outsiders },
  ) => [scenario, leavers, outsiders.length > 0 && outsiders],
  rows: ({ coalitions, members, shapley, coreShares, leavers }) =>
    coalitions.map((coalition) => {
      const { members: own, ...figures } = coalition;
      // What concerns one member stands on the row of its coalition of one.
      const at = own.length === 1 ? members.indexOf(own[0]) : -1;
      return {
        coalition: coalitionName(coalition),
        size: own.length,
        ...figures,
        shapley: shapley[at] ?? null,
        coreShare: coreShares?.[at] ?? null,
        profitIfLeaving: leavers[at]?.outside ?? null,
        wouldLeave: leavers[at]?.wouldLeave ?? null,
      };
    }),
  describe: (values) => ({
    title: `${nameOf(values.scenario)}: coalitions of ${listed(values.members)}`,
    verdict: { good: values.stable, text: verdictText(values) },
    tables: tablesOf(values),
    warnings: values.warnings,
  }),
};
