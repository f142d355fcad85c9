// A small linear program in inequality form, solved by the simplex method of the yalps package.
import { solve } from "yalps";

/** coefficients · x ≤ limit. */
export interface Inequality {
  coefficients: number[];
  limit: number;
}

/** The x ≥ 0 that maximises objective · x under the inequalities, if the solver finds one. */
export function maximise(objective: number[], inequalities: Inequality[]): number[] | undefined {
  const value = -1;
  const { status, variables } = solve({
    direction: "maximize",
    objective: value,
    constraints: inequalities.map((
      { limit },
      row,
    ): [number, { max: number }] => [row, { max: limit }]),
    variables: objective.map((weight, column): [number, [number, number][]] => [
      column,
      [
        [value, weight],
        ...inequalities.map((
          { coefficients },
          row,
        ): [number, number] => [row, coefficients[column]]),
      ],
    ]),
  }, { precision: 1e-11, includeZeroVariables: true });
  return status === "optimal" ? variables.map(([, amount]) => amount) : undefined;
}
