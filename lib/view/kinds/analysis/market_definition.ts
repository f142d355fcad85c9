// The hypothetical monopolist test.
import type { MarketTest } from "../../../analysis/market_definition.ts";
import { perTeu } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { hasLists, type Kind } from "../../page.ts";
import { settledFinding, unsettledFinding } from "../findings.ts";
import { figureIn, isEquilibrium, isUnsettled } from "../port/outcome.ts";

function doubtOf({ today, monopoly }: MarketTest): string | undefined {
  if (isUnsettled(today)) return "Today's prices are not an equilibrium.";
  return isEquilibrium(monopoly) ? undefined : "The monopolist's best prices were not found.";
}

function pricesIn(test: MarketTest, side: "today" | "monopoly"): (number | null)[] {
  return test.terminals.map((name) => figureIn(test[side], name, "prices"));
}

export const marketTestKind: Kind<MarketTest> = {
  matches: (value) => hasLists(value, "terminals", "priceRises"),
  finding(test) {
    const doubt = doubtOf(test);
    return doubt
      ? unsettledFinding(doubt, "So the test does not say whether these terminals are a market.")
      : settledFinding(test.message);
  },
  inputs: ({ today }) => ({ port: today.scenario, further: [] }),
  parts: ({ today, monopoly }) => [today, monopoly],
  rows(test) {
    const { terminals, priceRises, threshold, isMarket } = test;
    const [today, monopoly] = [pricesIn(test, "today"), pricesIn(test, "monopoly")];
    return terminals.map((terminal, at) => ({
      terminal,
      priceToday: today[at],
      monopolyPrice: monopoly[at],
      priceRise: priceRises[at],
      threshold,
      isMarket,
      equilibrium: !doubtOf(test) && isEquilibrium(test.today),
    }));
  },
  describe(test) {
    const { today: { scenario }, priceRises, priceRisesBySegment = {} } = test;
    const [unit, doubt] = [perTeu(scenario.currency), doubtOf(test)];
    const rises = Object.entries(priceRisesBySegment).map(([name, values]) => (
      { heading: `Rise for ${name}`, values }
    ));
    return {
      title: `${nameOf(scenario)}: hypothetical monopolist test`,
      lead: doubt ? [] : [test.message],
      verdict: doubt
        ? { good: false, text: `${doubt} The rises below decide nothing.` }
        : undefined,
      tables: [{
        columns: [
          { heading: "Terminal", values: test.terminals },
          { heading: "Price today", unit, values: pricesIn(test, "today") },
          { heading: "Under one owner", unit, values: pricesIn(test, "monopoly") },
          ...[{ heading: "Rise", values: priceRises }, ...rises]
            .map((column) => ({ ...column, unit: "%", decimals: 1 })),
        ],
      }],
      warnings: test.warnings,
      notes: [
        "The owner has the whole of these terminals and nothing else. Caps and fixed prices hold. " +
        "Where today's prices already reflect market power, the test finds too wide a market.",
      ],
    };
  },
};
