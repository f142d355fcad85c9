// Demand estimated from several years of prices and volumes.
import { z } from "zod";
import { InputError } from "../core/errors.ts";
import { sum } from "../core/numbers.ts";
import { parseOptions } from "../core/validation.ts";
import { inWords } from "../core/words.ts";
import { type Panel, type PanelYear, yearsOfPanel } from "../port/scenario/panel.ts";
import type { ObservedPort, Scenario } from "../port/scenario/scenario.ts";
import type { Warning } from "../port/warnings.ts";
import { calibrate } from "./calibrate.ts";
import { type Estimated, OPEN_END, sampleOf, validRange } from "./estimation/beliefs.ts";
import { type Parameter, regress, type Regression } from "./estimation/regression.ts";

export type { Estimated };

/** The options of `estimate` and `backtest`. */
export interface EstimateOptions {
  /** Estimates the scale of the panel's waiting cost, in place of taking it as given. */
  waiting?: boolean;
}

/** The answer of `estimate`. */
export interface Estimate {
  /** b. */
  priceCoefficient: Estimated;
  /** μ, where there are several ports and the panel does not give it. */
  portSubstitution?: Estimated;
  /** The waiting cost's scale, with `waiting: true`. */
  waitingScale?: Estimated;
  /** The panel's years, in order. */
  years: number[];
  /** How many rows it has. */
  observations: number;
  /** The instruments that were used. One that only repeats the others is left out. */
  instruments: string[];
  /** Cragg and Donald's F statistic of the first stage. Below 10 the instruments count as weak. */
  strength: number;
  /** The last year, calibrated, with `beliefs`. Absent if the estimates make no valid demand. */
  scenario?: Scenario;
  /** What the data cannot tell, then the calibration's warnings. */
  warnings: Warning[];
}

export const estimateSchema = z.strictObject({ waiting: z.boolean().default(false) });

const FIELDS: Record<Parameter, string> = {
  priceCoefficient: "demand.priceCoefficient",
  portSubstitution: "demand.portSubstitution",
  waitingScale: "waitingCost.scale",
};
const STRONG = 10;
const PERSISTENT = 0.5;
/** An estimate of μ this far above 1 is 1, but for the rounding of the data. */
const ROUNDING = 1e-6;

/** Of two rays, one that holds neither the estimate nor any valid value is dropped. */
export function estimatesOf({ fit, ratios }: Regression, theta = 0): Map<Parameter, Estimated> {
  return new Map([...ratios].map(([parameter, ratio]) => {
    const [value, [least, most]] = [fit.valueOf(ratio), validRange(parameter, theta)];
    const pieces = fit.acceptedFor(ratio);
    const ends = pieces.filter(([low, high]) =>
      pieces.length === 1 || (low <= value && value <= high) || (low < most && high > least)
    ).flat();
    const [low, high] = [Math.min(value, ...ends), Math.max(value, ...ends)]
      .map((end) => Number.isFinite(end) ? end : null);
    return [parameter, { value, interval: [low, high] }];
  }));
}

/** A warning for each estimate that makes no valid demand. */
export function invalidEstimates(estimates: Map<Parameter, Estimated>, theta = 0): Warning[] {
  return [...estimates].flatMap(([parameter, { value }]): Warning[] => {
    const [least, most] = validRange(parameter, theta);
    const figure = inWords(value, 3);
    if (parameter === "portSubstitution") {
      const message =
        `μ is estimated at ${figure}, but the model needs it from θ, ${theta}, to 1. ` +
        "If its interval reaches that range, give demand.portSubstitution and estimate the rest.";
      return value > least && value <= most + ROUNDING ? [] : [{ code: "outOfRange", message }];
    }
    const meaning = parameter === "priceCoefficient"
      ? `b is estimated at ${figure}, as if a higher price drew more cargo.`
      : `The waiting cost's scale is estimated at ${figure}, as if shippers liked to wait.`;
    const message = `${meaning} That is the wrong sign: the instruments may be weak, or may ` +
      "themselves move demand.";
    return value > least && value < most ? [] : [{ code: "wrongSign", message }];
  });
}

/** A port with some parameters set. */
export function withEstimates(
  port: ObservedPort,
  estimates: Map<Parameter, Estimated>,
): ObservedPort {
  const [b, mu, scale] = (Object.keys(FIELDS) as Parameter[]).map((one) =>
    estimates.get(one)?.value
  );
  return {
    ...port,
    demand: {
      ...port.demand,
      ...b && { priceCoefficient: b },
      ...mu && { portSubstitution: Math.min(mu, 1) },
    },
    ...scale && { waitingCost: { ...port.waitingCost!, scale } as Scenario["waitingCost"] },
  };
}

function evidenceWarnings({ fit }: Regression, estimates: Estimated[]): Warning[] {
  const warnings: Warning[] = [];
  const open = estimates.some(({ interval }) => interval.includes(null));
  // Where the equation fits almost exactly, neither weakness nor persistence can mislead.
  const exact = !open &&
    estimates.every(({ value, interval }) => interval[1]! - interval[0]! < 1e-3 * Math.abs(value));
  if (exact) return [];
  if (open || fit.strength < STRONG) {
    warnings.push({
      code: "weakInstruments",
      message: `The instruments are weak: the first stage's F is ${inWords(fit.strength, 2)}, ` +
        `where ${STRONG} or more is wanted. The estimates may be far off, so go by the intervals.` +
        (open ? " An open end means that the data set no limit on that side." : ""),
    });
  }
  if (fit.rejected) {
    warnings.push({
      code: "instrumentsDisagree",
      message: "The instruments point to different values, by more than chance allows at the 1% " +
        "level. One of them may move demand itself, or the model may not fit. Then the intervals " +
        "do not hold either.",
    });
  }
  if (fit.persistence > PERSISTENT) {
    warnings.push({
      code: "errorsPersist",
      message: "What the model leaves unexplained persists from year to year, with a correlation " +
        `of about ${inWords(fit.persistence, 1)}. The intervals allow for that, but only roughly.`,
    });
  }
  return warnings;
}

function lastYearOf(
  { year, port }: PanelYear,
  regression: Regression,
  estimates: Map<Parameter, Estimated>,
): Pick<Estimate, "scenario" | "warnings"> {
  const none = (reason: string): Pick<Estimate, "warnings"> => (
    { warnings: [{ code: "noScenario", message: `There is no scenario for ${year}. ${reason}` }] }
  );
  const { theta } = port.demand;
  if (theta === undefined) {
    return none(
      "It needs demand.theta, which a panel cannot tell, since the year effects absorb it.",
    );
  }
  const { samples, invalidShare } = sampleOf(regression, estimates, theta);
  const fields = [...estimates.keys()].map((parameter) => FIELDS[parameter]);
  const beliefs = Object.fromEntries(fields.map((field, at) => [field, { sample: samples[at] }]));
  const cuts = [
    [...estimates.values()].some(({ interval }) => interval.includes(null)) &&
    `close each open end at the model's limit, or else at ${OPEN_END} times the estimate`,
    invalidShare > 0.05 &&
    `leave out the ${Math.round(100 * invalidShare)}% of draws that make no valid demand`,
  ].filter(Boolean);
  try {
    const { scenario, warnings } = calibrate({
      ...withEstimates(port, estimates),
      beliefs: { ...port.beliefs, ...beliefs },
    });
    const message = `The scenario's beliefs ${cuts.join(", and ")}. So ranges that are drawn ` +
      "from them are narrower than the data alone allow.";
    if (cuts.length > 0) warnings.unshift({ code: "beliefsCut", message });
    return { scenario, warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return none(error.message);
  }
}

export function estimate(panel: Panel, options: EstimateOptions = {}): Estimate {
  const { waiting } = parseOptions(estimateSchema, options);
  const years = yearsOfPanel(panel);
  const last = years[years.length - 1];
  const { theta, priceCoefficient: given } = last.port.demand;
  const regression = regress(years, waiting);
  const estimates = estimatesOf(regression, theta);
  const invalid = invalidEstimates(estimates, theta);
  const { scenario, warnings = [] } = invalid.length > 0
    ? {} as Partial<Estimate>
    : lastYearOf(last, regression, estimates);
  const replaced = [
    ...given === undefined ? [] : [`priceCoefficient of ${given}`],
    ...[...estimates.keys()].filter((one) => last.port.beliefs?.[FIELDS[one]])
      .map((one) => `belief about ${FIELDS[one]}`),
  ].map((what): Warning => (
    { code: "replaced", message: `The estimate takes the place of the panel's own ${what}.` }
  ));
  return {
    ...Object.fromEntries(estimates) as Pick<Estimate, Parameter>,
    years: years.map(({ year }) => year),
    observations: sum(years.map(({ port }) => port.terminals.length)),
    instruments: regression.instruments,
    strength: regression.fit.strength,
    ...scenario && { scenario },
    warnings: [
      ...invalid,
      ...evidenceWarnings(regression, [...estimates.values()]),
      ...replaced,
      ...warnings,
    ],
  };
}
