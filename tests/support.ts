import assert from "node:assert/strict";
import * as fc from "fast-check";
import type { Scenario } from "../lib/port/scenario/scenario.ts";

/** Asserts that numbers, or lists of them, differ by at most `absolute` plus `relative` of the expected. */
export function assertClose(
  actual: number | ArrayLike<number>,
  expected: number | ArrayLike<number>,
  { absolute = 0, relative = 0 },
  label = "",
) {
  const [ours, theirs] = [actual, expected].map((value) =>
    typeof value === "number" ? [value] : Array.from(value)
  );
  assert.equal(ours.length, theirs.length, label);
  ours.forEach((value, at) =>
    assert.ok(
      Math.abs(value - theirs[at]) <= absolute + relative * Math.abs(theirs[at]),
      `${label} [${at}]: ${value} is not close to ${theirs[at]}`,
    )
  );
}

export const codesOf = (result: { warnings: { code: string }[] }) =>
  result.warnings.map(({ code }) => code);

/** Evenly spread numbers. fast-check's own doubles crowd around zero. */
export const between = (low: number, high: number) =>
  fc.noBias(fc.integer({ min: 0, max: 100_000 })).map((step) =>
    low + (high - low) * step / 100_000
  );

const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });

const waitingCost = fc.oneof(
  fc.constant(undefined),
  fc.record({
    kind: fc.constant("power" as const),
    scale: between(0.1, 4),
    atUtilization: between(0.6, 1),
    exponent: fc.oneof(fc.constantFrom(1, 2, 4), between(0.5, 5)),
  }),
  fc.record({
    kind: fc.constant("polynomial" as const),
    coefficients: fc.tuple(between(-5, 5), between(0, 8), between(0, 3)),
  }),
  fc.constant({ kind: "polynomial" as const, coefficients: [-17.209, 25.051, -7.2968, 0.6192] }),
);

const terminal = fc.record({
  capacity: between(2e5, 1.5e6),
  unitCost: between(15, 70),
  attractiveness: between(-1, 1),
  userCost: between(0, 20),
  fixed: maybe(between(0, 2e6)),
  perTeu: maybe(between(0, 20)),
  revenueShare: maybe(between(0, 0.3)),
  steps: fc.array(fc.record({ load: between(0.2, 0.8), perTeu: between(0, 25) }), { maxLength: 2 }),
  guarantee: fc.record({
    load: between(0.3, 1.1),
    perTeu: maybe(between(0, 25)),
    followsSteps: fc.boolean(),
  }),
  guaranteed: fc.integer({ min: 0, max: 3 }),
  fixedCost: maybe(between(0, 3e6)),
  paysTerminal: fc.integer({ min: 0, max: 35 }),
  regulated: fc.integer({ min: 0, max: 9 }),
  group: fc.integer({ min: 0, max: 4 }),
});

/**
 * Ports with every kind of rent, waiting cost and coalition. Without `steps` there are no
 * guarantees either, so profits are smooth.
 */
export function ports({ most = 12, steps = true, coalitions = true } = {}): fc.Arbitrary<Scenario> {
  return fc.record({
    terminals: fc.noBias(
      fc.array(fc.noBias(terminal), { minLength: 1, maxLength: most, size: "max" }),
    ),
    load: between(0.4, 1.3),
    theta: fc.oneof(fc.constant(0), between(0.005, 0.1), between(0.1, 0.6)),
    priceCoefficient: between(-0.06, -0.03),
    waitingCost,
    craneCycle: maybe(fc.record({ slope: between(0, 2), intercept: between(0.5, 1) })),
    priceBounds: maybe(fc.tuple(between(0, 60), between(120, 400))),
    rhos: fc.tuple(
      fc.oneof(fc.constant(1), between(0, 1)),
      fc.oneof(fc.constant(1), between(0, 1)),
    ),
  }).map(({ terminals, load, theta, priceCoefficient, rhos, ...market }) => {
    const capacity = terminals.reduce((total, one) => total + one.capacity, 0);
    const groups = rhos.map((rho, group) => ({
      rho,
      members: terminals.flatMap((one, at) => one.group === group ? [`T${at}`] : []),
    }));
    return JSON.parse(JSON.stringify({
      ...market,
      demand: { base: load * capacity * Math.exp(3 * theta), theta, priceCoefficient },
      terminals: terminals.map((one, at) => {
        let above = 0;
        return {
          name: `T${at}`,
          capacity: one.capacity,
          unitCost: one.unitCost,
          fixedCost: one.fixedCost,
          attractiveness: one.attractiveness,
          userCost: one.userCost,
          volume: 0.8 * one.capacity,
          fixedPrice: one.regulated === 9 ? one.unitCost + 40 : undefined,
          rent: {
            fixed: one.fixed,
            perTeu: one.perTeu,
            revenueShare: one.revenueShare,
            steps: steps
              ? one.steps.map((step) => ({
                above: above += step.load * one.capacity,
                perTeu: step.perTeu,
              }))
              : [],
            guarantee: steps && one.guaranteed === 3
              ? { ...one.guarantee, load: undefined, volume: one.guarantee.load * one.capacity }
              : undefined,
            paidTo: one.paysTerminal < terminals.length && one.paysTerminal !== at
              ? `T${one.paysTerminal}`
              : undefined,
          },
        };
      }),
      coalitions: coalitions ? groups.filter(({ members }) => members.length > 1) : [],
    }));
  });
}

/** Those ports as regions: two or three ports, operators across them, and often queues. */
export function regions(options: Parameters<typeof ports>[0] = {}): fc.Arbitrary<Scenario> {
  const place = fc.record({
    port: fc.integer({ min: 0, max: 2 }),
    operator: fc.integer({ min: 0, max: 5 }),
    berths: fc.integer({ min: 1, max: 6 }),
  });
  const queue = fc.record({
    kind: fc.constant("queue" as const),
    scale: between(2, 30),
    occupancy: between(0.5, 0.72),
  });
  return fc.record({
    port: ports({ most: 8, ...options }),
    places: fc.array(fc.noBias(place), { minLength: 12, maxLength: 12 }),
    substitution: fc.oneof(between(0.15, 0.9), between(0.15, 0.9), fc.constantFrom(0, 1)),
    queue: maybe(queue),
  }).map(({ port, places, substitution, queue }) => {
    const { demand, terminals, coalitions = [] } = port;
    // Only the first coalition stays, so that no operator is in two.
    return {
      ...port,
      ...queue && { waitingCost: queue },
      demand: { ...demand, portSubstitution: Math.max(substitution, demand.theta, 0.1) },
      terminals: terminals.map((one, at) => ({
        ...one,
        port: `Port ${places[at].port}`,
        ...places[at].operator < 2 && { operator: `Operator ${places[at].operator}` },
        ...queue && { berths: places[at].berths },
      })),
      coalitions: coalitions.slice(0, 1),
    };
  });
}

export const portsAndRegions: typeof ports = (options) =>
  fc.oneof(ports(options), regions(options));
