// Each terminal's figures as bars in a table, with today's beside them.
import { escapeMarkup } from "../core/characters.ts";
import type { Outcome } from "../port/outcome.ts";
import { columnFormat, counted, largest, perTeu, perYear, scaleOf } from "../view/format.ts";
import { mixingOf } from "../view/kinds/port/mixing.ts";
import { priceWord } from "../view/kinds/port/segments.ts";
import { MOST_ROWS } from "../view/layout.ts";
import { withoutRounding } from "../view/measures.ts";
import { decimalsFor, signed } from "./numbers.ts";

type Key = "prices" | "profits" | "volumes" | "utilization";

/** `today` is absent where there is nothing to set the figures against. */
export function terminalsHtml(
  now: Outcome,
  today: Outcome | undefined,
  colours: Map<string, string>,
): string {
  const { currency, terminals } = (today ?? now).scenario;
  const names = terminals.slice(0, MOST_ROWS).map(({ name }) => name);
  const figures = (side: Outcome | undefined, key: Key): (number | undefined)[] =>
    names.map((name) => side?.[key][side.scenario.terminals.findIndex((one) => one.name === name)]);
  const column = (heading: string, key: Key, plainUnit: string): string[] => {
    const [recent, old] = [now, today].map((side) => figures(side, key));
    const all = [...recent, ...old].filter((value) => value !== undefined);
    const { divisor, unit } = key === "utilization"
      ? { divisor: 0.01, unit: plainUnit }
      : scaleOf(key === "profits" ? all : [], plainUnit);
    const top = largest(all);
    const size = top / divisor;
    const places = key === "utilization" ? 1 : decimalsFor(size);
    const format = (value: number): string => columnFormat([size], 4, places)(value / divisor);
    const bar = (value: number | undefined, kind: string): string =>
      value === undefined
        ? ""
        : `<i class="${kind}${value < 0 ? " loss" : ""}" style="width:${
          (100 * Math.abs(value) / top || 0).toFixed(1)
        }%"></i>`;
    return [
      `<th scope="col">${heading}<small>${escapeMarkup(unit!)}</small></th>`,
      ...recent.map((value, at) => {
        const was = old[at];
        const change = was === undefined ? 0 : withoutRounding((value ?? 0) - was, top);
        const note = value === undefined && (key === "prices" || key === "utilization")
          ? ""
          : change && `<small>${signed(change, format)}</small>`;
        return `<td><span class="figure">${value === undefined ? "closed" : format(value)}</span> ${
          note || ""
        }${bar(value, "now")}${bar(was, "today")}</td>`;
      }),
    ];
  };
  const price = mixingOf(now).length > 0 ? "Mean price" : priceWord(now.scenario);
  const columns = [
    column(price, "prices", perTeu(currency)),
    column("Profit", "profits", perYear(currency)),
    column("Volume", "volumes", "TEU/year"),
    column("Utilization", "utilization", "%"),
  ];
  const row = (at: number): string => columns.map((cells) => cells[at]).join("");
  return [
    `<h3>The terminals</h3><table class="terminals"><thead><tr><th>Terminal</th>${row(0)}</tr>`,
    "</thead><tbody>",
    ...names.map((name, at) =>
      `<tr style="--own:${colours.get(name)}"><th scope="row">${escapeMarkup(name)}</th>${
        row(at + 1)
      }</tr>`
    ),
    '</tbody></table><p class="note">Profit is after all rent and fixed costs.',
    today ? " The thin grey bar is today, and the small figure is the change." : "",
    terminals.length > names.length
      ? ` The first ${names.length} of ${counted(terminals.length, "terminal")} are shown.`
      : "",
    "</p>",
  ].join("");
}
