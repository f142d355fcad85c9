import assert from "node:assert/strict";
import * as fc from "fast-check";
import { coalitionValues } from "../../lib/analysis/coalitions.ts";
import { leastCore, membersOf, shapleyShares } from "../../lib/analysis/cooperative.ts";
import { indices, sum } from "../../lib/core/numbers.ts";
import { karachi } from "../../lib/paper/ports.ts";
import { solve, withCoalition } from "../../mod.ts";
import reference from "../cases/shapley-karachi.json" with { type: "json" };
import { cases } from "../reference_cases.ts";
import { largePort } from "../large_port.ts";
import { assertClose, between } from "../support.ts";

Deno.test("Karachi's worths and Shapley shares match the reference", async () => {
  const values = await coalitionValues(karachi(), reference.members);
  assert.deepEqual(
    values.coalitions.map(({ members }) => members.join("+")),
    Object.keys(reference.expected.worth),
  );
  assertClose(
    values.coalitions.map(({ worth }) => worth),
    Object.values(reference.expected.worth),
    { absolute: 1 },
  );
  assertClose(values.shapley, reference.expected.shapley, { absolute: 1 });
  assert.deepEqual([values.shapleyInCore, values.coreIsEmpty], [true, false]);

  const [alone, withoutK, all] = [cases.karachi, cases.karachiCaseC, cases.karachiCaseD].map((
    { expected },
  ) => expected);
  assertClose(values.leavers[0].outside, withoutK.profits![1], { absolute: 1 });
  assertClose(values.outsiders[0].change, all.profits![0] - alone.profits![0], { absolute: 1 });
  assertClose(values.coalitions[6].shipperChange, all.shipperSurplus! - alone.shipperSurplus!, {
    absolute: 20,
  });
});

Deno.test("a member of a wide coalition would rather ride free", async () => {
  const { leavers, shapleyInCore, stable } = await coalitionValues(largePort(10), [
    "T0",
    "T1",
    "T2",
    "T3",
    "T4",
    "T5",
    "T6",
  ]);
  assert.ok(shapleyInCore && !stable && leavers.some(({ wouldLeave }) => wouldLeave));
});

Deno.test("textbook games: the majority game has no core, and the glove game one point", () => {
  assertClose(leastCore([0, 0, 0, 1, 0, 1, 1, 1], 3).excess, 1 / 3, { absolute: 1e-9 });
  const gloves = [0, 0, 0, 1, 0, 1, 0, 1];
  assertClose(shapleyShares(gloves, 3), [2 / 3, 1 / 6, 1 / 6], { absolute: 1e-12 });
  assertClose(leastCore(gloves, 3).shares, [1, 0, 0], { absolute: 1e-9 });
});

Deno.test("for three players the least core has its closed form", async () => {
  await fc.assert(
    fc.property(fc.array(between(-1e6, 1e6), { minLength: 7, maxLength: 7 }), (given) => {
      const worths = [0, ...given];
      const [first, second, firstTwo, third, outer, lastTwo, all] = given;
      const expected = Math.max(
        (first + second + third - all) / 3,
        (firstTwo + outer + lastTwo - 2 * all) / 3,
        ...[first + lastTwo, second + outer, third + firstTwo].map((split) => (split - all) / 2),
      );
      assertClose(leastCore(worths, 3).excess, expected, { absolute: 1e-3 });
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a convex game of twelve has a core that holds the Shapley shares", () => {
  const weights = indices(12).map((at) => at + 1);
  const worths = indices(4096).map((mask) => sum(membersOf(mask, weights)) ** 2);
  assertClose(shapleyShares(worths, 12), weights.map((weight) => weight * 78), { relative: 1e-12 });
  const { shares, excess } = leastCore(worths, 12);
  assertClose([sum(shares), excess], [78 ** 2, -77], { absolute: 1e-6 });
});

Deno.test("bad members are named", async () => {
  await assert.rejects(coalitionValues(karachi(), ["K", "K"]), /"K" twice/);
  await assert.rejects(coalitionValues(karachi(), ["K", "p"]), /Did you mean "P"/);
  await assert.rejects(
    coalitionValues(largePort(13), indices(13).map((at) => `T${at}`)),
    /1 to 12 names/,
  );
});

Deno.test("the values carry their equilibria's worst warnings, and what was assumed", async () => {
  const port = karachi();
  const terminals = port.terminals.map((one, at) => ({ ...one, port: at < 2 ? "West" : "East" }));
  const { warnings } = await coalitionValues({ ...port, terminals }, ["K", "P"]);
  const of = (code: string) => warnings.filter((warning) => warning.code === code);
  assert.match(of("substitutionAssumed")[0].message, /^There are 2 ports/);
  assert.equal(of("overCapacity").length, 1);
  const wider = await solve(withCoalition(port, ["K", "P", "T"]));
  assert.ok(of("overCapacity")[0].severity! >= Math.max(...wider.utilization) - 1e-6);
});
