import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import {
  givesHarbour,
  HARBOUR,
  observed,
  refused,
  type SheetCell,
  TERMINALS,
  terminalsOf,
  workbook,
} from "../fixtures.ts";
import { readFormats } from "../../../lib/io/workbook/formats.ts";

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

const HEADINGS = ["Terminal", "Capacity", "Price", "Throughput"];
const styled = (style: number, value: number): SheetCell => ({
  attributes: `s="${style}"`,
  content: `<v>${value}</v>`,
});

function harbour(header: SheetCell[][], row: (one: typeof HARBOUR[0]) => SheetCell[], after = "") {
  return workbook({ name: "Port", rows: [...header, ...HARBOUR.map(row)], after });
}

Deno.test("reads scales and currencies from number formats", async () => {
  const header = [["Terminal", "Capacity (万TEU)", "Price", "Throughput (thousand TEU)"]];
  const shown = harbour(
    header,
    (one) => [one.name, styled(5, one.capacity), styled(6, one.price), styled(4, one.volume)],
  );
  assert.equal((await givesHarbour(shown)).currency, "€");
  await givesHarbour(
    harbour(
      [HEADINGS],
      (one) => [one.name, styled(8, one.capacity / 1e6), one.price, styled(4, one.volume)],
    ),
  );
  const mixed = harbour(
    [HEADINGS],
    (one) => [one.name, one.capacity, styled(one.price > 100 ? 7 : 6, one.price), one.volume],
  );
  await refused(observed(mixed), /cell C4.*is in HKD/);
});

Deno.test("leaves out raised marks and pronunciations", async () => {
  const rich = (text: string | number, after: string): SheetCell => ({
    attributes: 't="inlineStr"',
    content: `<is><r><t>${text}</t></r>${after}</is>`,
  });
  const raised = (mark: string) => `<r><rPr><vertAlign val="superscript"/></rPr><t>${mark}</t></r>`;
  await givesHarbour(harbour([HEADINGS], (one) => [
    rich(one.name, `${raised("2")}<rPh><t>ヨミ</t></rPh>`),
    rich(one.capacity, raised("b")),
    rich(one.price, raised("10)")),
    one.volume,
  ]));
});

Deno.test("reads a year and a unit that are merged over columns", async () => {
  const merges = ["B1:D1", "E1:G1"].map((ref) => `<mergeCell ref="${ref}"/>`).join("");
  const years = [[null, 2021, null, null, 2022], [...HEADINGS, ...HEADINGS.slice(1)]];
  await givesHarbour(
    harbour(years, (one) => [one.name, 9e5, 90, 7e5, one.capacity, one.price, one.volume], merges),
    { year: 2022 },
  );
  const units = [[null, "千TEU"], HEADINGS];
  await givesHarbour(
    harbour(units, (one) => [one.name, one.capacity / 1e3, one.price, one.volume / 1e3], merges),
  );
});

Deno.test("goes by the archive's directory, and not by a workbook embedded in it", async () => {
  const inner = zipSync(unzipSync(single(0.5)), { level: 0 });
  const parts = { ...unzipSync(single()), "xl/embeddings/old.xlsx": inner };
  assert.deepEqual(await terminalsOf(zipSync(parts, { level: 0 })), TERMINALS);
  const cut = { ...parts, "xl/worksheets/sheet1.xml": strToU8("<worksheet><sheetData><row>") };
  await refused(terminalsOf(zipSync(cut)), /damaged/);
});

/** A workbook with its parts' names and text changed. */
function edited(bytes: Uint8Array, edit: (text: string) => string, more = {}): Uint8Array {
  const parts = Object.entries(unzipSync(bytes))
    .map(([name, part]) => [edit(name), strToU8(edit(strFromU8(part)))]);
  return zipSync({ ...Object.fromEntries(parts), ...more });
}

Deno.test("a formula's 0 is no result in a workbook that awaits calculation", async () => {
  const zero = { attributes: "", content: "<f>B3*2</f><v>0</v>" };
  const awaiting = (bytes: Uint8Array, mark = 'fullCalcOnLoad="1"') =>
    edited(bytes, (text) => text.replace("</workbook>", `<calcPr ${mark}/></workbook>`));
  assert.equal((await terminalsOf(single(zero)))[0].rent!.revenueShare, 0);
  for (const heading of ["revenue share", "operator", "berths"]) {
    await refused(terminalsOf(awaiting(single(zero, heading))), /cell F3.*no saved result/);
  }
  await refused(terminalsOf(awaiting(single(zero), 'calcOnSave="0"')), /no saved result/);
  await refused(terminalsOf(awaiting(single(zero, "Dues"))), /not a known heading/);
  const totalled = workbook({ name: "Port", rows: [...rows(), ["Total", zero, null, zero]] });
  assert.deepEqual(await terminalsOf(awaiting(totalled)), TERMINALS);
});

Deno.test("a literal point shifts a number only where it stands for a decimal point", () => {
  const shifts = {
    "\\R\\s\\.\\ #,##0.00": 0,
    '"Rs"\\.0': 0,
    "#,##0\\.\\-": 0,
    "#\\.##0": 0,
    "#\\.###\\.##0": 0,
    "\\R\\s\\.0.0,": -3,
    "0\\.0,": -4,
    '0"."0000': -4,
    "#\\.####": -4,
  };
  for (const [code, shift] of Object.entries(shifts)) {
    const format = readFormats(strToU8(
      `<s><numFmts><numFmt numFmtId="164" formatCode='${code}'/></numFmts>` +
        '<cellXfs><xf numFmtId="164"/></cellXfs></s>',
    ))(0);
    assert.equal((format as { shift: number } | undefined)?.shift ?? 0, shift, code);
  }
});

Deno.test("the workbook's part may have any name, in any folder", async () => {
  for (const name of ["workbook2.xml", "my book.main"]) {
    const target = `/book/${encodeURIComponent(name)}`;
    const root = strToU8(`<R><Relationship Type="x/officeDocument" Target="${target}"/></R>`);
    const rename = (text: string) => text.replace(/^xl/, "book").replace("workbook.xml", name);
    const moved = edited(workbook(port), rename, { "_rels/.rels": root });
    assert.deepEqual(await terminalsOf(moved), TERMINALS);
  }
});
