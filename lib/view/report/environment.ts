// What a run depends on, with nothing that names one machine.
import project from "../../../deno.json" with { type: "json" };
import { DEFAULT_SEED } from "../../core/random.ts";
import { inWords } from "../../core/words.ts";
import type { Replication } from "../../paper/replicate.ts";

export interface Environment {
  portgame: string;
  deno: string;
  v8: string;
  /** The operating system and the processor's architecture. */
  system: string;
  /** Versions by package. */
  dependencies: Record<string, string>;
}

export function environment(): Environment {
  const packages = Object.values(project.imports).flatMap((specifier) => {
    const [, name, version] = specifier.match(/^npm:(@?[^@]+)@([^/]+)/) ?? [];
    return name && !name.startsWith("@types/") ? [[name, version]] : [];
  });
  return {
    portgame: project.version,
    deno: Deno.version.deno,
    v8: Deno.version.v8,
    system: `${Deno.build.os} ${Deno.build.arch}`,
    dependencies: Object.fromEntries(packages),
  };
}

/** Settings and versions, as pairs of a name and a value. */
export function provenance({ settings }: Replication, used: Environment): string[][] {
  const { full, strategyGenerations, strategySeeds, cooperationSeeds } = settings;
  return [
    ["Command", `deno task replicate${full ? " --full" : ""}`],
    [
      "Table 4",
      `${inWords(strategyGenerations)} generations, seeds ${strategySeeds.join(", ")}` +
      (full ? "" : ". With --full, the paper's 200,000 and more seeds"),
    ],
    ["Figures 4 and 5", `The paper's settings, seeds ${cooperationSeeds.join(", ")}`],
    ["Other runs", `The paper's settings, seed ${DEFAULT_SEED}`],
    ["Software", `portgame ${used.portgame}, Deno ${used.deno}, V8 ${used.v8}`],
    ["System", used.system],
    ["Dependencies", Object.entries(used.dependencies).map((pair) => pair.join(" ")).join(", ")],
  ];
}
