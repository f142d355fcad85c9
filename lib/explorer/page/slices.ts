// Runs a task in the page without freezing it.
import type { Task } from "../../core/task.ts";

/** An ordinary move ends within the first slice, and so is drawn in the same frame. */
const [FIRST_SLICE, LATER_SLICES] = [40, 15];

export interface Watcher<Result> {
  done(result: Result): void;
  failed(error: unknown): void;
  /** Called once, if the task outlasts its first slice. */
  slow(): void;
}

/** Returns a function that cancels the task. */
export function inSlices<Result>(task: Task<Result>, watcher: Watcher<Result>): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const slice = (milliseconds: number): void => {
    const end = performance.now() + milliseconds;
    try {
      do {
        const step = task.next();
        if (step.done) return watcher.done(step.value);
      } while (performance.now() < end);
    } catch (error) {
      return watcher.failed(error);
    }
    if (timer === undefined) watcher.slow();
    timer = setTimeout(() => slice(LATER_SLICES));
  };
  slice(FIRST_SLICE);
  return () => clearTimeout(timer);
}
