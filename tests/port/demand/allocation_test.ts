import assert from "node:assert/strict";
import * as fc from "fast-check";
import { busan, duopoly, karachi } from "../../../lib/paper/ports.ts";
import { appendixAllocation } from "../../../lib/port/demand/appendix_a.ts";
import { GeneralDemand } from "../../../lib/port/demand/general.ts";
import { Model } from "../../../lib/port/model.ts";
import { evaluate } from "../../../lib/port/outcome.ts";
import type { Scenario } from "../../../lib/port/scenario/scenario.ts";
import { assertClose, between, codesOf, ports } from "../../support.ts";

/** Eqs. 1 to 6 as printed: the volumes that the given ones imply. */
function implied(
  { demand, terminals, waitingCost: cost }: Scenario,
  prices: number[],
  volumes: number[],
) {
  const waiting = (load: number) =>
    !cost
      ? 0
      : cost.kind === "power"
      ? cost.scale * (load / cost.atUtilization) ** cost.exponent
      : cost.kind !== "polynomial"
      ? NaN
      : cost.coefficients.reduce((total, value, power) => total + value * load ** power, 0);
  const weights = terminals.map(({ attractiveness = 0, userCost = 0, capacity }, at) =>
    Math.exp(
      attractiveness +
        demand.priceCoefficient * (prices[at] + userCost + waiting(volumes[at] / capacity)),
    )
  );
  const total = weights.reduce((first, second) => first + second);
  return weights.map((weight) => demand.base * total ** demand.theta * weight / total);
}

const pricesFor = ({ terminals }: Scenario) =>
  fc.tuple(
    ...terminals.map(() => fc.oneof(between(0, 200), between(30, 90), fc.constantFrom(0, 200))),
  );
const folded = (priceCoefficient: number) => ({
  ...busan(),
  demand: { ...busan().demand, priceCoefficient },
});

for (
  const [name, scenario] of Object.entries({
    duopoly: duopoly(),
    karachi: karachi(),
    busan: busan(),
    "folded busan": folded(-0.1),
    "deeply folded busan": folded(-0.5),
  })
) {
  Deno.test(`the allocation solves Eqs. 1 to 6 at any prices in bounds: ${name}`, async () => {
    const { demand } = new Model(scenario);
    await fc.assert(
      fc.property(pricesFor(scenario), (prices) => {
        demand.allocate(Float64Array.from(prices));
        const volumes = demand.products.map(({ volume }) => volume);
        assertClose(implied(scenario, prices, volumes), volumes, { relative: 1e-9 });
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
}

Deno.test("the fast allocation agrees with the general one, whatever came before", async () => {
  await fc.assert(
    fc.property(
      ports().chain((port) => fc.tuple(fc.constant(port), pricesFor(port))),
      ([scenario, prices]) => {
        const { demand, segments, products } = new Model(scenario);
        const volumesBy = (method: typeof demand) => {
          method.allocate(Float64Array.from(prices));
          return method.products.map(({ volume }) => volume);
        };
        const fast = volumesBy(demand);
        assertClose(volumesBy(new GeneralDemand(segments, products)), fast, { relative: 1e-11 });
        demand.allocate(Float64Array.from(prices).reverse());
        assert.deepEqual(volumesBy(demand), fast);
      },
    ),
    { seed: 2, numRuns: 1000 },
  );
});

Deno.test("Appendix A as printed gives the same volumes", () => {
  for (
    const [scenario, prices] of [[duopoly(), [97, 103]], [karachi(), [10, 94, 200, 60]], [busan(), [
      66,
      82,
      70,
      68,
      71,
      76,
    ]]] as const
  ) {
    const printed = appendixAllocation(scenario, prices);
    assert.ok(printed.converged);
    assertClose(printed.volumes, evaluate(scenario, prices).volumes, { absolute: 1e-4 });
  }
});

Deno.test("a waiting cost that falls too fast is flagged, and Busan's own is not", () => {
  const prices = [60, 60, 60, 60, 60, 60];
  assert.ok(codesOf(evaluate(folded(-0.08), prices)).includes("demandNotUnique"));
  assert.ok(!codesOf(evaluate(busan(), prices)).includes("demandNotUnique"));
});

Deno.test("an evaluation allocates no memory once compiled", () => {
  const model = new Model(busan({ scheme: 4 }));
  const prices = Float64Array.of(80, 95, 69, 81, 84, 82);
  const profits = new Float64Array(6);
  const evaluations = 2000;
  const growths: number[] = [];
  // A collection in mid-batch makes a growth negative, so five small ones in a row are asked for.
  const quiet = () =>
    growths.length >= 5 && growths.slice(-5).every((bytes) => bytes >= 0 && bytes < evaluations);
  while (!quiet() && growths.length < 2000) {
    const before = Deno.memoryUsage().heapUsed;
    for (let turn = 0; turn < evaluations; turn++) model.profits(prices, profits);
    growths.push(Deno.memoryUsage().heapUsed - before);
  }
  assert.ok(quiet(), `bytes a batch: ${growths.slice(-5)}`);
});
