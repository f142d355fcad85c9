// The figures of one run, and how to name and read one of them.
import { InputError, quote, suggest } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import { type GroupTotals, incomesOf, type Outcome } from "../../port/outcome.ts";
import { holdersOf } from "../../port/scenario/control.ts";
import { groupsBy } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { holderChanges } from "../comparison/totals.ts";
import { servicesOf } from "../../port/scenario/segments.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";

/** The figures of one run. With a baseline, each is the change from it. */
export type RunFigures = Pick<
  Outcome,
  | "prices"
  | "volumes"
  | "profits"
  | "utilization"
  | "throughput"
  | "portProfit"
  | "rentRevenue"
  | "shipperSurplus"
  | "ports"
  | "operators"
  | "holders"
  | "segments"
>;

/** A figure of a terminal (the first four), or a total. Welfare is port profit plus shippers' surplus. */
export type RunMeasure =
  | "price"
  | "volume"
  | "profit"
  | "utilization"
  | "throughput"
  | "portProfit"
  | "rentRevenue"
  | "shipperSurplus"
  | "welfare";

/** A measure, and whose it is. With no name it is the total over all terminals. */
export interface Subject {
  /** Ports and operators have `profit`, `throughput`, `portProfit` and `rentRevenue`. */
  measure: RunMeasure;
  /** A terminal's name. */
  terminal?: string | null;
  /** A port's name. */
  port?: string;
  /** An operator's name. */
  operator?: string;
  /** An operator's or a shareholder's name. Its `profit` is its income from all terminals. */
  holder?: string;
  /** A segment's name. It has `throughput` and `shipperSurplus`, and at a terminal `price` and `volume`. */
  segment?: string;
}

const LISTS = {
  price: "prices",
  volume: "volumes",
  profit: "profits",
  utilization: "utilization",
} as const;
export const OF_TERMINALS = Object.keys(LISTS) as RunMeasure[];
export const OF_GROUPS: RunMeasure[] = ["throughput", "profit", "portProfit", "rentRevenue"];
export const OF_ALL: RunMeasure[] = [
  "throughput",
  "portProfit",
  "rentRevenue",
  "shipperSurplus",
  "welfare",
];
export const RUN_MEASURES: RunMeasure[] = [...OF_TERMINALS, ...OF_ALL];

const MEASURES_OF: Record<Owner, RunMeasure[]> = {
  terminal: OF_TERMINALS,
  port: OF_GROUPS,
  operator: OF_GROUPS,
  holder: ["profit"],
};

/** Below this share of a figure, a change is the solver's rounding, and must not count as a gain. */
const ROUNDING = 1e-11;

function change(after: number, before: number = 0): number {
  return Math.abs(after - before) <= ROUNDING * Math.abs(before) ? 0 : after - before;
}

/**
 * Both sides are grouped as the scenario is, so a merged firm is set against the sum of its parts. A
 * terminal that closes stays in the group that it had.
 */
function groupTotals(key: "port" | "operator", after: Outcome, before?: Outcome): GroupTotals[] {
  const latest = new Map(after.scenario.terminals.map((terminal) => [terminal.name, terminal]));
  const earlier = groupsBy(
    before?.scenario.terminals.map((one) => latest.get(one.name) ?? one) ?? [],
    key,
  );
  return [...groupsBy(after.scenario.terminals, key)].map(([name, places]) => {
    const placesIn = (outcome: Outcome): number[] =>
      outcome === after ? places : earlier.get(name) ?? [];
    const total = (figure: (outcome: Outcome, at: number) => number): number =>
      change(
        sum(places.map((at) => figure(after, at))),
        before && sum(placesIn(before).map((at) => figure(before, at))),
      );
    const operating = (outcome: Outcome): number => {
      const { scenario: { terminals }, profits, rents } = outcome;
      const members = new Set(placesIn(outcome).map((at) => terminals[at].name));
      return sum(placesIn(outcome).map((at) => profits[at] + rents[at])) -
        sum(rents.filter((_, at) => members.has(terminals[at].rent?.paidTo ?? "")));
    };
    return {
      name,
      throughput: total(({ volumes }, at) => volumes[at]),
      rentRevenue: total(({ rents }, at) => rents[at]),
      portProfit: change(operating(after), before && operating(before)),
      profit: total(({ profits }, at) => profits[at]),
    };
  });
}

export function figuresOf(after: Outcome, before?: Outcome): RunFigures {
  const places = new Map(before?.scenario.terminals.map(({ name }, at) => [name, at]));
  /** Each terminal's place in the baseline, or −1 if it opens. */
  const from = after.scenario.terminals.map(({ name }) => places.get(name) ?? -1);
  const list = (key: (typeof LISTS)[keyof typeof LISTS]): number[] =>
    after[key].map((value, at) => change(value, before?.[key][from[at]]));
  return {
    prices: list("prices"),
    volumes: list("volumes"),
    profits: list("profits"),
    utilization: list("utilization"),
    throughput: change(after.throughput, before?.throughput),
    portProfit: change(after.portProfit, before?.portProfit),
    rentRevenue: change(after.rentRevenue, before?.rentRevenue),
    shipperSurplus: change(after.shipperSurplus, before?.shipperSurplus),
    ...after.segments && {
      segments: after.segments.map(
        ({ name, prices, volumes, throughput, shipperSurplus }, place) => {
          const old = before?.segments?.[place];
          return {
            name,
            // A price that only one side has does not change, but a volume does, from or to 0.
            prices: prices.map((price, at) =>
              price === null || (old && (old.prices[from[at]] ?? null) === null)
                ? null
                : change(price, old?.prices[from[at]] ?? 0)
            ),
            volumes: volumes.map((volume, at) =>
              (volume ?? old?.volumes[from[at]] ?? null) === null
                ? null
                : change(volume ?? 0, old?.volumes[from[at]] ?? 0)
            ),
            throughput: change(throughput, old?.throughput),
            shipperSurplus: change(shipperSurplus, old?.shipperSurplus),
          };
        },
      ),
    },
    ...after.ports && { ports: groupTotals("port", after, before) },
    ...after.operators && { operators: groupTotals("operator", after, before) },
    ...(after.holders || before?.holders) && {
      holders: !before ? after.holders : holderChanges(before, after).map(({ name, income }) => (
        { name, income: change(income.after!, income.before!) }
      )),
    },
  };
}

export type Owner = "terminal" | "port" | "operator" | "holder";

export function namesOf({ terminals }: Scenario, owner: Owner): string[] {
  if (owner === "holder") return holdersOf({ terminals }).map(({ name }) => name);
  return owner === "terminal"
    ? terminals.map(({ name }) => name)
    : [...groupsBy(terminals, owner).keys()];
}

/** A measure for each segment of each of the first `most` terminals. Empty without segments. */
export function serviceSubjects(
  scenario: Scenario,
  measure: RunMeasure,
  most = Infinity,
): Subject[] {
  return servicesOf(scenario).flatMap(({ terminal, segment }) =>
    segment === undefined || terminal >= most
      ? []
      : { measure, terminal: scenario.terminals[terminal].name, segment }
  );
}

export function segmentSubjects({ segments = [] }: Scenario, measure: RunMeasure): Subject[] {
  return segments.map(({ name }) => ({ measure, segment: name }));
}

function segmentReader(scenario: Scenario, subject: Subject): (figures: RunFigures) => number {
  const { measure, terminal, segment, port, operator, holder } = subject;
  const names = scenario.segments?.map(({ name }) => name) ?? [];
  const place = names.indexOf(segment!);
  if (place < 0) {
    const hint = names.length > 0 ? suggest(segment!, names) : "The scenario has none.";
    throw new InputError(`There is no segment ${quote(segment)}. ${hint}`);
  }
  const allowed = terminal ? ["price", "volume"] : ["throughput", "shipperSurplus"];
  if (!allowed.includes(measure) || (port ?? operator ?? holder) !== undefined) {
    throw new InputError(
      'A segment has only "throughput" and "shipperSurplus", and at one terminal "price" and ' +
        '"volume". Profits and rents are not split, since segments share the berths.',
    );
  }
  if (!terminal) return ({ segments }) => segments![place][measure as "throughput"];
  const at = terminalIndex(scenario, terminal);
  return ({ segments }) => segments![place][LISTS[measure as "price"]][at] ?? NaN;
}

/** Gives a maker of readers for a scenario's runs. It refuses a subject that they do not have. */
export function readersOf(
  scenario: Scenario,
): (subject: Subject) => (figures: RunFigures) => number {
  const owners = (["terminal", "port", "operator", "holder"] as const).map((owner) => (
    { owner, places: new Map(namesOf(scenario, owner).map((name, at) => [name, at])) }
  ));
  return (subject) => {
    if (subject.segment !== undefined) return segmentReader(scenario, subject);
    const { measure } = subject;
    const named = owners.filter(({ owner }) => typeof subject[owner] === "string");
    if (named.length > 1) {
      throw new InputError("Name one terminal, port, operator or holder, not several.");
    }
    const [{ owner, places } = { owner: undefined, places: undefined }] = named;
    const allowed = owner ? MEASURES_OF[owner] : OF_ALL;
    if (!allowed.includes(measure)) {
      throw new InputError(
        `${quote(measure)} is no measure of ${owner ? `one ${owner}` : "all together"}. ` +
          `${owner ? "Use" : "Say whose it is, or use"} one of ${allowed.map(quote).join(", ")}.`,
      );
    }
    if (!owner) {
      return measure === "welfare"
        ? (figures) => figures.portProfit + figures.shipperSurplus
        : (figures) => figures[measure as "throughput"];
    }
    const name = subject[owner]!;
    const at = places.get(name);
    if (at === undefined) {
      const hint = places.size > 0 ? suggest(name, [...places.keys()]) : "The terminals name none.";
      throw new InputError(`There is no ${owner} ${quote(name)}. ${hint}`);
    }
    if (owner === "holder") {
      // Without a stake, a run lists no holders. With one that is swept, it may list more.
      return ({ profits, holders = incomesOf(scenario, profits) }) =>
        (holders[at]?.name === name ? holders[at] : holders.find((one) => one.name === name))
          ?.income ?? 0;
    }
    // Runs saved by an earlier version have no utilization.
    return owner === "terminal"
      ? (figures) => figures[LISTS[measure as "price"]]?.[at] ?? NaN
      : (figures) => figures[`${owner}s`]![at][measure as "profit"];
  };
}
