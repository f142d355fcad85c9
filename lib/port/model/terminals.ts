// A terminal as the solvers see it: its capacity, its waiting cost and its rent. All three depend
// on the total volume of the terminal's products.
import { tariffOf } from "../rent/parts.ts";
import type { Tariff } from "../rent/tariff.ts";
import type { Scenario, Terminal, WaitingCost } from "../scenario/scenario.ts";
import type { Curve, Shape } from "../waiting/kind.ts";
import { kindOf } from "../waiting/kinds.ts";

const NO_WAITING: WaitingCost = { kind: "power", scale: 0, atUtilization: 1, exponent: 1 };
/** With no waiting, a terminal's capacity does not matter, so all such terminals share one curve. */
const NO_CURVE = kindOf(NO_WAITING).curve(NO_WAITING, { name: "", capacity: 1, unitCost: 0 }, 0);
/** The shape of a waiting cost that rises ever faster, as most do. */
const RISING: Shape = { folded: [], convex: [], turns: [] };

// Numeric fields start as NaN here and in the other classes of the inner loop. V8 would store a
// field that starts as `undefined` on the heap, and allocate memory at every write.
export class TerminalModel {
  /** Its place in the scenario. */
  readonly index: number = 0;
  readonly name: string;
  readonly capacity: number;
  readonly logCapacity: number = NaN;
  readonly waitingCost: WaitingCost | undefined;
  /** The waiting cost as utility, at the b of the first segment. */
  readonly curve: Curve;
  /** The log of the volume at which its queue has no end. Infinite without such a limit. */
  readonly logLimit: number = NaN;
  readonly tariff: Tariff;
  /** Where its waiting cost falls or levels off. `findShapes` sets it once. */
  shape = RISING;
  /** The terminal that receives this one's rent (Eq. 17). `compileTerminals` sets it once. */
  landlord: TerminalModel | undefined = undefined;

  constructor(index: number, terminal: Terminal, scenario: Scenario, priceCoefficient: number) {
    this.index = index;
    this.name = terminal.name;
    this.capacity = terminal.capacity;
    this.logCapacity = Math.log(terminal.capacity);
    this.tariff = tariffOf(terminal);
    const cost = this.waitingCost = terminal.waitingCost ?? scenario.waitingCost;
    this.curve = cost ? kindOf(cost).curve(cost, terminal, priceCoefficient) : NO_CURVE;
    this.logLimit = this.curve.limit === undefined ? Infinity : Math.log(this.curve.limit);
  }
}

export function compileTerminals(scenario: Scenario, priceCoefficient: number): TerminalModel[] {
  const terminals = scenario.terminals.map((one, at) =>
    new TerminalModel(at, one, scenario, priceCoefficient)
  );
  let named: Map<string, TerminalModel> | undefined;
  scenario.terminals.forEach(({ rent }, at) => {
    if (rent?.paidTo === undefined) return;
    named ??= new Map(terminals.map((terminal) => [terminal.name, terminal]));
    terminals[at].landlord = named.get(rent.paidTo);
  });
  return terminals;
}

/** Finds where each waiting cost falls or levels off, up to a volume. Most terminals share one. */
export function findShapes(
  terminals: readonly TerminalModel[],
  priceCoefficient: number,
  mostVolume: number,
): void {
  const smallest = terminals.reduce((least, { capacity }) => Math.min(least, capacity), Infinity);
  const shapes = new Map<WaitingCost, Shape | undefined>();
  for (const terminal of terminals) {
    const cost = terminal.waitingCost;
    if (!cost) continue;
    if (!shapes.has(cost)) {
      shapes.set(cost, kindOf(cost).shape?.(cost, priceCoefficient, mostVolume / smallest));
    }
    terminal.shape = shapes.get(cost) ?? RISING;
  }
}

/** The most that some terminals can handle together. Infinite if one has no hard limit. */
export function roomOf(terminals: readonly TerminalModel[]): number {
  return terminals.reduce((room, { curve }) => room + (curve.limit ?? Infinity), 0);
}
