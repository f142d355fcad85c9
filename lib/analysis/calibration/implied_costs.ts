// The model run backwards: the unit costs at which observed prices meet the first-order conditions.
// The conditions are linear in the costs, and a player's hold only those of the terminals it counts.
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { groupBy } from "../../core/groups.ts";
import { sum } from "../../core/numbers.ts";
import type { TerminalState } from "../../port/demand/state.ts";
import type { Model } from "../../port/model.ts";
import type { Player } from "../../port/model/players.ts";
import type { Product } from "../../port/model/products.ts";
import type { ObservedPort, Scenario } from "../../port/scenario/scenario.ts";
import { servicesOf } from "../../port/scenario/segments.ts";
import { Conditions, ownStiffness } from "../../port/solve/conditions.ts";
import { boundAt, kinkAt } from "../../port/warnings.ts";

/** Stakes can tie a whole region together. Past this size it is solved a player at a time. */
const LARGEST_BLOCK = 200;
const MOST_SWEEPS = 500;

/** The scenario from which to build the model that `impliedCosts` takes. */
export function withUnitCostsOfOne<Port extends ObservedPort>(
  port: Port,
): Port & Pick<Scenario, "terminals"> {
  const terminals = port.terminals.map(({ segments, ...terminal }) => ({
    ...terminal,
    unitCost: 1,
    ...segments && {
      segments: Object.fromEntries(
        Object.entries(segments).map(([name, service]) => [name, { ...service, unitCost: 1 }]),
      ),
    },
  }));
  return { ...port, terminals };
}

/** On a threshold any rate between its two sides would do, and the middle is taken. */
function marginalRate(state: TerminalState): number {
  const { tariff } = state.terminal;
  const kink = kinkAt(state);
  return kink
    ? tariff.rateIn(tariff.kinks.indexOf(kink)) + kink.jump / 2
    : tariff.rateIn(tariff.bandAt(state.volume));
}

/** One price's condition: `gap` + Σ slope × (that product's unit cost − 1) = 0. */
interface Condition {
  product: Product;
  gap: number;
  slopes: Map<Product, number>;
}

/**
 * Fills in the costs that are `undefined`, each from its own price's condition. The lists are by
 * product. `undetermined` holds the products whose conditions are singular.
 */
export function impliedCosts(
  model: Model,
  given: (number | undefined)[],
): { costs: number[]; undetermined: Product[] } {
  const conditions = linearConditions(model).filter(({ product }) =>
    given[product.index] === undefined
  );
  const costs = given.map((cost) => cost ?? 0);
  const undetermined: Product[] = [];
  const groups = connected(conditions);
  const byPlayer = (
    group: Condition[],
  ): Condition[][] => [
    ...groupBy(group, ({ product }) => model.playerOf[product.terminal.index]).values(),
  ];
  const blocks = groups.flatMap((group) => group.length > LARGEST_BLOCK ? byPlayer(group) : [group])
    .flatMap((rows) => {
      const slopes = rows.map((row) => rows.map(({ product }) => row.slopes.get(product) ?? 0));
      const decomposition = new SingularValueDecomposition(new Matrix(slopes));
      if (Math.min(...decomposition.diagonal) >= 1e-12) return { rows, decomposition };
      undetermined.push(...rows.map(({ product }) => product));
      return [];
    });
  // This is the block Gauss–Seidel method. One sweep is exact unless a group was split.
  const sweeps = groups.some(({ length }) => length > LARGEST_BLOCK) ? MOST_SWEEPS : 1;
  for (let sweep = 0, moving = true; moving && sweep < sweeps; sweep++) {
    moving = false;
    for (const { rows, decomposition } of blocks) {
      const gaps = rows.map(({ gap, slopes }) =>
        gap + sum([...slopes].map(([{ index }, slope]) => slope * (costs[index] - 1)))
      );
      decomposition.solve(Matrix.columnVector(gaps)).getColumn(0).forEach((step, at) => {
        const cost = costs[rows[at].product.index] -= step;
        moving ||= Math.abs(step) > 1e-13 * Math.abs(cost);
      });
    }
  }
  return { costs, undetermined };
}

function linearConditions(model: Model): Condition[] {
  const { demand, productsOf } = model;
  const conditions = new Conditions(model);
  const rates = demand.terminals.map(marginalRate);
  const relativeSlopes = new Float64Array(model.products.length);
  const responses = new Float64Array(model.products.length);
  const conditionsOf = (player: Player): Condition[] => {
    conditions.relativeSlopes(player, rates, relativeSlopes);
    // This factor puts each condition in money per TEU.
    const scales = player.products.map(({ index, terminal, segment }) => {
      const place = index - productsOf[terminal.index][0].index;
      return ownStiffness(model, demand.terminals[terminal.index], place) /
        segment.priceCoefficient;
    });
    const retained = player.products.map(({ terminal }) => model.ownWeightOf(terminal).retained);
    const rows = player.products.map((product, at): Condition => (
      { product, gap: scales[at] * retained[at] * relativeSlopes[product.index], slopes: new Map() }
    ));
    for (const { terminal, profit } of player.weights.filter((weight) => weight.profit > 0)) {
      const { volume: total, products: states } = demand.terminals[terminal.index];
      for (const { product, volume } of states) {
        // How the margin on each of the terminal's products falls with this one's unit cost (Eq. 23).
        const changes = states.map((other) =>
          -profit * (product.costSlope * volume +
            (other.product === product ? product.baseCost + product.costSlope * total : 0))
        );
        demand.respond(productsOf[terminal.index], changes, player.products, responses);
        rows.forEach(({ slopes }, at) => slopes.set(product, scales[at] * responses[at]));
      }
    }
    return rows;
  };
  return model.players.flatMap(conditionsOf);
}

/** The groups of conditions that share unknown costs, by union–find. */
function connected(conditions: Condition[]): Condition[][] {
  const parents = new Map(conditions.map(({ product }) => [product, product]));
  const rootOf = (product: Product): Product => {
    while (parents.get(product) !== product) {
      parents.set(product, parents.get(parents.get(product)!)!);
      product = parents.get(product)!;
    }
    return product;
  };
  for (const { product, slopes } of conditions) {
    for (const other of slopes.keys()) {
      if (parents.has(other)) parents.set(rootOf(other), rootOf(product));
    }
  }
  return [...groupBy(conditions, ({ product }) => rootOf(product)).values()];
}

/** The costs that no price can reveal, by product: a fixed price's is the given one, or else that price. */
export function nonPlayingCosts(port: ObservedPort): (number | undefined)[] {
  return servicesOf(port).map(({ service: { fixedPrice, unitCost } }) =>
    fixedPrice === undefined ? undefined : unitCost ?? fixedPrice
  );
}

/**
 * Why a range of costs fits a product's price, if one does: a threshold or a limit on a price holds
 * one of the terminals that its player counts. `choice` is where in that range the implied cost lies.
 */
export function constraintOn(
  model: Model,
  product: Product,
): { cause: string; choice: "middle" | "lowest" | "edge" } | undefined {
  for (
    const weight of model.playerOf[product.terminal.index].weights.filter(({ profit }) =>
      profit > 0
    )
  ) {
    const state = model.demand.terminals[weight.terminal.index];
    if (kinkAt(state)) {
      return {
        cause: `${state.terminal.name}'s volume sits on a rent threshold`,
        choice: "middle",
      };
    }
    for (const one of state.products) {
      const bound = boundAt(model, one);
      // A higher cost would only press the price harder against its own cap.
      const choice = bound === "cap" && one.product === product ? "lowest" : "edge";
      const limit = bound === "cap" ? "its cap" : "a bound";
      if (bound) return { cause: `${one.product.label}'s price sits on ${limit}`, choice };
    }
  }
  return undefined;
}
