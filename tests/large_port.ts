import type { Scenario } from "../lib/port/scenario/scenario.ts";

/** A congested port of any size, the same for the same size. */
export function largePort(count: number): Scenario {
  const spread = (at: number, salt: number) => ((at + 1) * salt) % 1;
  return {
    demand: { base: 420_000 * count, theta: 0.02, priceCoefficient: -0.05 },
    waitingCost: { kind: "power", scale: 0.5, atUtilization: 0.8, exponent: 4 },
    priceBounds: [0, 200],
    terminals: Array.from({ length: count }, (_, at) => ({
      name: `T${at}`,
      capacity: 300_000 + 400_000 * spread(at, 0.618034),
      unitCost: 40 + 20 * spread(at, 0.414214),
      attractiveness: spread(at, 0.732051) - 0.5,
      userCost: 10 * spread(at, 0.236068),
      rent: { fixed: 500_000, perTeu: 10 * spread(at, 0.645751), revenueShare: at % 3 ? 0 : 0.05 },
    })),
  };
}

/** The same terminals in ports of five, with queues at their berths. */
export function largeRegion(count: number): Scenario {
  const { demand, terminals } = largePort(count);
  return {
    demand: { ...demand, base: 330_000 * count, theta: 0.05, portSubstitution: 0.5 },
    waitingCost: { kind: "queue", scale: 20 },
    terminals: terminals.map((terminal, at) => (
      { ...terminal, port: `Port ${Math.floor(at / 5)}`, berths: 2 + at % 3 }
    )),
  };
}

/** The same terminals, each two with one operator. */
export function ownedInPairs(count: number): Scenario {
  const port = largePort(count);
  const terminals = port.terminals.map((terminal, at) => ({
    ...terminal,
    operator: `O${at >> 1}`,
  }));
  return { ...port, terminals };
}

/** The same terminals with no waiting, which is plain logit demand. */
export function plainLogit(count: number): Scenario {
  const { demand, terminals } = largePort(count);
  return { demand, terminals };
}

/** A full coalition and two rivals. Each member's fee falls in 20 steps, on both sides of its volume. */
export function steppedCoalition(members: number): Scenario {
  const port = largePort(members + 2);
  const terminals = port.terminals.map((terminal, at) => {
    const steps = Array.from({ length: 20 }, (_, step) => (
      { above: terminal.capacity * 0.06 * (step + 1), perTeu: 19.5 - 0.5 * step }
    ));
    return at < members ? { ...terminal, rent: { perTeu: 20, steps } } : terminal;
  });
  const names = terminals.slice(0, members).map(({ name }) => name);
  return { ...port, terminals, coalitions: [{ members: names, rho: 1 }] };
}

/** Each terminal is a quarter owned by the operator of the next but two, and a tenth by a fund. */
export function withStakes(port: Scenario): Scenario {
  const terminals = port.terminals.map((terminal, at, all) => ({
    ...terminal,
    shareholders: { [all[(at + 3) % all.length].name]: 0.249, "Pension Fund": 0.1 },
  }));
  return { ...port, terminals };
}

/** The cargo split into gateway and transshipment, which is cheaper to handle and quicker to leave. */
export function withSegments(port: Scenario): Scenario {
  const terminals = port.terminals.map((terminal) => ({
    ...terminal,
    segments: { Gateway: {}, Transshipment: { unitCost: 0.55 * terminal.unitCost } },
  }));
  const segments = [
    { name: "Gateway", weight: 0.55 },
    {
      name: "Transshipment",
      weight: 0.9,
      theta: 0.2,
      priceCoefficient: -0.1,
      portSubstitution: 0.8,
    },
  ];
  return { ...port, segments, terminals };
}
