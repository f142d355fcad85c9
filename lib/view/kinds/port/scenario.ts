import { kindOf } from "../../../port/waiting/kinds.ts";
import { RENT_PARTS } from "../../../port/rent/parts.ts";
import { accountOf } from "../../../io/account.ts";
import { inWords, listed } from "../../../core/words.ts";
import type { ObservedPort, ObservedTerminal } from "../../../port/scenario/scenario.ts";
import { counted, perTeu, rentStyle } from "../../format.ts";
import { type Column, filled, hasLists, type Kind, type Row, type Value } from "../../page.ts";

const MOST_COALITIONS = 8;
const REGION_FIELDS = [["port", "Port"], ["operator", "Operator"], ["berths", "Berths"]] as const;

export function coalitionNotes({ coalitions = [] }: ObservedPort): string[] {
  const notes = coalitions.map(({ members, rho = 1 }) =>
    `Coalition of ${listed(members)}, with ρ = ${inWords(rho)}.`
  );
  const rest = notes.splice(MOST_COALITIONS).length;
  return rest > 0 ? [...notes, `And ${counted(rest, "more coalition")}.`] : notes;
}

function marketNotes(port: ObservedPort): string[] {
  const { demand, waitingCost, craneCycle, priceBounds, currency } = port;
  const known = (value?: number): string => value === undefined ? "unknown" : inWords(value);
  const sentences = [
    `Demand: A = ${known(demand.base)}, θ = ${known(demand.theta)}, ` +
    `b = ${known(demand.priceCoefficient)}` +
    (demand.portSubstitution ? `, μ = ${inWords(demand.portSubstitution)}.` : "."),
    waitingCost && `Waiting cost at utilization u: ${kindOf(waitingCost).words(waitingCost)}.`,
    craneCycle && `Unit costs hold at the observed volumes, and move in proportion to ` +
      `${inWords(craneCycle.slope)} u + ${inWords(craneCycle.intercept)}.`,
    priceBounds &&
    `Prices lie from ${priceBounds.map((end) => inWords(end)).join(" to ")} ${perTeu(currency)}.`,
  ];
  return [sentences.filter(Boolean).join(" "), ...coalitionNotes(port)];
}

function terminalRow(
  terminal: ObservedTerminal,
  { coalitions = [] }: ObservedPort,
  region: typeof REGION_FIELDS[number][],
): Row {
  const { rent = {} } = terminal;
  const coalition = coalitions.find(({ members }) => members.includes(terminal.name));
  const parts = RENT_PARTS.map(({ key, column, cells }) =>
    column ? { [column]: rent[key] ?? null } : cells?.(rent)
  );
  return {
    terminal: terminal.name,
    ...Object.fromEntries(region.map(([key]) => [key, terminal[key] ?? null])),
    capacity: terminal.capacity,
    unitCost: terminal.unitCost ?? null,
    attractiveness: terminal.attractiveness ?? null,
    userCost: terminal.userCost ?? null,
    price: terminal.price ?? null,
    volume: terminal.volume ?? null,
    fixedPrice: terminal.fixedPrice ?? null,
    ...Object.assign({}, ...parts),
    paidTo: rent.paidTo ?? null,
    coalition: coalition?.members.join(" + ") ?? null,
    rho: coalition ? coalition.rho ?? 1 : null,
  };
}

export const scenarioKind: Kind<ObservedPort> = {
  matches: (value) => hasLists(value, "terminals") && "demand" in value,
  rows(port) {
    const region = REGION_FIELDS.filter(([key]) => port.terminals.some((one) => one[key]));
    return port.terminals.map((terminal) => terminalRow(terminal, port, region));
  },
  describe(port) {
    const { terminals, currency } = port;
    const column = (
      heading: string,
      unit: string | undefined,
      value: (terminal: ObservedTerminal) => Value | undefined,
    ): Column => ({ heading, unit, values: terminals.map(value) });
    const names = column("Terminal", undefined, ({ name }) => name);
    const rate = perTeu(currency);
    const rents = filled([
      ...RENT_PARTS.map(({ key, label, unit, words }): Column => ({
        heading: label,
        ...rentStyle(unit, currency),
        values: terminals.map(({ rent = {} }) => words ? words(rent) || null : rent[key] as number),
      })),
      column("Paid to", undefined, ({ rent }) => rent?.paidTo),
    ]);
    const operations = filled([
      names,
      ...REGION_FIELDS.map(([key, heading]) =>
        column(heading, undefined, (terminal) => terminal[key])
      ),
      column("Capacity", "TEU/year", ({ capacity }) => capacity),
      column("Unit cost", rate, ({ unitCost }) => unitCost),
      column("Attractiveness", undefined, ({ attractiveness }) => attractiveness),
      column("User cost", rate, ({ userCost }) => userCost),
      column("Observed price", rate, ({ price }) => price),
      column("Observed volume", "TEU/year", ({ volume }) => volume),
      column("Fixed price", rate, ({ fixedPrice }) => fixedPrice),
      column(
        "Waiting cost",
        rate,
        ({ waitingCost }) => waitingCost && kindOf(waitingCost).words(waitingCost),
      ),
    ]);
    const { notes, warnings } = accountOf(port);
    return {
      title: `${port.name ?? "Port"}: ${counted(terminals.length, "terminal")}`,
      tables: [{ columns: operations }, ...rents.length ? [{ columns: [names, ...rents] }] : []],
      warnings,
      notes: [...marketNotes(port), ...notes],
    };
  },
};
