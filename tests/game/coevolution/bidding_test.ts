import assert from "node:assert/strict";
import * as fc from "fast-check";
import { type Bid, paretoFront, sequentialBidding } from "../../../lib/game/coevolution/bidding.ts";

const bid = (...payoffs: number[]): Bid => ({ strategies: payoffs, payoffs });

Deno.test("the Pareto filter drops dominated bids and copies", () => {
  assert.deepEqual(paretoFront([bid(85, 60), bid(87, 66), bid(87, 66), bid(87, 65), bid(60, 80)]), [
    bid(87, 66),
    bid(60, 80),
  ]);
});

Deno.test("the bidding ends without agreement when a player runs out of bids", () => {
  const { rounds, agreement } = sequentialBidding([[bid(9, 1)], [bid(1, 9), bid(2, 8)]]);
  assert.deepEqual([rounds.length, agreement], [1, null]);
  assert.throws(() => sequentialBidding([[bid(1)], [bid(1, 2)]]), /a list of 2 numbers/);
});

Deno.test("of several acceptable bids, the one with the largest total wins", () => {
  const { rounds, agreement } = sequentialBidding([[bid(9, 1), bid(4, 7)], [bid(1, 9), bid(8, 5)]]);
  assert.deepEqual([rounds[1].acceptable.length, agreement], [2, bid(8, 5)]);
});

Deno.test("Property 1: a single agreed bid minimises the greatest dissatisfaction", async () => {
  const populations = fc.integer({ min: 2, max: 4 }).chain((players) => {
    const bids = fc.array(
      fc.array(fc.noBias(fc.nat(1e6)), { minLength: players, maxLength: players }),
      { minLength: 8, maxLength: 40, size: "max" },
    );
    return fc.array(bids.map((list) => list.map((payoffs) => bid(...payoffs))), {
      minLength: players,
      maxLength: players,
    });
  });
  await fc.assert(
    fc.property(populations, (all) => {
      const { rounds, agreement } = sequentialBidding(all);
      fc.pre(rounds.at(-1)?.acceptable.length === 1);
      const fronts = all.map(paretoFront);
      // A player's dissatisfaction is the number of its own bids that it would rather have.
      const worst = ({ payoffs }: Bid) =>
        Math.max(
          ...fronts.map((front, player) =>
            front.filter((own) => own.payoffs[player] > payoffs[player]).length
          ),
        );
      assert.equal(worst(agreement!), Math.min(...fronts.flat().map(worst)));
    }),
    { seed: 1, numRuns: 300 },
  );
});
