// Each year of a panel predicted from the year before, beside the forecast that nothing changes.
import { InputError } from "../core/errors.ts";
import { clamp, sum } from "../core/numbers.ts";
import { finish } from "../core/task.ts";
import { throwIfStopped } from "../core/stop.ts";
import { parseOptions } from "../core/validation.ts";
import { listed } from "../core/words.ts";
import { costsAtCapacity } from "../port/scenario/changes.ts";
import { type Panel, type PanelYear, yearsOfPanel } from "../port/scenario/panel.ts";
import type { ObservedPort, Scenario, Terminal } from "../port/scenario/scenario.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import { type Solution, solving } from "../port/solve/solve.ts";
import type { Warning } from "../port/warnings.ts";
import { calibrate, type Calibration } from "./calibrate.ts";
import {
  type EstimateOptions,
  estimateSchema,
  estimatesOf,
  invalidEstimates,
  withEstimates,
} from "./estimate.ts";
import { hasSeveralPorts, regress } from "./estimation/regression.ts";

/** A price per TEU, and a share of all terminals' volume. Or else an error in each. */
export interface PriceAndShare {
  /** Of the price. */
  price: number;
  /** Of the share. */
  share: number;
}

/** One terminal in one year. */
export interface Prediction {
  /** The year predicted. */
  year: number;
  /** The terminal's name. */
  terminal: string;
  /** What happened. */
  actual: PriceAndShare;
  /** What the model expected. */
  predicted: PriceAndShare;
  /** The year before: the forecast that nothing changes. */
  naive: PriceAndShare;
}

/** The answer of `backtest`. */
export interface Backtest {
  /** The panel's label. */
  name?: string;
  /** Its label for money. */
  currency?: string;
  /** For each terminal that was open in both years. */
  predictions: Prediction[];
  /** The model's mean absolute relative errors. */
  errors: PriceAndShare;
  /** Those of the forecast that nothing changes, over the same predictions. */
  naiveErrors: PriceAndShare;
  /** Whether some parameters were estimated, from earlier years only. */
  estimated: boolean;
  /** Where the model does worse, and what was skipped or assumed. */
  warnings: Warning[];
}

const MOST_STEPS = 40;

function throughputOf({ terminals }: ObservedPort): number {
  return sum(terminals.map(({ volume }) => volume!));
}

/** The last of some years, calibrated. What the panel does not give is estimated from those years. */
function fitted(known: PanelYear[], estimating: boolean, waiting: boolean): Calibration {
  let { port } = known[known.length - 1];
  if (estimating) {
    const estimates = estimatesOf(regress(known, waiting), port.demand.theta);
    if (port.demand.priceCoefficient !== undefined) estimates.delete("priceCoefficient");
    const [invalid] = invalidEstimates(estimates, port.demand.theta);
    if (invalid) throw new InputError(invalid.message);
    port = withEstimates(port, estimates);
  }
  return calibrate(port);
}

/** The next year's terminals, with the fitted costs and appeal. An entrant has its port's means. */
function carriedForward(fit: Scenario, next: ObservedPort): Scenario {
  const earlier = new Map(fit.terminals.map((terminal) => [terminal.name, terminal]));
  const terminals = next.terminals.map((row): Terminal => {
    const { name, port, capacity, berths, rent, operator, shareholders } = row;
    const { fixedPrice, priceCap, userCost, waitingCost } = row;
    const terms = { name, port, capacity, berths, rent, operator, shareholders };
    const own = { ...terms, fixedPrice, priceCap, userCost, waitingCost };
    const old = earlier.get(name);
    if (old) return { ...costsAtCapacity(fit, old, capacity), ...own };
    const neighbours = fit.terminals.filter((one) => one.port === port);
    const peers = neighbours.length > 0 ? neighbours : fit.terminals;
    const mean = (figure: (peer: Terminal) => number): number =>
      sum(peers.map(figure)) / peers.length;
    return {
      ...own,
      attractiveness: mean(({ attractiveness }) => attractiveness!),
      unitCost: row.unitCost ?? mean(({ unitCost }) => unitCost),
      volume: capacity * mean((peer) => peer.volume! / peer.capacity),
    };
  });
  return validateScenario({ ...fit, terminals, coalitions: next.coalitions });
}

/** Solves at the market size that gives a throughput, by the secant method on their logarithms. */
function solvedFor(scenario: Scenario, throughput: number, growth: number): Solution {
  let [size, slope] = [Math.log(scenario.demand.base * growth), 1];
  let last: { size: number; gap: number } | undefined;
  for (let step = 0; step < MOST_STEPS; step++) {
    const demand = { ...scenario.demand, base: Math.exp(size) };
    const solution = finish(solving({ ...scenario, demand }));
    const gap = Math.log(solution.throughput / throughput);
    if (Math.abs(gap) < 1e-9) {
      if (solution.status === "equilibrium") return solution;
      break;
    }
    if (last) slope = clamp((gap - last.gap) / (size - last.size) || 1, 0.01, 2);
    last = { size, gap };
    size -= clamp(gap / slope, -1, 1);
  }
  throw new InputError("No equilibrium was found at that year's throughput.");
}

function predictionsOf(fit: Scenario, { year, port }: PanelYear): Prediction[] {
  const [before, after] = [throughputOf(fit), throughputOf(port)];
  const { prices, shares } = solvedFor(carriedForward(fit, port), after, after / before);
  const earlier = new Map(fit.terminals.map((terminal) => [terminal.name, terminal]));
  return port.terminals.flatMap(({ name, price, volume, fixedPrice }, at) => {
    const old = earlier.get(name);
    return !old ? [] : {
      year,
      terminal: name,
      actual: { price: price!, share: volume! / after },
      predicted: { price: prices[at], share: shares[at] },
      // Both forecasts know a regulated price, so that it wins the model no credit.
      naive: { price: fixedPrice ?? old.price!, share: old.volume! / before },
    };
  });
}

function errorsOf(predictions: Prediction[], forecast: "predicted" | "naive"): PriceAndShare {
  const [price, share] = (["price", "share"] as const).map((key) => {
    const scored = predictions.filter(({ actual }) => actual[key] > 0);
    return sum(scored.map((one) => Math.abs(one[forecast][key] / one.actual[key] - 1))) /
      (scored.length || 1);
  });
  return { price, share };
}

/** The measures in which the model's error is above the naive one by more than rounding. */
export function worseIn(
  { errors, naiveErrors }: Pick<Backtest, "errors" | "naiveErrors">,
): (keyof PriceAndShare)[] {
  return (["price", "share"] as const).filter((key) => errors[key] > naiveErrors[key] + 1e-7);
}

export function backtest(panel: Panel, options: EstimateOptions = {}): Backtest {
  const { waiting } = parseOptions(estimateSchema, options);
  const years = yearsOfPanel(panel);
  const { name, currency, demand } = years[0].port;
  if (demand.theta === undefined) {
    throw new InputError("A back-test needs demand.theta, which a panel cannot tell. Give it.");
  }
  const estimated = waiting || demand.priceCoefficient === undefined ||
    (demand.portSubstitution === undefined && hasSeveralPorts(years));
  const skipped: { year: number; reason: string }[] = [];
  /** The latest of each code. */
  const doubts = new Map<string, Warning>();
  const predictions = years.slice(1).flatMap((next, at) => {
    throwIfStopped();
    try {
      const { scenario, warnings } = fitted(years.slice(0, at + 1), estimated, waiting);
      const found = predictionsOf(scenario, next);
      for (const { code, message } of warnings) {
        doubts.set(code, { code, message: `In calibrating to ${years[at].year}: ${message}` });
      }
      return found;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ year: next.year, reason: error.message });
      return [];
    }
  });
  const latest = skipped.at(-1);
  const why = latest
    ? `For ${latest.year}, going by the years before it: ${latest.reason}`
    : "No terminal is open in two years running.";
  if (predictions.length === 0) throw new InputError(`No year could be predicted. ${why}`);
  const scores = {
    errors: errorsOf(predictions, "predicted"),
    naiveErrors: errorsOf(predictions, "naive"),
  };
  const warnings = worseIn(scores).map((key): Warning => ({
    code: "worseThanNaive",
    message: `The model predicts ${key}s worse than the forecast that nothing changes. ` +
      `Its what-ifs for ${key}s deserve little trust in this port.`,
  }));
  if (latest) {
    const which = listed(skipped.map(({ year }) => String(year)));
    warnings.push({ code: "yearsSkipped", message: `There is no prediction for ${which}. ${why}` });
  }
  const entrants = years.slice(1).flatMap(({ port }, at) => {
    const open = new Set(years[at].port.terminals.map((one) => one.name));
    return port.terminals.map((one) => one.name).filter((one) => !open.has(one));
  });
  if (entrants.length > 0) {
    warnings.push({
      code: "attractivenessAssumed",
      message:
        `In its first year, a new terminal (${listed(entrants)}) has the mean appeal of its ` +
        "port, and the mean cost unless its own is given. It is not scored in that year.",
    });
  }
  return {
    ...name && { name },
    ...currency && { currency },
    predictions,
    ...scores,
    estimated,
    warnings: [...warnings, ...doubts.values()],
  };
}
