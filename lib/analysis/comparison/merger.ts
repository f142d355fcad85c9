// What a competition authority asks of a merger: concentration, and the saving that would offset it.
import { groupBy } from "../../core/groups.ts";
import { sum } from "../../core/numbers.ts";
import { inWords, listed } from "../../core/words.ts";
import { verify } from "../../port/check/verify.ts";
import { Model } from "../../port/model.ts";
import { type Outcome, pricesOf } from "../../port/outcome.ts";
import { validatePrices } from "../../port/prices.ts";
import { groupsBy, ownersOf } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { impliedCosts, nonPlayingCosts, withUnitCostsOfOne } from "../calibration/implied_costs.ts";
import { mergersBetween, ownerOfEach } from "./ownership.ts";

/** The Herfindahl–Hirschman index of one market: owners' squared percentage shares of its volume. */
export interface Concentration {
  /** `null` for all terminals together. */
  port: string | null;
  /** Up to 10,000, which is one owner. */
  before: number;
  /** With the new owners and the volumes from before, as merger guidelines count it. */
  atOldVolumes: number;
  /** With the new owners, once prices and volumes have moved. */
  after: number;
}

/** The fall in one merging terminal's unit cost that is needed to keep all prices level. */
export interface CostSaving {
  /** Whose cost. */
  terminal: string;
  /** In money per TEU. */
  perTeu: number;
  /** As a share of its unit cost. `null` if that is not above 0. */
  share: number | null;
}

/** What a comparison adds where owners came together, as one operator or as a full coalition. */
export interface Merger {
  /** Of all terminals together, then of each port where there are several. */
  concentration: Concentration[];
  /** With all of these, the old prices pass the check under the new owners. `null` if none do. */
  costSavings: CostSaving[] | null;
  /** Both, in sentences. */
  message: string;
}

/** Returns a function that gives the index of one port, or of all. */
function concentrationIn(
  { scenario, volumes }: Outcome,
  owned: Scenario,
): (port: string | null) => number {
  const owners = ownerOfEach(ownersOf(owned));
  const all = scenario.terminals.map(({ name, port }, at) => ({ name, port, volume: volumes[at] }));
  const ports = groupBy(all, ({ port }) => port);
  return (port) => {
    const market = port === null ? all : ports.get(port) ?? [];
    const held = [...groupBy(market, ({ name }) => owners.get(name) ?? name).values()]
      .map((group) => sum(group.map(({ volume }) => volume)));
    const total = sum(held) || 1;
    return sum(held.map((volume) => (100 * volume / total) ** 2));
  };
}

/** The first scenario, with nothing of the second but who prices with whom. */
function underOwnersOf(before: Scenario, after: Scenario): Scenario {
  const later = ownerOfEach(ownersOf(after));
  const numbers = new Map([...new Set(later.values())].map((owner, at) => [owner, `${at}`]));
  const names = new Set(before.terminals.map(({ name }) => name));
  return {
    ...before,
    terminals: before.terminals.map((one) => (
      { ...one, operator: numbers.get(later.get(one.name)!) }
    )),
    coalitions: after.coalitions?.filter(({ rho = 1 }) => rho < 1)
      .map((one) => ({ ...one, members: one.members.filter((name) => names.has(name)) }))
      .filter(({ members }) => members.length > 1),
  };
}

/** Werden's compensating reductions: the gap between the costs that the same prices imply. */
function costSavingsOf(before: Outcome, merged: Scenario, names: Set<string>): CostSaving[] | null {
  if (merged.segments) return null;
  const [old, needed] = [before.scenario, merged].map((scenario) => {
    const model = new Model(withUnitCostsOfOne(scenario));
    model.allocateWithSlopes(validatePrices(model, pricesOf(before)));
    return impliedCosts(model, nonPlayingCosts(scenario)).costs;
  });
  const savings = merged.terminals.map(({ name }, at) =>
    names.has(name) ? old[at] - needed[at] : 0
  );
  if (!savings.every((saving) => Math.abs(saving) < 1e12)) return null;
  const terminals = merged.terminals.map((one, at) => (
    { ...one, unitCost: one.unitCost - savings[at] }
  ));
  if (!verify({ ...merged, terminals }, before.prices).isEquilibrium) return null;
  return merged.terminals.flatMap(({ name, unitCost, fixedPrice }, at) =>
    names.has(name) && fixedPrice === undefined
      ? { terminal: name, perTeu: savings[at], share: unitCost > 0 ? savings[at] / unitCost : null }
      : []
  );
}

function savingsText(savings: CostSaving[] | null, currency: string | undefined): string {
  if (!savings) {
    return "No cost saving was found that makes the old prices an equilibrium under the new owners.";
  }
  if (savings.every(({ perTeu }) => Math.abs(perTeu) < 1e-9)) {
    return "Prices stay level with no cost saving.";
  }
  const each = savings.map(({ terminal, perTeu, share }) =>
    `${inWords(perTeu, 3)} at ${terminal}${share === null ? "" : ` (${inWords(100 * share, 2)}%)`}`
  );
  const impossible = savings.some(({ perTeu, share }) => perTeu > 0 && (share ?? 1) >= 1);
  return `To keep prices level under the new owners, the cost of a TEU${
    currency ? ` in ${currency}` : ""
  } would have to fall by ${listed(each)}.` +
    (impossible ? " That is more than a whole cost, so no real saving would do." : "");
}

export function mergerBetween(before: Outcome, after: Outcome): Merger | undefined {
  const mergers = mergersBetween(before.scenario, after.scenario);
  if (mergers.length === 0) return undefined;
  const merged = underOwnersOf(before.scenario, after.scenario);
  const ports = [...groupsBy(before.scenario.terminals, "port").keys()];
  const indexes = {
    before: concentrationIn(before, before.scenario),
    atOldVolumes: concentrationIn(before, merged),
    after: concentrationIn(after, after.scenario),
  };
  const concentration = [null, ...ports.length > 1 ? ports : []].map((port) => ({
    port,
    before: indexes.before(port),
    atOldVolumes: indexes.atOldVolumes(port),
    after: indexes.after(port),
  }));
  const names = new Set(mergers.flatMap(({ terminals }) => terminals));
  const costSavings = costSavingsOf(before, merged, names);
  const whole = (index: number): string => inWords(Math.round(index));
  const sentences = concentration
    .filter((one) => one.port === null || Math.abs(one.atOldVolumes - one.before) > 0.5)
    .map((one) =>
      `Concentration (HHI)${
        one.port ? ` in ${one.port}` : ports.length > 1 ? " in the region" : ""
      } ` +
      `goes from ${whole(one.before)} to ${whole(one.atOldVolumes)} at the old volumes, and to ` +
      `${whole(one.after)} at the new.`
    );
  const message = [...sentences, savingsText(costSavings, after.scenario.currency)].join(" ");
  return { concentration, costSavings, message };
}
