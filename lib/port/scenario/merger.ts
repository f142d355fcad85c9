// Owners become one operator, with all that they owned.
import { z } from "zod";
import { InputError, quote } from "../../core/errors.ts";
import { parseInput } from "../../core/validation.ts";
import { listed } from "../../core/words.ts";
import { withHoldersRenamed } from "./changes.ts";
import { ownersNamed, ownersOf } from "./owners.ts";
import type { Coalition, Scenario, Terminal } from "./scenario.ts";
import { validateScenario } from "./validate.ts";

const LONGEST_NAME = 190;
const parties = "a list of two or more operators' or terminals' names";
const callSchema = z.object({ names: z.array(z.string(), parties).min(2, parties) });

export function withMerger(scenario: Scenario, names: readonly string[]): Scenario {
  const port = validateScenario(scenario);
  const owners = ownersOf(port);
  const merging = [
    ...new Set(
      ownersNamed(port, owners, parseInput(callSchema, { names }, "the call").names),
    ),
  ];
  if (merging.length < 2) {
    throw new InputError(
      `${listed(names)} already have one owner, ${quote(merging[0].name)}. A merger needs two.`,
    );
  }
  const owned = new Set(merging.flatMap(({ terminals }) => terminals));
  const { coalitions = [], ...rest } = port;
  // A coalition with an outsider stays, and takes in the whole of the new operator.
  const kept = coalitions.filter(({ members }) => members.some((name) => !owned.has(name)));
  const joinedTo = kept.filter(({ members }) => members.some((name) => owned.has(name)));
  const overlap = (one: Coalition, other: Coalition): boolean =>
    one !== other && (!one.port || !other.port || one.port === other.port);
  const first = joinedTo.find((one) => joinedTo.some((other) => overlap(one, other)));
  if (first) {
    const second = joinedTo.find((other) => overlap(first, other))!;
    throw new InputError(
      `The merged operator would be in two coalitions, that of ${listed(first.members)} and that ` +
        `of ${listed(second.members)}. An operator can be in one: end or join them first.`,
    );
  }
  const joined = merging.map(({ name }) => name).join(" + ").slice(0, LONGEST_NAME);
  const taken = new Set(port.terminals.map((one) => !owned.has(one.name) && one.operator));
  let operator = joined;
  for (let count = 2; taken.has(operator); count++) operator = `${joined} (${count})`;
  // The stakes of the merging operators pass to the new one, since their names no longer exist.
  const former = new Set(
    port.terminals.flatMap((one) =>
      owned.has(one.name) && (one.operator ?? (taken.has(one.name) ? "" : one.name)) || []
    ),
  );
  const merged = (terminal: Terminal): Terminal => ({
    ...withHoldersRenamed(terminal, (holder) => former.has(holder) ? operator : holder),
    ...owned.has(terminal.name) && { operator },
  });
  return validateScenario({
    ...rest,
    terminals: port.terminals.map(merged),
    ...kept.length > 0 && { coalitions: kept },
  });
}
