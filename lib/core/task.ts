// Long work is a generator that yields its progress. The loops here drive it.
import { z } from "zod";
import { throwIfStopped } from "./stop.ts";
import { callable } from "./validation.ts";

/** How far a long call has come. */
export interface Progress {
  /** What is being done, in a few words. */
  stage: string;
  /** Units of work finished in this stage. */
  done: number;
  /** The most units that this stage can take. */
  total: number;
}

/** The options of every call that can run long. */
export interface RunOptions {
  /** Ends the work, and rejects the promise with the signal's reason. */
  signal?: AbortSignal;
  /** Called as the work goes on. */
  onProgress?: (progress: Progress) => void;
}

export const runOptionsShape = {
  signal: z.custom<AbortSignal>((value) => value instanceof AbortSignal, "an AbortSignal")
    .optional(),
  onProgress: callable<(progress: Progress) => void>().optional(),
};

/**
 * Declare a short task that runs often at the top of its file. V8 gives each generator function
 * that is made inside a call a hidden class, which keeps all that it closes over until a full collection.
 */
export type Task<Result> = Generator<Progress, Result, void>;

const MILLISECONDS_BETWEEN_PAUSES = 50;

/** Runs a task, pausing now and then so that timers, signals and displays get their turn. */
export async function run<Result>(task: Task<Result>, options: RunOptions = {}): Promise<Result> {
  let pausedAt = performance.now();
  for (;;) {
    options.signal?.throwIfAborted();
    const step = task.next();
    if (step.done) return step.value;
    options.onProgress?.(step.value);
    if (performance.now() - pausedAt > MILLISECONDS_BETWEEN_PAUSES) {
      await new Promise((resume) => setImmediate(resume));
      pausedAt = performance.now();
    }
  }
}

/** Runs a short task to its end without a pause. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    throwIfStopped();
    if (step.done) return step.value;
  }
}

/** Runs a task as one unit of a larger one: it can still be stopped, but reports as the whole. */
export function* within<Result>(progress: Progress, task: Task<Result>): Task<Result> {
  yield progress;
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield progress;
  }
}
