// The two grid searches: the local search and total enumeration.
import { phrase } from "../../../core/phrase.ts";
import type { Enumeration } from "../../../game/enumeration.ts";
import type { LocalSearch } from "../../../game/coevolution/local_search.ts";
import { inWords } from "../../../core/words.ts";
import { counted } from "../../format.ts";
import { plainLabels } from "../../labels.ts";
import { ALL_ROWS, hasLists, type Kind, numbered } from "../../page.ts";
import { profileColumns } from "./bidding.ts";

const ENDINGS = {
  settled: "Settled: nobody gains by a nearby move.",
  cycle: "Not settled: the moves go round in a cycle.",
  sweeps: "Not settled: the limit on sweeps was reached.",
};

const SWEEPS_AT_EACH_END = 8;

export const localSearchKind: Kind<LocalSearch> = {
  matches: (value) => hasLists(value, "strategies", "path") && "stoppedBy" in value,
  rows: ({ path }) => path.map((profile, sweep) => ({ sweep, ...numbered("strategy", profile) })),
  describe(search, labels = plainLabels(0, search.strategies.length)) {
    const { path, stoppedBy, evaluations } = search;
    const sweeps = [...path.keys()]
      .filter((sweep) => sweep < SWEEPS_AT_EACH_END || sweep >= path.length - SWEEPS_AT_EACH_END);
    const profiles = profileColumns(sweeps.map((sweep) => path[sweep]), labels)
      .map((column) => ({ ...column, digits: 7 }));
    return {
      title: `Local search: ${counted(path.length - 1, "sweep")}`,
      verdict: { good: stoppedBy === "settled", text: ENDINGS[stoppedBy] },
      tables: [{ columns: [{ heading: "Sweep", values: sweeps }, ...profiles] }],
      notes: [
        ...sweeps.length < path.length
          ? [phrase`The middle sweeps are left out. ${ALL_ROWS} gives them all.`]
          : [],
        `${counted(evaluations, "evaluation")}. The search looks only nearby, so its end need ` +
        "not be an equilibrium.",
      ],
    };
  },
};

export const enumerationKind: Kind<Enumeration> = {
  matches: (value) => hasLists(value, "strategies", "bestResponses") && "met" in value,
  rows: ({ bestResponses }) =>
    bestResponses.flatMap((profiles, player) =>
      profiles.map((profile) => ({ responder: player + 1, ...numbered("strategy", profile) }))
    ),
  describe: (
    { strategies, met, step, evaluations },
    labels = plainLabels(2, strategies.length),
  ) => ({
    title: "Total enumeration",
    verdict: {
      good: met,
      text: met
        ? "The two best responses meet on the grid."
        : "The two best responses do not meet on the grid. This is where they come nearest.",
    },
    tables: [{ columns: profileColumns([strategies], labels) }],
    notes: [`${counted(evaluations, "evaluation")}, down to a step of ${inWords(step, 2)}.`],
  }),
};
