// Everything that `deno task replicate` writes.
import { toCsv, toJson } from "../../io/write.ts";
import type { Replication } from "../../paper/replicate.ts";
import { plotReplication } from "../plots/replication.ts";
import { tidy } from "../tidy.ts";
import { figuresOf } from "./contents.ts";
import { reportHtml } from "./document.ts";
import { environment } from "./environment.ts";
import { slug } from "./markup.ts";

const EXPLORER = "explorer.html";

/** The text of each file, by its name. `explorer` is a page to put beside the report. */
export function reportFiles(replication: Replication, explorer?: string): Record<string, string> {
  const { claims, settings, unexpected, proofs } = replication;
  const used = environment();
  const figures = new Map(
    figuresOf(claims).map((name) => [name, plotReplication(replication, name)]),
  );
  return {
    "index.html": reportHtml(replication, figures, used, explorer && EXPLORER),
    ...explorer && { [EXPLORER]: explorer },
    "claims.csv": toCsv(tidy(replication)),
    "claims.json": toJson({ environment: used, settings, unexpected, claims, proofs }),
    ...Object.fromEntries([...figures].map(([name, { svg }]) => [`${slug(name)}.svg`, `${svg}\n`])),
  };
}
