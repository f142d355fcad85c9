// `deno run tests/audit/mixed.ts [PORTS] [SEED] [ports|regions]`: how many of the property tests'
// ports and regions have no pure equilibrium that is found, how many of those solveMixed answers,
// and whether brute force agrees.
import * as fc from "fast-check";
import { solve, solveMixed } from "../../mod.ts";
import { mixedGains } from "../port/mixed/brute_force.ts";
import { ports, regions } from "../support.ts";

for (const [name, made] of Object.entries({ ports, regions })) {
  if (name !== (Deno.args[2] ?? name)) continue;
  const counts = { made: 0, notPure: 0, answered: 0, unansweredAtTheta0: 0, refuted: 0 };
  for (
    const scenario of await fc.sample(made(), {
      seed: Number(Deno.args[1] ?? 1),
      numRuns: Number(Deno.args[0] ?? 1000),
    })
  ) {
    counts.made++;
    if ((await solve(scenario)).status === "equilibrium") continue;
    counts.notPure++;
    const found = await solveMixed(scenario);
    if (found.status !== "equilibrium") {
      counts.unansweredAtTheta0 += Number(scenario.demand.theta === 0);
    } else {
      counts.answered++;
      counts.refuted += Number(
        mixedGains(found).some((gain, at) => gain > 1.01 * found.tolerances[at]),
      );
    }
  }
  console.log(name, counts);
}
