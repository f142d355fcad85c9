// What every command shares: help, arguments, and errors without a stack trace.
import { resolve } from "node:path";
import { harmlessLines } from "../core/characters.ts";
import { type Mention, spoken } from "../core/phrase.ts";
import { InputError, messageOf, quote } from "../core/errors.ts";
import { asFlag, flagHelp, type Flags, parseFlags, type Values } from "./flags.ts";

export interface Command {
  usage: string;
  about: string;
  /** One whole command that works as typed in the clone. */
  example: string;
  /** The flags that most users need. The help lists them first, and not again in their groups. */
  common?: string[];
  /** Groups of flags, by their heading in the help. */
  flags: Record<string, Flags>;
  /** Whether it takes arguments other than flags. */
  takesNames?: boolean;
  /** Resolves to the exit code. */
  run(values: Values, names: string[]): Promise<number>;
}

/** `deno task` moves to the project's folder, and keeps the user's own in INIT_CWD. */
export function usersPath(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") || ".", path);
}

function flagsOf({ flags }: Pick<Command, "flags">): Flags {
  return Object.assign({}, ...Object.values(flags));
}

function helpOf({ usage, about, example, common = [], flags }: Command): string {
  const all = flagsOf({ flags });
  const section = (heading: string, names: string[]): string[] => {
    const listed = flagHelp(Object.fromEntries(names.map((name) => [name, all[name]])));
    return listed ? [`${heading}:\n${listed}`] : [];
  };
  const others = Object.entries(flags).flatMap(([heading, own]) =>
    section(heading, Object.keys(own).filter((name) => !common.includes(name)))
  );
  const opening = [`Usage: ${usage}`, about, `Example:\n  ${example}`];
  return [...opening, ...section("Common flags", common), ...others].join("\n\n");
}

/** Resolves to the exit code: 2 for arguments that cannot be read, and 1 for any other error. */
export async function runCommand(
  command: Command,
  args: string[],
  output: Pick<Console, "log" | "error"> = console,
): Promise<number> {
  if (args.includes("--help") || args.includes("-h")) {
    output.log(helpOf(command));
    return 0;
  }
  let started = false;
  try {
    // Those used to npm put -- before a task's arguments, and `deno task` passes it on.
    const { values, names } = parseFlags(args.filter((word) => word !== "--"), flagsOf(command));
    if (names.length > 0 && !command.takesNames) {
      throw new InputError(`${quote(names[0])} is not understood.\nUsage: ${command.usage}`);
    }
    started = true;
    return await command.run(values, names);
  } catch (error) {
    const say = (mention: Mention): string => asFlag(mention, flagsOf(command));
    const message = error instanceof InputError ? spoken(error.phrase, say) : messageOf(error);
    output.error(harmlessLines(message));
    return started ? 1 : 2;
  }
}
