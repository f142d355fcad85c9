// Gives any long call a progress bar and, in the kernel, a working Stop button.
import { setStopCheck } from "../../core/stop.ts";
import type { Progress, RunOptions } from "../../core/task.ts";
import { type Bar, detectHost, type Host } from "./host.ts";
import { createStopButton } from "./stop.ts";

const MILLISECONDS_BEFORE_BAR = 500;
const MILLISECONDS_BETWEEN_FRAMES = 200;

/** Runs `call` with the options, to which it may add `onProgress` and `signal`. */
export type Watch = <Options extends RunOptions, Result>(
  options: Options,
  call: (options: Options) => Promise<Result>,
) => Promise<Result>;

/** Anything else goes to the call as it came, so that its validator can name the fault. */
function wellFormed(options: RunOptions): boolean {
  return typeof options === "object" && options !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(options)) &&
    (options.signal === undefined || options.signal instanceof AbortSignal);
}

export function createWatch(host: Host | undefined): Watch {
  if (!host) return (options, call) => call(options);
  const stopButton = host.listenForStop && createStopButton(host.listenForStop);
  if (stopButton) setStopCheck(stopButton.check);
  host.afterEachCell?.(() => stopButton?.release());
  return async (options, call) => {
    if (!wellFormed(options)) return await call(options);
    let bar: Bar | undefined;
    let nextFrame = host.now() + MILLISECONDS_BEFORE_BAR;
    // The work's own reports drive the bar, so there is no timer to clear.
    const draw = (progress: Progress): void => {
      if (host.now() < nextFrame) return;
      nextFrame = host.now() + MILLISECONDS_BETWEEN_FRAMES;
      (bar ??= host.openBar()).draw(progress);
    };
    const shown = options.onProgress === undefined ? { ...options, onProgress: draw } : options;
    try {
      if (!stopButton) return await call(shown);
      return await stopButton.guard((stop) =>
        call({ ...shown, signal: shown.signal ? AbortSignal.any([shown.signal, stop]) : stop })
      );
    } finally {
      await bar?.remove();
    }
  };
}

export const watched: Watch = createWatch(detectHost());
