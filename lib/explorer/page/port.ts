// One port on the page: its controls, the user's changes, and the figures that follow from them.
import { InputError, messageOf } from "../../core/errors.ts";
import { describeField } from "../../port/scenario/field_words.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { type Control, controlsOf, type NamedFields, withRho } from "../controls.ts";
import { type Moves, noMoves, scenariosAfter } from "../moves.ts";
import { type ChangeList, changeListOf } from "./changes.ts";
import { element } from "./elements.ts";
import { type Change, type Panel, panelOf } from "./panel.ts";
import type { Solver } from "./solver.ts";

/** A solve that takes longer says so. */
const SLOW_MILLISECONDS = 400;

export class PortView {
  readonly root: HTMLElement;
  readonly controls: Control[];
  moves: Moves = noMoves();
  /** With all the moves. Absent while one of them is impossible. */
  scenario?: Scenario;
  private readonly panel: Panel;
  private readonly changes: ChangeList;
  private readonly state = element("p", { className: "state", role: "status" });
  private readonly board = element("div", { className: "board" });
  private set: Scenario;
  private slowTimer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly today: Scenario,
    fields: NamedFields,
    private readonly solver: Solver,
    private readonly onMove: () => void,
  ) {
    this.controls = controlsOf(today, fields);
    this.set = withRho(today);
    const change: Change = (edit, fault) => {
      edit(this.moves);
      this.update(fault);
    };
    this.panel = panelOf(today, this.controls, change);
    this.changes = changeListOf(today, this.controls, change);
    const results = element("div", { className: "results" }, this.state, this.board);
    const parts = element("div", { className: "parts" }, this.panel.root, results);
    this.root = element("div", {}, this.changes.root, parts);
  }

  /** `beside` is the place for a fault that names no field: by the control that was just moved. */
  update(beside?: HTMLElement): void {
    clearTimeout(this.slowTimer);
    for (const fault of this.root.querySelectorAll(".fault")) fault.textContent = "";
    this.board.classList.add("stale");
    this.board.ariaBusy = "true";
    this.scenario = undefined;
    try {
      const { set, moved } = scenariosAfter(this.today, this.controls, this.moves);
      [this.set, this.scenario] = [set, moved];
      this.solve(moved);
    } catch (error) {
      this.refuse(error, beside);
    }
    this.panel.show(this.moves, this.set);
    this.changes.show(this.moves);
    this.onMove();
  }

  stop(): void {
    clearTimeout(this.slowTimer);
    this.solver.ignoreAnswers();
  }

  private solve(scenario: Scenario): void {
    this.slowTimer = setTimeout(
      () => this.say("Solving. This one takes longer, and the controls still work.", true),
      SLOW_MILLISECONDS,
    );
    this.solver.ask(this.today, scenario, (answer, isLatest) => {
      if ("board" in answer) this.board.innerHTML = answer.board.markup;
      if (!isLatest) return;
      if ("failure" in answer) return this.withhold(`this case was not solved. ${answer.failure}`);
      clearTimeout(this.slowTimer);
      this.board.classList.remove("stale");
      this.board.ariaBusy = "false";
      this.say(answer.board.verdict, false);
    });
  }

  private say(text: string, visible: boolean): void {
    if (this.state.textContent !== text) this.state.textContent = text;
    this.state.classList.toggle("quiet", !visible);
  }

  /** The old figures are removed, so that they are not taken for those of the new values. */
  private withhold(reason: string): void {
    this.stop();
    this.board.replaceChildren();
    this.say(`No figures: ${reason}`, true);
  }

  private refuse(error: unknown, beside?: HTMLElement): void {
    const problems = error instanceof InputError ? error.problems : [];
    const sentences = problems.map(({ path, message }) => {
      const slider = this.panel.sliders.find(({ control }) =>
        this.moves.values.has(control.path) &&
        control.places.some((keys) => keys.join() === path.join())
      );
      const { label } = slider?.control ?? describeField(this.today, path.join("."));
      const unread = slider?.unread();
      const sentence = unread ? `${label}. ${unread}` : `${label} ${message}`;
      const place = slider?.fault ?? beside;
      if (place) place.textContent = unread ?? sentence;
      return sentence;
    });
    if (problems.length === 0 && beside) beside.textContent = messageOf(error);
    this.withhold(sentences.join(" ") || messageOf(error));
  }
}
