// Section 5.1: the eight strategies on the duopoly (Table 4, Figure 3).
import { solveSettings } from "../game/methods.ts";
import { median } from "../core/numbers.ts";
import type { Status } from "../game/settle.ts";
import type { Task } from "../core/task.ts";
import { type Solution, solving } from "../port/solve/solve.ts";
import { type Claim, statementClaim, uncheckableClaim } from "./claim.ts";
import { duopoly } from "./ports.ts";

/** One run of one strategy. Distances are the larger of the two prices' from the equilibrium. */
export interface StrategyRun {
  /** The paper's name for it, such as `"ST+PF"`. */
  strategy: string;
  /** The run's seed. */
  seed: number;
  /** Generations run. */
  generations: number;
  /** Profiles evaluated by the coevolution. */
  evaluations: number;
  /** The whole procedure's time on this machine. */
  seconds: number;
  /** The distance of the populations' medians. */
  afterCoevolution: number;
  /** The distance of what the bidding handed on. */
  afterBidding: number;
  /** The distance at the end of the local search. */
  afterLocalSearch: number;
  /** The check's verdict. */
  status: Status;
}

/** Figure 3: the duopoly by the paper's two methods. */
export interface DuopolyExperiment {
  /** ST+PF with the paper's settings, with snapshots at generations 0, 500 and the last. */
  coevolution: Solution;
  /** Total enumeration. */
  enumeration: Solution;
}

const SCOPES = { SE: "entire", ST: "toroidal" } as const;
const RULES = { PB: "best", PF: "fitness", PM: "multiple", PA: "all" } as const;
export const PRINTED_SECONDS: Record<string, number> = {
  "SE+PB": 135.1,
  "SE+PF": 70.4,
  "SE+PM": 79.6,
  "SE+PA": 35.56,
  "ST+PB": 61.56,
  "ST+PF": 24.3,
  "ST+PM": 42,
  "ST+PA": 33.8,
};
/** Ten steps of the local search. */
const NEAR = 0.001;

export function* duopolyExperiment(): Task<DuopolyExperiment> {
  return {
    coevolution: yield* solving(
      duopoly(),
      solveSettings({ method: "coevolution", snapshots: [0, 500, 200_000] }),
    ),
    enumeration: yield* solving(duopoly(), solveSettings({ method: "enumeration" })),
  };
}

export function duopolyClaims({ coevolution, enumeration }: DuopolyExperiment): Claim[] {
  return coevolution.scenario.terminals.map(({ name }, at) => {
    const [ours, enumerated] = [coevolution.prices[at], enumeration.prices[at]];
    const claim = statementClaim({
      source: "Figure 3",
      label: `The duopoly's equilibrium by ST+PF, price of ${name}`,
      paper: "as by enumeration",
      test: `No figure is printed. Our total enumeration gives ${
        enumerated.toFixed(4)
      }, and the tolerance is ten steps of the local search.`,
    }, {
      value: {
        holds: Math.abs(ours - enumerated) <= NEAR && coevolution.status === "equilibrium",
        found: "",
      },
    });
    return { ...claim, unit: "USD per TEU", computed: ours, tolerance: NEAR };
  });
}

/** One of the eight strategies, in the paper's letters. */
interface Strategy {
  scope: keyof typeof SCOPES;
  rule: keyof typeof RULES;
}

export const STRATEGIES = Object.keys(SCOPES).flatMap((scope) =>
  Object.keys(RULES).map((rule) => ({ scope, rule }))
) as Strategy[];

export function* strategyRun(
  { scope, rule }: Strategy,
  generations: number,
  seed: number,
): Task<StrategyRun> {
  const { prices } = yield* solving(duopoly());
  const distance = (point: number[]): number =>
    Math.max(...point.map((price, at) => Math.abs(price - prices[at])));
  const started = performance.now();
  const settings = solveSettings({
    method: "coevolution",
    scope: SCOPES[scope],
    partners: RULES[rule],
    generations,
    seed,
  });
  const { status, stages: { coevolution, localSearch } } = yield* solving(duopoly(), settings);
  if (!coevolution || !localSearch) throw new Error("The procedure skipped a stage.");
  return {
    strategy: `${scope}+${rule}`,
    seed,
    generations: coevolution.generations,
    evaluations: coevolution.evaluations,
    seconds: (performance.now() - started) / 1000,
    afterCoevolution: distance(coevolution.medians),
    afterBidding: distance(localSearch.path[0]),
    afterLocalSearch: distance(localSearch.strategies),
    status,
  };
}

export function strategyClaims(runs: StrategyRun[]): Claim[] {
  const source = "Table 4";
  const work = (strategy: string): number =>
    median(runs.filter((run) => run.strategy === strategy).map((run) => run.evaluations));
  const reached =
    runs.filter((run) => run.status === "equilibrium" && run.afterLocalSearch <= NEAR).length;
  const cheaper = (label: string, pairs: string[][], ifDifferent?: string): Claim => {
    const ratios = pairs.map(([quick, slow]) => work(quick) / work(slow));
    const worst = Math.max(...ratios);
    return statementClaim({
      source,
      label,
      paper: "less time",
      test:
        "Evaluations stand in for seconds, which depend on the machine. Less means at least 10% fewer, well beyond the spread over seeds.",
      ifDifferent,
    }, {
      value: {
        holds: worst <= 0.9,
        found: `${worst.toFixed(worst < 10 ? 2 : 0)} times the work${
          pairs.length > 1 ? ", at most" : ""
        }`,
      },
    });
  };
  const scopes = Object.keys(SCOPES);
  const manyPartners =
    "PA evaluates each individual against the whole scope, and PF and PM against one and four partners. Section 5.1's text also expects PA to take longer. An early stop could explain the printed order, but none of our runs met the threshold ψ.";
  return [
    ...Object.entries(PRINTED_SECONDS).map(([strategy, paper]) =>
      uncheckableClaim({
        source,
        label: `Time of ${strategy}`,
        unit: "s",
        paper,
        cause:
          "Seconds belong to the authors' program and machine. Only their order can be tested.",
      })
    ),
    statementClaim(
      {
        source,
        label: "Every strategy reaches the equilibrium",
        paper: "all eight",
        test: `Within ${NEAR} of the exact prices after the local search, and passing the check.`,
      },
      { value: { holds: reached === runs.length, found: `${reached} of ${runs.length} runs` } },
    ),
    cheaper(
      "ST against SE, under each partner rule",
      Object.keys(RULES).map((rule) => [`ST+${rule}`, `SE+${rule}`]),
    ),
    cheaper("PF against PM, in each scope", scopes.map((scope) => [`${scope}+PF`, `${scope}+PM`])),
    cheaper("ST+PF against ST+PA", [["ST+PF", "ST+PA"]]),
    cheaper("SE+PA against SE+PF", [["SE+PA", "SE+PF"]], manyPartners),
    cheaper(
      "PA against PM, in each scope",
      scopes.map((scope) => [`${scope}+PA`, `${scope}+PM`]),
      manyPartners,
    ),
    cheaper(
      "PF against PB, in each scope",
      scopes.map((scope) => [`${scope}+PF`, `${scope}+PB`]),
      "Both take one partner, so they do the same work a generation. With mutation at 0.1, none of our runs met the threshold ψ, so neither stopped sooner.",
    ),
  ];
}
