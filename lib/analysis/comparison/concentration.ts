// The Herfindahl–Hirschman index, and the modified one that also counts stakes and partial ties.
import { groupBy } from "../../core/groups.ts";
import { indices, sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import type { Outcome } from "../../port/outcome.ts";
import { groupsBy, ownersOf, wholeCoalitions } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { ownerOfEach, relativeWeights } from "./ownership.ts";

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
  /**
   * The same three of the modified index, 10,000 × Σ_i Σ_j s_i s_j w_ij. There w_ij is the weight
   * that terminal i's player puts on j's profit, over its weight on i's.
   */
  modified: { before: number; atOldVolumes: number; after: number };
}

/** Returns a function that gives both indexes of one port, or of all. */
function indexesIn(
  owned: Scenario,
  volumes: number[],
): (port: string | null) => { plain: number; modified: number } {
  const [owners, weights] = [ownerOfEach(ownersOf(owned)), relativeWeights(owned)];
  const ports = groupsBy(owned.terminals, "port");
  const allies = new Map(
    wholeCoalitions(owned).filter(({ port, rho }) => port && rho === 1)
      .flatMap((alliance) => alliance.members.map((name) => [name, alliance])),
  );
  return (port) => {
    const market = port === null ? indices(volumes.length) : ports.get(port) ?? [];
    const total = sum(market.map((at) => volumes[at])) || 1;
    const shares = new Map(market.map((at) => [at, 100 * volumes[at] / total]));
    // A full alliance is one seller in its own port, but not in a wider market.
    const held = groupBy(market, (at) => {
      const { name } = owned.terminals[at];
      return (port !== null || ports.size < 2) && allies.get(name) || owners.get(name);
    });
    const weighted = (own: number): number =>
      sum([...weights[own]].map(([other, weight]) => weight * (shares.get(other) ?? 0)));
    return {
      plain: sum([...held.values()].map((group) => sum(group.map((at) => shares.get(at)!)) ** 2)),
      modified: sum(market.map((at) => shares.get(at)! * weighted(at))),
    };
  };
}

/** `merged` is the first scenario under the second's owners. */
export function concentrationOf(
  before: Outcome,
  merged: Scenario,
  after: Outcome,
): Concentration[] {
  const ports = [...groupsBy(before.scenario.terminals, "port").keys()];
  const stages = [
    indexesIn(before.scenario, before.volumes),
    indexesIn(merged, before.volumes),
    indexesIn(after.scenario, after.volumes),
  ];
  return [null, ...ports.length > 1 ? ports : []].map((port) => {
    const [first, second, third] = stages.map((indexesOf) => indexesOf(port));
    const of = (key: keyof typeof first): Concentration["modified"] => (
      { before: first[key], atOldVolumes: second[key], after: third[key] }
    );
    return { port, ...of("plain"), modified: of("modified") };
  });
}

/** Whether any stake or partial tie sets the modified index apart from the plain one. */
export function isModified({ modified, ...plain }: Concentration): boolean {
  // A result saved by an earlier release has no modified index.
  return (["before", "atOldVolumes", "after"] as const).some((key) =>
    Math.abs(modified?.[key] - plain[key]) > 0.5
  );
}

export function concentrationSentences(markets: Concentration[]): string[] {
  const whole = (index: number): string => inWords(Math.round(index));
  const path = ({ before, atOldVolumes, after }: Concentration["modified"]): string =>
    `goes from ${whole(before)} to ${whole(atOldVolumes)} at the old volumes, and to ` +
    `${whole(after)} at the new.`;
  return markets.filter((one) =>
    one.port === null ||
    [one, one.modified].some(({ before, atOldVolumes }) => Math.abs(atOldVolumes - before) > 0.5)
  ).map((one) => {
    const place = one.port ? ` in ${one.port}` : markets.length > 1 ? " in the region" : "";
    return `Concentration (HHI)${place} ${path(one)}` +
      (isModified(one) ? ` The modified HHI ${path(one.modified)}` : "");
  });
}
