// The flags that change a port, so that solve can compare it with the port as it is.
import { isTextField, resolveField, withFields } from "../../analysis/sensitivity/fields.ts";
import { about } from "../../analysis/options.ts";
import { InputError, mustBe, quote } from "../../core/errors.ts";
import {
  membersNamed,
  withCoalition,
  withNewTerminal,
  withoutTerminal,
  withStake,
} from "../../port/scenario/changes.ts";
import { withMerger } from "../../port/scenario/merger.ts";
import { wholeCoalitions } from "../../port/scenario/owners.ts";
import type { Coalition, Scenario, Terminal } from "../../port/scenario/scenario.ts";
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
  const given = Object.entries(byName<string | number>(entries, flag));
  const services = new Map<string, object>();
  const own = given.filter(([field, value]) => {
    const [, segment, key] = field.match(/^segments\.(.+)\.(\w+)$/) ?? [];
    if (key) services.set(segment, { ...services.get(segment), [key]: value });
    return !key;
  });
  return {
    name,
    ...Object.fromEntries(own),
    ...services.size > 0 && { segments: Object.fromEntries(services) },
  };
}

type Stake = [holder: string, terminal: string, share: number];
type Setting = [field: string, value: number | string | undefined];

function asStake(text: string, flag: string): Stake {
  const [, holder, terminal, share] = text.match(/^(.+),([^,]+)=([^=]+)$/s) ?? [];
  if (share) return [holder.trim(), terminal.trim(), asNumber(share, `The share in ${flag}`)];
  throw new InputError(
    `${flag} ${mustBe(text, "a holder, a terminal and a share, as in K,P=0.249")}`,
  );
}

function asAlliance(text: string, flag: string): Coalition {
  const [port, members] = asPair(text, flag);
  return { members: asList(members), port };
}

function asSetting(text: string, flag: string): Setting {
  const [field, value] = asPair(text, flag);
  if (value.trim() === "none") return [field, undefined];
  return isTextField(field) ? [field, value.trim()] : asNamedNumber(text, flag);
}

export const WHAT_IF_FLAGS: Flags = {
  open: {
    value: "NAME,FIELD=N,...",
    parse: asTerminal,
    repeats: true,
    help:
      "Open a terminal, as in New,capacity=5e5,unitCost=45,attractiveness=0.2, or as a copy of another: New,like=K,capacity=5e5. In a region, add port=NAME and any operator=NAME and berths=N. With segments.Gateway.attractiveness=N and the like, it serves only the segments named.",
  },
  close: { value: "NAME", repeats: true, help: "Close a terminal." },
  stake: {
    value: "HOLDER,NAME=SHARE",
    parse: asStake,
    repeats: true,
    help: "Give a holder a silent share of a terminal, as in K,P=0.249. 0 removes it.",
  },
  merge: {
    value: "NAME,...",
    parse: asList,
    repeats: true,
    help: "Merge operators, or the owners of terminals, with all that they own.",
  },
  coalition: { value: "NAME,...", parse: asList, repeats: true, help: "Form a coalition." },
  alliance: {
    value: "PORT=NAME,...",
    parse: asAlliance,
    repeats: true,
    help: "Form a coalition in one port. Its members still compete elsewhere.",
  },
  rho: {
    value: "SHARE",
    parse: asNumber,
    help: "A coalition member's weight on its partners' profit. Default 1.",
  },
  set: {
    value: "FIELD=VALUE",
    parse: asSetting,
    repeats: true,
    help:
      "Change a field, as in terminals.K.rent.perTeu=8, terminals.*.priceCap=90, terminals.K.segments.Gateway.unitCost=50 or terminals.K.operator=Buyer. The value none removes it.",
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
  stake?: Stake[];
  alliance?: Coalition[];
  merge?: string[][];
  coalition?: string[][];
  rho?: number;
  set?: Setting[];
}

/** A later coalition would take its members out of an earlier one, and so undo part of the command. */
function checkDisjoint(port: Scenario, given: Coalition[]): void {
  const typed = ({ members, port }: Coalition): string =>
    port === undefined ? `--coalition ${members.join()}` : `--alliance ${port}=${members.join()}`;
  const coalitions = given.map((one) => ({
    ...one,
    members: membersNamed(port, one.members, one.port),
  }));
  const earlier = new Map<string, Coalition>();
  wholeCoalitions({ ...port, coalitions }).forEach(({ members }, at) => {
    for (const name of members) {
      const other = earlier.get(name);
      if (other) {
        const all = { ...other, members: [...new Set([...other.members, ...given[at].members])] };
        throw new InputError(
          `${typed(other)} and ${typed(given[at])} both take in ${quote(name)}. ` +
            "A terminal, with its operator's others, can be in one coalition. For one of them all, " +
            `write ${typed(all)}.`,
        );
      }
      earlier.set(name, given[at]);
    }
  });
}

/** `--set` comes after `--merge`, when a party's name would be taken for that of a new, passive fund. */
function checkHolders(before: Scenario, after: Scenario, places: string[][]): void {
  const runs = ({ terminals }: Scenario, name: string): boolean =>
    terminals.some(({ operator }) => operator === name);
  for (const [, at, key, holder] of places) {
    if (key !== "shareholders" || !runs(before, holder) || runs(after, holder)) continue;
    throw new InputError(
      `--set changes a stake of ${quote(holder)}, which by then has merged. Write --stake ` +
        `${
          quote(`${holder},${after.terminals[Number(at)].name}=SHARE`)
        }, which comes before the merger.`,
    );
  }
}

/** Applies the changes in the order of the flags above, so that `--set` reaches a new terminal. */
export function changedScenario(scenario: Scenario, values: Values): Scenario {
  const { open = [], close = [], merge = [], coalition = [], rho, set = [] } = values as WhatIf;
  const { stake = [], alliance = [] } = values as WhatIf;
  const coalitions: Coalition[] = [...coalition.map((members) => ({ members })), ...alliance];
  if (rho !== undefined && coalitions.length === 0) {
    throw new InputError("--rho needs --coalition or --alliance.");
  }
  let port = scenario;
  for (const terminal of open) port = withNewTerminal(port, terminal);
  for (const name of close) port = withoutTerminal(port, name);
  byName(stake.map(([holder, name, share]) => [`${holder},${name}`, share]), "--stake");
  for (const one of stake) port = withStake(port, ...one);
  for (const names of merge) port = withMerger(port, names);
  checkDisjoint(port, coalitions);
  for (const { members, ...where } of coalitions) port = withCoalition(port, members, rho, where);
  const places = set.map(([field]) => resolveField(port, field, true));
  set.forEach(([field], at) => {
    const later = new Set(places.slice(at + 1).flat().map(String));
    if (places[at].every((keys) => later.has(String(keys)))) warnOfRepeat("--set", field);
  });
  const changed = withFields(port, places, set.map(([, value]) => value));
  if (merge.length > 0) checkHolders(scenario, changed, places.flat());
  return changed;
}
