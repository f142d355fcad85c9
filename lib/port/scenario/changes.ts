// Each function returns a changed, checked copy of a scenario.
import { z } from "zod";
import { OPEN_LIKE } from "./assumptions.ts";
import { portPlaces, wholeCoalitions, withSiblings } from "./owners.ts";
import { parseInput, parseOptions } from "../../core/validation.ts";
import { InputError, quote } from "../../core/errors.ts";
import { inWords } from "../../core/words.ts";
import type { Rent, Scenario, Service, Terminal } from "./scenario.ts";
import { terminalIndex, validateScenario } from "./validate.ts";
import { refuseOverridden } from "./overrides.ts";
import { observedVolumeOf, servicesOf } from "./segments.ts";

const anyObject = z.looseObject({});

function changed(
  scenario: Scenario,
  names: string | readonly string[],
  change: (terminal: Terminal, copy: Scenario) => Terminal,
): Scenario {
  const copy = validateScenario(scenario);
  for (const name of new Set(Array.isArray(names) ? names : [names])) {
    const at = terminalIndex(copy, name);
    copy.terminals[at] = change(copy.terminals[at], copy);
  }
  return validateScenario(copy);
}

/** Overlays changes. One that is `undefined` removes its field. */
function overlaid<Kind extends object>(original: Kind, changes: Partial<Kind>): Kind {
  parseInput(anyObject, changes, "the changes");
  return Object.fromEntries(
    Object.entries({ ...original, ...changes }).filter(([, value]) => value !== undefined),
  ) as Kind;
}

/**
 * Under a crane cycle, `unitCost` is the cost at the observed volume. More capacity lowers that
 * cost, since a gang's cost per minute (Eq. 23) stays as it was.
 */
export function costsAtCapacity(
  { craneCycle }: Scenario,
  terminal: Terminal,
  capacity: number,
): Terminal {
  if (!craneCycle || !(capacity > 0)) return terminal;
  const minutes = (size: number): number =>
    craneCycle.slope * (observedVolumeOf(terminal) ?? 0) / size + craneCycle.intercept;
  const scaled = <Given extends Service>(given: Given): Given =>
    given.unitCost === undefined ? given : {
      ...given,
      unitCost: given.unitCost * (minutes(capacity) / minutes(terminal.capacity)),
    };
  return withEachService(scaled(terminal), scaled);
}

function withEachService(terminal: Terminal, change: (service: Service) => Service): Terminal {
  if (!terminal.segments) return terminal;
  const services = Object.entries(terminal.segments).map(([name, one]) => [name, change(one)]);
  return { ...terminal, segments: Object.fromEntries(services) };
}

/** Refuses any of these figures of a terminal that all its segments override. */
function checkReach(port: Scenario, names: readonly string[], given: object): void {
  for (const [key] of Object.entries(given).filter(([, value]) => value !== undefined)) {
    refuseOverridden(port, names.map((name) => ["terminals", `${terminalIndex(port, name)}`, key]));
  }
}

export function withTerminal(
  scenario: Scenario,
  names: string | readonly string[],
  changes: Partial<Omit<Terminal, "name">>,
): Scenario {
  const port = changed(scenario, names, (terminal, copy) => {
    const { capacity } = overlaid<Terminal>(terminal, changes);
    return overlaid<Terminal>(costsAtCapacity(copy, terminal, capacity), changes);
  });
  if (!("segments" in changes)) checkReach(port, [names].flat(), changes);
  return port;
}

export function withRent(
  scenario: Scenario,
  names: string | readonly string[],
  changes: Rent,
): Scenario {
  return changed(
    scenario,
    names,
    (terminal) => ({ ...terminal, rent: overlaid(terminal.rent ?? {}, changes) }),
  );
}

export function withMinimumThroughput(
  scenario: Scenario,
  names: string | readonly string[],
  volume: number,
): Scenario {
  parseInput(z.object({ volume: z.number().positive() }), { volume }, "the call");
  return changed(scenario, names, (terminal) => {
    const { perTeu = 0, steps = [], guarantee } = terminal.rent ?? {};
    if (perTeu === 0 && steps.length === 0 && guarantee?.perTeu === undefined) {
      throw new InputError(
        `${
          quote(terminal.name)
        } pays no rent per TEU, so a guaranteed throughput would change nothing. Set one with withRent first.`,
      );
    }
    // `followsSteps` is set even without steps, so that steps added later give the same rent as
    // steps that were there before.
    return {
      ...terminal,
      rent: { ...terminal.rent, guarantee: { ...guarantee, volume, followsSteps: true } },
    };
  });
}

/** A new terminal that takes what it does not give from an existing one. */
export interface TerminalLike extends Partial<Terminal> {
  /** Unique within the scenario. */
  name: string;
  /** The terminal to copy. Its owners, fixed price, cap and observations are not copied. */
  like: string;
}

function copiedTerminal(port: Scenario, { like, ...own }: TerminalLike): Terminal {
  const original = port.terminals[terminalIndex(port, like)];
  const volume = observedVolumeOf(original);
  const left = { fixedPrice: undefined, priceCap: undefined, price: undefined, volume: undefined };
  const copied = withEachService(
    overlaid(original, { ...left, operator: undefined, shareholders: undefined }),
    (service) => overlaid(service, left),
  );
  // A crane cycle needs the volume at which the unit cost holds. The copy has the same utilization.
  const scale = own.capacity && own.capacity > 0 ? own.capacity / original.capacity : 1;
  return overlaid<Terminal>({ ...copied, ...port.craneCycle && { volume: volume! * scale } }, own);
}

export function withNewTerminal(scenario: Scenario, given: Terminal | TerminalLike): Scenario {
  const copy = validateScenario(scenario);
  const copied = (given as Partial<TerminalLike> | undefined)?.like !== undefined;
  const terminal = copied ? copiedTerminal(copy, given as TerminalLike) : given as Terminal;
  const opened = validateScenario({ ...copy, terminals: [...copy.terminals, terminal] });
  if (copied && !given.segments) checkReach(opened, [terminal.name], given);
  const services = copied ? [] : servicesOf(opened);
  for (const { terminal: at, segment, service } of services) {
    if (at < copy.terminals.length || service.attractiveness !== undefined) continue;
    // Only differences in attractiveness mean anything, so the default of 0 suits only ports near 0.
    const rivals = services.filter((one) => one.segment === segment && one.terminal !== at)
      .map((one) => one.service.attractiveness ?? 0);
    const [least, most] = [Math.min(...rivals), Math.max(...rivals)];
    if (least <= 1 && most >= -1) continue;
    throw new InputError(
      `${quote(terminal.name)} needs an attractiveness${
        segment ? ` for ${quote(segment)}` : ""
      }. ` +
        `Its rivals have ${inWords(least)} to ` +
        `${inWords(most)}, so the default of 0 would decide its share of the market. ` +
        `Give one, or ${OPEN_LIKE}.`,
    );
  }
  return opened;
}

export function withoutTerminal(scenario: Scenario, name: string): Scenario {
  const port = validateScenario(scenario);
  terminalIndex(port, name);
  return validateScenario(withoutTerminals(port, new Set([name])));
}

/** Takes a validated scenario, and does not check the result. */
export function withoutTerminals(port: Scenario, names: ReadonlySet<string>): Scenario {
  // An operator's other terminals stay in a coalition that a closing one brought them into.
  const whole = wholeCoalitions(port);
  const coalitions = port.coalitions?.map((one, at) =>
    one.members.some((name) => names.has(name)) ? { ...one, members: whole[at].members } : one
  );
  // A stake in a closing terminal's name stays with that terminal's operator.
  const operators = new Set(port.terminals.map(({ operator }) => operator));
  const heirs = new Map(
    port.terminals.filter(({ name }) => names.has(name) && !operators.has(name))
      .map(({ name, operator }) => [name, operator]),
  );
  const terminals = port.terminals.filter(({ name }) => !names.has(name)).map((terminal) => {
    const kept = withHoldersRenamed(terminal, (holder) => heirs.get(holder) ?? holder);
    const { rent } = kept;
    return rent?.paidTo !== undefined && names.has(rent.paidTo)
      ? { ...kept, rent: overlaid(rent, { paidTo: undefined }) }
      : kept;
  });
  return outOfCoalitions({ ...port, terminals, coalitions }, [...names]);
}

/** Shares that come under one name are added up. */
export function withHoldersRenamed(
  terminal: Terminal,
  rename: (holder: string) => string,
): Terminal {
  if (!terminal.shareholders) return terminal;
  const shares = new Map<string, number>();
  for (const [holder, share] of Object.entries(terminal.shareholders)) {
    shares.set(rename(holder), (shares.get(rename(holder)) ?? 0) + share);
  }
  return { ...terminal, shareholders: Object.fromEntries(shares) };
}

export function withStake(
  scenario: Scenario,
  holder: string,
  terminal: string,
  share: number,
): Scenario {
  const call = z.object({ holder: z.string(), terminal: z.string(), share: z.number() });
  parseInput(call, { holder, terminal, share }, "the call");
  return changed(scenario, terminal, (held) => {
    const shares = overlaid(held.shareholders ?? {}, { [holder]: share || undefined });
    return overlaid(held, { shareholders: Object.keys(shares).length > 0 ? shares : undefined });
  });
}

/** The options of `withCoalition`. */
export interface CoalitionOptions {
  /** Makes it an alliance in this port only. Its members' terminals elsewhere still compete. */
  port?: string;
}

/** The terminals that some names stand for. An operator's name stands for its own, in any one port. */
export function membersNamed(
  { terminals }: Scenario,
  names: readonly string[],
  port?: string,
): string[] {
  const inside = port === undefined
    ? terminals
    : portPlaces(terminals, port).map((at) => terminals[at]);
  return names.flatMap((name) => {
    const runs = ({ operator }: Terminal): boolean => operator === name;
    if (terminals.some((one) => one.name === name) || !terminals.some(runs)) return name;
    if (inside.some(runs)) return inside.filter(runs).map((one) => one.name);
    throw new InputError(`${quote(name)} runs no terminal in ${quote(port)}.`);
  });
}

export function withCoalition(
  scenario: Scenario,
  members: readonly string[],
  rho: number = 1,
  options: CoalitionOptions = {},
): Scenario {
  const given = parseInput(z.object({ members: z.array(z.string()) }), { members }, "the call");
  const { port } = parseOptions(z.strictObject({ port: z.string().optional() }), options);
  const region = validateScenario(scenario);
  const names = membersNamed(region, given.members, port);
  const copy = outOfCoalitions(region, withSiblings(region)(names), port);
  return validateScenario({
    ...copy,
    coalitions: [...copy.coalitions ?? [], { members: names, rho, ...port && { port } }],
  });
}

/** With a `port`, alliances in other ports are left as they are. */
function outOfCoalitions(
  { coalitions = [], ...rest }: Scenario,
  names: string[],
  port?: string,
): Scenario {
  const remaining = coalitions
    .map((coalition) =>
      port && (coalition.port ?? port) !== port ? coalition : ({
        ...coalition,
        members: coalition.members.filter((name) => !names.includes(name)),
      })
    )
    .filter(({ members }) => members.length > 1);
  return remaining.length > 0 ? { ...rest, coalitions: remaining } : rest;
}
