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
