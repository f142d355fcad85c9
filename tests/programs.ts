// Folders and child processes, for the tests and the benchmark.
import { dirname } from "node:path";

/** The project's folder. */
export const ROOT = dirname(import.meta.dirname!);

export async function inFolder(use: (folder: string) => Promise<void>): Promise<void> {
  const folder = await Deno.makeTempDir();
  try {
    await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Runs a program to its end. `text` is all that it printed. */
export async function runProgram(
  program: string,
  args: string[],
  options: Deno.CommandOptions = {},
): Promise<{ code: number; text: string; stdout: string; stderr: string }> {
  const env = { NO_COLOR: "1", ...options.env };
  const output = await new Deno.Command(program, { ...options, args, env }).output();
  const [stdout, stderr] = [output.stdout, output.stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  return { code: output.code, text: stdout + stderr, stdout, stderr };
}
