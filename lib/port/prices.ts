// Between the solvers' list of prices, which has one for each product, and the forms that users see.
import { mustBe, type Problem, quote, rejectProblems, suggest } from "../core/errors.ts";
import { sum } from "../core/numbers.ts";
import type { Model } from "./model.ts";
import type { Prices } from "./scenario/scenario.ts";

/** Checks a user's prices, and lists them by product. `field` names the argument in an error. */
export function validatePrices(model: Model, prices: Prices, field = "prices"): Float64Array {
  const { terminals, segments, products } = model;
  const problems: Problem[] = [];
  const plain = segments[0].name === undefined || (segments.length === 1 && isList(prices));
  if (!plain) rejectProblems("the call", formProblems(model, prices, field));
  const lists = segments.map(({ name }) => {
    const path = plain ? [field] : [field, name!];
    const list: unknown = plain ? prices : (prices as Record<string, unknown>)[name!];
    if (isList(list) && list.length === terminals.length) return { path, list };
    const expected =
      `a list of ${terminals.length} numbers, one a terminal in the scenario's order`;
    const given = Array.isArray(list) ? ` It has ${list.length}.` : "";
    problems.push({ path, message: mustBe(list, expected) + given });
    return { path, list: [] };
  });
  rejectProblems("the call", problems);
  const checked = new Float64Array(products.length);
  for (const { index, terminal, segment } of products) {
    const { path, list } = lists[segment.index];
    const price = list[terminal.index];
    if (typeof price === "number" && Math.abs(price) <= 1e30) checked[index] = price;
    else {
      const message = mustBe(price, `a finite price for ${quote(terminal.name)}`);
      problems.push({ path: [...path, terminal.index], message });
    }
  }
  for (const segment of plain ? [] : segments) {
    const { path, list } = lists[segment.index];
    for (const { index, name } of terminals) {
      const serves = model.productsOf[index].some((product) => product.segment === segment);
      if (serves || (list[index] ?? null) === null) continue;
      const message = mustBe(list[index], `null, since ${quote(name)} does not serve that segment`);
      problems.push({ path: [...path, index], message });
    }
  }
  rejectProblems("the call", problems);
  return checked;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" &&
    typeof (value as ArrayLike<unknown> | null)?.length === "number";
}

function formProblems({ segments }: Model, prices: Prices, field: string): Problem[] {
  const names = segments.map(({ name }) => name!);
  if (
    typeof prices !== "object" || prices === null || prices instanceof Promise || isList(prices)
  ) {
    const form = `{ ${names.map((name) => `${quote(name)}: […]`).join(", ")} }`;
    const expected = `a list for each segment, as in ${form}. pricesOf(result) gives a result's`;
    return [{ path: [field], message: mustBe(prices, expected) }];
  }
  return Object.keys(prices).filter((name) => !names.includes(name)).map((name) => ({
    path: [field],
    message: `names ${quote(name)}, but no segment has that name. ${suggest(name, names)}`,
  }));
}

/** A figure of each product, as a list for each segment with `null` where it is not served. */
export function bySegment(
  { segments, terminals, products }: Model,
  figures: ArrayLike<number>,
): Record<string, (number | null)[]> {
  const lists = segments.map(() => terminals.map((): number | null => null));
  for (const { index, segment, terminal } of products) {
    lists[segment.index][terminal.index] = figures[index] + 0;
  }
  return Object.fromEntries(segments.map(({ name }, at) => [name, lists[at]]));
}

/** The products' prices in the form that calls take. */
export function userPrices(model: Model, prices: ArrayLike<number>): Prices {
  return model.scenario.segments ? bySegment(model, prices) : Array.from(prices);
}

/** Each terminal's mean of some prices, weighted by the volumes of the last allocation. */
export function terminalPrices({ demand }: Model, prices: ArrayLike<number>): number[] {
  return demand.terminals.map(({ products, volume: total }) => {
    if (products.length === 1) return prices[products[0].product.index] + 0;
    const weight = (volume: number): number =>
      total > 1e-290 ? volume / total : 1 / products.length;
    return sum(products.map(({ product, volume }) => weight(volume) * prices[product.index]));
  });
}
