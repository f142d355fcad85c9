// What each coalition is worth, how to share it, and whether it holds.
import { z } from "zod";
import { parseInput, parseOptions } from "../core/validation.ts";
import { InputError, quote } from "../core/errors.ts";
import { indices, sum } from "../core/numbers.ts";
import { listed } from "../core/words.ts";
import type { Status } from "../game/settle.ts";
import { run, type RunOptions, runOptionsShape, type Task, within } from "../core/task.ts";
import { isUsable, type MixedSolution, mixingFrom } from "../port/mixed/solve_mixed.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { solving } from "../port/solve/solve.ts";
import { holdersOf } from "../port/scenario/control.ts";
import { operatorsOf, type Owner, ownersNamed } from "../port/scenario/owners.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import { type Warning, worstByCode } from "../port/warnings.ts";
import { groupWarnings, type Occurrence, occurrencesAt } from "./warning_groups.ts";
import { assumptions } from "../port/scenario/assumptions.ts";
import { WARNING_SUMMARIES } from "../port/warning_codes.ts";
import { isMixed } from "./caveats.ts";
import { leastCore, membersOf, shapleyShares } from "./cooperative.ts";

/** One coalition, at the equilibrium in which everyone else prices alone. */
export interface CoalitionWorth {
  /** Its members, as the call names them. */
  members: string[];
  /** Their profit together, after all rent. With shareholders, it is their income from all terminals. */
  worth: number;
  /** That less their profit when nobody cooperates. */
  gain: number;
  /** The change in the profit that goes to everyone else. */
  outsidersChange: number;
  /** The change in shippers' surplus. */
  shipperChange: number;
  /** Its worth less its members' Shapley shares. Above 0, it would rather break away. */
  excess: number;
  /** The check's verdict on that equilibrium. */
  status: Status;
  /** Only for a near equilibrium: the largest gain of any player, as a share of its revenue. */
  gainShare?: number;
  /** Whether it has prices drawn by chance, so that these figures are means. */
  mixed: boolean;
}

/** The answer of `coalitionValues`. */
export interface CoalitionValues {
  /** The port, without coalitions. */
  scenario: Scenario;
  /** The terminals or operators that might cooperate. Each brings all of its operator's terminals. */
  members: string[];
  /** Every coalition of them, smallest first. */
  coalitions: CoalitionWorth[];
  /** The Shapley shares of the worth of all together, in the order of `members`. */
  shapley: number[];
  /** Whether no coalition is worth more than its members' Shapley shares. */
  shapleyInCore: boolean;
  /** Whether every way to share leaves some coalition better off alone. */
  coreIsEmpty: boolean;
  /** The shares that leave the least to be gained by breaking away. `null` if the core is empty. */
  coreShares: number[] | null;
  /** For each member: its profit with no cooperation, and when it alone leaves and the rest stay. */
  leavers: { name: string; alone: number; outside: number; wouldLeave: boolean }[];
  /**
   * For each other owner: its gain from the coalition, and what its joining would add in all.
   * `unsettled` is there if no equilibrium was found with it as a member.
   */
  outsiders: {
    name: string;
    change: number;
    joiningGain: number;
    wouldJoin: boolean;
    unsettled?: true;
  }[];
  /** Whether the Shapley shares are in the core, and nobody would leave or join. */
  stable: boolean;
  /** What to know before trusting these figures. */
  warnings: Warning[];
}

const MOST_MEMBERS = 12;

export async function coalitionValues(
  scenario: Scenario,
  members: readonly string[],
  options: RunOptions = {},
): Promise<CoalitionValues> {
  const { coalitions: present = [], ...port } = validateScenario(scenario);
  const size = `a list of 1 to ${MOST_MEMBERS} names, which is the limit`;
  const names = parseInput(
    z.object({ members: z.array(z.string(), size).min(1, size).max(MOST_MEMBERS, size) }),
    { members },
    "the call",
  ).members;
  const twice = names.find((name, at) => names.indexOf(name) !== at);
  if (twice !== undefined) throw new InputError(`members lists ${quote(twice)} twice.`);
  const owners = operatorsOf(port);
  const own = ownersNamed(port, owners, names);
  const again = own.findIndex((owner, at) => own.indexOf(owner) !== at);
  if (again >= 0) {
    throw new InputError(
      `members lists ${quote(names[own.indexOf(own[again])])} and ${quote(names[again])}, but ` +
        `${quote(own[again].name)} is one player. Name it once.`,
    );
  }
  const values = await run(
    valuing(
      port,
      own.map((owner, at) => ({ ...owner, name: names[at] })),
      owners.filter((owner) => !own.includes(owner)),
    ),
    parseOptions(z.strictObject(runOptionsShape), options),
  );
  own.forEach(({ name, terminals }, at) => {
    if (name === names[at] || terminals.length === 1) return;
    values.warnings.push({
      code: "wholeOperator",
      message: `${names[at]} stands for its operator, ${name}: its figures are those of ${
        listed(terminals)
      }.`,
    });
  });
  if (present.length > 0) {
    values.warnings.push({
      code: "coalitionsIgnored",
      message:
        "The scenario's own coalitions are left out: everyone outside the coalition being valued prices alone.",
    });
  }
  return values;
}

function* valuing(scenario: Scenario, owners: Owner[], others: Owner[]): Task<CoalitionValues> {
  const members = owners.map(({ name }) => name);
  const places = new Map(scenario.terminals.map(({ name }, at) => [name, at]));
  const everyone = 2 ** members.length - 1;
  const seen: Occurrence<string>[] = [];
  let done = 0;
  type Figures = Pick<MixedSolution, "profits" | "shipperSurplus" | "status" | "gainShare"> & {
    mixed: boolean;
  };
  function* equilibriumWith(group: Owner[]): Task<Figures> {
    const names = group.map(({ name }) => name);
    const progress = {
      stage: "Coalitions",
      done: done++,
      total: everyone + 1 - members.length + others.length,
    };
    const coalitions = group.length > 1
      ? [{ members: group.map(({ terminals }) => terminals[0]) }]
      : [];
    const pure = yield* within(progress, solving({ ...scenario, coalitions }));
    const mixed = yield* within(progress, mixingFrom(pure));
    const { profits, shipperSurplus, status, gainShare, warnings }: MixedSolution = isUsable(mixed)
      ? mixed
      : { ...pure, mixing: [] };
    // A near equilibrium carries this code too, but its summary says that none was found.
    const kept = warnings.filter(({ code }) => code !== "noEquilibrium" || !isUsable(mixed));
    seen.push(...occurrencesAt(names.join(" + ") || "no coalition", worstByCode(kept)));
    return {
      profits,
      shipperSurplus,
      status,
      gainShare,
      mixed: isMixed({ warnings }),
    };
  }
  const holderAt = new Map(holdersOf(scenario).map((holder) => [holder.runs[0], holder]));
  const profitOf = (group: Owner[], { profits }: Figures): number =>
    sum(group.flatMap(({ terminals }) => {
      const { counts, shares } = holderAt.get(places.get(terminals[0])!)!;
      return counts.map((terminal, at) => shares[at] * profits[terminal]);
    }));

  const groups = indices(everyone + 1).map((mask) => membersOf(mask, owners));
  const solved: Figures[] = [];
  for (const group of groups) {
    solved.push(group.length === 1 ? solved[0] : yield* equilibriumWith(group));
  }
  const [rivalry, together] = [solved[0], solved[everyone]];
  const worths = groups.map((group, mask) => profitOf(group, solved[mask]));
  const shapley = shapleyShares(worths, members.length);
  const noise = 1e-8 * Math.max(...worths.map(Math.abs));
  const coalitions = groups.map((group, mask): CoalitionWorth => {
    const gain = worths[mask] - profitOf(group, rivalry);
    return {
      members: membersOf(mask, members),
      worth: worths[mask],
      gain,
      outsidersChange: sum(solved[mask].profits) - sum(rivalry.profits) - gain,
      shipperChange: solved[mask].shipperSurplus - rivalry.shipperSurplus,
      excess: mask === everyone ? 0 : worths[mask] - sum(membersOf(mask, shapley)),
      status: solved[mask].status,
      ...solved[mask].gainShare !== undefined && { gainShare: solved[mask].gainShare },
      mixed: solved[mask].mixed,
    };
  }).slice(1).sort((first, second) => first.members.length - second.members.length);

  const leavers = members.map((name, at) => {
    const outside = profitOf([owners[at]], solved[everyone - 2 ** at]);
    return {
      name,
      alone: profitOf([owners[at]], rivalry),
      outside,
      wouldLeave: outside > shapley[at] + noise,
    };
  });
  const outsiders: CoalitionValues["outsiders"] = [];
  for (const other of others) {
    const wider = [...owners, other];
    const joined = yield* equilibriumWith(wider);
    const joiningGain = profitOf(wider, joined) - profitOf(wider, together);
    outsiders.push({
      name: other.name,
      change: profitOf([other], together) - profitOf([other], rivalry),
      joiningGain,
      wouldJoin: joiningGain > noise,
      ...!isUsable(joined) && { unsettled: true },
    });
  }
  const core = leastCore(worths, members.length);
  const shapleyInCore = coalitions.every(({ excess }) => excess <= noise);
  return {
    scenario,
    members,
    coalitions,
    shapley,
    shapleyInCore,
    coreIsEmpty: core.excess > noise,
    coreShares: core.excess > noise ? null : core.shares,
    leavers,
    outsiders,
    stable: shapleyInCore && !leavers.some(({ wouldLeave }) => wouldLeave) &&
      !outsiders.some(({ wouldJoin }) => wouldJoin),
    warnings: coalitionWarnings(scenario, seen),
  };
}

const MOST_NAMED = 4;

/** One warning for each code among the coalitions' equilibria, and then the scenario's own. */
function coalitionWarnings(scenario: Scenario, all: Occurrence<string>[]): Warning[] {
  const assumed = assumptions(scenario);
  const found = all.filter(({ warning }) => !assumed.some(({ code }) => code === warning.code));
  const grouped = groupWarnings(found).map(({ warning, place, places }): Warning => {
    const { code, severity } = warning;
    if (WARNING_SUMMARIES[code] && !severity) {
      const named = places.slice(0, MOST_NAMED).join("; ");
      const rest = places.length > MOST_NAMED ? ` and ${places.length - MOST_NAMED} more` : "";
      return { code, message: `With ${named}${rest}, ${WARNING_SUMMARIES[code]}.` };
    }
    const among = places.length > 1
      ? ` (${severity ? "the worst" : "one"} of ${places.length} such cases)`
      : "";
    return { ...warning, message: `With ${place}${among}: ${warning.message}` };
  });
  return [...grouped, ...assumed];
}
