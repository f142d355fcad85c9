// `deno task replicate`: recomputes the paper, prints the verdicts, and writes the report.
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { InputError, messageOf, quote, suggest } from "../core/errors.ts";
import { fileError } from "../io/files.ts";
import { toJson, writeWhole } from "../io/write.ts";
import { busan, duopoly, karachi } from "../paper/ports.ts";
import { validateScenario } from "../port/scenario/validate.ts";
import { SOURCES } from "../paper/record.ts";
import { replicate } from "../api/paper.ts";
import { textOf } from "../view/display.ts";
import { summaryText } from "../view/report/summary.ts";
import { type Command, runCommand, usersPath } from "./command.ts";
import type { Flags } from "./flags.ts";

function asSource(name: string): string {
  if (SOURCES.includes(name)) return name;
  throw new InputError(`The paper has no source named ${quote(name)}. ${suggest(name, SOURCES)}`);
}

const FLAGS: Flags = {
  full: {
    help: "Run Table 4 at the paper's 200,000 generations, with more seeds. It takes minutes.",
  },
  all: { help: "Print every claim, in place of the summary." },
  json: { help: "Print the result of replicate() alone on standard output." },
  source: {
    value: "NAME",
    parse: asSource,
    repeats: true,
    help: 'Only this part of the paper, such as "Table 6" or "Figure 5".',
  },
  out: {
    value: "DIR",
    help: "The folder to write to. Default: the project's report, or report/part with --source.",
  },
};

interface Request {
  full?: boolean;
  all?: boolean;
  json?: boolean;
  source?: string[];
  out?: string;
}

/** What the command computes with, and prints to. */
export interface Surroundings {
  replicate: typeof replicate;
  console: Pick<Console, "log" | "error">;
}

async function paperExplorer(): Promise<string> {
  const { buildExplorer } = await import("../explorer/build.ts");
  return (await buildExplorer([karachi(), duopoly(), busan()].map(validateScenario))).html;
}

async function run(request: Request, { replicate, console }: Surroundings): Promise<number> {
  const { full, all, json, source, out } = request;
  if (out === "") throw new InputError("--out must name a folder.");
  // A part of the paper must not replace the whole report.
  const folder = out ? usersPath(out) : source ? join("report", "part") : "report";
  // A folder that cannot be made should not cost a whole run first.
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw fileError("write", folder, error);
  });
  // While workers compute, this thread builds the explorer and loads Plot. It does so no earlier,
  // so that help and mistakes do not wait for either.
  const [replication, explorer, { reportFiles }] = await Promise.all([
    replicate({ full, sources: source }),
    paperExplorer().catch((error) => {
      console.error(`The report has no explorer. ${messageOf(error)}`);
      return undefined;
    }),
    import("../view/report/files.ts"),
  ]);
  const { claims, unexpected } = replication;
  if (json) console.log(toJson(replication).trimEnd());
  else console.log(all ? textOf(claims) : summaryText(replication));
  const files = reportFiles(replication, explorer);
  for (const [name, text] of Object.entries(files)) await writeWhole(join(folder, name), text);
  const page = join(out ?? folder, "index.html");
  const written = `The report is ${page}, with figures and claims beside it.`;
  if (json) console.error(written);
  else console.log(`\n${written}`);
  if (unexpected.length === 0) return 0;
  console.error(["These verdicts are not the ones on record:", ...unexpected].join("\n  "));
  return 1;
}

/** Resolves to the exit code, which is 1 for a changed verdict. */
export function replicateCommand(
  args: string[],
  surroundings: Surroundings = { replicate, console },
): Promise<number> {
  const command: Command = {
    usage: "deno task replicate [FLAGS]",
    about:
      `Recomputes the paper's tables and figures, and sets each printed result beside ours with a verdict.
It writes an HTML report, the figures as SVG, and the claims as CSV and JSON. It fails only if a
verdict is not the one on record: a claim that is known to differ is no failure.`,
    example: 'deno task replicate --all --source "Table 6"',
    flags: { Flags: FLAGS },
    run: (values) => run(values, surroundings),
  };
  return runCommand(command, args, surroundings.console);
}

if (import.meta.main) Deno.exitCode = await replicateCommand(Deno.args);
