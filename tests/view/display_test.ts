import assert from "node:assert/strict";
import { inspect } from "node:util";
import { widthOf } from "../../lib/core/lines.ts";
import { textOf } from "../../lib/view/display.ts";
import { columnFormat } from "../../lib/view/format.ts";
import * as api from "../../mod.ts";
import { bundle, ODD_NAMES, renamed, roundTrip } from "./support.ts";

const game: api.GameDefinition = {
  players: [{ name: "A", bounds: [1, 12] }, { name: "B", bounds: [[1, 12], [1, 2]] }],
  payoff: ([a, b, c]) => [a * (13 - a - b), b * (13 - a - b) - c],
};

async function everyKind(): Promise<Record<string, object>> {
  const port = api.duopoly();
  const solution = await api.solve(port, { method: "coevolution", generations: 300 });
  const equilibria = await api.findEquilibria(port, { starts: 1 });
  const { coevolution, bidding, localSearch } = solution.stages;
  const solved = await api.solveGame(game, { method: "coevolution", generations: 100 });
  return {
    "Busan: 6 terminals": api.busan({ scheme: 3 }),
    "Duopoly: 2 terminals": solution.scenario,
    "Duopoly: outcome": api.evaluate(port, [90, 90]),
    "Duopoly: check": api.verify(port, [90, 90]),
    "Duopoly: solution": equilibria[0],
    "Duopoly: 1 equilibrium": equilibria,
    "No equilibrium found": await api.findEquilibria(api.busan({ scheme: 3, tau: 0.1 }), {
      starts: 0,
    }),
    "Elasticities": api.elasticities(port, [90, 90]),
    "Newton–Raphson": api.appendixAllocation(port, [90, 90]),
    "A game of 2 players: solution": solved,
    "A game of 2 players: check": api.verifyGame(game, [2, 2, 2]),
    "Coevolution: 300": coevolution!,
    "Coevolution: 100": solved.stages.coevolution!,
    "Sequential bidding": bidding!,
    "Local search": localSearch!,
    "Total enumeration": (await api.solve(port, { method: "enumeration" })).stages.enumeration!,
    "1 bid": api.paretoFront([{ strategies: [1], payoffs: [2, 2] }]),
  };
}

Deno.test("every kind of result displays itself and stays plain data", async () => {
  for (const [title, result] of Object.entries(await everyKind())) {
    const { "text/plain": text, "text/html": html } = bundle(result);
    assert.ok(text.startsWith(title), `${title} shows as ${text}`);
    assert.ok(html.includes(`<strong>${title}`));
    assert.doesNotMatch(text + html, /NaN|undefined|\[object/);
    assert.doesNotMatch(html, /[";]color:|background/, "the theme must choose the colours");
    assert.ok(text.split("\n").every((line) => widthOf(line) <= 100), text);
    assert.equal(Deno.inspect(result), text);
    assert.equal(inspect(result), text);
    assert.deepEqual(result, roundTrip(result));
    assert.deepEqual(structuredClone(result), result);
    assert.ok(textOf(roundTrip(result)).startsWith(title));
    assert.deepEqual(api.tidy(roundTrip(result)), api.tidy(result));
    assert.equal(api.toCsv(api.tidy(result)) === "", title === "No equilibrium found");
  }
});

Deno.test("a stage shows the names and the currency of its port", async () => {
  const port = api.withTerminal(api.karachi(), "Q", { fixedPrice: 85 });
  const evolution = await api.coevolve(port, { generations: 10 });
  assert.match(bundle(evolution)["text/plain"], /USD\/TEU[^]*\nQ +85(\.0+)?\nK /);
});

Deno.test("a failed check shows who gains, and its warnings", () => {
  const text = textOf(api.verify(api.karachi(), [81.6, 90.1, 91.9, 53.2]));
  assert.match(text, /Not an equilibrium: T gains/);
  assert.match(text, /\nT +53\.2 +59\.040 +276,145 /);
  assert.match(text, /Warning: T handles 103%/);
});

Deno.test("names stay text, and columns line up in Korean", () => {
  const outcome = api.evaluate(renamed([...ODD_NAMES, "a\x1b[2J\nb\u202e"]), [90, 91, 92, 60, 90]);
  assert.ok(bundle(outcome)["text/html"].includes(`P&amp;O &lt;b&gt;&quot;it's&quot;&lt;/b&gt;`));
  assert.ok(!bundle(outcome)["text/html"].includes("<b>"));
  const lines = textOf(outcome).split("\n");
  const rows = lines.slice(lines.findIndex((line) => line.startsWith("---"))).slice(0, 6);
  assert.deepEqual(rows.map(({ length }) => rows[0].length - length), [0, 0, 4, 0, 0, 0]);
  assert.ok(rows[4].startsWith("__proto__"));
  assert.ok(rows[5].startsWith("a\ufffd[2J b\ufffd "));
});

Deno.test("a thousand terminals are cut, and their warnings folded", () => {
  const names = Array.from({ length: 1000 }, (_, at) => `T${at}`);
  const outcome = api.evaluate(renamed(names), names.map(() => 1));
  const text = textOf(outcome).replace(/\s+/g, " ");
  assert.match(text, /The first 40 of 1,000 rows/);
  assert.match(text, /999 more warnings like this, for T0, .* and 991 more/);
  assert.ok(bundle(outcome)["text/html"].length < 30_000);
  assert.equal(api.tidy(outcome).length, 1000);
});

Deno.test("digits suit any scale", () => {
  const shown = (...values: number[]): string[] => values.map(columnFormat(values));
  assert.deepEqual(shown(97.753612, 103.026), ["97.75", "103.03"]);
  assert.deepEqual(shown(127079.7, 900), ["127,080", "900"]);
  assert.deepEqual(shown(0.00097753612, 0.001), ["0.0009775", "0.0010000"]);
  assert.deepEqual(shown(2010, 2012), ["2010", "2012"]);
  assert.deepEqual(shown(-5e6, 0.004, -0, 3e-9), ["-5,000,000", "0.004", "0", "3.00e-9"]);
});

Deno.test("a display follows an edit, even one that spoils the result", () => {
  const port = api.duopoly();
  port.name = "Edited";
  assert.match(Deno.inspect(port), /^Edited/);
  Object.assign(port, { terminals: [null] });
  assert.deepEqual(JSON.parse(Deno.inspect(port)).terminals, [null]);
});

Deno.test("tidy does not round, and refuses what is no result", async () => {
  const pending = api.solve(api.karachi());
  assert.throws(() => api.tidy(pending), /await/);
  const solution = await pending;
  assert.deepEqual(api.tidy(solution).map(({ price }) => price), solution.prices);
  assert.throws(() => api.tidy({ prices: [1] }), api.InputError);
});

Deno.test("table shows any rows with their units", () => {
  const rows: object[] = [{ name: "<i>", share: 0.31234, constructor: true }, {
    name: "B",
    share: 0.5,
  }];
  const shown = api.table(rows, { title: "Shares", units: { share: "%" }, digits: 3 });
  assert.deepEqual(shown, rows);
  assert.match(bundle(shown)["text/plain"], /^Shares\n[^]*<i> +31\.2 +yes\nB +50\.0$/);
  assert.match(bundle(shown)["text/html"], /&lt;i&gt;/);
  assert.match(Deno.inspect(api.table([])), /No rows/);
  assert.throws(() => api.table(rows, { columns: ["shar"] }), /Did you mean "share"/);
  assert.throws(() => api.table([{ prices: [1] }]), api.InputError);
});

Deno.test("each part of a wide sweep repeats both of its fields", async () => {
  const swept = await api.sweep(api.busan(), {
    "demand.theta": [0.01, 0.02],
    "demand.priceCoefficient": [-0.04, -0.05],
  });
  const parts = textOf(swept).split("\n\n").filter((part) => /^-+ {2}-+/m.test(part));
  assert.ok(parts.length > 1);
  for (const part of parts) assert.match(part, /^ *0\.02 +[-−]0\.05 /m);
});
