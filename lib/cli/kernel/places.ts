// Where a kernel is registered on each system, and which path of Deno will still be there later.
import { realpathSync } from "node:fs";
import { basename, delimiter, isAbsolute, join, posix, win32 } from "node:path";

/** Where Jupyter looks for a user's kernels. */
export function dataFolder(
  system: typeof Deno.build.os,
  home: string,
  variables: Record<string, string | undefined>,
): string {
  const { join, resolve } = system === "windows" ? win32 : posix;
  const { JUPYTER_DATA_DIR, JUPYTER_CONFIG_DIR, APPDATA, XDG_DATA_HOME } = variables;
  if (JUPYTER_DATA_DIR) return resolve(JUPYTER_DATA_DIR);
  if (system === "darwin") return join(home, "Library", "Jupyter");
  if (system !== "windows") return join(XDG_DATA_HOME || join(home, ".local", "share"), "jupyter");
  if (APPDATA) return join(APPDATA, "jupyter");
  return join(JUPYTER_CONFIG_DIR || join(home, ".jupyter"), "data");
}

/** npm's folders can be cleared at any time, and an upgrade deletes one in Homebrew's cellar. */
export function isTemporary(program: string): boolean {
  return /[\\/](_npx|node_modules|Cellar)[\\/]/.test(program);
}

export function isThisDeno(program: string): boolean {
  try {
    return realpathSync(program) === realpathSync(Deno.execPath());
  } catch {
    return false;
  }
}

/**
 * A path to this Deno that outlives an upgrade, if it has one. `Deno.execPath()` follows links, so
 * it can name the folder of one version where the link on PATH moves on to the next.
 */
export function stablePath(): string | undefined {
  const running = Deno.execPath();
  const onPath = (Deno.env.get("PATH") ?? "").split(delimiter).filter(isAbsolute)
    .map((folder) => join(folder, basename(running)));
  const homebrewLink = running.replace(/\/Cellar\/([^/]+)\/[^/]+\//, "/opt/$1/");
  return [...onPath, homebrewLink, running].find((path) =>
    !isTemporary(path) && !path.includes(Deno.version.deno) && isThisDeno(path)
  );
}
