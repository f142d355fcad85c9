// The explorer, as a cell calls it.
import { z } from "zod";
import { type RunOptions, runOptionsShape } from "../core/task.ts";
import { parseOptions } from "../core/validation.ts";
import { buildExplorer, type Explorer } from "../explorer/build.ts";
import type { NamedFields } from "../explorer/controls.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import type { Bundle } from "../view/display.ts";
import { watched } from "../view/progress/watch.ts";

export type { Explorer };

/** What `explore` offers beyond its usual sliders. */
export interface ExploreOptions extends RunOptions {
  /** Up to 200 more fields, by path as in `sweep`. An object gives each its slider's two ends. */
  fields?: readonly string[] | Readonly<Record<string, readonly [number, number] | null>>;
}

const MOST_FIELDS = 200;

const ends = z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high);
const optionsSchema = z.strictObject({
  fields: z.union([
    z.array(z.string()).transform((paths): NamedFields => paths.map((path) => [path, null])),
    z.record(z.string(), ends.nullable()).transform((ranges): NamedFields =>
      Object.entries(ranges)
    ),
  ], 'a list of paths, or rising ranges by path, such as { "demand.theta": [0, 0.2] }')
    .refine((fields) => fields.length <= MOST_FIELDS, `at most ${MOST_FIELDS} fields`).optional(),
  ...runOptionsShape,
});

const DISPLAY = Symbol.for("Jupyter.display");

/**
 * Sliders for a port's rents, capacities, costs, demand and ρ, with mergers and closures. Each move
 * is solved and checked in the page, by this library's own code, and set against today.
 *
 * ```ts
 * import { explore, karachi } from "portgame";
 * await explore(karachi(), { fields: ["terminals.K.attractiveness"] });
 * ```
 *
 * @param scenario The port or region.
 * @param options More fields to give sliders to.
 * @category Plots
 */
export function explore(scenario: Scenario, options: ExploreOptions = {}): Promise<Explorer> {
  const pending = watched(options, async (given) => {
    const port = validateScenario(scenario);
    const { fields, ...rest } = parseOptions(optionsSchema, given);
    return await buildExplorer([port], fields, rest);
  });
  // So that a cell shows it even without `await`.
  return Object.defineProperty(pending, DISPLAY, {
    value: async () => (await pending as unknown as Record<symbol, () => Bundle>)[DISPLAY](),
  });
}
