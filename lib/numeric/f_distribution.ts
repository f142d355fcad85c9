// Quantiles of Fisher's F distribution.
import { indices, sum } from "../core/numbers.ts";

const STEPS = 4000;

/**
 * With F = tan²φ × `below` / `above`, the angle φ has a smooth density in proportion to
 * sin^(above − 1) φ × cos^(below − 1) φ, which the midpoint rule integrates.
 */
export function fQuantile(share: number, above: number, below: number): number {
  const step = Math.min(Math.PI / 2, Math.sqrt((4 * above + 100) / below)) / STEPS;
  const logs = indices(STEPS).map((at) =>
    (above - 1) * Math.log(Math.sin((at + 0.5) * step)) +
    (below - 1) * Math.log(Math.cos((at + 0.5) * step))
  );
  const top = Math.max(...logs);
  const masses = logs.map((value) => Math.exp(value - top));
  let [left, at] = [share * sum(masses), 0];
  while (left > masses[at]) left -= masses[at++];
  return Math.tan((at + left / masses[at]) * step) ** 2 * below / above;
}
