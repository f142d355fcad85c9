// The public what-ifs. Each returns a changed, checked copy of a scenario.
import * as changed from "../port/scenario/changes.ts";
import * as merging from "../port/scenario/merger.ts";
import type { Rent, Scenario, Terminal } from "../port/scenario/scenario.ts";
import type { CoalitionOptions, TerminalLike } from "../port/scenario/changes.ts";
import { displayed } from "../view/display.ts";

export type { CoalitionOptions, TerminalLike };

/**
 * Changes fields of one or more terminals. A change that is `undefined` removes its field. Under a
 * crane cycle, a new capacity also moves the unit cost (Eq. 23), unless that is given too.
 *
 * ```ts
 * import { karachi, withTerminal } from "portgame";
 * withTerminal(karachi(), "P", { capacity: 600_000 });
 * ```
 *
 * @param scenario The port or region.
 * @param names A terminal's name, or a list of names.
 * @param changes The new value of each field to change. `segments` replaces all its entries.
 * @category Ports
 */
export function withTerminal(
  scenario: Scenario,
  names: string | readonly string[],
  changes: Partial<Omit<Terminal, "name">>,
): Scenario {
  return displayed(changed.withTerminal(scenario, names, changes), scenario);
}

/**
 * Changes parts of the rent of one or more terminals, and keeps the other parts.
 *
 * ```ts
 * import { karachi, withRent } from "portgame";
 * withRent(karachi(), ["K", "P"], { perTeu: 10 });
 * ```
 *
 * @param scenario The port or region.
 * @param names A terminal's name, or a list of names.
 * @param changes The new value of each part to change.
 * @category Ports
 */
export function withRent(
  scenario: Scenario,
  names: string | readonly string[],
  changes: Rent,
): Scenario {
  return displayed(changed.withRent(scenario, names, changes), scenario);
}

/**
 * Makes terminals pay their rent per TEU on at least `volume` TEU a year, handled or not. It sets
 * `rent.guarantee`, so the payment follows later changes to the rent per TEU and its steps.
 *
 * ```ts
 * import { karachi, withMinimumThroughput } from "portgame";
 * withMinimumThroughput(karachi(), "P", 350_000);
 * ```
 *
 * @param scenario The port or region.
 * @param names A terminal's name, or a list of names.
 * @param volume The guaranteed volume of each, in TEU a year.
 * @category Ports
 */
export function withMinimumThroughput(
  scenario: Scenario,
  names: string | readonly string[],
  volume: number,
): Scenario {
  return displayed(changed.withMinimumThroughput(scenario, names, volume), scenario);
}

/**
 * Opens a terminal. It comes last in the results. Set its `attractiveness` and `userCost` against
 * its rivals', or name a terminal that it is `like`. Otherwise they are 0, and results say so.
 *
 * ```ts
 * import { karachi, withNewTerminal } from "portgame";
 * withNewTerminal(karachi(), { name: "New", capacity: 500_000, unitCost: 45, attractiveness: 0.2 });
 * withNewTerminal(karachi(), { name: "New", like: "K", capacity: 500_000 });
 * ```
 *
 * @param scenario The port or region.
 * @param terminal The new terminal, whole or `like` another.
 * @category Ports
 */
export function withNewTerminal(scenario: Scenario, terminal: Terminal | TerminalLike): Scenario {
  return displayed(changed.withNewTerminal(scenario, terminal), scenario);
}

/**
 * Closes a terminal. It leaves its coalition, and rent that it received goes to no terminal.
 *
 * ```ts
 * import { karachi, withoutTerminal } from "portgame";
 * withoutTerminal(karachi(), "P");
 * ```
 *
 * @param scenario The port or region.
 * @param name The terminal to close.
 * @category Ports
 */
export function withoutTerminal(scenario: Scenario, name: string): Scenario {
  return displayed(changed.withoutTerminal(scenario, name), scenario);
}

/**
 * Forms a coalition, whose members leave any other. Each maximises its own profit plus `rho` times
 * its partners'. At 1 they are one player. To keep owners' groups whole, use {@link withMerger}.
 *
 * ```ts
 * import { karachi, solve, withCoalition } from "portgame";
 * await solve(withCoalition(karachi(), ["K", "P"], 0.5));
 * ```
 *
 * @param scenario The port or region.
 * @param members The terminals or operators that cooperate.
 * @param rho The weight on partners' profits, from 0 to 1. Default 1.
 * @param options A `port`, for an alliance in that port only.
 * @category Ports
 */
export function withCoalition(
  scenario: Scenario,
  members: readonly string[],
  rho: number = 1,
  options: CoalitionOptions = {},
): Scenario {
  return displayed(changed.withCoalition(scenario, members, rho, options), scenario);
}

/**
 * Makes one operator of the named operators, or of the owners of the named terminals, with all that
 * they owned. A full coalition counts as one owner.
 *
 * ```ts
 * import { compare, karachi, withMerger } from "portgame";
 * compare(karachi(), withMerger(karachi(), ["K", "P"])).merger;
 * ```
 *
 * @param scenario The port or region.
 * @param names Two or more operators or terminals.
 * @category Ports
 */
export function withMerger(scenario: Scenario, names: readonly string[]): Scenario {
  return displayed(merging.withMerger(scenario, names), scenario);
}

/**
 * Gives a holder a silent share of one terminal's profit, in place of any that it had. The
 * terminal's operator keeps the rest, and alone sets its prices.
 *
 * ```ts
 * import { compare, karachi, withStake } from "portgame";
 * compare(karachi(), withStake(karachi(), "K", "P", 0.249)).holders;
 * ```
 *
 * @param scenario The port or region.
 * @param holder An operator, a terminal, or a new name for a holder who operates nothing.
 * @param terminal The terminal whose profit is shared.
 * @param share From 0 to below 1. At 0 the stake is removed.
 * @category Ports
 */
export function withStake(
  scenario: Scenario,
  holder: string,
  terminal: string,
  share: number,
): Scenario {
  return displayed(changed.withStake(scenario, holder, terminal, share), scenario);
}
