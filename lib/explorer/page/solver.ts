// Solves in a worker, so that no case can freeze the page, or in the page where workers are barred.
import { messageOf } from "../../core/errors.ts";
import type { Task } from "../../core/task.ts";
import { type MixedSolution, solvingMixed } from "../../port/mixed/solve_mixed.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { type Board, drawingBoard } from "../board.ts";

interface Question {
  id: number;
  today: Scenario;
  scenario: Scenario;
}

export type Answer = { id: number } & ({ board: Board } | { failure: string });

const SLICE_MILLISECONDS = 25;

/** Works in slices, between which a new question takes the place of the old. */
function answering(reply: (answer: Answer) => void): (question: Question) => void {
  let solved: { key: string; solution: MixedSolution } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function* drawing({ today, scenario }: Question): Task<Board> {
    const key = JSON.stringify(today);
    if (solved?.key !== key) solved = { key, solution: yield* solvingMixed(today) };
    return yield* drawingBoard(solved.solution, scenario);
  }
  return (question) => {
    const [{ id }, task] = [question, drawing(question)];
    const slice = (): void => {
      const end = performance.now() + SLICE_MILLISECONDS;
      try {
        do {
          const step = task.next();
          if (step.done) return reply({ id, board: step.value });
        } while (performance.now() < end);
      } catch (error) {
        return reply({ id, failure: messageOf(error) });
      }
      timer = setTimeout(slice);
    };
    clearTimeout(timer);
    timer = setTimeout(slice);
  };
}

/** The worker's side. */
export function serve(): void {
  const ask = answering((answer) => postMessage(answer));
  addEventListener("message", (event) => ask((event as MessageEvent<Question>).data));
}

export class Solver {
  private latest?: Question;
  private listener = (_answer: Answer, _isLatest: boolean): void => {};
  private readonly receive = (answer: Answer): void =>
    this.listener(answer, answer.id === this.latest!.id);
  private send = answering(this.receive);
  /** Answers to questions before this one are no longer wanted. */
  private firstWanted = 0;

  /** `script` is the text of the page's own script. */
  constructor(script?: string | null) {
    if (!script) return;
    const inPage = this.send;
    try {
      const worker = new Worker(
        URL.createObjectURL(new Blob([script], { type: "text/javascript" })),
      );
      worker.onmessage = ({ data }) => this.receive(data);
      worker.onerror = (event) => {
        event.preventDefault();
        this.send = inPage;
        if (this.latest) inPage(this.latest);
      };
      this.send = (question) => worker.postMessage(question);
    } catch {
      // A page's security policy may forbid workers.
    }
  }

  /** While a slider is dragged, `listener` also gets the answers that later moves have overtaken. */
  ask(today: Scenario, scenario: Scenario, listener: Solver["listener"]): void {
    this.latest = { id: (this.latest?.id ?? 0) + 1, today, scenario };
    this.listener = (answer, isLatest) => {
      if (answer.id >= this.firstWanted) listener(answer, isLatest);
    };
    this.send(this.latest);
  }

  ignoreAnswers(): void {
    this.firstWanted = (this.latest?.id ?? 0) + 1;
  }
}
