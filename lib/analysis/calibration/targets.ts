// The elasticities that an analyst gives, and which of b, μ and θ each is to set.
import { z } from "zod";
import { InputError, quote } from "../../core/errors.ts";
import { indices } from "../../core/numbers.ts";
import { option, phrase } from "../../core/phrase.ts";
import { parseOptions } from "../../core/validation.ts";
import { groupsBy, portPlaces } from "../../port/scenario/owners.ts";
import type { ObservedPort } from "../../port/scenario/scenario.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";

/**
 * Elasticities at the observed prices, congestion included, in place of b, μ and θ. Where μ or θ is
 * given, its elasticity can set a missing b.
 */
export interface CalibrateOptions {
  /** One terminal's own-price elasticity, below 0. It sets b. */
  elasticity?: { terminal: string; value: number };
  /** The percentage change in one port's volume when all its prices rise by 1%. It sets μ. */
  portElasticity?: { port: string; value: number };
  /** The same for all terminals together, 0 or below. It sets θ. */
  regionElasticity?: number;
}

/** An elasticity to meet. */
export interface Target {
  option: keyof CalibrateOptions;
  /** Whose it is, in a sentence. */
  subject: string;
  places: number[];
  value: number;
}

/** The target that sets each unknown. */
export type Targets = Partial<Record<"priceCoefficient" | "portSubstitution" | "theta", Target>>;

const falling = "a number below 0, since volume falls as prices rise";
const value = z.number(falling).negative(falling);
const optionsSchema = z.strictObject({
  elasticity: z.strictObject({ terminal: z.string(), value }).optional(),
  portElasticity: z.strictObject({ port: z.string(), value }).optional(),
  regionElasticity: z.number().max(0, "0 or below, since volume falls as prices rise").optional(),
});

export function targetsOf(observed: ObservedPort, options: CalibrateOptions): Targets {
  const { elasticity, portElasticity, regionElasticity } = parseOptions(optionsSchema, options);
  const { terminals, demand } = observed;
  const ports = groupsBy(terminals, "port");
  if (portElasticity && ports.size < 2) {
    throw new InputError(
      phrase`The terminals do not name two or more ports, which ${
        option("portElasticity")
      } needs. For all terminals together, use ${option("regionElasticity")}.`,
    );
  }
  if (demand.theta === undefined && regionElasticity === undefined) {
    const setsCoefficient = demand.priceCoefficient ?? elasticity ?? portElasticity ??
      terminals.find(({ unitCost }) => unitCost !== undefined);
    throw new InputError([
      phrase`demand.theta is missing. Give ${{ words: "it", command: "--theta" }}, or ${
        option("regionElasticity")
      }: the percentage change in the total volume when all prices rise by 1%.`,
      setsCoefficient === undefined
        ? phrase` demand.priceCoefficient is missing too. Give ${{
          words: "it",
          command: "--price-coefficient",
        }}, or one terminal's ${option("elasticity")}, or its unitCost.`
        : "",
    ]);
  }
  const targets: Targets = {};
  const aim = (field: keyof Targets, target: Target): void => {
    const unknown = ([field, "priceCoefficient"] as const)
      .find((key) => demand[key] === undefined && !targets[key]);
    if (unknown) return void (targets[unknown] = target);
    throw new InputError(
      phrase`Both demand.${field} and ${
        option(target.option)
      } are given, and each sets the other. Leave one out.`,
    );
  };
  if (elasticity) {
    const { terminal, value } = elasticity;
    const places = [terminalIndex(observed, terminal)];
    aim("priceCoefficient", { option: "elasticity", subject: quote(terminal), places, value });
  }
  if (portElasticity) {
    const { port, value } = portElasticity;
    const places = portPlaces(terminals, port);
    aim("portSubstitution", { option: "portElasticity", subject: quote(port), places, value });
  }
  if (regionElasticity !== undefined) {
    aim("theta", {
      option: "regionElasticity",
      subject: "all terminals together",
      places: indices(terminals.length),
      value: regionElasticity,
    });
  }
  const own = elasticity && terminals[terminalIndex(observed, elasticity.terminal)];
  if (own && targets.portSubstitution && ports.get(own.port ?? "")?.length === 1) {
    throw new InputError(
      `${quote(own.name)} is its port's only terminal, so its elasticity cannot tell b from μ. ` +
        "Name a terminal with a rival in its own port, or give demand.portSubstitution.",
    );
  }
  return targets;
}
