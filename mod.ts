/**
 * What container terminals charge when they compete or cooperate, and what the landlord's rent does
 * to that. Results are plain data that display themselves in Jupyter and print well in a terminal.
 *
 * ```ts
 * import { karachi, solve, withCoalition } from "portgame";
 * console.log(await solve(withCoalition(karachi(), ["K", "P"])));
 * ```
 *
 * @module
 */

// The paper: its three ports, and the replication of its tables and figures.
export * from "./lib/api/groups/paper.ts";

// Ports: reading and changing a scenario, and finding and checking its equilibrium.
export * from "./lib/api/groups/ports.ts";

// Analyses: calibration, comparisons, rent design, sensitivity, and the years ahead.
export * from "./lib/api/groups/analyses.ts";

// Games: any continuous game, the stages of the paper's procedure, and the solvers' options.
export * from "./lib/api/groups/games.ts";

// Plots: figures, tables, sliders, and the files that hold them.
export * from "./lib/api/groups/plots.ts";
