// A few draws that stand for many. They are spread evenly by a Kronecker sequence, and then weighted by
// raking, so that each choice of each player has exactly its own chance.
import { indices } from "../../core/numbers.ts";
import type { Model } from "../model.ts";
import { type Draw, drawAt, drawCount, drawsOf, type Strategies } from "./strategies.ts";

/** The steps of the sequence: the golden ratio, and then roots of primes. No two are commensurable. */
const STEPS = [(Math.sqrt(5) - 1) / 2, ...[2, 3, 7, 11, 13, 19, 23, 29, 31, 41, 43].map(Math.sqrt)];
const RAKINGS = 6;
/** A sample has at least this many points for each choice of any one player. */
const POINTS_PER_CHOICE = 4;

/** The players, those with the most choices first. */
function byChoices(choices: unknown[][]): number[] {
  return indices(choices.length).sort((one, other) => choices[other].length - choices[one].length);
}

/** Each player's pick at `count` points, where each choice comes up about as often as `frequencies` says. */
export function latticePicks(frequencies: number[][], count: number): number[][] {
  const order = byChoices(frequencies);
  const steps = frequencies.map((_, player) => {
    const rank = order.indexOf(player);
    return rank === 0 ? 1 / count : STEPS[rank - 1] ?? Math.log(rank);
  });
  return indices(count).map((point) =>
    frequencies.map((own, player) => {
      let pick = 0, left = (point + 0.5) * steps[player] % 1;
      while (pick < own.length - 1 && (left -= own[pick]) > 0) pick++;
      return pick;
    })
  );
}

/** Every draw, if there are no more than `most`, and else a sample of about that size. */
export function sampledDraws(model: Model, strategies: Strategies, most: number): Draw[] {
  if (drawCount(strategies) <= most) return drawsOf(model, strategies);
  const order = byChoices(strategies);
  // A choice is picked half by its chance and half evenly, so that none is left out.
  const frequencies = strategies.map((choices) =>
    choices.map(({ probability }) => (probability + 1 / choices.length) / 2)
  );
  const count = Math.max(most, POINTS_PER_CHOICE * strategies[order[0]].length);
  const distinct = new Map<string, Draw>();
  for (const picks of latticePicks(frequencies, count)) {
    const draw = drawAt(model, strategies, picks);
    picks.forEach((pick, player) => draw.probability /= frequencies[player][pick]);
    draw.probability += distinct.get(picks.join())?.probability ?? 0;
    distinct.set(picks.join(), draw);
  }
  const draws = [...distinct.values()];
  for (let turn = 0; turn < RAKINGS; turn++) {
    for (const player of order.toReversed()) {
      const choices = strategies[player];
      const totals = choices.map(() => 0);
      for (const { picks, probability } of draws) totals[picks[player]] += probability;
      for (const draw of draws) {
        draw.probability *= choices[draw.picks[player]].probability / totals[draw.picks[player]];
      }
    }
  }
  // An allocation is quickest from the last one if their prices are close.
  return draws.sort(({ picks: first }, { picks: second }) => {
    const player = order.find((at) => first[at] !== second[at])!;
    const isBackwards = player !== order[0] && first[order[0]] % 2 === 1;
    return (first[player] - second[player]) * (isBackwards ? -1 : 1);
  });
}
