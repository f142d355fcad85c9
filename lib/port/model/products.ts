// What shippers choose among. A product is one terminal's service to one segment of cargo, and has
// one price. The paper has one segment, so there each terminal has one product.
import type { Scenario } from "../scenario/scenario.ts";
import { observedVolumeOf, segmentsOf, serviceLabel, serviceOf } from "../scenario/segments.ts";
import type { TerminalModel } from "./terminals.ts";

/** The constants of one segment's demand (Eqs. 2 and 4). */
export interface SegmentModel {
  readonly index: number;
  /** Absent in a scenario without segments. */
  readonly name: string | undefined;
  /** The highest attractiveness. It is taken off every utility, so that utilities stay small. */
  readonly shift: number;
  /** ln A + θ × `shift`. */
  readonly logBase: number;
  readonly theta: number;
  readonly priceCoefficient: number;
  /** μ. It is 1 where there is only one port. */
  readonly substitution: number;
}

export class Product {
  /** Its place in a list of prices. Products are listed terminal by terminal. */
  readonly index: number = 0;
  readonly terminal: TerminalModel;
  readonly segment: SegmentModel;
  /** The place of its port. All products share place 0 where ports make no difference to demand. */
  readonly nest: number = 0;
  readonly fixedPrice: number | undefined;
  readonly priceCap: number | undefined;
  readonly observedPrice: number | undefined;
  /** a + b CO in Eq. 2, less the segment's shift. */
  readonly baseUtility: number = NaN;
  /** Eqs. 10 and 23: a TEU costs `baseCost` + `costSlope` × the terminal's total volume. */
  readonly baseCost: number = NaN;
  readonly costSlope: number = NaN;
  /** The rent on each of its TEU, on top of the terminal's tariff. */
  readonly extraRent: number = NaN;

  constructor(
    index: number,
    terminal: TerminalModel,
    segment: SegmentModel,
    nest: number,
    scenario: Scenario,
  ) {
    const given = scenario.terminals[terminal.index];
    const service = serviceOf(scenario, given, segment.name)!;
    this.index = index;
    this.terminal = terminal;
    this.segment = segment;
    this.nest = nest;
    this.fixedPrice = service.fixedPrice;
    this.priceCap = service.priceCap;
    this.observedPrice = service.price;
    this.baseUtility = (service.attractiveness ?? 0) - segment.shift +
      segment.priceCoefficient * (service.userCost ?? 0);
    const { slope = 0, intercept = 1 } = scenario.craneCycle ?? {};
    const minutes = slope && slope * (observedVolumeOf(given) ?? 0) / terminal.capacity;
    const costPerMinute = (service.unitCost ?? given.unitCost) / (minutes + intercept);
    this.baseCost = costPerMinute * intercept;
    this.costSlope = costPerMinute * slope / terminal.capacity;
    const extras = given.rent?.perTeuBySegment;
    this.extraRent = extras && Object.hasOwn(extras, segment.name ?? "")
      ? extras[segment.name!]
      : 0;
  }

  /** What to call it in a sentence. */
  get label(): string {
    return serviceLabel(this.terminal.name, this.segment.name);
  }
}

export function compileProducts(
  scenario: Scenario,
  terminals: readonly TerminalModel[],
): { segments: SegmentModel[]; products: Product[] } {
  const given = segmentsOf(scenario);
  const ports = new Map<string | undefined, number>();
  if (given.some(({ portSubstitution = 1 }) => portSubstitution < 1)) {
    for (const { port } of scenario.terminals) if (!ports.has(port)) ports.set(port, ports.size);
  }
  const segments = given.map((segment, index): SegmentModel => {
    const { name, base, theta, priceCoefficient, portSubstitution = 1 } = segment;
    let shift = -Infinity;
    for (const terminal of scenario.terminals) {
      const service = serviceOf(scenario, terminal, name);
      if (service) shift = Math.max(shift, service.attractiveness ?? 0);
    }
    const logBase = Math.log(base) + theta * shift;
    const substitution = ports.size > 1 ? portSubstitution : 1;
    return { index, name, shift, logBase, theta, priceCoefficient, substitution };
  });
  const products: Product[] = [];
  for (const terminal of terminals) {
    const written = scenario.terminals[terminal.index];
    const nest = ports.get(written.port) ?? 0;
    for (const segment of segments) {
      if (!serviceOf(scenario, written, segment.name)) continue;
      products.push(new Product(products.length, terminal, segment, nest, scenario));
    }
  }
  return { segments, products };
}
