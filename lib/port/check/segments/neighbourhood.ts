// A smaller model of the market around one player, so that searching its prices does not cost more as
// the market grows. Rivals whose queues it can hardly move keep their waiting costs, and are joined
// into one terminal for each of its ports and one for all other ports. The smaller model only proposes
// peaks. Every gain that is reported comes from the whole model.
import { Model } from "../../model.ts";
import { type Player, ProfitWeight } from "../../model/players.ts";
import type { Terminal } from "../../scenario/scenario.ts";
import { Surface } from "./surface.ts";

/** A player is small where its volume is under this share of what the others would readily take. */
const SMALL_SHARE = 0.06;
const LEAST_TERMINALS = 16;

/** The player's objective in a smaller model, if it is small at the model's last allocation. */
export function neighbourhoodOf(model: Model, player: Player): Surface | undefined {
  const { scenario, demand, segments } = model;
  if (model.terminals.length < LEAST_TERMINALS) return undefined;
  const counted = new Set(player.weights.map(({ terminal }) => terminal));
  const nestOf = ({ index }: { index: number }): number => model.productsOf[index][0].nest;
  const nests = [...new Set([...counted].map(nestOf))];
  if (!isSmall(model, player)) return undefined;
  const whole = new Set(nests.filter((nest) => !isSmall(model, player, nest)));
  const kept = model.terminals.filter((one) => counted.has(one) || whole.has(nestOf(one)));
  if (2 * kept.length > model.terminals.length) return undefined;

  // By segment: the share of each of those nests that is left out, and then that of all other ports.
  const leftOut = [...nests, -1].map(() => segments.map(() => 0));
  const portShares = nests.map(() => segments.map(() => 1));
  for (const { product: { nest, segment, terminal }, share, nestShare } of demand.products) {
    const place = nests.indexOf(nest);
    if (place < 0) leftOut[nests.length][segment.index] += share;
    else if (nestShare > 0) portShares[place][segment.index] = share / nestShare;
    if (place >= 0 && !whole.has(nest) && !counted.has(terminal)) {
      leftOut[place][segment.index] += nestShare;
    }
  }
  const joined = leftOut.flatMap((shares, place): Terminal[] => {
    const services = segments.filter(({ index }) => shares[index] > 0).map((segment) => {
      const { index, name, substitution, shift } = segment;
      const [port, within] = place < nests.length
        ? [portShares[place][index], shares[index]]
        : [shares[index], 1];
      const logSum = demand.logSumOf(segment) + shift + Math.log(port) / substitution;
      return [name, { attractiveness: Math.max(-1e6, logSum + Math.log(within)) }];
    });
    const port = `${nests[place] ?? -1}`;
    const terminal = { name: port, port, capacity: 1, unitCost: 0, fixedPrice: 0 };
    return services.length > 0 ? [{ ...terminal, segments: Object.fromEntries(services) }] : [];
  });
  const terminals = kept.map((one): Terminal => {
    const { operator: _operator, shareholders: _shareholders, ...given } =
      scenario.terminals[one.index];
    const rent = given.rent && { ...given.rent, paidTo: undefined };
    return { ...given, rent, port: `${nestOf(one)}`, waitingCost: one.waitingCost };
  });
  const small = new Model({
    ...scenario,
    terminals: [...terminals, ...joined],
    waitingCost: undefined,
    coalitions: undefined,
    priceBounds: [model.lowestPrice, model.highestPrice],
  });
  const held = small.pricesAt(({ terminal, index }) =>
    demand.terminals[kept[terminal.index].index]
      .products[index - small.productsOf[terminal.index][0].index].price
  );
  small.allocateWithSlopes(held);
  const own = player.terminals.map((one) => small.terminals[kept.indexOf(one)]);
  return new Surface(small, {
    terminals: own,
    products: own.flatMap(({ index }) => small.productsOf[index]).filter((one) =>
      one.fixedPrice === undefined
    ),
    weights: player.weights.map(({ terminal, profit, rent }) =>
      new ProfitWeight(small.terminals[kept.indexOf(terminal)], profit, profit + rent)
    ),
  }, held);
}

/** Whether a player is small in every segment: of one nest, or else of the whole region. */
function isSmall({ demand, segments }: Model, player: Player, nest?: number): boolean {
  const room = segments.map(() => 0);
  for (const { stiffness, products } of demand.terminals) {
    if (nest !== undefined && products[0].product.nest !== nest) continue;
    for (const { product: { segment }, volume } of products) {
      // Some cargo comes from outside, and the rest only as far as queues let it go.
      const outside = nest === undefined ? segment.theta : segment.substitution;
      room[segment.index] += volume * (outside + (1 - outside) / Math.max(1, stiffness));
    }
  }
  for (const product of player.products) {
    if (nest !== undefined && product.nest !== nest) continue;
    room[product.segment.index] -= demand.products[product.index].volume / SMALL_SHARE;
  }
  return room.every((left) => left >= 0);
}
