// The finding of a sweep and of a Monte Carlo study. Only runs with an equilibrium count.
import type { Subject } from "../../../analysis/sensitivity/figures.ts";
import type { MonteCarlo } from "../../../analysis/sensitivity/monte_carlo.ts";
import type { Sweep } from "../../../analysis/sensitivity/study.ts";
import { inWords } from "../../../core/words.ts";
import { describeField, lowered } from "../../../port/scenario/field_words.ts";
import { counted } from "../../format.ts";
import {
  fieldNames,
  runMeasureUnit,
  seriesOf,
  subjectName,
} from "../../kinds/analysis/subjects.ts";
import {
  extremes,
  type Finding,
  found,
  joined,
  percent,
  rounded,
  span,
  unsettled,
} from "./words.ts";

function noneFound({ runs }: Sweep, word: string): Finding {
  return unsettled(
    `No equilibrium was found in ${counted(runs.length, word)}.`,
    "So there is no figure to report.",
  );
}

/** Such as "the 90 of 100 draws that have an equilibrium". */
function covered({ runs, counts }: Sweep, word: string): string {
  return counts.equilibrium === runs.length
    ? counted(runs.length, word)
    : `the ${inWords(counts.equilibrium)} of ${counted(runs.length, word)} with an equilibrium`;
}

function nameOf({ scenario, relative }: Sweep, subject: Subject): string {
  return `${relative ? "the change in " : ""}${lowered(subjectName(scenario, subject))}`;
}

export function sweepFinding(result: Sweep): Finding {
  const { scenario, fields, runs, counts } = result;
  if (counts.equilibrium === 0) return noneFound(result, "run");
  const [series, names] = [seriesOf(result), fieldNames(result)];
  const range = (measure: "portProfit" | "rentRevenue" | "throughput"): string => {
    const all = series({ measure });
    const places = [...all.keys()].filter((at) => all[at] !== null);
    const values = places.map((at) => all[at]!);
    const words = span(values, runMeasureUnit(measure, scenario.currency));
    const { inputs } = runs[places[extremes(values)[1]]];
    const where = fields.map((field, at) =>
      `"${names[at]}" is ${rounded(inputs[at], describeField(scenario, field).unit)}`
    );
    return `${nameOf(result, { measure })} ` +
      (words.startsWith("from")
        ? `ranges ${words}, highest where ${joined(where)}.`
        : `is ${words}.`);
  };
  return found(
    `Over ${covered(result, "run")}, ${range("portProfit")}`,
    series({ measure: "rentRevenue" }).some(Boolean) && range("rentRevenue"),
    range("throughput"),
  );
}

export function monteCarloFinding(result: MonteCarlo): Finding {
  const { scenario, summary, decision, counts } = result;
  if (counts.equilibrium === 0) return noneFound(result, "draw");
  if (decision) {
    const { gain, shareGaining, interval, mean, effects } = decision;
    return found(
      `Against the baseline, ${lowered(subjectName(scenario, gain))} rises in ` +
        `${percent(shareGaining)} of ${covered(result, "draw")} ` +
        `(${interval.map(percent).join(" to ")}, allowing for chance).`,
      `The mean change is ${rounded(mean, runMeasureUnit(gain.measure, scenario.currency))}.`,
      effects.length > 1 && effects[0].share > 0 &&
        `The input that matters most is "${describeField(scenario, effects[0].field).label}".`,
    );
  }
  const [profit, throughput] = (["portProfit", "throughput"] as const).map((measure) => {
    const { low, median, high } = summary.find((one) =>
      one.measure === measure && !one.terminal && !one.port && !one.operator
    )!;
    const unit = runMeasureUnit(measure, scenario.currency);
    return `${nameOf(result, { measure })} has a median of ${rounded(median, unit)}, and in nine ` +
      `draws of ten is ${span([low, high], unit)}.`;
  });
  return found(`Over ${covered(result, "draw")}, ${profit}`, throughput);
}
