// Predictions against what happened.
import { type Backtest, type Prediction, worseIn } from "../../../analysis/backtest.ts";
import { counted, perTeu } from "../../format.ts";
import { type Column, hasLists, type Kind } from "../../page.ts";
import { roundedPercent, settledFinding } from "../findings.ts";

const MOST_ROWS = 12;
const SIDES = [["actual", "Actual"], ["predicted", "Predicted"], ["naive", "No-change"]] as const;

export function isBacktest(value: unknown): value is Backtest {
  return hasLists(value, "predictions") && "naiveErrors" in (value as object);
}

export function backtestVerdict(test: Backtest): string {
  const [worse, better] = [test, { errors: test.naiveErrors, naiveErrors: test.errors }].map(
    worseIn,
  );
  const clauses = Object.entries({ worse, better }).filter(([, keys]) => keys.length > 0)
    .map(([word, keys]) => `${keys.map((key) => `${key}s`).join(" and ")} ${word}`);
  return clauses.length > 0
    ? `The model predicts ${clauses.join(", and ")} than the forecast that nothing changes.`
    : "The model does no better than the forecast that nothing changes.";
}

export const backtestKind: Kind<Backtest> = {
  matches: isBacktest,
  finding: (test) =>
    settledFinding(
      backtestVerdict(test),
      ...(["price", "share"] as const).map((key) =>
        `Its ${key}s are off by ${roundedPercent(test.errors[key])} on average, against ` +
        `${roundedPercent(test.naiveErrors[key])}.`
      ),
    ),
  rows: ({ predictions }) =>
    predictions.map(({ year, terminal, actual, predicted, naive }) => ({
      year,
      terminal,
      price: actual.price,
      predictedPrice: predicted.price,
      naivePrice: naive.price,
      share: actual.share,
      predictedShare: predicted.share,
      naiveShare: naive.share,
    })),
  describe(test, _, full) {
    const { name = "Port", currency, errors, naiveErrors, estimated, warnings } = test;
    const latest = test.predictions.toSorted((one, other) => other.year - one.year);
    const columns = (key: keyof Prediction["actual"], unit: string): Column[] =>
      SIDES.map(([side, word]) => (
        {
          heading: `${word} ${key}`,
          unit,
          decimals: 1,
          values: latest.map((one) => one[side][key]),
        }
      ));
    return {
      title: `${name}: back-test of ${counted(latest.length, "prediction")}`,
      verdict: { good: worseIn(test).length === 0, text: backtestVerdict(test) },
      tables: [{
        caption: "Mean absolute error, relative to the actual figure",
        columns: [
          { heading: "Forecast", values: ["The model", "Nothing changes"] },
          { heading: "Price", unit: "%", decimals: 2, values: [errors.price, naiveErrors.price] },
          { heading: "Share", unit: "%", decimals: 2, values: [errors.share, naiveErrors.share] },
        ],
      }, {
        caption: "The latest year first",
        limit: full ? undefined : MOST_ROWS,
        keys: 2,
        columns: [
          { heading: "Year", values: latest.map(({ year }) => String(year)) },
          { heading: "Terminal", values: latest.map(({ terminal }) => terminal) },
          ...columns("price", perTeu(currency)),
          ...columns("share", "%"),
        ],
      }],
      warnings,
      notes: [
        "Each year is predicted from a calibration to the year before. The model is told the new " +
        "capacities, berths, rents, caps, owners, openings, closures and total throughput, but no " +
        "change in costs. " +
        (estimated
          ? "What the panel does not give of demand is estimated from earlier years only."
          : "Demand is the panel's own."),
      ],
    };
  },
};
