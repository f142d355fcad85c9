// A few what-ifs that suit any port, to try with one click.
import { InputError } from "../core/errors.ts";
import { ownersOf } from "../port/scenario/owners.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { type Control, valueOf } from "./controls.ts";
import { type Moves, noMoves, scenariosAfter } from "./moves.ts";
import { readable } from "./numbers.ts";

export interface Example {
  label: string;
  moves: Moves;
}

/** Only those that give a valid port. */
export function examplesOf(today: Scenario, controls: Control[]): Example[] {
  const withSliders = new Set(controls.map(({ terminal }) => terminal));
  const names = today.terminals
    .filter(({ name, fixedPrice }) => withSliders.has(name) && fixedPrice === undefined)
    .sort((one, other) => other.capacity - one.capacity).map(({ name }) => name);
  const [largest, smallest] = [names[0], names.at(-1)!];
  const owner = ownersOf(today).find(({ terminals }) => terminals.includes(largest));
  const rival = names.find((name) => !owner?.terminals.includes(name));
  const example = (label: string, moves: Partial<Moves>): Example[] => [
    { label, moves: { ...noMoves(), ...moves } },
  ];
  const slid = (label: string, path: string, to: (value: number) => number): Example[] =>
    controls.filter((one) => one.path === path).flatMap((control) => {
      const value = Number(to(valueOf(today, control)!).toPrecision(12));
      return example(label, { values: new Map([[path, value]]) });
    });
  // Half of the least markup, 1 / |b|, so that the rise suits any currency.
  const rise = Number((-0.5 / today.demand.priceCoefficient).toPrecision(1));
  return [
    ...slid(
      `${largest} pays ${readable(rise)} more rent per TEU`,
      `terminals.${largest}.rent.perTeu`,
      (rent) => rent + rise,
    ),
    ...rival
      ? example(`${largest} and ${rival} merge`, { merged: new Map([[largest, rival]]) })
      : [],
    ...slid("Demand grows by 20%", "demand.base", (base) => 1.2 * base),
    ...names.length > 2 ? example(`${smallest} closes`, { closed: new Set([smallest]) }) : [],
  ].filter(({ moves }) => {
    try {
      return scenariosAfter(today, controls, moves);
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  });
}
