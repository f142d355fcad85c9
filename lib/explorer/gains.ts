// Who gains and who pays against today, as bars.
import type { Comparison } from "../analysis/compare.ts";
import { escapeMarkup } from "../core/characters.ts";
import { sum } from "../core/numbers.ts";
import { listed } from "../core/words.ts";
import { groupsBy } from "../port/scenario/owners.ts";
import { columnFormat, largest, perYear, scaleOf } from "../view/format.ts";
import { MOST_ROWS } from "../view/layout.ts";
import { withoutRounding } from "../view/measures.ts";

type Gain = [who: string, change: number | null];

function gainsOf(comparison: Comparison): Gain[] {
  const { before, after, terminals, holders = [], rentRevenue, shipperSurplus } = comparison;
  const incomes = holders.map(({ name, income }): Gain => [`Income of ${name}`, income.change]);
  const profits = new Map(terminals.map(({ name, profit }) => [name, profit.change!]));
  const owners = [...groupsBy(after.scenario.terminals, "operator").values()]
    .map((places) => places.map((at) => after.scenario.terminals[at].name))
    .filter((names) => names.length > 1);
  const ports = before.ports ?? [];
  const landlords: Gain[] = ports.length > 1
    ? ports.map(({ name, rentRevenue }) => [
      `Landlord of ${name}`,
      (after.ports?.find((port) => port.name === name)?.rentRevenue ?? 0) - rentRevenue,
    ])
    : [["Landlord", rentRevenue.change]];
  const groups = owners.map((names): Gain => [
    `${listed(names)} together`,
    sum(names.map((name) => profits.get(name)!)),
  ]);
  return [
    ...[[...profits], groups, incomes, landlords].flatMap((gains) => gains.slice(0, MOST_ROWS)),
    ["Shippers", shipperSurplus.change],
  ];
}

export function gainsHtml(comparison: Comparison): string {
  const { before, after } = comparison;
  const revenue = sum(before.prices.map((price, at) => Math.abs(price) * before.volumes[at]));
  const gains = gainsOf(comparison)
    .map(([who, change]): Gain => [who, change && withoutRounding(change, revenue / 100)]);
  const changes = gains.map(([, change]) => change ?? 0);
  const { divisor, unit } = scaleOf(changes, perYear(before.scenario.currency));
  const format = columnFormat(changes.map((change) => change / divisor), 4);
  const rows = gains.map(([who, change]) => {
    const width = 50 * Math.abs(change ?? 0) / largest(changes) || 0;
    const side = (change ?? 0) < 0 ? `class="pays" style="right:50%` : `style="left:50%`;
    const figure = change === null ? "" : `${change > 0 ? "+" : ""}${format(change / divisor)}`;
    const bar = change === null
      ? "<small>cannot be compared, since demand itself has changed</small>"
      : `<div class="bar"><i ${side};width:${width.toFixed(1)}%"></i></div>`;
    return `<tr><th scope="row">${escapeMarkup(who)}</th><td>${figure}</td><td>${bar}</td></tr>`;
  });
  const payees = [...new Set(after.scenario.terminals.flatMap(({ rent }) => rent?.paidTo ?? []))];
  const note = payees.length > 0
    ? `<p><small>Rent paid to ${
      escapeMarkup(listed(payees))
    } counts in its profit, and again for the landlord.</small></p>`
    : "";
  return `<p><strong>Who gains and who pays</strong>, against today (${escapeMarkup(unit!)})</p>` +
    `<table class="gains"><tbody>${rows.join("")}</tbody></table>${note}`;
}
