// The course of Appendix A's iteration.
import type { NewtonAllocation } from "../../../port/demand/appendix_a.ts";
import { counted } from "../../format.ts";
import { hasLists, type Kind, numbered } from "../../page.ts";

const MOST_ITERATIONS_SHOWN = 12;

export const allocationKind: Kind<NewtonAllocation> = {
  matches: (value) => hasLists(value, "volumes", "iterations") && "converged" in value,
  rows: ({ iterations }) =>
    iterations.map(({ residual, volumes }, iteration) => (
      { iteration, residual, ...numbered("volume", volumes) }
    )),
  describe({ iterations, converged, volumes }, labels) {
    const steps = counted(Math.max(0, iterations.length - 1), "step");
    return {
      title: "Newton–Raphson on the volumes (Appendix A)",
      verdict: {
        good: converged,
        text: converged
          ? `Converged in ${steps}.`
          : `No convergence after ${steps}: these volumes do not solve the model.`,
      },
      tables: [{
        limit: MOST_ITERATIONS_SHOWN,
        columns: [
          { heading: "Step", values: iterations.map((_, at) => at) },
          {
            heading: "Largest residual",
            unit: "TEU/year",
            values: iterations.map(({ residual }, at) =>
              // The last residual is rounding, and its digits say nothing.
              converged && at === iterations.length - 1 ? "below ε" : residual
            ),
            digits: 2,
          },
          ...volumes.map((_, at) => ({
            heading: labels?.variables[at].name ?? `Terminal ${at + 1}`,
            unit: "TEU/year",
            values: iterations.map((iteration) => iteration.volumes[at]),
          })),
        ],
      }],
    };
  },
};
