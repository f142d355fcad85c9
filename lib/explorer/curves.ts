// Small profit curves, written straight as SVG: Plot would take longer than a move may.
import { escapeMarkup } from "../core/characters.ts";
import { clamp, evenlySpaced, sum } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";
import { inWords } from "../core/words.ts";
import { objectiveCurve } from "../port/check/curves.ts";
import type { MixedSolution } from "../port/mixed/solve_mixed.ts";
import { Model } from "../port/model.ts";
import type { Product } from "../port/model/products.ts";
import { pricesOf } from "../port/outcome.ts";
import { validatePrices } from "../port/prices.ts";
import { columnFormat, perTeu, perYear, scaleOf } from "../view/format.ts";
import { joined } from "../view/kinds/findings.ts";
import { drawsOf } from "../view/kinds/port/mixing.ts";
import { decimalsFor } from "./numbers.ts";

const MOST_CURVES = 12;
const POINTS = 33;
const [LEFT, RIGHT, TOP, BOTTOM] = [36, 172, 18, 88];

/** A product's prices in a solution, and what its player earns at any other, after fixed charges. */
function earningsOf(
  solution: MixedSolution,
  model: Model,
  product: Product,
): { charged: number[]; shown: number[]; at(price: number): number } {
  const { mixing, bestResponses, bestResponsesBySegment, profits, scenario } = solution;
  const { index, terminal, segment } = product;
  const prices = pricesOf(solution);
  const draws = drawsOf(solution, terminal.name, segment.name);
  const charged = draws?.map(({ price }) => price) ?? [validatePrices(model, prices)[index]];
  const best = (bestResponsesBySegment?.[segment.name!] ?? bestResponses)[terminal.index]!;
  const objective = objectiveCurve(model, prices, mixing, product);
  const fixed = sum(
    model.playerOf[terminal.index].weights.map(({ profit: weight, terminal: { index: at } }) =>
      weight *
      (solution.profitsBeforeFixedRent[at] - profits[at] + (scenario.terminals[at].fixedCost ?? 0))
    ),
  );
  return {
    charged,
    shown: draws ? charged : [...charged, best],
    at: (price) => objective(price) - fixed,
  };
}

/** Whose profit the product's price is set for. */
function measureOf(model: Model, { terminal }: Product): string {
  const counted = model.playerOf[terminal.index].weights.filter(({ profit }) => profit > 0);
  const names = joined(counted.map((one) => one.terminal.name), 2);
  if (counted.some(({ profit }) => profit !== 1)) return `Weighted profit of ${names}`;
  return counted.length > 1 ? `Profit of ${names}` : "Profit";
}

type Side = [solution: MixedSolution, model: Model];

function curveOf(
  [solution, model]: Side,
  today: Side | undefined,
  product: Product,
  colour: string,
): string {
  const measure = measureOf(model, product);
  const earlier = today?.[1].products.find(({ label }) => label === product.label);
  const weightsOf = (own: Model, { terminal }: Product): string =>
    own.playerOf[terminal.index].weights.map((one) => `${one.profit} ${one.terminal.name}`).join();
  // Today's curve is left out where it counts other terminals, as it does before a merger.
  const lines = [
    ...today && earlier && earlier.fixedPrice === undefined &&
        weightsOf(today[1], earlier) === weightsOf(model, product)
      ? [{ kind: "today", ...earningsOf(...today, earlier) }]
      : [],
    { kind: "now", ...earningsOf(solution, model, product) },
  ];
  const shown = lines.flatMap((line) => line.shown);
  const reach = -0.6 / product.segment.priceCoefficient;
  const [low, high] = [Math.min(...shown) - reach, Math.max(...shown) + reach]
    .map((end) => clamp(end, model.lower[product.index], model.upper[product.index]));
  const drawn = lines.map(({ kind, charged: all, at }) => {
    const charged = all.filter((price) => price >= low && price <= high);
    const tried = [...evenlySpaced(low, high, POINTS), ...charged].sort((one, next) => one - next);
    return { kind, charged, points: tried.map((price) => ({ price, value: at(price) })) };
  });
  const values = drawn.flatMap(({ points }) => points.map(({ value }) => value));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const across = (price: number): number =>
    Number((LEFT + (RIGHT - LEFT) * ((price - low) / (high - low) || 0)).toFixed(1));
  const up = (value: number): number =>
    Number((BOTTOM - (BOTTOM - TOP) * ((value - least) / (most - least) || 0)).toFixed(1));
  const { divisor, unit } = scaleOf(values, perYear(solution.scenario.currency));
  const label = (x: number, y: number, anchor: string, text: string): string =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}">${escapeMarkup(text)}</text>`;
  const { points, charged } = drawn.at(-1)!;
  const peak = points.find(({ price }) => price === charged[0]) ?? points[0];
  const size = Math.abs(peak.value / divisor);
  const [name, words] = [product.label, `${measure}, ${unit}`].map(escapeMarkup);
  return [
    `<figure style="--own:${colour}"><figcaption><b>${name}</b> <small>${words}</small></figcaption>`,
    `<svg viewBox="0 0 180 106" role="img" aria-label="${name}: ${words}, against its own price">`,
    `<path d="M${LEFT},${TOP}V${BOTTOM + 3}H${RIGHT}" class="axis"/>`,
    ...drawn.flatMap(({ kind, charged, points }) => [
      `<polyline class="${kind}" points="${
        points.map(({ price, value }) => `${across(price)},${up(value)}`).join(" ")
      }"/>`,
      ...points.filter(({ price }) => charged.includes(price)).map(({ price, value }) =>
        `<circle class="${kind}" cx="${across(price)}" cy="${up(value)}" r="3.5"/>`
      ),
    ]),
    label(
      clamp(across(peak.price), LEFT + 16, RIGHT - 16),
      up(peak.value) - 7,
      "middle",
      columnFormat([size], 4, decimalsFor(size))(peak.value / divisor),
    ),
    label(LEFT - 4, BOTTOM + 2, "end", inWords(least / divisor, 3)),
    label(LEFT, 103, "start", inWords(low, 3)),
    label(RIGHT, 103, "end", inWords(high, 3)),
    "</svg></figure>",
  ].join("");
}

/** `today` is absent where there is nothing to set the curves against. */
export function* drawingCurves(
  solution: MixedSolution,
  today: MixedSolution | undefined,
  colours: Map<string, string>,
): Task<string> {
  const model = new Model(solution.scenario);
  const earlier: Side | undefined = today && [today, new Model(today.scenario)];
  const playing = model.products.filter(({ fixedPrice }) => fixedPrice === undefined);
  if (playing.length === 0) return "";
  const curves = [];
  for (const product of playing.slice(0, MOST_CURVES)) {
    yield { stage: "Drawing", done: curves.length, total: MOST_CURVES };
    curves.push(curveOf([solution, model], earlier, product, colours.get(product.terminal.name)!));
  }
  const notes = [
    `Each terminal's own price moves along the foot (${perTeu(solution.scenario.currency)}),`,
    "and the others' are held. A ring marks the price charged. Profit is as in the table.",
    curves.some((curve) => curve.includes('class="today"')) && "The dashed curve is today's.",
    playing.length > MOST_CURVES && `The first ${MOST_CURVES} are drawn.`,
  ].filter(Boolean).join(" ");
  return `<h3>Why these prices</h3><div class="curves">${curves.join("")}</div>` +
    `<p class="note">${escapeMarkup(notes)}</p>`;
}
