import assert from "node:assert/strict";
import { InputError } from "../../../lib/core/errors.ts";
import { busan, karachi } from "../../../lib/paper/ports.ts";
import {
  withCoalition,
  withMinimumThroughput,
  withNewTerminal,
  withoutTerminal,
  withRent,
  withTerminal,
} from "../../../lib/port/scenario/changes.ts";
import { evaluate } from "../../../lib/port/outcome.ts";
import { solve } from "../../../lib/port/solve/solve.ts";
import { validateScenario } from "../../../lib/port/scenario/validate.ts";
import { largePort } from "../../large_port.ts";
import { assertClose } from "../../support.ts";

/** Karachi with values put at dotted paths. */
function broken(changes: Record<string, unknown>) {
  const scenario = JSON.parse(JSON.stringify(karachi()));
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    keys.slice(0, -1).reduce((part, key) => part[key], scenario)[keys.at(-1)!] = value;
  }
  return scenario;
}

const faults: [string, unknown, RegExp][] = [
  ["demand.priceCoefficient", 0, /demand\.priceCoefficient is 0, but must be a number below 0/],
  ["demand.theta", 1, /demand\.theta is 1, but must be from 0 to below 1/],
  ["demand.base", undefined, /demand\.base is missing/],
  [
    "terminals.1.capacity",
    0,
    /terminals\[1\]\.capacity \(terminal "K"\) is 0, but must be a number above 0/,
  ],
  ["terminals.0.rent.revenueShare", 5, /revenueShare \(terminal "Q"\) is 5.*5% is 0\.05/],
  ["priceBounds", [200, 0], /priceBounds is \[200, 0\].*low below high/],
  ["terminals.2.name", "K", /terminals\[2\]\.name is "K", a duplicate/],
  [
    "coalitions",
    [{ members: ["K", "t"] }],
    /members\[1\] is "t", but no terminal.*Did you mean "T"/,
  ],
  [
    "coalitions",
    [{ members: ["K", "P"] }, { members: ["Q", "K"] }],
    /coalitions\[1\]\.members\[1\] is "K", which is used twice/,
  ],
  ["terminals.1.rent.paidTo", "Trust", /paidTo \(terminal "K"\) is "Trust", but no terminal/],
  [
    "terminals.1.rent.steps",
    [{ above: 9, perTeu: 1 }, { above: 5, perTeu: 2 }],
    /steps\[1\]\.above.* is 5.*increasing order/,
  ],
  ["craneCycle", { slope: 1, intercept: 1 }, /volume \(terminal "Q"\) is missing, but craneCycle/],
  ["terminals.3.unitCost", NaN, /unitCost \(terminal "T"\) is NaN, but must be a finite number/],
  ["terminals.3.capcity", 1, /capcity.*Did you mean "capacity"/],
  [
    "waitingCost.kind",
    "cubic",
    /waitingCost\.kind is "cubic", but must be "power" or "polynomial"/,
  ],
  ["version", 2, /version is 2/],
];

for (const [path, value, message] of faults) {
  Deno.test(`a bad ${path} is named: ${message.source.slice(-30)}`, () => {
    assert.throws(() => validateScenario(broken({ [path]: value })), {
      name: "InputError",
      message,
    });
  });
}

Deno.test("every problem is listed at once", () => {
  const scenario = broken({
    "demand.theta": -1,
    "terminals.0.capacity": "big",
    "terminals.2.name": "K",
    colour: 1,
    shade: 2,
  });
  assert.throws(
    () => validateScenario(scenario),
    (error) => error instanceof InputError && error.problems.length === 5,
  );
});

Deno.test("bad prices, options and sizes are named", async () => {
  assert.throws(() => evaluate(karachi(), [1, 2]), /prices is \[1, 2\], but must be a list of 4/);
  assert.throws(() => evaluate(karachi(), [1, 2, NaN, 4]), /prices\[2\] is NaN/);
  assert.throws(() => validateScenario(null), /is null, but must be an object/);
  assert.throws(() => validateScenario(largePort(5001)), /limit is 5000/);
  await assert.rejects(
    solve(karachi(), JSON.parse('{ "methd": "exact" }')),
    /Did you mean "method"/,
  );
  await assert.rejects(solve(karachi(), JSON.parse('{ "method": "coevolve" }')), /"coevolution"/);
  await assert.rejects(solve(karachi(), { start: [1, 2, 3, 400] }), /start\[3\] is 400/);
});

Deno.test("changes give a new scenario and leave the old one alone", async () => {
  const original = karachi();
  assert.deepEqual(withRent(original, "K", { perTeu: 9 }).terminals[1].rent, {
    fixed: 1_616_000,
    perTeu: 9,
    paidTo: "T",
  });
  const pair = withCoalition(withCoalition(original, ["K", "P"]), ["K", "T"], 0.5);
  assert.deepEqual(pair.coalitions, [{ members: ["K", "T"], rho: 0.5 }]);
  const closed = withoutTerminal(pair, "T");
  assert.deepEqual([closed.terminals.length, closed.coalitions, closed.terminals[1].rent?.paidTo], [
    3,
    undefined,
    undefined,
  ]);
  assert.equal(
    withNewTerminal(original, { name: "New", capacity: 1e5, unitCost: 50 }).terminals[4].name,
    "New",
  );
  assert.throws(() => withRent(original, "k", {}), /Did you mean "K"/);
  (await solve(original)).scenario.terminals[0].rent!.fixed = 0;
  assert.deepEqual(original, karachi());
});

Deno.test("under a crane cycle, more capacity keeps the cost of a gang's minute", () => {
  const { terminals: [before] } = busan();
  const { terminals: [after] } = withTerminal(busan(), "KBCT", { capacity: 3e6 });
  const perMinute = ({ unitCost, volume, capacity }: typeof before) =>
    unitCost / (1.795 * volume! / capacity + 0.7547);
  assertClose(perMinute(after), perMinute(before), { relative: 1e-14 });
});

Deno.test("a minimum throughput charges for the greater of the guarantee and the volume", () => {
  const stepped = withRent(karachi(), "K", {
    steps: [{ above: 300_000, perTeu: 4 }, { above: 600_000, perTeu: 9 }],
  });
  const guaranteed = withMinimumThroughput(stepped, "K", 500_000);
  const due = (volume: number) =>
    1_616_000 + 6.03 * 300_000 + 4 * (Math.min(volume, 600_000) - 300_000) +
    9 * Math.max(0, volume - 600_000);
  for (const price of [60, 88, 130]) {
    const { volumes, rents } = evaluate(guaranteed, [85, price, 94, 60]);
    assertClose(rents[1], due(Math.max(volumes[1], 500_000)), { relative: 1e-12 });
  }
  assert.throws(() => withMinimumThroughput(karachi(), "Q", 1e5), /no rent per TEU/);
});
