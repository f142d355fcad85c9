import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { zipSync } from "fflate";
import { refused, type SheetCell, TERMINALS, terminalsOf, workbook } from "../fixtures.ts";

function rows(share: SheetCell = 0.05, heading = "revenue share"): SheetCell[][] {
  return [
    ["Terminals & rents"],
    ["name", "capacity", "unit cost", "fixed rent", "rent per TEU", heading],
    ["Q", 600000, 50, { attributes: "", content: "<f>8*10^5</f><v>800000</v>" }, null, share],
    ["K", 525000, 55, "1,616,000", 6.03, { attributes: 't="str"', content: '<f>""</f><v></v>' }],
    ["T", 300000, 27],
  ];
}
const port = { name: "Port", rows: rows() };
const single = (...given: Parameters<typeof rows>): Uint8Array =>
  workbook({ name: "Port", rows: rows(...given) });

Deno.test("reads a workbook with a title, formulas and numbers as text", async () => {
  assert.deepEqual(await terminalsOf(workbook(port)), TERMINALS);
});

Deno.test("reads a percentage once, however it is formatted", async () => {
  const formatted = { attributes: 's="1"', content: "<v>0.05</v>" };
  const literal = { attributes: 's="3"', content: "<v>5</v>" };
  assert.deepEqual(await terminalsOf(single(formatted)), TERMINALS);
  for (const share of [formatted, literal, 5]) {
    assert.deepEqual(await terminalsOf(single(share, "revenue share (%)")), TERMINALS);
  }
});

Deno.test("names an error, an unsaved formula and a date, and takes none for empty", async () => {
  const cases: [string, string, RegExp][] = [
    ['t="e"', "<f>1/0</f><v>#DIV/0!</v>", /#DIV\/0!/],
    ["", "<f>1/20</f><v/>", /no saved result/],
    ['s="2"', "<v>45000</v>", /the date 2023-03-15/],
  ];
  for (const [attributes, content, pattern] of cases) {
    await refused(terminalsOf(single({ attributes, content })), /sheet "Port".*cell F3/, pattern);
  }
});

Deno.test("finds the sheet with the table, and asks when there are two", async () => {
  const other = { name: "Plan", rows: rows(0.1) };
  const notes = { name: "Notes", rows: [["Read me"]] };
  assert.deepEqual(await terminalsOf(workbook(notes, { ...other, hidden: true }, port)), TERMINALS);
  const both = workbook(other, port);
  await refused(terminalsOf(both), /"Plan", "Port"/, /option sheet/);
  for (const sheet of ["port", 2, "2"]) {
    assert.deepEqual(await terminalsOf(both, { sheet }), TERMINALS);
  }
  await refused(terminalsOf(both, { sheet: "Prot" }), /Did you mean "Port"/);
});

Deno.test("repeats merged text, and names a merged number", async () => {
  const merged = (ref: string): Uint8Array =>
    workbook({
      name: "Port",
      rows: [["name", "capacity", "cost", "paid to", "w"], ["A", 9, 5, "C", 2], ["B", 9, 5], [
        "C",
        9,
        5,
      ]],
      after: `<mergeCells><mergeCell ref="${ref}"/></mergeCells>`,
    });
  assert.deepEqual((await terminalsOf(merged("D2:D3")))[1].rent, { paidTo: "C" });
  await refused(terminalsOf(merged("E2:E3")), /cell E3.*merged with E2/);
});

Deno.test("refuses a workbook that unpacks beyond the limit, whatever it states", async () => {
  const archive = Buffer.from(zipSync({ "a.xml": new Uint8Array(51 * 2 ** 20) }, { level: 1 }));
  await refused(terminalsOf(archive), /once unpacked.*50 MB/);
  archive.writeUInt32LE(100, 22);
  archive.writeUInt32LE(100, archive.lastIndexOf("PK\x01\x02") + 24);
  await refused(terminalsOf(archive), /once unpacked.*50 MB/);
});

Deno.test("refuses a sheet with a far cell, unless another is chosen", async () => {
  const far = { name: "Far", rows: [], after: '<c r="XFD1048576"><v>1</v></c>' };
  await refused(terminalsOf(workbook(far, port)), /sheet "Far".*row 1048576/);
  assert.deepEqual(await terminalsOf(workbook(far, port), { sheet: "Port" }), TERMINALS);
});

Deno.test("says what another kind of file is", async () => {
  await refused(terminalsOf(Buffer.from("d0cf11e0a1b11ae1", "hex")), /old .xls/);
  await refused(terminalsOf(Buffer.from("89504e470d0a1a0a0000000d49484452", "hex")), /binary/);
  await refused(terminalsOf(Buffer.from("<html><table>")), /HTML/);
  await refused(terminalsOf(zipSync({ "content.xml": new Uint8Array(1) })), /not an .xlsx/);
  await refused(terminalsOf(workbook(port).slice(0, 300)), /damaged/);
  await refused(terminalsOf(new Uint8Array()), /is empty/);
});
