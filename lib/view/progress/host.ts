// Where progress can be shown: in a cell, on a terminal's standard error, or nowhere.
import process from "node:process";
import { clamp } from "../../core/numbers.ts";
import type { Progress } from "../../core/task.ts";
import { inWords } from "../../core/words.ts";
import { escapeMarkup, harmless } from "../../core/characters.ts";
import { afterEachCell, type Broadcast, kernelBroadcast } from "./kernel.ts";
import { type Listen, listenInWorker } from "./stop.ts";

/** One progress bar on the screen. */
export interface Bar {
  draw(progress: Progress): void;
  remove(): void | Promise<void>;
}

/** What the wrapper of long calls needs from its surroundings. */
export interface Host {
  /** The time in milliseconds. */
  now(): number;
  openBar(): Bar;
  /** Only the kernel has it. At a terminal, Ctrl-C keeps its usual meaning. */
  listenForStop?: Listen;
  /** Only the kernel has cells. */
  afterEachCell?: typeof afterEachCell;
}

/** The key in an output's metadata by which the notebook runner knows a bar, and drops it. */
export const PROGRESS_MARK = "portgame/progress";

const CELLS = 20;

function barText({ stage, done, total }: Progress): string {
  const filled = Math.round(CELLS * clamp(done / total || 0, 0, 1));
  const bar = "█".repeat(filled) + "░".repeat(CELLS - filled);
  return `${harmless(stage)} ${bar} ${inWords(done)} of ${inWords(total)}`;
}

export function cellBar(broadcast: Broadcast): Bar {
  const transient = { display_id: crypto.randomUUID() };
  let type = "display_data";
  let sent = Promise.resolve();
  const send = (data: Record<string, string>): Promise<void> => {
    const [kind, content] = [type, { data, metadata: { [PROGRESS_MARK]: true }, transient }];
    type = "update_display_data";
    // A lost frame must not fail the work.
    return sent = sent.then(() => broadcast(kind, content)).catch(() => {});
  };
  return {
    draw(progress: Progress): void {
      const { stage, done, total } = progress;
      send({
        "text/plain": barText(progress),
        "text/html": `<progress value="${done}" max="${total}"></progress> ` +
          `${escapeMarkup(stage)}: ${inWords(done)} of ${inWords(total)}`,
      });
    },
    remove: () => send({ "text/plain": "", "text/html": "" }),
  };
}

export function terminalBar(stream: { write(text: string): unknown; columns?: number }): Bar {
  // A line that wrapped could not be erased.
  const write = (text: string): void =>
    void stream.write(`\r\x1b[K${text.slice(0, (stream.columns || 80) - 1)}`);
  return { draw: (progress) => write(barText(progress)), remove: () => write("") };
}

export function detectHost(): Host | undefined {
  const now = (): number => performance.now();
  const broadcast = kernelBroadcast();
  if (!broadcast) {
    return process.stderr?.isTTY ? { now, openBar: () => terminalBar(process.stderr) } : undefined;
  }
  return { now, openBar: () => cellBar(broadcast), listenForStop: listenInWorker, afterEachCell };
}
