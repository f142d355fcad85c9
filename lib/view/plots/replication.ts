import type { Experiments } from "../../paper/experiments.ts";
import { InputError, mustBe, quote } from "../../core/errors.ts";
import type { Replication } from "../../paper/replicate.ts";
import { checkOptions, type FigureOptions, wrongResult } from "../figure/chart.ts";
import type { Figure } from "../figure/figure.ts";
import { isReplication } from "../kinds/paper/replication.ts";
import { plotBidding } from "./bidding.ts";
import { plotBusanTable } from "./paper/busan.ts";
import { plotCooperationClouds, plotCooperationProfits } from "./paper/cooperation.ts";
import { plotFlowChart, plotNeighbourhoods } from "./paper/diagrams.ts";
import { plotStages, plotWork } from "./paper/strategies.ts";
import { plotPopulations } from "./populations.ts";
import { plotProfitCurves } from "./profit_curves.ts";

/** What `plotReplication` draws. `"Stages"` is what each stage adds in Table 4's runs. */
export type PaperFigure =
  | `Figure ${1 | 2 | 3 | 4 | 5 | 6 | 7}`
  | `Table ${2 | 4 | 10 | 11 | 12}`
  | "Stages";

interface Recipe {
  title: string;
  /** Gives nothing if its experiment was not run. */
  draw(experiments: Experiments, options: FigureOptions): Figure | undefined;
}

function busanRecipe(source: string, title: string): Recipe {
  return { title, draw: ({ busan }, options) => busan && plotBusanTable(busan, source, options) };
}

const RECIPES: Record<PaperFigure, Recipe> = {
  "Figure 1": { title: "The procedure", draw: (_, options) => plotFlowChart(options) },
  "Figure 2": {
    title: "One neighbourhood, in four species' grids",
    draw: (_, options) => plotNeighbourhoods(options),
  },
  "Table 2": {
    title: "The bidding, round by round",
    draw: ({ bidding }, options) => bidding && plotBidding(bidding.bidding, options),
  },
  "Table 4": {
    title: "The work that each strategy does",
    draw: ({ strategies }, options) => strategies && plotWork(strategies, options),
  },
  "Stages": {
    title: "Distance to the equilibrium after each stage",
    draw: ({ strategies }, options) => strategies && plotStages(strategies, options),
  },
  "Figure 3": {
    title: "The duopoly's populations under ST+PF, and the final answer",
    draw: ({ duopoly }, options) => duopoly && plotPopulations(duopoly.coevolution, options),
  },
  "Figure 4": {
    title: "Cooperation moves prices and profits away from competition",
    draw: ({ cooperation }, options) => cooperation && plotCooperationClouds(cooperation, options),
  },
  "Figure 5": {
    title: "Profits and prices as cooperation grows",
    draw: ({ cooperation }, options) => cooperation && plotCooperationProfits(cooperation, options),
  },
  "Figure 6": {
    title: "Karachi's profits around Saeed and Larsen's prices",
    draw: ({ karachi }, options) => karachi && plotProfitCurves(karachi.saeedLarsen, options),
  },
  "Figure 7": {
    title: "Karachi's profits around the procedure's prices",
    draw: ({ karachi }, options) => karachi && plotProfitCurves(karachi.solution, options),
  },
  "Table 10": busanRecipe("Table 10", "Busan under two models of operating cost"),
  "Table 11": busanRecipe("Table 11", "Busan with and without a fee per TEU"),
  "Table 12": busanRecipe("Table 12", "Busan with a discount (scheme 3) or a penalty (scheme 4)"),
};

/**
 * Draws one of the paper's figures, or one of its tables as a plot, from a replication that covers
 * it. Figures 1 and 2 are diagrams, which any replication can draw.
 *
 * ```ts
 * import { plotReplication, replicate } from "portgame";
 * plotReplication(await replicate({ sources: ["Table 11"] }), "Table 11", { width: 560 });
 * ```
 *
 * @param replication A result of `replicate`.
 * @param name The figure or table, such as `"Figure 5"`.
 * @param options Plot's options, with a `title`, `subtitle`, `caption` and `columns`.
 * @category Plots
 */
export function plotReplication(
  replication: Replication,
  name: PaperFigure,
  options: FigureOptions = {},
): Figure {
  if (!isReplication(replication)) throw wrongResult(replication, "a result of replicate");
  if (!Object.hasOwn(RECIPES, name)) {
    const names = Object.keys(RECIPES).map((one) => quote(one)).join(", ");
    throw new InputError(`In the call, the name ${mustBe(name, `one of ${names}`)}`);
  }
  checkOptions(options);
  const { title, draw } = RECIPES[name];
  const source = name === "Stages" ? "Table 4" : name;
  const figure = draw(replication.experiments, { title: `${source}. ${title}`, ...options });
  if (figure) return figure;
  throw new InputError(
    `This replication has no data for ${name}. Add ${quote(source)} to its sources.`,
  );
}
