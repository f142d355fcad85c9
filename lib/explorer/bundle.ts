// The page's script, bundled from the library's own modules when it is first needed.
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";

/** Deno keeps packages in its cache, where only the runtime can find them. */
function packagesOf(library: string): Plugin {
  return {
    name: "packages",
    setup(build): void {
      build.onResolve({ filter: /^[^.]/ }, ({ path, importer }) => {
        if (isAbsolute(path)) return undefined;
        const found = importer.startsWith(library)
          ? import.meta.resolve(path)
          : createRequire(importer).resolve(path);
        // A package may ask for one of Node's modules, in case it is run there.
        if (!found.startsWith("file:") && !isAbsolute(found)) return { path, external: true };
        return { path: found.startsWith("file:") ? fileURLToPath(found) : found };
      });
    },
  };
}

async function bundle(): Promise<string> {
  const entry = fileURLToPath((await import("./page/main.ts")).ENTRY);
  const esbuild = await import("esbuild");
  // Its process is left to end with this one. `esbuild.stop` would end the host program's builds too.
  const { outputFiles } = await esbuild.build({
    stdin: {
      contents: `import { start } from ${JSON.stringify(entry)}; start();`,
      resolveDir: dirname(entry),
    },
    plugins: [packagesOf(join(entry, "../../..") + sep)],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2023",
    logLevel: "silent",
    // The user's own settings must not reach the page.
    tsconfigRaw: {},
  });
  // esbuild guards against </script>, but this too would keep the element from ending.
  return outputFiles[0].text.replaceAll("<!--", "\\x3c!--");
}

let pending: Promise<string> | undefined;

export function pageScript(): Promise<string> {
  return pending ??= bundle().catch((error) => {
    pending = undefined;
    throw error;
  });
}
