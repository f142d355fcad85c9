// The flags that change a port, so that solve can compare it with the port as it is.
import { resolveField, withFields } from "../../analysis/sensitivity/fields.ts";
import { about } from "../../analysis/options.ts";
import { InputError, mustBe, quote } from "../../core/errors.ts";
import { withCoalition, withNewTerminal, withoutTerminal } from "../../port/scenario/changes.ts";
import { withMerger } from "../../port/scenario/merger.ts";
import { withSiblings } from "../../port/scenario/owners.ts";
import type { Scenario, Terminal } from "../../port/scenario/scenario.ts";
import {
  asList,
  asNamedNumber,
  asNumber,
  asPair,
  byName,
  type Flags,
  parseFlags,
  type Values,
  warnOfRepeat,
} from "../flags.ts";

function asTerminal(text: string, flag: string): object {
  const [name, ...fields] = asList(text);
  const entries = fields.map((field) =>
    (/^(port|operator|like)\s*=/.test(field) ? asPair : asNamedNumber)(field, flag)
  );
  return { name, ...byName<string | number>(entries, flag) };
}

export const WHAT_IF_FLAGS: Flags = {
  open: {
    value: "NAME,FIELD=N,...",
    parse: asTerminal,
    repeats: true,
    help:
      "Open a terminal, as in New,capacity=5e5,unitCost=45,attractiveness=0.2, or as a copy of another: New,like=K,capacity=5e5. In a region, add port=NAME and any operator=NAME and berths=N.",
  },
  close: { value: "NAME", repeats: true, help: "Close a terminal." },
  merge: {
    value: "NAME,...",
    parse: asList,
    repeats: true,
    help: "Merge operators, or the owners of terminals, with all that they own.",
  },
  coalition: { value: "NAME,...", parse: asList, repeats: true, help: "Form a coalition." },
  rho: { value: "SHARE", parse: asNumber, help: "Its weight on partners' profit. Default 1." },
  set: {
    value: "FIELD=N",
    parse: asNamedNumber,
    repeats: true,
    help: "Change a number, as in terminals.K.rent.perTeu=8 or terminals.*.unitCost=50.",
  },
};

/** A name, and the values of the what-if flags after it. */
export type NamedWhatIf = [string, Values];

function asOption(text: string, flag: string): NamedWhatIf {
  const [, name, flags] = text.match(/^\s*(\S.*?)\s*:\s*(--.*)$/s) ?? [];
  if (!flags) {
    const expected = 'a name, a colon and what-if flags, as in "Merger: --merge K,P"';
    throw new InputError(`${flag} ${mustBe(text, expected)}`);
  }
  // A value runs up to the next flag, so that a terminal's name may hold spaces. Quotes
  // around it, or around a name in it, are as a shell would take them.
  const args = flags.trim().split(/\s+(?=--)/).map((one) =>
    one.replace(/^(--[\w-]+)\s+/, "$1=").replace(/(?<=[=,.])(['"])(.*?)\1(?=$|[=,.])/g, "$2")
  );
  return [name, about(name, () => parseFlags(args, WHAT_IF_FLAGS).values)];
}

export const OPTION_FLAGS: Flags = {
  option: {
    value: '"NAME: FLAGS"',
    parse: asOption,
    repeats: true,
    help: 'One of several what-ifs to set side by side, as in "Merger: --merge K,P".',
  },
};

interface WhatIf {
  open?: Terminal[];
  close?: string[];
  merge?: string[][];
  coalition?: string[][];
  rho?: number;
  set?: [string, number][];
}

/** A later coalition would take its members out of an earlier one, and so undo part of the command. */
function checkDisjoint(port: Scenario, coalitions: string[][]): void {
  const earlier = new Map<string, string[]>();
  for (const members of coalitions) {
    for (const name of withSiblings(port)(members)) {
      const other = earlier.get(name);
      if (other && other !== members) {
        throw new InputError(
          `--coalition ${other.join()} and --coalition ${members.join()} both take in ${
            quote(name)
          }. ` +
            "A terminal, with its operator's others, can be in one coalition. For one of them all, " +
            `write --coalition ${[...new Set([...other, ...members])].join()}.`,
        );
      }
      earlier.set(name, members);
    }
  }
}

/** Applies the changes in the order of the flags above, so that `--set` reaches a new terminal. */
export function changedScenario(scenario: Scenario, values: Values): Scenario {
  const { open = [], close = [], merge = [], coalition = [], rho, set = [] } = values as WhatIf;
  if (rho !== undefined && coalition.length === 0) throw new InputError("--rho needs --coalition.");
  let port = scenario;
  for (const terminal of open) port = withNewTerminal(port, terminal);
  for (const name of close) port = withoutTerminal(port, name);
  for (const names of merge) port = withMerger(port, names);
  checkDisjoint(port, coalition);
  for (const members of coalition) port = withCoalition(port, members, rho);
  const places = set.map(([field]) => resolveField(port, field));
  set.forEach(([field], at) => {
    const later = new Set(places.slice(at + 1).flat().map(String));
    if (places[at].every((keys) => later.has(String(keys)))) warnOfRepeat("--set", field);
  });
  return withFields(port, places, set.map(([, value]) => value));
}
