// Cooperative game theory. A coalition is a bit mask, and `worths[mask]` is its worth.
import { highest, indices, sum } from "../core/numbers.ts";
import { type Inequality, maximise } from "../numeric/linear_program.ts";

export function membersOf<Item>(mask: number, items: Item[]): Item[] {
  return items.filter((_, at) => mask >> at & 1);
}

/**
 * The Shapley value: φ_i = Σ |S|! (n − |S| − 1)! / n! × (v(S ∪ i) − v(S)), over the coalitions S
 * without i. That is each player's marginal contribution, averaged over every order of joining.
 */
export function shapleyShares(worths: number[], count: number): number[] {
  const players = indices(count);
  // The chance that a given set of each size is exactly those who came before.
  const chances = [1 / count];
  for (let size = 1; size < count; size++) chances.push(chances[size - 1] * size / (count - size));
  return players.map((player) =>
    sum(
      worths.map((worth, mask) =>
        mask >> player & 1
          ? 0
          : chances[membersOf(mask, players).length] * (worths[mask | 1 << player] - worth)
      ),
    )
  );
}

/**
 * The least core: the shares x of v(everyone) that minimise the largest excess, v(S) − x(S), of any
 * coalition S. The core is empty if that `excess` is above 0. It is a linear program, solved by
 * constraint generation: each round adds the coalition with the largest excess.
 */
export function leastCore(worths: number[], count: number): { shares: number[]; excess: number } {
  const everyone = worths.length - 1;
  if (count === 1) return { shares: [worths[everyone]], excess: 0 };
  const players = indices(count);
  const alone = players.map((player) => worths[1 << player]);
  const gains = worths.map((worth, mask) => worth - sum(membersOf(mask, alone)));
  const scale = Math.max(...gains.map(Math.abs)) || 1;
  // The solver needs unknowns that are not negative. So each is a scaled share plus `offset`, and
  // the last is `offset` less the excess.
  const offset = 4;
  const satisfied = (mask: number, slack: number): Inequality => ({
    coefficients: [...players.map((player) => -(mask >> player & 1)), slack],
    limit: offset * (slack - membersOf(mask, players).length) - gains[mask] / scale,
  });
  const whole = satisfied(everyone, 0);
  const inequalities = [whole, {
    coefficients: whole.coefficients.map((value) => -value),
    limit: -whole.limit,
  }];
  const proper = indices(everyone).slice(1);
  const imposed = new Set(players.map((player) => 1 << player));
  for (;;) {
    const solution = maximise([...players.map(() => 0), 1], [
      ...inequalities,
      ...[...imposed].map((mask) => satisfied(mask, 1)),
    ]);
    if (!solution) throw new Error("The linear program for the core found no solution.");
    const shares = alone.map((worth, player) => worth + (solution[player] - offset) * scale);
    const excessOf = (mask: number): number => worths[mask] - sum(membersOf(mask, shares));
    const mostViolated = highest(proper, excessOf);
    if (imposed.has(mostViolated)) return { shares, excess: excessOf(mostViolated) };
    imposed.add(mostViolated);
  }
}
