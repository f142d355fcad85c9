import assert from "node:assert/strict";
import { monteCarlo } from "../../lib/analysis/sensitivity/monte_carlo.ts";
import { sweep } from "../../lib/analysis/sensitivity/sweep.ts";
import { standardDeviation, sum } from "../../lib/core/numbers.ts";
import { busan, duopoly, karachi } from "../../lib/paper/ports.ts";
import { withCoalition, withRent, withTerminal } from "../../lib/port/scenario/changes.ts";
import { solve } from "../../lib/port/solve/solve.ts";
import { granted } from "../permissions.ts";
import { assertClose, codesOf } from "../support.ts";
import { answersOfWorkers } from "../workers.ts";
import { slowTest } from "../slow.ts";

Deno.test("a sweep solves the scenario that the same change gives", async () => {
  const pair = withCoalition(karachi(), ["K", "P"]);
  const dotted = {
    ...duopoly(),
    terminals: duopoly().terminals.map((one, at) => ({ ...one, name: ["No. 1", "0"][at] })),
  };
  for (
    const [scenario, field, value, changed] of [
      [karachi(), "terminals.T.rent.perTeu", 9, withRent(karachi(), "T", { perTeu: 9 })],
      [karachi(), "terminals[1].unitCost", 60, withTerminal(karachi(), "K", { unitCost: 60 })],
      [duopoly(), "terminals.*.userCost", 3, withTerminal(duopoly(), ["Q", "P"], { userCost: 3 })],
      [busan(), "terminals.DPCT.capacity", 2e6, withTerminal(busan(), "DPCT", { capacity: 2e6 })],
      [pair, "coalitions.0.rho", 0.5, withCoalition(karachi(), ["K", "P"], 0.5)],
      [dotted, "terminals.No. 1.unitCost", 9, withTerminal(dotted, "No. 1", { unitCost: 9 })],
      [dotted, "terminals.0.unitCost", 9, withTerminal(dotted, "0", { unitCost: 9 })],
      [dotted, "terminals[0].unitCost", 9, withTerminal(dotted, "No. 1", { unitCost: 9 })],
    ] as const
  ) {
    const before = structuredClone(scenario);
    assert.deepEqual(
      (await sweep(scenario, { [field]: [value] })).runs[0].figures?.profits,
      (await solve(changed)).profits,
      field,
    );
    assert.deepEqual(scenario, before);
  }
});

Deno.test("runs that fail or have mixed prices are kept and counted", async () => {
  const result = await sweep(busan({ scheme: 3, tau: 0.1 }), {
    "demand.theta": [0.01, 1.5],
    "demand.base": { from: 9_955_000, to: 12e6, points: 2 },
  });
  assert.deepEqual(result.runs.map(({ status }) => status), [
    "equilibrium",
    "equilibrium",
    "failed",
    "failed",
  ]);
  assert.deepEqual(result.counts, { equilibrium: 2, approximate: 0, failed: 2 });
  assert.deepEqual(codesOf(result).slice(0, 2), ["failed", "mixedPrices"]);
  assert.match(result.runs[2].message, /demand\.theta is 1\.5/);
});

Deno.test("with a baseline, figures are paired changes", async () => {
  const pair = withCoalition(karachi(), ["K", "P"]);
  const { runs: [{ figures }] } = await sweep(pair, { "demand.theta": [0.01] }, {
    baseline: karachi(),
  });
  assert.equal(
    figures?.portProfit,
    (await solve(pair)).portProfit - (await solve(karachi())).portProfit,
  );
});

const beliefs = {
  "demand.theta": { uniform: [0, 0.1] },
  "demand.base": { normal: [8e5, 5e4] },
  "terminals.Q.unitCost": { triangular: [40, 45, 65] },
};

Deno.test("draws follow their distributions and their seed", async () => {
  const result = await monteCarlo(duopoly(), beliefs, { draws: 2000, workers: 0 });
  const inputs = [0, 1, 2].map((at) => result.runs.map((run) => run.inputs[at]));
  assertClose(inputs.map((values) => sum(values) / 2000), [0.05, 8e5, 50], { relative: 0.03 });
  assertClose(inputs.map(standardDeviation), [0.1 / Math.sqrt(12), 5e4, Math.sqrt(525 / 18)], {
    relative: 0.05,
  });
  const [{ low, high }] = result.summary;
  assert.equal(
    result.runs.filter(({ figures }) => figures!.prices[0] > low && figures!.prices[0] < high)
      .length,
    1800,
  );
  assert.deepEqual(
    (await monteCarlo(duopoly(), beliefs, { draws: 5 })).runs,
    result.runs.slice(0, 5),
  );
  assert.notDeepEqual(
    (await monteCarlo(duopoly(), beliefs, { draws: 5, seed: 2 })).runs,
    result.runs.slice(0, 5),
  );
});

slowTest(
  "the result is the same for any number of workers",
  { ignore: !granted("read") },
  async () => {
    const answers = await answersOfWorkers(async () => {
      const run = (workers: number) => monteCarlo(duopoly(), beliefs, { draws: 600, workers });
      const alone = await run(0);
      for (const workers of [1, 3]) assert.deepEqual(await run(workers), alone);
    });
    assert.equal(answers, 8);
  },
);

Deno.test("a run reports progress and can be cancelled, with or without workers", async () => {
  for (const workers of [0, 2]) {
    const controller = new AbortController();
    const seen: number[] = [];
    const onProgress = ({ done }: { done: number }) =>
      done !== seen.at(-1) && seen.push(done) > 1 && controller.abort();
    await assert.rejects(
      monteCarlo(duopoly(), beliefs, {
        draws: 100_000,
        workers,
        onProgress,
        signal: controller.signal,
      }),
      { name: "AbortError" },
    );
    assert.ok(seen[1] > seen[0] && seen.length < 5);
  }
});

Deno.test("bad fields, beliefs and sizes are named", async () => {
  await assert.rejects(sweep(karachi(), { "demand.thetta": [0] }), /Did you mean "demand\.theta"/);
  await assert.rejects(sweep(karachi(), {}), /one or two fields/);
  await assert.rejects(
    sweep(karachi(), {
      "demand.theta": { from: 0, to: 1, points: 5000 },
      "demand.base": { from: 1, to: 2, points: 5000 },
    }),
    /limit/,
  );
  await assert.rejects(
    monteCarlo(karachi(), { "demand.theta": { uniform: [1, 0] } }),
    /low below high/,
  );
  await assert.rejects(monteCarlo(karachi(), beliefs, { draws: 1e9 }), /limit/);
});
