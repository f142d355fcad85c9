// An allocation is one long chain, in which each operation waits for the one before. With several
// allocations taken a stage at a time, the processor works on one while another waits.
import { LogitAllocation } from "../demand/logit.ts";
import type { Game } from "../../game/game.ts";
import { Model } from "../model.ts";

/** Beyond this many terminals, one allocation keeps the processor busy by itself. */
const MOST_TERMINALS = 8;

/** `model.profits` for several lists of prices, each on its own copy of the model. */
export function interleavedProfits(model: Model): Game["payoffsOfSeveral"] {
  if (model.sites.length > MOST_TERMINALS || !(model.allocation instanceof LogitAllocation)) {
    return undefined;
  }
  const copies: (Model & { allocation: LogitAllocation })[] = [];
  return (prices: Float64Array[], into: Float64Array[], count: number): void => {
    while (copies.length < count) copies.push(new Model(model.scenario) as typeof copies[number]);
    for (let at = 0; at < count; at++) copies[at].allocation.begin(prices[at]);
    for (let at = 0; at < count; at++) copies[at].allocation.sumUp();
    for (let at = 0; at < count; at++) copies[at].allocation.shareUp();
    for (let at = 0; at < count; at++) copies[at].allocation.step();
    for (let at = 0; at < count; at++) copies[at].allocation.end(prices[at]);
    for (let at = 0; at < count; at++) copies[at].account(into[at]);
    model.allocation.evaluations += count;
  };
}
