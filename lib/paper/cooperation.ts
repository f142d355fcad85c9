// Section 5.2: the duopoly at each level of cooperation (Figures 4 and 5).
import { sequentialBidding } from "../game/coevolution/bidding.ts";
import { evolve } from "../game/coevolution/evolution.ts";
import { solveSettings } from "../game/methods.ts";
import { indices, median, sum } from "../core/numbers.ts";
import type { Task } from "../core/task.ts";
import { inWords } from "../core/words.ts";
import { withCoalition } from "../port/scenario/changes.ts";
import { Model } from "../port/model.ts";
import { outcomeAt } from "../port/outcome.ts";
import { portGame } from "../port/solve/port_game.ts";
import { solving } from "../port/solve/solve.ts";
import { type Claim, millions, rises, statementClaim } from "./claim.ts";
import { duopoly } from "./ports.ts";

/** Prices and profits of the duopoly's two terminals. */
export interface PricesAndProfits {
  /** Of Q and P. */
  prices: number[];
  /** After all rent. */
  profits: number[];
}

/** The duopoly at one ρ. */
export interface CooperationLevel {
  /** The weight on the partner's profit. */
  rho: number;
  /** The checked equilibrium when each maximises its own profit plus ρ times the other's. */
  weighted: PricesAndProfits;
  /** Whether a price of that equilibrium sits on a bound. */
  atBound: boolean;
  /** For each seed, what coevolution under Eq. 15 and the bidding hand on, with no local search. */
  agreed: PricesAndProfits[];
  /** Both final populations of the first seed. */
  population: PricesAndProfits[];
}

export const RHOS: number[] = indices(11).map((tenths) => tenths / 10);

export function* cooperationLevel(rho: number, seeds: number[]): Task<CooperationLevel> {
  const model = new Model(withCoalition(duopoly(), ["Q", "P"], rho));
  const at = (point: number[]): PricesAndProfits => {
    const { prices, profits } = outcomeAt(model, Float64Array.from(point));
    return { prices, profits };
  };
  const { prices, warnings } = yield* solving(model.scenario);
  const level: CooperationLevel = {
    rho,
    weighted: at(prices),
    atBound: warnings.some(({ code }) => code === "atBound"),
    agreed: [],
    population: [],
  };
  for (const seed of seeds) {
    const { populations, medians } = yield* evolve(portGame(model), solveSettings({ seed }));
    level.agreed.push(at(sequentialBidding(populations).agreement?.strategies ?? medians));
    if (seed === seeds[0]) {
      level.population = populations.flat().map(({ strategies }) => at(strategies));
    }
  }
  return level;
}

export function cooperationClaims([competition, ...levels]: CooperationLevel[]): Claim[] {
  const rivalry = competition.weighted;
  const by = (reading: string, { holds, found }: { holds: boolean; found: string }) => (
    { holds, found: `${found}, by ${reading}` }
  );
  const claim = (
    subject: { source: string; label: string; paper: string },
    measure: (point: PricesAndProfits) => number,
    judge: (values: number[]) => { holds: boolean; found: string },
  ): Claim =>
    statementClaim(
      {
        ...subject,
        test:
          "At ρ = 0.1, 0.2, … 1. First on the median over seeds of what Eq. 15 and the bidding agree on, and failing that on the equilibrium of weighted profits.",
      },
      { value: by("Eq. 15", judge(levels.map(({ agreed }) => median(agreed.map(measure))))) },
      {
        value: by("weighted profits", judge(levels.map(({ weighted }) => measure(weighted)))),
        assumption:
          "It holds for the equilibrium in which each terminal maximises its own profit plus ρ times the other's, until the price bound of 200 stops the rise. What Eq. 15 and the bidding agree on is random, and does not rise at every step.",
      },
    );
  const rising = (unit: string) => (values: number[]): { holds: boolean; found: string } => ({
    holds: rises(values),
    found: `${inWords(values[0], 3)} to ${inWords(values[values.length - 1], 3)} ${unit}`,
  });
  const distance = (field: keyof PricesAndProfits) => (point: PricesAndProfits): number =>
    Math.hypot(...point[field].map((value, at) => value - rivalry[field][at]));
  return [
    claim(
      { source: "Figure 4", label: "Distance from the competitive prices", paper: "grows with ρ" },
      distance("prices"),
      rising("USD"),
    ),
    claim(
      { source: "Figure 4", label: "Distance from the competitive profits", paper: "grows with ρ" },
      (point) => millions(distance("profits")(point)),
      rising("million"),
    ),
    claim(
      { source: "Figure 4", label: "Each terminal's profit under cooperation", paper: "both gain" },
      ({ profits }) =>
        millions(Math.min(...profits.map((profit, at) => profit - rivalry.profits[at]))),
      (gains) => ({
        holds: Math.min(...gains) > 0,
        found: `least gain ${inWords(Math.min(...gains), 2)} million`,
      }),
    ),
    claim(
      { source: "Figure 5", label: "Total profit", paper: "rises with ρ" },
      ({ profits }) => millions(sum(profits)),
      rising("million"),
    ),
  ];
}
