// Implicit derivatives of the allocation. With d the stiffness, w the share of a nest, and ω as in `Nest`,
//   ∂ln x_j/∂p_i = b (1[i = j] − drag_ji) / d_j,
//   drag_ji = κ ω_j ω_i share_i / d_i + 1[same nest] (1 − μ) ω_i w_i / d_i,
//   κ = μ (μ − θ) / (θ + (μ − θ) Σ ω share / d).
// In one port ω is 1, and the second term is 0.
import type { Site } from "../site.ts";
import type { Allocation } from "./allocation.ts";

/** κ at the last allocation, which must have its slopes. It leaves ω in the nests. */
export function feedback({ sites, nests, theta, substitution }: Allocation): number {
  if (substitution === 1) nests[0].following = 1;
  else for (const nest of nests) nest.soften(substitution);
  let yielding = 0;
  for (const site of sites) yielding += nests[site.nest].following * site.share / site.stiffness;
  return substitution * (substitution - theta) / (theta + (substitution - theta) * yielding);
}

/** Returns drag_ji at the last allocation: how much of a rise in i's utility comes off j's. */
export function drags(allocation: Allocation): (on: Site, from: Site) => number {
  const { nests, substitution } = allocation;
  const strength = feedback(allocation);
  return (on, from) => {
    const local = on.nest === from.nest && substitution < 1
      ? (1 - substitution) * from.nestShare
      : 0;
    return (strength * nests[on.nest].following * from.share + local) * nests[from.nest].following /
      from.stiffness;
  };
}
