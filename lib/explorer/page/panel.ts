// The controls, grouped by terminal.
import { inWords } from "../../core/words.ts";
import type { Scenario, Terminal } from "../../port/scenario/scenario.ts";
import { type Control, MOST_TERMINALS_WITH_SLIDERS, valueOf } from "../controls.ts";
import type { Moves } from "../moves.ts";
import { element, faultLine } from "./elements.ts";
import { type Slider, sliderOf } from "./slider.ts";

export interface Panel {
  root: HTMLElement;
  sliders: Slider[];
  /** Updates every control. If the moves are not `possible`, `set` is the last valid scenario. */
  show(moves: Moves, set: Scenario, possible: boolean): void;
}

/** Makes a change to the moves. `fault` is the place beside its control. */
export type Change = (edit: (moves: Moves) => void, fault: HTMLElement) => void;

function ownership(
  { name }: Terminal,
  others: string[],
  change: Change,
): { row: HTMLElement; show(moves: Moves): void } {
  const fault = faultLine();
  const partner = element(
    "select",
    { name: `merge.${name}`, ariaLabel: `Merge ${name} with` },
    ...["", ...others].map((value) => element("option", { value }, value || "nobody")),
  );
  const closed = element("input", {
    type: "checkbox",
    name: `close.${name}`,
    ariaLabel: `Close ${name}`,
  });
  partner.onchange = () =>
    change(
      ({ merged }) => partner.value ? merged.set(name, partner.value) : merged.delete(name),
      fault,
    );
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
    show(moves): void {
      partner.value = moves.merged.get(name) ?? "";
      closed.checked = moves.closed.has(name);
    },
  };
}

export function panelOf({ terminals }: Scenario, controls: Control[], change: Change): Panel {
  const sliders = controls.map((control) => {
    const slider: Slider = sliderOf(control, (value) =>
      change(({ values }) => {
        values.delete(control.path);
        values.set(control.path, value);
      }, slider.fault));
    return slider;
  });
  const group = (legend: string, terminal?: string, ...more: HTMLElement[]): HTMLElement =>
    element(
      "fieldset",
      {},
      element("legend", {}, legend),
      ...sliders.filter(({ control }) => control.terminal === terminal).map(({ row }) => row),
      ...more,
    );
  const named = new Set(controls.map(({ terminal }) => terminal));
  const listed = terminals.filter(({ name }) => named.has(name));
  const owners = listed.map((terminal) => {
    const rivals = listed.filter((one) =>
      one !== terminal && (one.operator === undefined || one.operator !== terminal.operator)
    );
    return ownership(terminal, rivals.map(({ name }) => name), change);
  });
  const root = element(
    "div",
    { className: "controls", role: "group", ariaLabel: "Controls" },
    ...listed.map(({ name, port, operator }, at) =>
      group([name, port, operator].filter(Boolean).join(" · "), name, owners[at].row)
    ),
    group("The market"),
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
    show(moves, set, possible): void {
      for (const owner of owners) owner.show(moves);
      for (const { control, show } of sliders) {
        const moved = moves.values.has(control.path);
        // One number can move another, as capacity does the cost under a crane cycle.
        show(moved && !possible ? moves.values.get(control.path) : valueOf(set, control), moved);
      }
    },
  };
}
