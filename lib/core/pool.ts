// Shares jobs between workers and this thread. An answer depends on its job alone, so the result is
// the same however they are shared.
import { availableParallelism } from "node:os";
import { indices } from "./numbers.ts";
import { finish, type Progress, run, type RunOptions, type Task, within } from "./task.ts";

/** A kind of work, and the module that a worker loads to do it. Jobs and answers are plain data. */
export interface Service<Job, Answer> {
  module: URL;
  work: (job: Job) => Task<Answer>;
}

/** What a worker sends: its progress now and then, and last the answer. */
type Report<Answer> = { progress: Progress } | { answer: Answer };

const MILLISECONDS_BETWEEN_REPORTS = 100;

interface WorkerScope<Job, Answer> {
  name?: string;
  onmessage: (event: { data: Job }) => void;
  postMessage(report: Report<Answer>): void;
}

/** The same task, which also tells of its progress now and then. */
function* reporting<Answer>(task: Task<Answer>, tell: (progress: Progress) => void): Task<Answer> {
  let toldAt = performance.now();
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    if (performance.now() - toldAt > MILLISECONDS_BETWEEN_REPORTS) {
      tell(step.value);
      toldAt = performance.now();
    }
    yield step.value;
  }
}

/** Declares a module's service, and answers jobs if this thread was started for it. */
export function service<Job, Answer>(
  address: string,
  work: (job: Job) => Task<Answer>,
): Service<Job, Answer> {
  const module = new URL(address);
  const scope = globalThis as unknown as WorkerScope<Job, Answer>;
  if (scope.name === module.href) {
    scope.onmessage = ({ data }) => {
      const task = reporting(work(data), (progress) => scope.postMessage({ progress }));
      scope.postMessage({ answer: finish(task) });
    };
  }
  return { module, work };
}

export const oneACore = (): number => Math.min(availableParallelism(), 16);

/** Node has no `Worker`, and Deno's must be allowed to read its own source. */
function canStart(module: URL): boolean {
  if (typeof Worker === "undefined" || typeof Deno === "undefined") return false;
  return module.protocol === "file:" &&
    Deno.permissions.querySync({ name: "read", path: module }).state === "granted";
}

interface Sharing extends RunOptions {
  workers: number;
  /** What to report once so many jobs are done, and how far the earliest running job has come. */
  progressAfter: (jobs: number, current?: Progress) => Progress;
}

/** The answers, in the order of the jobs. */
export async function shareOut<Job, Answer>(
  { module, work }: Service<Job, Answer>,
  jobs: Job[],
  { workers: wanted, progressAfter, signal, onProgress }: Sharing,
): Promise<Answer[]> {
  signal?.throwIfAborted();
  if (jobs.length === 0) return [];
  onProgress?.(progressAfter(0));
  const workers = indices(canStart(module) ? Math.min(wanted, jobs.length) : 0).map(() =>
    new Worker(module, { type: "module", name: module.href })
  );
  const answers: Answer[] = [];
  let [next, done] = [0, 0];
  const record = (at: number, answer: Answer): void => {
    answers[at] = answer;
    done++;
    onProgress?.(progressAfter(done));
  };

  const running = new Set<number>();
  const report = (at: number) => (current: Progress): void => {
    if (at <= Math.min(...running)) onProgress?.(progressAfter(done, current));
  };

  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => stop = resolve);
  signal?.addEventListener("abort", stop);
  try {
    const served = workers.map(async (worker) => {
      while (next < jobs.length && !signal?.aborted) {
        const at = next++;
        running.add(at);
        const answer = await ask<Answer>(worker, jobs[at], report(at));
        running.delete(at);
        // A worker that fails leaves its job to this thread, where any true error will show.
        if (answer === undefined) return;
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
      for (const [at, job] of jobs.entries()) {
        if (at in answers) continue;
        record(at, yield* within(progressAfter(done), reporting(work(job), report(at))));
      }
    })(),
    { signal },
  );
  return answers;
}

function ask<Answer>(
  worker: Worker,
  job: unknown,
  onProgress: (progress: Progress) => void,
): Promise<Answer | undefined> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: { data: Report<Answer> }) => {
      try {
        if ("answer" in data) resolve(data.answer);
        else onProgress(data.progress);
      } catch (error) {
        reject(error); // Thrown from a listener, it would end the program.
      }
    };
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    worker.postMessage(job);
  });
}
