// Branch and bound over a player's prices. A box is dropped when it can hold no best response, or when
// its steepest slopes cannot lift the objective above the best found. So no peak is missed.
import type { Task } from "../../core/task.ts";
import { highest, indices, sum } from "../../core/numbers.ts";
import { FullResidualDemand, type ResidualDemand } from "../check/residual_demand.ts";
import type { OneSegmentDemand } from "../demand/one_segment.ts";
import { Objective } from "../model/objective.ts";
import type { Player } from "../model/players.ts";
import type { Model } from "../model.ts";
import { Enclosure, type PriceBox } from "./enclosure.ts";

export interface BoxSearch {
  /** The best prices found for the members, and what they gain. */
  response: number[];
  gain: number;
  /** No prices gain more. Absent if the search ran out of boxes. */
  bound?: number;
  /** The best prices, far apart, near the boxes that are left. */
  leads: number[][];
}

export interface Effort {
  /** How far above the gain the bound may lie, in money. */
  precision: number;
  mostBoxes: number;
  /** Once it has found a gain above this, it need not find the largest. */
  enough?: number;
}

/** A box to look into, with what was found in the one that it came from. */
interface Open extends PriceBox {
  point: number[];
  found: number;
  top: number;
}

/** A search that only needs some gain looks at this many boxes. */
export const FEW_BOXES = 150;
const MOST_LEADS = 4;
const BOXES_BETWEEN_PAUSES = 256;
/** A box that narrows to this share of its width is narrowed again before it is split. */
const GOOD_NARROWING = 0.6;
/** The recapture narrows all of a nest's members at once. It is split unless its range is under this share of theirs. */
const RECAPTURE_FIRST = 0.3;

/** Demand must be unique. */
export function* searchBoxes(
  model: Model,
  demand: OneSegmentDemand,
  player: Player,
  prices: Float64Array,
  { precision, mostBoxes, enough = Infinity }: Effort,
  residual: ResidualDemand = new FullResidualDemand(demand, prices, player.products),
): Task<BoxSearch> {
  const members = player.products;
  let enclosure = new Enclosure(model, player, prices, residual);
  let objective = new Objective(player, (terminal) => residual.stateOf(terminal));
  let response = members.map(({ index }) => prices[index]);
  residual.allocate(response);
  const now = objective.value();
  let gain = 0;
  let bound = -Infinity;
  const places = indices(members.length);
  const recaptures = enclosure.wanted.map((_, at) => members.length + at);
  const end = (
    limits: Float64Array,
    recapture: number,
  ): number[] => [
    ...members.map(({ index }) => limits[index]),
    ...enclosure.wanted.map(() => recapture),
  ];
  const open: Open[] = [{
    low: end(model.lower, -Infinity),
    high: end(model.upper, Infinity),
    point: response,
    found: 0,
    top: Infinity,
  }];
  const widthOf = ({ low, high }: PriceBox): number => sum(places.map((at) => high[at] - low[at]));
  // Large boxes go first, so that a search cut short has seen the whole range.
  for (let boxes = 0; boxes < open.length; boxes++) {
    if (boxes >= mostBoxes || (gain > enough && boxes >= FEW_BOXES)) {
      return { response, gain, leads: leadsOf(open.slice(boxes), model.spans[0]) };
    }
    if ((boxes + 1) % BOXES_BETWEEN_PAUSES === 0) {
      yield { stage: "Bounding", done: boxes, total: mostBoxes };
    }
    const whole = open[boxes];
    if (whole.top < gain) continue;
    while (!enclosure.enclose(whole)) {
      residual = new FullResidualDemand(demand, prices, members);
      enclosure = new Enclosure(model, player, prices, residual);
      objective = model.objectiveOf(player);
    }
    const slopes = places.map((at) => enclosure.slopes(at));
    const box = enclosure.narrowed(whole);
    if (!box) continue;
    const { low, high } = box;
    const widths = places.map((at) => high[at] - low[at]);
    const centres = places.map((at) => bestCentre(low[at], high[at], slopes[at]));
    const [point, lifts] = [centres.map(({ price }) => price), centres.map(({ lift }) => lift)];
    residual.allocate(point);
    const found = objective.value() - now;
    if (found > gain) [gain, response] = [found, point];
    const top = found + sum(lifts);
    if (top <= gain + Math.max(precision, 1e-11 * gain)) bound = Math.max(bound, top);
    else if (widthOf(box) < GOOD_NARROWING * widthOf(whole)) {
      open.push({ low, high, point, found, top });
    } else {
      const width = (place: number): number => high[place] - low[place];
      const shared = highest(recaptures, width);
      const first = members.length > recaptures.length && width(shared) < Infinity &&
        width(shared) > RECAPTURE_FIRST * Math.max(...widths);
      const at = first
        ? shared
        : highest(places, (place) => top < Infinity ? lifts[place] : widths[place]);
      // In a range of many large moves, most of what matters is near its low end.
      const middle = low[at] + Math.min(width(at) / 2, Math.sqrt(width(at) * model.spans[0]));
      open.push({ low: low.with(at, middle), high, point, found, top }, {
        low,
        high: high.with(at, middle),
        point,
        found,
        top,
      });
    }
  }
  // The best response lies in some box. If none reached the gain found, rounding has lost it.
  const lost = bound < gain - Math.max(10 * precision, 1e-10 * gain);
  return { response, gain, bound: lost ? undefined : Math.max(bound, gain), leads: [] };
}

function leadsOf(open: Open[], span: number): number[][] {
  const leads: number[][] = [];
  for (const { point } of open.sort((first, second) => second.found - first.found)) {
    const apart = (lead: number[]): boolean =>
      lead.some((price, at) => Math.abs(price - point[at]) > span / 100);
    if (leads.length < MOST_LEADS && leads.every(apart)) leads.push(point);
  }
  return leads;
}

/** Baumann's centre: the price from which the steepest slopes lift the objective least, and that lift. */
function bestCentre(
  low: number,
  high: number,
  [fall, rise]: [number, number],
): { price: number; lift: number } {
  if (fall === 0) return { price: high, lift: 0 };
  if (rise === 0 || low === high) return { price: low, lift: 0 };
  if (!(fall + rise < Infinity)) return { price: (low + high) / 2, lift: Infinity };
  const distance = (high - low) * rise / (fall + rise);
  return { price: Math.min(high, low + distance), lift: distance * fall };
}
