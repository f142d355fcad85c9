// A user's own game, checked or solved.
import type { Provenance } from "../../../game/methods.ts";
import type { GameCheck, GameSolution } from "../../../game/solve_game.ts";
import { counted } from "../../format.ts";
import { gameLabels } from "../../labels.ts";
import { type Column, hasLists, type Kind } from "../../page.ts";

export function provenanceNotes(found: Provenance): string[] {
  const { method, seed, evaluations, restarts, stages: { coevolution } } = found;
  const details = [
    ...coevolution ? [`seed ${seed}`, counted(coevolution.generations, "generation")] : [],
    counted(evaluations, "evaluation"),
    ...restarts > 0 ? [`${counted(restarts, "restart")} from a better response`] : [],
  ];
  return [`Found by ${method === "exact" ? "the exact method" : method}: ${details.join(", ")}.`];
}

export const gameKind: Kind<GameCheck | GameSolution> = {
  matches: (value) => hasLists(value, "players", "owners", "strategies", "payoffs", "gains"),
  parts: (result) => "stages" in result ? Object.values(result.stages) : [],
  rows: (result) =>
    result.owners.map((owner, at) => ({
      player: result.players[owner],
      variable: at + 1,
      strategy: result.strategies[at],
      bestResponse: result.bestResponses[at],
      payoff: result.payoffs[owner],
      gain: result.gains[owner],
    })),
  describe(result) {
    const { players, owners } = result;
    const good = result.status === "equilibrium";
    const oncePerPlayer = (values: number[]): (number | null)[] =>
      owners.map((owner, at) => owners[at - 1] === owner ? null : values[owner]);
    const moves: Column[] = [
      { heading: "Best response", values: result.bestResponses },
      { heading: "Gain", values: oncePerPlayer(result.gains), digits: 4 },
    ];
    const names = gameLabels(players, owners).variables.map(({ name }) => name);
    return {
      title: `A game of ${counted(players.length, "player")}: ` +
        ("method" in result ? "solution" : "check"),
      verdict: { good, text: result.message },
      tables: [{
        columns: [
          { heading: "Player", values: names },
          { heading: "Strategy", values: result.strategies },
          { heading: "Payoff", values: oncePerPlayer(result.payoffs), scaled: true },
          ...good ? [] : moves,
        ],
      }],
      notes: "method" in result ? provenanceNotes(result) : [],
    };
  },
};
