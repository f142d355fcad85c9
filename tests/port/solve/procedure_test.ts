import assert from "node:assert/strict";
import { duopoly, karachi } from "../../../lib/paper/ports.ts";
import { withTerminal } from "../../../lib/port/scenario/changes.ts";
import { solve } from "../../../lib/port/solve/solve.ts";
import { coevolve, localSearch } from "../../../lib/port/solve/stages.ts";
import { cases } from "../../reference_cases.ts";
import { assertClose } from "../../support.ts";
import { sampledTest, slowTest } from "../../slow.ts";

const equilibrium = cases.duopoly.expected.prices!;

for (const scope of ["entire", "toroidal"] as const) {
  for (const partners of ["best", "fitness", "multiple", "all"] as const) {
    Deno.test(`${scope} + ${partners} reaches the duopoly's equilibrium`, async () => {
      const solution = await solve(duopoly(), {
        method: "coevolution",
        scope,
        partners,
        generations: 4000,
      });
      assert.equal(solution.status, "equilibrium");
      assertClose(solution.stages.localSearch!.strategies, equilibrium, { absolute: 0.001 });
      assert.deepEqual(JSON.parse(JSON.stringify(solution)), solution);
    });
  }
}

for (const name of ["karachi", "karachiCaseA", "karachiCaseB", "karachiCaseC", "karachiCaseD"]) {
  sampledTest(`ST+PF with the paper's settings reaches ${name} from each seed`, {
    quick: 1,
    slow: 10,
  }, async (seeds) => {
    for (let seed = 1; seed <= seeds; seed++) {
      const solution = await solve(cases[name].scenario, { method: "coevolution", seed });
      assert.equal(solution.status, "equilibrium");
      assertClose(solution.stages.localSearch!.strategies, cases[name].expected.prices!, {
        absolute: 0.001,
      });
    }
  });
}

Deno.test("the coevolution alone gathers the populations near the equilibrium", async () => {
  const { medians, populations, snapshots, stoppedBy } = await coevolve(duopoly(), {
    generations: 20_000,
    snapshots: [500, 0, 1e6],
  });
  assertClose(medians, equilibrium, { absolute: 5 });
  assert.deepEqual(snapshots.map(({ generation }) => generation), [0, 500]);
  assert.equal(stoppedBy, "generations");
  const near = (population: { strategies: number[] }[]) =>
    population.filter(({ strategies }) => Math.abs(strategies[0] - equilibrium[0]) < 15).length;
  assert.ok(near(populations[0]) > near(snapshots[0].populations[0]));
});

Deno.test("Eq. 15 draws a coalition's populations to higher prices", async () => {
  const { medians } = await coevolve(cases.duopolyRho05.scenario, { generations: 20_000 });
  assert.ok(medians.every((price, at) => price > equilibrium[at] + 5), String(medians));
});

Deno.test("enumeration meets the equilibrium to its grid, and the check judges the grid", async () => {
  const coarse = await solve(duopoly(), { method: "enumeration", step: 0.5 });
  assertClose(coarse.prices, equilibrium, { absolute: 0.5 });
  assert.ok(coarse.prices.every((price) => price % 0.5 === 0));
  assert.equal(coarse.status, "approximate");
  const fine = await solve(duopoly(), { method: "enumeration" });
  assert.equal(fine.status, "equilibrium");
  assertClose(fine.prices, equilibrium, { absolute: 2 * fine.stages.enumeration!.step });
  await assert.rejects(solve(karachi(), { method: "enumeration" }), /two players/);
  await assert.rejects(solve(duopoly(), { method: "enumeration", step: 1e-4 }), /limit/);
});

Deno.test("terminals with fixed prices take no part in the paper's methods", async () => {
  const scenario = withTerminal(cases.karachiCaseD.scenario, ["Q", "P"], { fixedPrice: 95 });
  const exact = await solve(scenario);
  const evolved = await solve(scenario, { method: "coevolution", generations: 2000 });
  assertClose(evolved.stages.localSearch!.strategies, exact.prices, { absolute: 0.001 });
  assertClose((await solve(scenario, { method: "enumeration" })).prices, exact.prices, {
    absolute: 0.001,
  });
});

slowTest("the same seed gives the same bits, also when runs are interleaved", async () => {
  const run = (seed: number, onProgress?: () => void) =>
    solve(karachi(), { method: "coevolution", seed, onProgress });
  const order: number[] = [];
  const [first, other, again] = await Promise.all(
    [7, 8, 7].map((seed, at) => run(seed, () => order.push(at))),
  );
  assert.notDeepEqual(order, order.toSorted(), "the runs took turns");
  assert.deepEqual(again, first);
  assert.deepEqual(await run(7), first);
  assert.notDeepEqual(other.stages.coevolution, first.stages.coevolution);
});

slowTest("the zooming local search takes the same steps as the full scan", async () => {
  for (
    const name of [
      "duopoly",
      "hardKink",
      "hardLocalTrap",
      "hardTwoEquilibria",
      "hardAtBound",
      "hardNoEquilibrium01",
    ]
  ) {
    const { scenario, expected, notEquilibrium } = cases[name];
    const start = (notEquilibrium?.prices ?? expected.prices!).map((price) => price - 1.2345);
    const options = name === "duopoly" ? {} : { step: 0.001, sweeps: 6 };
    const full = await localSearch(scenario, start, { ...options, exhaustive: true });
    assert.deepEqual((await localSearch(scenario, start, options)).path, full.path, name);
  }
});

Deno.test("a run that cannot finish is refused, and one that is stopped rejects", async () => {
  await assert.rejects(
    solve(karachi(), { method: "coevolution", scope: "entire", partners: "all" }),
    /2\.4e\+12 evaluations/,
  );
  await assert.rejects(coevolve(duopoly(), { populationSize: 97 }), /populationSize is 97/);
  const controller = new AbortController();
  const onProgress = ({ done }: { done: number }) => done > 0 && controller.abort();
  await assert.rejects(
    solve(duopoly(), { method: "coevolution", signal: controller.signal, onProgress }),
    { name: "AbortError" },
  );
});
