import assert from "node:assert/strict";
import { toCsv, toJson, writeWhole } from "../../lib/io/write.ts";
import { granted, WINDOWS } from "../permissions.ts";
import { inFolder, ROOT } from "../programs.ts";
import { refused, terminalsOf } from "./fixtures.ts";

Deno.test("toCsv has a column for every key, and guards text but not numbers", () => {
  assert.equal(
    toCsv([{ name: "=1+1", profit: -2.5 }, { name: 'A "B", C', open: true, profit: null }]),
    'name,profit,open\n"\'=1+1",-2.5,\n"A ""B"", C",,true\n',
  );
});

Deno.test("a guarded name reads back as it was", async () => {
  const names = ["=A1", "+x", "-x", "@x", "\tx", "\rx", "'=x", "'t Zand", "a;b", "a\nb", "부산"];
  const terminals = names.map((name) => ({ name, capacity: 9, unitCost: -1.125 }));
  assert.deepEqual(await terminalsOf(toCsv(terminals)), terminals);
});

Deno.test("toJson writes indented JSON, and refuses a promise", () => {
  assert.equal(toJson({ prices: Float64Array.of(1) }), '{\n  "prices": [\n    1\n  ]\n}\n');
  assert.throws(() => toJson(Promise.resolve()), /await/);
});

function folderTest(name: string, body: (folder: string) => Promise<void>, skip = false): void {
  Deno.test(name, { ignore: skip || !granted("read", "write") }, () => inFolder(body));
}
const listing = (folder: string): string[] =>
  [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

folderTest("writeWhole makes folders, and marks CSV but not JSON", async (folder) => {
  await writeWhole(`${folder}/a/b/out.CSV`, "x");
  await writeWhole(`${folder}/a/b/out.json`, "1");
  assert.deepEqual([...await Deno.readFile(`${folder}/a/b/out.CSV`)], [0xef, 0xbb, 0xbf, 120]);
  assert.deepEqual([...await Deno.readFile(`${folder}/a/b/out.json`)], [49]);
  assert.deepEqual(listing(`${folder}/a/b`), ["out.CSV", "out.json"]);
});

folderTest("writeWhole keeps a link and a mode, and swaps the file in one step", async (folder) => {
  await Deno.writeTextFile(`${folder}/real`, "old", { mode: 0o600 });
  await Deno.link(`${folder}/real`, `${folder}/before`);
  await Deno.symlink("real", `${folder}/link`);
  await writeWhole(`${folder}/link`, "new");
  assert.equal(await Deno.readTextFile(`${folder}/real`), "new");
  assert.equal(await Deno.readTextFile(`${folder}/before`), "old");
  assert.ok((await Deno.lstat(`${folder}/link`)).isSymlink);
  assert.equal((await Deno.stat(`${folder}/real`)).mode! & 0o777, 0o600);
}, WINDOWS);

folderTest("a failed write leaves the old file and no litter", async (folder) => {
  await writeWhole(`${folder}/out`, "old");
  await refused(writeWhole(`${folder}/out`, undefined as unknown as string), /text is missing/);
  await refused(writeWhole(`${folder}/out/inner`, "new"), /is a file, not a folder/);
  await refused(writeWhole(`${folder}/new/${"x".repeat(300)}`, "new"), /too long/);
  await refused(writeWhole(folder, "new"), /is a folder/);
  assert.equal(await Deno.readTextFile(`${folder}/out`), "old");
  assert.deepEqual(listing(folder), ["out"]);
});

Deno.test("toJson escapes what a terminal would obey, and keeps the value", () => {
  const value = { name: "부산 é\u009b31m\u202e\u007f" };
  assert.equal(toJson(value), '{\n  "name": "부산 é\\u009b31m\\u202e\\u007f"\n}\n');
  assert.deepEqual(JSON.parse(toJson(value)), value);
});

folderTest(
  "Ctrl-C during a save ends the program, and leaves no temporary file",
  async (folder) => {
    const script = `import { writeWhole } from "./lib/io/write.ts";
    while (true) await writeWhole(Deno.args[0], new Uint8Array(2e7));`;
    const args = ["eval", script, `${folder}/out`];
    const child = new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).spawn();
    while (listing(folder).every((name) => name === "out")) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    child.kill("SIGINT");
    assert.equal((await child.status).signal, "SIGINT");
    assert.deepEqual(listing(folder), ["out"]);
  },
  WINDOWS || !granted("run"),
);
