// The examples, and the list of what has been changed, each with its own undo.
import type { Scenario } from "../../port/scenario/scenario.ts";
import { type Control, valueOf, withRho } from "../controls.ts";
import { examplesOf } from "../examples.ts";
import { fragmentOf, type Moves } from "../moves.ts";
import { readable } from "../numbers.ts";
import { element } from "./elements.ts";
import type { Change } from "./panel.ts";

export interface ChangeList {
  root: HTMLElement;
  show(moves: Moves): void;
}

export function changeListOf(today: Scenario, controls: Control[], change: Change): ChangeList {
  const start = withRho(today);
  const examples = examplesOf(today, controls).map(({ label, moves }) => ({
    address: String(fragmentOf(moves)),
    button: element("button", {
      type: "button",
      onclick: () => change((current) => Object.assign(current, structuredClone(moves))),
    }, label),
  }));
  const list = element("ul", { className: "changes", ariaLabel: "Changes", tabIndex: -1 });
  const item = (words: string, undo: (moves: Moves) => void): HTMLElement => {
    const onclick = (): void => {
      change(undo);
      list.focus({ preventScroll: true });
    };
    const button = { type: "button", ariaLabel: `Undo ${words}`, onclick } as const;
    return element("li", {}, words, element("button", button, "Undo"));
  };
  const valueWords = (path: string, value: number): string => {
    const control = controls.find((one) => one.path === path)!;
    const unit = control.label.includes("per TEU") ? today.currency : control.unit;
    const was = valueOf(start, control);
    return `${control.label} ${was === undefined ? "" : `${readable(was)} `}→ ${
      Number.isNaN(value) ? "?" : readable(value, 10)
    } ${unit ?? ""}`.trim();
  };
  const buttons = examples.map(({ button }) => button);
  return {
    root: element(
      "div",
      {},
      element("div", { className: "examples" }, element("b", {}, "Try"), ...buttons),
      list,
    ),
    show(moves): void {
      const items = [
        ...[...moves.values].map(([path, value]) =>
          item(valueWords(path, value), ({ values }) => values.delete(path))
        ),
        ...[...moves.merged].map(([name, partner]) =>
          item(`${name} merges with ${partner}`, ({ merged }) => merged.delete(name))
        ),
        ...[...moves.closed].map((name) =>
          item(`${name} closes`, ({ closed }) => closed.delete(name))
        ),
      ];
      const none = element("li", { className: "none" }, "Nothing is changed. This is today.");
      list.replaceChildren(...items.length > 0 ? items : [none]);
      for (const { address, button } of examples) {
        button.ariaPressed = String(address === String(fragmentOf(moves)));
      }
    },
  };
}
