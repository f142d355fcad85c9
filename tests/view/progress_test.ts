import assert from "node:assert/strict";
import type { RunOptions } from "../../lib/core/task.ts";
import { cellBar, type Host, terminalBar } from "../../lib/view/progress/host.ts";
import { createWatch } from "../../lib/view/progress/watch.ts";
import { duopoly, solve, solveSync } from "../../mod.ts";

const tick = (): Promise<void> => new Promise((resume) => setTimeout(resume, 0));

/** A kernel whose clock moves only when the work says so. */
class FakeKernel implements Host {
  time = 0;
  readonly events: string[] = [];
  presses = 0;
  afterPress = (): void => {};
  now = (): number => this.time;
  openBar: Host["openBar"] = () => ({
    draw: ({ done }) => void this.events.push(`draw ${done}`),
    remove: () => void this.events.push("remove"),
  });
  listenForStop = (afterPress: () => void): () => number => {
    this.afterPress = afterPress;
    return () => this.presses;
  };
  endCell = (): void => {};
  afterEachCell = (finish: () => void): void => void (this.endCell = finish);
  /** The count rises at once, and the news of it waits for the event loop. */
  stop = (): void => {
    this.presses++;
    setTimeout(this.afterPress, 0);
  };
  /** Work that takes a tenth of a second a step. */
  work = (steps: number) => (options: RunOptions): Promise<number> => {
    for (let done = 1; done <= steps; done++) {
      this.time += 100;
      options.onProgress?.({ stage: "Work", done, total: steps });
    }
    return Promise.resolve(steps);
  };
}

Deno.test("the bar shows only after half a second, and is removed", async () => {
  const kernel = new FakeKernel();
  const watch = createWatch(kernel);
  assert.equal(await watch({}, kernel.work(4)), 4);
  assert.equal(kernel.events.length, 0);
  const failing = (options: RunOptions): Promise<never> =>
    kernel.work(9)(options).then(() => Promise.reject(new Error("broken")));
  await assert.rejects(watch({}, failing), /broken/);
  assert.deepEqual(kernel.events, ["draw 5", "draw 7", "draw 9", "remove"]);
});

Deno.test("a user's onProgress replaces the bar", async () => {
  const kernel = new FakeKernel();
  let reports = 0;
  await createWatch(kernel)({ onProgress: () => reports++ }, kernel.work(9));
  assert.deepEqual([reports, kernel.events], [9, []]);
});

Deno.test("bad options reach the validator as they came", async () => {
  const watch = createWatch(new FakeKernel());
  for (const bad of [null, 3, [], { signal: 1 }, { onProgress: null }, { sed: 1 }] as never[]) {
    const expected = await solve(duopoly(), bad).catch((error) => error);
    assert.equal(expected.name, "InputError");
    await assert.rejects(watch(bad, (options) => solve(duopoly(), options)), expected);
  }
});

Deno.test("Stop ends the running calls and no later one, and a user's signal still works", async () => {
  const kernel = new FakeKernel();
  const watch = createWatch(kernel);
  const long = (options: RunOptions): Promise<unknown> =>
    solve(duopoly(), { ...options, method: "coevolution", generations: 2e8, spreadThreshold: 0 });
  await assert.rejects(watch({}, (options) => (kernel.stop(), long(options))), /ended by Stop/);
  kernel.endCell();
  await assert.rejects(watch({ signal: AbortSignal.abort(new Error("mine")) }, long), /mine/);
  assert.equal(await watch({}, kernel.work(1)), 1);
  await tick();
});

Deno.test("Stop ends a loop of short calls", async () => {
  const kernel = new FakeKernel();
  const watch = createWatch(kernel);
  await assert.rejects(async () => {
    for (let call = 0; call < 9; call++) {
      if (call === 3) kernel.stop();
      await watch({}, kernel.work(1));
    }
  }, /ended by Stop/);
  assert.equal(kernel.time, 300);
  await tick();
  await assert.rejects(watch({}, kernel.work(1)), /ended by Stop/);
  kernel.endCell();
  await tick();
});

Deno.test("Stop ends a call that never pauses, and no catch within it can undo that", async () => {
  const kernel = new FakeKernel();
  createWatch(kernel);
  const payoff = ([price]: number[]): number[] => {
    if (kernel.presses === 0) kernel.stop();
    assert.throws(duopoly, /ended by Stop/);
    return [price];
  };
  const game = { players: [{ name: "A", bounds: [0, 1] as [number, number] }], payoff };
  assert.throws(() => solveSync(game), { name: "AbortError" });
  kernel.endCell();
  assert.equal(solveSync(duopoly()).status, "equilibrium");
  await tick();
});

Deno.test("a cell's bar is one display that ends empty", async () => {
  const sent: { type: string; content: Record<string, unknown> }[] = [];
  const bar = cellBar((type, content) => Promise.resolve(void sent.push({ type, content })));
  bar.draw({ stage: "<b>", done: 1, total: 4 });
  await bar.remove();
  assert.deepEqual(sent.map(({ type }) => type), ["display_data", "update_display_data"]);
  assert.deepEqual(sent[0].content.transient, sent[1].content.transient);
  assert.match(JSON.stringify(sent[0].content.data), /<progress .*&lt;b&gt;: 1 of 4/);
  assert.deepEqual(Object.values(sent[1].content.data as object), ["", ""]);
});

Deno.test("a terminal's bar fits its line and is erased", () => {
  const written: string[] = [];
  const bar = terminalBar({ write: (text) => written.push(text), columns: 16 });
  bar.draw({ stage: "Work", done: 1, total: 4 });
  bar.remove();
  assert.deepEqual(written, ["\r\x1b[KWork █████░░░░░", "\r\x1b[K"]);
});
