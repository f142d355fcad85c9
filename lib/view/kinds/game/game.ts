// A user's own game, checked or solved.
import type { Provenance } from "../../../game/methods.ts";
import type { GameCheck, GameSolution } from "../../../game/solve_game.ts";
import { counted } from "../../format.ts";
import { gameLabels } from "../../labels.ts";
import { type Column, filled, hasLists, type Kind, type Row, type Value } from "../../page.ts";

export function provenanceNotes(found: Provenance): string[] {
  const { method, seed, evaluations, restarts, stages: { coevolution } } = found;
  const details = [
    ...coevolution ? [`seed ${seed}`, counted(coevolution.generations, "generation")] : [],
    counted(evaluations, "evaluation"),
    ...restarts > 0 ? [`${counted(restarts, "restart")} from a better response`] : [],
  ];
  return [`Found by ${method === "exact" ? "the exact method" : method}: ${details.join(", ")}.`];
}

export function isGameCheck(value: unknown): value is GameCheck | GameSolution {
  return hasLists(value, "players", "owners", "strategies", "payoffs", "gains");
}

function rowsOf(result: GameCheck): Row[] {
  // JSON writes what is infinite as null, and a result saved by an older release has no tolerances.
  return result.owners.map((owner, at) => ({
    player: result.players[owner],
    variable: at + 1,
    strategy: result.strategies[at],
    bestResponse: result.bestResponses[at],
    payoff: result.payoffs[owner] ?? -Infinity,
    gain: result.gains[owner] ?? Infinity,
    tolerance: result.tolerances?.[owner] ?? null,
  }));
}

/** One line a variable, with each player's own figures on its first. */
function columnsOf(results: GameCheck[]): Column[] {
  const lines = results.flatMap((result) => {
    const { players, owners } = result;
    const { variables } = gameLabels(players, owners);
    return rowsOf(result).map((row, at) => (
      { row, name: variables[at].name, first: owners[at - 1] !== owners[at] }
    ));
  });
  const each = (key: string): Value[] => lines.map(({ row }) => row[key]);
  const once = (key: string): Value[] => lines.map(({ row, first }) => first ? row[key] : null);
  const good = results.every(({ status }) => status === "equilibrium");
  return filled([
    { heading: "Player", values: lines.map(({ name }) => name) },
    { heading: "Strategy", values: each("strategy") },
    { heading: "Payoff", values: once("payoff"), scaled: true },
    { heading: "Best response", values: good ? [] : each("bestResponse") },
    { heading: "Gain", values: once("gain"), digits: 4 },
    { heading: "Tolerance", values: once("tolerance"), digits: 3 },
  ]);
}

export const gameKind: Kind<GameCheck | GameSolution> = {
  matches: isGameCheck,
  parts: (result) => "stages" in result ? Object.values(result.stages) : [],
  rows: rowsOf,
  describe: (result) => ({
    title: `A game of ${counted(result.players.length, "player")}: ` +
      ("method" in result ? "solution" : "check"),
    verdict: { good: result.status === "equilibrium", text: result.message },
    tables: [{ columns: columnsOf([result]) }],
    warnings: "warnings" in result ? result.warnings : [],
    notes: "method" in result
      ? [
        ...provenanceNotes(result),
        ...result.finishedExactly
          ? ["That method did not come to rest, so the exact method finished the search."]
          : [],
      ]
      : [],
  }),
};

/** A list of them, as `findEquilibria` gives. */
export const gameListKind: Kind<GameCheck[]> = {
  matches: (value) => Array.isArray(value) && value.length > 0 && value.every(isGameCheck),
  parts: (results) => results,
  rows: (results) =>
    results.flatMap((result, at) => rowsOf(result).map((row) => ({ solution: at + 1, ...row }))),
  describe(results) {
    const good = results.every(({ status }) => status === "equilibrium");
    const numbers = results.flatMap(({ owners }, at) => owners.map(() => at + 1));
    return {
      title: `A game of ${counted(results[0].players.length, "player")}: ` +
        (good
          ? counted(results.length, "equilibrium", "equilibria")
          : counted(results.length, "outcome")),
      tables: [{ columns: [{ heading: "No.", values: numbers }, ...columnsOf(results)] }],
      notes: good
        ? ["There may be others. Where equilibria form a range, these are points of it."]
        : [],
    };
  },
};
