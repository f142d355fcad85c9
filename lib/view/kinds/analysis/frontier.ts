import { listed } from "../../../core/words.ts";
import type { Frontier, FrontierPoint } from "../../../analysis/fees/frontier.ts";
import { counted } from "../../format.ts";
import { moneyInOneScale } from "../../measures.ts";
import { type Column, hasLists, type Kind } from "../../page.ts";

type Amount = Exclude<keyof FrontierPoint, "design" | "message">;

export function isFrontier(value: unknown): value is Frontier {
  return hasLists(value, "points") && "today" in (value as object) &&
    "scenario" in (value as object);
}

/** What holds one point's rent back, in a few words. */
function heldBy({ design }: FrontierPoint): string {
  if (!design) return "nothing is feasible";
  const atEdge = design.warnings.some(({ code }) => code === "atRangeEdge");
  const limits = [...design.binding.map(({ limit }) => limit), ...atEdge ? ["the range"] : []];
  return listed([...new Set(limits)]) || "nothing";
}

export const frontierKind: Kind<Frontier> = {
  matches: isFrontier,
  parts: ({ scenario, points }) => [scenario, ...points.map(({ design }) => design)],
  rows: ({ today, points }) =>
    points.map(({ design, message, ...figures }) => ({
      ...figures,
      rentRevenueToday: today.rentRevenue,
      terminalProfitToday: today.terminalProfit,
      feasible: design !== null,
      message,
    })),
  describe({ scenario: { name = "Port", currency }, today, points }) {
    const money = moneyInOneScale(currency, [
      today.terminalProfit,
      ...points.map(({ rentRevenue }) => rentRevenue),
    ]);
    const column = (heading: string, now: number | null, key: Amount): Column =>
      money(heading, [now, ...points.map((point) => point[key])]);
    const infeasible = points.filter(({ design }) => !design).length;
    // One warning for each kind of trouble, since neighbouring points share most of theirs.
    const all = points.flatMap(({ design }, at) =>
      (design?.warnings ?? []).filter(({ code }) => code !== "atRangeEdge").map((one) => ({
        ...one,
        point: at + 1,
      }))
    );
    const warnings = [...Map.groupBy(all, ({ code }) => code)].map(([code, alike]) => {
      const others = [...new Set(alike.map(({ point }) => String(point)))].slice(1);
      return {
        code,
        message: `At point ${alike[0].point}: ${alike[0].message}` +
          (others.length > 0 ? ` There are warnings like this at ${listed(others)} too.` : ""),
      };
    });
    return {
      title: `${name}: the best rent under each cap on shippers' loss`,
      verdict: infeasible > 0
        ? {
          good: false,
          text: `No feasible rent was found under ${
            counted(infeasible, "cap")
          } of ${points.length}.`,
        }
        : undefined,
      tables: [{
        limit: points.length + 1,
        columns: [
          { heading: "Point", values: ["today", ...points.map((_, at) => String(at + 1))] },
          column("Cap on loss", null, "maxShipperLoss"),
          column("Shippers' loss", 0, "shipperLoss"),
          column("Landlord's revenue", today.rentRevenue, "rentRevenue"),
          column("Terminals' profit", today.terminalProfit, "terminalProfit"),
          { heading: "Held back by", values: [null, ...points.map(heldBy)] },
        ],
      }],
      warnings,
    };
  },
};
