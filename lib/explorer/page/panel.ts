// The controls: the main levers first, and the rest folded by terminal.
import { inWords } from "../../core/words.ts";
import { ownersOf } from "../../port/scenario/owners.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { withUnit } from "../../view/format.ts";
import { type Control, MOST_TERMINALS_WITH_SLIDERS, valueOf, withRho } from "../controls.ts";
import type { Moves } from "../moves.ts";
import { element, faultLine } from "./elements.ts";
import { type Slider, sliderOf } from "./slider.ts";

export interface Panel {
  root: HTMLElement;
  sliders: Slider[];
  /** Updates every control. `set` is the last valid scenario. */
  show(moves: Moves, set: Scenario): void;
}

/** Makes a change to the moves. `fault` is the place beside its control. */
export type Change = (edit: (moves: Moves) => void, fault?: HTMLElement) => void;

/** Beyond so many terminals, each one's rent is in its own fold. */
const MOST_RENTS_IN_VIEW = 8;

function ownership(
  name: string,
  others: string[],
  change: Change,
): { row: HTMLElement; show(moves: Moves): void } {
  const fault = faultLine();
  const options = ["", ...others].map((value) => element("option", { value }, value || "nobody"));
  const partner = element(
    "select",
    { name: `merge.${name}`, ariaLabel: `Merge ${name} with` },
    ...options,
  );
  const closed = element("input", {
    type: "checkbox",
    name: `close.${name}`,
    ariaLabel: `Close ${name}`,
  });
  partner.onchange = () =>
    change(({ merged }) => {
      if (partner.value) return merged.set(name, partner.value);
      for (const pair of merged) if (pair.includes(name)) merged.delete(pair[0]);
    }, fault);
  closed.onchange = () =>
    change((moves) => moves.closed[closed.checked ? "add" : "delete"](name), fault);
  return {
    row: element(
      "div",
      { className: "owner" },
      ...others.length > 0 ? [element("label", {}, "Merge with ", partner)] : [],
      element("label", {}, closed, " Close"),
      fault,
    ),
    show({ merged, closed: shut }): void {
      partner.value = merged.get(name) ?? [...merged].find(([, to]) => to === name)?.[0] ?? "";
      for (const option of options) option.hidden = option.disabled = shut.has(option.value);
      partner.disabled = closed.checked = shut.has(name);
    },
  };
}

/** A label without its terminal's name, which the fold gives. */
function ownWords({ label, terminal, unit }: Control): string {
  const own = label.startsWith(`${terminal}: `) ? label.slice(terminal!.length + 2) : label;
  return withUnit(own[0].toUpperCase() + own.slice(1), unit);
}

export function panelOf(today: Scenario, controls: Control[], change: Change): Panel {
  const [{ terminals }, start, sliders] = [today, withRho(today), [] as Slider[]];
  const left = new Set(controls);
  /** The rows of the controls that pass the test and have no row yet. */
  const rows = (test: (one: Control) => unknown, words: (one: Control) => string): HTMLElement[] =>
    [...left].filter(test).map((control) => {
      const slider: Slider = sliderOf(
        control,
        words(control),
        valueOf(start, control),
        (value) =>
          change(({ values }) => {
            values.delete(control.path);
            values.set(control.path, value);
          }, slider.fault),
      );
      left.delete(control);
      sliders.push(slider);
      return slider.row;
    });
  const inFull = ({ label, unit }: Control): string => withUnit(label, unit);
  const group = (heading: string, members: HTMLElement[]): HTMLElement[] =>
    members.length > 0 ? [element("h3", {}, heading), ...members] : [];
  const fold = (name: string, about: string, members: HTMLElement[]): HTMLElement =>
    element(
      "details",
      {},
      element("summary", {}, element("b", {}, name), " ", element("small", {}, about)),
      ...members,
    );
  const isRent = ({ path, terminal }: Control): boolean =>
    terminals.length <= MOST_RENTS_IN_VIEW && path === `terminals.${terminal}.rent.perTeu`;
  const levers = [
    ...group("Chosen for this page", rows((one) => one.named && !isRent(one), inFull)),
    ...group(
      withUnit("Rent per TEU", today.currency),
      rows(isRent, ({ terminal }) => terminal!),
    ),
    ...group(
      "Demand and cooperation",
      rows(({ path }) => /^(demand\.base|coalitions\.[0-2]\.rho)$/.test(path), inFull),
    ),
  ];
  const named = new Set(controls.map(({ terminal }) => terminal));
  const listed = terminals.filter(({ name }) => named.has(name));
  const owners = ownersOf(today);
  const menus = listed.map(({ name }) => {
    const own = owners.find((owner) => owner.terminals.includes(name))!.terminals;
    return ownership(
      name,
      listed.map((one) => one.name).filter((one) => !own.includes(one)),
      change,
    );
  });
  const folds = listed.map(({ name, port, operator }, at) =>
    fold(name, [port, operator].filter(Boolean).join(" · "), [
      menus[at].row,
      ...rows(({ terminal }) => terminal === name, ownWords),
    ])
  );
  const root = element(
    "div",
    { className: "controls", role: "group", ariaLabel: "Controls" },
    ...levers,
    ...group("Owners, capacities and costs", folds),
    fold("The market", "how shippers respond", rows(() => true, inFull)),
  );
  if (listed.length < terminals.length) {
    root.append(
      `Of ${inWords(terminals.length)} terminals, the first ${MOST_TERMINALS_WITH_SLIDERS} have ` +
        "sliders. Name another's field to give it one.",
    );
  }
  return {
    root,
    sliders,
    show(moves, set): void {
      for (const menu of menus) menu.show(moves);
      // A number that was not typed can follow another, as cost does capacity under a crane cycle.
      for (const { control, show } of sliders) {
        const typed = moves.values.get(control.path);
        show(typed ?? valueOf(set, control), typed !== undefined);
      }
    },
  };
}
