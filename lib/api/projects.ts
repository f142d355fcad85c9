// The public call that reads projects. It is apart from years.ts, which commands load without readers.
import { accountOf } from "../io/account.ts";
import * as reading from "../io/projects/read.ts";
import type { ProjectReadOptions } from "../io/projects/read.ts";
import type { Source } from "../io/read.ts";
import type { Project } from "../port/scenario/project.ts";
import { table } from "../view/tidy.ts";

/**
 * Reads projects from JSON, CSV, TSV or xlsx, for `forecast` and `solveInvestment`. They show
 * themselves with what was skipped and applied.
 *
 * ```ts
 * import { readProjects } from "portgame";
 * await readProjects("terminal,capacity,berths,cost (million),life\nEast,450000,1,60,30");
 * ```
 *
 * @param source A path, a file's text or bytes, rows, or an object with `projects`.
 * @param options The port's currency, and how to read the file.
 * @category Analyses
 */
export async function readProjects(
  source: Source | { projects: readonly Project[] },
  options: ProjectReadOptions = {},
): Promise<Project[]> {
  const projects = await reading.readProjects(source, options);
  return table(projects, { notes: accountOf(projects).notes }) as unknown as Project[];
}
