// w, a fee on each TEU (Eq. 8).
import { anyNumber } from "../../core/validation.ts";
import type { PartOfRent } from "./tariff.ts";

export const perTeu: PartOfRent = {
  key: "perTeu",
  schema: anyNumber.describe("Rent on each TEU up to the first step"),
  label: "Rent per TEU",
  unit: "perTeu",
  column: "rentPerTeu",
  charge: (tariff, { perTeu = 0 }) => tariff.rate += perTeu,
  numbers: [{ range: ({ markup }) => [0, 3 * markup] }],
};
