// A minimum guaranteed throughput: the terminal also pays for each TEU that it falls short.
import { z } from "zod";
import { notNegative } from "../../core/validation.ts";
import { inWords } from "../../core/words.ts";
import type { Rent } from "../scenario/scenario.ts";
import type { PartOfRent, Tariff } from "./tariff.ts";

/** Adds `rate` × max(0, `volume` − x), which is `rate` × (`volume` − x + max(0, x − `volume`)). */
function chargeShortfall(tariff: Tariff, volume: number, rate: number): void {
  tariff.fixed += rate * volume;
  tariff.rate -= rate;
  tariff.addKink(volume, rate);
}

/** Replaces the rent per TEU on x, steps included, by that on max(x, `volume`). */
function chargeAsIfHandled(tariff: Tariff, volume: number): void {
  const passed = tariff.bandAt(volume);
  const lastRate = tariff.rateIn(passed);
  tariff.fixed += tariff.rate * volume;
  for (const kink of tariff.kinks.splice(0, passed)) {
    tariff.fixed += kink.jump * (volume - kink.volume);
  }
  tariff.rate = 0;
  tariff.addKink(volume, lastRate);
}

/** The rate on a shortfall, or on its first TEU where it follows the steps. */
function shortfallRate({ guarantee, perTeu = 0 }: Rent): number {
  return guarantee?.perTeu ?? perTeu;
}

/** Whether a shortfall would cost anything under this rent. */
export function chargesShortfall(rent: Rent): boolean {
  const { guarantee: { perTeu, followsSteps } = {}, steps = [] } = rent;
  return shortfallRate(rent) !== 0 || (perTeu === undefined && !!followsSteps && steps.length > 0);
}

export const guarantee: PartOfRent = {
  key: "guarantee",
  schema: z.strictObject({
    volume: notNegative.describe("TEU a year"),
    perTeu: notNegative.optional().describe("On each TEU short. Default: the rent's perTeu"),
    followsSteps: z.boolean().optional()
      .describe("Without its own perTeu, each TEU short pays what it would if it were handled"),
  }).describe("A minimum guaranteed throughput"),
  label: "Guarantee",
  unit: "perTeu",
  fields: [
    { path: "guarantee.volume", label: "Guaranteed volume", unit: "volume" },
    { path: "guarantee.perTeu", label: "Rate on a shortfall", unit: "perTeu" },
  ],
  cells: ({ guarantee }): Record<string, number | boolean> =>
    guarantee
      ? {
        guaranteedVolume: guarantee.volume,
        ...guarantee.perTeu !== undefined && { shortfallPerTeu: guarantee.perTeu },
        ...guarantee.followsSteps && { shortfallFollowsSteps: true },
      }
      : {},
  words({ guarantee, steps = [] }) {
    if (!guarantee) return "";
    const { volume, perTeu, followsSteps } = guarantee;
    const usual = steps.length === 0
      ? "the rent per TEU"
      : followsSteps
      ? "the stepped rent"
      : "the first rent per TEU";
    const rate = perTeu === undefined ? usual : inWords(perTeu);
    return `${rate} on each TEU short of ${inWords(volume)} TEU`;
  },
  charge(tariff, rent) {
    const { volume = 0, perTeu, followsSteps } = rent.guarantee ?? {};
    if (volume === 0) return;
    if (followsSteps && perTeu === undefined) chargeAsIfHandled(tariff, volume);
    else chargeShortfall(tariff, volume, shortfallRate(rent));
  },
  numbers: [{
    label: "Guaranteed volume",
    unit: "volume",
    range: ({ capacity }) => [0, capacity],
    refuses: (low) => low < 0 && "be in TEU a year, from 0 up",
    read: ({ rent }) => rent?.guarantee?.volume ?? 0,
    write: ({ rent }, volume) => ({ guarantee: { ...rent?.guarantee, volume } }),
  }, {
    name: "shortfallRate",
    label: "Rate on a shortfall",
    unit: "perTeu",
    range: ({ markup }) => [0, 3 * markup],
    refuses: (low) => low < 0 && "be from 0 up",
    read: ({ rent = {} }) => shortfallRate(rent),
    write: ({ rent }, perTeu) => ({ guarantee: { volume: 0, ...rent?.guarantee, perTeu } }),
  }],
};
