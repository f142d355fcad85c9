// Newton on the conditions of a mixed equilibrium with given supports: every choice is a peak of
// its player's mean objective, and the choices that it draws earn the same.
import { clamp, sum } from "../../core/numbers.ts";
import { krylovStep } from "../../numeric/krylov.ts";
import { solveEquations } from "../../numeric/newton.ts";
import type { Model } from "../model.ts";
import { slopeJump } from "../model/players.ts";
import type { TerminalModel } from "../model/terminals.ts";
import { Conditions, ownStiffness } from "../solve/conditions.ts";
import { canRest } from "../solve/exact.ts";
import type { Kink } from "../rent/tariff.ts";
import { drawsOf, type Strategies } from "./strategies.ts";

/** One threshold in one draw. */
interface Threshold {
  terminal: TerminalModel;
  kink: Kink;
  picks: number[];
  /** Where the unknown is that says how much of its jump applies. Absent: the side is held. */
  place?: number;
  /** 1 above it, and 0 below. */
  side: number;
}

/** A volume can rest on a threshold in one draw of several. Rounded corners, ever sharper, find which. */
const ROUNDINGS = [3e-3, 1e-4, 1e-6, 1e-12];
const MOST_SIDE_CHANGES = 6;
/** Weighs a volume's distance from its threshold so that Newton tells early whether it rests. */
const THRESHOLD_WEIGHT = 100;

/** How a volume stands to a threshold in one draw. */
export interface ThresholdPosition extends Pick<Threshold, "terminal" | "kink" | "picks"> {
  /** How much of the jump applies. Between 0 and 1, the volume rests on the threshold. */
  share: number;
  /** In log volume. */
  distance: number;
}

export const rests = (share: number): boolean => share > 1e-12 && share < 1 - 1e-12;

interface BalanceOptions {
  /** The count of allocations at which to give up. */
  lastEvaluation: number;
  /** The player whose last choice keeps its probability, whatever it earns. */
  holding?: number;
  /** The side on which to start a threshold in a draw, where the prices do not tell. */
  sideOf?: (kink: Kink, terminal: TerminalModel, picks: number[]) => number | undefined;
}

export interface Balance {
  strategies: Strategies;
  converged: boolean;
  /** Whether the held choice earns more than its player's others. */
  ahead: boolean;
  positions: ThresholdPosition[];
}

/** Strategies near `start` that meet the conditions, if Newton reaches them. The check decides. */
export function balance(
  model: Model,
  start: Strategies,
  { lastEvaluation, holding = -1, sideOf }: BalanceOptions,
): Balance {
  const { terminals, demand, players } = model;
  const scale = -model.priceCoefficient;
  // The unknowns, with prices in units of utility.
  const [first, lower, upper]: number[][] = [[], [], []];
  const unknown = (
    value: number,
    low: number,
    high: number,
  ): number => (lower.push(low), upper.push(high), first.push(value) - 1);
  /** The product of each unknown that is a price. */
  const productAt = new Map<number, number>();
  const places = start.map((choices, player) => ({
    choices: choices.map(({ prices, probability }) => ({
      prices: players[player].products.map(({ index }, at) => {
        productAt.set(first.length, index);
        return unknown(prices[at] * scale, model.lower[index] * scale, model.upper[index] * scale);
      }),
      probability: choices.length > 1 ? unknown(probability, 0, 1.5) : -1,
    })),
    earnings: choices.length > 1 ? unknown(0, -1e3, 1e3) : -1,
  }));
  const priceAt = (point: Float64Array, at: number): number =>
    point[at] <= lower[at] + 1e-12
      ? model.lower[productAt.get(at)!]
      : point[at] >= upper[at] - 1e-12
      ? model.upper[productAt.get(at)!]
      : point[at] / scale;
  const strategiesAt = (
    point: Float64Array,
    price = (at: number): number => point[at] / scale,
  ): Strategies =>
    places.map(({ choices }) =>
      choices.map(({ prices, probability }) => ({
        prices: prices.map(price),
        probability: point[probability] ?? 1,
      }))
    );

  const mixers = players.filter((_, at) => start[at].length > 1);
  const objectives = players.map((player) => model.objectiveOf(player));
  const sizes = players.map(() => 1e-300);
  const thresholds = drawsOf(model, start).map(({ prices, probability, picks }) => {
    demand.allocate(prices);
    objectives.forEach(({ states }, at) =>
      sizes[at] += probability * sum(states.map(({ volume }) => volume)) / scale
    );
    return demand.terminals.flatMap(({ terminal, volume }) =>
      terminal.tariff.kinks.map((kink): Threshold => {
        const side = sideOf?.(kink, terminal, picks) ?? Number(volume > kink.volume);
        const free = canRest(model, terminal, kink) &&
          !mixers.some((mixer) => slopeJump(mixer, terminal, kink) > 0);
        return { terminal, kink, picks, side, place: free ? unknown(side, 0, 1) : undefined };
      })
    );
  });

  const conditions = new Conditions(model);
  const slopes = new Float64Array(model.products.length);
  const held = places[holding]?.choices.at(-1)?.probability;
  let rounding = 0;
  let ahead = false;
  const residual = (point: Float64Array): Float64Array => {
    const strategies = strategiesAt(point);
    const values = new Float64Array(point.length);
    const weights = new Float64Array(point.length);
    drawsOf(model, strategies).forEach(({ prices, picks }, draw) => {
      model.allocateWithSlopes(prices);
      const rates = terminals.map(({ tariff }) => tariff.rate);
      // A held side extends its rent past the threshold, so that the equations stay smooth.
      const extra = terminals.map(() => 0);
      for (const { terminal, kink: { volume, jump }, place, side } of thresholds[draw]) {
        rates[terminal.index] += jump * (place === undefined ? side : point[place]);
        const state = demand.terminals[terminal.index];
        const past = state.volume - volume;
        if (place === undefined) extra[terminal.index] += jump * (side * past - Math.max(0, past));
        else {
          const beyond = state.logVolume - Math.log(volume);
          values[place] = THRESHOLD_WEIGHT * (rounding * (point[place] - 0.5) - beyond);
        }
      }
      players.forEach(({ products, weights: profitWeights }, player) => {
        conditions.relativeSlopes(players[player], rates, slopes);
        const chance = picks.reduce(
          (product, pick, other) =>
            other === player ? product : product * (strategies[other][pick].probability + 1e-15),
          1,
        );
        const choice = places[player].choices[picks[player]];
        products.forEach(({ index, terminal, segment }, at) => {
          const { volume } = demand.products[index];
          const state = demand.terminals[terminal.index];
          const stiffness = ownStiffness(model, state, index - state.products[0].product.index);
          const weight = chance * volume / stiffness + 1e-300;
          const gap = slopes[index] * stiffness / segment.priceCoefficient;
          values[choice.prices[at]] += weight * scale * gap;
          weights[choice.prices[at]] += weight;
        });
        if (choice.probability < 0) return;
        const earned = objectives[player].value() +
          sum(profitWeights.map(({ terminal, rent }) => rent * extra[terminal.index]));
        values[choice.probability] -= chance * earned / sizes[player];
        weights[choice.probability] += chance;
      });
    });
    weights.forEach((weight, at) => values[at] /= weight || 1);
    for (const { choices, earnings } of places.filter(({ earnings }) => earnings >= 0)) {
      const mean = sum(choices.map(({ probability }) => values[probability])) / choices.length;
      for (const { probability } of choices) values[probability] += point[earnings] - mean;
      values[earnings] = 1 - sum(choices.map(({ probability }) => point[probability]));
    }
    if (held !== undefined) {
      ahead = values[held] < 0;
      values[held] = point[held] - first[held];
    }
    return values.map((value, at) => clamp(value, point[at] - upper[at], point[at] - lower[at]));
  };

  let point: Float64Array = Float64Array.from(first);
  const equations = {
    lower: Float64Array.from(lower),
    upper: Float64Array.from(upper),
    residual,
    newtonStep: (at: Float64Array, values: Float64Array) => krylovStep(residual, at, values),
    precision: 1e-13,
    spent: () => demand.evaluations > lastEvaluation,
  };
  const shareOf = ({ place, side }: Threshold): number => place === undefined ? side : point[place];
  let positions: ThresholdPosition[] = [];
  for (let change = 0, moved = true; moved && change < MOST_SIDE_CHANGES; change++) {
    for (rounding of ROUNDINGS) {
      point = solveEquations(equations, point);
      if (!thresholds.flat().map(shareOf).some(rests)) break;
    }
    [moved, positions] = [false, []];
    drawsOf(model, strategiesAt(point)).forEach(({ prices }, draw) => {
      demand.allocate(prices);
      for (const threshold of thresholds[draw]) {
        const { volume, logVolume } = demand.terminals[threshold.terminal.index];
        const side = Number(volume > threshold.kink.volume);
        moved ||= threshold.place === undefined && side !== threshold.side;
        threshold.side = side;
        const distance = Math.abs(logVolume - Math.log(threshold.kink.volume));
        positions.push({ ...threshold, share: shareOf(threshold), distance });
      }
    });
  }
  if (!point.every(Number.isFinite)) {
    return { strategies: start, converged: false, ahead: false, positions };
  }
  const converged = residual(point).every((value) => Math.abs(value) < 1e-8);
  return {
    strategies: strategiesAt(point, (at) => priceAt(point, at)),
    converged,
    ahead,
    positions,
  };
}
