// The allocation by Newton within a bracket on the log sum L alone, with every volume solved for at
// each L. It is slower than Newton on all unknowns at once, but cannot diverge.
import type { Allocation } from "./allocation.ts";
import { clamp } from "../../core/numbers.ts";

/** Starts from the allocation without congestion. It fails only where volumes jump as L moves. */
export function closeBracket(allocation: Allocation): boolean {
  const { sites, theta } = allocation;
  let low = -Infinity;
  let high = Infinity;
  for (let turn = 0, stride = 2, lastExcess = Infinity; turn < 400; turn++) {
    let top = -Infinity;
    for (let at = 0; at < sites.length; at++) {
      const site = sites[at];
      site.pull = site.utility + allocation.logBase - (1 - theta) * allocation.logSum;
      if (turn === 0) site.logVolume = Math.min(site.pull, Math.log(site.capacity));
      site.invert();
      top = Math.max(top, site.logVolume);
    }
    let weights = 0;
    let yielding = 0;
    for (let at = 0; at < sites.length; at++) {
      const weight = Math.exp(sites[at].logVolume - top);
      weights += weight;
      yielding += weight / sites[at].stiffness;
    }
    const logTotal = allocation.logBase + theta * allocation.logSum;
    const excess = top + Math.log(weights) - logTotal;
    allocation.total = Math.exp(logTotal);
    for (let at = 0; at < sites.length; at++) {
      sites[at].share = Math.exp(sites[at].logVolume - logTotal);
    }
    const resolution = 4 * Number.EPSILON * (1 + Math.abs(allocation.logSum));
    if (Math.abs(excess) < 1e-14 || (high - low < resolution && Math.abs(excess) < 1e-6)) {
      return true;
    }
    if (high - low < resolution || Number.isNaN(excess)) break;
    if (excess > 0) low = allocation.logSum;
    else high = allocation.logSum;
    const step = excess / (theta + (1 - theta) * yielding / weights);
    if (Math.abs(step) < resolution && Math.abs(excess) < 1e-6) return true;
    const next = allocation.logSum + clamp(step, -stride, stride);
    stride *= 4;
    const slow = Math.abs(excess) > lastExcess / 2 && high - low < Infinity;
    lastExcess = Math.abs(excess);
    if (next > low && next < high && !slow) allocation.logSum = next;
    else if (high - low < Infinity) allocation.logSum = (low + high) / 2;
    else allocation.logSum += Math.sign(excess);
  }
  return false;
}
