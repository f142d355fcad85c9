// A slider and its number box.
import { clamp } from "../../core/numbers.ts";
import { withUnit } from "../../view/format.ts";
import type { Control } from "../controls.ts";
import { readable, typeable, typedNumber } from "../numbers.ts";
import { element, faultLine } from "./elements.ts";

export interface Slider {
  control: Control;
  row: HTMLElement;
  fault: HTMLElement;
  /** Why the text in its box is no number, if it is none. */
  unread(): string | undefined;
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

/** A finger must move so many pixels sideways before it drags, since it may mean to scroll. */
const LEAST_DRAG = 8;

/** Returns whether a finger is on the slider and has not yet dragged it. `restore` undoes its touch. */
function watchTouches(range: HTMLInputElement, restore: () => void): () => boolean {
  let start: { clientX: number; clientY: number } | undefined;
  let scrolling = false;
  range.addEventListener("pointerdown", (event) => {
    [start, scrolling] = [event.pointerType === "touch" ? event : undefined, false];
  });
  range.addEventListener("touchmove", ({ touches: [{ clientX, clientY }] }) => {
    if (!start || scrolling) return;
    const [across, down] = [clientX - start.clientX, clientY - start.clientY].map(Math.abs);
    if (down > LEAST_DRAG && down >= across) scrolling = true;
    else if (across > LEAST_DRAG) start = undefined;
  }, { passive: true });
  for (const end of ["touchend", "touchcancel"]) {
    range.addEventListener(end, () => {
      if (start) restore();
      start = undefined;
    });
  }
  return () => start !== undefined;
}

/** `words` is the label that shows. `move` gets NaN for a box that holds no number. */
export function sliderOf(
  control: Control,
  words: string,
  today: number | undefined,
  move: (value: number) => void,
): Slider {
  const { path, label, unit, range: [low, high], step } = control;
  const decimalComma = (1.5).toLocaleString(navigator.language).includes(",");
  // With a fixed step, the browser would round today's value.
  const range = element("input", {
    type: "range",
    name: path,
    ariaLabel: withUnit(label, unit),
    min: String(low),
    max: String(high),
    step: path.endsWith(".berths") ? "1" : "any",
  });
  // A box of type "number" would follow the wheel, and drop a decimal comma.
  const box = element("input", {
    type: "text",
    // A phone's decimal keys have no minus.
    inputMode: low < 0 ? "text" : "decimal",
    autocomplete: "off",
    ariaLabel: `${withUnit(label, unit)}, as a number`,
  });
  const [fault, mark] = [faultLine(), element("i", { hidden: today === undefined })];
  const row = element(
    "div",
    { className: "control" },
    element("span", {}, words),
    element("small", {}, today === undefined ? "" : `today ${readable(today)}`),
    element("div", { className: "track" }, mark, range),
    box,
    fault,
  );
  let placed = low;
  const place = (value: number): void => {
    const [least, most] = [Math.min(low, value), Math.max(high, value)];
    [range.min, range.max, range.value] = [least, most, placed = value].map(String);
    mark.style.setProperty("--at", String(clamp(((today ?? 0) - least) / (most - least), 0, 1)));
  };
  const onSteps = (steps: number): number =>
    clamp(Number((steps * step).toPrecision(12)), Number(range.min), Number(range.max));
  const typed = (): number | string => typedNumber(box.value, decimalComma);
  const slid = (value: number): void => {
    range.value = String(placed = value);
    box.value = typeable(value, 12, decimalComma);
    move(value);
  };
  const mayScroll = watchTouches(range, () => place(placed));
  let [dragged, typing] = [false, false];
  range.onpointerdown = () => dragged = true;
  range.onchange = range.onblur = () => dragged = false;
  range.oninput = () => {
    if (mayScroll()) return place(placed);
    slid(dragged ? onSteps(Math.round(range.valueAsNumber / step)) : range.valueAsNumber);
  };
  // Firefox can move a slider that has the focus by the wheel.
  range.addEventListener("wheel", () => range.blur(), { passive: true });
  range.onkeydown = (event) => {
    if (!Object.hasOwn(KEYS, event.key) || event.altKey || event.metaKey) return;
    event.preventDefault();
    slid(onSteps(Math.round(range.valueAsNumber / step) + KEYS[event.key]));
  };
  box.oninput = () => {
    const value = typed();
    typing = true;
    move(typeof value === "number" ? value : NaN);
    typing = false;
  };
  let shown: { value?: number; moved: boolean } | undefined;
  return {
    control,
    row,
    fault,
    unread: () => [typed()].find((value) => typeof value === "string"),
    show(value, moved): void {
      if (shown?.moved === moved && Object.is(shown.value, value)) return;
      shown = { value, moved };
      row.classList.toggle("moved", moved);
      if (Number.isNaN(value)) return;
      // A slider's ends stay as they are while it is dragged.
      if (!dragged || value !== placed) place(value ?? low);
      // What is being typed, such as "1.", must stay as it is.
      if (typing) return;
      box.value = value === undefined ? "" : typeable(value, moved ? 15 : 4, decimalComma);
    },
  };
}
