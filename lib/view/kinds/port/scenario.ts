import { inWords, listed } from "../../../core/words.ts";
import { accountOf } from "../../../io/account.ts";
import { shareholdersText } from "../../../io/table/shareholders.ts";
import { RENT_PARTS } from "../../../port/rent/parts.ts";
import { wholeCoalitions } from "../../../port/scenario/owners.ts";
import type { Coalition, ObservedPort, ObservedTerminal } from "../../../port/scenario/scenario.ts";
import { kindOf } from "../../../port/waiting/kinds.ts";
import { counted, perTeu, perYear, rentStyle } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import {
  type Column,
  filled,
  hasLists,
  type Kind,
  type Row,
  type Table,
  type Value,
} from "../../page.ts";
import { settledFinding } from "../findings.ts";
import { servicesOf } from "../../../port/scenario/segments.ts";
import { groupBy } from "../../../core/groups.ts";
import type { SEGMENT_DEFAULTS } from "../../../port/scenario/overrides.ts";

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
    !port.segments && `Demand: A = ${known(demand.base)}, θ = ${known(demand.theta)}, ` +
      `b = ${known(demand.priceCoefficient)}` +
      (demand.portSubstitution ? `, μ = ${inWords(demand.portSubstitution)}.` : "."),
    ...waitingNotes(port),
    port.beliefs && `It has beliefs about ${listed(Object.keys(port.beliefs))}.`,
    craneCycle && `Unit costs hold at the observed volumes, and move in proportion to ` +
      `${inWords(craneCycle.slope)} u + ${inWords(craneCycle.intercept)}.`,
    priceBounds &&
    `Prices lie from ${priceBounds.map((end) => inWords(end)).join(" to ")} ${perTeu(currency)}.`,
  ];
  return [sentences.filter(Boolean).join(" "), ...coalitionNotes(port)].filter(Boolean);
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
    ...terminal.ebitdaMargin !== undefined && { ebitdaMargin: terminal.ebitdaMargin },
    ...terminal.fixedShare !== undefined && { fixedShare: terminal.fixedShare },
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

/** A terminal as each segment meets it. A line with no segment holds its observed mean and total. */
function linesOf(
  port: ObservedPort,
): { terminal: ObservedTerminal; segment: string | null; extraRent: number | null }[] {
  return [...groupBy(servicesOf(port), ({ terminal }) => terminal)].flatMap(([at, served]) => {
    const terminal = port.terminals[at];
    const extras = new Map(Object.entries(terminal.rent?.perTeuBySegment ?? {}));
    const observed = served.length > 1 && (terminal.price ?? terminal.volume) !== undefined;
    return [
      ...served.map(({ segment, service }) => ({
        terminal: { ...terminal, ...service },
        segment: segment!,
        extraRent: extras.get(segment!) ?? null,
      })),
      ...observed ? [{ terminal, segment: null, extraRent: null }] : [],
    ];
  });
}

/** Each segment's demand, with the defaults filled in. */
export function demandTables({ demand, segments, currency }: ObservedPort): Table[] {
  if (!segments) return [];
  const column = (heading: string, key: (typeof SEGMENT_DEFAULTS)[number]): Column => (
    { heading, values: segments.map((one) => one[key] ?? demand[key]), digits: 4 }
  );
  return [{
    caption: "Demand by segment",
    columns: filled([
      { heading: "Segment", values: segments.map(({ name }) => name) },
      { heading: "Weight", values: segments.map(({ weight }) => weight), digits: 4 },
      {
        heading: "A",
        unit: "TEU/year",
        values: segments.map(({ weight = 1 }) => demand.base && demand.base * weight),
      },
      column("θ", "theta"),
      { ...column("b", "priceCoefficient"), unit: currency && `per ${currency}` },
      column("μ", "portSubstitution"),
    ]),
  }];
}

export const scenarioKind: Kind<ObservedPort> = {
  matches: (value) => hasLists(value, "terminals") && "demand" in value,
  finding: () => settledFinding("These are a port's inputs. Nothing is solved here."),
  inputs: (port) => ({ port, further: [] }),
  rows(port) {
    const [region, coalitions] = [regionFields(port), wholeCoalitions(port)];
    return (port.segments ? linesOf(port) : port.terminals.map((terminal) => ({ terminal }))).map((
      { terminal, ...ofSegment },
    ) => terminalRow(terminal, coalitions, { ...region(terminal), ...ofSegment }));
  },
  describe(port) {
    const { terminals, currency } = port;
    const column = (
      heading: string,
      unit: string | undefined,
      value: (terminal: ObservedTerminal) => Value | undefined,
      among: ObservedTerminal[] = terminals,
    ): Column => ({ heading, unit, values: among.map(value) });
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
    const lines = port.segments ? linesOf(port).filter(({ segment }) => segment !== null) : [];
    const offers = lines.map(({ terminal }) => terminal);
    const serviceColumns = (among: ObservedTerminal[]): Column[] => [
      column("Unit cost", rate, ({ unitCost }) => unitCost, among),
      column("EBITDA margin", "%", ({ ebitdaMargin }) => ebitdaMargin, among),
      column("Fixed share", "%", ({ fixedShare }) => fixedShare, among),
      column("Attractiveness", undefined, ({ attractiveness }) => attractiveness, among),
      column("User cost", rate, ({ userCost }) => userCost, among),
      column("Observed price", rate, ({ price }) => price, among),
      column("Observed volume", "TEU/year", ({ volume }) => volume, among),
      column("Fixed price", rate, ({ fixedPrice }) => fixedPrice, among),
      column("Price cap", rate, ({ priceCap }) => priceCap, among),
    ];
    const services = filled([
      column("Terminal", undefined, ({ name }) => name, offers),
      { heading: "Segment", values: lines.map(({ segment }) => segment) },
      ...serviceColumns(offers),
      { heading: "Extra rent", unit: rate, values: lines.map(({ extraRent }) => extraRent) },
    ]);
    // With segments, only the observed totals belong to the terminal as a whole.
    const [cost, ...others] = serviceColumns(terminals).map((one) =>
      port.segments && !one.heading.startsWith("Observed") ? { ...one, values: [] } : one
    );
    const operations = filled([
      names,
      ...regionColumns(port),
      column("Capacity", "TEU/year", ({ capacity }) => capacity),
      cost,
      { ...column("Fixed cost", perYear(currency), ({ fixedCost }) => fixedCost), scaled: true },
      ...others,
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
      tables: [
        { columns: operations },
        ...port.segments ? [{ caption: "By segment", keys: 2, columns: services }] : [],
        ...rents.length ? [{ columns: [names, ...rents] }] : [],
        ...demandTables(port),
      ],
      warnings,
      warningsFirst: true,
      notes: [...marketNotes(port), ...notes],
    };
  },
};
