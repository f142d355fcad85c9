// A slider and its number box.
import { clamp } from "../../core/numbers.ts";
import { withUnit } from "../../view/format.ts";
import type { Control } from "../controls.ts";
import { element, faultLine } from "./elements.ts";

export interface Slider {
  control: Control;
  row: HTMLElement;
  fault: HTMLElement;
  /** `undefined` where the field has no one value. */
  show(value: number | undefined, moved: boolean): void;
}

const KEYS: Record<string, number> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  PageUp: 10,
  PageDown: -10,
};

/** `move` gets NaN for a box that holds no number. */
export function sliderOf(control: Control, move: (value: number) => void): Slider {
  const { path, label, unit, range: [low, high], step } = control;
  const words = withUnit(label, unit);
  // With a fixed step, the browser would round today's value.
  const range = element("input", {
    type: "range",
    name: path,
    min: String(low),
    max: String(high),
    step: path.endsWith(".berths") ? "1" : "any",
  });
  const box = element("input", { type: "number", step: "any", ariaLabel: `${words}, as a number` });
  const fault = faultLine();
  const row = element(
    "div",
    { className: "control" },
    element("label", {}, words, range),
    box,
    fault,
  );
  const place = (value: number): void => {
    range.min = String(Math.min(low, value));
    range.max = String(Math.max(high, value));
    range.value = String(value);
  };
  const onSteps = (steps: number): number =>
    clamp(Number((steps * step).toPrecision(12)), Number(range.min), Number(range.max));
  let dragged = false;
  const slid = (value: number): void => {
    range.value = box.value = String(value);
    move(value);
  };
  range.onpointerdown = () => dragged = true;
  range.onchange = range.onblur = () => dragged = false;
  range.oninput = () =>
    slid(dragged ? onSteps(Math.round(range.valueAsNumber / step)) : range.valueAsNumber);
  range.onkeydown = (event) => {
    if (!Object.hasOwn(KEYS, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    slid(onSteps(Math.round(range.valueAsNumber / step) + KEYS[event.key]));
  };
  box.oninput = () => {
    if (isFinite(box.valueAsNumber)) place(box.valueAsNumber);
    move(box.valueAsNumber);
  };
  let shown: number | undefined | null = null;
  return {
    control,
    row,
    fault,
    show(value, moved): void {
      row.classList.toggle("moved", moved);
      // What is being typed, such as "1.", must stay as it is.
      if (moved && (Object.is(box.valueAsNumber, value) || Number.isNaN(value))) shown = null;
      else if (value !== shown) {
        shown = value;
        box.value = value === undefined ? "" : String(moved ? value : Number(value.toPrecision(8)));
        place(value ?? low);
      }
    },
  };
}
