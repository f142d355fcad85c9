// The elasticities that an analyst gives, and which of b, μ and θ each is to set.
import { z } from "zod";
import { inContext, InputError, quote, suggest } from "../../core/errors.ts";
import { option, phrase } from "../../core/phrase.ts";
import { parseOptions } from "../../core/validation.ts";
import { groupsBy, portPlaces } from "../../port/scenario/owners.ts";
import type { Demand, ObservedPort } from "../../port/scenario/scenario.ts";
import { fixedShare } from "../../port/scenario/schema.ts";
import { servicesOf } from "../../port/scenario/segments.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";

/**
 * Elasticities at the observed prices, congestion included, in place of b, μ and θ. Where μ or θ is
 * given, its elasticity can set a missing b.
 */
export interface ElasticityTargets {
  /** One terminal's own-price elasticity, below 0. It sets b. */
  elasticity?: { terminal: string; value: number };
  /** The percentage change in one port's volume when all its prices rise by 1%. It sets μ. */
  portElasticity?: { port: string; value: number };
  /** The same for all terminals together, 0 or below. It sets θ. */
  regionElasticity?: number;
}

/** The options of `calibrate`. */
export interface CalibrateOptions extends ElasticityTargets {
  /** With segments: each one's own elasticities, by its name, for a rise in its prices alone. */
  segments?: Record<string, ElasticityTargets>;
  /** The share of each known cost that is fixed, where a terminal does not say. 0: they are marginal. */
  fixedShare?: number;
}

/** An elasticity to meet. */
export interface Target {
  option: keyof ElasticityTargets;
  /** Whose it is, in a sentence. */
  subject: string;
  /** The products whose prices rise. */
  places: number[];
  value: number;
}

/** The target that sets each unknown. */
export type Targets = Partial<Record<"priceCoefficient" | "portSubstitution" | "theta", Target>>;

/** What is known of one segment's demand, and how to find the rest. */
export interface SegmentTargets {
  /** Absent in a port without segments. */
  name?: string;
  given: Partial<Demand>;
  targets: Targets;
  /** Its products. */
  places: number[];
}

const falling = "a number below 0, since volume falls as prices rise";
const value = z.number(falling).negative(falling);
const targetsSchema = z.strictObject({
  elasticity: z.strictObject({ terminal: z.string(), value }).optional(),
  portElasticity: z.strictObject({ port: z.string(), value }).optional(),
  regionElasticity: z.number().max(0, "0 or below, since volume falls as prices rise").optional(),
});

const optionsSchema = targetsSchema.extend({
  segments: z.record(z.string(), targetsSchema).optional(),
  fixedShare: fixedShare.optional(),
});

/** One entry for each segment, or one in all. */
export function targetsOf(observed: ObservedPort, options: CalibrateOptions): SegmentTargets[] {
  const { segments: named = {}, fixedShare: _, ...plain } = parseOptions(optionsSchema, options);
  const { demand, segments } = observed;
  const names = segments?.map(({ name }) => name) ?? [];
  for (const name of Object.keys(named).filter((name) => !names.includes(name))) {
    const hint = segments ? suggest(name, names) : "The port has no segments.";
    throw new InputError(
      `An elasticity is given for ${quote(name)}, but no segment has that name. ${hint}`,
    );
  }
  if (!segments) return [segmentTargets(observed, undefined, demand, plain)];
  const [stray] = Object.entries(plain).filter(([, target]) => target !== undefined);
  if (stray && (segments.length > 1 || Object.keys(named).length > 0)) {
    throw new InputError(
      phrase`${
        option(stray[0])
      } does not say which segment it is for. Give each segment its own, with ${
        option("segments")
      }.`,
    );
  }
  return segments.map(({ name, theta, priceCoefficient, portSubstitution }) => {
    const own = Object.hasOwn(named, name) ? named[name] : plain;
    // The figures in `demand` are only defaults, so they give way to a segment's own elasticities.
    const setsCoefficient = own.elasticity ?? priceCoefficient ?? demand.priceCoefficient;
    const given = {
      priceCoefficient: priceCoefficient ?? (own.elasticity ? undefined : demand.priceCoefficient),
      theta: theta ??
        (setsCoefficient && own.regionElasticity !== undefined ? undefined : demand.theta),
      portSubstitution: portSubstitution ??
        (setsCoefficient && own.portElasticity ? undefined : demand.portSubstitution),
    };
    try {
      return segmentTargets(observed, name, given, own);
    } catch (error) {
      throw inContext(error, `For the segment ${quote(name)}`);
    }
  });
}

function segmentTargets(
  observed: ObservedPort,
  name: string | undefined,
  demand: Partial<Demand>,
  { elasticity, portElasticity, regionElasticity }: ElasticityTargets,
): SegmentTargets {
  const { terminals } = observed;
  const served = servicesOf(observed).map((one, place) => ({ ...one, place }))
    .filter(({ segment }) => segment === name);
  const placesAt = (subject: string, at: number[]): number[] => {
    const places = served.filter(({ terminal }) => at.includes(terminal)).map(({ place }) => place);
    if (places.length > 0) return places;
    throw new InputError(`${quote(subject)} does not serve it, and so has no elasticity there.`);
  };
  const all = served.map(({ place }) => place);
  const ports = groupsBy(served.map(({ terminal }) => terminals[terminal]), "port");
  if (portElasticity && ports.size < 2) {
    throw new InputError(
      phrase`The terminals do not name two or more ports, which ${
        option("portElasticity")
      } needs. For all terminals together, use ${option("regionElasticity")}.`,
    );
  }
  if (demand.theta === undefined && regionElasticity === undefined) {
    const setsCoefficient = demand.priceCoefficient ?? elasticity ?? portElasticity ??
      served.find(({ service }) => service.unitCost !== undefined);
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
    const places = placesAt(terminal, [terminalIndex(observed, terminal)]);
    aim("priceCoefficient", { option: "elasticity", subject: quote(terminal), places, value });
  }
  if (portElasticity) {
    const { port, value } = portElasticity;
    const places = placesAt(port, portPlaces(terminals, port));
    aim("portSubstitution", { option: "portElasticity", subject: quote(port), places, value });
  }
  if (regionElasticity !== undefined) {
    aim("theta", {
      option: "regionElasticity",
      subject: "all terminals together",
      places: all,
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
  return { name, given: demand, targets, places: all };
}

/** Whether some segment's b has neither a value nor a target, so that known costs must decide it. */
export function isFittedToCosts(segments: SegmentTargets[]): boolean {
  return segments.some(({ given, targets }) =>
    !given.priceCoefficient && !targets.priceCoefficient
  );
}
