import assert from "node:assert/strict";
import { strFromU8, unzipSync } from "fflate";
import { karachi, solve, table } from "../../mod.ts";
import { contentsOf } from "../../lib/io/workbook/contents.ts";
import { readSheet } from "../../lib/io/workbook/sheet.ts";
import { unpackXml } from "../../lib/io/workbook/unzip.ts";
import { workbookBytes } from "../../lib/view/brief/workbook.ts";

Deno.test("a terminal named like a property of every object is saved as its name", async () => {
  const names = ["constructor", "toString", "__proto__", "valueOf"];
  const terminals = names.map((name) => ({ name, capacity: 5e5, unitCost: 50 }));
  const bytes = await workbookBytes(await solve({ ...karachi(), terminals }));
  const { tabs, shared } = contentsOf(await unpackXml(bytes, ""));
  assert.deepEqual(readSheet(tabs[1].part, shared, "").slice(1, 5).map(([name]) => name), names);
});

Deno.test("a sheet's name keeps its marks, even where it is cut", async () => {
  for (const [heading, name] of [["ท่าเรือ"], ["टर्मिनल"], ["ที่".repeat(12), "ที่".repeat(9)]]) {
    const parts = unzipSync(await workbookBytes(table([{ [heading]: 1 }])));
    assert.ok(strFromU8(parts["xl/workbook.xml"]).includes(`name="${name ?? heading}"`), heading);
  }
});
