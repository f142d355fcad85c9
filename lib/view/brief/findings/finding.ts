// The finding of any result.
import { isCalibration } from "../../kinds/analysis/calibration.ts";
import { isCoalitionValues } from "../../kinds/analysis/coalitions.ts";
import { isComparison } from "../../kinds/analysis/comparison.ts";
import { isDesign } from "../../kinds/analysis/design.ts";
import { isFrontier } from "../../kinds/analysis/frontier.ts";
import { isOptionComparison } from "../../kinds/analysis/options.ts";
import { isMonteCarlo, isSweep } from "../../kinds/analysis/sensitivity.ts";
import { isOutcome } from "../../kinds/port/outcome.ts";
import { scenarioKind } from "../../kinds/port/scenario.ts";
import { isForecast } from "../../kinds/years/forecast.ts";
import { isInvestment } from "../../kinds/years/investment.ts";
import type { Page } from "../../page.ts";
import { coalitionsFinding, comparisonFinding, optionsFinding } from "./changes.ts";
import { designFinding, frontierFinding } from "./fees.ts";
import { calibrationFinding, outcomeFinding } from "./port.ts";
import { monteCarloFinding, sweepFinding } from "./runs.ts";
import { type Finding, found } from "./words.ts";
import { forecastFinding, investmentFinding } from "./years.ts";

function computed(result: object): Finding | undefined {
  if (isOutcome(result)) return outcomeFinding(result);
  if (isComparison(result)) return comparisonFinding(result);
  if (isOptionComparison(result)) return optionsFinding(result);
  if (isCalibration(result)) return calibrationFinding(result);
  if (isDesign(result)) return designFinding(result);
  if (isFrontier(result)) return frontierFinding(result);
  if (isCoalitionValues(result)) return coalitionsFinding(result);
  if (isMonteCarlo(result)) return monteCarloFinding(result);
  if (isSweep(result)) return sweepFinding(result);
  if (isForecast(result)) return forecastFinding(result);
  if (isInvestment(result)) return investmentFinding(result);
  if (scenarioKind.matches(result)) {
    return found("These are a port's inputs. Nothing is solved here.");
  }
}

/** Any other result has only what its own page says of it. */
export function findingOf(result: object, { verdict, warnings = [] }: Page): Finding {
  const finding = computed(result);
  if (!finding) {
    return found(verdict?.text ?? "The figures follow. No conclusion is drawn from them.");
  }
  if (finding.unsettled || !warnings.some(({ code }) => code === "multipleEquilibria")) {
    return finding;
  }
  const caution = "But prices have more than one equilibrium, and another gives other figures.";
  return { sentences: [...finding.sentences.slice(0, 2), caution] };
}
