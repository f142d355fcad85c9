// Cuts the runs of a sweep or Monte Carlo into batches for workers, which load this file.
import { indices } from "../../core/numbers.ts";
import { oneACore, service, shareOut } from "../../core/pool.ts";
import type { RunOptions } from "../../core/task.ts";
import { worstByCode } from "../../port/warnings.ts";
import { type Batch, type Job, solveRuns } from "./runs.ts";

/** Below this many terminals in all runs together, a worker takes longer to start than it saves. */
const WORTH_A_WORKER = 5000;
const TERMINALS_A_BATCH = 300;

const solver = service(
  import.meta.url,
  ({ job, batch }: { job: Job; batch: number[][] }) => solveRuns(job, batch),
);

export async function solveAll(
  job: Job,
  inputs: number[][],
  { workers, signal, onProgress }: RunOptions & { workers?: number },
): Promise<Batch> {
  const terminals = job.sides.length * job.sides[0].scenario.terminals.length;
  const size = Math.ceil(TERMINALS_A_BATCH / terminals);
  const total = inputs.length;
  const batches = indices(Math.ceil(total / size)).map((at) => (
    { job, batch: inputs.slice(at * size, (at + 1) * size) }
  ));
  const results = await shareOut(solver, batches, {
    workers: workers ?? (total * terminals < WORTH_A_WORKER ? 0 : oneACore()),
    progressAfter: (done) => ({ stage: "Solving", done: Math.min(done * size, total), total }),
    signal,
    onProgress,
  });
  return {
    runs: results.flatMap(({ runs }) => runs),
    worst: worstByCode(results.flatMap(({ worst }) => worst)),
  };
}
