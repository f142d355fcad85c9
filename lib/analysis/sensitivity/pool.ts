// Shares runs between this thread and workers. A run depends on its inputs alone, so the result is
// the same however they are shared.
import { availableParallelism } from "node:os";
import { indices } from "../../core/numbers.ts";
import { run, type RunOptions, within } from "../../core/task.ts";
import { type Batch, type Job, solveRuns, worstByCode } from "./runs.ts";
import { type Request, WORKER, WORKER_NAME } from "./worker.ts";

/** Below this many terminals in all runs together, a worker takes longer to start than it saves. */
const WORTH_A_WORKER = 5000;
const TERMINALS_A_BATCH = 300;

/** Node has no `Worker`, and Deno's must be allowed to read its own source. */
function workersAvailable(): boolean {
  if (typeof Worker === "undefined" || typeof Deno === "undefined") return false;
  return WORKER.protocol === "file:" &&
    Deno.permissions.querySync({ name: "read", path: WORKER }).state === "granted";
}

export async function solveAll(
  job: Job,
  inputs: number[][],
  options: RunOptions & { workers?: number },
): Promise<Batch> {
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const terminals = job.sides.length * job.sides[0].scenario.terminals.length;
  const size = Math.ceil(TERMINALS_A_BATCH / terminals);
  const batches = indices(Math.ceil(inputs.length / size)).map((at) =>
    inputs.slice(at * size, (at + 1) * size)
  );
  const wanted = options.workers ??
    (inputs.length * terminals < WORTH_A_WORKER ? 0 : Math.min(availableParallelism(), 16));
  const workers = indices(workersAvailable() ? Math.min(wanted, batches.length) : 0).map(() =>
    new Worker(WORKER, { type: "module", name: WORKER_NAME })
  );
  const results: Batch[] = [];
  const progress = { stage: "Solving", done: 0, total: inputs.length };
  const record = (at: number, batch: Batch): void => {
    results[at] = batch;
    progress.done += batch.runs.length;
    onProgress?.({ ...progress });
  };

  let next = 0;
  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => stop = resolve);
  signal?.addEventListener("abort", stop);
  try {
    const served = workers.map(async (worker) => {
      while (next < batches.length && !signal?.aborted) {
        const at = next++;
        const answer = await ask(worker, { job, batch: batches[at] });
        // A worker that fails leaves its batch to this thread, where any true error will show.
        if (!answer) return;
        record(at, answer);
      }
    });
    await Promise.race([stopped, Promise.all(served)]);
  } finally {
    signal?.removeEventListener("abort", stop);
    for (const worker of workers) worker.terminate();
  }
  await run(
    (function* () {
      for (const [at, batch] of batches.entries()) {
        if (!results[at]) record(at, yield* within(progress, solveRuns(job, batch)));
      }
    })(),
    { signal },
  );
  return {
    runs: results.flatMap(({ runs }) => runs),
    worst: worstByCode(results.flatMap(({ worst }) => worst)),
  };
}

function ask(worker: Worker, message: Request): Promise<Batch | undefined> {
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    worker.postMessage(message);
  });
}
