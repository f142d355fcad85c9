import assert from "node:assert/strict";
import { createRandom } from "../../lib/core/random.ts";
import { table } from "../../lib/port/waiting/table.ts";
import { karachi, prove, solve, validateScenario } from "../../mod.ts";
import { hardPort } from "../audit/ports.ts";
import { auditPort } from "../audit/trial.ts";
import { sampledTest } from "../slow.ts";
import { assertClose } from "../support.ts";

/** Points with flat stretches and sudden rises. */
function roughPoints(seed: number) {
  const random = createRandom(`points ${seed}`);
  let [utilization, cost] = [random() < 0.5 ? 0 : 0.3, random() < 0.5 ? 0 : 2];
  return Array.from({ length: 3 + seed % 7 }, () => {
    const point = [utilization, cost];
    utilization += 0.03 + 0.3 * random();
    cost += random() < 0.2 ? 0 : 25 * random() ** 3;
    return point;
  });
}

Deno.test("a table's curve meets its points, never falls, and has the slopes that it reports", () => {
  for (let seed = 0; seed < 40; seed++) {
    const cost = { kind: "table" as const, points: roughPoints(seed) };
    const curve = table.curve(cost, { name: "A", capacity: 1, unitCost: 0 }, -1);
    const at = (volume: number) => {
      const load = { volume, congestion: NaN, stiffness: NaN, stiffnessSlope: NaN };
      curve.congest(load);
      return load;
    };
    for (const [utilization, value] of cost.points) {
      assertClose(-at(utilization).congestion, value, { absolute: 1e-11 });
    }
    const { convex } = table.shape!(cost, -1, 10);
    for (let volume = 0.01; volume < 3; volume += 0.0137) {
      const [below, here, above] = [-1e-7, 0, 1e-7].map((shift) => at(volume * Math.exp(shift)));
      assert.ok(here.stiffness >= 1 - 1e-9);
      assertClose(here.stiffness - 1, (below.congestion - above.congestion) / 2e-7, {
        absolute: 1e-5,
        relative: 1e-5,
      });
      assertClose(here.stiffnessSlope, (above.stiffness - below.stiffness) / 2e-7, {
        absolute: 1e-4,
        relative: 1e-5,
      });
      assert.equal(
        convex.some(([from, to]) => from < volume && volume < to),
        here.stiffness + here.stiffnessSlope < 0,
      );
    }
    const [[before, low], [last, high]] = cost.points.slice(-2);
    assertClose(-at(last + 2).congestion, high + 2 * (high - low) / (last - before), {
      relative: 1e-12,
    });
  }
});

Deno.test("a table drawn from the paper's curve gives the paper's prices, and a proof", async () => {
  const points = Array.from({ length: 151 }, (_, at) => [at / 50, 0.5 * (at / 40) ** 4]);
  const found = await solve({ ...karachi(), waitingCost: { kind: "table", points } });
  assert.equal(found.status, "equilibrium");
  assertClose(found.prices, (await solve(karachi())).prices, { absolute: 0.01 });
  assert.ok((await prove(found.scenario, found.prices)).proved);
});

sampledTest(
  "brute force refutes no verdict under a rough table",
  { quick: 4, slow: 150 },
  (count) => {
    for (let seed = 1; seed <= count; seed++) {
      const port = {
        ...hardPort(seed),
        waitingCost: { kind: "table" as const, points: roughPoints(seed) },
      };
      assert.deepEqual(auditPort(port, seed).faults, []);
    }
  },
);

Deno.test("points that are out of order, or that fall, are refused", () => {
  const withPoints = (points: unknown) => () =>
    validateScenario({ ...karachi(), waitingCost: { kind: "table", points } });
  assert.throws(
    withPoints([[0.5, 1], [0.4, 2]]),
    /points\[1\]\[0\] is 0.4, but must be above the utilization before it, 0.5/,
  );
  assert.throws(
    withPoints([[0.5, 3], [0.8, 2]]),
    /points\[1\]\[1\] is 2, but must be at least the cost before it, 3/,
  );
  assert.throws(withPoints([[50, 1], [90, 8]]), /80% is 0.8/);
  assert.throws(withPoints([[0.5, 3]]), /2 to 200 points/);
  assert.throws(withPoints([[0.5, 3], [0.8]]), /\[utilization, cost\]/);
});
