import assert from "node:assert/strict";
import { duopoly, solve, solveGame, solveSync } from "../../mod.ts";

const unused = ({ warnings }: { warnings: { code: string; message: string }[] }) =>
  warnings.filter(({ code }) => code === "unusedOption").map(({ message }) =>
    message.split(" ")[2]
  );

Deno.test("an option that the method does not use gets a warning", async () => {
  const port = duopoly();
  const exact = await solve(port, { generations: 5, step: 1, seed: 3, bound: undefined });
  assert.deepEqual(unused(exact), ["generations", "step"]);
  assert.match(Deno.inspect(exact), /generations was not used[^]*"coevolution"/);
  const short = { method: "coevolution", generations: 5, candidates: 2 } as const;
  assert.deepEqual(unused(await solve(port, short)), []);
  assert.deepEqual(
    unused(await solve(port, { ...short, partners: "best", start: [90, 90] })),
    ["candidates", "start"],
  );
  assert.deepEqual(unused(await solve(port, { method: "enumeration", step: 5, bound: 1 })), [
    "bound",
  ]);
  assert.deepEqual(unused(solveSync(port, { start: [90, 90], tolerance: 1e-6 })), []);
});

Deno.test("a game's solution shows that warning too", async () => {
  const game = {
    players: [{ name: "A", bounds: [0, 10] }],
    payoff: ([a]: readonly number[]) => [a * (10 - a)],
  };
  assert.deepEqual((await solveGame(game)).warnings, []);
  assert.match(Deno.inspect(await solveGame(game, { sweeps: 3 })), /sweeps was not used/);
});
