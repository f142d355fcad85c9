// From observed prices and volumes to a scenario in which they are an equilibrium.
import { sum } from "../core/numbers.ts";
import { inWords } from "../core/words.ts";
import type { Model } from "../port/model.ts";
import type { ObservedPort, Scenario, Service } from "../port/scenario/scenario.ts";
import { validateObserved, validateScenario } from "../port/scenario/validate.ts";
import { type Check, verify } from "../port/check/verify.ts";
import type { Warning } from "../port/warnings.ts";
import { userPrices } from "../port/prices.ts";
import { servicesOf } from "../port/scenario/segments.ts";
import { groupsBy } from "../port/scenario/owners.ts";
import { averageCostWarnings, fixedCostOf, fromAccounts } from "./calibration/accounts.ts";
import { constraintOn, impliedCosts, nonPlayingCosts } from "./calibration/implied_costs.ts";
import {
  checkObservations,
  groupElasticity,
  observedModel,
  type Responses,
} from "./calibration/observed.ts";
import { fitResponses } from "./calibration/responses.ts";
import {
  type CalibrateOptions,
  type ElasticityTargets,
  isFittedToCosts,
  type SegmentTargets,
  targetsOf,
} from "./calibration/targets.ts";

export type { CalibrateOptions, ElasticityTargets };

/** One terminal's unit cost. */
export interface CostFit {
  /** Its name. */
  terminal: string;
  /** Only with segments, where a terminal has a cost for each. */
  segment?: string;
  /** The cost in the calibrated scenario. */
  unitCost: number;
  /** Whether that cost was given, and so kept. */
  known: boolean;
  /** The cost that the observed prices imply. `null` where they say nothing. */
  implied: number | null;
  /** The known cost less the implied one. `null` without both. */
  misfit: number | null;
}

/** How one demand was fitted. */
export interface DemandFit {
  /** Where b came from. */
  priceCoefficientFrom: "given" | "elasticity" | "costs";
  /** Where θ came from. */
  thetaFrom: "given" | "elasticity";
  /** Where μ came from. Its default is 1. */
  portSubstitutionFrom: "given" | "elasticity" | "default";
  /**
   * How the volume of each terminal, each port and all together answers a rise in its own prices.
   * It is 0 for one that does not serve the segment.
   */
  elasticities: { terminals: number[]; ports: { name: string; value: number }[]; region: number };
}

/**
 * The answer of `calibrate`. With segments, its `elasticities` are for all cargo together, and the
 * sources of b, θ and μ are those of the first segment.
 */
export interface Calibration extends DemandFit {
  /** Ready to solve. It meets the observed volumes at the observed prices. */
  scenario: Scenario;
  /** In the scenario's order. With segments, a terminal has an entry for each one that it serves. */
  costs: CostFit[];
  /** Only with segments: how each one's demand was fitted. */
  segments?: (DemandFit & { name: string })[];
  /** The global check of the observed prices in the calibrated scenario. */
  check: Check;
  /** What to know before trusting the scenario, the check's warnings included. */
  warnings: Warning[];
}

export function calibrate(port: ObservedPort, options: CalibrateOptions = {}): Calibration {
  const stated = validateObserved(port);
  const segments = targetsOf(stated, options);
  checkObservations(stated);
  const warnings: Warning[] = [];
  const byCosts = isFittedToCosts(segments);
  const accounts = fromAccounts(stated, options.fixedShare, !byCosts, warnings);
  const observed = accounts.port;
  if (byCosts) warnings.push(...averageCostWarnings(observed));
  const responses = fitResponses(observed, segments);
  const model = observedModel(observed, responses);
  const { base, bases, attractiveness } = fitDemand(observed, model, warnings);
  const costs = fitCosts(observed, model, warnings);
  const services = costs.map(({ unitCost }, at) => ({
    attractiveness: attractiveness[at],
    unitCost,
  }));
  const scenario = validateScenario(
    observed.segments
      ? fittedBySegment(observed, model, services, segments, responses, { base, bases })
      : {
        ...observed,
        demand: { base: bases[0], ...responses[0] },
        terminals: observed.terminals.map((terminal, at) => ({
          ...terminal,
          ...services[at],
          ...fixedCostOf(accounts, terminal, services[at].unitCost, warnings),
        })),
      },
  );
  const check = verify(
    scenario,
    userPrices(model, model.demand.products.map(({ price }) => price)),
  );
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
  const fitOf = (segment: SegmentTargets, whole = false): DemandFit => {
    const source = <Otherwise>(
      key: keyof Responses,
      otherwise: Otherwise,
    ): Otherwise | "given" | "elasticity" =>
      segment.targets[key] ? "elasticity" : segment.given[key] === undefined ? otherwise : "given";
    return {
      priceCoefficientFrom: source("priceCoefficient", "costs" as const),
      thetaFrom: segment.targets.theta ? "elasticity" : "given",
      portSubstitutionFrom: source("portSubstitution", "default" as const),
      elasticities: elasticitiesOf(model, whole ? undefined : segment.name),
    };
  };
  return {
    scenario,
    costs,
    ...fitOf(segments[0], true),
    ...observed.segments &&
      { segments: segments.map((one) => ({ name: one.name!, ...fitOf(one) })) },
    check,
    warnings: [...warnings, ...check.warnings.filter(({ code }) => code !== "negativeCost")],
  };
}

/** Of one segment, or else of all cargo. */
function elasticitiesOf(model: Model, segment?: string): DemandFit["elasticities"] {
  const ofProducts = groupElasticity(model);
  const of = (terminals: number[]): number => {
    const products = terminals.flatMap((at) => model.productsOf[at])
      .filter((product) => segment === undefined || product.segment.name === segment);
    return products.length === 0 ? 0 : ofProducts(products.map(({ index }) => index));
  };
  const everyone = model.terminals.map(({ index }) => index);
  return {
    terminals: everyone.map((at) => of([at])),
    ports: [...groupsBy(model.scenario.terminals, "port")].map(([name, places]) => (
      { name, value: of(places) }
    )),
    region: of(everyone),
  };
}

/** Writes what was fitted into the segments and each terminal's entries for them. The rest stays. */
function fittedBySegment(
  observed: ObservedPort,
  { demand, productsOf }: Model,
  services: Service[],
  segments: SegmentTargets[],
  responses: Responses[],
  { base, bases }: { base: number; bases: number[] },
): ObservedPort {
  const { theta, priceCoefficient } = responses[0];
  const fitted = ({ given }: SegmentTargets, at: number): object =>
    Object.fromEntries(
      Object.entries(responses[at]).filter(([key]) => given[key as keyof Responses] === undefined),
    );
  return {
    ...observed,
    demand: {
      theta: Math.min(theta, observed.demand.portSubstitution ?? 1),
      priceCoefficient,
      ...observed.demand,
      base,
    },
    segments: observed.segments!.map((segment, at) => (
      { ...segment, weight: bases[at] / base, ...fitted(segments[at], at) }
    )),
    terminals: observed.terminals.map((terminal, at) => {
      const products = productsOf[at];
      const cost = sum(
        products.map(({ index }) => services[index].unitCost! * demand.products[index].volume),
      );
      return {
        ...terminal,
        unitCost: terminal.unitCost ?? cost / demand.terminals[at].volume,
        segments: Object.fromEntries(
          products.map((
            { index, segment: { name } },
          ) => [name, { ...terminal.segments?.[name!], ...services[index] }]),
        ),
      };
    }),
  };
}

/**
 * Shares fix attractiveness up to a constant, which A offsets. A given attractiveness sets that
 * constant, or else a given A. With neither, the log sum is 0 and A is today's throughput. Each
 * segment is fitted so, and `bases` holds each one's A.
 */
function fitDemand(
  observed: ObservedPort,
  model: Model,
  warnings: Warning[],
): { base: number; bases: number[]; attractiveness: number[] } {
  const { demand } = model;
  const services = servicesOf(observed).map(({ service }) => service);
  const base = observed.demand.base ?? demand.total;
  const attractiveness = services.map(() => NaN);
  const replaced: string[] = [];
  const bases = model.segments.map((segment) => {
    const { name, theta, priceCoefficient, substitution } = segment;
    const states = demand.products.filter(({ product }) => product.segment === segment);
    const total = demand.totalOf(segment);
    const relative = states.map(({ product: { index, terminal }, share, nestShare, price }) => {
      const waiting = demand.terminals[terminal.index].congestion / model.priceCoefficient;
      return Math.log(nestShare) + Math.log(share / nestShare) / substitution -
        priceCoefficient * (price + (services[index].userCost ?? 0) + waiting);
    });
    const given = states.map(({ product }) => services[product.index].attractiveness);
    const weight = observed.segments?.[segment.index].weight;
    const givenBase = observed.segments ? weight && weight * base : observed.demand.base;
    const anchor = given.findIndex((value) => value !== undefined);
    const fromBase = Math.log(total / (givenBase ?? total)) / theta;
    const logSum = anchor >= 0
      ? given[anchor]! - relative[anchor]
      : Math.abs(fromBase) < 1000
      ? fromBase
      : 0;
    const fitted = total * Math.exp(-theta * logSum);
    if (Math.abs((givenBase ?? fitted) / fitted - 1) > 1e-5) {
      replaced.push(name === undefined ? "demand.base" : `${name}'s weight`);
    }
    states.forEach(({ product: { index, label } }, at) => {
      const value = attractiveness[index] = relative[at] + logSum;
      if (Math.abs((given[at] ?? value) - value) > 1e-5) replaced.push(`${label}'s attractiveness`);
    });
    return fitted;
  });
  if (replaced.length > 0) {
    const listed = replaced.slice(0, 8).join(", ") + (replaced.length > 8 ? " and more" : "");
    warnings.push({
      code: "replaced",
      message: `To meet the observed volumes, these given values were replaced: ${listed}.`,
    });
  }
  return { base, bases, attractiveness };
}

function fitCosts(observed: ObservedPort, model: Model, warnings: Warning[]): CostFit[] {
  const nonPlaying = nonPlayingCosts(observed);
  const free = impliedCosts(model, nonPlaying);
  const given = servicesOf(observed).map(({ service }) => service.unitCost);
  const held = given.map((unitCost, at) => unitCost ?? nonPlaying[at]);
  const used = held.every((cost, at) => cost === nonPlaying[at]) ? free : impliedCosts(model, held);
  return model.demand.products.map(({ product, price }) => {
    const { terminal: { name: terminal }, index, fixedPrice, label, segment } = product;
    const warn = (code: Warning["code"], message: string): void =>
      void warnings.push({ code, message, terminal });
    const known = given[index] !== undefined;
    const unitCost = used.costs[index];
    const implied = fixedPrice !== undefined || free.undetermined.includes(product)
      ? null
      : free.costs[index];
    const misfit = known && implied !== null ? unitCost - implied : null;
    const stuck = constraintOn(model, product);
    const unknown = `The prices do not determine ${label}'s unit cost`;
    if (known) {
      if (misfit !== null && !stuck && Math.abs(misfit) > 1e-4 * price) {
        warn(
          "costMisfit",
          `${label}'s known unit cost of ${inWords(unitCost)} is kept, but the prices imply ${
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
        `${label}'s ${known ? "given" : "implied"} unit cost is negative, ${
          inWords(unitCost)
        }. The model expects a wider margin than its price allows: shippers may be more sensitive to price than b says, or it may not be maximising profit.`,
      );
    }
    return {
      terminal,
      ...observed.segments && { segment: segment.name },
      unitCost,
      known,
      implied,
      misfit,
    };
  });
}
