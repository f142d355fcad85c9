// One port of the audit. A search that shares only the model's volumes and accounts with the check and the proof
// finds each player's peaks. Where there are two, it moves costs until they nearly tie, puts the
// player on the lower one, and asks again.
import { createRandom, type Random } from "../../lib/core/random.ts";
import { finish } from "../../lib/core/task.ts";
import { profitable } from "../../lib/game/check.ts";
import { searchBoxes } from "../../lib/port/bounds/search.ts";
import { portChecker } from "../../lib/port/check/checker.ts";
import type { OneSegmentDemand } from "../../lib/port/demand/one_segment.ts";
import { Model } from "../../lib/port/model.ts";
import { openingPrices, stationaryPrices } from "../../lib/port/solve/exact.ts";
import type { Scenario } from "../../mod.ts";
import { playerNames, profitWeights } from "../port/check/brute_force.ts";

interface Peak {
  point: number[];
  value: number;
}

/** One player's objective, with the others held, and a way to climb it. */
function landscape(scenario: Scenario, prices: Float64Array, places: number[], random: Random) {
  const model = new Model(scenario);
  const { lowestPrice: low, highestPrice: high } = model;
  const products = places.map((place) => model.products[place]);
  const weights = profitWeights(scenario)[products[0].terminal.index];
  const caps = products.map(({ priceCap }) => priceCap ?? Infinity);
  const trial = prices.slice();
  const { demand } = model;
  demand.allocate(trial);
  const at = (chosen: number[]): Peak => {
    const point = chosen.map((price, own) => Math.min(high, caps[own], Math.max(low, price)));
    places.forEach((place, own) => trial[place] = point[own]);
    if (scenario.segments && model.folded.length === 0) demand.allocateNearby(trial);
    else demand.allocate(trial);
    let value = 0;
    for (const state of demand.terminals) {
      const { index, landlord } = state.terminal;
      state.account();
      value += weights[index] * (state.operatingProfit - state.rent);
      if (landlord) value += weights[landlord.index] * state.rent;
    }
    return { point, value };
  };
  /** Tries each price, all together, a random way and the way just come, in shrinking steps. */
  const climb = (start: number[], stride: number, finest: number): Peak => {
    let best = at(start);
    for (let turn = 0; stride > finest && turn < 150; turn++) {
      const before = best;
      const ways = places.map((_, own) => places.map((_, other) => Number(own === other)));
      if (places.length > 1) ways.push(places.map(() => 1), places.map(() => 2 * random() - 1));
      for (const way of ways) {
        for (const step of [stride, -stride]) {
          const next = at(best.point.map((price, own) => price + step * way[own]));
          if (next.value <= best.value) continue;
          best = next;
          break;
        }
      }
      for (let moved = best !== before; moved;) {
        const next = at(best.point.map((price, own) => 2 * price - before.point[own]));
        if ((moved = next.value > best.value)) best = next;
      }
      if (best === before) stride /= 3;
    }
    return best;
  };
  const peaks = (): Peak[] => {
    const here = places.map((place) => prices[place]);
    const line = Array.from({ length: 121 }, (_, step) => {
      const shift = step % 4 ? 1.5 * (step - 60) : low - here[0] + (high - low) * step / 120;
      return at(here.map((price) => price + shift));
    }).sort((first, second) => first.point[0] - second.point[0]);
    const tops = line.filter(({ value }, step) =>
      !(line[step - 1]?.value >= value || line[step + 1]?.value > value)
    );
    const starts = tops.sort((first, second) => second.value - first.value).slice(0, 4).map((
      { point },
    ) => point);
    for (let turn = 0; places.length > 1 && turn < 4; turn++) {
      const together = 120 * (random() - 0.5);
      starts.push(
        here.map((price) => turn === 0 ? high : price + together + 50 * (random() - 0.5)),
      );
    }
    // A peak can lie where one segment is priced far up, and the others are not.
    for (const segment of places.length > 1 && scenario.segments ? model.segments : []) {
      const far = 40 + 300 * random() ** 2;
      starts.push(
        here.map((price, own) => products[own].segment === segment ? price + far : price),
      );
    }
    return [here, ...starts].map((start) => climb(start, 1, 3e-3)).sort((first, second) =>
      second.value - first.value
    );
  };
  return { at, climb, peaks, bounds: [low, high] as [number, number] };
}

/** Checks a port where Newton comes to rest, and at each near tie. A fault holds all that repeats it. */
export function auditPort(scenario: Scenario, seed: number, checkerOf = portChecker) {
  const random = createRandom(seed);
  const result = { players: 0, ties: 0, faults: [] as object[] };
  const judge = (
    port: Scenario,
    prices: Float64Array,
    found: (places: number[], tolerance: number) => number,
  ) => {
    const model = new Model(port);
    const deviations = finish(checkerOf(model, 1e-9)(prices));
    const quick = finish(portChecker(model, 1e-9, { stopAtFirstGain: true })(prices));
    if (deviations.some(profitable) && !quick.some(profitable)) {
      result.faults.push({ seed, stopAtFirstGain: true, prices: [...prices], scenario: port });
    }
    const players = playerNames(port);
    const playerOf = (place: number) => players[model.products[place].terminal.index];
    const free = model.products.filter(({ fixedPrice }) => fixedPrice === undefined);
    deviations.forEach((deviation, at) => {
      const { variables, response, gain, tolerance } = deviation;
      const own = free.map(({ index }) => index).filter((one) =>
        playerOf(one) === playerOf(variables[0])
      );
      if (own.join() !== variables.toSorted((first, second) => first - second).join()) {
        result.faults.push({ seed, variables, own, scenario: port });
      }
      const { at: value } = landscape(port, prices, variables, random);
      const real = value(response).value - value(variables.map((place) => prices[place])).value;
      const truth = found(variables, tolerance);
      const beats = (claim = Infinity) => truth > claim * (1 + 1e-9) + tolerance / 2;
      const effort = { precision: tolerance / 100, mostBoxes: 2000 };
      // A joint check is the proof's own search, so only a lone terminal's bound is new.
      const alone = variables.length === 1 && model.folded.length === 0 && !port.segments;
      const proof = alone
        ? finish(
          searchBoxes(model, model.demand as OneSegmentDemand, model.players[at], prices, effort),
        )
        : undefined;
      if (
        beats(gain) || beats(proof?.bound) ||
        !(Math.abs(real - gain) <= 1e-9 * Math.abs(gain) + tolerance / 2) ||
        (proof && proof.gain > gain * (1 + 1e-9) + tolerance / 2)
      ) {
        result.faults.push({
          seed,
          variables,
          truth,
          real,
          gain,
          proof,
          scenario: port,
          prices: [...prices],
        });
      }
    });
  };
  const model = new Model(scenario);
  const { prices } = stationaryPrices(model, openingPrices(model));
  judge(scenario, prices, (places, tolerance) => {
    result.players++;
    const { at, climb, peaks, bounds } = landscape(scenario, prices, places, random);
    const [first, ...rest] = peaks();
    const top = climb(first.point, 0.01, 1e-5);
    const valley = (other: Peak) =>
      at(other.point.map((price, own) => (price + top.point[own]) / 2)).value <
        other.value - 10 * tolerance;
    let tied = rest.filter(valley).slice(0, 1).flatMap((other) => [top, other]);
    const gap = tolerance * 10 ** (0.3 + 3 * random());
    const side = random() < 0.5 ? 1 : -1;
    // A secant search on the player's costs, for a gap of `side` × `gap` between the two peaks.
    for (
      let turn = 0, shift = 0.01, last = 0, miss = top.value - tied[1]?.value - side * gap;
      tied.length > 0 && turn < 6 && Math.abs(shift) < 40;
      turn++
    ) {
      const terminals = scenario.terminals.map((one, place) => {
        if (!places.some((own) => model.products[own].terminal.index === place)) return one;
        const segments = one.segments && Object.fromEntries(
          Object.entries(one.segments).map((
            [name, service],
          ) => [name, { ...service, unitCost: (service.unitCost ?? one.unitCost) + shift }]),
        );
        return { ...one, unitCost: one.unitCost + shift, segments };
      });
      const port = { ...scenario, priceBounds: bounds, terminals };
      const moved = landscape(port, prices, places, random);
      tied = tied.map(({ point }) => moved.climb(point, 0.2, 1e-4));
      const next = tied[0].value - tied[1].value - side * gap;
      if (tied[0].point.every((price, own) => Math.abs(price - tied[1].point[own]) < 0.02)) break;
      if (Math.abs(next) < gap / 3) {
        const lower = tied[side > 0 ? 1 : 0].point;
        result.ties++;
        judge(
          port,
          prices.map((price, place) => lower[places.indexOf(place)] ?? price),
          (others) => others[0] === places[0] ? Math.abs(tied[0].value - tied[1].value) : 0,
        );
        break;
      }
      [shift, last, miss] = [shift - next * (shift - last) / (next - miss), shift, next];
    }
    return top.value - at(places.map((place) => prices[place])).value;
  });
  return result;
}
