import assert from "node:assert/strict";
import { createRandom } from "../../lib/core/random.ts";
import { solvePolymatrix } from "../../lib/game/polymatrix.ts";
import { assertClose } from "../support.ts";

const evenly = (size: number) => Array.from({ length: size }, () => 1 / size);

Deno.test("matching pennies with uneven stakes has the chances of the textbook", () => {
  const payoffs = Float64Array.from(
    [[0, 0, 3, 0], [0, 0, 0, 1], [0, 1, 0, 0], [4, 0, 0, 0]].flat(),
  );
  const chances = solvePolymatrix(
    { sizes: [2, 2], base: [0, 0, 0, 0], payoffs },
    [2, 2].map(evenly),
  );
  assertClose(chances.flat(), [1 / 5, 4 / 5, 1 / 4, 3 / 4], { absolute: 1e-4 });
});

Deno.test("in random polymatrix games, no choice beats a player's mix", () => {
  const random = createRandom("polymatrix");
  for (let turn = 0; turn < 30; turn++) {
    const sizes = Array.from({ length: 2 + turn % 4 }, () => 1 + Math.floor(6 * random()));
    const owners = sizes.flatMap((size, player) => Array(size).fill(player));
    const rows = owners.map((own) => owners.map((other) => own === other ? 0 : random()));
    const base = owners.map(() => random() / 4);
    const payoffs = Float64Array.from(rows.flat());
    const chances = solvePolymatrix({ sizes, base, payoffs }, sizes.map(evenly)).flat();
    const values = rows.map((row, at) =>
      row.reduce((value, payoff, other) => value + payoff * chances[other], base[at])
    );
    owners.forEach((own, choice) => {
      const mean = values.reduce(
        (all, one, at) => all + (owners[at] === own ? chances[at] * one : 0),
        0,
      );
      assert.ok(values[choice] < mean + 1.1e-4, `game ${turn}`);
    });
  }
});
