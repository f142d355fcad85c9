// Seeded what-ifs on regions with tight berths, calibrated from tables such as an analyst might bring.
import {
  calibrate,
  InputError,
  type Scenario,
  withMerger,
  withoutTerminal,
  withRent,
  withTerminal,
} from "../../mod.ts";
import { drawing } from "./ports.ts";

/** 3 to 12 terminals, 60 to 95% full. Nothing where the table gives no plausible costs. */
function calibratedRegion(seed: number): Scenario | undefined {
  const { random, between, pick, often } = drawing(`table ${seed}`);
  const count = pick(3, 3, 4, 4, 5, 5, 6, 7, 8, 9, 10, 12);
  const ports = Math.min(count - 1, pick(1, 2, 2, 3));
  const level = between(110, 220);
  const terminals = Array.from({ length: count }, (_, at) => {
    const berths = pick(2, 3, 3, 4, 5, 6);
    const capacity = berths * between(3.8e5, 5.5e5);
    const volume = capacity * between(0.6, 0.95);
    const step = () => [{ above: volume * between(0.7, 1.2), perTeu: between(4, 10) }];
    return {
      name: `T${at}`,
      port: `P${at < ports ? at : Math.floor(ports * random())}`,
      operator: often(0.5, () => `O${Math.floor(random() * Math.ceil(count / 2))}`),
      berths,
      capacity,
      volume,
      price: level * between(0.9, 1.1),
      rent: { fixed: capacity * between(3, 12), perTeu: between(0, 12), steps: often(0.25, step) },
    };
  });
  const { scenario, check, costs } = calibrate({
    demand: {
      theta: pick(0.01, 0.01, 0.02, 0.03, 0.05, 0.07, 0.1),
      priceCoefficient: between(-0.06, -0.02),
      portSubstitution: between(0.4, 0.9),
    },
    waitingCost: { kind: "queue", scale: between(8, 20), occupancy: between(0.62, 0.78) },
    terminals,
  });
  return check.isEquilibrium && costs.every(({ unitCost }) => unitCost > 10) ? scenario : undefined;
}

function changed(today: Scenario, seed: number): { kind: string; scenario: Scenario } {
  const { between, pick } = drawing(`what-if ${seed}`);
  const { name, capacity } = pick(...today.terminals);
  const volumes = new Map<string, number>();
  for (const { name, operator = name, volume } of today.terminals) {
    volumes.set(operator, (volumes.get(operator) ?? 0) + volume!);
  }
  const largest = [...volumes].sort((first, second) => second[1] - first[1]).map(([owner]) =>
    owner
  );
  const changes = {
    merger: () => withMerger(today, largest.slice(0, 2)),
    closure: () => withoutTerminal(today, name),
    growth: () => ({
      ...today,
      demand: { ...today.demand, base: today.demand.base * between(1.05, 1.25) },
    }),
    capacity: () => withTerminal(today, name, { capacity: capacity * between(0.6, 1.5) }),
    rent: () => withRent(today, name, { perTeu: between(10, 40) }),
  };
  const kind = pick(
    "merger",
    "merger",
    "closure",
    "growth",
    "capacity",
    "rent",
  ) as keyof typeof changes;
  return { kind, scenario: changes[kind]() };
}

export function* whatIfs(count: number, first = 1) {
  for (let seed = first, made = 0; made < count; seed++) {
    try {
      const today = calibratedRegion(seed);
      if (!today) continue;
      const whatIf = changed(today, seed);
      made++;
      yield { seed, ...whatIf };
    } catch (error) {
      // One owner of everything has nobody to merge with.
      if (!(error instanceof InputError)) throw error;
    }
  }
}
