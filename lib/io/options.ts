// What a caller can say about a file.
import { z } from "zod";
import { parseOptions } from "../core/validation.ts";
import type { Demand, Scenario } from "../port/scenario/scenario.ts";
import { isRecord } from "./cells/grid.ts";

/** Any part of a scenario but its terminals. */
export interface Market extends Omit<Scenario, "demand" | "terminals"> {
  /** Merged field by field. */
  demand?: Partial<Demand>;
}

/** A market, or the path of a JSON file that holds one. */
export type MarketSource = Market | string | URL;

/** Options of `readScenario` and `readObserved`. All but `market` settle an ambiguity. */
export interface ReadOptions {
  /** What a table lacks. It overrides a JSON scenario's fields. In a list, the later one wins. */
  market?: MarketSource | readonly MarketSource[];
  /** A sheet's name, or its number from 1. Default: the only one with a table of terminals. */
  sheet?: string | number;
  /** The decimal mark. Default: the one that the table's other numbers show. */
  decimal?: "." | ",";
  /** Such as `"windows-1251"`, for text with no byte-order mark. Default: detected. */
  encoding?: string;
  /** What headings mean, as in `{ Lease: "fixed rent (1000 $)", Staff: "ignore" }`. */
  columns?: Readonly<Record<string, string>>;
  /** The names of the rows that are totals and not terminals; `[]` for none. Default: detected. */
  totals?: readonly string[];
  /** The year to read from a table of several. A year such as 2023/24 goes by its start. */
  year?: number;
  /** Takes unlikely figures, such as a toy model's, with a warning in place of an error. */
  trust?: boolean;
}

const isMarket = (value: unknown): boolean =>
  typeof value === "string" || (isRecord(value) && !(value instanceof Promise));

const optionsSchema = z.strictObject({
  market: z.custom<ReadOptions["market"]>(
    (value) => Array.isArray(value) ? value.every(isMarket) : isMarket(value),
    "an object, the path of a JSON file, or a list of these",
  ).optional(),
  sheet: z.union([z.string(), z.number()], "a sheet's name, or its number from 1").optional(),
  decimal: z.enum([".", ","]).optional(),
  encoding: z.string().optional(),
  columns: z.record(z.string(), z.string(), 'an object such as { Lease: "fixed rent" }').optional(),
  totals: z.array(z.string()).optional(),
  year: z.number().int().optional(),
  trust: z.boolean().optional(),
});

/** Returns checked options, or throws an error that lists every problem. */
export function readSettings(options: unknown): ReadOptions {
  return parseOptions(optionsSchema, options);
}
