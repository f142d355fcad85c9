import { localPath } from "../io/files.ts";
import { writeWhole } from "../io/write.ts";
import { contentOf } from "./file_content.ts";

/**
 * Writes a file by its extension: a result or a list of results as a brief in `.html` or a workbook
 * in `.xlsx`, a result's tidy rows as `.csv`, a result or scenario as `.json`, or a figure as
 * `.svg`. A failure leaves any old file whole. It needs permission to read and write.
 *
 * ```ts
 * import { karachi, save, solve } from "portgame";
 * export async function keep(folder: string): Promise<void> {
 *   await save(`${folder}/karachi.html`, await solve(karachi()));
 * }
 * ```
 *
 * @param path The file to write. Its ending chooses the format.
 * @param value A scenario, a result, a list of results, a figure or an explorer.
 * @category Plots
 */
export async function save(path: string | URL, value: object): Promise<void> {
  await writeWhole(path, await contentOf(localPath(path), value));
}
