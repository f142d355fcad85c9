// One port on the page: its controls, the user's changes, and the figures that follow from them.
import { InputError, messageOf } from "../../core/errors.ts";
import type { Task } from "../../core/task.ts";
import { type MixedSolution, solvingMixed } from "../../port/mixed/solve_mixed.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { drawingBoard } from "../board.ts";
import { type Control, controlsOf, type NamedFields, withRho } from "../controls.ts";
import { type Moves, noMoves, scenariosAfter } from "../moves.ts";
import { element } from "./elements.ts";
import { type Panel, panelOf } from "./panel.ts";
import { inSlices } from "./slices.ts";

export class PortView {
  readonly root: HTMLElement;
  readonly controls: Control[];
  moves: Moves = noMoves();
  /** With all the moves. Absent while one of them is impossible. */
  scenario?: Scenario;
  private readonly panel: Panel;
  private readonly state = element("p", { className: "state", role: "status" });
  private readonly board = element("div", { className: "board" });
  private set: Scenario;
  private solvedToday?: MixedSolution;
  private giveUp = (): void => {};

  constructor(readonly today: Scenario, fields: NamedFields, private readonly onMove: () => void) {
    this.controls = controlsOf(today, fields);
    this.set = withRho(today);
    this.panel = panelOf(today, this.controls, (edit, fault) => {
      edit(this.moves);
      this.update(fault);
    });
    const results = element("div", { className: "results" }, this.state, this.board);
    this.root = element("div", { className: "parts" }, this.panel.root, results);
  }

  /** `beside` is the place for a fault that names no field: by the control that was just moved. */
  update(beside?: HTMLElement): void {
    this.stop();
    for (const fault of this.root.querySelectorAll(".fault")) fault.textContent = "";
    this.scenario = undefined;
    try {
      const { set, moved } = scenariosAfter(this.today, this.controls, this.moves);
      [this.set, this.scenario] = [set, moved];
      this.giveUp = inSlices(this.drawing(moved), {
        done: ({ markup, verdict }) => {
          this.board.innerHTML = markup;
          this.say(verdict, false);
        },
        slow: () => this.say("Solving. This one takes longer, and the controls still work.", true),
        failed: (error) => this.refuse(error, beside),
      });
    } catch (error) {
      this.refuse(error, beside);
    }
    this.panel.show(this.moves, this.set, this.scenario !== undefined);
    this.onMove();
  }

  stop(): void {
    this.giveUp();
  }

  private *drawing(scenario: Scenario): Task<{ markup: string; verdict: string }> {
    this.solvedToday ??= yield* solvingMixed(this.today);
    return yield* drawingBoard(this.solvedToday, scenario);
  }

  private say(text: string, stale: boolean): void {
    if (this.state.textContent !== text) this.state.textContent = text;
    this.state.classList.toggle("quiet", !stale);
    this.board.classList.toggle("stale", stale);
    this.board.ariaHidden = String(stale);
  }

  private refuse(error: unknown, beside?: HTMLElement): void {
    const problems = error instanceof InputError ? error.problems : [];
    const moved = this.panel.sliders.filter(({ control }) => this.moves.values.has(control.path));
    const placed = problems.filter(({ path, message }) => {
      const slider = moved.find(({ control }) =>
        control.places.some((keys) => keys.join() === path.join())
      );
      if (slider) {
        slider.fault.textContent = Number.isNaN(this.moves.values.get(slider.control.path))
          ? "Type a number."
          : `${slider.control.label} ${message}`;
      }
      return slider;
    });
    const rest = problems.length === 0 || placed.length < problems.length ? messageOf(error) : "";
    if (rest && beside && !beside.textContent) beside.textContent = rest;
    // The old figures are removed, so that they are not taken for those of the new values.
    this.board.replaceChildren();
    this.say(
      `No figures: ${beside ? "a value is impossible. See beside its control." : messageOf(error)}`,
      true,
    );
  }
}
