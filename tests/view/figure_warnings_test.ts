import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decode } from "fast-png";
import { indices } from "../../lib/core/numbers.ts";
import { foldedWarnings } from "../../lib/view/layout.ts";
import * as api from "../../mod.ts";
import { bundle, roundTrip } from "./support.ts";
import { slowTest } from "../slow.ts";

/** The words of a figure, as one line. */
function wordsOf({ svg }: api.Figure): string {
  return svg.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
}

Deno.test("every figure carries its result's warnings, whatever its caption", async () => {
  const port = api.withRent(api.duopoly(), "Q", { fixed: 9e7 });
  const dearer = api.withRent(port, "P", { perTeu: 9 });
  const solution = await api.solve(port, { method: "coevolution", generations: 300 });
  const theta = "demand.theta";
  const draws = await api.monteCarlo(dearer, { [theta]: { uniform: [0.01, 0.05] } }, {
    baseline: port,
    draws: 20,
  });
  const horizon = { years: 2, discountRate: 0.1 };
  const projects = [{ terminal: "P", capacity: 2e5, cost: 8e6, life: 30 }];
  const limits = { minProfit: -1e9 };
  const subjects = {
    plotProfitCurves: solution,
    plotBestResponses: solution,
    plotPopulations: solution,
    plotBidding: solution,
    plotComparison: api.compare(port, dearer),
    plotFrontier: await api.feeFrontier(port, {
      terminals: ["P"],
      range: [0, 9],
      points: 2,
      limits,
    }),
    plotCoalitions: await api.coalitionValues(api.withCoalition(port, ["Q", "P"], 0.2), ["Q", "P"]),
    plotSweep: await api.sweep(port, { [theta]: [0.01, 0.05] }),
    plotIntervals: draws,
    plotEffects: draws,
    plotForecast: await api.forecast(port, horizon),
    plotConcession: await api.valueConcession(port, { ...horizon, terminal: "Q" }),
    plotInvestment: await api.solveInvestment(port, { ...horizon, projects }),
  };
  const plots = api as unknown as Record<string, (result: unknown, options: object) => api.Figure>;
  for (const [name, result] of Object.entries(subjects)) {
    const figure = plots[name](roundTrip(result), { caption: "Mine." });
    const warning = name === "plotCoalitions" ? "coalition" : "Q loses";
    assert.match(wordsOf(figure), new RegExp(`Mine\\. .*Warning: .*${warning}`), name);
    assert.match(bundle(figure)["text/plain"], /Warning: /, name);
  }
  assert.deepEqual(
    Object.keys(api).filter((name) => /^plot./.test(name) && !(name in subjects)),
    ["plotBacktest", "plotMixedPrices", "plotReplication"],
  );
  const mixed = await api.solveMixed(api.busan({ scheme: 3, tau: 0.1 }));
  assert.match(wordsOf(api.plotMixedPrices(mixed, { caption: "Mine." })), /Mine\. .*Warning: /);
  assert.doesNotMatch(api.plotProfitCurves(api.solveSync(api.duopoly())).svg, /Warning/);
  assert.match(wordsOf(api.plotProfitCurves(api.verify(port, [70, 70]))), /Warning: Not an equil/);
});

Deno.test("folded warnings quote the worst case, in a list, a sweep and a frontier", async () => {
  const loads = [1.04, 1.2, 4.34, 2, 1.1].map((severity, at) => (
    { code: "overCapacity" as const, message: `At ${severity}.`, terminal: `T${at}`, severity }
  ));
  assert.match(foldedWarnings(loads).join(), /^At 4\.34\. There are 4 more/);
  const result = await api.sweep(api.busan(), { "demand.base": [9e6, 12e6, 10e6] });
  const worst = Math.max(...result.runs.flatMap(({ figures }) => figures!.utilization));
  const figure = api.plotSweep(result, { measure: "utilization" });
  assert.match(wordsOf(figure), new RegExp(`DPCT handles ${Math.round(100 * worst)}%`));
  const losing = api.withRent(api.duopoly(), "Q", { fixed: 9e7 });
  const frontier = await api.feeFrontier(losing, {
    terminals: ["Q"],
    range: [0, 30],
    points: 3,
    limits: { minProfit: -1e9 },
  });
  assert.match(wordsOf(api.plotFrontier(frontier)), /At point 3: Q loses/);
});

slowTest(
  "a heat map has words, round ticks and many shades, and a fine one stays small",
  async () => {
    const ranges = (points: number) => ({
      "demand.theta": { from: 0.0123, to: 0.4207, points },
      "terminals.Q.rent.perTeu": { from: 0.7, to: 19.3, points },
    });
    const result = await api.sweep(api.duopoly(), ranges(200), { workers: 0 });
    const figure = api.plotSweep(result, { measure: "utilization" });
    assert.ok(JSON.stringify([bundle(figure), bundle(result)]).length < 400_000);
    const words = wordsOf(figure).split("Warning")[0];
    assert.doesNotMatch(words, /demand\.theta|perTeu|\d\.\d{3}/);
    assert.match(words, /0\.1 0\.2 0\.3 0\.4/);
    const png = /base64,([^"]+)/.exec(figure.svg)![1];
    const { data } = decode(Buffer.from(png, "base64"));
    const shades = new Set(
      indices(data.length / 3).map((at) => `${data.slice(3 * at, 3 * at + 3)}`),
    );
    assert.ok(shades.size > 100);
  },
);
