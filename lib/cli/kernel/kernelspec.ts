// The file that tells Jupyter how to start Deno's kernel.
import { join } from "node:path";
import { toJson, writeWhole } from "../../io/write.ts";

export const KERNEL = { display_name: "Deno", language: "typescript", name: "deno" };

export function kernelFolder(dataFolder: string): string {
  return join(dataFolder, "kernels", KERNEL.name);
}

/** The default interrupt mode, a signal, is the only one in which Stop works. */
export async function writeKernelspec(dataFolder: string, deno: string): Promise<void> {
  const argv = [deno, "jupyter", "--kernel", "--conn", "{connection_file}"];
  const { display_name, language } = KERNEL;
  await writeWhole(
    join(kernelFolder(dataFolder), "kernel.json"),
    toJson({ argv, display_name, language }),
  );
}
