import assert from "node:assert/strict";
import { join } from "node:path";
import { coloursOf, PALETTE } from "../../lib/view/figure/colours.ts";
import * as api from "../../mod.ts";
import { granted } from "../permissions.ts";
import { inFolder } from "../programs.ts";
import { assertWellFormed, bundle, ODD_NAMES, renamed, roundTrip } from "./support.ts";

const { Plot } = api;

function bars(result: object, options: api.FigureOptions = {}): api.Figure {
  const mark = Plot.barY(api.tidy(result), { x: "terminal", y: "volume", fill: "terminal" });
  return api.plot({ marks: [mark], ...options });
}

function legend({ svg }: api.Figure): Map<string, string> {
  const keys = svg.matchAll(/<rect x="-5"[^>]* fill="([^"]+)"\/><text[^>]*>([^<]*)/g);
  return new Map([...keys].map(([, colour, name]) => [name, colour]));
}

Deno.test("every figure is standalone XML in which names stay text", async () => {
  const port = { ...renamed(ODD_NAMES.slice(0, 2)), name: "<A> & \x07", currency: "<$>" };
  const solution = await api.solve(port, {
    method: "coevolution",
    generations: 300,
    snapshots: [0],
  });
  const figures = [solution, roundTrip(solution)].flatMap((result) => [
    api.plotProfitCurves(result),
    api.plotBestResponses(result),
    api.plotPopulations(result),
    api.plotPopulations(result.stages.coevolution!),
    api.plotBidding(result),
    bars(result, { title: "A & B" }),
  ]);
  for (const figure of [...figures, api.sideBySide(figures.slice(0, 2))]) {
    assertWellFormed(figure.svg);
    // A viewer that drops styles must lose nothing but the dark theme.
    const unstyled = figure.svg.replace(/<style>@media[^{]*dark\)[^<]*<\/style>\n/g, "");
    assert.match(
      unstyled,
      /^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*\n<title>.+\n<rect.*white/,
    );
    assert.ok(figure.svg.includes("P&amp;O &lt;b&gt;") && figure.svg.includes("부산신항"));
    assert.doesNotMatch(unstyled, /NaN|undefined|<style| (d|cx|cy)="[^"]*\.\d\d/);
    assert.equal(bundle(figure)["image/svg+xml"], figure.svg);
    const [, encoded] = bundle(figure)["text/html"].match(/<img alt="[^"<]+".*base64,([^"]*)">/)!;
    assert.equal(new TextDecoder().decode(Uint8Array.fromBase64(encoded)), figure.svg);
    assert.ok(Deno.inspect(figure).startsWith("Figure: "));
  }
});

Deno.test("a profit curve names the peak that the check finds", () => {
  const check = api.verify(api.karachi(), [81.6, 90.1, 91.9, 40]);
  const { svg } = api.plotProfitCurves(check);
  const peaks = [...svg.matchAll(/, peak ([\d.]+)/g)].map(([, price]) => Number(price));
  assert.equal(peaks.length, 4);
  peaks.forEach((peak, at) => assert.ok(Math.abs(peak - check.bestResponses[at]) < 0.011));
  assert.match(svg, /Price \(USD\/TEU\)/);
  assert.match(svg, /Profit \(million USD\/year\)/);
  const narrow = api.plotProfitCurves(check, { terminals: ["T"], reach: 1 }).svg;
  assert.deepEqual(narrow.match(/\w: at [^<]*/g), ["T: at 40, highest 41"]);
});

Deno.test("a coalition's members peak at their equilibrium prices", async () => {
  const { svg } = api.plotProfitCurves(
    await api.solve(api.withCoalition(api.karachi(), ["K", "P"])),
  );
  assert.equal(svg.match(/at ([\d.]+), peak \1</g)?.length, 4);
  assert.equal(svg.match(/Objective \(/g)?.length, 2);
});

Deno.test("Plot's options override a figure's own", () => {
  const options = { title: "Mine", width: 500, x: { label: "Across" }, marks: [Plot.frame()] };
  const figure = api.plotBestResponses(api.duopoly(), options);
  assert.deepEqual([figure.title, figure.width], ["Mine", 500]);
  assert.match(figure.svg, /Across[^]*aria-label="frame"/);
  assert.match(figure.svg, /Equilibrium \(97\.754, 103\.03\)/);
  const own = api.plotBestResponses(api.duopoly(), { color: { range: ["black", "grey"] } });
  assert.deepEqual([...legend(own).values()], ["black", "grey"]);
});

Deno.test("a figure does not depend on those drawn before it", () => {
  const draw = (): string =>
    api.plot({ marks: [Plot.lineY([1, 3], { marker: "dot", clip: true })] }).svg;
  const svg = draw();
  assert.equal(draw(), svg);
  const references = [...svg.matchAll(/url\(#(\w+)\)/g)];
  assert.ok(references.length > 1 && references.every(([, id]) => svg.includes(`id="${id}"`)));
  assert.match(svg, /<clipPath /);
});

Deno.test("a terminal keeps its colour when others open or close", () => {
  const names = ["North", "South", "East", "West", "Inner", "Outer", "Old"];
  const colours = (port: api.Scenario): Map<string, string> =>
    legend(bars(api.evaluate(port, port.terminals.map(() => 90))));
  const port = renamed(names);
  const before = colours(port);
  assert.equal(new Set(before.values()).size, names.length);
  for (const closed of names) {
    const changed = api.withoutTerminal(port, closed);
    const after = colours(api.withNewTerminal(changed, { name: "A", capacity: 1e5, unitCost: 50 }));
    assert.equal(new Set(after.values()).size, names.length);
    for (const { name } of changed.terminals) assert.equal(after.get(name), before.get(name));
  }
});

Deno.test("the paper's terminals have their colours by name alone", () => {
  for (const { terminals } of [api.karachi(), api.busan()]) {
    const names = terminals.map(({ name }) => name);
    assert.deepEqual(coloursOf(names), names.flatMap((name) => coloursOf([name])));
  }
});

Deno.test("colours stay distinct beyond the palette", () => {
  assert.equal(new Set(coloursOf(Array.from({ length: 100 }, (_, at) => `T${at}`))).size, 100);
});

Deno.test("terminals named like colours are not drawn in them", () => {
  const figure = bars(api.evaluate(renamed(["red", "white"]), [90, 90]));
  assert.deepEqual([...legend(figure).values()].map((one) => PALETTE.includes(one)), [true, true]);
  assert.doesNotMatch(figure.svg, /fill="red"/);
  assert.equal(legend(bars(api.evaluate(renamed(ODD_NAMES), [9, 9, 9, 9]))).size, 4);
});

Deno.test("a plot that cannot be drawn says why", async () => {
  const exact = await api.solve(api.karachi());
  assert.throws(() => api.plotPopulations(exact), /method "coevolution"/);
  assert.throws(() => api.plotBestResponses(exact), /exactly two terminals/);
  assert.throws(() => api.plotProfitCurves(exact, { terminals: ["X"] }), /No terminal is named/);
  assert.throws(() => api.plotProfitCurves(exact, { reach: -1 }), /reach is -1/);
  assert.throws(() => api.plotProfitCurves(api.karachi() as never), /a result of solve/);
  assert.throws(() => api.plotBidding({ rounds: [], agreement: null }), /two players/);
  assert.throws(() => api.sideBySide([]), api.InputError);
});

Deno.test(
  "save writes by extension",
  { ignore: !granted("read", "write") },
  () =>
    inFolder(async (folder) => {
      const outcome = api.evaluate(api.duopoly(), [90, 95]);
      const figure = bars(outcome);
      const saved = async (name: string, value: object): Promise<string> => {
        await api.save(join(folder, name), value);
        return await Deno.readTextFile(join(folder, name));
      };
      assert.match(await saved("a.CSV", outcome), /terminal,price,volume.*\nQ,90,/);
      assert.deepEqual(JSON.parse(await saved("a.json", outcome)), outcome);
      assert.equal(await saved("a.svg", figure), `${figure.svg}\n`);
      await assert.rejects(saved("b.svg", outcome), /must be a figure/);
      await assert.rejects(saved("b.png", figure), /must end in \.svg/);
      await assert.rejects(saved("b.txt", outcome), /\.csv or \.json/);
      assert.equal([...Deno.readDirSync(folder)].length, 3);
    }),
);
