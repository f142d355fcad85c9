// What the replication found, in words and by importance. Every figure in them is computed.
import { sum } from "../../../core/numbers.ts";
import { listed } from "../../../core/words.ts";
import type { BusanRow } from "../../../paper/busan.ts";
import { type Claim, millions } from "../../../paper/claim.ts";
import { TABLE_9 } from "../../../paper/ports.ts";
import { departuresFromRecord } from "../../../paper/record.ts";
import type { Replication } from "../../../paper/replicate.ts";
import { withVerdict } from "../../claims.ts";

export interface Finding {
  headline: string;
  detail: string;
  /** The tables, figures and sections of the paper whose claims it rests on. */
  sources: string[];
}

interface Topic {
  /** Its words were written for these sources' verdicts on record, and hold for no others. */
  sources: string[];
  find(claims: Claim[], busan: BusanRow[]): Omit<Finding, "sources">;
}

function widestGap(claims: Claim[]): number {
  return Math.max(...claims.map(({ paper, computed }) => Math.abs(Number(computed) - +paper)));
}

function span(values: number[], digits: number): string {
  return [Math.min(...values), Math.max(...values)].map((end) => end.toFixed(digits)).join(" to ");
}

/** Today's rent, and the same with the paper's fee per TEU. */
function schemes(busan: BusanRow[]): BusanRow["solutions"] {
  return busan.filter(({ source }) => source === "Table 11")
    .map(({ settings, solutions }) => solutions[settings.indexOf(1)]);
}

const BUSAN = ["Table 10", "Table 11", "Table 12"];

const TOPICS: Topic[] = [{
  sources: ["Table 4", "Figure 3", "Table 6", "Figure 7"],
  find(claims) {
    const prices = claims.filter(({ label }) => label.startsWith("This study, price"));
    return {
      headline: "Karachi and the procedure reproduce.",
      detail: "All eight strategies reach the equilibrium, and Karachi's four prices come " +
        `within ${(Math.ceil(100 * widestGap(prices)) / 100).toFixed(2)} dollar of Table 6.`,
    };
  },
}, {
  sources: BUSAN,
  find(claims) {
    const profits = claims.filter(({ unit }) => unit === "million USD");
    const agreeing = withVerdict(profits, "reproduced with an assumption");
    const distinct = new Set(agreeing.map(({ paper }) => paper)).size;
    return {
      headline: "Busan needs two assumptions.",
      detail: "The paper prints neither total demand nor realised throughput. With demand fitted " +
        `to one printed profit, ${distinct - 1} more follow, to ${
          widestGap(agreeing).toFixed(1)
        } million dollars. The rows for a fixed unit cost, a discount and a penalty agree only ` +
        "in direction.",
    };
  },
}, {
  sources: ["Table 11"],
  find(_, busan) {
    const [{ scenario, utilization, prices }] = schemes(busan);
    const fullest = utilization.indexOf(Math.max(...utilization));
    return {
      headline: "The model's Busan is far from the real one.",
      detail: `Under today's rent ${scenario.terminals[fullest].name} runs at ${
        utilization[fullest].toFixed(1)
      } times its capacity, and prices are ${span(prices, 0)} dollars, against Table 9's ${
        span(TABLE_9.map(({ price }) => price), 0)
      }.`,
    };
  },
}, {
  sources: ["Section 6.1"],
  find(_, busan) {
    const [today, withFee] = schemes(busan);
    const amount = (value: number): string => millions(value).toFixed(0);
    return {
      headline: "A fee per TEU lowers the terminals' profit, against Section 6.1.",
      detail: `The landlord gains ${amount(withFee.rentRevenue - today.rentRevenue)} million ` +
        `dollars a year, the terminals lose ${
          amount(sum(today.profits) - sum(withFee.profits))
        }, ` +
        `and shippers lose ${amount(today.shipperSurplus - withFee.shipperSurplus)}.`,
    };
  },
}, {
  sources: ["Table 12"],
  find(_, busan) {
    const { settings, solutions } = busan.find(({ label }) => label === "Scheme 3")!;
    const mixed = settings.filter((_, at) => solutions[at].mixing.length > 0);
    const mixers = solutions.flatMap(({ mixing }) => mixing.flatMap(({ terminals }) => terminals));
    return {
      headline: `For ${mixed.length} of Table 12's discounts we find only a mixed equilibrium.`,
      detail: `At τ = ${mixed.join(" and ")}, no one price holds for ${
        listed([...new Set(mixers)])
      }.`,
    };
  },
}];

export function findingsOf({ claims, experiments: { busan = [] } }: Replication): Finding[] {
  return TOPICS.filter(({ sources }) => departuresFromRecord(claims, sources).length === 0)
    .map(({ sources, find }) => ({
      ...find(claims.filter((one) => sources.includes(one.source)), busan),
      sources,
    }));
}

export const REPEATS =
  "The tally counts every printed figure, repeats too, so it is no count of independent tests.";
