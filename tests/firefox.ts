// Firefox, driven by the WebDriver BiDi protocol that it has built in. Playwright cannot drive a stock one.
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { installed } from "./browser.ts";
import { inFolder } from "./programs.ts";

export const FIREFOX = installed("firefox-esr", "firefox");

// deno-lint-ignore no-explicit-any
type Reply = any;

export interface Tab {
  /** The value of an expression, or of the promise that it gives. */
  evaluate(expression: string): Promise<Reply>;
  /** Presses real keys, or with `"wheel"` turns the wheel. */
  act(type: "key" | "wheel", actions: object[]): Promise<void>;
  /** A PDF on A4. */
  print(): Promise<Buffer>;
}

async function addressOf({ stderr }: Deno.ChildProcess): Promise<string> {
  let text = "";
  for await (const chunk of stderr) {
    text += new TextDecoder().decode(chunk);
    const address = text.match(/ws:\/\/127\.0\.0\.1:\d+(?=\s)/)?.[0];
    if (address) return address;
  }
  throw new Error(`Firefox did not start. ${text}`);
}

/** Opens a page from a file, in a new profile with this language. */
export function inFirefox(
  html: string,
  language: string,
  use: (tab: Tab) => Promise<void>,
): Promise<void> {
  return inFolder(async (folder) => {
    const url = pathToFileURL(join(folder, "page.html"));
    await Deno.writeTextFile(url, html);
    await Deno.writeTextFile(
      join(folder, "user.js"),
      `user_pref("intl.accept_languages", "${language}");\nuser_pref("network.dns.disabled", true);\n`,
    );
    const firefox = new Deno.Command(FIREFOX!, {
      args: ["--headless", "--no-remote", "--profile", folder, "--remote-debugging-port", "0"],
      env: { HOME: folder },
      stdout: "null",
      stderr: "piped",
    }).spawn();
    const limit = setTimeout(() => firefox.kill("SIGKILL"), 120_000);
    let closed: Promise<unknown> | undefined;
    let quit = (): unknown => firefox.kill("SIGKILL");
    try {
      const socket = new WebSocket(`${await addressOf(firefox)}/session`);
      closed = new Promise((resolve) => socket.onclose = resolve);
      const next = (event: "onopen" | "onmessage"): Promise<Reply> =>
        Promise.race([new Promise((resolve) => socket[event] = resolve), closed]);
      const send = async (method: string, params: object = {}): Promise<Reply> => {
        socket.send(JSON.stringify({ id: 1, method, params }));
        const { data = '{ "message": "Firefox has closed." }' } = await next("onmessage");
        const { result, message } = JSON.parse(data);
        if (!result || result.exceptionDetails) {
          throw new Error(`${method}: ${message ?? result.exceptionDetails.text}`);
        }
        return result;
      };
      await next("onopen");
      await send("session.new", { capabilities: {} });
      // Closed in this way, it has left its profile before the folder is removed.
      quit = () => send("browser.close").catch(() => {});
      const { contexts: [{ context }] } = await send("browsingContext.getTree");
      await send("browsingContext.navigate", { context, url, wait: "complete" });
      await use({
        evaluate: async (expression) =>
          (await send("script.evaluate", { expression, target: { context }, awaitPromise: true }))
            .result.value,
        act: (type, actions) =>
          send("input.performActions", { context, actions: [{ type, id: type, actions }] }),
        async print() {
          const page = { width: 21, height: 29.7 };
          return Buffer.from(
            (await send("browsingContext.print", { context, page })).data,
            "base64",
          );
        },
      });
    } finally {
      await quit();
      await Promise.all([firefox.status, closed]);
      clearTimeout(limit);
    }
  });
}
