import assert from "node:assert/strict";
import { defineGame } from "../../lib/game/definition.ts";
import { Population, toroidalNeighbourhoods } from "../../lib/game/population.ts";
import { createRandom } from "../../lib/game/random.ts";
import { coevolve } from "../../lib/port/stages.ts";
import { assertClose } from "../support.ts";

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
  made.focus(Int32Array.from(own.keys()));
  return made;
}

Deno.test("neighbourhoods wrap around the torus", () => {
  assert.deepEqual([...toroidalNeighbourhoods(100)[0]], [99, 90, 91, 9, 0, 1, 19, 10, 11]);
});

Deno.test("the roulette draws in proportion to Eq. 15's fitness", () => {
  const random = createRandom(1);
  for (const [rho, fitness] of [[0, [0, 0.25, 1, 0.5]], [0.5, [0.5, 0.25, 1.25, 0.5]]] as const) {
    const made = population([10, 20, 50, 30], [900, 100, 500, 100], rho);
    const shares = [0, 0, 0, 0];
    for (let draw = 0; draw < 40_000; draw++) shares[made.roulette(random, 0)] += 1 / 40_000;
    const total = fitness.reduce((sum: number, one) => sum + one, 0);
    assertClose(shares, fitness.map((one) => one / total), { absolute: 0.01 });
  }
});

Deno.test("the shortlist holds the fittest, and the two least fit are replaced", () => {
  const made = population([5, 1, 9, 7, 3, 8, 2, 6, 4], [], 0);
  made.shortlist(4);
  made.findWorst();
  assert.deepEqual([[...made.fittest.slice(0, 4)], made.worst, made.secondWorst], [
    [2, 5, 3, 7],
    1,
    6,
  ]);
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
