// Who sets each terminal's prices, and whose profits they count in doing so.
//
// An operator's income is its share of the profit of every terminal: what the shareholders leave it
// of its own, and its stakes in others. It maximises that income, plus ρ times the income of each
// partner in its coalition. At ρ = 1 the partners agree, and are one player. A coalition that is
// limited to one port does this for the prices in that port only. Its members set their prices
// elsewhere for their own income alone, which still counts their terminals in that port.
import { groupBy } from "../../core/groups.ts";
import { sum } from "../../core/numbers.ts";
import { wholeCoalitions } from "./owners.ts";
import type { ObservedPort, ObservedTerminal } from "./scenario.ts";

type Owned = Pick<ObservedPort, "terminals" | "coalitions">;

/** One player. Terminals are given by their places in the scenario. */
export interface Controller {
  /** The terminals whose prices it sets. */
  runs: number[];
  /** The terminals whose profits it counts, those that it runs first, and its weight on each. */
  counts: number[];
  shares: number[];
}

/** Someone who has a share of terminals' profits. */
export interface Holder extends Controller {
  name: string;
}

/**
 * Every operator, with each terminal that names none as its own, and then every shareholder who
 * operates nothing. A shareholder's name is an operator's, or else a terminal's, which stands for
 * whoever runs that terminal.
 */
export function holdersOf({ terminals }: Pick<Owned, "terminals">): Holder[] {
  const holders: Holder[] = [];
  const named = new Map<string, Holder>();
  const operatorOf = terminals.map((terminal, at) => {
    const { name, operator } = terminal;
    let holder = operator === undefined ? undefined : named.get(operator);
    if (holder) {
      holder.runs.push(at);
      addShare(holder, at, operatorsShare(terminal));
    } else {
      holder = {
        name: operator ?? name,
        runs: [at],
        counts: [at],
        shares: [operatorsShare(terminal)],
      };
      holders.push(holder);
      if (operator !== undefined) named.set(operator, holder);
    }
    return holder;
  });
  if (!terminals.some(({ shareholders }) => shareholders)) return holders;
  terminals.forEach(({ name }, at) => named.has(name) || named.set(name, operatorOf[at]));
  terminals.forEach(({ shareholders = {} }, at) => {
    for (const [name, share] of Object.entries(shareholders)) {
      if (!named.has(name)) {
        named.set(name, holders[holders.length] = { name, runs: [], counts: [], shares: [] });
      }
      addShare(named.get(name)!, at, share);
    }
  });
  return holders;
}

export function controllersOf(scenario: Owned): Controller[] {
  const operators = holdersOf(scenario).filter(({ runs }) => runs.length > 0);
  const coalitions = wholeCoalitions(scenario).filter(({ rho }) => rho > 0);
  if (coalitions.length === 0) return operators;
  const places = new Map(scenario.terminals.map(({ name }, at) => [name, at]));
  const operatorOf = new Map(operators.flatMap((one) => one.runs.map((at) => [at, one])));
  const allied = new Set<number>();
  const controllers = coalitions.flatMap(({ members, rho }) => {
    const runs = members.map((name) => places.get(name)!);
    const partners = groupBy(runs, (at) => operatorOf.get(at)!);
    if (partners.size < 2) return [];
    for (const at of runs) allied.add(at);
    if (rho === 1) return controller(runs, [...partners.keys()], () => 1);
    return [...partners].map(([own, its]) =>
      controller(its, [...partners.keys()], (partner) => partner === own ? 1 : rho)
    );
  });
  for (const operator of operators) {
    const runs = operator.runs.filter((at) => !allied.has(at));
    if (runs.length === operator.runs.length) controllers.push(operator);
    else if (runs.length > 0) controllers.push(controller(runs, [operator], () => 1));
  }
  return controllers;
}

function operatorsShare({ shareholders }: ObservedTerminal): number {
  return shareholders ? 1 - sum(Object.values(shareholders)) : 1;
}

function addShare({ counts, shares }: Controller, terminal: number, share: number): void {
  const at = counts.indexOf(terminal);
  if (at >= 0) shares[at] += share;
  else if (share > 0) {
    counts.push(terminal);
    shares.push(share);
  }
}

/** The player who runs some terminals, and maximises a weighted sum of some holders' incomes. */
function controller(
  runs: number[],
  holders: Holder[],
  weightOn: (holder: Holder) => number,
): Controller {
  const weights = new Map(runs.map((at) => [at, 0]));
  for (const holder of holders) {
    holder.counts.forEach((terminal, at) =>
      weights.set(terminal, (weights.get(terminal) ?? 0) + weightOn(holder) * holder.shares[at])
    );
  }
  return { runs, counts: [...weights.keys()], shares: [...weights.values()] };
}
