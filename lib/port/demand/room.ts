// Under hard limits, only waiting can bring demand down to what the berths hold.
import { InputError } from "../../core/errors.ts";
import { logSumOfExponentials, sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import type { Site } from "../site.ts";
import type { Allocation } from "./allocation.ts";

/** The most waiting, as utility, that is taken to do so. At b = −0.05 it is 10,000 a TEU. */
const LONGEST_WAIT = 500;

/** The most that some terminals can hold together. Infinite if one has no hard limit. */
export function roomOf(sites: Site[]): number {
  return sum(sites.map(({ curve }) => curve.limit ?? Infinity));
}

/** Refuses demand that the berths cannot hold, judged with every free price at its cost. */
export function checkRoom(sites: Site[], allocation: Allocation, lowest: Float64Array): void {
  const room = roomOf(sites);
  if (room === Infinity) return;
  const { nests, logBase, theta, priceCoefficient, substitution } = allocation;
  const utility = ({ baseUtility, fixedPrice, baseCost, index }: Site): number =>
    baseUtility + priceCoefficient * (fixedPrice ?? Math.max(baseCost, lowest[index]));
  const ports = nests.map((nest) => substitution * logSumOfExponentials(nest.sites.map(utility)));
  const logDemand = logBase + theta * logSumOfExponentials(ports) / substitution;
  if (logDemand - theta * LONGEST_WAIT < Math.log(room) - 1e-9) return;
  throw new InputError(
    `Demand of ${
      inWords(Math.exp(logDemand))
    } TEU a year is more than the berths can hold. Always busy, they would ` +
      `handle ${
        inWords(room)
      }, which is capacity / occupancy, and with theta at ${theta} waiting does not turn enough cargo away. ` +
      "Lower demand.base, add capacity, or raise theta.",
  );
}
