// Invented panels, from a nested logit pricing game that shares no code with the library's solver.
import { createRandom, drawNormal } from "../lib/core/random.ts";
import type { Panel, PanelRow } from "../mod.ts";

export const TRUTH = { priceCoefficient: -0.04, portSubstitution: 0.5, theta: 0.05 };
const NAMES = ["Alder", "Birch", "Cedar", "Dune", "Elm", "Fir"];

const DEFAULTS = {
  seed: 1,
  terminals: 5,
  years: 10,
  ports: 1,
  /** What a rise of 1 in the wage adds to the unit cost. Near 0, the wage is a weak instrument. */
  wageEffect: 2,
  /** The deviation of the shocks to appeal, which owners see before they set prices. */
  noise: 0.1,
  costNoise: 2,
  /** The deviation of the rent per TEU. At 0 there is none, and the wage is the only instrument. */
  rentSpread: 0,
  /** The correlation from year to year of the shocks, and of the wages and rents. */
  persistence: 0,
  /** Whether the shocks are from half to twice as large, by terminal. */
  unequal: false,
};

export function inventedPanel(changes: Partial<typeof DEFAULTS> = {}): Panel {
  const given = { ...DEFAULTS, ...changes };
  const { terminals: count, ports, persistence } = given;
  const random = createRandom(given.seed);
  const { priceCoefficient: b, theta } = TRUTH;
  const mu = ports > 1 ? TRUTH.portSubstitution : 1;
  const series = () => {
    let value = drawNormal(random);
    return () => value = persistence * value + Math.sqrt(1 - persistence ** 2) * drawNormal(random);
  };
  const firms = Array.from({ length: count }, (_, at) => ({
    name: NAMES[at] ?? `T${at}`,
    port: Math.floor(at * ports / count),
    appeal: 0.3 * drawNormal(random),
    size: given.unequal ? 2 ** (2 * at / (count - 1) - 1) : 1,
    shock: series(),
    wage: series(),
    rent: series(),
  }));
  const rows: PanelRow[] = [];
  for (let year = 0; year < given.years; year++) {
    const states = firms.map((firm) => {
      const wage = 30 + 0.5 * year + 3 * firm.wage();
      const perTeu = Math.max(0, given.rentSpread * (3 + firm.rent()));
      const cost = 70 + given.wageEffect * (wage - 30) + given.costNoise * drawNormal(random) +
        perTeu;
      const appeal = firm.appeal + given.noise * firm.size * firm.shock();
      return { wage, perTeu, cost, appeal, price: cost - 1 / b, volume: 0 };
    });
    for (let round = 0; round < 60; round++) {
      const weights = states.map(({ appeal, price }) => Math.exp(appeal + b * (price - 100)));
      const sums = Array(ports).fill(0);
      firms.forEach(({ port }, at) => sums[port] += weights[at]);
      const whole = sums.reduce((total, one) => total + one ** mu, 0);
      const market = 7e5 * count * 1.02 ** year * (whole ** (1 / mu) / count) ** theta;
      states.forEach((state, at) => {
        const within = weights[at] / sums[firms[at].port];
        const share = within * sums[firms[at].port] ** mu / whole;
        const best = state.cost - 1 / (b * (1 - (1 - mu) * within - (mu - theta) * share));
        state.volume = market * share;
        if (round < 59) state.price += 0.5 * (best - state.price);
      });
    }
    states.forEach(({ price, volume, wage, perTeu }, at) =>
      rows.push({
        year: 2015 + year,
        name: firms[at].name,
        ...ports > 1 && { port: `Port ${firms[at].port + 1}` },
        capacity: 2.5e6,
        price,
        volume,
        ...given.rentSpread > 0 && { rent: { perTeu } },
        shifters: { wage },
      })
    );
  }
  return { demand: { theta }, terminals: rows };
}
