// Stop sends SIGINT, which ends the kernel unless something listens for it.

/** Starts to listen for Stop. Returns a count of the presses, which rises even in a busy loop. */
export type Listen = (afterPress: () => void) => () => number;

export interface StopButton {
  /** Throws if Stop has just been pressed. */
  check(): void;
  /** Runs work that pauses, with a signal that Stop aborts. */
  guard<Result>(work: (stop: AbortSignal) => Promise<Result>): Promise<Result>;
}

/** A press between two calls waits for the next, but not so long that it ends a later cell. */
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

function stopped(): Error {
  const error = new Error("The work was ended by Stop. The kernel and its variables are intact.");
  error.name = "AbortError";
  error.stack = `${error.name}: ${error.message}`;
  return error;
}

export function createStopButton(listen: Listen): StopButton {
  let controller = new AbortController();
  let [running, obeyed, spent] = [0, 0, 0];

  const presses = listen(() => {
    const count = presses();
    if (count <= Math.max(obeyed, spent)) return;
    if (running > 0) obey(count);
    else setTimeout(() => spend(count), MILLISECONDS_TO_WAIT);
  });

  function spend(count: number): void {
    spent = Math.max(spent, count);
  }

  /** The press holds until the stack has unwound, so that a `catch` on the way cannot undo it. */
  function obey(count: number): void {
    obeyed = count;
    controller.abort(stopped());
    controller = new AbortController();
    queueMicrotask(() => spend(count));
  }

  function check(): void {
    const count = presses();
    if (count === spent) return;
    if (count > obeyed) obey(count);
    throw stopped();
  }

  return {
    check,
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
