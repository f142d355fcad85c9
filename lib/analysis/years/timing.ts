// The open-loop game of when to open projects, solved by dynamic programming. A plan is a path: for
// each year, the set of projects then open, as a bit mask. Sets only grow and a payoff is a sum
// over years, so the best total V obeys V_t(S) = value_t(S) + the largest V_{t−1}(R) over subsets R
// of S.
import { highest, indices } from "../../core/numbers.ts";
import type { Task } from "../../core/task.ts";

/** An owner, who chooses the opening years of its own projects. */
export interface Investor {
  /** Its projects, as bits. */
  own: number;
  /** What it gets in each year, for each set of open projects, discounted to today. */
  values: number[][];
  /** The gain that counts as none. */
  tolerance: number;
}

export const MOST_EQUILIBRIA = 10_000;
/** Only owners who are indifferent between many years come near this many steps. */
const MOST_STEPS = 5e6;

/** The subsets of a set, in rising order. */
function subsetsOf(set: number): number[] {
  return indices(set + 1).filter((subset) => (subset & set) === subset);
}

/** The path with the highest sum of values. Of equals, the one that builds latest. */
export function bestPath(values: number[][]): number[] {
  const subsets = values[0].map((_, set) => subsetsOf(set));
  const sums = [values[0]];
  const before = (year: number, set: number): number =>
    highest(subsets[set], (subset) => sums[year - 1][subset]);
  for (let year = 1; year < values.length; year++) {
    sums.push(values[year].map((value, set) => value + sums[year - 1][before(year, set)]));
  }
  const path = [before(values.length, subsets.length - 1)];
  for (let year = values.length - 1; year > 0; year--) path.unshift(before(year, path[0]));
  return path;
}

/**
 * Every path from which no investor gains by other years for its own projects.
 *
 * A path grows a year at a time, beside each investor's regrets: for each set of its own projects, the
 * most that it could have gained so far by opening no others than these. From such a set it can
 * rejoin the path, so a regret for the set that the path has open rules out all that would follow.
 */
export function* stablePaths(
  investors: Investor[],
): Task<{ paths: number[][]; complete: boolean }> {
  const [years, sets] = [investors[0].values.length, investors[0].values[0].length];
  const supersets = indices(sets).map((set) => subsetsOf(sets - 1 - set).map((more) => set | more));
  const regretTables = investors.map((investor) => ({
    ...investor,
    subsets: subsetsOf(investor.own),
    regrets: indices(years + 1).map(() => new Float64Array(sets)),
  }));
  const hasNoRegret = (year: number, open: number): boolean =>
    regretTables.every(({ own, regrets, tolerance }) => regrets[year][open & own] <= tolerance);
  const updateRegrets = (year: number, open: number): void => {
    for (const { own, values: { [year]: value }, subsets, regrets } of regretTables) {
      const next = regrets[year + 1];
      for (const subset of subsets) {
        let regret = regrets[year][subset] + (value[open & ~own | subset] - value[open]);
        for (let rest = subset; rest > 0; rest &= rest - 1) {
          regret = Math.max(regret, next[subset ^ (rest & -rest)]);
        }
        next[subset] = regret;
      }
      steps += subsets.length / 4;
    }
  };

  const paths: number[][] = [];
  let steps = 0;
  /** Returns false when a limit cuts the search short. */
  function* extend(path: number[]): Task<boolean> {
    const year = path.length;
    if (year === years) return !hasNoRegret(year, sets - 1) || paths.push(path) <= MOST_EQUILIBRIA;
    if (year % 4 === 0) yield { stage: "Plans", done: Math.floor(steps), total: MOST_STEPS };
    for (const open of supersets[path.at(-1) ?? 0]) {
      if (++steps > MOST_STEPS) return false;
      if (!hasNoRegret(year, open)) continue;
      updateRegrets(year, open);
      if (hasNoRegret(year + 1, open) && !(yield* extend([...path, open]))) return false;
    }
    return true;
  }
  const complete = yield* extend([]);
  return { paths: paths.slice(0, MOST_EQUILIBRIA), complete };
}
