// From observed prices and volumes to a scenario in which they are an equilibrium.
import { InputError } from "../core/errors.ts";
import { indices } from "../core/numbers.ts";
import { inWords } from "../core/words.ts";
import type { Model } from "../port/model.ts";
import type { ObservedPort, Scenario } from "../port/scenario/scenario.ts";
import { validateObserved, validateScenario } from "../port/scenario/validate.ts";
import { type Check, verify } from "../port/check/verify.ts";
import type { Warning } from "../port/warnings.ts";
import { groupsBy } from "../port/scenario/owners.ts";
import { constraintOn, impliedCosts, nonPlayingCosts } from "./calibration/implied_costs.ts";
import { checkObservations, groupElasticity, observedModel } from "./calibration/observed.ts";
import { fitResponses } from "./calibration/responses.ts";
import { type CalibrateOptions, targetsOf } from "./calibration/targets.ts";

export type { CalibrateOptions };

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
  /** Where θ came from. */
  thetaFrom: "given" | "elasticity";
  /** Where μ came from. Its default is 1. */
  portSubstitutionFrom: "given" | "elasticity" | "default";
  /** How the volume of each terminal, each port and all together answers a rise in its own prices. */
  elasticities: { terminals: number[]; ports: { name: string; value: number }[]; region: number };
  /** The global check of the observed prices in the calibrated scenario. */
  check: Check;
  /** What to know before trusting the scenario, the check's warnings included. */
  warnings: Warning[];
}

export function calibrate(port: ObservedPort, options: CalibrateOptions = {}): Calibration {
  const observed = validateObserved(port);
  if (observed.segments) throw new InputError("calibrate cannot take segments.");
  const targets = targetsOf(observed, options);
  checkObservations(observed);
  const responses = fitResponses(observed, targets);
  const model = observedModel(observed, responses);
  const warnings: Warning[] = [];
  const { base, attractiveness } = fitDemand(observed, model, warnings);
  const costs = fitCosts(observed, model, warnings);
  const scenario = validateScenario({
    ...observed,
    demand: { base, ...responses },
    terminals: observed.terminals.map((terminal, at) => ({
      ...terminal,
      attractiveness: attractiveness[at],
      unitCost: costs[at].unitCost,
    })),
  });
  const check = verify(scenario, model.demand.products.map(({ price }) => price));
  if (
    model.demand.terminals.some(({ volume }, index) =>
      Math.abs(check.volumes[index] / volume - 1) > 1e-6
    )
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
  const source = <Otherwise>(
    key: keyof typeof targets,
    otherwise: Otherwise,
  ): Otherwise | "given" | "elasticity" =>
    targets[key] ? "elasticity" : observed.demand[key] === undefined ? otherwise : "given";
  const elasticityOf = groupElasticity(model);
  const everyone = indices(model.products.length);
  return {
    scenario,
    costs,
    priceCoefficientFrom: source("priceCoefficient", "costs" as const),
    thetaFrom: targets.theta ? "elasticity" : "given",
    portSubstitutionFrom: source("portSubstitution", "default" as const),
    elasticities: {
      terminals: everyone.map((at) => elasticityOf([at])),
      ports: [...groupsBy(observed.terminals, "port")].map(([name, places]) => (
        { name, value: elasticityOf(places) }
      )),
      region: elasticityOf(everyone),
    },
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
  const [{ theta, priceCoefficient, substitution }] = model.segments;
  const { total, products, terminals: states } = model.demand;
  const relative = products.map(({ share, nestShare, price }, index) =>
    Math.log(nestShare) + Math.log(share / nestShare) / substitution - states[index].congestion -
    priceCoefficient * (price + (terminals[index].userCost ?? 0))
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
  return model.demand.products.map(({ product, price }) => {
    const { terminal: { name: terminal }, index, fixedPrice } = product;
    const warn = (code: Warning["code"], message: string): void =>
      void warnings.push({ code, message, terminal });
    const known = observed.terminals[index].unitCost !== undefined;
    const unitCost = used.costs[index];
    const implied = fixedPrice !== undefined || free.undetermined.includes(product)
      ? null
      : free.costs[index];
    const misfit = known && implied !== null ? unitCost - implied : null;
    const stuck = constraintOn(model, product);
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
    } else if (used.undetermined.includes(product)) {
      warn(
        "costUndetermined",
        `${unknown}: with θ at 0 and no rival, profit rises with price whatever the cost. It is set to 0.`,
      );
    } else if (stuck) {
      warn(
        "costUndetermined",
        `${unknown}, since ${stuck.cause}. A range of costs fits, and ${
          inWords(unitCost)
        } is its ${stuck.choice}.`,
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
