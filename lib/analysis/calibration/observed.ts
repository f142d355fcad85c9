// The model in the state that was observed, and the elasticities that it has there.
import { groupBy } from "../../core/groups.ts";
import { type Problem, rejectProblems } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import { drags } from "../../port/demand/slopes.ts";
import { Model } from "../../port/model.ts";
import type { Demand, ObservedPort } from "../../port/scenario/scenario.ts";
import { placeIn } from "../../port/scenario/validate.ts";

/** b, θ and μ: what prices and volumes alone do not show. */
export type Responses = Omit<Demand, "base">;

/** The port with every unit cost at 1 and each site in its observed state. Nothing is allocated. */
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
  for (const site of model.sites) {
    const { price = 0, volume = 0 } = terminals[site.index];
    Object.assign(site, { price, volume, share: volume / total });
    site.congest();
  }
  for (const nest of model.allocation.nests) {
    const volume = sum(nest.sites.map((site) => site.volume));
    nest.share = volume / total;
    for (const site of nest.sites) site.nestShare = site.volume / volume;
  }
  return model;
}

/** Gives, for terminals by place, the elasticity of their volume to a rise in all their prices. */
export function groupElasticity({ sites, allocation }: Model): (places: number[]) => number {
  const drag = drags(allocation);
  return (places) => {
    const group = places.map((at) => sites[at]);
    let change = 0;
    for (const neighbours of groupBy(group, ({ nest }) => nest).values()) {
      const relief = sum(group.map((from) => drag(neighbours[0], from) * from.price));
      change += sum(neighbours.map((site) => site.volume * (site.price - relief) / site.stiffness));
    }
    return allocation.priceCoefficient * change / sum(group.map(({ volume }) => volume)) + 0;
  };
}

/** Refuses observations that no demand could give. */
export function checkObservations(observed: ObservedPort): void {
  const { terminals } = observed;
  const problems = terminals.flatMap((terminal, at): Problem[] => {
    const { name, price, fixedPrice = price, volume = 0, capacity } = terminal;
    const waiting = terminal.waitingCost ?? observed.waitingCost;
    const limit = waiting?.kind === "queue" ? capacity / (waiting.occupancy ?? 1) : Infinity;
    return [
      ...price === fixedPrice ? [] : [{
        path: ["terminals", at, "price"],
        message: `is ${price}, but must be ${name}'s fixedPrice, ${fixedPrice}.`,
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
