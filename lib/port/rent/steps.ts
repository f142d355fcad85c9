// Discounts and penalties: the rate per TEU changes at thresholds (Eqs. 21 and 22).
import { z } from "zod";
import { anyNumber, positive } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import type { RentStep, Terminal } from "../scenario/scenario.ts";
import type { PartOfRent } from "./tariff.ts";

const MOST_STEPS = 20;

/** The step that a design varies. It replaces the terminal's others. */
function firstStep({ rent = {}, capacity }: Terminal): RentStep {
  return rent.steps?.[0] ?? { above: capacity, perTeu: rent.perTeu ?? 0 };
}

export const steps: PartOfRent = {
  key: "steps",
  schema: z.array(z.strictObject({ above: positive, perTeu: anyNumber })).max(MOST_STEPS)
    .describe("The whole rate on the TEU above each threshold, in rising order"),
  label: "Steps",
  unit: "perTeu",
  cells: ({ steps = [] }) =>
    Object.fromEntries(steps.flatMap(({ above, perTeu }, at) => [
      [`threshold${at ? at + 1 : ""}`, above],
      [`rentAboveThreshold${at ? at + 1 : ""}`, perTeu],
    ])),
  words: ({ steps = [] }) =>
    steps.map(({ above, perTeu }) => `${inWords(perTeu)} above ${inWords(above)} TEU`).join("; "),
  charge(tariff, { steps = [], perTeu: first = 0 }) {
    steps.forEach(({ above, perTeu }, at) => {
      tariff.addKink(above, perTeu - (steps[at - 1]?.perTeu ?? first));
    });
  },
  numbers: [{
    name: "stepRate",
    label: "Rate above threshold",
    range: ({ markup }) => [0, 3 * markup],
    read: (terminal) => firstStep(terminal).perTeu,
    write: (terminal, perTeu) => ({ steps: [{ ...firstStep(terminal), perTeu }] }),
  }, {
    name: "threshold",
    label: "Threshold / capacity",
    unit: "share",
    range: () => [0.5, 1.5],
    refuses: (low, high) =>
      (low <= 0 || high > 100) &&
      "be a share of capacity, above 0 and at most 100, such as [0.5, 1.5]",
    read: (terminal) => firstStep(terminal).above / terminal.capacity,
    write: (terminal, share) => ({
      steps: [{ ...firstStep(terminal), above: share * terminal.capacity }],
    }),
  }],
};
