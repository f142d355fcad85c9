// What a change does to each segment of cargo.
import { type Outcome, type Served, servedIn } from "../../port/outcome.ts";
import { sameDemand } from "../caveats.ts";
import { type Change, change } from "./totals.ts";

/** One segment, before and after. */
export interface SegmentChange {
  /** As the scenarios name it. */
  name: string;
  /** The terminals that serve it on either side. */
  terminals: { name: string; price: Change; volume: Change }[];
  /** Its volume at all terminals. */
  throughput: Change;
  /** Its shippers' surplus. It has a change only, and none when demand itself differs. */
  shipperSurplus: Change;
}

export function segmentChanges(before: Outcome, after: Outcome): SegmentChange[] {
  const sides = [before, after];
  const names = new Set(sides.flatMap(({ segments = [] }) => segments.map(({ name }) => name)));
  return [...names].map((name) => {
    const [from, to] = sides.map(({ segments }) => segments?.find((one) => one.name === name));
    const [old, recent] = sides.map((side) =>
      new Map(
        servedIn(side).filter(({ segment }) => segment === name)
          .map((one): [string, Served] => [side.scenario.terminals[one.terminal].name, one]),
      )
    );
    // Without segments, an outcome does not say how much of its cargo is of this kind.
    const [none, noneAfter] = sides.map(({ segments }) => segments ? 0 : null);
    const surplus = from && to && sameDemand(before, after)
      ? to.shipperSurplus - from.shipperSurplus
      : null;
    return {
      name,
      terminals: [...new Set([...old.keys(), ...recent.keys()])].map((one) => ({
        name: one,
        price: change(old.get(one)?.price ?? null, recent.get(one)?.price ?? null),
        volume: change(old.get(one)?.volume ?? none, recent.get(one)?.volume ?? noneAfter),
      })),
      throughput: change(from?.throughput ?? none, to?.throughput ?? noneAfter),
      shipperSurplus: { before: null, after: null, change: surplus },
    };
  });
}
