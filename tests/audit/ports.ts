// Seeded ports and regions that are hard to check: heavy congestion, large owners, steps and bounds.
import { createRandom } from "../../lib/core/random.ts";
import { Model } from "../../lib/port/model.ts";
import { openingPrices, stationaryPrices } from "../../lib/port/solve/exact.ts";
import type { Scenario, Terminal, WaitingCost } from "../../mod.ts";

export function drawing(seed: string) {
  const random = createRandom(seed);
  for (let turn = 0; turn < 8; turn++) random();
  return {
    random,
    between: (low: number, high: number) => low + (high - low) * random(),
    pick: <Item>(...items: Item[]) => items[Math.floor(items.length * random())],
    often: <Item>(chance: number, make: () => Item) => random() < chance ? make() : undefined,
  };
}

/** A `large` one is checked against tables, and has many owners, within ports and across them. */
export function hardPort(seed: number, large = false): Scenario {
  const { random, between, pick, often } = drawing(`audit ${seed}`);

  const count = large ? pick(16, 16, 20, 24, 40) : pick(2, 3, 3, 4, 4, 5, 5, 6, 7);
  const ports = large ? pick(1, 1, 2, 4, 10) : pick(1, 1, 1, 2, 2, 3);
  const theta = pick(0, 0.01, 0.01, 0.05, 0.05, between(0.05, 0.5));
  const power = (): WaitingCost => ({
    kind: "power",
    scale: between(0.3, 10),
    atUtilization: 0.8,
    exponent: between(1, 8),
  });
  const queue = (): WaitingCost => ({
    kind: "queue",
    scale: between(2, 30),
    occupancy: between(0.5, 0.72),
  });
  const busan = (): WaitingCost => ({
    kind: "polynomial",
    coefficients: [-17.209, 25.051, -7.2968, 0.6192],
  });
  const waitingCost = pick<() => WaitingCost | undefined>(
    power,
    power,
    power,
    queue,
    queue,
    busan,
    () => undefined,
  )();
  const priceCoefficient = waitingCost?.kind === "polynomial"
    ? between(-0.06, -0.03)
    : between(-0.13, -0.02);
  const stepped = pick(0, 0.3, 0.7);
  const owned = pick(0, 2, 2, 3);
  const terminals = Array.from({ length: count }, (_, at): Terminal => {
    const capacity = between(4e5, 2e6);
    const unitCost = between(20, 70);
    let above = 0;
    const step = () => ({ above: above += between(0.25, 0.7) * capacity, perTeu: between(0, 22) });
    return {
      name: `T${at}`,
      port: ports > 1 ? `Port ${Math.floor(ports * random())}` : undefined,
      operator: at < (large ? 4 : 1) * owned ? `Owner ${Math.floor(at / owned)}` : undefined,
      berths: waitingCost?.kind === "queue" ? pick(1, 2, 3, 4, 6) : undefined,
      capacity,
      volume: 0.8 * capacity,
      unitCost,
      attractiveness: between(-1, 1.5) + (large && at % 9 === 1 ? between(0, 4) : 0),
      userCost: between(0, 25),
      fixedPrice: often(0.07, () => unitCost + between(20, 60)),
      rent: {
        perTeu: often(0.7, () => between(0, 15)),
        revenueShare: often(0.35, () => between(0, 0.4)),
        steps: often(stepped, () => Array.from({ length: pick(1, 1, 2, 3) }, step)),
        paidTo: often(0.12, () => `T${(at + 1 + Math.floor((count - 1) * random())) % count}`),
      },
    };
  });
  const members = terminals.filter(() => random() < (large ? 0.08 : 0.45)).slice(0, 4)
    .map(({ name }) => name);
  const capacity = terminals.reduce((total, one) => total + one.capacity, 0);
  return JSON.parse(JSON.stringify({
    demand: {
      base: between(0.4, 1.25) * capacity * Math.exp(3 * theta),
      theta,
      priceCoefficient,
      portSubstitution: ports > 1 ? between(Math.max(theta, 0.15), 1) : undefined,
    },
    waitingCost,
    craneCycle: often(0.2, () => ({ slope: between(0, 2), intercept: between(0.5, 1) })),
    priceBounds: pick([0, 200], [0, 200], [0, 400], [between(0, 70), between(120, 300)], undefined),
    terminals,
    coalitions: members.length > 1 ? [{ members, rho: pick(1, 1, between(0, 1)) }] : undefined,
  }));
}

/** Adds shareholders, some with a majority, and price caps, and limits some coalitions to one port. */
export function withOwners(port: Scenario, seed: number): Scenario {
  const { random, between, pick, often } = drawing(`owners ${seed}`);
  const holders = [...port.terminals.map(({ name, operator }) => operator ?? name), "Fund"];
  const lowest = port.priceBounds?.[0] ?? 0;
  const markup = -1 / port.demand.priceCoefficient;
  const terminals = port.terminals.map((terminal) => ({
    ...terminal,
    shareholders: often(port.terminals.length > 8 ? 0.2 : 0.55, () => ({
      [pick(...holders)]: between(0.05, 0.45),
      ...random() < 0.35 && { [pick(...holders)]: between(0.05, 0.45) },
    })),
    priceCap: terminal.fixedPrice === undefined
      ? often(0.35, () => Math.max(lowest, terminal.unitCost + between(0.3, 6) * markup))
      : undefined,
  }));
  const portOf = (name: string) => terminals.find((one) => one.name === name)!.port;
  const coalitions = port.coalitions?.map((coalition) => {
    const place = portOf(coalition.members[0]);
    const members = coalition.members.filter((name) => portOf(name) === place);
    return place && members.length > 1 ? { ...coalition, members, port: place } : coalition;
  });
  return JSON.parse(JSON.stringify({ ...port, terminals, coalitions }));
}

/** Splits the cargo into segments with their own demand, costs, rebates, caps and fixed prices. */
export function withCargoSegments(port: Scenario, seed: number): Scenario {
  const { random, between, pick, often } = drawing(`segments ${seed}`);
  const { theta, priceCoefficient } = port.demand;
  const count = pick(2, 2, 2, 2, 2, 2, 3, port.terminals.length < 4 ? 4 : 2);
  // Busan's curve folds for shippers who are more sensitive, and demand is then not unique.
  const steepest = port.waitingCost?.kind === "polynomial" ? 1 : 3;
  const segments = Array.from({ length: count }, (_, at) => {
    const own = at === 0 ? theta : pick(theta, between(0.02, 0.5));
    const sensitivity = at === 0 ? 1 : between(0.6, steepest);
    return {
      name: `S${at}`,
      weight: between(0.4, 1.5) / count * Math.exp(3 * (own * sensitivity - theta)),
      theta: own,
      priceCoefficient: priceCoefficient * sensitivity,
      portSubstitution: between(Math.max(own, 0.15), 1),
    };
  });
  const lowest = port.priceBounds?.[0] ?? 0;
  const terminals = port.terminals.map((terminal, at) => {
    const only = at > 0 ? often(0.2, () => pick(...segments)) : undefined;
    const services = (only ? [only] : segments).map(({ name, priceCoefficient }) => {
      const unitCost = terminal.unitCost * between(0.5, 1.1);
      const limit = Math.max(lowest, unitCost - between(0.5, 5) / priceCoefficient);
      const free = terminal.fixedPrice === undefined && terminal.priceCap === undefined;
      const limited = free ? often(0.1, () => ({ [pick("priceCap", "fixedPrice")]: limit })) : {};
      const attractiveness = terminal.attractiveness! + between(-1, 1);
      return [name, { unitCost, attractiveness, ...limited }];
    });
    const perTeuBySegment = random() < 0.3 ? { S1: between(-8, 4) } : undefined;
    const rent = { ...terminal.rent, perTeuBySegment };
    return { ...terminal, rent, segments: Object.fromEntries(services) };
  });
  return JSON.parse(JSON.stringify({ ...port, segments, terminals }));
}

/**
 * Makes a second peak likely, by its two causes. Either one terminal gets a discount from near its
 * volume, or the berths are cut to little more than each terminal handles, with a queue that is short
 * until they are nearly full.
 */
export function withSecondPeak(port: Scenario, seed: number): Scenario {
  const { random, between, pick } = drawing(`peak ${seed}`);
  const tight = random() < 0.65;
  const model = new Model(tight ? { ...port, waitingCost: undefined } : port);
  model.demand.allocate(stationaryPrices(model, openingPrices(model)).prices);
  const volumes = model.demand.terminals.map(({ volume }) => Math.max(volume, 1e4));
  const chosen = Math.floor(volumes.length * random());
  const terminals = port.terminals.map((terminal, at): Terminal => {
    if (tight) {
      const spare = at === chosen ? between(1.1, 3) : between(1.02, 1.5);
      return { ...terminal, capacity: volumes[at] * spare, berths: pick(2, 4, 8) };
    }
    const perTeu = between(3, 25);
    const above = volumes[at] * (1 - perTeu * port.demand.priceCoefficient * between(0.03, 0.3));
    const rent = {
      ...terminal.rent,
      steps: [{ above, perTeu: (terminal.rent?.perTeu ?? 0) - perTeu }],
    };
    return at === chosen ? { ...terminal, rent } : terminal;
  });
  const queue: WaitingCost = { kind: "queue", scale: between(0.05, 1.5) ** 2 };
  return { ...port, terminals, waitingCost: tight ? queue : port.waitingCost };
}
