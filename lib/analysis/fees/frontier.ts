import { z } from "zod";
import { parseOptions } from "../../core/validation.ts";
import { InputError } from "../../core/errors.ts";
import { evenlySpaced } from "../../core/numbers.ts";
import { run, type Task, within } from "../../core/task.ts";
import type { Outcome } from "../../port/outcome.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { designing, type FeeDesign } from "./design.ts";
import { ownTotals } from "./landlord.ts";
import { type FeeOptions, feeSchema, type FeeSettings } from "./options.ts";

/** The options of `designFees`, whose objective is here `"rentRevenue"` by default. */
export interface FrontierOptions extends FeeOptions {
  /** How many caps on shippers' loss, from 0 to the loss under the best rent. Default 9. */
  points?: number;
}

/** The best rent under one cap on shippers' loss. Its figures are `null` if none is feasible. */
export interface FrontierPoint {
  /** The cap, in money a year. */
  maxShipperLoss: number;
  /** What shippers lose against today. */
  shipperLoss: number | null;
  /** All rent paid to the landlord. */
  rentRevenue: number | null;
  /** Its terminals' profit together, after the rent that they pay. */
  terminalProfit: number | null;
  /** The design behind the point. */
  design: FeeDesign | null;
  /** Which limits bind, or why nothing is feasible. */
  message: string;
}

/** The answer of `feeFrontier`. */
export interface Frontier {
  /** The port today. */
  scenario: Scenario;
  /** Whose landlord chooses, where the options name a port. */
  port?: FeeOptions["port"];
  /** The same figures under today's rents. */
  today: { rentRevenue: number; terminalProfit: number };
  /** In rising order of the cap. */
  points: FrontierPoint[];
}

export async function feeFrontier(
  scenario: Scenario,
  options: FrontierOptions = {},
): Promise<Frontier> {
  const port = validateScenario(scenario);
  const { points, ...rest } = parseOptions(
    z.looseObject({ points: z.int().min(2).max(100).default(9) }),
    options,
  );
  const settings = parseOptions(feeSchema(options), {
    ...rest,
    objective: options.objective ?? "rentRevenue",
  });
  return await run(tracing(port, settings, points), settings);
}

function* tracing(scenario: Scenario, settings: FeeSettings, count: number): Task<Frontier> {
  const stage = "Frontier";
  const widest = yield* within({ stage, done: 0, total: count }, designing(scenario, settings));
  if (typeof widest === "string") throw new InputError(widest);
  const { today } = widest;
  const { port } = settings;
  const money = (outcome: Outcome): Frontier["today"] => {
    const { rentRevenue, portProfit } = ownTotals(outcome, port);
    return { rentRevenue, terminalProfit: portProfit - rentRevenue };
  };
  const pointOf = (maxShipperLoss: number, design: FeeDesign | string): FrontierPoint => {
    if (typeof design === "string") {
      return {
        maxShipperLoss,
        shipperLoss: null,
        rentRevenue: null,
        terminalProfit: null,
        design: null,
        message: design,
      };
    }
    return {
      maxShipperLoss,
      shipperLoss: today.shipperSurplus - design.solution.shipperSurplus,
      ...money(design.solution),
      design,
      message: design.message,
    };
  };
  const largestLoss = today.shipperSurplus - widest.solution.shipperSurplus;
  const points: FrontierPoint[] = [];
  for (
    const maxShipperLoss of largestLoss > 0 ? evenlySpaced(0, largestLoss, count).slice(0, -1) : []
  ) {
    const capped = { ...settings, limits: { ...settings.limits, maxShipperLoss } };
    points.push(
      pointOf(
        maxShipperLoss,
        yield* within(
          { stage, done: points.length + 1, total: count },
          designing(scenario, capped),
        ),
      ),
    );
  }
  points.push(pointOf(largestLoss, widest));
  return {
    scenario,
    ...port !== undefined && { port },
    today: money(today),
    points,
  };
}
