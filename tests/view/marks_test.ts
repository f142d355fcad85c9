import assert from "node:assert/strict";
import * as Observable from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { karachi, Plot, plot, plotProfitCurves, solve, solveSync, tidy } from "../../mod.ts";

const solution = solveSync(karachi());
const rows = tidy(solution);
const channels = { x: "terminal", y: "price", fill: "terminal" };
const svgOf = (figure: unknown) => (figure as { svg: string }).svg;

Deno.test("Plot.plot, mark.plot, a bare mark and a result without tidy all draw the same", () => {
  const { svg } = plot({ marks: [Plot.barY(rows, channels)] });
  assert.match(svg, /aria-label="bar"[^>]*>(<rect[^>]*>){4}</);
  assert.equal(Plot.plot({ marks: [Plot.barY(rows, channels)] }).svg, svg);
  assert.equal(svgOf(Plot.barY(rows, channels).plot()), svg);
  assert.equal(plot(Plot.barY(rows, channels)).svg, svg);
  assert.equal(plot([Plot.barY(rows, channels)]).svg, svg);
  assert.equal(plot(Plot.barY(solution as never, channels)).svg, svg);
  assert.match(svgOf(Plot.boxY(rows, { y: "price" }).plot({ title: "Box" })), /<title>Box/);
  assert.match(svgOf(new Plot.Frame().plot()), /aria-label="frame"/);
});

Deno.test("with a document Plot gives its own element, and the host's Plot is untouched", () => {
  const { document } = parseHTML("<html></html>") as unknown as Observable.PlotOptions;
  const mark = Plot.dot([[1, 2]]);
  for (const element of [Plot.plot({ document, marks: [mark] }), mark.plot({ document })]) {
    assert.match(Reflect.get(element, "outerHTML"), /^<svg/);
  }
  assert.ok(mark instanceof Observable.Dot && Observable.dot([]) instanceof Plot.Dot);
  assert.throws(() => Observable.dot([[1, 2]]).plot(), /documentElement/);
});

Deno.test("a slip that would draw nothing is named", () => {
  for (
    const mark of [
      Plot.dot(rows, { x: "terminal", y: "prise" }),
      Plot.barY(rows, { x: "terminal", y: "prise" }),
      Plot.barY(solution as never, { x: "terminal", y: "prices" }),
      Plot.barY(rows, Plot.groupX({ y: "sum" }, { x: "terminal", y: "Price" })),
      Plot.rectY(rows, Plot.binX({ y: "count" }, { x: "prise" })),
      Plot.boxY(rows, { y: "prise" }),
      Plot.dot(rows, { x: "volume", fill: "prise" }),
      Plot.dot(rows, { x: "volume", fx: "prise" }),
    ]
  ) assert.throws(() => plot(mark), /marks\[0\], the rows have no column .* mean "price"/);
  assert.throws(() => plot(Plot.dot([solution], channels)), /pass tidy\(result\)/);
  assert.throws(() => plot(Plot.barY(solve(karachi()) as never, channels)), /data is a promise/);
  assert.throws(() => plot(Plot.dot({ a: 1 } as never)), /must be a list of rows/);
  assert.throws(() => plot({ mark: [] } as never), /marks is missing/);
  assert.throws(() => plotProfitCurves(solution, Plot.frame() as never), /\{ marks: \[mark\] \}/);
});

Deno.test("a column that only some rows have, or that a function looks for, is no slip", () => {
  const sparse: { a: number; b?: number; c?: number }[] = [{ a: 1 }, { a: 2, b: 3 }];
  const mark = Plot.dot(sparse, { x: "a", y: "b", r: ({ c }) => c ?? 3, fill: "red" });
  assert.equal(plot(mark).svg.match(/<circle/g)?.length, 1);
});
