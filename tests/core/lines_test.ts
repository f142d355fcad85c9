import assert from "node:assert/strict";
import * as fc from "fast-check";
import { shorten, widthOf, wrap } from "../../lib/core/lines.ts";

const FAMILY = "👨\u200d👩\u200d👧";

Deno.test("a width counts what a terminal shows", () => {
  const texts = ["Quay", "부산", "부산".normalize("NFD"), "e\u0301", "a\u200cb", FAMILY, "θ×€"];
  assert.deepEqual(texts.map(widthOf), [4, 4, 4, 1, 2, 2, 3]);
});

Deno.test("text is cut between whole letters", () => {
  assert.equal(shorten(FAMILY.repeat(3), 4), `${FAMILY}…`);
  assert.equal(shorten("부산항", 6), "부산항");
  assert.deepEqual(wrap("a b 부산신항 c", 5), ["a b", "부산", "신항", "c"]);
});

Deno.test("wrapped lines fit, and lose nothing but spaces", async () => {
  const unit = fc.constantFrom("a", " ", "부", "𠀀", "e\u0301", "\u200c", FAMILY, "🇰🇷");
  await fc.assert(
    fc.property(
      fc.string({ unit, size: "medium" }),
      fc.integer({ min: 2, max: 20 }),
      (text, width) => {
        const lines = wrap(text, width);
        assert.ok(lines.every((line) => widthOf(line) <= width));
        assert.equal(lines.join("").replaceAll(" ", ""), text.replaceAll(" ", ""));
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});
