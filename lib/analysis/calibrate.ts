// From observed prices and volumes to a scenario in which they are an equilibrium.
import { z } from "zod";
import { option, phrase } from "../core/phrase.ts";
import { parseOptions } from "../core/validation.ts";
import { InputError, mustBe, rejectProblems } from "../core/errors.ts";
import { sum } from "../core/numbers.ts";
import { inWords } from "../core/words.ts";
import type { Model } from "../port/model.ts";
import type { ObservedPort, Scenario } from "../port/scenario/scenario.ts";
import { validateObserved, validateScenario } from "../port/scenario/validate.ts";
import { type Check, verify } from "../port/check/verify.ts";
import { boundAt, kinkAt, type Warning } from "../port/warnings.ts";
import { impliedCosts, nonPlayingCosts, observedModel } from "./implied_costs.ts";
import { coefficientFromCosts, coefficientFromElasticity } from "./price_coefficient.ts";

/** How to calibrate. */
export interface CalibrateOptions {
  /** One terminal's own-price elasticity, below 0, from which to estimate a missing b. */
  elasticity?: { terminal: string; value: number };
}

/** One terminal's unit cost. */
export interface CostFit {
  /** Its name. */
  terminal: string;
  /** The cost in the calibrated scenario. */
  unitCost: number;
  /** Whether that cost was given, and so kept. */
  known: boolean;
  /** The cost that the observed prices imply. `null` where they say nothing. */
  implied: number | null;
  /** The known cost less the implied one. `null` without both. */
  misfit: number | null;
}

/** The answer of `calibrate`. */
export interface Calibration {
  /** Ready to solve. It meets the observed volumes at the observed prices. */
  scenario: Scenario;
  /** In the scenario's order. */
  costs: CostFit[];
  /** Where b came from. */
  priceCoefficientFrom: "given" | "elasticity" | "costs";
  /** The global check of the observed prices in the calibrated scenario. */
  check: Check;
  /** What to know before trusting the scenario, the check's warnings included. */
  warnings: Warning[];
}

const optionsSchema = z.strictObject({
  elasticity: z.strictObject({ terminal: z.string(), value: z.number().negative() }).optional(),
});

export function calibrate(port: ObservedPort, options: CalibrateOptions = {}): Calibration {
  const observed = validateObserved(port);
  const { elasticity } = parseOptions(optionsSchema, options);
  rejectProblems(
    "the scenario",
    observed.terminals.flatMap(({ name, price, fixedPrice = price }, at) =>
      price === fixedPrice ? [] : [{
        path: ["terminals", at, "price"],
        message: mustBe(price, `${name}'s fixedPrice, ${fixedPrice}`),
      }]
    ),
  );
  const given = observed.demand.priceCoefficient;
  if (given !== undefined && elasticity) {
    throw new InputError(
      phrase`Both demand.priceCoefficient and ${
        option("elasticity")
      } are given, and each sets the other. Leave one out.`,
    );
  }
  const priceCoefficient = given ??
    (elasticity
      ? coefficientFromElasticity(observed, elasticity.terminal, elasticity.value)
      : coefficientFromCosts(observed));
  const model = observedModel(observed, priceCoefficient);
  const warnings: Warning[] = [];
  const { base, attractiveness } = fitDemand(observed, model, warnings);
  const costs = fitCosts(observed, model, warnings);
  const scenario = validateScenario({
    ...observed,
    demand: { base, theta: observed.demand.theta, priceCoefficient },
    terminals: observed.terminals.map((terminal, at) => ({
      ...terminal,
      attractiveness: attractiveness[at],
      unitCost: costs[at].unitCost,
    })),
  });
  const check = verify(scenario, model.sites.map(({ price }) => price));
  if (
    model.sites.some(({ volume, index }) => Math.abs(check.volumes[index] / volume - 1) > 1e-6)
  ) {
    warnings.push({
      code: "volumesNotMet",
      message:
        "The observed volumes solve the model, but so do others, and it settles on those. The waiting cost falls too fast to calibrate with.",
    });
  }
  if (!check.isEquilibrium) {
    warnings.push({
      code: "notEquilibrium",
      message:
        `Solving the calibrated port will not give the observed prices back. ${check.message}`,
    });
  }
  const priceCoefficientFrom = given !== undefined ? "given" : elasticity ? "elasticity" : "costs";
  return {
    scenario,
    costs,
    priceCoefficientFrom,
    check,
    warnings: [...warnings, ...check.warnings.filter(({ code }) => code !== "negativeCost")],
  };
}

/**
 * Shares fix attractiveness up to a constant, which A offsets. A given attractiveness sets that
 * constant, or else a given A. With neither, the log sum is 0 and A is today's throughput.
 */
function fitDemand(
  { terminals, demand }: ObservedPort,
  model: Model,
  warnings: Warning[],
): { base: number; attractiveness: number[] } {
  const { theta, priceCoefficient } = model.allocation;
  const total = sum(model.sites.map(({ volume }) => volume));
  const relative = model.sites.map(({ share, price, congestion, index }) =>
    Math.log(share) - congestion - priceCoefficient * (price + (terminals[index].userCost ?? 0))
  );
  const anchor = terminals.findIndex(({ attractiveness }) => attractiveness !== undefined);
  const fromBase = Math.log(total / (demand.base ?? total)) / theta;
  const logSum = anchor >= 0
    ? (terminals[anchor].attractiveness ?? 0) - relative[anchor]
    : Math.abs(fromBase) < 1000
    ? fromBase
    : 0;
  const base = total * Math.exp(-theta * logSum);
  const attractiveness = relative.map((value) => value + logSum);
  const replaced = terminals.filter((terminal, at) =>
    Math.abs((terminal.attractiveness ?? attractiveness[at]) - attractiveness[at]) > 1e-5
  )
    .map(({ name }) => `${name}'s attractiveness`);
  if (Math.abs((demand.base ?? base) / base - 1) > 1e-5) replaced.unshift("demand.base");
  if (replaced.length > 0) {
    const listed = replaced.slice(0, 8).join(", ") + (replaced.length > 8 ? " and more" : "");
    warnings.push({
      code: "replaced",
      message: `To meet the observed volumes, these given values were replaced: ${listed}.`,
    });
  }
  return { base, attractiveness };
}

function fitCosts(observed: ObservedPort, model: Model, warnings: Warning[]): CostFit[] {
  const nonPlaying = nonPlayingCosts(observed);
  const free = impliedCosts(model, nonPlaying);
  const used = impliedCosts(
    model,
    observed.terminals.map(({ unitCost }, at) => unitCost ?? nonPlaying[at]),
  );
  return model.sites.map((site) => {
    const { name: terminal, index, fixedPrice, price } = site;
    const warn = (code: string, message: string): void =>
      void warnings.push({ code, message, terminal });
    const known = observed.terminals[index].unitCost !== undefined;
    const unitCost = used.costs[index];
    const implied = fixedPrice !== undefined || free.undetermined.includes(site)
      ? null
      : free.costs[index];
    const misfit = known && implied !== null ? unitCost - implied : null;
    const stuck = site.coalition.find((member) => kinkAt(member) || boundAt(model, member));
    const unknown = `The prices do not determine ${terminal}'s unit cost`;
    if (known) {
      if (misfit !== null && !stuck && Math.abs(misfit) > 1e-4 * price) {
        warn(
          "costMisfit",
          `${terminal}'s known unit cost of ${inWords(unitCost)} is kept, but the prices imply ${
            inWords(unitCost - misfit)
          }.`,
        );
      }
    } else if (fixedPrice !== undefined) {
      warn(
        "costUndetermined",
        `${unknown}, since its price is fixed. It is set to that price, so its profit means nothing until you give the cost.`,
      );
    } else if (used.undetermined.includes(site)) {
      warn(
        "costUndetermined",
        `${unknown}: with θ at 0 and no rival, profit rises with price whatever the cost. It is set to 0.`,
      );
    } else if (stuck) {
      const [place, choice] = kinkAt(stuck)
        ? ["volume sits on a rent threshold", "middle"]
        : ["price sits on a bound", "edge"];
      warn(
        "costUndetermined",
        `${unknown}, since ${stuck.name}'s ${place}. A range of costs fits, and ${
          inWords(unitCost)
        } is its ${choice}.`,
      );
    }
    if (unitCost < 0) {
      warn(
        "negativeCost",
        `${terminal}'s ${known ? "given" : "implied"} unit cost is negative, ${
          inWords(unitCost)
        }. The model expects a wider margin than its price allows: shippers may be more sensitive to price than b says, or it may not be maximising profit.`,
      );
    }
    return { terminal, unitCost, known, implied, misfit };
  });
}
