// Who gains and who pays against today, as bars.
import type { Comparison } from "../analysis/compare.ts";
import { escapeMarkup } from "../core/characters.ts";
import { sum } from "../core/numbers.ts";
import { listed } from "../core/words.ts";
import { columnFormat, largest, perYear, scaleOf } from "../view/format.ts";
import { partiesOf } from "../view/kinds/analysis/changes.ts";
import { MOST_ROWS } from "../view/layout.ts";
import { withoutRounding } from "../view/measures.ts";
import { signed } from "./numbers.ts";

type Gain = [who: string, change: number | null];

/** Each party once: those who own the terminals, the landlords, and the shippers. */
function gainsOf(comparison: Comparison): Gain[] {
  const { before, after, terminals, operators = [], holders } = comparison;
  const operated = new Set(
    [before, after].flatMap(({ scenario }) =>
      scenario.terminals.flatMap(({ name, operator }) => operator === undefined ? [] : name)
    ),
  );
  const owners = holders?.map(({ name, income }): Gain => [`Income of ${name}`, income.change]) ??
    [...operators, ...terminals.filter(({ name }) => !operated.has(name))]
      .map(({ name, profit }): Gain => [name, profit.change]);
  const others = partiesOf(comparison).slice(1).map(({ name, change }): Gain => [name, change]);
  const rest = owners.splice(MOST_ROWS);
  if (rest.length > 0) owners.push(["All other owners", sum(rest.map(([, one]) => one ?? 0))]);
  return [...owners, ...others];
}

export function gainsHtml(comparison: Comparison): string {
  const { before, after } = comparison;
  const revenue = sum(before.prices.map((price, at) => Math.abs(price) * before.volumes[at]));
  const gains = gainsOf(comparison)
    .map(([who, change]): Gain => [who, change && withoutRounding(change, revenue / 100)]);
  const changes = gains.map(([, change]) => change ?? 0);
  const { divisor, unit } = scaleOf(changes, perYear(before.scenario.currency));
  const format = columnFormat(
    changes.map((change) => change / divisor),
    4,
    divisor > 1 ? 2 : undefined,
  );
  const rows = gains.map(([who, change]) => {
    const width = 50 * Math.abs(change ?? 0) / largest(changes) || 0;
    const side = (change ?? 0) < 0 ? `class="pays" style="right:50%` : `style="left:50%`;
    const figure = change === null ? "" : signed(change / divisor, format);
    const bar = change === null
      ? "<small>cannot be compared, since demand itself has changed</small>"
      : `<div class="bar"><i ${side};width:${width.toFixed(1)}%"></i></div>`;
    return `<tr><th scope="row">${escapeMarkup(who)}</th><td>${figure}</td><td>${bar}</td></tr>`;
  });
  const payees = [...new Set(after.scenario.terminals.flatMap(({ rent }) => rent?.paidTo ?? []))];
  const note = payees.length > 0
    ? `<p class="note">Rent paid to ${
      escapeMarkup(listed(payees))
    } counts in its profit, and again for the landlord.</p>`
    : "";
  return `<h3>Who gains and who pays <small>against today, ${escapeMarkup(unit!)}</small></h3>` +
    `<table class="gains"><tbody>${rows.join("")}</tbody></table>${note}`;
}
