// The model in the state that was observed, and the elasticities that it has there.
import { type Problem, rejectProblems } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import { Model } from "../../port/model.ts";
import type { Demand, ObservedPort } from "../../port/scenario/scenario.ts";
import { placeIn } from "../../port/scenario/validate.ts";

/** b, θ and μ: what prices and volumes alone do not show. */
export type Responses = Omit<Demand, "base">;

/** The port with every unit cost at 1 in its observed state. Nothing is allocated. */
export function observedModel(observed: ObservedPort, responses: Responses): Model {
  const { terminals, priceBounds = [0, Number.MAX_VALUE] } = observed;
  const total = sum(terminals.map(({ volume = 0 }) => volume));
  // This base and these utilities stand in for the unknown ones, and suit any responses.
  const model = new Model({
    ...observed,
    demand: { base: total / terminals.length ** 2, ...responses },
    priceBounds,
    terminals: terminals.map((terminal) => ({
      ...terminal,
      unitCost: 1,
      attractiveness: 0,
      userCost: -priceBounds[0],
      fixedPrice: terminal.fixedPrice === undefined ? undefined : priceBounds[0],
    })),
  });
  model.demand.observe(
    terminals.map(({ price = 0 }) => price),
    terminals.map(({ volume = 0 }) => volume),
  );
  model.demand.linearize();
  return model;
}

/** Gives, for products by place, the elasticity of their volume to a rise in all their prices. */
export function groupElasticity({ products, demand }: Model): (places: number[]) => number {
  const responses = new Float64Array(products.length);
  return (places) => {
    const group = places.map((at) => products[at]);
    const states = places.map((at) => demand.products[at]);
    demand.respond(group, states.map(({ price }) => price), group, responses);
    return sum(states.map(({ volume }, at) => volume * responses[at])) /
        sum(states.map(({ volume }) => volume)) + 0;
  };
}

/** Refuses observations that no demand could give. */
export function checkObservations(observed: ObservedPort): void {
  const { terminals } = observed;
  const problems = terminals.flatMap((terminal, at): Problem[] => {
    const { name, price, fixedPrice = price, priceCap = Infinity, volume = 0, capacity } = terminal;
    const waiting = terminal.waitingCost ?? observed.waitingCost;
    const limit = waiting?.kind === "queue" ? capacity / (waiting.occupancy ?? 1) : Infinity;
    return [
      ...price === fixedPrice ? [] : [{
        path: ["terminals", at, "price"],
        message: `is ${price}, but must be ${name}'s fixedPrice, ${fixedPrice}.`,
      }],
      ...(price ?? 0) <= priceCap ? [] : [{
        path: ["terminals", at, "price"],
        message: `is ${price}, but must be at most ${name}'s priceCap, ${priceCap}.`,
      }],
      ...volume < limit * (1 - 1e-12) ? [] : [{
        path: ["terminals", at, "volume"],
        message: `is ${inWords(volume)}, but must be below the ${inWords(limit)} that its berths ` +
          "handle when always busy, which is capacity / occupancy: the queue there has no end. " +
          "Raise its capacity, or lower the queue's occupancy.",
      }],
    ];
  });
  rejectProblems("the scenario", problems, (path) => placeIn(observed, path));
}
