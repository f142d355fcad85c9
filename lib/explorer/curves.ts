// Small profit curves, written straight as SVG: Plot would take longer than a move may.
import { escapeMarkup } from "../core/characters.ts";
import { clamp, evenlySpaced } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";
import { inWords } from "../core/words.ts";
import { objectiveCurve } from "../port/check/curves.ts";
import type { MixedSolution } from "../port/mixed/solve_mixed.ts";
import { Model } from "../port/model.ts";
import { countsOthers } from "../port/model/players.ts";
import type { Product } from "../port/model/products.ts";
import { pricesOf } from "../port/outcome.ts";
import { validatePrices } from "../port/prices.ts";
import { perTeu, perYear, scaleOf } from "../view/format.ts";
import { drawsOf } from "../view/kinds/port/mixing.ts";

const MOST_CURVES = 12;
const POINTS = 33;
const [LEFT, RIGHT, TOP, BOTTOM] = [44, 172, 12, 84];

function curveOf(solution: MixedSolution, model: Model, product: Product, colour: string): string {
  const { mixing, bestResponses, bestResponsesBySegment, scenario: { currency } } = solution;
  const { index, terminal, segment } = product;
  const prices = pricesOf(solution);
  const draws = drawsOf(solution, terminal.name, segment.name);
  const charged = draws?.map(({ price }) => price) ?? [validatePrices(model, prices)[index]];
  const best = (bestResponsesBySegment?.[segment.name!] ?? bestResponses)[terminal.index]!;
  const shown = [...charged, draws ? charged[0] : best];
  const reach = -0.6 / segment.priceCoefficient;
  const [low, high] = [Math.min(...shown) - reach, Math.max(...shown) + reach]
    .map((end) => clamp(end, model.lower[index], model.upper[index]));
  const tried = [...evenlySpaced(low, high, POINTS), ...charged].sort((one, other) => one - other);
  const values = tried.map(objectiveCurve(model, prices, mixing, product));
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const across = (at: number): string =>
    (LEFT + (RIGHT - LEFT) * ((tried[at] - low) / (high - low) || 0)).toFixed(1);
  const up = (at: number): string =>
    (BOTTOM - (BOTTOM - TOP) * ((values[at] - least) / (most - least) || 0)).toFixed(1);
  const { divisor, unit } = scaleOf(values, perYear(currency));
  const word = countsOthers(model.playerOf[terminal.index]) ? "Objective" : "Profit";
  const label = (x: number, y: number, anchor: string, text: string): string =>
    `<text x="${x}" y="${y}" text-anchor="${anchor}">${escapeMarkup(text)}</text>`;
  const name = escapeMarkup(product.label);
  return [
    `<figure><figcaption><b>${name}</b> <small>${word}, ${
      escapeMarkup(unit!)
    }</small></figcaption>`,
    `<svg viewBox="0 0 180 102" role="img" aria-label="${name}: ${word} against its own price">`,
    `<path d="M${LEFT},${TOP}V${BOTTOM + 3}H${RIGHT}" class="axis"/>`,
    `<polyline points="${tried.map((_, at) => `${across(at)},${up(at)}`).join(" ")}"`,
    ` style="stroke:${colour}"/>`,
    ...charged.map((price) => tried.indexOf(price))
      .map((at) => `<circle cx="${across(at)}" cy="${up(at)}" r="4"/>`),
    label(LEFT - 4, TOP + 4, "end", inWords(most / divisor, 3)),
    label(LEFT - 4, BOTTOM + 2, "end", inWords(least / divisor, 3)),
    label(LEFT, 99, "start", inWords(low, 3)),
    label(RIGHT, 99, "end", inWords(high, 3)),
    "</svg></figure>",
  ].join("");
}

export function* drawingCurves(
  solution: MixedSolution,
  colours: Map<string, string>,
): Task<string> {
  const model = new Model(solution.scenario);
  const playing = model.products.filter(({ fixedPrice }) => fixedPrice === undefined);
  if (playing.length === 0) return "";
  const curves = [];
  for (const product of playing.slice(0, MOST_CURVES)) {
    yield { stage: "Drawing", done: curves.length, total: MOST_CURVES };
    curves.push(curveOf(solution, model, product, colours.get(product.terminal.name)!));
  }
  const notes = [
    `Each terminal's own price moves along the foot (${perTeu(solution.scenario.currency)}),`,
    "and the others' are held. A ring marks the price charged. Profit is before fixed rent.",
    model.players.some(countsOthers) && "An objective counts partners too.",
    playing.length > MOST_CURVES && `The first ${MOST_CURVES} are drawn.`,
  ].filter(Boolean).join(" ");
  return `<p><strong>Profit curves</strong></p><div class="curves">${curves.join("")}</div>` +
    `<p><small>${escapeMarkup(notes)}</small></p>`;
}
