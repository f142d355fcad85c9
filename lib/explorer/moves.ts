// What the user has changed: as a scenario, and as the fragment of an address.
import { withFields } from "../analysis/sensitivity/fields.ts";
import { withoutTerminal } from "../port/scenario/changes.ts";
import { withMerger } from "../port/scenario/merger.ts";
import { ownersOf } from "../port/scenario/owners.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { type Control, withRho } from "./controls.ts";

export interface Moves {
  /** By path, oldest first, so that a later move of the same number wins. */
  values: Map<string, number>;
  /** The terminal that each has been merged with. */
  merged: Map<string, string>;
  closed: Set<string>;
}

export function noMoves(): Moves {
  return { values: new Map(), merged: new Map(), closed: new Set() };
}

/** `set` has the sliders' numbers alone. `moved` has the mergers and closures too. */
export function scenariosAfter(
  today: Scenario,
  controls: Control[],
  { values, merged, closed }: Moves,
): { set: Scenario; moved: Scenario } {
  const start = withRho(today);
  const places = new Map(controls.map(({ path, places }) => [path, places]));
  const set = withFields(
    start,
    [...values.keys()].map((path) => places.get(path)!),
    [...values.values()],
  );
  let moved = { ...set };
  if (start !== today && set.coalitions?.[0].rho === 0) delete moved.coalitions;
  for (const [name, partner] of merged) {
    const owner = ownersOf(moved).find(({ terminals }) => terminals.includes(name))!;
    if (!owner.terminals.includes(partner)) moved = withMerger(moved, [name, partner]);
  }
  for (const name of closed) moved = withoutTerminal(moved, name);
  return { set, moved };
}

export function fragmentOf({ values, merged, closed }: Moves): URLSearchParams {
  return new URLSearchParams([
    ...[...values].map(([path, value]) => [path, String(value)]),
    ...[...merged].map(([name, partner]) => [`merge.${name}`, partner]),
    ...[...closed].map((name) => ["close", name]),
  ]);
}

/** `unread` lists the parts that mean nothing for this port. */
export function movesFrom(
  fragment: URLSearchParams,
  { terminals }: Scenario,
  controls: Control[],
): { moves: Moves; unread: string[] } {
  const [moves, unread] = [noMoves(), [] as string[]];
  const names = new Set(terminals.map(({ name }) => name));
  for (const [key, text] of fragment) {
    const merging = key.startsWith("merge.") ? key.slice("merge.".length) : "";
    if (key === "close" && names.has(text)) moves.closed.add(text);
    else if (names.has(merging) && names.has(text)) moves.merged.set(merging, text);
    else if (controls.some(({ path }) => path === key) && text.trim() && isFinite(Number(text))) {
      moves.values.set(key, Number(text));
    } else unread.push(`${key}=${text}`);
  }
  return { moves, unread };
}
