// Ways in which a what-if can be computed correctly and still mislead.
import { inWords } from "../core/words.ts";
import { type Outcome, servedIn } from "../port/outcome.ts";
import { type Warning, worstOf } from "../port/warnings.ts";
import { brokenGroups } from "./comparison/ownership.ts";
import { changedRateWarnings } from "./rate_warnings.ts";
import { changedDefaults, overrideWarnings } from "../port/scenario/overrides.ts";
import { segmentsOf } from "../port/scenario/segments.ts";

/** A model whose prices are further than this share from the observed ones does not show today. */
const FIT = 0.01;

export const WHY_NO_EFFECT =
  "A terminal's price and volume are only observations, and fixedPrice is what sets a price. " +
  "Capacity matters only through a waitingCost or a craneCycle.";

export function sameDemand(before: Outcome, after: Outcome): boolean {
  const onePort = [before, after].every(({ ports = [] }) => ports.length < 2);
  const [old, recent] = [before, after].map(({ scenario }) => {
    const segments = segmentsOf(scenario);
    // A lone segment is the whole demand, whatever its name.
    return segments.map(({ name, base, theta, priceCoefficient, portSubstitution = 1 }) =>
      [segments.length > 1 && name, base, theta, priceCoefficient, onePort || portSubstitution]
        .join()
    ).sort().join(";");
  });
  return old === recent;
}

export function isMixed({ warnings }: Pick<Outcome, "warnings">): boolean {
  return warnings.some(({ code }) => code === "mixedPrices");
}

/** Whether two lists of figures differ by no more than the solver's precision. */
export function sameFigures(first: number[], second: number[]): boolean {
  return first.length === second.length &&
    first.every((value, at) => Math.abs(value - second[at]) <= 1e-8 * Math.abs(value));
}

/** Names the terminal that is furthest from its observed price, if any is far. */
export function misfit(outcome: Outcome): Warning[] {
  const steady = !isMixed(outcome) &&
    !outcome.warnings.some(({ code }) => code === "noEquilibrium");
  const advice = steady
    ? "Calibrating with this demand makes the two agree."
    : "The model finds no steady prices here, so calibrating may not make the two agree.";
  const misfits = servedIn(outcome).flatMap(({ label, price: ours, service: { price } }) =>
    price !== undefined && Math.abs(ours - price) > FIT * Math.abs(price)
      ? [{
        code: "notToday" as const,
        message: `${label} charges ${inWords(ours)} before the change, but is observed at ` +
          `${inWords(price)}. So changes are measured from the model's prices, not from today's. ` +
          advice,
        severity: Math.abs(ours - price) / (Math.abs(price) || 1),
      }]
      : []
  );
  return misfits.length > 0 ? [worstOf(misfits)] : [];
}

export function caveats(before: Outcome, after: Outcome): Warning[] {
  const warnings = [
    ...brokenGroups(before.scenario, after.scenario),
    ...misfit(before),
    ...overrideWarnings(after.scenario, changedDefaults(before.scenario, after.scenario)),
    ...changedRateWarnings(before.scenario, after.scenario, [before, after]),
  ];
  if (!sameDemand(before, after)) {
    warnings.push({
      code: "demandDiffers",
      message: "The two scenarios have different demand, so shippers' surplus cannot be compared.",
    });
  }
  const inert = (["prices", "volumes", "profits"] as const).every((key) =>
    sameFigures(before[key], after[key])
  );
  const incomes = ({ holders = [] }: Outcome): number[] => holders.map(({ income }) => income);
  if (
    inert && sameFigures(incomes(before), incomes(after)) &&
    JSON.stringify(before.scenario) !== JSON.stringify(after.scenario)
  ) {
    warnings.push({ code: "noEffect", message: `The change moves nothing. ${WHY_NO_EFFECT}` });
  }
  return warnings;
}
