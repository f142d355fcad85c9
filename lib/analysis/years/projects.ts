// A project: what it adds to a terminal, and what it costs a year.
import { sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import { withTerminal } from "../../port/scenario/changes.ts";
import type { Project } from "../../port/scenario/project.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";
import type { Warning } from "../../port/warnings.ts";
import { type Horizon, realRateOf } from "./horizon.ts";
import { segmentsOf } from "../../port/scenario/segments.ts";

/** The yearly payment that repays the cost over the project's life. */
function annuityOf({ cost, life }: Project, rate: number): number {
  return rate === 0 ? cost / life : cost * rate / -Math.expm1(-life * Math.log1p(rate));
}

/** A checked copy of the port with these projects open. */
export function withProjects(port: Scenario, projects: readonly Project[]): Scenario {
  return projects.reduce((built, { terminal, capacity, berths }) => {
    const before = built.terminals[terminalIndex(built, terminal)];
    return withTerminal(built, terminal, {
      capacity: before.capacity + capacity,
      ...berths ? { berths: (before.berths ?? 1) + berths } : {},
    });
  }, port);
}

/** A name for each: its own, or its terminal's, numbered where several share one. */
export function projectNames(projects: readonly Project[]): string[] {
  const names = projects.map(({ name, terminal }) => name ?? terminal);
  return names.map((name, at) =>
    names.indexOf(name) === names.lastIndexOf(name)
      ? name
      : `${name} (${names.slice(0, at + 1).filter((one) => one === name).length})`
  );
}

/** What each terminal pays a year for these projects. */
export function annuitiesOf(port: Scenario, open: readonly Project[], rate: number): number[] {
  return port.terminals.map(({ name }) =>
    sum(open.filter(({ terminal }) => terminal === name).map((one) => annuityOf(one, rate)))
  );
}

/** Names each project whose annuity runs past its life, given the year in which each opens. */
export function rebuildWarnings(
  projects: readonly Project[],
  opens: readonly (number | null)[],
  horizon: Horizon,
): Warning[] {
  const names = projectNames(projects);
  return projects.flatMap((project, at) => {
    const { terminal, cost, life } = project;
    const opening = opens[at];
    const served = opening === null ? 0 : horizon.growth.length + 1 - opening;
    if (served <= life || cost === 0) return [];
    const message =
      `The project ${names[at]} has a life of ${inWords(life)} years, but serves for ` +
      `${served} from year ${opening}. It is taken to be rebuilt at the same cost whenever it wears ` +
      `out, so its annuity of ${
        inWords(annuityOf(project, realRateOf(horizon)))
      } runs for all ${served} years.`;
    return [{ code: "rebuilt", message, terminal }];
  });
}

/**
 * The plausible range for the cost of a TEU of capacity, in multiples of the markup 1/|b|. A cost
 * outside it is probably in the wrong unit.
 */
const LIKELY_COST = [0.01, 1000];

/** Names the projects that can do nothing, or look mistyped, beside the port that they join. */
export function projectDoubts(port: Scenario, projects: readonly Project[]): Warning[] {
  const names = projectNames(projects);
  return projects.flatMap(({ terminal, capacity, berths, cost }, at) => {
    const existing = port.terminals.find(({ name }) => name === terminal);
    if (!existing) return [];
    if (!(existing.waitingCost ?? port.waitingCost) && !port.craneCycle) {
      const message = `The project ${names[at]} moves no price or volume. Capacity matters only ` +
        "through a waitingCost or a craneCycle.";
      return [{ code: "noEffect", message, terminal }];
    }
    const warnings: Warning[] = [];
    const queues = (existing.waitingCost ?? port.waitingCost)?.kind === "queue";
    if (queues && berths && existing.berths === undefined) {
      const message =
        `No berths are given for ${terminal}, so it is taken to have one before the ` +
        `project ${names[at]}.`;
      warnings.push({ code: "berthsAssumed", message, terminal });
    }
    if (capacity === 0) return warnings;
    const ratio = cost / capacity *
      Math.min(...segmentsOf(port).map((one) => -one.priceCoefficient));
    const odd = capacity < existing.capacity / 1000 ||
      (cost > 0 && (ratio < LIKELY_COST[0] || ratio > LIKELY_COST[1]));
    const message = `The project ${names[at]} adds ${inWords(capacity)} TEU a year for ` +
      `${inWords(cost)}. Check that neither is in thousands or millions.`;
    return odd ? [...warnings, { code: "doubtfulProject", message, terminal }] : warnings;
  });
}
