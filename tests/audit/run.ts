// `deno task audit [PORTS] [FIRST SEED] [--sampled] [--tabled] [--large]`: sets the check and the proof against brute force.
// With --sampled, joint moves are only sampled, as they are for a player with too many to bound.
// With --tabled, rivals are read from tables, as they are in a large port.
// With --large, ports have 16 to 40 terminals, so that the check chooses tables itself.
import { portChecker } from "../../lib/port/check/checker.ts";
import { hardPort } from "./ports.ts";
import { auditPort } from "./trial.ts";

const [count = 1000, first = 1] = Deno.args.filter((word) => !word.startsWith("--")).map(Number);
const ways = {
  mostWork: Deno.args.includes("--sampled") ? 0 : undefined,
  tableFrom: Deno.args.includes("--tabled") ? 0 : undefined,
};
const checkerOf: typeof portChecker = (model, tolerance) => portChecker(model, tolerance, ways);
const large = Deno.args.includes("--large");
const totals = { ports: 0, players: 0, ties: 0, faults: 0 };
for (let seed = first; seed < first + count; seed++) {
  const { players, ties, faults } = auditPort(hardPort(seed, large), seed, checkerOf);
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
