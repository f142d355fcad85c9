// Observed figures as one side of a comparison.
import { InputError } from "../../core/errors.ts";
import { evaluate, type Outcome } from "../../port/outcome.ts";
import { coalitionsAmong } from "../../port/scenario/panel.ts";
import type { ObservedPort, Scenario } from "../../port/scenario/scenario.ts";
import { validateObserved } from "../../port/scenario/validate.ts";
import { calibrate } from "../calibrate.ts";

/** Whether a port holds prices and volumes, and too little else to be solved. */
export function isObservation(value: unknown): value is ObservedPort {
  const { terminals, demand } = (value ?? {}) as Partial<ObservedPort>;
  return Array.isArray(terminals) && terminals.length > 0 &&
    terminals.every((one) =>
      one?.segments ?? (one?.price !== undefined && one?.volume !== undefined)
    ) &&
    (demand?.base === undefined || terminals.some(({ unitCost }) => unitCost === undefined));
}

/** An outcome with the observed prices and volumes. What they do not give is the model's own. */
export function observedOutcome(given: ObservedPort, model: Scenario): Outcome {
  if (given.segments ?? model.segments) {
    throw new InputError(
      "Observed figures cannot be one side of a comparison with cargo segments. Calibrate them first.",
    );
  }
  const observed = validateObserved(given);
  const known = new Map(model.terminals.map((terminal) => [terminal.name, terminal]));
  const { base: _, ...demand } = model.demand;
  const terminals = observed.terminals.map((seen) => {
    const { attractiveness: _, fixedPrice: __, priceCap: ___, ...own } = known.get(seen.name) ??
      seen;
    return { ...own, ...seen };
  });
  const names = new Set(terminals.map(({ name }) => name));
  const { scenario } = calibrate({
    ...model,
    priceBounds: undefined,
    coalitions: model.coalitions && coalitionsAmong(model.coalitions, names),
    ...observed,
    demand,
    terminals,
  });
  const outcome = evaluate(scenario, terminals.map(({ price }) => price!));
  const message =
    "These prices and volumes are observed. Profits are not: where the figures give " +
    "no cost or rent, they use the other side's, or for a new terminal the cost that its price implies.";
  return { ...outcome, warnings: [{ code: "observedSide", message }] };
}
