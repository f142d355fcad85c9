import assert from "node:assert/strict";
import { createRandom } from "../../lib/core/random.ts";
import { Model } from "../../lib/port/model.ts";
import {
  calibrate,
  elasticities,
  evaluate,
  InputError,
  karachi,
  type Outcome,
  pricesOf,
  prove,
  type Scenario,
  solve,
  validateScenario,
  verify,
} from "../../mod.ts";
import { hardPort, withCargoSegments, withSecondPeak } from "../audit/ports.ts";
import { auditPort } from "../audit/trial.ts";
import farPeak from "../cases/cargo-far-peak.json" with { type: "json" };
import guarantee from "../cases/cargo-guarantee.json" with { type: "json" };
import reference from "../cases/cargo-segments.json" with { type: "json" };
import sample from "../cases/region.json" with { type: "json" };
import { largeRegion, withSegments } from "../large_port.ts";
import { sampledTest, slowTest } from "../slow.ts";
import { assertClose, codesOf } from "../support.ts";

const hub = validateScenario(reference.scenario);
const served = (figures: (number | null)[]) => figures.filter((figure) => figure !== null);
const total = (values: number[]) => values.reduce((first, second) => first + second, 0);
const refusal = (pattern: RegExp) => (error: unknown) =>
  error instanceof InputError && pattern.test(error.message);

for (const [name, { scenario, expected }] of Object.entries({ reference, guarantee })) {
  Deno.test(`segments agree with an independent solver: ${name}`, async () => {
    const found = await solve(validateScenario(scenario));
    assert.equal(found.status, "equilibrium");
    for (const key of ["prices", "volumes", "profits"] as const) {
      assertClose(found[key], expected[key], { relative: 1e-7 }, key);
    }
    assertClose(found.shipperSurplus, expected.shipperSurplus, { relative: 1e-7 });
    assertClose(found.rentRevenue, expected.rentRevenue, { relative: 1e-7 });
    expected.segments.forEach(({ prices, volumes }, at) => {
      const segment = found.segments![at];
      assert.deepEqual(segment.prices.map(Boolean), prices.map(Boolean));
      assertClose(served(segment.prices), served(prices), { relative: 1e-7 });
      assertClose(served(segment.volumes), served(volumes), { relative: 1e-7 });
    });
  });
}

Deno.test("the check finds a gain that needs two prices to move together", () => {
  const scenario = validateScenario(farPeak.scenario);
  const { prices, gain } = farPeak.notEquilibrium;
  const check = verify(scenario, prices);
  assert.ok(!check.isEquilibrium);
  assertClose(check.gains[1], gain, { absolute: 1 });
  const moved = Object.fromEntries(
    Object.entries(prices).map((
      [name, list],
    ) => [name, (list as (number | null)[]).with(1, check.bestResponsesBySegment![name][1])]),
  );
  assertClose(evaluate(scenario, moved).profits[1] - check.profits[1], gain, { absolute: 1 });
});

Deno.test("one segment gives the figures of a scenario without segments", async () => {
  for (const scenario of [karachi(), validateScenario(sample.scenario)]) {
    const plain = await solve(scenario);
    const { segments, ...one } = await solve({ ...scenario, segments: [{ name: "All" }] });
    for (
      const key of ["status", "prices", "volumes", "profits", "shipperSurplus", "gains"] as const
    ) {
      assert.deepEqual(one[key], plain[key], key);
    }
    assert.deepEqual(segments![0].prices, plain.prices);
  }
});

Deno.test("eight equal segments share out the volumes of one, at the same prices", async () => {
  const scenario = validateScenario(sample.scenario);
  const segments = Array.from({ length: 8 }, (_, at) => ({ name: `S${at}`, weight: 1 / 8 }));
  const [plain, split] = [await solve(scenario), await solve({ ...scenario, segments })];
  assert.equal(split.status, "equilibrium");
  assertClose(split.profits, plain.profits, { relative: 1e-9 });
  assertClose(served(split.segments![5].prices), plain.prices, { relative: 1e-9 });
});

/** Each segment alone, as a port with no queue whose shippers' other cost holds the waiting. */
function assertSegmentsSolveDemand({ scenario, segments, utilization }: Outcome) {
  const cost = scenario.waitingCost;
  assert.ok(cost?.kind === "power");
  scenario.segments!.forEach(({ name, weight = 1, ...own }, at) => {
    const terminals = scenario.terminals.flatMap(({ segments: services, ...terminal }, place) => {
      const waiting = cost.scale * (utilization[place] / cost.atUtilization) ** cost.exponent;
      const userCost = terminal.userCost! + waiting;
      return services![name] ? { ...terminal, ...services![name], userCost, rent: undefined } : [];
    });
    const demand = { ...scenario.demand, ...own, base: scenario.demand.base * weight };
    const alone = evaluate({ demand, terminals }, served(segments![at].prices));
    assertClose(served(segments![at].volumes), alone.volumes, { relative: 1e-9 });
  });
}

Deno.test("given the waiting costs, each segment is a market of its own", () => {
  const random = createRandom(1);
  let tried = 0;
  for (let seed = 0; seed < 120; seed++) {
    const port = withCargoSegments(hardPort(seed), seed);
    if (port.waitingCost?.kind !== "power") continue;
    const prices = port.segments!.map((
      { name },
    ) => [name, port.terminals.map(({ segments }) => segments![name] ? 200 * random() : null)]);
    assertSegmentsSolveDemand(evaluate(port, Object.fromEntries(prices)));
    tried++;
  }
  assert.ok(tried > 30);
});

Deno.test("elasticities across segments match finite differences, and some are negative", async () => {
  const prices = pricesOf(await solve(hub)) as Record<string, (number | null)[]>;
  const { products, elasticities: table, diversionRatios } = elasticities(hub, prices);
  const place = (name: string) => hub.terminals.findIndex((one) => one.name === name);
  const logVolumes = ({ segments }: Outcome) =>
    products!.map(({ terminal, segment }) =>
      Math.log(segments!.find(({ name }) => name === segment)!.volumes[place(terminal)]!)
    );
  products!.forEach(({ terminal, segment }, column) => {
    const [below, above] = [-1e-5, 1e-5].map((shift) => {
      const price = prices[segment][place(terminal)]! * Math.exp(shift);
      return logVolumes(
        evaluate(hub, { ...prices, [segment]: prices[segment].with(place(terminal), price) }),
      );
    });
    const slopes = above.map((value, at) => (value - below[at]) / 2e-5);
    assertClose(table.map((row) => row[column]), slopes, { absolute: 1e-7 });
    assertClose(total(diversionRatios[column]), 1, { absolute: 1e-12 });
  });
  assert.ok(table.some((row, at) => row.some((value, column) => column !== at && value < -1e-3)));
});

slowTest(
  "the paper's procedure finds the same equilibrium with several prices a player",
  async () => {
    const exact = await solve(hub);
    const evolved = await solve(hub, { method: "coevolution", generations: 200, seed: 1 });
    assert.equal(evolved.status, "equilibrium");
    assertClose(served(evolved.segments![1].prices), served(exact.segments![1].prices), {
      absolute: 0.02,
    });
  },
);

sampledTest(
  "brute force refutes no verdict on ports with segments",
  { quick: 3, slow: 120 },
  (count) => {
    let ties = 0;
    for (let seed = 1; seed <= count; seed++) {
      let port: Scenario;
      try {
        port = new Model(withSecondPeak(withCargoSegments(hardPort(seed), seed), seed)).scenario;
      } catch (error) {
        assert.match((error as Error).message, /more than the berths can hold/);
        continue;
      }
      const audit = auditPort(port, seed);
      assert.deepEqual(audit.faults, []);
      ties += audit.ties;
    }
    assert.ok(count < 100 || ties > 5);
  },
);

Deno.test("a small player in a large region is offered its far discount, at its true gain", async () => {
  const region = withSegments(largeRegion(80));
  const flat = await solve(region);
  const prices = pricesOf(flat) as Record<string, number[]>;
  const withDiscount = (cut: number): Scenario => {
    const [first, ...rest] = region.terminals;
    const steps = [{ above: 1.1 * flat.volumes[0], perTeu: first.rent!.perTeu! - cut }];
    return { ...region, terminals: [{ ...first, rent: { ...first.rent, steps } }, ...rest] };
  };
  assert.ok(verify(withDiscount(3), prices).isEquilibrium);
  const check = verify(withDiscount(90), prices);
  const moved = Object.fromEntries(
    Object.entries(prices).map((
      [name, list],
    ) => [name, list.with(0, check.bestResponsesBySegment![name][0]!)]),
  );
  assert.ok(check.gains[0] > 1e4);
  assertClose(evaluate(withDiscount(90), moved).profits[0] - check.profits[0], check.gains[0], {
    relative: 1e-7,
  });
});

Deno.test("a proof declines where segments share a queue, and says why", async () => {
  const proof = await prove(hub, pricesOf(await solve(hub)));
  assert.ok(!proof.proved);
  assert.equal(proof.bounds[0], null);
  assert.match(proof.message, /Not proved, and not refuted.*segments share/);
});

Deno.test("bad segments and bad prices are refused by name", () => {
  const [first, ...rest] = hub.terminals;
  const withFirst = (changes: object) => ({
    ...hub,
    terminals: [{ ...first, ...changes }, ...rest],
  });
  const faults: [unknown, RegExp][] = [
    [withFirst({ segments: { Gatway: {} } }), /no segment has that name. Did you mean "Gateway"/],
    [withFirst({ rent: { perTeuBySegment: { Reefer: 2 } } }), /perTeuBySegment.*"Reefer"/],
    [withFirst({ segments: {} }), /is empty/],
    [
      { ...hub, segments: [...hub.segments!, { name: "Empty" }] },
      /"Empty", which no terminal serves/,
    ],
    [{ ...hub, segments: [...hub.segments!, { name: "Gateway" }] }, /a duplicate/],
    [{ ...hub, segments: undefined }, /has no segments/],
    [
      { ...hub, segments: Array.from({ length: 9 }, (_, at) => ({ name: `S${at}` })) },
      /1 to 8 segments/,
    ],
    [
      withFirst({
        volume: 1e6,
        segments: { Gateway: { volume: 4e5 }, Transshipment: { volume: 7e5 } },
      }),
      /is 1,000,000, but the volumes given for its segments add up to 1,100,000/,
    ],
  ];
  for (const [scenario, pattern] of faults) {
    assert.throws(() => validateScenario(scenario), refusal(pattern));
  }
  const { prices } = farPeak.notEquilibrium;
  assert.throws(
    () => evaluate(hub, hub.terminals.map(() => 90)),
    refusal(/a list for each segment/),
  );
  assert.throws(
    () => evaluate(hub, { Gateway: prices.Gateway }),
    refusal(/prices.Transshipment is missing/),
  );
  assert.throws(
    () => evaluate(hub, { ...prices, Gateway: hub.terminals.map(() => 90) }),
    refusal(/must be null, since .* does not serve/),
  );
});

Deno.test("calibration recovers each segment's demand and costs from its own elasticities", async () => {
  const truth = await solve(hub);
  const observed = (segments: Scenario["segments"]) => ({
    ...hub,
    demand: {},
    segments,
    terminals: hub.terminals.map(({ unitCost: _cost, attractiveness: _a, ...terminal }, at) => ({
      ...terminal,
      segments: Object.fromEntries(
        truth.segments!.filter(({ prices }) => prices[at] !== null).map((
          { name, prices, volumes },
        ) => [
          name,
          {
            price: prices[at]!,
            volume: volumes[at]!,
            fixedPrice: terminal.segments![name].fixedPrice,
          },
        ]),
      ),
    })),
  });
  const known = calibrate(observed(
    hub.segments!.map((one) => ({ ...hub.demand, ...one })).map(
      ({ base: _base, weight: _weight, ...segment }) => segment,
    ),
  ));
  const targets = known.segments!.map((
    { name, elasticities: { terminals, ports, region } },
  ) => [name, {
    elasticity: { terminal: "Alder", value: terminals[0] },
    portElasticity: { port: ports[0].name, value: ports[0].value },
    regionElasticity: region,
  }]);
  const fit = calibrate(observed(hub.segments!.map(({ name }) => ({ name }))), {
    segments: Object.fromEntries(targets),
  });
  assert.ok(fit.check.isEquilibrium);
  assert.ok(!codesOf(fit).includes("volumesNotMet"));
  const [gateway, transshipment] = fit.scenario.segments!;
  assertClose([gateway.priceCoefficient!, gateway.theta!, gateway.portSubstitution!], [
    -0.05,
    0.05,
    0.3,
  ], { relative: 1e-6 });
  assertClose([transshipment.priceCoefficient!, transshipment.theta!], [-0.1, 0.2], {
    relative: 1e-6,
  });
  assertClose(fit.costs.slice(0, 2).map(({ unitCost }) => unitCost), [62, 34], { relative: 1e-6 });
  assertClose((await solve(fit.scenario)).prices, truth.prices, { relative: 1e-8 });
  assert.throws(
    () => calibrate(observed(hub.segments), { regionElasticity: -0.2 }),
    refusal(/does not say which segment/),
  );
});
