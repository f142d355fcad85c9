import assert from "node:assert/strict";
import { karachi, type Scenario } from "../../mod.ts";

export const ODD_NAMES = [`P&O <b>"it's"</b>`, "부산신항", "red", "__proto__"];

/** Karachi with other names. */
export function renamed(names: string[]): Scenario {
  const port = karachi();
  const terminals = names.map((name, at) => ({ ...port.terminals[at % 4], name, rent: {} }));
  return { ...port, terminals };
}

/** What the kernel would be given to show. */
export function bundle(value: unknown): Record<string, string> {
  return (value as Record<symbol, () => Record<string, string>>)[Symbol.for("Jupyter.display")]();
}

export function roundTrip<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}

/** Asserts that tags nest, and that no & or < stands bare in text or in an attribute. */
export function assertWellFormed(xml: string): void {
  const open: string[] = [];
  const rest = xml.replace(
    /<(\/?)(\w+)((?: [\w:-]+="[^"<]*")*)(\/?)>/g,
    (_, end, name, all, empty) => {
      const keys = [...all.matchAll(/ ([\w:-]+)="[^"]*"/g)].map(([, key]) => key);
      assert.equal(new Set(keys).size, keys.length, `a repeated attribute in ${name}`);
      if (end) assert.equal(open.pop(), name);
      else if (!empty) open.push(name);
      return "";
    },
  );
  assert.deepEqual(open, []);
  assert.doesNotMatch(rest, /[<>]/);
  assert.doesNotMatch(xml, /&(?!(amp|lt|gt|quot);)|(?!\n)\p{Cc}/u);
}

export async function inFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Runs a program to its end. `text` is all that it printed. */
export async function runProgram(
  program: string,
  args: string[],
  options: Deno.CommandOptions = {},
): Promise<{ code: number; text: string }> {
  const env = { NO_COLOR: "1", ...options.env };
  const { code, stdout, stderr } = await new Deno.Command(program, { ...options, args, env })
    .output();
  return { code, text: [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes)).join("") };
}
