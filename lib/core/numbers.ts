// Small helpers on numbers and lists of them.

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

/** The whole numbers from 0 up to, and without, `count`. */
export function indices(count: number): number[] {
  const list: number[] = [];
  for (let index = 0; index < count; index++) list.push(index);
  return list;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** `count` evenly spaced numbers from `low` to `high`, both included. */
export function evenlySpaced(low: number, high: number, count: number): number[] {
  return indices(count).map((at) =>
    at === count - 1 ? high : low + (high - low) * at / (count - 1)
  );
}

/** The quantile of sorted values, interpolated between neighbours. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

export function median(values: number[]): number {
  return quantile(Float64Array.from(values).sort(), 0.5);
}

export function standardDeviation(values: number[]): number {
  const mean = sum(values) / values.length;
  return Math.sqrt(values.reduce((total, value) => total + (value - mean) ** 2, 0) / values.length);
}

/** The first item with the highest score. The list must not be empty. */
export function highest<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  let best = items[0];
  let top = -Infinity;
  for (const item of items) {
    const value = score(item);
    if (value > top) [best, top] = [item, value];
  }
  return best;
}

/** Every way to pick one index below each count. */
export function combinations(counts: readonly number[]): number[][] {
  return counts.reduce<number[][]>(
    (partial, count) => partial.flatMap((head) => indices(count).map((next) => [...head, next])),
    [[]],
  );
}

/** ln Σ exp(value), without overflow. */
export function logSumOfExponentials(values: number[]): number {
  const top = highest(values, (value) => value);
  return top + Math.log(sum(values.map((value) => Math.exp(value - top))));
}
