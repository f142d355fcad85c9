import { change } from "../../../analysis/comparison/totals.ts";
import type { Frontier, FrontierPoint } from "../../../analysis/fees/frontier.ts";
import type { RentPart } from "../../../analysis/fees/options.ts";
import { groupWarnings, occurrencesAt } from "../../../analysis/warning_groups.ts";
import { groupBy } from "../../../core/groups.ts";
import { listed } from "../../../core/words.ts";
import { limitWords } from "../../../analysis/fees/limits.ts";
import { portNames } from "../../../analysis/fees/landlord.ts";
import { RENT_NUMBERS, rentLabel } from "../../../port/rent/parts.ts";
import { lowered } from "../../../port/scenario/field_words.ts";
import { counted, largest, perYear, rentStyle } from "../../format.ts";
import { nameOf } from "../../labels.ts";
import { moneyInOneScale, withoutRounding } from "../../measures.ts";
import { type Column, type Finding, hasLists, type Kind } from "../../page.ts";
import { moves, rounded, settledFinding, unsettledFinding } from "../findings.ts";
import { isUnsettled } from "../port/outcome.ts";
import { AT_EDGE, RIVALS_UNSETTLED, rivalsNotes, warns } from "./design.ts";

type Amount = Exclude<keyof FrontierPoint, "design" | "message">;

export function isFrontier(value: unknown): value is Frontier {
  return hasLists(value, "points") && "today" in (value as object) &&
    "scenario" in (value as object);
}

/** One number of the rent along a frontier. */
export interface RentPath {
  part: RentPart;
  segment?: string;
  /** `null` where all terminals have the same value at every point. */
  terminal: string | null;
  /** `null` where they differ today. */
  today: number | null;
  values: (number | null)[];
}

export function rentPaths({ points }: Frontier): RentPath[] {
  const choices = points.find(({ design }) => design)?.design?.choices ?? [];
  const paths = choices.map(({ part, segment, terminal, today }, at) => (
    {
      part,
      segment,
      terminal,
      today,
      values: points.map(({ design }) => design?.choices[at].value ?? null),
    }
  ));
  return [...groupBy(paths, ({ part }) => part).values()].flatMap((own): RentPath[] => {
    const [first] = own;
    const shared = own.every(({ values }) =>
      values.every((value, at) =>
        withoutRounding(Number(value) - Number(first.values[at]), Number(value)) === 0
      )
    );
    const today = own.every((one) => one.today === first.today) ? first.today : null;
    return shared && own.length > 1 ? [{ ...first, terminal: null, today }] : own;
  });
}

/** Whose revenue and profit the figures are. */
export function landlordWords({ port, points }: Frontier): { revenue: string; place: string } {
  const several = (points.at(-1)?.design?.today.ports?.length ?? 0) > 1;
  return {
    revenue: several && !port ? "All landlords' revenue" : "Landlord's revenue",
    place: port ? ` in ${portNames(port).join(" and ")}` : "",
  };
}

/** What holds one point's rent back, in a few words. */
function bindingWords({ design }: FrontierPoint): string {
  if (!design) return "nothing is feasible";
  const atEdge = design.warnings.some(({ code }) => code === "atRangeEdge");
  const limits = [
    ...design.binding.map(({ limit, bound }) =>
      limit === "maxShipperLoss" ? "the cap" : limitWords(limit, bound, design.scenario.currency)
    ),
    ...atEdge ? ["the range"] : [],
  ];
  return listed([...new Set(limits)]) || "nothing";
}

function frontierFinding(frontier: Frontier): Finding {
  const { points, today, scenario } = frontier;
  const feasible = points.filter(({ design }) => design);
  const designs = feasible.map(({ design }) => design!);
  if (designs.some((design) => warns(design, "rivalsUnsettled"))) return RIVALS_UNSETTLED;
  if (designs.some((design) => isUnsettled(design.today))) {
    return unsettledFinding(
      "No equilibrium was found under today's rent.",
      "Shippers' loss is measured from there, so the trade-off below is no forecast.",
    );
  }
  if (feasible.length === 0) {
    return settledFinding(
      "No rent that was tried meets the limits.",
      "So there is no trade-off to show.",
    );
  }
  const money = perYear(scenario.currency);
  const { revenue, place } = landlordWords(frontier);
  const whose = `${revenue.startsWith("All") ? "" : "the "}${lowered(revenue)}${place}`;
  const sentence = ({ maxShipperLoss, rentRevenue, design }: FrontierPoint): string =>
    `If shippers may lose ${maxShipperLoss ? rounded(maxShipperLoss, money) : "nothing"}, ` +
    `${whose} ${moves(change(today.rentRevenue, rentRevenue), money)} under the best rent found` +
    (warns(design!, "atRangeEdge") ? `, which is ${AT_EDGE}.` : ".");
  const infeasible = points.length - feasible.length;
  return settledFinding(
    ...[...new Set([feasible[0], feasible.at(-1)!])].map(sentence),
    infeasible > 0
      ? `No feasible rent was found under ${counted(infeasible, "cap")} of ${points.length}.`
      : `Today it is ${rounded(today.rentRevenue, money)}.`,
  );
}

export const frontierKind: Kind<Frontier> = {
  matches: isFrontier,
  finding: frontierFinding,
  parts: ({ scenario, points }) => [scenario, ...points.map(({ design }) => design)],
  rows(frontier) {
    const { today, points, port } = frontier;
    const paths = rentPaths(frontier);
    return points.map(({ design, message, ...figures }, at) => ({
      ...port !== undefined && { port: portNames(port).join(" + ") },
      ...figures,
      ...Object.fromEntries(
        paths.map((
          { part, terminal, values },
        ) => [terminal === null ? part : `${part}.${terminal}`, values[at]]),
      ),
      rentRevenueToday: today.rentRevenue,
      terminalProfitToday: today.terminalProfit,
      feasible: design !== null,
      message,
    }));
  },
  describe(frontier) {
    const { scenario: { currency }, today, points } = frontier;
    const name = nameOf(frontier.scenario);
    const { revenue, place } = landlordWords(frontier);
    const numbers = {
      heading: "Point",
      values: ["today", ...points.map((_, at) => String(at + 1))],
    };
    const rents = rentPaths(frontier).map(({ part, segment, terminal, today, values }): Column => ({
      heading: rentLabel({ part, segment }) + (terminal === null ? "" : `, ${terminal}`),
      ...rentStyle(RENT_NUMBERS[part].unit, currency),
      values: [
        today,
        ...values.map((value) => value && withoutRounding(value, largest(values.map(Number)))),
      ],
    }));
    const widest = points.at(-1)?.design;
    const money = moneyInOneScale(currency, [
      today.terminalProfit,
      ...points.map(({ rentRevenue }) => rentRevenue),
    ]);
    const column = (heading: string, now: number | null, key: Amount): Column =>
      money(heading, [now, ...points.map((point) => point[key])]);
    const infeasible = points.filter(({ design }) => !design).length;
    // One warning for each code, since neighbouring points share most of theirs.
    const warnings = groupWarnings(
      points.flatMap(({ design }, at) => occurrencesAt(String(at + 1), design?.warnings ?? [])),
    ).filter(({ warning }) => warning.code !== "atRangeEdge").map(({ warning, place, places }) => {
      const others = places.filter((point) => point !== place);
      return {
        code: warning.code,
        message: `At point ${place}: ${warning.message}` +
          (others.length > 0 ? ` There are warnings like this at ${listed(others)} too.` : ""),
      };
    });
    return {
      title: `${name}: the best rent${place} under each cap on shippers' loss`,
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
          numbers,
          ...rents.length === 1 ? rents : [],
          column("Cap on loss", null, "maxShipperLoss"),
          column("Shippers' loss", 0, "shipperLoss"),
          column(revenue, today.rentRevenue, "rentRevenue"),
          column("Terminals' profit", today.terminalProfit, "terminalProfit"),
          { heading: "Held back by", values: [null, ...points.map(bindingWords)] },
        ],
      }, ...rents.length > 1 ? [{ limit: points.length + 1, columns: [numbers, ...rents] }] : []],
      notes: widest ? rivalsNotes(widest) : [],
      warnings,
    };
  },
};
