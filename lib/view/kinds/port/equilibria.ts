// A list of solutions, as `findEquilibria` gives.
import type { Solution } from "../../../port/solve/solve.ts";
import { counted, perTeu } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { moneyColumn } from "../../measures.ts";
import type { Kind, Page } from "../../page.ts";
import { isEquilibrium, isOutcome, outcomeKind } from "./outcome.ts";

const NONE: Page = {
  title: "No equilibrium found",
  verdict: {
    good: false,
    text:
      "At every point tried, some player gains by moving. solve, or solveGame for a game, gives " +
      "the nearest point, and says who gains how much. For a port, solveMixed looks for prices drawn by chance.",
  },
  tables: [],
};

export const equilibriaKind: Kind<Solution[]> = {
  matches: (value) => Array.isArray(value) && value.every(isOutcome),
  inputs: (solutions) => ({ port: solutions[0]?.scenario, further: [] }),
  parts: (solutions) => solutions,
  rows: (solutions) =>
    solutions.flatMap((solution, at) =>
      outcomeKind.rows(solution).map((row) => ({ solution: at + 1, ...row }))
    ),
  describe(solutions) {
    if (solutions.length === 0) return NONE;
    const { currency } = solutions[0].scenario;
    const name = nameOf(solutions[0].scenario);
    const rows = equilibriaKind.rows(solutions);
    const values = (key: string): (typeof rows)[number][string][] => rows.map((row) => row[key]);
    const [one, many] = solutions.every(isEquilibrium)
      ? ["equilibrium", "equilibria"]
      : ["outcome", "outcomes"];
    const warnings = solutions.flatMap(({ warnings }, at) =>
      warnings.filter(({ code }) => code !== "multipleEquilibria")
        .map((warning) => ({ ...warning, message: `In ${one} ${at + 1}: ${warning.message}` }))
    );
    return {
      title: `${name}: ${counted(solutions.length, one, many)}`,
      tables: [{
        columns: [
          { heading: "No.", values: values("solution") },
          { heading: "Terminal", values: values("terminal") },
          { heading: "Price", unit: perTeu(currency), values: values("price") },
          { heading: "Volume", unit: "TEU/year", values: values("volume") },
          moneyColumn("Profit", currency, values("profit")),
        ],
      }],
      warnings,
      notes: solutions.length > 1 && one === "equilibrium"
        ? ["The model cannot say which will be played."]
        : [],
    };
  },
};
