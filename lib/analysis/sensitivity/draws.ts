// Seeded draws from beliefs. An elasticity is turned into the price coefficient that gives it.
import { InputError, quote } from "../../core/errors.ts";
import { indices, sum } from "../../core/numbers.ts";
import { createRandom, drawNormal, type Random } from "../../core/random.ts";
import { inWords } from "../../core/words.ts";
import { crossing } from "../../numeric/line_search.ts";
import { isElasticity } from "../../port/scenario/beliefs.ts";
import type { Distribution, Scenario } from "../../port/scenario/scenario.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";
import { groupElasticity, observedModel } from "../calibration/observed.ts";
import { resolveField, withFields } from "./fields.ts";
import { describesToday, isObserved } from "./today.ts";

const PRICE_COEFFICIENT = "demand.priceCoefficient";
const MOST_DOUBLINGS = 20;

/** `place`, from 0 to below 1, is where all samples are read in this draw. */
function draw(belief: Distribution, random: Random, place: number): number {
  const { sample, normal, uniform, triangular } = belief as Record<string, readonly number[]>;
  if (sample) return sample[Math.floor(place * sample.length)];
  if (normal) return normal[0] + normal[1] * drawNormal(random);
  const share = random();
  if (uniform) return uniform[0] + share * (uniform[1] - uniform[0]);
  const [low, mode, high] = triangular;
  return share < (mode - low) / (high - low)
    ? low + Math.sqrt(share * (high - low) * (mode - low))
    : high - Math.sqrt((1 - share) * (high - low) * (high - mode));
}

/** The b at which the mean of some terminals' own-price elasticities, by volume, has a value. */
function priceCoefficientFor(today: Scenario, places: number[], value: number): number {
  const volumes = places.map((at) => today.terminals[at].volume!);
  const gap = (logSize: number): number => {
    const { base: _, ...responses } = { ...today.demand, priceCoefficient: -Math.exp(logSize) };
    const elasticityOf = groupElasticity(observedModel(today, [responses]));
    return sum(places.map((place, at) => volumes[at] * elasticityOf([place]))) / sum(volumes) -
      value;
  };
  const point = (at: number): { at: number; value: number } => ({ at, value: gap(at) });
  let near = point(Math.log(-today.demand.priceCoefficient));
  for (let step = 0; step < MOST_DOUBLINGS; step++) {
    const far = point(near.at + (near.value > 0 ? Math.LN2 : -Math.LN2));
    if (near.value > 0 && far.value <= 0) return -Math.exp(crossing(gap, near, far));
    if (near.value <= 0 && far.value > 0) return -Math.exp(crossing(gap, far, near));
    near = far;
  }
  throw new InputError(
    `The beliefs allow an elasticity of ${inWords(value, 3)}, which no price coefficient gives. ` +
      "An elasticity is below 0, and a waiting cost limits its size. Narrow the belief.",
  );
}

/** The fields that beliefs about today's port set, and a maker of their values, a list a draw. */
export function drawsOf(
  today: Scenario,
  beliefs: Record<string, Distribution>,
): { fields: string[]; drawAll(count: number, seed: number | string): number[][] } {
  const [stated, distributions] = [Object.keys(beliefs), Object.values(beliefs)];
  const fields = stated.map((field) => isElasticity(field) ? PRICE_COEFFICIENT : field);
  const elastic = stated.findIndex(isElasticity);
  const sampled = distributions.some((one) => "sample" in one);
  const convert = elastic < 0 ? undefined : converter(today, stated, fields, elastic);
  return {
    fields,
    drawAll(count, seed): number[][] {
      const random = createRandom(seed);
      return indices(count).map(() => {
        const place = sampled ? random() : 0;
        const values = distributions.map((belief) => draw(belief, random, place));
        return convert ? values.with(elastic, convert(values)) : values;
      });
    },
  };
}

function converter(
  today: Scenario,
  stated: string[],
  fields: string[],
  elastic: number,
): (values: number[]) => number {
  const setters = stated.filter((_, at) => fields[at] === PRICE_COEFFICIENT).map((one) =>
    quote(one)
  );
  if (setters.length > 1) {
    throw new InputError(`${setters.join(" and ")} each set the price coefficient. Keep one.`);
  }
  if (today.segments || !isObserved(today)) {
    throw new InputError(
      "A belief about an elasticity needs a calibrated port without cargo segments. State one " +
        "about a priceCoefficient instead.",
    );
  }
  const name = stated[elastic].match(/^terminals\.(.+)\.elasticity$/s)?.[1];
  const terminals = name ? [terminalIndex(today, name)] : indices(today.terminals.length);
  const others = fields.map((field, at) =>
    at === elastic ? [] : resolveField(today, field).filter(describesToday)
  );
  return (values) => {
    let port = today;
    try {
      port = withFields(today, others, values);
    } catch (error) {
      // The same values fail again when the draw is solved, and are counted there.
      if (!(error instanceof InputError)) throw error;
    }
    return priceCoefficientFor(port, terminals, values[elastic]);
  };
}
