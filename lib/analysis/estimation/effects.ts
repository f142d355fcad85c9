// Takes terminal and year effects out of a column, exactly, in an unbalanced panel. Terminal means
// are subtracted first, which leaves a system with one unknown a year (Frisch, Waugh and Lovell).
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { groupBy } from "../../core/groups.ts";
import { indices, sum } from "../../core/numbers.ts";

export class Effects {
  /** The rows of each terminal, in the order given. */
  readonly groups: number[][];
  /** How many independent effects there are. */
  readonly count: number;
  private readonly yearPlaces: number[];
  private readonly inverse: Matrix;

  constructor(names: string[], readonly years: number[]) {
    this.groups = [...groupBy(indices(names.length), (row) => names[row]).values()];
    const distinct = [...new Set(years)];
    const places = this.yearPlaces = years.map((year) => distinct.indexOf(year));
    const normal = distinct.map(() => distinct.map(() => 0));
    for (const rows of this.groups) {
      for (const row of rows) {
        normal[places[row]][places[row]]++;
        for (const other of rows) normal[places[row]][places[other]] -= 1 / rows.length;
      }
    }
    const { realEigenvalues, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(normal, {
      assumeSymmetric: true,
    });
    const reciprocals = realEigenvalues.map((value) => value > 1e-8 ? 1 / value : 0);
    this.inverse = vectors.mmul(Matrix.diag(reciprocals)).mmul(vectors.transpose());
    this.count = this.groups.length + reciprocals.filter(Boolean).length;
  }

  removedFrom(column: number[]): number[] {
    const within = this.lessTerminalMeans(column);
    const totals = indices(this.inverse.rows).map(() => 0);
    within.forEach((value, row) => totals[this.yearPlaces[row]] += value);
    const effects = this.inverse.mmul(Matrix.columnVector(totals)).getColumn(0);
    return this.lessTerminalMeans(
      within.map((value, row) => value - effects[this.yearPlaces[row]]),
    );
  }

  private lessTerminalMeans(column: number[]): number[] {
    const rest = column.slice();
    for (const rows of this.groups) {
      const mean = sum(rows.map((row) => column[row])) / rows.length;
      for (const row of rows) rest[row] -= mean;
    }
    return rest;
  }
}
