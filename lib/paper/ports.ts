// The paper's three ports: Tables 3, 5 and 9.
import { z } from "zod";
import { parseOptions } from "../core/validation.ts";
import { evaluate } from "../port/outcome.ts";
import type { Rent, Scenario } from "../port/scenario/scenario.ts";

function pakistan(name: string, base: number, theta: number): Omit<Scenario, "terminals"> {
  return {
    version: 1,
    name,
    currency: "USD",
    demand: { base, theta, priceCoefficient: -0.05 },
    waitingCost: { kind: "power", scale: 0.5, atUtilization: 0.8, exponent: 4 },
    priceBounds: [0, 200],
  };
}

export function duopoly(): Scenario {
  const terminals = karachi().terminals.filter(({ name }) => name === "Q" || name === "P");
  for (const { rent } of terminals) delete rent?.paidTo;
  return { ...pakistan("Duopoly", 800_000, 0.05), terminals };
}

export function karachi(): Scenario {
  return {
    ...pakistan("Karachi", 1_550_000, 0.01),
    terminals: [
      {
        name: "Q",
        capacity: 600_000,
        unitCost: 50,
        attractiveness: 0.1,
        userCost: 7,
        rent: { fixed: 800_000, revenueShare: 0.05 },
      },
      {
        name: "K",
        capacity: 525_000,
        unitCost: 55,
        attractiveness: 0.5,
        userCost: 5,
        rent: { fixed: 1_616_000, perTeu: 6.03, paidTo: "T" },
      },
      {
        name: "P",
        capacity: 400_000,
        unitCost: 55,
        attractiveness: 0,
        userCost: 5,
        rent: { fixed: 1_650_000, perTeu: 12.54, paidTo: "T" },
      },
      { name: "T", capacity: 300_000, unitCost: 27, attractiveness: 0, userCost: 40 },
    ],
  };
}

/** The variations of Busan in Section 6. */
export interface BusanOptions {
  /** 1: fixed rent (the default). 2: plus a unit fee. 3: discounted above capacity. 4: penalised. */
  scheme?: 1 | 2 | 3 | 4;
  /** τ, the discount or penalty of schemes 3 and 4. Default 0.3. */
  tau?: number;
  /** Scales the unit fee, which is the fixed rent over capacity. Default 1. */
  feeFactor?: number;
  /** Scales the unit costs. Default 1. */
  costFactor?: number;
  /** Whether unit cost rises with utilization (Eq. 10). Default true. */
  craneCycle?: boolean;
  /** A, which the paper does not print. The default, 9,955,000, is fitted to Table 10's 639. */
  base?: number;
}

export const ASSUMED_BUSAN_BASE = 9_955_000;

const busanSchema = z.strictObject({
  scheme: z.literal([1, 2, 3, 4]).default(1),
  tau: z.number().min(0).max(1).default(0.3),
  feeFactor: z.number().min(0).default(1),
  costFactor: z.number().min(0).default(1),
  craneCycle: z.boolean().default(true),
  base: z.number().positive().default(ASSUMED_BUSAN_BASE),
});

export const TABLE_9 = [
  {
    name: "KBCT",
    capacity: 2_000_000,
    fixed: 30_600_000,
    userCost: 19,
    unitCost: 16.51,
    price: 41.7,
  },
  {
    name: "HBCT",
    capacity: 1_700_000,
    fixed: 25_700_000,
    userCost: 16,
    unitCost: 33.55,
    price: 48.7,
  },
  { name: "DPCT", capacity: 800_000, fixed: 16_600_000, userCost: 14, unitCost: 8.23, price: 37.8 },
  {
    name: "Gamman",
    capacity: 1_600_000,
    fixed: 23_400_000,
    userCost: 16,
    unitCost: 20.57,
    price: 35.7,
  },
  {
    name: "HJNC",
    capacity: 1_600_000,
    fixed: 22_800_000,
    userCost: 17,
    unitCost: 22.12,
    price: 39.5,
  },
  { name: "PNC", capacity: 2_800_000, fixed: 0, userCost: 16, unitCost: 29.71, price: 40.1 },
];

export function busan(options: BusanOptions = {}): Scenario {
  const { scheme, tau, feeFactor, costFactor, craneCycle, base } = parseOptions(
    busanSchema,
    options,
  );
  const rentOf = (fixed: number, capacity: number): Rent => {
    if (scheme === 1 || fixed === 0) return { fixed };
    const perTeu = feeFactor * fixed / capacity;
    if (scheme === 2) return { fixed, perTeu };
    return {
      fixed,
      perTeu,
      steps: [{ above: capacity, perTeu: perTeu * (scheme === 3 ? 1 - tau : 1 + tau) }],
    };
  };
  const port: Scenario = {
    version: 1,
    name: "Busan",
    currency: "USD",
    demand: { base, theta: 0.01, priceCoefficient: -0.046 },
    waitingCost: { kind: "polynomial", coefficients: [-17.209, 25.051, -7.2968, 0.6192] },
    priceBounds: [0, 200],
    terminals: TABLE_9.map(({ fixed, ...terminal }) => ({
      ...terminal,
      unitCost: costFactor * terminal.unitCost,
      attractiveness: 30.111,
      rent: rentOf(fixed, terminal.capacity),
    })),
  };
  // Eq. 23's realised throughput is not printed. We take the model's own, at Table 9's prices.
  const { volumes } = evaluate(port, TABLE_9.map(({ price }) => price));
  port.terminals.forEach((terminal, at) => terminal.volume = Math.round(volumes[at]));
  return craneCycle ? { ...port, craneCycle: { slope: 1.795, intercept: 0.7547 } } : port;
}
