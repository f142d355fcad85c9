// Which of the equilibria behind the claims are proved, and which only checked.
import { type Task, within } from "../core/task.ts";
import { proving } from "../port/bounds/prove.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { column } from "./busan.ts";
import type { Experiments } from "./experiments.ts";
import { duopoly } from "./ports.ts";
import { withCoalition } from "../port/scenario/changes.ts";

/** How firmly one equilibrium of the replication stands. */
export interface Standing {
  /** The table or figure that rests on it. */
  source: string;
  /** Which of its equilibria. */
  label: string;
  /** Whether `prove` bounds every player's gain within its tolerance. */
  proved: boolean;
  /** Why not. Empty when it is proved. */
  reason: string;
}

type Subject = [
  source: string,
  label: string,
  { scenario: Scenario; prices: number[]; mixing?: unknown[] },
];

export function* standings(
  { duopoly: pair, cooperation = [], karachi, coalitions = [], busan = [] }: Experiments,
): Task<Standing[]> {
  const subjects: Subject[] = [
    ...pair ? [["Figure 3", "ST+PF", pair.coevolution] satisfies Subject] : [],
    ...cooperation.map((
      { rho, weighted: { prices } },
    ): Subject => ["Figure 5", `ρ = ${rho}`, {
      scenario: withCoalition(duopoly(), ["Q", "P"], rho),
      prices,
    }]),
    ...karachi ? [["Table 6", "This study", karachi.solution] satisfies Subject] : [],
    ...coalitions.flatMap(({ name, stated, assumed }): Subject[] => [
      ["Table 7", `Case ${name}`, stated],
      ...assumed.prices.join() === stated.prices.join()
        ? []
        : [["Table 7", `Case ${name}, with our assumption`, assumed] satisfies Subject],
    ]),
    ...busan.flatMap((row) =>
      row.solutions.map((
        solution,
        at,
      ): Subject => [row.source, `${row.label}, ${column(row, at)}`, solution])
    ),
  ];
  const found: Standing[] = [];
  for (const [source, label, { scenario, prices, mixing = [] }] of subjects) {
    const progress = { stage: "Proofs", done: found.length, total: subjects.length };
    const { proved, message } = mixing.length > 0
      ? { proved: false, message: "It is mixed, and checked against every pure deviation." }
      : yield* within(progress, proving(scenario, prices));
    found.push({ source, label, proved, reason: proved ? "" : message });
  }
  return found;
}
