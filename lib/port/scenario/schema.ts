// What each field of a scenario may hold. The JSON Schema is generated from this.
import { z } from "zod";
import { interval } from "../../core/validation.ts";

export const MOST_TERMINALS = 5000;
const MOST_COALITION_MEMBERS = 100;
const MOST_STEPS = 20;
const MOST_COEFFICIENTS = 9;
/** Far above any currency or volume, and far enough below overflow for products of several. */
const LARGEST = 1e30;

const anyNumber = z.number().min(-LARGEST).max(LARGEST);
const positive = z.number("a number above 0").positive("a number above 0").max(LARGEST);
const notNegative = z.number("a number, 0 or more").min(0, "a number, 0 or more").max(LARGEST);
const name = z.string().max(200).regex(/\S/, "a name that is not blank");

function fraction(expected: string): z.ZodNumber {
  return z.number(expected).min(0, expected).lt(1, expected);
}

const waitingCost = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("power"),
    scale: notNegative,
    atUtilization: positive,
    exponent: z.number().positive().max(20),
  }).describe("f(u) = scale × (u / atUtilization) ^ exponent"),
  z.strictObject({
    kind: z.literal("polynomial"),
    coefficients: z.array(anyNumber).min(1).max(MOST_COEFFICIENTS),
  }).describe("f(u) = c0 + c1 u + c2 u² + …"),
], {
  error: (issue) => issue.code === "invalid_union" ? '"power" or "polynomial"' : undefined,
}).describe("What shippers lose to waiting, per TEU, at utilization u");

const rent = z.strictObject({
  fixed: anyNumber.optional().describe("Rent a year"),
  perTeu: anyNumber.optional().describe("Rent on each TEU up to the first step"),
  revenueShare: fraction("a share from 0 to below 1 (5% is 0.05)").optional(),
  steps: z.array(z.strictObject({ above: positive, perTeu: anyNumber })).max(MOST_STEPS).optional()
    .describe("The whole rate on the TEU above each threshold, in rising order"),
  paidTo: name.optional().describe("The terminal that counts this rent as its income"),
});

const terminal = z.strictObject({
  name,
  capacity: positive.describe("TEU a year"),
  unitCost: anyNumber.describe("Operating cost per TEU"),
  attractiveness: z.number().min(-1e6).max(1e6).optional(),
  userCost: anyNumber.optional().describe("Shippers' other cost per TEU"),
  price: notNegative.optional().describe("Observed price per TEU"),
  volume: positive.optional().describe("Observed TEU a year"),
  fixedPrice: notNegative.optional().describe("A regulated price: the terminal does not play"),
  waitingCost: waitingCost.optional(),
  rent: rent.optional(),
});

const falling = "a number below 0, since demand falls as price rises";
const demand = z.strictObject({
  base: z.number("a number above 0").positive("a number above 0").describe("A, in TEU a year"),
  theta: fraction("from 0 to below 1").describe("How total demand responds to the port's appeal"),
  priceCoefficient: z.number(falling).negative(falling).min(-LARGEST),
});

const weight = "from 0 to 1";
const coalition = z.strictObject({
  members: z.array(name).min(2, "a list of two or more names")
    .max(MOST_COALITION_MEMBERS, `a list within the limit of ${MOST_COALITION_MEMBERS} members`),
  rho: z.number(weight).min(0, weight).max(1, weight).optional(),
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
  waitingCost: waitingCost.optional(),
  craneCycle: z.strictObject({ slope: notNegative, intercept: notNegative }).optional()
    .describe("Unit cost rises in proportion to slope × utilization + intercept"),
  priceBounds: interval(notNegative).optional(),
  terminals: listOf(terminal),
  coalitions: z.array(coalition).max(MOST_TERMINALS).optional(),
});

export const observedSchema = scenarioSchema.extend({
  demand: demand.partial({ base: true, priceCoefficient: true }),
  terminals: listOf(
    terminal.partial({ unitCost: true }).extend({ price: notNegative, volume: positive }),
  ),
});
