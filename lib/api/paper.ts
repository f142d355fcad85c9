// The public calls that recompute the paper.
import type { Claim } from "../paper/claim.ts";
import * as paper from "../paper/replicate.ts";
import type { ReplicateOptions, Replication } from "../paper/replicate.ts";
import * as shortcut from "../paper/shortcut.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import type { Check } from "../port/check/verify.ts";
import { displayed } from "../view/display.ts";
import { replicationKind } from "../view/kinds/paper/replication.ts";
import { watched } from "../view/progress/watch.ts";

/** Lets a selection of claims display as the list does. JSON and clones do not see the methods. */
function selectable(claims: Claim[]): Claim[] {
  for (const name of ["filter", "slice", "toSorted"] as const) {
    const value = (...args: unknown[]): Claim[] => {
      const chosen: Claim[] = Reflect.apply(Array.prototype[name], claims, args);
      // An empty list has no shape to tell it from a search that found no equilibrium.
      return chosen.length > 0 ? selectable(displayed(chosen)) : chosen;
    };
    Object.defineProperty(claims, name, { value, configurable: true, writable: true });
  }
  return claims;
}

/**
 * Recomputes the paper's tables and figures, and sets each printed result beside ours with a
 * verdict. `claims` displays as a table, and so does any `filter`, `slice` or `toSorted` of it.
 *
 * ```ts
 * import { replicate } from "portgame";
 * const { claims } = await replicate({ sources: ["Table 1", "Table 2"] });
 * claims.filter(({ verdict }) => verdict === "differs");
 * ```
 *
 * @param options Which tables and figures, and whether at full length.
 * @category The paper
 */
export async function replicate(options: ReplicateOptions = {}): Promise<Replication> {
  const replication = displayed(await watched(options, paper.replicate));
  // The experiments are on different ports, so each lends its own names to its stages.
  for (const part of replicationKind.parts?.(replication) ?? []) displayed(part);
  selectable(replication.claims);
  return replication;
}

/**
 * The prices that solve Appendix C's first-order conditions, which treat every waiting cost as a
 * constant, with the check of those prices. Under congestion they are not an equilibrium.
 *
 * ```ts
 * import { appendixShortcut, duopoly } from "portgame";
 * appendixShortcut(duopoly()).isEquilibrium; // false
 * ```
 *
 * @param scenario The port or region.
 * @category The paper
 */
export function appendixShortcut(scenario: Scenario): Check {
  return displayed(shortcut.appendixShortcut(scenario), scenario);
}
