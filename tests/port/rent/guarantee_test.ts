import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  evaluate,
  karachi,
  type Rent,
  solve,
  withMinimumThroughput,
  withRent,
  withTerminal,
} from "../../../mod.ts";
import { tariffOf } from "../../../lib/port/rent/parts.ts";
import { assertClose, between, portsAndRegions } from "../../support.ts";

/** The rent as the contract reads, with no use of `Tariff`. */
function due(rent: Rent, price: number, volume: number) {
  const { fixed = 0, perTeu = 0, revenueShare = 0, steps = [], guarantee } = rent;
  const bands = [{ above: 0, perTeu }, ...steps];
  const onVolume = (handled: number) =>
    bands.reduce((total, band, at) => {
      const top = Math.min(handled, bands[at + 1]?.above ?? Infinity);
      return total + band.perTeu * Math.max(0, top - band.above);
    }, 0);
  const short = Math.max(0, (guarantee?.volume ?? 0) - volume);
  return fixed + revenueShare * price * volume +
    (guarantee?.followsSteps && guarantee.perTeu === undefined
      ? onVolume(volume + short)
      : onVolume(volume) + (guarantee?.perTeu ?? perTeu) * short);
}

Deno.test("every rent is what its contract says, and its kinks rise", () => {
  fc.assert(
    fc.property(portsAndRegions(), between(60, 120), (port, price) => {
      const prices = port.terminals.map(({ fixedPrice }, at) => fixedPrice ?? price + 3 * at);
      const { rents, volumes } = evaluate(port, prices);
      port.terminals.forEach((terminal, at) => {
        const expected = due(terminal.rent!, prices[at], volumes[at]);
        assertClose(rents[at], expected, { absolute: 1e-6, relative: 1e-12 });
        const { kinks } = tariffOf(terminal);
        assert.ok(kinks.slice(1).every(({ volume }, before) => volume > kinks[before].volume));
      });
    }),
    { seed: 1, numRuns: 100 },
  );
});

Deno.test("a guarantee on a threshold makes one kink, or none where the jumps cancel", () => {
  const kinks = (perTeu: number) =>
    tariffOf({
      ...karachi().terminals[0],
      rent: { perTeu: 0.3, steps: [{ above: 9, perTeu: 0.1 }], guarantee: { volume: 9, perTeu } },
    }).kinks;
  assert.deepEqual([kinks(0.2).length, kinks(5).length], [0, 1]);
});

Deno.test("a fee and a guarantee give the same rent in either order", async () => {
  const fee = { perTeu: 20 };
  const feeFirst = withMinimumThroughput(withRent(karachi(), "P", fee), "P", 350_000);
  assert.deepEqual(withRent(withMinimumThroughput(karachi(), "P", 350_000), "P", fee), feeFirst);
  assertClose((await solve(feeFirst)).rents[2], 8.65e6, { absolute: 5e3 });
});

Deno.test("a guarantee gives the figures of the fixed rent and step that it was once saved as", async () => {
  const steps = [{ above: 300_000, perTeu: 4 }, { above: 600_000, perTeu: 9 }];
  const now = await solve(withMinimumThroughput(withRent(karachi(), "K", { steps }), "K", 5e5));
  const saved = await solve(withRent(karachi(), "K", {
    fixed: 1_616_000 + 6.03 * 300_000 + 4 * 200_000,
    perTeu: 0,
    steps: [{ above: 500_000, perTeu: 4 }, steps[1]],
  }));
  for (const key of ["prices", "volumes", "rents", "profits", "profitsBeforeFixedRent"] as const) {
    assertClose(now[key], saved[key], { relative: 1e-12 }, key);
  }
});

Deno.test("a fixed cost lowers every profit that counts it, and moves no price or rent", async () => {
  const port = withTerminal(karachi(), "K", { operator: "Own" });
  const [before, after] = [
    await solve(port),
    await solve(withTerminal(port, "K", { fixedCost: 2e6 })),
  ];
  assert.deepEqual([after.prices, after.rents], [before.prices, before.rents]);
  const profits = (one: typeof before) => [
    one.profits[1],
    one.profitsBeforeFixedRent[1],
    one.portProfit,
    one.operators![0].portProfit,
    one.operators![0].profit,
  ];
  assertClose(profits(after), profits(before).map((one) => one - 2e6), { absolute: 1e-6 });
});
