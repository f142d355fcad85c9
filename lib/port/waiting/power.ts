// The waiting cost of the paper's duopoly and of Karachi.
import { z } from "zod";
import { notNegative, positive } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import type { CostOf, Curve, Load, WaitingKind } from "./kind.ts";

class PowerCurve implements Curve {
  private readonly perVolume: number = NaN;
  private readonly scale: number = NaN;
  private readonly exponent: number = NaN;
  /** The exponent if it is a whole number up to 7, which needs no `Math.pow`, and else 0. */
  private readonly wholeExponent: number = 0;

  constructor(scale: number, volume: number, exponent: number) {
    this.perVolume = 1 / volume;
    this.scale = scale;
    this.exponent = exponent;
    this.wholeExponent = exponent === (exponent & 7) ? exponent & 7 : 0;
  }

  congest(load: Load): void {
    const { wholeExponent, exponent } = this;
    const ratio = load.volume * this.perVolume;
    const square = ratio * ratio;
    let value = this.scale;
    if (wholeExponent === 0) value *= Math.pow(ratio, exponent);
    if (wholeExponent & 1) value *= ratio;
    if (wholeExponent & 2) value *= square;
    if (wholeExponent & 4) value *= square * square;
    load.congestion = value;
    load.stiffness = 1 - exponent * value;
    load.stiffnessSlope = -exponent * exponent * value;
  }
}

export const power: WaitingKind<CostOf<"power">> = {
  kind: "power",
  fields: { scale: notNegative, atUtilization: positive, exponent: z.number().positive().max(20) },
  numbers: {
    scale: { label: "Waiting cost", unit: "perTeu" },
    atUtilization: { label: "Utilization at the given waiting cost" },
    exponent: { label: "Exponent of the waiting cost" },
  },
  formula: "f(u) = scale × (u / atUtilization) ^ exponent",
  flag: "SCALE,UTILIZATION,EXPONENT",
  words: ({ scale, atUtilization, exponent }) =>
    `${inWords(scale)} × (u / ${inWords(atUtilization)})^${exponent}`,
  curve: ({ scale, atUtilization, exponent }, { capacity }, priceCoefficient) =>
    new PowerCurve(priceCoefficient * scale, capacity * atUtilization, exponent),
};
