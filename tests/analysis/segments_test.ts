import assert from "node:assert/strict";
import {
  calibrate,
  compare,
  designFees,
  forecast,
  monteCarlo,
  readObserved,
  type Scenario,
  solve,
  solveSync,
  sweep,
  tidy,
  validateScenario,
  withNewTerminal,
  withRent,
  withTerminal,
} from "../../mod.ts";
import { resolveField, withFields } from "../../lib/analysis/sensitivity/fields.ts";
import { controlsOf, valueOf } from "../../lib/explorer/controls.ts";
import reference from "../cases/cargo-segments.json" with { type: "json" };
import { slowTest } from "../slow.ts";

const hub = validateScenario(reference.scenario);
const small = validateScenario({
  demand: { base: 1e6, theta: 0.05, priceCoefficient: -0.05 },
  segments: [{ name: "Gateway" }, { name: "Relay", theta: 0.3, priceCoefficient: -0.1, weight: 2 }],
  waitingCost: { kind: "power", scale: 5, atUtilization: 0.8, exponent: 3 },
  terminals: [
    {
      name: "A",
      capacity: 8e5,
      unitCost: 50,
      rent: { perTeu: 5 },
      segments: { Gateway: {}, Relay: { unitCost: 25 } },
    },
    { name: "B", capacity: 6e5, unitCost: 40, rent: { perTeu: 5 } },
  ],
});

const set = (port: Scenario, field: string, value: number) =>
  withFields(port, [resolveField(port, field)], [value]);
const near = (ours: number, theirs: number, share = 1e-6) =>
  assert.ok(Math.abs(ours - theirs) <= share * Math.abs(theirs), `${ours} against ${theirs}`);

function calibrated(): Scenario {
  const [gateway, relay] = solveSync(small).segments!;
  const seen = ({ prices, volumes }: typeof relay, at: number) => ({
    price: prices[at]!,
    volume: volumes[at]!,
  });
  return calibrate({
    ...small,
    craneCycle: { slope: 0.5, intercept: 1 },
    terminals: small.terminals.map(({ unitCost: _, ...terminal }, at) => (
      { ...terminal, segments: { Gateway: seen(gateway, at), Relay: seen(relay, at) } }
    )),
  }).scenario;
}

Deno.test("a change that segments override is refused, or warned of where it reaches some", () => {
  assert.throws(
    () => withTerminal(calibrated(), "A", { unitCost: 1 }),
    /terminals.A.segments.Gateway.unitCost/,
  );
  assert.throws(() => set(hub, "demand.portSubstitution", 0.5), /would change nothing/);
  const { warnings } = compare(small, withTerminal(small, "A", { unitCost: 45 }));
  assert.match(warnings.find(({ code }) => code === "overridden")!.message, /does not reach Relay/);
});

Deno.test("a figure set for one segment leaves the terminal serving the others", () => {
  const changed = set(small, "terminals.B.segments.Relay.unitCost", 20);
  assert.deepEqual(changed.terminals[1].segments, { Gateway: {}, Relay: { unitCost: 20 } });
  assert.equal(small.terminals[1].segments, undefined);
  const { changes, segments } = compare(small, changed);
  assert.deepEqual(changes, ["At B, the unit cost for Relay is set to 20 a TEU."]);
  assert.ok(segments![1].terminals[1].price.change! < 0);
  assert.equal(compare(small, set(small, "segments.Relay.weight", 3)).shipperSurplus.change, null);
});

Deno.test("a new terminal needs each segment's attractiveness, and copies no fixed price", () => {
  const opened = withNewTerminal(hub, { name: "New", like: "Far Hub" });
  assert.deepEqual(opened.terminals.at(-1)!.segments, { Transshipment: { attractiveness: 6.5 } });
  const segments = { Gateway: { attractiveness: 4 }, Transshipment: {} };
  const terminal = { name: "New", port: "Eastport", capacity: 1e6, unitCost: 50, segments };
  assert.throws(() => withNewTerminal(hub, terminal), /attractiveness for "Transshipment"/);
});

Deno.test("under a crane cycle, more capacity lowers every segment's cost alike", () => {
  const port = calibrated();
  const [old, recent] = [port, withTerminal(port, "A", { capacity: 16e5 })].map(({ terminals }) =>
    terminals[0].segments!
  );
  const load = (old.Gateway.volume! + old.Relay.volume!) / 8e5;
  for (const name of ["Gateway", "Relay"]) {
    near(recent[name].unitCost! / old[name].unitCost!, (0.25 * load + 1) / (0.5 * load + 1));
  }
});

Deno.test("recalibration gives every segment's today back, whatever is believed", async () => {
  const port = calibrated();
  const beliefs = { "segments.Relay.priceCoefficient": [-0.08, -0.15] };
  const { runs } = await sweep(port, beliefs, { recalibrate: true });
  for (const { figures } of runs) {
    for (const { name, prices, volumes } of figures!.segments!) {
      near(prices[0]!, port.terminals[0].segments![name].price!);
      near(volumes[1]!, port.terminals[1].segments![name].volume!);
    }
  }
  assert.ok(runs[0].figures!.portProfit > runs[1].figures!.portProfit);
});

Deno.test("Monte Carlo can count one segment's gain", async () => {
  const rebate = withRent(small, ["A", "B"], { perTeuBySegment: { Relay: -3 } });
  const gainOf = async (segment: string) =>
    (await monteCarlo(rebate, { "demand.base": { uniform: [9e5, 11e5] } }, {
      baseline: small,
      draws: 3,
      gain: { measure: "throughput", segment },
    })).decision!.shareGaining;
  assert.deepEqual([await gainOf("Relay"), await gainOf("Gateway")], [1, 0]);
});

Deno.test("each segment grows at its own rate", async () => {
  const result = await forecast(small, { years: 3, growth: { Gateway: 0.02, Relay: [0.1, 0.2] } });
  const grown = set(
    set(small, "segments.Gateway.weight", 1.02 ** 2),
    "segments.Relay.weight",
    2.64,
  );
  near(tidy(result).at(-1)!["Relay price"] as number, (await solve(grown)).segments![1].prices[1]!);
  await assert.rejects(
    forecast(small, { years: 2, growth: { Relay: 0.1 } }),
    /no rate for "Gateway"/,
  );
  await assert.rejects(
    forecast(small, { years: 2, growth: { Realy: 0.1 } }),
    /Did you mean "Relay"/,
  );
});

Deno.test("every slider starts at the figure in force", () => {
  const controls = controlsOf(small, [["terminals.B.segments.Relay.unitCost", null]]);
  const value = (path: string) => valueOf(small, controls.find((one) => one.path === path)!);
  assert.equal(value("terminals.B.segments.Relay.unitCost"), 40);
  assert.equal(value("segments.Gateway.weight"), 1);
  assert.ok(controlsOf(hub, []).every(({ path }) => path !== "demand.portSubstitution"));
});

slowTest("no rent on one segment, on a grid, beats the designed one", async () => {
  const options = { segment: "Relay", shared: true, objective: "rentRevenue" } as const;
  const design = await designFees(small, options);
  for (let extra = -30; extra <= 30; extra += 1) {
    const { rentRevenue } = await solve(
      withRent(small, ["A", "B"], { perTeuBySegment: { Relay: extra } }),
    );
    assert.ok(rentRevenue <= design.value * (1 + 1e-9));
  }
  const capped = await designFees(small, {
    objective: "rentRevenue",
    shared: true,
    limits: { maxPrice: 115 },
  });
  near(Math.max(...capped.solution.segments![0].prices.map(Number)), 115, 1e-4);
  assert.equal(capped.binding[0].segment, "Gateway");
});

Deno.test("an extra rent on a segment that a terminal does not serve gets a warning", async () => {
  const { warnings } = await solve({
    demand: { base: 1e6, theta: 0.05, priceCoefficient: -0.03 },
    segments: [{ name: "Gateway" }, { name: "Relay" }],
    terminals: [{ name: "A", capacity: 2e6, unitCost: 40 }, {
      name: "B",
      capacity: 2e6,
      unitCost: 40,
      segments: { Gateway: {} },
      rent: { perTeuBySegment: { Gateway: 2, Relay: 3 } },
    }],
  });
  assert.ok(
    warnings.some(({ message }) => /extra rent of B \(Relay\) has no effect/.test(message)),
  );
});

Deno.test("two segments that swap their weights are a different demand", () => {
  const weighted = (first: number, second: number) =>
    solveSync({
      ...small,
      segments: [{ name: "Gateway", weight: first }, { name: "Relay", weight: second }],
    });
  const differs = (after: ReturnType<typeof weighted>) =>
    compare(weighted(7, 3), after).warnings.some(({ code }) => code === "demandDiffers");
  assert.ok(differs(weighted(3, 7)));
  assert.ok(!differs(weighted(7, 3)));
});

Deno.test("a terminal's margin is shown on each of its own segments' rows", async () => {
  const segments = { Gateway: { price: 100, volume: 4e5 }, Relay: { price: 60, volume: 2e5 } };
  const port = await readObserved(JSON.stringify({
    segments: [{ name: "Gateway" }, { name: "Relay" }],
    terminals: [
      { name: "A", capacity: 1e6, ebitdaMargin: 0.3, segments },
      { name: "B", capacity: 1e6, ebitdaMargin: 0.5, segments },
    ],
  }));
  assert.match(Deno.inspect(port), /A +Relay +30 /);
  assert.match(Deno.inspect(port), /B +Gateway +50 /);
});
