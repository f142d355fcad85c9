// The explorer's figures for one scenario, set against today's.
import { compare } from "../analysis/compare.ts";
import { change } from "../analysis/comparison/totals.ts";
import { escapeMarkup } from "../core/characters.ts";
import type { Task } from "../core/task.ts";
import { type MixedSolution, solvingMixed } from "../port/mixed/solve_mixed.ts";
import type { Outcome } from "../port/outcome.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { coloursOf } from "../view/figure/colours.ts";
import { perTeu, perYear, scaleOf } from "../view/format.ts";
import { pageHtml } from "../view/html.ts";
import { landlordNotes } from "../view/kinds/analysis/changes.ts";
import { roundedPercent } from "../view/kinds/findings.ts";
import { groupTables } from "../view/kinds/port/groups.ts";
import { mixingTables } from "../view/kinds/port/mixing.ts";
import { isFarOff, meanPrice } from "../view/kinds/port/outcome.ts";
import { segmentTables } from "../view/kinds/port/segments.ts";
import { relativeChange } from "../view/measures.ts";
import { drawingCurves } from "./curves.ts";
import { gainsHtml } from "./gains.ts";
import { readable, signed } from "./numbers.ts";
import { terminalsHtml } from "./terminals.ts";

export interface Board {
  markup: string;
  /** The markup's verdict again, for a screen reader. */
  verdict: string;
}

const WITHHELD = "No figures are shown, since these prices are far from any equilibrium.";
const TODAY_WITHHELD = "No changes are shown, since today's prices are far from any equilibrium.";

/** Rival landlords' rents are not added up. */
function totalsHtml(now: Outcome, today: Outcome | undefined): string {
  const { currency } = now.scenario;
  const region = ((today ?? now).ports?.length ?? 0) > 1;
  const tile = (label: string, plainUnit: string, read: (side: Outcome) => number): string => {
    const [value, was] = [read(now), today && read(today)];
    const { divisor, unit } = scaleOf([value], plainUnit);
    const share = relativeChange(change(was ?? null, value));
    const against = was === undefined
      ? ""
      : share === 0 || was === value
      ? "as today"
      : `${share ? `${signed(share, roundedPercent)} from` : "today"} ${readable(was / divisor)}`;
    return `<div><span>${label}</span><b>${readable(value / divisor)}</b>` +
      `<small>${escapeMarkup(unit!)}</small><em>${against}</em></div>`;
  };
  return `<div class="totals">${
    [
      tile(
        region ? "Mean price, all ports" : "Mean price",
        perTeu(currency),
        meanPrice,
      ),
      tile(region ? "Cargo, all ports" : "Cargo", "TEU/year", (side) => side.throughput),
      tile("All terminals' profit", perYear(currency), (one) => one.portProfit - one.rentRevenue),
      region ? "" : tile("Landlord's revenue", perYear(currency), (side) => side.rentRevenue),
    ].join("")
  }</div>${landlordNotes(now).map((note) => `<p class="note">${escapeMarkup(note)}</p>`).join("")}`;
}

/** Solves and checks a validated scenario. */
export function* drawingBoard(today: MixedSolution, scenario: Scenario): Task<Board> {
  const same = JSON.stringify(scenario) === JSON.stringify(today.scenario);
  const solution = same ? today : yield* solvingMixed(scenario);
  const verdict = { good: solution.status === "equilibrium", text: solution.message };
  const own = solution.warnings.filter(({ message }) => message !== solution.message);
  if (isFarOff(solution)) {
    const markup = pageHtml({ lead: [WITHHELD], verdict, tables: [] });
    return { markup, verdict: `${WITHHELD} ${verdict.text}` };
  }
  const base = same || isFarOff(today) ? undefined : today;
  const comparison = base && compare(base, solution);
  const names = today.scenario.terminals.map(({ name }) => name);
  const colours = new Map(coloursOf(names).map((colour, at) => [names[at], colour]));
  // Today's warnings are left out once things have moved, unless today has no steady prices.
  const ofChange = comparison?.warnings.filter(({ code, message }) =>
    /^(Before|After): /.test(message)
      ? message.startsWith("Before") && ["noEquilibrium", "mixedPrices"].includes(code)
      : true
  );
  const warnings = [...own, ...ofChange ?? []];
  const deciding = warnings.filter(({ code }) => code === "atBound");
  const markup = [
    pageHtml({
      lead: same || base ? [] : [TODAY_WITHHELD],
      verdict,
      tables: [],
      warnings: deciding,
    }),
    totalsHtml(solution, base),
    terminalsHtml(solution, base, colours),
    pageHtml({ tables: [], warnings: warnings.filter((one) => !deciding.includes(one)) }),
    comparison ? gainsHtml(comparison) : "",
    yield* drawingCurves(solution, base, colours),
    pageHtml({
      tables: [...segmentTables(solution), ...mixingTables(solution), ...groupTables(solution)],
    }),
  ].join("");
  return { markup, verdict: verdict.text };
}
