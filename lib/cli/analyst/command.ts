// What solve, calibrate and fees share: help, output, and errors without a stack trace.
import { extname, resolve } from "node:path";
import { InputError, mustBe, pathText, type Problem, rejectProblems } from "../../game/input.ts";
import { textOf } from "../../view/display.ts";
import { camelCase, flagHelp, type Flags, parseFlags, type Values } from "./flags.ts";

export interface Command {
  usage: string;
  about: string;
  /** Groups of flags, by their heading in the help. */
  flags: Record<string, Flags>;
  /** `json` is what a JSON file gets, where that is not the whole result. */
  run(source: string, values: Values): Promise<{ result: object; json?: object }>;
}

const OUTPUT_FLAGS: Flags = {
  json: { help: "Print the result as JSON, and nothing else." },
  out: { value: "FILE", help: "Save as .json, or as rows in .csv." },
};

function helpOf({ usage, about, flags }: Command): string {
  const groups = { ...flags, Output: { ...OUTPUT_FLAGS, help: { help: "Show this text." } } };
  const sections = Object.entries(groups).map(([heading, own]) => `${heading}:\n${flagHelp(own)}`);
  return [`Usage: ${usage}`, about, ...sections].join("\n\n");
}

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
  return (error instanceof Error ? error.message : String(error))
    .replaceAll("use readObserved and then calibrate", 'use "deno task calibrate"')
    .replace(
      /\b([Tt]he) option (\w+)/g,
      (words, the, name) => name in flags ? `${the} flag --${name}` : words,
    )
    .replace(
      /the flag --market \(--market FILE\).*/,
      "--market FILE, or with flags such as --theta.",
    );
}

async function perform(command: Command, flags: Flags, args: string[]): Promise<void> {
  const { values, names } = parseFlags(args, flags);
  if (names.length !== 1) {
    const fault = names.length === 0
      ? "No port is given"
      : `One port is needed, but ${names.length} are given: ${names.join(", ")}`;
    throw new InputError(`${fault}.\nUsage: ${command.usage}\n--help says more.`);
  }
  // `deno task` moves to the project's folder, and keeps the user's own in INIT_CWD.
  Deno.chdir(Deno.env.get("INIT_CWD") || ".");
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
}

/** Resolves to the exit code. */
export async function runCommand(command: Command, args: string[]): Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    console.log(helpOf(command));
    return 0;
  }
  const flags: Flags = Object.assign({}, ...Object.values(command.flags), OUTPUT_FLAGS);
  try {
    // Those used to npm put -- before a task's arguments, and `deno task` passes it on.
    await perform(command, flags, args.filter((word) => word !== "--"));
    return 0;
  } catch (error) {
    console.error(inCommandWords(error, flags));
    return 1;
  }
}
