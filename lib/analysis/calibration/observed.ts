// The model in the state that was observed, and the elasticities that it has there.
import { type Problem, rejectProblems } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import { Model } from "../../port/model.ts";
import type { Demand, ObservedPort, Service } from "../../port/scenario/scenario.ts";
import { observedVolumeOf, servicesOf } from "../../port/scenario/segments.ts";
import { placeIn } from "../../port/scenario/validate.ts";

/** b, θ and μ: what prices and volumes alone do not show. */
export type Responses = Omit<Demand, "base">;

/**
 * The port in its observed state, with every unit cost at 1 and the responses of each segment.
 * Nothing is allocated.
 */
export function observedModel(observed: ObservedPort, responses: Responses[]): Model {
  const { terminals, segments, priceBounds = [0, Number.MAX_VALUE] } = observed;
  const services = servicesOf(observed).map(({ service }) => service);
  const volumes = services.map(({ volume = 0 }) => volume);
  // This base and these utilities stand in for the unknown ones, and suit any responses.
  const base = (segments ? Math.min(...volumes) : sum(volumes)) / terminals.length ** 2;
  const standIn = <Given extends Service>(given: Given): Given & { unitCost: number } => ({
    ...given,
    unitCost: 1,
    attractiveness: 0,
    userCost: -priceBounds[0],
    fixedPrice: given.fixedPrice === undefined ? undefined : priceBounds[0],
  });
  const model = new Model({
    ...observed,
    demand: { base, ...responses[0] },
    segments: segments?.map(({ name }, at) => ({ name, portSubstitution: 1, ...responses[at] })),
    priceBounds,
    terminals: terminals.map((terminal) => ({
      ...standIn(terminal),
      volume: observedVolumeOf(terminal),
      segments: terminal.segments &&
        Object.fromEntries(
          Object.entries(terminal.segments).map(([name, one]) => [name, standIn(one)]),
        ),
    })),
  });
  model.demand.observe(services.map(({ price, fixedPrice }) => price ?? fixedPrice ?? 0), volumes);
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
  const problems: Problem[] = [];
  for (const { terminal, segment, service } of servicesOf(observed)) {
    const { name } = observed.terminals[terminal];
    const { fixedPrice, price = fixedPrice ?? 0, priceCap = Infinity } = service;
    const path = [
      "terminals",
      terminal,
      ...segment === undefined ? [] : ["segments", segment],
      "price",
    ];
    if (price !== (fixedPrice ?? price)) {
      problems.push({
        path,
        message: `is ${price}, but must be ${name}'s fixedPrice, ${fixedPrice}.`,
      });
    } else if (price > priceCap) {
      problems.push({
        path,
        message: `is ${price}, but must be at most ${name}'s priceCap, ${priceCap}.`,
      });
    }
  }
  observed.terminals.forEach((terminal, at) => {
    const volume = observedVolumeOf(terminal) ?? 0;
    const waiting = terminal.waitingCost ?? observed.waitingCost;
    const limit = waiting?.kind === "queue"
      ? terminal.capacity / (waiting.occupancy ?? 1)
      : Infinity;
    if (volume < limit * (1 - 1e-12)) return;
    problems.push({
      path: ["terminals", at, "volume"],
      message: `is ${inWords(volume)}, but must be below the ${inWords(limit)} that its berths ` +
        "handle when always busy, which is capacity / occupancy: the queue there has no end. " +
        "Raise its capacity, or lower the queue's occupancy.",
    });
  });
  rejectProblems("the scenario", problems, (path) => placeIn(observed, path));
}
