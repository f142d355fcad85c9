// r, a rent a year. It moves no price (Eq. 7).
import { anyNumber } from "../../core/validation.ts";
import type { PartOfRent } from "./tariff.ts";

export const fixed: PartOfRent = {
  key: "fixed",
  schema: anyNumber.describe("Rent a year"),
  label: "Fixed rent",
  unit: "perYear",
  column: "fixedRent",
  charge: (tariff, { fixed = 0 }) => tariff.fixed += fixed,
  numbers: [{ range: ({ revenue }) => [0, revenue] }],
};
