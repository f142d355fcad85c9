// What the two notebook commands share: arguments, help, and errors without a stack trace.
import { parseArgs } from "node:util";

export interface Command {
  help: string;
  flags: string[];
  takesNames: boolean;
  /** Resolves to the exit code. */
  run(flags: Set<string>, names: string[]): Promise<number>;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export async function runCommand(command: Command, args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, strict: false, allowPositionals: true });
  if (values.help || values.h) {
    console.log(command.help);
    return 0;
  }
  const [stray] = [
    ...Object.keys(values).filter((flag) => !command.flags.includes(flag) || values[flag] !== true)
      .map((flag) => args.find((word) => word.startsWith("-") && word.includes(flag))),
    ...command.takesNames ? [] : positionals,
  ];
  if (stray !== undefined) {
    console.error(`${stray} is not understood.\n\n${command.help}`);
    return 2;
  }
  try {
    return await command.run(new Set(Object.keys(values)), positionals);
  } catch (error) {
    console.error(messageOf(error));
    return 1;
  }
}
