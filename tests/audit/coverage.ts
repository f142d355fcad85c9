// How often the 95% intervals of `estimate` hold the truth, for 5 terminals over 10 years.
// Run: deno run tests/audit/coverage.ts [PANELS]
import { estimatesOf } from "../../lib/analysis/estimate.ts";
import { regress } from "../../lib/analysis/estimation/regression.ts";
import { median } from "../../lib/core/numbers.ts";
import { yearsOfPanel } from "../../lib/port/scenario/panel.ts";
import { inventedPanel, TRUTH } from "../invented_panel.ts";

type Design = Parameters<typeof inventedPanel>[0];

/** For each parameter, the share of the panels whose interval holds the truth, and is open-ended. */
export function coverage(design: Design, panels: number) {
  const fits = Array.from({ length: panels }, (_, seed) => {
    const regression = regress(yearsOfPanel(inventedPanel({ ...design, seed })), false);
    return { strength: regression.fit.strength, estimates: estimatesOf(regression, TRUTH.theta) };
  });
  return [...fits[0].estimates.keys()].map((parameter) => {
    const truth = TRUTH[parameter as keyof typeof TRUTH];
    const intervals = fits.map(({ estimates }) => estimates.get(parameter)!.interval);
    const holding = intervals.filter(([low, high]) =>
      (low ?? truth) <= truth && truth <= (high ?? truth)
    );
    return {
      parameter,
      strength: median(fits.map(({ strength }) => strength)),
      covered: holding.length / panels,
      open: intervals.filter((ends) => ends.includes(null)).length / panels,
    };
  });
}

const weak = { wageEffect: 0.1, noise: 0.3 };
const DESIGNS: Record<string, Design> = {
  "strong": {},
  "weak": weak,
  "strong, persistence 0.5": { persistence: 0.5 },
  "strong, persistence 0.8": { persistence: 0.8 },
  "weak, persistence 0.8": { ...weak, persistence: 0.8 },
  "strong, unequal errors": { unequal: true },
  "two ports": { ports: 2, rentSpread: 3 },
  "two ports, weak": { ...weak, ports: 2, rentSpread: 0.3 },
  "two ports, persistence 0.8": { ports: 2, rentSpread: 3, persistence: 0.8 },
};

if (import.meta.main) {
  console.table(
    Object.entries(DESIGNS).flatMap(([name, design]) =>
      coverage(design, Number(Deno.args[0] ?? 2000)).map((row) => ({ name, ...row }))
    ),
  );
}
