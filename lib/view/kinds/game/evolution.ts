import type { Evolution, Snapshot } from "../../../game/coevolution/evolution.ts";
import { standardDeviation } from "../../../core/numbers.ts";
import { counted } from "../../format.ts";
import { plainLabels } from "../../labels.ts";
import { checkRowCount, hasLists, type Kind } from "../../page.ts";
import { bidRow } from "./bidding.ts";

export function isEvolution(value: unknown): value is Evolution {
  return hasLists(value, "players", "populations", "medians", "snapshots");
}

/** The snapshots that were asked for, and then the final populations. */
export function historyOf({ snapshots, generations, populations }: Evolution): Snapshot[] {
  const earlier = snapshots.filter(({ generation }) => generation < generations);
  return [...earlier, { generation: generations, populations }];
}

export const evolutionKind: Kind<Evolution> = {
  matches: isEvolution,
  rows(evolution) {
    const { players, populations, medians } = evolution;
    const history = historyOf(evolution);
    checkRowCount(
      history.length * populations.flat().length,
      2 + medians.length + players.length,
      "Read its populations and snapshots.",
    );
    return history.flatMap(({ generation, populations }) =>
      populations.flatMap((bids, at) =>
        bids.map((bid) => ({ generation, player: players[at], ...bidRow(bid) }))
      )
    );
  },
  describe(evolution, labels = plainLabels(evolution.players, evolution.medians.length)) {
    const { populations, medians, generations, evaluations, stoppedBy } = evolution;
    const { variables, strategy: { word, unit } } = labels;
    const spreads = variables.map(({ owner }, at) =>
      owner < 0 ? null : standardDeviation(populations[owner].map((bid) => bid.strategies[at]))
    );
    return {
      title: `Coevolution: ${counted(generations, "generation")}`,
      tables: [{
        columns: [
          { heading: "Player", values: variables.map(({ name }) => name) },
          { heading: `Median ${word.toLowerCase()}`, unit, values: medians },
          { heading: "Standard deviation", unit, values: spreads, digits: 3 },
        ],
      }],
      notes: [
        `Populations of ${populations[0].length}, ${counted(evaluations, "evaluation")}. ` +
        (stoppedBy === "spread"
          ? "Stopped when the spread fell below ψ."
          : "Stopped at the last generation allowed."),
      ],
    };
  },
};
