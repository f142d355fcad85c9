// What solve, calibrate and fees share: one port in, one result out, and errors that name flags.
import { extname, resolve } from "node:path";
import {
  InputError,
  messageOf,
  mustBe,
  pathText,
  type Problem,
  rejectProblems,
} from "../../core/errors.ts";
import { textOf } from "../../view/display.ts";
import { type Command, flagsOf, runCommand, usersPath } from "../command.ts";
import { camelCase, type Flags, type Values } from "../flags.ts";

export interface PortCommand extends Pick<Command, "usage" | "about" | "flags"> {
  /** `json` is what a JSON file gets, where that is not the whole result. */
  run(source: string, values: Values): Promise<{ result: object; json?: object }>;
}

const OUTPUT_FLAGS: Flags = {
  json: { help: "Print the result as JSON, and nothing else." },
  out: { value: "FILE", help: "Save as .json, or as rows in .csv." },
};

/** Refuses a bad name before the work, and not after it. */
function checkOutput(out: string, inputs: string[]): void {
  if (![".json", ".csv"].includes(extname(out).toLowerCase())) {
    throw new InputError(`--out ${mustBe(out, "a name that ends in .json or .csv")}`);
  }
  if (inputs.some((input) => resolve(input) === resolve(out))) {
    throw new InputError(`--out ${mustBe(out, "another file than those that are read")}`);
  }
}

/** The library's errors name options and functions, where a command has flags and tasks. */
function inCommandWords(error: unknown, flags: Flags): string {
  if (error instanceof InputError && /^(In|\d+ problems in) the options/.test(error.message)) {
    const flagAt = (path: Problem["path"]): string => {
      const name = Object.keys(flags).find((one) => path.includes(camelCase(one)));
      if (!name) return pathText(path);
      const within = path.slice(path.indexOf(camelCase(name)) + 1);
      return [`--${name}`, ...within.filter((key) => typeof key === "string")].join(" ");
    };
    try {
      rejectProblems("the command", error.problems, flagAt);
    } catch (restated) {
      return inCommandWords(restated, flags);
    }
  }
  return messageOf(error)
    .replaceAll("use readObserved and then calibrate", 'use "deno task calibrate"')
    .replace(/\{ "(.*)": "ignore" \}/g, '--columns "$1=ignore"')
    .replaceAll("or to [] for none", "or to none")
    .replace(
      /\b([Tt]he) option (\w+)(?:\[\d+\]|\.(?=\S)|(?=\[))?/g,
      (words, the, name) =>
        name in flags ? `${the} flag --${name}${/\w\.$/.test(words) ? " " : ""}` : words,
    )
    .replace(
      /the flag --market \(--market FILE\).*/,
      "--market FILE, or with flags such as --theta.",
    );
}

async function perform(command: PortCommand, values: Values, names: string[]): Promise<number> {
  if (names.length !== 1) {
    const fault = names.length === 0
      ? "No port is given"
      : `One port is needed, but ${names.length} are given: ${names.join(", ")}`;
    throw new InputError(`${fault}.\nUsage: ${command.usage}\n--help says more.`);
  }
  Deno.chdir(usersPath("."));
  const out = values.out as string | undefined;
  if (out !== undefined) checkOutput(out, [...names, ...values.market as string[] ?? []]);
  const { result, json = result } = await command.run(names[0], values);
  if (out !== undefined) {
    const { save } = await import("../../view/save.ts");
    await save(out, extname(out).toLowerCase() === ".json" ? json : result);
  }
  console.log(
    values.json
      ? JSON.stringify(result, null, 2)
      : textOf(result).replace(/tidy\(result\)(?=\s+gives)/g, "--out FILE.csv"),
  );
  if (out !== undefined) console.error(`Saved ${out}.`);
  return 0;
}

/** Resolves to the exit code. */
export function runPortCommand(command: PortCommand, args: string[]): Promise<number> {
  const flags = { ...command.flags, Output: OUTPUT_FLAGS };
  const run = (values: Values, names: string[]): Promise<number> =>
    perform(command, values, names).catch((error) => {
      throw new Error(inCommandWords(error, flagsOf({ flags })));
    });
  return runCommand({ ...command, flags, takesNames: true, run }, args);
}
