// The model run backwards: the costs at which observed prices meet the first-order conditions.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { drags } from "../../port/demand/slopes.ts";
import { sum } from "../../core/numbers.ts";
import { firstOrderConditions } from "../../port/solve/conditions.ts";
import type { Model } from "../../port/model.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import type { Site } from "../../port/site.ts";
import { kinkAt } from "../../port/warnings.ts";

/** On a threshold any rate between its two sides would do, and the middle is taken. */
function marginalRate(site: Site): number {
  const kink = kinkAt(site);
  return kink
    ? site.tariff.rateIn(site.tariff.kinks.indexOf(kink)) + kink.jump / 2
    : site.tariff.rateIn(site.tariff.segmentAt(site.volume));
}

/**
 * Fills in the costs that are `undefined`, each from its own terminal's condition. The conditions
 * are linear in costs and tie together only partners. `undetermined` lists where they are singular.
 */
export function impliedCosts(
  model: Model,
  given: (number | undefined)[],
): { costs: number[]; undetermined: Site[] } {
  const { sites } = model;
  const conditions = new Float64Array(sites.length);
  firstOrderConditions(model, sites.map(marginalRate), conditions);
  const drag = drags(model.allocation);
  /** ∂(the condition of `row`)/∂(the unit cost of `column`). */
  const slope = (row: Site, column: Site): number =>
    column.marginalCost() *
    (drag(row, column) * row.weightOn(column) - Number(row === column));
  const costs = given.map((cost) => cost ?? 0);
  const undetermined: Site[] = [];
  for (const coalition of new Set(sites.map((site) => site.coalition))) {
    const unknown = coalition.filter(({ index }) => given[index] === undefined);
    if (unknown.length === 0) continue;
    const gaps = unknown.map((row) =>
      -conditions[row.index] -
      sum(coalition.map((column) => slope(row, column) * (costs[column.index] - 1)))
    );
    const slopes = new Matrix(unknown.map((row) => unknown.map((column) => slope(row, column))));
    const decomposition = new SingularValueDecomposition(slopes);
    if (Math.min(...decomposition.diagonal) < 1e-12) undetermined.push(...unknown);
    else {decomposition.solve(Matrix.columnVector(gaps)).getColumn(0).forEach((cost, at) =>
        costs[unknown[at].index] = cost
      );}
  }
  return { costs, undetermined };
}

/** The costs that no price can reveal: a fixed price's is the given one, or else that price. */
export function nonPlayingCosts({ terminals }: ObservedPort): (number | undefined)[] {
  return terminals.map(({ fixedPrice, unitCost }) =>
    fixedPrice === undefined ? undefined : unitCost ?? fixedPrice
  );
}
