// What the analyst's commands share: one port in, and one result out.
import { realpathSync, statSync } from "node:fs";
import { extname, resolve } from "node:path";
import { harmless, harmlessJson } from "../../core/characters.ts";
import { InputError, mustBe } from "../../core/errors.ts";
import { writeWhole } from "../../io/write.ts";
import { pageOf } from "../../view/display.ts";
import { pageText } from "../../view/text.ts";
import { type Command, runCommand, usersPath } from "../command.ts";
import { asFlag, type Flags, type Values } from "../flags.ts";
import { accountFor, accountText } from "./source.ts";

export interface PortCommand extends Omit<Command, "takesNames" | "run"> {
  /**
   * `json` is what a JSON file gets, where that is not the whole result. `changes` were made to the
   * port before the work began.
   */
  run(
    source: string,
    values: Values,
  ): Promise<{ result: object; json?: object; changes?: string[] }>;
}

const ENDINGS = [".html", ".xlsx", ".json", ".csv"];

const OUTPUT_FLAGS: Flags = {
  json: { help: "Print the result as JSON, and nothing else." },
  out: {
    value: "FILE",
    help: "Save as a brief in .html, a workbook in .xlsx, rows in .csv, or .json.",
  },
};

/** Links, and file systems that ignore case, give one file several paths. */
function isSameFile(first: string, second: string): boolean {
  try {
    const [one, other] = [first, second].map((path) => statSync(path, { bigint: true }));
    // Some file systems have no inode numbers. There the resolved paths are compared.
    return one.ino
      ? one.ino === other.ino && one.dev === other.dev
      : realpathSync(first) === realpathSync(second);
  } catch {
    return resolve(first) === resolve(second);
  }
}

/** Refuses a bad name before the work, and not after it. */
export function checkOutput(out: string, inputs: string[], endings = ENDINGS): void {
  if (!endings.includes(extname(out).toLowerCase())) {
    throw new InputError(`--out ${mustBe(out, `a name that ends in ${endings.join(" or ")}`)}`);
  }
  if (inputs.some((input) => isSameFile(input, out))) {
    throw new InputError(`--out ${mustBe(out, "another file than those that are read")}`);
  }
}

export function checkOnePort(names: string[], usage: string): void {
  if (names.length === 1) return;
  const fault = names.length === 0
    ? "No port is given"
    : `One port is needed, but ${names.length} are given: ${names.join(", ")}`;
  throw new InputError(`${fault}.\nUsage: ${usage}\n--help says more.`);
}

/** The command as it was typed, since a result does not hold all its options. Folders are left out. */
function typed({ usage }: PortCommand, args: string[]): string {
  const words = args.map((word) =>
    word.replace(/^(--[\w-]+=)?.*[\\/](?=[^\\/]+\.(json|[ct]sv|xlsx|html)$)/i, "$1")
  ).map((word) => /^[\w.,=%-]+$/.test(word) ? word : JSON.stringify(word));
  return [...usage.split(" ").slice(0, 3), ...words].join(" ");
}

async function perform(
  command: PortCommand,
  args: string[],
  values: Values,
  names: string[],
): Promise<number> {
  checkOnePort(names, command.usage);
  Deno.chdir(usersPath("."));
  const out = values.out as string | undefined;
  const inputs = [names, values.market ?? [], values.projects ?? [], values.terms ?? []]
    .flat() as string[];
  if (out !== undefined) checkOutput(out, inputs);
  const { result, json = result, changes } = await command.run(names[0], values);
  if (out !== undefined) {
    const { contentOf } = await import("../../view/file_content.ts");
    const { notes, warnings } = accountFor(values);
    const origin = { notes: [`Made by: ${typed(command, args)}`, ...notes], warnings, changes };
    const value = extname(out).toLowerCase() === ".json" ? json : result;
    await writeWhole(out, await contentOf(out, value, origin));
  }
  const account = accountText(values);
  if (account) console[values.json ? "error" : "log"](`${account}\n`);
  console.log(
    values.json
      ? harmlessJson(result, 2)
      : pageText(pageOf(result), (mention) => asFlag(mention, {})),
  );
  if (out !== undefined) console.error(`Saved ${harmless(out)}.`);
  return 0;
}

/** Resolves to the exit code. */
export function runPortCommand(command: PortCommand, args: string[]): Promise<number> {
  const flags = { ...command.flags, Output: OUTPUT_FLAGS };
  const common = [...command.common ?? [], "out", "json"];
  const run = (values: Values, names: string[]): Promise<number> =>
    perform(command, args, values, names);
  return runCommand({ ...command, flags, common, takesNames: true, run }, args);
}
