// Under hard limits, only waiting can bring demand down to what the berths hold.
import { InputError } from "../../core/errors.ts";
import { groupBy } from "../../core/groups.ts";
import { logSumOfExponentials, sum } from "../../core/numbers.ts";
import { inWords, listed } from "../../core/words.ts";
import type { Product, SegmentModel } from "../model/products.ts";
import { roomOf } from "../model/terminals.ts";

/** The most waiting, as utility, that is taken to do so. At b = −0.05 it is 10,000 a TEU. */
const LONGEST_WAIT = 500;

/**
 * Refuses demand that the berths cannot hold, judged with every free price at its cost. Each set of
 * segments must fit into the terminals that serve any of them (Hall's condition).
 */
export function checkRoom(
  segments: readonly SegmentModel[],
  products: readonly Product[],
  lowest: Float64Array,
): void {
  const limited = segments.flatMap((segment) => {
    const served = products.filter((product) => product.segment === segment);
    if (served.some(({ terminal }) => terminal.logLimit === Infinity)) return [];
    const { logBase, theta, priceCoefficient, substitution } = segment;
    const utility = ({ baseUtility, fixedPrice, baseCost, index }: Product): number =>
      baseUtility + priceCoefficient * (fixedPrice ?? Math.max(baseCost, lowest[index]));
    const ports = [...groupBy(served, ({ nest }) => nest).values()]
      .map((port) => substitution * logSumOfExponentials(port.map(utility)));
    const logDemand = logBase + theta * logSumOfExponentials(ports) / substitution;
    return { segment, logDemand, terminals: served.map(({ terminal }) => terminal) };
  });
  for (let set = 1; set < 2 ** limited.length; set++) {
    const chosen = limited.filter((_, at) => set >> at & 1);
    const room = roomOf([...new Set(chosen.flatMap(({ terminals }) => terminals))]);
    const afterWaiting = chosen.map((one) => one.logDemand - one.segment.theta * LONGEST_WAIT);
    if (logSumOfExponentials(afterWaiting) < Math.log(room) - 1e-9) continue;
    const demand = inWords(sum(chosen.map(({ logDemand }) => Math.exp(logDemand))));
    const names = listed(chosen.flatMap(({ segment }) => segment.name ?? []));
    const thetas = listed(chosen.map(({ segment }) => `${segment.theta}`));
    throw new InputError(
      `Demand of ${demand} TEU a year${names && ` for ${names}`} is more than the berths can ` +
        `hold. Always busy, they would handle ${inWords(room)}, which is capacity / occupancy, ` +
        `and with theta at ${thetas} waiting does not turn enough cargo away. ` +
        "Lower demand.base, add capacity, or raise theta.",
    );
  }
}
