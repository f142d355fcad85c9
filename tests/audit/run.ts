// `deno task audit [PORTS] [FIRST SEED] [--sampled] [--tabled] [--large] [--owners] [--segments]`:
// sets the check and the proof against brute force.
// With --sampled, joint moves are only sampled, as they are for a player with too many to bound.
// With --tabled, rivals are read from tables, as they are in a large port.
// With --large, ports have 16 to 40 terminals, so that the check chooses tables itself.
// With --owners, terminals have shareholders and price caps, and coalitions can be alliances in one port.
// With --segments, the cargo is of two to four kinds, and a third of the ports have such owners too.
// Three in four of those are then changed so that a player is likely to have two peaks.
import { InputError } from "../../lib/core/errors.ts";
import { portChecker } from "../../lib/port/check/checker.ts";
import { Model } from "../../lib/port/model.ts";
import { validateScenario } from "../../lib/port/scenario/validate.ts";
import { hardPort, withCargoSegments, withOwners, withSecondPeak } from "./ports.ts";
import { auditPort } from "./trial.ts";

const [count = 1000, first = 1] = Deno.args.filter((word) => !word.startsWith("--")).map(Number);
const ways = {
  mostWork: Deno.args.includes("--sampled") ? 0 : undefined,
  tableFrom: Deno.args.includes("--tabled") ? 0 : undefined,
};
const checkerOf: typeof portChecker = (model, tolerance) => portChecker(model, tolerance, ways);
const large = Deno.args.includes("--large");
const segments = Deno.args.includes("--segments");

/** Nothing for a port that is refused, as one is whose berths cannot hold one segment's demand. */
function portOf(seed: number) {
  let port = hardPort(seed, large);
  if (Deno.args.includes("--owners") || (segments && seed % 3 === 0)) port = withOwners(port, seed);
  if (segments) port = withCargoSegments(port, seed);
  try {
    if (port.segments && seed % 4 > 0) port = withSecondPeak(port, seed);
    return new Model(validateScenario(port)).scenario;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

const totals = { ports: 0, players: 0, ties: 0, faults: 0 };
for (let seed = first; totals.ports < count; seed++) {
  const port = portOf(seed);
  if (!port) continue;
  const { players, ties, faults } = auditPort(port, seed, checkerOf);
  for (const fault of faults) console.log(JSON.stringify(fault));
  totals.players += players;
  totals.ties += ties;
  totals.faults += faults.length;
  if (++totals.ports % 1000 === 0 || totals.ports === count) {
    console.error(
      `${totals.ports} ports, ${totals.players} players, ${totals.ties} near ties, ${totals.faults} faults`,
    );
  }
}
Deno.exitCode = totals.faults > 0 ? 1 : 0;
