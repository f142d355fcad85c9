// What the report says around the claims. It describes; every result in it comes from a claim.
import docs from "../../../docs/replication.md" with { type: "text" };
import type { Claim } from "../../paper/claim.ts";
import type { PaperFigure } from "../plots/replication.ts";

export const PAPER =
  "Yanjie Zhou and Kap Hwan Kim (2020), “A game theoretic model and a coevolutionary solution " +
  "procedure to determine the terminal handling charges for container terminals”, Computers & " +
  "Industrial Engineering, doi 10.1016/j.cie.2020.106466";

export interface Chapter {
  title: string;
  text: string;
  /** Each source, and what it is about. */
  sources: Record<string, string>;
  figures: PaperFigure[];
}

const CHAPTERS: Chapter[] = [
  {
    title: "Charges in Korea (Section 1)",
    text: "Table 1 needs no model, so we redo its arithmetic.",
    sources: { "Table 1": "The fall in Korean handling charges" },
    figures: [],
  },
  {
    title: "The procedure (Section 4)",
    text: "A population of prices evolves for each terminal, the terminals bid for one joint " +
      "solution, and a local search refines it. Table 2 is a worked example of the bidding.",
    sources: { "Table 2": "The example of sequential bidding" },
    figures: ["Figure 1", "Figure 2", "Table 2"],
  },
  {
    title: "Eight strategies on two terminals (Section 5.1)",
    text: "Partners come from the entire population (SE) or a toroidal neighbourhood (ST). They " +
      "are the best one (PB), one drawn by fitness (PF), several (PM) or all (PA). We count " +
      "evaluations in place of seconds, and also measure what each stage adds.",
    sources: {
      "Table 4": "The cost of the eight strategies",
      "Figure 3": "The duopoly's equilibrium",
    },
    figures: ["Table 4", "Stages", "Figure 3"],
  },
  {
    title: "Cooperation (Section 5.2)",
    text: "Eq. 15 rescales each profit before weighting it by ρ, so it is a different game from " +
      "own profit plus ρ times the partner's. We show both.",
    sources: {
      "Figure 4": "Cooperation against competition",
      "Figure 5": "Profit as cooperation grows",
    },
    figures: ["Figure 4", "Figure 5"],
  },
  {
    title: "Karachi (Section 5.3)",
    text: "Four terminals, solved by ST+PF with the paper's settings, alone and in four " +
      "coalitions. At an equilibrium each price sits on the peak of its own profit curve.",
    sources: {
      "Table 6": "Karachi's prices, volumes and profits",
      "Figure 6": "Saeed and Larsen's prices are off their peaks",
      "Figure 7": "The procedure's prices are on their peaks",
      "Table 7": "Prices under four coalitions",
      "Table 8": "How far quoted prices are from their peaks",
    },
    figures: ["Figure 6", "Figure 7"],
  },
  {
    title: "Busan (Section 6)",
    text: "Six terminals under two cost models and four rents, solved by the exact method and " +
      "checked. Everything here rests on our two assumptions, about A and realised throughput.",
    sources: {
      "Table 10": "Busan's profit under two cost models",
      "Table 11": "Busan's profit with a fee per TEU",
      "Table 12": "Busan's profit with a discount or a penalty",
      "Section 6.1": "The advice to ports and terminals",
    },
    figures: ["Table 10", "Table 11", "Table 12"],
  },
];

/** The table under a heading of docs/replication.md, headings first. It is kept there alone. */
export function tableOfDocs(heading: string): string[][] {
  return docs.split(/^## /m).find((section) => section.startsWith(heading))!.split(/\r?\n/).filter((
    line,
  ) => /^\| [^-]/.test(line))
    .map((line) => line.split("|").slice(1, -1).map((cell) => cell.trim()));
}

export function subjectOf(source: string): string {
  return CHAPTERS.find(({ sources }) => source in sources)!.sources[source];
}

export function chaptersOf(claims: readonly Claim[]): Chapter[] {
  return CHAPTERS.filter(({ sources }) => claims.some(({ source }) => source in sources));
}

/** The figures of these claims' chapters for which the experiments were run. */
export function figuresOf(claims: readonly Claim[]): PaperFigure[] {
  return chaptersOf(claims).flatMap(({ sources, figures }) =>
    figures.filter((name) => {
      const source = name === "Stages" ? "Table 4" : name;
      return !(source in sources) || claims.some((claim) => claim.source === source);
    })
  );
}

/** The equilibria that everything else builds on. */
export function keyClaims(claims: readonly Claim[]): Claim[] {
  return claims.filter(({ source, label }) =>
    source === "Figure 3" || (source === "Table 6" && label.startsWith("This study, price"))
  );
}
