// Every part of a rent. A new one is a file in this folder and an entry here.
import type { Terminal } from "../scenario/scenario.ts";
import { fixed } from "./fixed.ts";
import { guarantee } from "./guarantee.ts";
import { perTeu } from "./per_teu.ts";
import { revenueShare } from "./revenue_share.ts";
import { steps } from "./steps.ts";
import { type PartOfRent, type RentField, type RentNumber, Tariff } from "./tariff.ts";

/** The guarantee comes after the rates, since it may charge them. */
export const RENT_PARTS: PartOfRent[] = [fixed, perTeu, revenueShare, steps, guarantee];

/** The numbers that `--set`, sweeps and sliders can give to any terminal. */
export const RENT_FIELDS: RentField[] = RENT_PARTS.flatMap((
  { key, label, unit, column, fields = [] },
) => column ? [{ path: key, label, unit }] : fields);

/** A rent on one segment is no part of the terminal's tariff, which sees only the total volume. */
const perTeuBySegment: Required<RentNumber> = {
  name: "perTeuBySegment",
  label: "Extra rent per TEU",
  unit: "perTeu",
  range: ({ markup }) => [-3 * markup, 3 * markup],
  refuses: () => false,
  read: ({ rent }, segment) =>
    new Map(Object.entries(rent?.perTeuBySegment ?? {})).get(segment!) ?? 0,
  write: ({ rent }, value, segment) => ({
    perTeuBySegment: { ...rent?.perTeuBySegment, [segment!]: value },
  }),
};

/** The numbers that a landlord can set, by name. */
export const RENT_NUMBERS: Record<string, Required<RentNumber>> = {
  ...Object.fromEntries(
    RENT_PARTS.flatMap(({ key, label, unit, numbers }) =>
      numbers.map((number): [string, Required<RentNumber>] => [number.name ?? key, {
        name: key,
        label,
        unit,
        refuses: () => false,
        read: ({ rent }) => Number(rent?.[key] ?? 0),
        write: (_, value) => ({ [key]: value }),
        ...number,
      }])
    ),
  ),
  perTeuBySegment,
};

/** What to call one of those numbers, with the segment that it is for. */
export function rentLabel({ part, segment }: { part: string; segment?: string }): string {
  return RENT_NUMBERS[part].label + (segment === undefined ? "" : ` for ${segment}`);
}

export function tariffOf(terminal: Terminal): Tariff {
  const tariff = new Tariff();
  if (terminal.rent) {
    for (const part of RENT_PARTS) {
      part.charge(tariff, terminal.rent, terminal);
    }
  }
  return tariff;
}
