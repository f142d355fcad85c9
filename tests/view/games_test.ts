// A user's own game through the public calls: displays, plots, stages and JSON.
import assert from "node:assert/strict";
import * as portgame from "../../mod.ts";
import { textOf } from "../../lib/view/display.ts";
import { assertClose } from "../support.ts";
import { slowTest } from "../slow.ts";

const { duopoly, findEquilibria, plotBestResponses, plotProfitCurves } = portgame;
const { solveGame, solveSync, tidy, verifyGame } = portgame;

const players = [{ name: "A", bounds: [0, 12] }, { name: "B", bounds: [0, 12] }];
const cournot = { players, payoff: ([a, b]: number[]) => [a * (12 - a - b), b * (12 - a - b)] };
const limited = {
  players,
  payoff: ([a, b]: number[]) => a + b > 10 ? [-Infinity, -Infinity] : cournot.payoff([a, b]),
};

Deno.test("every verdict shows its gains and tolerances", async () => {
  for (const result of [await solveGame(cournot), verifyGame(cournot, [3, 4])]) {
    assert.match(result.message, /gain.*tolerance of \d/);
    assert.match(textOf(result), /Gain +Tolerance/);
    assert.deepEqual(tidy(result).map(({ tolerance }) => tolerance), result.tolerances);
  }
  const found = await findEquilibria(cournot, { starts: 2 });
  assert.match(textOf(found), /1 equilibrium[^]*Gain +Tolerance/);
});

Deno.test("the plots take a game or its result", () => {
  assert.match(plotBestResponses(cournot).svg, /Equilibrium \(4, 4\)[^]*Strategy of A/);
  const check = verifyGame(cournot, [2, 6]);
  assert.match(plotBestResponses(check).svg, /Not an equilibrium \(2, 6\)/);
  assert.match(plotProfitCurves(check).svg, /A: at 2, peak 3<[^]*B: at 6, peak 5</);
  assert.doesNotMatch(plotProfitCurves(cournot, { players: ["B"], reach: 1 }).svg, /A: at/);
  assert.throws(() => plotProfitCurves(cournot, { terminals: ["B"] }), /use players/);
  assert.throws(() => plotProfitCurves(structuredClone(check)), /verifyGame/);
  assert.throws(() => plotBestResponses(cournot, { range: [20, 30] }), /outside the bounds/);
});

Deno.test("-Infinity goes through displays, plots and JSON", async () => {
  const check = verifyGame(limited, [11, 4]);
  const copy = JSON.parse(JSON.stringify(check));
  assert.match(textOf(check), /-Infinity/);
  assert.equal(textOf(copy), textOf(check));
  const solution = await solveGame(limited, {
    method: "coevolution",
    generations: 300,
    snapshots: [0],
  });
  assertClose(solution.strategies, [4, 4], { absolute: 1e-3 });
  const { populations } = solution.stages.coevolution!.snapshots[0];
  const bidding = portgame.sequentialBidding(JSON.parse(JSON.stringify(populations)));
  assert.deepEqual(bidding, portgame.sequentialBidding(populations));
  const figures = [
    plotProfitCurves(check),
    plotBestResponses(check),
    portgame.plotPopulations(solution),
    portgame.plotBidding(bidding),
  ];
  for (const { svg } of figures) assert.doesNotMatch(svg, /NaN|="[^"]*Infinity|∞/);
});

Deno.test("a call that cannot take a game says so in one line", async () => {
  const names = `solve verify evaluate elasticities validateScenario calibrate compare designFees
    feeFrontier coalitionValues withCoalition withRent withTerminal withoutTerminal withOffsetFee`;
  for (const name of names.split(/\s+/)) {
    const second = /^(verify|eva|ela|with[CR])/.test(name)
      ? ["A"]
      : name === "compare"
      ? cournot
      : {};
    await assert.rejects(
      async () => await Reflect.get(portgame, name)(cournot, second),
      { message: /^This call takes a port, not a game\.[^\n]*$/ },
      name,
    );
  }
  await assert.rejects(solveGame(duopoly() as never), /takes a game, not a port/);
});

slowTest("solveSync gives the exact method's solution, and serves inside a payoff", async () => {
  assert.deepEqual(solveSync(duopoly()), await portgame.solve(duopoly()));
  assert.throws(() => solveSync(duopoly(), { method: "coevolution" } as never), /not a known name/);
  const follower = (lead: number) =>
    solveSync({ players: [players[1]], payoff: ([own]) => [own * (12 - lead - own)] })
      .strategies[0];
  const leader = await solveGame({
    players: [players[0]],
    payoff: ([own]) => [own * (12 - own - follower(own))],
  });
  assert.equal(leader.status, "equilibrium");
  assertClose(leader.strategies, [6], { absolute: 1e-3 });
});

Deno.test("a payoff that returns a promise is pointed to solveSync", async () => {
  const failing = () => Promise.reject(new Error("late"));
  for (const payoff of [failing, () => [failing(), failing()]]) {
    await assert.rejects(solveGame({ players, payoff } as never), /promise.*solveSync/);
  }
});
