// The public calls that make a scenario.
import * as reading from "../io/read.ts";
import type { ReadOptions, Source } from "../io/read.ts";
import * as ports from "../paper/ports.ts";
import type { BusanOptions } from "../paper/ports.ts";
import type { ObservedPort, Scenario } from "../port/scenario/scenario.ts";
import * as validation from "../port/scenario/validate.ts";
import { displayed } from "../view/display.ts";

/**
 * The paper's two competing terminals, Q and P (Table 3).
 *
 * ```ts
 * import { duopoly, solve } from "portgame";
 * (await solve(duopoly())).prices; // 97.75 and 103.03
 * ```
 *
 * @category The paper
 */
export function duopoly(): Scenario {
  return displayed(ports.duopoly());
}

/**
 * Karachi's four terminals (Table 5). The landlord runs T, and collects the rent of K and P.
 *
 * ```ts
 * import { karachi } from "portgame";
 * karachi().terminals.map(({ name }) => name); // Q, K, P and T
 * ```
 *
 * @category The paper
 */
export function karachi(): Scenario {
  return displayed(ports.karachi());
}

/**
 * Busan's six terminals (Table 9) under one of four rent schemes. The paper prints neither total
 * demand nor realised throughput, so both are assumptions: see {@link BusanOptions}.
 *
 * ```ts
 * import { busan } from "portgame";
 * busan({ scheme: 4, tau: 0.1 }).terminals[0].rent;
 * ```
 *
 * @param options The rent scheme, its settings, and the assumed inputs.
 * @category The paper
 */
export function busan(options: BusanOptions = {}): Scenario {
  return displayed(ports.busan(options));
}

/**
 * Returns a checked copy of a scenario, or throws an `InputError` that lists every problem.
 *
 * ```ts
 * import { validateScenario } from "portgame";
 * validateScenario({
 *   demand: { base: 900_000, theta: 0.01, priceCoefficient: -0.05 },
 *   terminals: [{ name: "East", capacity: 600_000, unitCost: 50 }],
 * });
 * ```
 *
 * @param input What should be a scenario, such as parsed JSON.
 * @category Ports
 */
export function validateScenario(input: unknown): Scenario {
  return displayed(validation.validateScenario(input));
}

/**
 * Reads a scenario from JSON, CSV, TSV or xlsx. An `InputError` lists every problem at once.
 *
 * ```ts
 * import { readScenario } from "portgame";
 * await readScenario("name,capacity,unit cost\nEast,600000,50\nWest,400000,55", {
 *   market: { demand: { base: 900_000, theta: 0.01, priceCoefficient: -0.05 } },
 * });
 * ```
 *
 * @param source A path, a file's text or bytes, rows, or a scenario.
 * @param options The market that a table lacks, and how to read the file.
 * @category Ports
 */
export async function readScenario(source: Source, options: ReadOptions = {}): Promise<Scenario> {
  return displayed(await reading.readScenario(source, options));
}

/**
 * Reads a port to calibrate. Each terminal needs a price and a volume. Costs, `demand.base` and
 * `demand.priceCoefficient` may be absent.
 *
 * ```ts
 * import { readObserved } from "portgame";
 * const rows = [{ name: "East", capacity: 600_000, price: 120, volume: 450_000 }];
 * await readObserved(rows, { market: { demand: { theta: 0.02 } } });
 * ```
 *
 * @param source A path, a file's text or bytes, rows, or an observed port.
 * @param options The market that a table lacks, and how to read the file.
 * @category Ports
 */
export async function readObserved(
  source: Source,
  options: ReadOptions = {},
): Promise<ObservedPort> {
  return displayed(await reading.readObserved(source, options));
}
