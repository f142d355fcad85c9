// One year of a contract in many draws. These differ only in the size of demand, so some are solved
// and those between them are interpolated, by adaptive bisection.
import { indices } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";
import type { Tenancy } from "./tenants.ts";

/** What one draw gives in one year, in today's money. */
export interface DrawnYear {
  rent: number;
  /** The bidder's income, less that if an outsider runs the terminal. */
  gain: number;
  guaranteeBites: boolean;
}

/** A span is interpolated once a line predicts its middle to this share of the terminal's revenue. */
const TOLERANCE = 0.002;
/** As shares of the range of all draws: the widest span that is interpolated, and the narrowest that is split. */
const [WIDEST, NARROWEST] = [1 / 2, 1 / 64];
/** Mixed prices are slow to find, and too rough for that tolerance. */
const NARROWEST_MIXED = 1 / 8;

export function* solvingSizes(
  sizes: number[],
  solving: (size: number) => Task<Tenancy[]>,
): Task<DrawnYear[]> {
  const sorted = [...new Set(sizes)].sort((one, other) => one - other);
  const range = sorted.at(-1)! - sorted[0];
  const known: (DrawnYear & { revenue?: number; mixed?: boolean })[] = [];
  function* solve(at: number): Task<void> {
    const [one] = yield* solving(sorted[at]);
    known[at] = {
      rent: one.rent,
      gain: one.income - one.incomeWithout,
      guaranteeBites: one.guaranteeBites,
      revenue: (one.price ?? 0) * one.volume,
      mixed: one.solution.mixing.length + one.outside.mixing.length > 0,
    };
  }
  const between = (low: number, high: number, at: number): DrawnYear => {
    const share = (sorted[at] - sorted[low]) / (sorted[high] - sorted[low]);
    const line = (key: "rent" | "gain"): number =>
      known[low][key] + share * (known[high][key] - known[low][key]);
    return { rent: line("rent"), gain: line("gain"), guaranteeBites: known[low].guaranteeBites };
  };
  function* fill(low: number, high: number, isStraight: boolean): Task<void> {
    const inner = indices(Math.max(0, high - low - 1)).map((at) => low + 1 + at);
    if (inner.length === 0) return;
    const width = (sorted[high] - sorted[low]) / range;
    const narrowest = known[low].mixed || known[high].mixed ? NARROWEST_MIXED : NARROWEST;
    if (
      (isStraight || width <= narrowest) && known[low].guaranteeBites === known[high].guaranteeBites
    ) {
      return inner.forEach((at) => known[at] = between(low, high, at));
    }
    const centre = (sorted[low] + sorted[high]) / 2;
    const middle = inner.find((at) => sorted[at] >= centre) ?? high - 1;
    const predicted = between(low, high, middle);
    yield* solve(middle);
    const { rent, gain, revenue } = known[middle];
    const miss = Math.max(Math.abs(rent - predicted.rent), Math.abs(gain - predicted.gain));
    // A point near one end would be predicted well even by a bad line.
    const isCentral = Math.abs(sorted[middle] - centre) <= width * range / 4;
    const passed = isCentral && width <= WIDEST && miss <= TOLERANCE * revenue!;
    yield* fill(low, middle, passed);
    yield* fill(middle, high, passed);
  }
  for (const end of new Set([0, sorted.length - 1])) yield* solve(end);
  yield* fill(0, sorted.length - 1, false);
  const bySize = new Map(sorted.map((size, at) => [size, known[at]]));
  return sizes.map((size) => bySize.get(size)!);
}
