// Answers from an independent solver. They are imported, so that reading them needs no permission.
import type { Scenario } from "../lib/port/scenario/scenario.ts";
import busanFixedCost from "./cases/busan-fixed-cost.json" with { type: "json" };
import busanScheme1 from "./cases/busan-scheme-1.json" with { type: "json" };
import busanScheme2 from "./cases/busan-scheme-2.json" with { type: "json" };
import busanScheme3 from "./cases/busan-scheme-3.json" with { type: "json" };
import duopolyRho05 from "./cases/duopoly-rho-0.5.json" with { type: "json" };
import duopoly from "./cases/duopoly.json" with { type: "json" };
import hardAtBound from "./cases/hard-at-bound.json" with { type: "json" };
import hardKink from "./cases/hard-kink.json" with { type: "json" };
import hardLocalTrap from "./cases/hard-local-trap.json" with { type: "json" };
import hardNoEquilibrium01 from "./cases/hard-no-equilibrium-0.1.json" with { type: "json" };
import hardTwoEquilibria from "./cases/hard-two-equilibria.json" with { type: "json" };
import karachiCaseA from "./cases/karachi-case-a.json" with { type: "json" };
import karachiCaseB from "./cases/karachi-case-b.json" with { type: "json" };
import karachiCaseC from "./cases/karachi-case-c.json" with { type: "json" };
import karachiCaseD from "./cases/karachi-case-d.json" with { type: "json" };
import karachi from "./cases/karachi.json" with { type: "json" };
import pyblp4 from "./cases/pyblp-4.json" with { type: "json" };
import pyblpNested5 from "./cases/pyblp-nested-5.json" with { type: "json" };
import region from "./cases/region.json" with { type: "json" };

type Figures = "prices" | "volumes" | "profits" | "profitsBeforeFixedRent";
type Totals = "portProfit" | "rentRevenue" | "shipperSurplus";

interface Case {
  scenario: Scenario;
  expected: Partial<Record<Figures, number[]> & Record<Totals, number>> & {
    status: string;
    warnings?: string[];
    equilibria?: number[][];
    elasticities?: number[][];
  };
  notEquilibrium?: { prices: number[]; bestResponses: number[]; gains: number[] };
}

export const cases = {
  busanFixedCost,
  busanScheme1,
  busanScheme2,
  busanScheme3,
  duopolyRho05,
  duopoly,
  hardAtBound,
  hardKink,
  hardLocalTrap,
  hardNoEquilibrium01,
  hardTwoEquilibria,
  karachiCaseA,
  karachiCaseB,
  karachiCaseC,
  karachiCaseD,
  karachi,
  pyblp4,
  pyblpNested5,
  region,
} as unknown as Record<string, Case>;
