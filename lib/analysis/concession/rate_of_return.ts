// Every internal rate of return of a cash flow. With x = 1 / (1 + rate), they are a polynomial's roots.

const BISECTIONS = 80;

function valueAt(coefficients: number[], x: number): number {
  return coefficients.reduceRight((value, coefficient) => value * x + coefficient, 0);
}

/** The roots in (0, 1]. A polynomial is monotone between the roots of its derivative. */
function rootsToOne(given: number[]): number[] {
  if (!given.some((one) => one > 0) || !given.some((one) => one < 0)) return [];
  const coefficients = given.slice(given.findIndex((one) => one !== 0));
  const slopes = coefficients.slice(1).map((one, at) => one * (at + 1) / coefficients.length);
  const ends = [...new Set([0, ...rootsToOne(slopes), 1])];
  const signAt = (x: number): number => Math.sign(valueAt(coefficients, x));
  return ends.slice(1).flatMap((high, at) => {
    let low = ends[at];
    const sign = signAt(high);
    if (sign === 0) return [high];
    if (signAt(low) !== -sign) return [];
    for (let turn = 0; turn < BISECTIONS; turn++) {
      const middle = (low + high) / 2;
      if (signAt(middle) === sign) high = middle;
      else low = middle;
    }
    return [high];
  });
}

/** In rising order. The reversed flow gives the rates below 0, so that no power can overflow. */
export function ratesOfReturn(flows: number[]): number[] {
  const rates = [
    ...rootsToOne(flows.toReversed()).map((x) => x - 1),
    ...rootsToOne(flows).map((x) => 1 / x - 1).reverse(),
  ];
  return rates.filter((rate, at) => at === 0 || rate - rates[at - 1] > 1e-12);
}

/** The one rate of return, or why there is none. */
export function rateOfReturn(flows: number[]): { irr: number | null; irrReason?: string } {
  const rates = ratesOfReturn(flows);
  const [first, last] = [flows.find(Boolean) ?? 0, flows.findLast(Boolean) ?? 0];
  if (rates.length === 1) {
    const irrReason = "The cash flow is not an outlay followed by returns, so a higher rate of " +
      "return is not better. Go by the highest bid.";
    return { irr: rates[0], ...(first > 0 || last < 0) && { irrReason } };
  }
  const words = rates.map((rate) => `${(100 * rate).toFixed(1)}%`).join(" and ");
  const irrReason = rates.length > 1
    ? `There are several rates of return, ${words}, since the cash flow changes sign more than once.`
    : flows.every((flow) => flow >= 0)
    ? "There is no rate of return, since no year's cash flow is below 0."
    : `There is no rate of return, since the present value is ${
      first > 0 ? "above" : "below"
    } 0 at every rate.`;
  return { irr: null, irrReason };
}
