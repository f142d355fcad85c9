// Deno's Jupyter kernel: whether this is it, and the end of each cell.
//
// The kernel queues a cell's outputs for another thread to send, and reports the cell done without
// waiting for them. JupyterLab then puts a late output under the next cell, and nbconvert drops it.
import process from "node:process";

export type Broadcast = (type: string, content: Record<string, unknown>) => Promise<void>;

/** What the kernel calls and awaits after each cell that does not throw. Deno does not document it. */
interface KernelInternals {
  broadcastResult?(count: number, result: unknown): Promise<void>;
}

const MILLISECONDS_A_LOOK = 10;
const QUIET_LOOKS = 3;
/** Waking for a look costs about a third of this. A thread with a queue to send takes far more. */
const QUIET_MICROSECONDS = 1000;
/** The user's own workers may never go quiet. */
const MOST_LOOKS = 50;

export function kernelBroadcast(): Broadcast | undefined {
  try {
    return typeof Deno === "undefined" ? undefined : Deno.jupyter.broadcast;
  } catch {
    return undefined; // Outside the kernel, reading `Deno.jupyter` throws.
  }
}

/** The processor time of all other threads, in microseconds. */
function otherThreadsTime(): number {
  const [all, own] = [process.cpuUsage(), process.threadCpuUsage?.() ?? process.cpuUsage()];
  return all.user + all.system - own.user - own.system;
}

/** Nothing confirms that an output has left, so this waits until the sending thread is at rest. */
async function outputsSent(): Promise<void> {
  for (let [looks, quiet] = [0, 0]; looks < MOST_LOOKS && quiet < QUIET_LOOKS; looks++) {
    const before = otherThreadsTime();
    await new Promise((resume) => setTimeout(resume, MILLISECONDS_A_LOOK));
    quiet = otherThreadsTime() - before < QUIET_MICROSECONDS ? quiet + 1 : 0;
  }
}

function kernelInternals(): KernelInternals | undefined {
  return Reflect.get(Deno, Reflect.get(Deno, "internal"))?.jupyter;
}

/** Keeps each cell open until its outputs have left, and then calls `finish`. */
export function afterEachCell(finish: () => void): void {
  const kernel = kernelInternals();
  const send = kernel?.broadcastResult;
  if (!send) return;
  kernel.broadcastResult = async (count, result) => {
    await send(count, result);
    await outputsSent();
    finish();
  };
}

/**
 * An error that calls `finish` when it ends a cell. The kernel has no hook for a cell that throws,
 * but it asks `"stack" in error` as it reports one, which neither `catch` nor the console does.
 */
export function errorThatReports(name: string, message: string, finish: () => void): Error {
  const error = new Error(message);
  const inherited = { __proto__: Error.prototype, stack: `${name}: ${message}` };
  delete error.stack;
  error.name = name;
  return Object.setPrototypeOf(
    error,
    new Proxy(inherited, {
      has(target, key): boolean {
        if (key === "stack") finish();
        return key in target;
      },
    }),
  );
}
