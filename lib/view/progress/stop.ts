// Stop sends SIGINT, which ends the kernel unless something listens for it.

/** Starts to listen for Stop, and returns the function that ends the listening. */
export type OnInterrupt = (listener: () => void) => () => void;

type StopButton = <Result>(work: (stop: AbortSignal) => Promise<Result>) => Promise<Result>;

const MILLISECONDS_BETWEEN_PAUSES = 50;

function stopped(): Error {
  const error = new Error("The work was ended by Stop. The kernel and its variables are intact.");
  error.name = "AbortError";
  error.stack = `${error.name}: ${error.message}`;
  return error;
}

/**
 * Calls share one listener, which goes at the first turn of the event loop after the last call. A
 * cell that loops over short calls never lets the event loop turn, so it keeps the listener, and
 * is made to pause now and then to hear it.
 */
export function createStopButton(onInterrupt: OnInterrupt): StopButton {
  let controller = new AbortController();
  let stopListening: (() => void) | undefined;
  let release: ReturnType<typeof setTimeout> | undefined;
  let running = 0;
  let pausedAt = 0;

  function interrupt(): void {
    controller.abort(stopped());
    controller = new AbortController();
  }

  function releaseIfIdle(): void {
    release = undefined;
    if (running > 0) return;
    stopListening?.();
    stopListening = undefined;
  }

  return async (work) => {
    if (!stopListening) {
      stopListening = onInterrupt(interrupt);
      pausedAt = performance.now();
    }
    const { signal } = controller;
    running++;
    try {
      if (performance.now() - pausedAt > MILLISECONDS_BETWEEN_PAUSES) {
        await new Promise((resume) => setTimeout(resume, 0));
        pausedAt = performance.now();
        signal.throwIfAborted();
      }
      return await work(signal);
    } finally {
      if (--running === 0) release ??= setTimeout(releaseIfIdle, 0);
    }
  };
}
