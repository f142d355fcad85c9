// What estimate and backtest share: a panel, and whether its waiting cost is estimated.
import type { Flags } from "../flags.ts";
import { MARKET_FLAGS, READER_FLAGS } from "./source.ts";

const { year: _, ...readerFlags } = READER_FLAGS;

export const PANEL_FLAGS: Record<string, Flags> = {
  Estimation: {
    waiting: { help: "Also estimate the scale of the waiting cost that the market gives." },
  },
  Market: MARKET_FLAGS,
  "Reading a table": readerFlags,
};
