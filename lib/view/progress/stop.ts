// Stop sends SIGINT, which ends the kernel unless something listens for it.
import process from "node:process";
import { errorThatReports } from "./kernel.ts";

/** Starts to listen for Stop. Returns a count of the presses, which rises even in a busy loop. */
export type Listen = (afterPress: () => void) => () => number;

export interface StopButton {
  /** Throws if Stop has been pressed during this cell. */
  check(): void;
  /** Runs work that pauses, with a signal that Stop aborts. */
  guard<Result>(work: (stop: AbortSignal) => Promise<Result>): Promise<Result>;
  /** Forgets every press so far. The cell has ended. */
  release(): void;
}

/** A press is forgotten after so long with no sign of a running cell, or it would end a later one. */
const MILLISECONDS_TO_WAIT = 500;

const COUNTER = `onmessage = ({ data: presses }) => Deno.addSignalListener("SIGINT", () => {
  Atomics.add(presses, 0, 1);
  postMessage(null);
});`;

/** A busy thread runs no listener, so a worker listens, and counts in memory that they share. */
export const listenInWorker: Listen = (afterPress) => {
  const presses = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = new Worker(`data:text/javascript,${encodeURIComponent(COUNTER)}`, {
    type: "module",
  });
  worker.onmessage = afterPress;
  // Without the worker Stop ends the kernel, as it does in any other code.
  worker.onerror = (event) => event.preventDefault();
  worker.postMessage(presses);
  return () => Atomics.load(presses, 0);
};

const MESSAGE = "The work was ended by Stop. The kernel and its variables are intact.";

/** A cell may be waiting on it. */
function hasPendingTimer(): boolean {
  return process.getActiveResourcesInfo?.().includes("Timeout") ?? false;
}

/** A press holds until the cell ends, so that neither a `catch` nor a pause can undo it. */
export function createStopButton(listen: Listen): StopButton {
  let controller = new AbortController();
  let [running, released] = [0, 0];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const presses = listen(() => {
    if (presses() > released) hold();
  });

  function release(): void {
    released = presses();
    clearTimeout(timer);
    if (controller.signal.aborted) controller = new AbortController();
  }

  /** Ends the running calls. The timer is for a press between cells, or a cell's own error. */
  function hold(): void {
    if (!controller.signal.aborted) {
      controller.abort(errorThatReports("AbortError", MESSAGE, release));
    }
    clearTimeout(timer);
    timer = setTimeout(() => {
      clearTimeout(timer);
      if (running > 0 || hasPendingTimer()) hold();
      else release();
    }, MILLISECONDS_TO_WAIT);
  }

  function check(): void {
    if (presses() === released) return;
    hold();
    throw controller.signal.reason;
  }

  return {
    check,
    release,
    async guard(work) {
      check();
      const { signal } = controller;
      running++;
      try {
        return await work(signal);
      } finally {
        running--;
        // Whatever work gives after Stop, even an error, may come of its being cut short.
        signal.throwIfAborted();
      }
    },
  };
}
