import assert from "node:assert/strict";
import * as fc from "fast-check";
import { GeneralDemand } from "../../../lib/port/demand/general.ts";
import { Model } from "../../../lib/port/model.ts";
import {
  elasticities,
  evaluate,
  prove,
  type Scenario,
  solve,
  validateScenario,
  withCoalition,
  withoutTerminal,
} from "../../../mod.ts";
import reference from "../../cases/region.json" with { type: "json" };
import { assertClose, between, codesOf, regions } from "../../support.ts";
import { sampledTest } from "../../slow.ts";

const region = validateScenario(reference.scenario);
const total = (values: number[]) => values.reduce((first, second) => first + second, 0);

/** The mean wait of an M/M/c queue in service times, by Erlang's delay formula as textbooks give it. */
function meanWait(busy: number, berths: number) {
  const term = (count: number): number => count === 0 ? 1 : term(count - 1) * busy * berths / count;
  const waiting = term(berths) / (1 - busy);
  return waiting / (waiting + total(Array.from({ length: berths }, (_, at) => term(at)))) /
    (berths * (1 - busy));
}

/** Nested demand in its plain form: the volumes that the given ones imply. */
function implied(
  { demand, terminals, waitingCost: cost }: Scenario,
  prices: number[],
  volumes: number[],
) {
  const waiting = (load: number, berths = 1) =>
    cost?.kind === "queue"
      ? cost.scale * meanWait(cost.occupancy! * load, berths)
      : cost?.kind === "power"
      ? cost.scale * (load / cost.atUtilization) ** cost.exponent
      : total(
        cost?.kind === "polynomial"
          ? cost.coefficients.map((value, power) => value * load ** power)
          : [],
      );
  const weights = terminals.map(({ attractiveness = 0, userCost = 0, capacity, berths }, at) =>
    Math.exp(
      attractiveness +
        demand.priceCoefficient * (prices[at] + userCost + waiting(volumes[at] / capacity, berths)),
    )
  );
  const mu = demand.portSubstitution!;
  const ofPort = (port?: string) => total(weights.filter((_, at) => terminals[at].port === port));
  const all = total(
    [...new Set(terminals.map(({ port }) => port))].map((port) => ofPort(port) ** mu),
  );
  return terminals.map(({ port }, at) =>
    demand.base * all ** (demand.theta / mu) * ofPort(port) ** mu / all * weights[at] / ofPort(port)
  );
}

sampledTest("both allocations solve nested demand, with queues, at any prices", {
  quick: 300,
  slow: 1500,
}, async (numRuns) => {
  assertClose(
    [1, 2, 3, 4].map((berths) => meanWait(0.7, berths)),
    [2.3333, 0.9608, 0.547, 0.3572],
    { absolute: 5e-5 },
  );
  const price = fc.oneof(between(0, 400), between(30, 90));
  await fc.assert(
    fc.property(regions(), fc.array(price, { minLength: 8, maxLength: 8 }), (scenario, drawn) => {
      const prices = drawn.slice(0, scenario.terminals.length);
      const { demand, segments, products } = new Model(scenario);
      for (const allocation of [demand, new GeneralDemand(segments, products)]) {
        allocation.allocate(Float64Array.from(prices));
        const volumes = allocation.products.map(({ volume }) => volume);
        const method = allocation.constructor.name;
        assertClose(implied(scenario, prices, volumes), volumes, { relative: 1e-8 }, method);
        assertClose(allocation.total, total(volumes), { relative: 1e-12 });
      }
    }),
    { seed: 1, numRuns },
  );
});

Deno.test("a queue stays below its limit, and finite, however hard it is pressed", () => {
  for (const scale of [1e-15, 1e-6, 15, 1e6]) {
    for (const berths of [1, 7, 200]) {
      for (const high of [200, 1e4, 1e7]) {
        const terminals = region.terminals.map((one) => ({ ...one, berths }));
        const scenario: Scenario = {
          ...region,
          terminals,
          waitingCost: { kind: "queue", scale, occupancy: 0.7 },
        };
        const outcome = evaluate(scenario, [0, high, high, 0, 100, high]);
        assert.ok(
          outcome.utilization.every((load) => load >= 0 && load * 0.7 < 1),
          `${scale} ${berths} ${high}`,
        );
        assertClose(outcome.throughput, total(outcome.volumes), { relative: 1e-9 });
      }
    }
  }
});

Deno.test("demand that the berths cannot hold is refused, and nearly that much is flagged", async () => {
  const withDemand = (base: number, theta: number) => ({
    ...region,
    demand: { ...region.demand, base, theta },
  });
  await assert.rejects(solve(withDemand(12.2e6, 0)), /more than the berths can hold.*12,142,857/);
  await assert.rejects(solve(withDemand(30e6, 1e-6)), /more than the berths can hold/);
  assert.ok(codesOf(await solve(withDemand(12.1e6, 0))).includes("berthsFull"));
});

Deno.test("totals go by port and by operator, and only where they are named", async () => {
  const { ports, operators, profits, volumes } = await solve(region);
  reference.expected.ports.forEach(({ name, ...figures }, at) => {
    assert.equal(ports![at].name, name);
    assertClose(
      [ports![at].throughput, ports![at].rentRevenue, ports![at].portProfit],
      Object.values(figures),
      { relative: 1e-8 },
    );
  });
  assertClose([operators![0].profit, operators![0].throughput], [
    profits[0] + profits[4],
    volumes[0] + volumes[4],
  ], {});
  const plain = {
    ...region,
    terminals: region.terminals.map(({ port: _, operator: __, ...rest }) => rest),
  };
  const outcome = await solve(plain);
  assert.ok(!("ports" in outcome) && !("operators" in outcome));
  assert.deepEqual(codesOf(outcome), ["unused"]);
});

Deno.test("with no μ, ports do not matter, and the result says so", async () => {
  const { portSubstitution: _, ...demand } = region.demand;
  const apart = await solve({ ...region, demand });
  const together = await solve({
    ...region,
    demand,
    terminals: region.terminals.map((one) => ({ ...one, port: "One" })),
  });
  assert.deepEqual(apart.prices, together.prices);
  assert.ok(
    codesOf(apart).includes("substitutionAssumed") &&
      !codesOf(together).includes("substitutionAssumed"),
  );
});

Deno.test("a coalition that names one of an operator's terminals takes in the others", async () => {
  for (const rho of [1, 0.4]) {
    const named = withCoalition(region, ["Alder", "Birch"], rho);
    const { prices } = await solve(named);
    assertClose((await solve(withCoalition(region, ["Elm", "Birch"], rho))).prices, prices, {
      relative: 1e-9,
    });
    assertClose((await solve(named, { method: "coevolution", generations: 300 })).prices, prices, {
      absolute: 0.01,
    });
    assert.deepEqual(withoutTerminal(named, "Alder").coalitions, [{
      members: ["Elm", "Birch"],
      rho,
    }]);
  }
  const two = [{ members: ["Alder", "Birch"] }, { members: ["Elm", "Fir"] }];
  assert.throws(
    () => validateScenario({ ...region, coalitions: two }),
    /"Blue Line", and so does another/,
  );
});

Deno.test("a region's own rules are checked", () => {
  const [{ port: _, ...first }, ...rest] = region.terminals;
  assert.throws(
    () => validateScenario({ ...region, terminals: [first, ...rest] }),
    /Either every terminal/,
  );
  assert.throws(
    () => validateScenario({ ...region, demand: { ...region.demand, portSubstitution: 0.01 } }),
    /from theta, 0.05/,
  );
  assert.throws(
    () => validateScenario({ ...region, waitingCost: { kind: "queue", scale: 1, occupancy: 70 } }),
    /70% is 0.7/,
  );
});

Deno.test("a region's answer does not depend on how far off its price bound is", async () => {
  const { prices } = await solve(region);
  for (const high of [1e4, 1e9, 1e13, 1e30]) {
    const wide = await solve({ ...region, priceBounds: [0, high] });
    assert.equal(wide.status, "equilibrium");
    assertClose(wide.prices, prices, { relative: 1e-9 });
    assert.ok((await prove(wide.scenario, wide.prices)).proved, `${high}`);
  }
});

Deno.test("elasticities say what they assumed of demand", () => {
  const { portSubstitution: _, ...demand } = region.demand;
  const { prices } = reference.expected;
  const assumed = elasticities({ ...region, demand }, prices);
  assert.ok(codesOf(assumed).includes("substitutionAssumed"));
  assert.match(Deno.inspect(assumed), /taken as 1/);
  assert.deepEqual(elasticities(region, prices).warnings, []);
});

Deno.test("ports or operators whose names look alike stay apart, with a warning", () => {
  const warns = (key: string, names: string[]) => {
    const terminals = region.terminals.map((one, at) => ({ ...one, [key]: names[at % 2] }));
    const outcome = evaluate({ ...region, terminals }, reference.expected.prices);
    return codesOf(outcome).includes("namesAlike");
  };
  for (const key of ["port", "operator"]) {
    for (const other of ["SÃO LUÍS", "Sao Luis", "São-Luís ", "São Luís".normalize("NFD")]) {
      assert.ok(warns(key, ["São Luís", other]), other);
    }
    assert.ok(!warns(key, ["Port 1", "Port 2"]) && !warns(key, ["부산", "부상"]));
  }
});

Deno.test("lost cargo that leaves the port is told apart from that which leaves the region", () => {
  const { scenario, expected: { prices } } = {
    ...reference,
    scenario: validateScenario(reference.scenario),
  };
  const { leavingPort, diversionRatios } = elasticities(scenario, prices);
  const [before, after] = [0, 1e-4].map((rise) =>
    evaluate(scenario, prices.with(0, prices[0] + rise))
  );
  const lost = before.volumes[0] - after.volumes[0];
  const fromPort = before.ports![0].throughput - after.ports![0].throughput;
  assertClose(leavingPort![0], fromPort / lost, { absolute: 1e-5 });
  assertClose(diversionRatios[0][0], (before.throughput - after.throughput) / lost, {
    absolute: 1e-5,
  });
});
