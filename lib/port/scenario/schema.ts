// What each field of a scenario may hold. The JSON Schema is generated from this.
import { z } from "zod";
import { beliefsSchema } from "./beliefs.ts";
import type { Rent } from "./scenario.ts";
import { waitingCostSchema } from "../waiting/kinds.ts";
import { RENT_PARTS } from "../rent/parts.ts";
import {
  anyNumber,
  fraction,
  interval,
  LARGEST,
  notNegative,
  positive,
} from "../../core/validation.ts";

export const MOST_TERMINALS = 5000;
export const MOST_COALITION_MEMBERS = 100;
export const MOST_SEGMENTS = 8;
const MOST_BERTHS = 200;
const name = z.string().max(200).regex(/\S/, "a name that is not blank");

export const rentSchema = z.strictObject({
  ...Object.fromEntries(RENT_PARTS.map(({ key, schema }) => [key, schema.optional()])),
  perTeuBySegment: z.record(name, anyNumber).optional()
    .describe("Added to the rent on each TEU of a segment. Below 0 it is a rebate"),
  paidTo: name.optional().describe("The terminal that counts this rent as its income"),
}) as z.ZodType<Rent>;

const service = z.strictObject({
  attractiveness: z.number().min(-1e6).max(1e6).optional(),
  userCost: anyNumber.optional().describe("Shippers' other cost per TEU"),
  unitCost: anyNumber.optional().describe("Operating cost per TEU"),
  price: notNegative.optional().describe("Observed price per TEU"),
  volume: positive.optional().describe("Observed TEU a year"),
  fixedPrice: notNegative.optional().describe("A regulated price: the terminal does not play"),
  priceCap: notNegative.optional().describe("The highest price that it may charge"),
});

const terminal = z.strictObject({
  name,
  port: name.optional().describe("Its port, in a region of several"),
  operator: name.optional().describe("Terminals with the same operator are one player"),
  shareholders: z.record(name, fraction("a share from 0 to below 1, such as 0.249")).optional()
    .describe("Silent shares of its profit, by holder. Its operator keeps the rest"),
  berths: z.int().min(1).max(MOST_BERTHS).optional().describe("For a queue's waiting cost"),
  capacity: positive.describe("TEU a year"),
  unitCost: anyNumber.describe("Operating cost per TEU"),
  fixedCost: notNegative.optional().describe("Operating cost a year, whatever the volume"),
  ...service.omit({ unitCost: true }).shape,
  segments: z.record(name, service).optional().describe(
    "The segments that it serves. Default: all",
  ),
  waitingCost: waitingCostSchema.optional(),
  rent: rentSchema.optional(),
});

const falling = "a number below 0, since demand falls as price rises";
const between = "above 0, and from theta to 1";
const demand = z.strictObject({
  base: z.number("a number above 0").positive("a number above 0").describe("A, in TEU a year"),
  theta: fraction("from 0 to below 1").describe("How total demand responds to the port's appeal"),
  priceCoefficient: z.number(falling).negative(falling).min(-LARGEST),
  portSubstitution: z.number(between).positive(between).max(1, between).optional()
    .describe("μ: how strongly shippers respond between ports, against within one"),
});

const segment = z.strictObject({
  name,
  weight: positive.optional().describe("Its A is demand.base times this. Default 1"),
  ...demand.omit({ base: true }).partial().shape,
});
const fewSegments = `a list of 1 to ${MOST_SEGMENTS} segments`;

const weight = "from 0 to 1";
const coalition = z.strictObject({
  members: z.array(name).min(2, "a list of two or more names")
    .max(MOST_COALITION_MEMBERS, `a list within the limit of ${MOST_COALITION_MEMBERS} members`),
  rho: z.number(weight).min(0, weight).max(1, weight).optional(),
  port: name.optional().describe("Makes it an alliance in this port only"),
});

function listOf<Item extends z.ZodType>(item: Item): z.ZodArray<Item> {
  return z.array(item).min(1, "a list of one terminal or more").max(MOST_TERMINALS);
}

export const scenarioSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1, "1, the only format version that this release reads").optional(),
  name: z.string().max(200).optional(),
  currency: z.string().max(200).optional(),
  demand,
  segments: z.array(segment).min(1, fewSegments).max(MOST_SEGMENTS, fewSegments).optional()
    .describe("Kinds of cargo, each with its own market and prices"),
  waitingCost: waitingCostSchema.optional(),
  craneCycle: z.strictObject({ slope: notNegative, intercept: notNegative }).optional()
    .describe("Unit cost rises in proportion to slope × utilization + intercept"),
  priceBounds: interval(notNegative).optional(),
  terminals: listOf(terminal),
  coalitions: z.array(coalition).max(MOST_TERMINALS).optional(),
  beliefs: beliefsSchema.optional().describe("How uncertain its fields are, by path"),
});

export const fixedShare = fraction("a share from 0 to below 1, such as 0.4");
const margin = "a fraction below 1, such as 0.35";
const observedTerminal = terminal.partial({ unitCost: true }).extend({
  ebitdaMargin: z.number(margin).min(-10, margin).lt(1, margin).optional(),
  fixedShare: fixedShare.optional(),
});

export const observedSchema = scenarioSchema.extend({
  demand: demand.partial().default(() => ({})),
  terminals: listOf(
    observedTerminal.extend({ price: notNegative, volume: positive }),
  ),
});

/** With segments, prices and volumes are observed for each of them, which segments.ts checks. */
export const observedBySegmentSchema = observedSchema.extend({
  terminals: listOf(observedTerminal),
});
