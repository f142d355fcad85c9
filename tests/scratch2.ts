// deno-lint-ignore-file
import { hardPort } from "./audit/ports.ts";
import * as pg from "../mod.ts";
import { Model } from "../lib/port/model.ts";
import { playersOf } from "../lib/port/check/stakes.ts";
const all = [];
let T = performance.now();
for (let i = 1; i <= 500; i++) {
  const s = hardPort(i);
  const t = performance.now();
  let p;
  try {
    p = await pg.solve(s, { signal: AbortSignal.timeout(2500) });
  } catch (e) {}
  if (p && p.status != "equilibrium") all.push(p);
  if (performance.now() - t > 700) {
    console.log(
      i,
      p?.status,
      p?.restarts,
      p?.evaluations,
      (performance.now() - t).toFixed(),
      playersOf(new Model(s)).map((p) => p.members.map((m) => m.nest).join("")).join(),
      s.waitingCost?.kind,
    );
  }
}
console.log(all.length, performance.now() - T);
Deno.writeTextFileSync("/tmp/dev/nopure.json", JSON.stringify(all));
