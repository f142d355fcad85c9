import { inWords, listed } from "../../../core/words.ts";
import { accountOf } from "../../../io/account.ts";
import { shareholdersText } from "../../../io/table/shareholders.ts";
import { RENT_PARTS } from "../../../port/rent/parts.ts";
import { wholeCoalitions } from "../../../port/scenario/owners.ts";
import type { Coalition, ObservedPort, ObservedTerminal } from "../../../port/scenario/scenario.ts";
import { kindOf } from "../../../port/waiting/kinds.ts";
import { counted, perTeu, perYear, rentStyle } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { type Column, filled, hasLists, type Kind, type Row, type Value } from "../../page.ts";
import { settledFinding } from "../findings.ts";

const MOST_COALITIONS = 8;
const REGION_FIELDS = [["port", "Port"], ["operator", "Operator"], ["berths", "Berths"]] as const;

/** Gives a terminal's port, operator and berths for a row, as far as any terminal has them. */
export function regionFields({ terminals }: ObservedPort): (terminal: ObservedTerminal) => Row {
  const used = REGION_FIELDS.filter(([key]) => terminals.some((one) => one[key]));
  return (terminal) => Object.fromEntries(used.map(([key]) => [key, terminal[key] ?? null]));
}

export function regionColumns({ terminals }: ObservedPort): Column[] {
  return filled(
    REGION_FIELDS.map(([key, heading]) => ({ heading, values: terminals.map((one) => one[key]) })),
  );
}

export function waitingNotes({ waitingCost }: ObservedPort): string[] {
  return waitingCost
    ? [`Waiting cost at utilization u: ${kindOf(waitingCost).words(waitingCost)}.`]
    : [];
}

export function coalitionNotes(port: ObservedPort): string[] {
  const notes = wholeCoalitions(port).map(({ members, rho, port: place }, at) => {
    const named = port.coalitions?.[at].members ?? [];
    const brought = members.filter((name) => !named.includes(name));
    return `${place ? `Alliance in ${place}` : "Coalition"} of ${listed(named)}, with ρ = ${
      inWords(rho)
    }.` +
      (brought.length > 0 ? ` Through their operators it takes in ${listed(brought)}.` : "");
  });
  const rest = notes.splice(MOST_COALITIONS).length;
  return rest > 0 ? [...notes, `And ${counted(rest, "more coalition")}.`] : notes;
}

function marketNotes(port: ObservedPort): string[] {
  const { demand, craneCycle, priceBounds, currency } = port;
  const known = (value?: number): string => value === undefined ? "unknown" : inWords(value);
  const sentences = [
    `Demand: A = ${known(demand.base)}, θ = ${known(demand.theta)}, ` +
    `b = ${known(demand.priceCoefficient)}` +
    (demand.portSubstitution ? `, μ = ${inWords(demand.portSubstitution)}.` : "."),
    ...waitingNotes(port),
    craneCycle && `Unit costs hold at the observed volumes, and move in proportion to ` +
      `${inWords(craneCycle.slope)} u + ${inWords(craneCycle.intercept)}.`,
    priceBounds &&
    `Prices lie from ${priceBounds.map((end) => inWords(end)).join(" to ")} ${perTeu(currency)}.`,
  ];
  return [sentences.filter(Boolean).join(" "), ...coalitionNotes(port)];
}

function terminalRow(terminal: ObservedTerminal, coalitions: Coalition[], region: Row): Row {
  const { rent = {} } = terminal;
  const coalition = coalitions.find(({ members }) => members.includes(terminal.name));
  const parts = RENT_PARTS.map(({ key, column, cells }) =>
    column ? { [column]: rent[key] ?? null } : cells?.(rent)
  );
  return {
    terminal: terminal.name,
    ...region,
    capacity: terminal.capacity,
    unitCost: terminal.unitCost ?? null,
    ...terminal.fixedCost !== undefined && { fixedCost: terminal.fixedCost },
    attractiveness: terminal.attractiveness ?? null,
    userCost: terminal.userCost ?? null,
    price: terminal.price ?? null,
    volume: terminal.volume ?? null,
    fixedPrice: terminal.fixedPrice ?? null,
    ...terminal.priceCap !== undefined && { priceCap: terminal.priceCap },
    ...terminal.shareholders && { shareholders: shareholdersText(terminal.shareholders) },
    ...Object.assign({}, ...parts),
    paidTo: rent.paidTo ?? null,
    coalition: coalition?.members.join(" + ") ?? null,
    rho: coalition ? coalition.rho ?? 1 : null,
    ...coalition?.port && { coalitionPort: coalition.port },
  };
}

export const scenarioKind: Kind<ObservedPort> = {
  matches: (value) => hasLists(value, "terminals") && "demand" in value,
  finding: () => settledFinding("These are a port's inputs. Nothing is solved here."),
  inputs: (port) => ({ port, further: [] }),
  rows(port) {
    const [region, coalitions] = [regionFields(port), wholeCoalitions(port)];
    return port.terminals.map((terminal) => terminalRow(terminal, coalitions, region(terminal)));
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
      ...regionColumns(port),
      column("Capacity", "TEU/year", ({ capacity }) => capacity),
      column("Unit cost", rate, ({ unitCost }) => unitCost),
      { ...column("Fixed cost", perYear(currency), ({ fixedCost }) => fixedCost), scaled: true },
      column("Attractiveness", undefined, ({ attractiveness }) => attractiveness),
      column("User cost", rate, ({ userCost }) => userCost),
      column("Observed price", rate, ({ price }) => price),
      column("Observed volume", "TEU/year", ({ volume }) => volume),
      column("Fixed price", rate, ({ fixedPrice }) => fixedPrice),
      column("Price cap", rate, ({ priceCap }) => priceCap),
      column("Shareholders", undefined, ({ shareholders }) => shareholdersText(shareholders)),
      column(
        "Waiting cost",
        rate,
        ({ waitingCost }) => waitingCost && kindOf(waitingCost).words(waitingCost),
      ),
    ]);
    const { notes, warnings } = accountOf(port);
    return {
      title: `${nameOf(port)}: ${counted(terminals.length, "terminal")}`,
      tables: [{ columns: operations }, ...rents.length ? [{ columns: [names, ...rents] }] : []],
      warnings,
      warningsFirst: true,
      notes: [...marketNotes(port), ...notes],
    };
  },
};
