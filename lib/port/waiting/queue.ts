// Ships queue for berths as in an M/M/c queue. With B Erlang's loss formula and ρ the occupancy,
// the mean wait, as a share of the service time, is W = B / (c E (1 − ρ)), where E = 1 − ρ + ρ B.
import { z } from "zod";
import { positive } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import type { CostOf, Curve, Load, WaitingKind } from "./kind.ts";

class QueueCurve implements Curve {
  readonly limit: number = NaN;
  private readonly scale: number = NaN;
  /** c / k for k from 1 to c. */
  private readonly ratios: Float64Array;

  constructor(scale: number, limit: number, berths: number) {
    this.limit = limit;
    this.scale = scale / berths;
    this.ratios = new Float64Array(berths).map((_, at) => berths / (at + 1));
  }

  congest(load: Load): void {
    const { ratios } = this;
    const berths = ratios.length;
    const busy = load.volume / this.limit;
    if (busy >= 1) {
      load.congestion = -Infinity;
      load.stiffness = load.stiffnessSlope = Infinity;
      return;
    }
    let term = 1;
    let terms = 1;
    for (let at = 0; at < berths; at++) terms += term *= busy * ratios[at];
    const lost = busy * term / terms;
    const open = 1 - busy + lost;
    const perOpen = 1 / open;
    const perIdle = 1 / (1 - busy);
    // Derivatives by ln ρ: of E, over E, then of ln W. That of ln B is c E.
    const growth = 1 + berths * open;
    const first = lost * growth - busy;
    const second = lost * (growth * growth + berths * first) - busy;
    const slope = berths * open - first * perOpen + busy * perIdle;
    const curvature = berths * first - (second - first * first * perOpen) * perOpen +
      busy * perIdle * perIdle;
    const value = this.scale * term / terms * perOpen * perIdle;
    load.congestion = value;
    load.stiffness = 1 - value * slope;
    load.stiffnessSlope = -value * (slope * slope + curvature);
  }
}

const share = "above 0 and at most 1 (70% is 0.7)";

export const queue: WaitingKind<CostOf<"queue">> = {
  kind: "queue",
  fields: { scale: positive, occupancy: z.number(share).positive(share).max(1, share).optional() },
  numbers: {
    scale: { label: "Cost of waiting one service time", unit: "perTeu" },
    occupancy: { label: "Berth occupancy at capacity" },
  },
  formula:
    "f(u) = scale × the mean wait for a berth, in service times, at an occupancy of occupancy × u",
  flag: "SCALE[,OCCUPANCY]",
  words: ({ scale, occupancy = 1 }) =>
    `${inWords(scale)} × the wait in service times, with berths ${
      inWords(100 * occupancy)
    }% busy at capacity`,
  curve: ({ scale, occupancy = 1 }, { capacity, berths = 1 }, priceCoefficient) =>
    new QueueCurve(priceCoefficient * scale, capacity / occupancy, berths),
};
