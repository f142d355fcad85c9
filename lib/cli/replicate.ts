// `deno task replicate`: recomputes the paper, prints the verdicts, and writes the report.
import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { quote, suggest } from "../game/input.ts";
import { fileError } from "../io/files.ts";
import { toJson, writeWhole } from "../io/write.ts";
import { SOURCES } from "../paper/record.ts";
import { replicate } from "../view/api/paper.ts";
import { textOf } from "../view/display.ts";
import { summaryText } from "../view/report/summary.ts";
import { messageOf } from "./notebook/command.ts";

const HELP = `Usage: deno task replicate [--full] [--all] [--json] [--source NAME] [--out DIR]

Recomputes the paper's tables and figures, and sets each printed result beside ours with a verdict.
It writes an HTML report, the figures as SVG, and the claims as CSV and JSON. It fails only if a
verdict is not the one on record: a claim that is known to differ is no failure.

  --full         Run Table 4 at the paper's 200,000 generations, with more seeds. It takes minutes.
  --all          Print every claim, in place of the summary.
  --json         Print the result of replicate() alone on standard output.
  --source NAME  Only this part of the paper, such as "Table 6" or "Figure 5". It can be repeated.
  --out DIR      The folder to write to. Default: report, in the project's folder.
  --help         Show this text.`;

const OPTIONS = {
  full: { type: "boolean" },
  all: { type: "boolean" },
  json: { type: "boolean" },
  source: { type: "string", multiple: true },
  out: { type: "string" },
  help: { type: "boolean", short: "h" },
} as const;

type Request = ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>["values"];

/** What the command computes with, and prints to. */
export interface Surroundings {
  replicate: typeof replicate;
  console: Pick<Console, "log" | "error">;
}

function requestOf(args: string[]): Request {
  const { values } = parseArgs({ args, options: OPTIONS });
  if (values.out === "") throw new Error("--out must name a folder.");
  const unknown = values.source?.find((name) => !SOURCES.includes(name));
  if (unknown === undefined) return values;
  throw new Error(`The paper has no source named ${quote(unknown)}. ${suggest(unknown, SOURCES)}`);
}

async function run(request: Request, { replicate, console }: Surroundings): Promise<number> {
  const { full, all, json, source, out } = request;
  // `deno task` moves to the project's folder, and keeps the user's own in INIT_CWD.
  const folder = out ? resolve(Deno.env.get("INIT_CWD") ?? ".", out) : "report";
  // A folder that cannot be made should not cost a whole run first.
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw fileError("write", folder, error);
  });
  const replication = await replicate({ full, sources: source });
  const { claims, unexpected } = replication;
  if (json) console.log(toJson(replication).trimEnd());
  else console.log(all ? textOf(claims) : summaryText(replication));
  // Imported late, so that help and mistakes do not wait for Plot.
  const files = (await import("../view/report/files.ts")).reportFiles(replication);
  for (const [name, text] of Object.entries(files)) await writeWhole(join(folder, name), text);
  const written = `The report is ${
    join(out ?? folder, "index.html")
  }, with figures and claims beside it.`;
  if (json) console.error(written);
  else console.log(`\n${written}`);
  if (unexpected.length === 0) return 0;
  console.error(["These verdicts are not the ones on record:", ...unexpected].join("\n  "));
  return 1;
}

/** Resolves to the exit code: 1 for a changed verdict or an error, and 2 for a wrong argument. */
export async function replicateCommand(
  args: string[],
  surroundings: Surroundings = { replicate, console },
): Promise<number> {
  let request: Request | undefined;
  try {
    request = requestOf(args);
    if (!request.help) return await run(request, surroundings);
    surroundings.console.log(HELP);
    return 0;
  } catch (error) {
    surroundings.console.error(request ? messageOf(error) : `${messageOf(error)}\n\n${HELP}`);
    return request ? 1 : 2;
  }
}

if (import.meta.main) Deno.exitCode = await replicateCommand(Deno.args);
