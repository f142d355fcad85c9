import { InputError } from "../../core/errors.ts";
import { finish } from "../../core/task.ts";
import { withRent } from "../../port/scenario/changes.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { isUsable, type MixedSolution, solvingMixed } from "../../port/mixed/solve_mixed.ts";
import { terminalIndex, validateScenario } from "../../port/scenario/validate.ts";

function equilibriumOf(scenario: Scenario, when: string): MixedSolution {
  const solution = finish(solvingMixed(scenario));
  if (isUsable(solution)) return solution;
  throw new InputError(
    `The rent paid ${when} is unknown, so the fee cannot be offset. ${solution.message}`,
  );
}

/**
 * Fixed rent moves no price, so one solve with the fee tells how much of it to give back. Where prices
 * are mixed, it is the mean rent that stays the same.
 */
export function withOffsetFee(
  scenario: Scenario,
  names: string | readonly string[],
  perTeu: number,
): Scenario {
  const today = equilibriumOf(validateScenario(scenario), "today");
  const charged = equilibriumOf(withRent(scenario, names, { perTeu }), "with the fee");
  // Another port's landlord gives nothing back.
  const ports = new Set(
    [names].flat().map((name) =>
      today.scenario.terminals[terminalIndex(today.scenario, name)].port
    ),
  );
  return validateScenario({
    ...charged.scenario,
    terminals: charged.scenario.terminals.map((terminal, at) => {
      const extra = charged.rents[at] - today.rents[at];
      return extra === 0 || !ports.has(terminal.port)
        ? terminal
        : { ...terminal, rent: { ...terminal.rent, fixed: (terminal.rent?.fixed ?? 0) - extra } };
    }),
  });
}
