import assert from "node:assert/strict";
import * as fc from "fast-check";
import { rankEnds, rankNine } from "../../../lib/game/coevolution/ranking.ts";
import { defineGame } from "../../../lib/game/definition.ts";
import { Population, toroidalNeighbourhoods } from "../../../lib/game/coevolution/population.ts";
import { createRandom, Draws } from "../../../lib/core/random.ts";
import { coevolve } from "../../../lib/port/solve/stages.ts";
import { assertClose } from "../../support.ts";

const definition = {
  players: ["A", "B"].map((name) => ({ name, bounds: [0, 1] })),
  payoff: (choices: number[]) => choices.map((choice) => -((choice - 0.3) ** 2)),
};

function population(own: number[], partner: number[], rho: number) {
  const game = defineGame(definition);
  Object.assign(game.players[0], { partners: rho ? [1] : [], rho });
  const made = new Population(game, 0, own.length);
  made.payoffs[0].set(own);
  made.payoffs[1].set(partner);
  made.focus(Int32Array.from(own.keys()), 0);
  return made;
}

Deno.test("neighbourhoods wrap around the torus", () => {
  assert.deepEqual([...toroidalNeighbourhoods(100)[0]], [99, 90, 91, 9, 0, 1, 19, 10, 11]);
});

Deno.test("the roulette draws in proportion to Eq. 15's fitness", () => {
  const random = new Draws(createRandom(1));
  for (const [rho, fitness] of [[0, [0, 0.25, 1, 0.5]], [0.5, [0.5, 0.25, 1.25, 0.5]]] as const) {
    const made = population([10, 20, 50, 30], [900, 100, 500, 100], rho);
    const shares = [0, 0, 0, 0];
    for (let draw = 0; draw < 40_000; draw++) shares[made.roulette(random, 0)] += 1 / 40_000;
    const total = fitness.reduce((sum: number, one) => sum + one, 0);
    assertClose(shares, fitness.map((one) => one / total), { absolute: 0.01 });
  }
});

Deno.test("both ways of ranking agree with a stable sort, ties included", async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(6), { minLength: 9, maxLength: 9 }), fc.nat(9), (values, count) => {
      const sorted = [...values.keys()].sort((first, second) => values[second] - values[first]);
      const [nine, ends] = [new Int32Array(9), new Int32Array(9)];
      rankNine(Float64Array.from(values), nine);
      rankEnds(Float64Array.from(values), ends, 9, count);
      assert.deepEqual([...nine], sorted);
      assert.deepEqual([...ends.slice(0, count), ...ends.slice(7)], [
        ...sorted.slice(0, count),
        ...sorted.slice(7),
      ]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("each individual of the neighbourhood mutates with the given probability", async () => {
  const { evaluations } = await coevolve(definition, {
    generations: 20_000,
    mutationProbability: 0.3,
  });
  assertClose((evaluations - 200) / 20_000, 2 + 7 * 0.3, { absolute: 0.03 });
});

Deno.test("without mutation, either measure of spread stops the run", async () => {
  for (const spreadOf of ["chromosomes", "fitness"] as const) {
    const { stoppedBy, generations } = await coevolve(definition, {
      mutationProbability: 0,
      spreadOf,
      scope: "entire",
    });
    assert.ok(stoppedBy === "spread" && generations < 200_000);
  }
});

Deno.test("draws made in blocks are the generator's own, in order", () => {
  const [random, draws] = [createRandom(3), new Draws(createRandom(3))];
  for (let turn = 0; turn < 1000; turn++) assert.equal(draws.next(), random());
});
