// The format of a project, which adds to a terminal.
import { z } from "zod";
import { notNegative, positive } from "../../core/validation.ts";

/** More capacity at a terminal, from the year in which it opens. */
export interface Project {
  /** A label. Default: its terminal's name. */
  name?: string;
  /** The terminal that gets it, and pays for it. */
  terminal: string;
  /** The TEU a year that it adds. */
  capacity: number;
  /** The berths that it adds. Default 0. */
  berths?: number;
  /** Paid as a yearly annuity, from the year in which it opens. */
  cost: number;
  /** The years over which the annuity repays the cost. */
  life: number;
  /** Its year in a forecast, from 0, which is today. `null` is never. */
  opens?: number | null;
}

const year = "a year counted from 0, which is today";
export const yearSchema: z.ZodInt = z.int(year).min(0, year);

export const projectSchema = z.strictObject({
  name: z.string().max(200).optional(),
  terminal: z.string(),
  capacity: notNegative,
  berths: z.int().min(0).optional(),
  cost: notNegative,
  life: positive,
  opens: yearSchema.nullable().optional(),
});
