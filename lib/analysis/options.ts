// Several options, each compared with one baseline.
import { inContext, InputError, quote } from "../core/errors.ts";
import type { Outcome } from "../port/outcome.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import type { Warning } from "../port/warnings.ts";
import { caveats, misfit } from "./caveats.ts";
import type { Ranges } from "./comparison/headlines.ts";
import { between, type Comparison, outcomeOf } from "./compare.ts";

/** Options by name. In a list, each has its scenario's name if these all differ, or else a number. */
export type PortOptions =
  | Readonly<Record<string, Outcome | Scenario>>
  | ReadonlyMap<string, Outcome | Scenario>
  | readonly (Outcome | Scenario)[];

/** One option against the baseline. */
export interface ComparedOption extends Comparison {
  /** As the call names it. */
  name: string;
}

/** The answer of `compare` for several options. */
export interface OptionComparison {
  /** What every option is measured from. */
  baseline: Outcome;
  /** In the order given. */
  options: ComparedOption[];
  /** From `withRanges`, or a command. `null`: none are wanted, not even in a brief. */
  ranges?: Ranges | null;
  /** The baseline's warnings and each option's, each saying which it concerns. */
  warnings: Warning[];
}

export const BASELINE = "Baseline";
const MOST_OPTIONS = 12;

function isPort(value: unknown): boolean {
  const { terminals, prices } = (value ?? {}) as Partial<Scenario & Outcome>;
  return Array.isArray(terminals) || Array.isArray(prices);
}

export function areOptions(value: unknown): value is PortOptions {
  if (Array.isArray(value) || value instanceof Map) return true;
  if (typeof value !== "object" || value === null) return false;
  // Other results hold a scenario too, and are no set of options.
  return !isPort(value) && !("scenario" in value) && !("before" in value && "changes" in value) &&
    Object.values(value).some((one) => isPort(one) || one instanceof Promise);
}

/** Does some work, and says which option any error concerns. */
export function about<Result>(name: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw inContext(error, `Option ${quote(name)}`);
  }
}

export function checkNames(names: string[]): void {
  if (names.length === 0 || names.length > MOST_OPTIONS) {
    throw new InputError(`There are ${names.length} options, but must be 1 to ${MOST_OPTIONS}.`);
  }
  names.forEach((name, at) => {
    if (typeof name !== "string" || !name.trim() || name === BASELINE || names.indexOf(name) < at) {
      throw new InputError(
        `An option is called ${
          quote(name)
        }. Each needs a name of its own, other than "${BASELINE}".`,
      );
    }
  });
}

function named(options: PortOptions, baseline: Outcome): [string, Outcome | Scenario][] {
  if (!Array.isArray(options)) {
    return options instanceof Map ? [...options] : Object.entries(options);
  }
  const names = options.map((one) => (one?.scenario ?? one)?.name);
  const taken = [undefined, "", BASELINE, baseline.scenario.name];
  const distinct = names.every((name, at) => !taken.includes(name) && names.indexOf(name) === at);
  return options.map((one, at) => [distinct ? names[at] : `Option ${at + 1}`, one]);
}

export function compareOptions(first: Outcome | Scenario, others: PortOptions): OptionComparison {
  const baseline = outcomeOf(first);
  const entries = named(others, baseline);
  checkNames(entries.map(([name]) => name));
  const options = entries.map(([name, one]) => (
    { name, ...about(name, () => between(baseline, outcomeOf(one))) }
  ));
  const labelled = (name: string, warnings: Warning[]): Warning[] =>
    warnings.map((warning) => ({ ...warning, message: `${name}: ${warning.message}` }));
  return {
    baseline,
    options,
    warnings: [
      ...labelled(BASELINE, [...misfit(baseline), ...baseline.warnings]),
      ...options.flatMap(({ name, after }) =>
        labelled(name, [
          ...caveats(baseline, after).filter(({ code }) => code !== "notToday"),
          ...after.warnings,
        ])
      ),
    ],
  };
}
