// δ, the landlord's share of revenue (Eq. 9).
import { fraction } from "../../core/validation.ts";
import type { PartOfRent } from "./tariff.ts";

export const revenueShare: PartOfRent = {
  key: "revenueShare",
  schema: fraction("a share from 0 to below 1 (5% is 0.05)"),
  label: "Revenue share",
  unit: "share",
  column: "revenueShare",
  charge: (tariff, { revenueShare = 0 }) => tariff.share += revenueShare,
  numbers: [{
    range: () => [0, 0.5],
    refuses: (low, high) => (low < 0 || high >= 1) && "lie from 0 to below 1 (5% is 0.05)",
  }],
};
