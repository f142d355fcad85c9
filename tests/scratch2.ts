// deno-lint-ignore-file
import * as fc from "fast-check";
import { ports, regions } from "./support.ts";
import * as pg from "../mod.ts";
const all=[];for(const [g,n] of [[ports,900],[regions,400]]){let T=performance.now();
for(const s of await fc.sample(g({most:7}),{seed:1,numRuns:n})){let p; try{ p=await pg.solve(s,{signal:AbortSignal.timeout(1000)});}catch(e){console.log(e.message)}
if(p&&p.status!="equilibrium") all.push(p);}
console.log(all.length,performance.now()-T);}Deno.writeTextFileSync("/tmp/dev/nopure2.json",JSON.stringify(all));
