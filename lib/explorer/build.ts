// Puts an explorer together from its ports.
import { messageOf } from "../core/errors.ts";
import { run, type RunOptions } from "../core/task.ts";
import { solvingMixed } from "../port/mixed/solve_mixed.ts";
import type { Scenario } from "../port/scenario/scenario.ts";
import { type Bundle, bundleOf, pageOf, showing } from "../view/display.ts";
import { plotProfitCurves } from "../view/plots/profit_curves.ts";
import { cellImageHtml } from "../view/figure/figure.ts";
import { pageScript } from "./bundle.ts";
import { controlsOf, type NamedFields } from "./controls.ts";
import { explorerDocument, explorerMarkup } from "./markup.ts";
import { nameOf } from "../view/labels.ts";
import { servicesOf } from "../port/scenario/segments.ts";

/** The answer of `explore`. It shows itself in a cell, and `save("page.html", …)` writes it. */
export interface Explorer {
  /** A whole page, which needs no other file and no server. */
  html: string;
}

/** The ports must be validated. With several, the page lets its user choose one. */
export async function buildExplorer(
  ports: Scenario[],
  fields: NamedFields = [],
  options: RunOptions = {},
): Promise<Explorer> {
  // A field that a port lacks is refused here, and not in the page.
  for (const port of ports) controlsOf(port, fields);
  const today = await run(solvingMixed(ports[0]), options);
  const script = await pageScript().catch((cause) => {
    throw new Error(
      "The explorer's script could not be bundled. That takes permission to read files and the " +
        `environment, and to run esbuild. ${messageOf(cause)}`,
      { cause },
    );
  });
  const shown = bundleOf(pageOf(today));
  const plays = servicesOf(ports[0]).some(({ service }) => service.fixedPrice === undefined);
  const still = shown["text/html"] + (plays ? `\n${cellImageHtml(plotProfitCurves(today))}` : "");
  const markup = (ownsAddress: boolean): string =>
    explorerMarkup({ ports, fields, ownsAddress }, still, script);
  const title = `Explore ${ports.map(nameOf).join(", ")}`;
  return showing({ html: explorerDocument(title, markup(true)) }, (): Bundle => ({
    "text/html": markup(false),
    "text/plain": `${shown["text/plain"]}\n\n` +
      'The sliders need a browser: use a notebook, or save("page.html", explorer).',
  }));
}
