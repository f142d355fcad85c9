// Seeded ports and regions that are hard to check: heavy congestion, large owners, steps and bounds.
import { createRandom } from "../../lib/core/random.ts";
import type { Scenario, Terminal, WaitingCost } from "../../mod.ts";

/** A `large` one is checked against tables, and has many owners, within ports and across them. */
export function hardPort(seed: number, large = false): Scenario {
  const random = createRandom(`audit ${seed}`);
  for (let turn = 0; turn < 8; turn++) random();
  const between = (low: number, high: number) => low + (high - low) * random();
  const pick = <Item>(...items: Item[]) => items[Math.floor(items.length * random())];
  const often = <Item>(chance: number, make: () => Item) => random() < chance ? make() : undefined;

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
