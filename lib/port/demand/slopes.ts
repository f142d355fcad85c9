// Implicit derivatives of the allocation. With d the stiffness and q = share / d,
//   ∂ln x_j/∂p_i = b (1[i = j] − κ q_i) / d_j,   where κ = (1 − θ) / (θ + (1 − θ) Σ q).
import type { Allocation } from "./allocation.ts";

/** κ at the last allocation, which must have its slopes. */
export function feedback({ sites, theta }: Allocation): number {
  let yielding = 0;
  for (const site of sites) yielding += site.share / site.stiffness;
  return (1 - theta) / (theta + (1 - theta) * yielding);
}
