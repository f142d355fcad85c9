// The flags that forecast and invest share: the years, and the file of projects.
import { InputError, quote } from "../../core/errors.ts";
import type { Phrase } from "../../core/phrase.ts";
import { accountOf } from "../../io/account.ts";
import { shift } from "../../io/cells/numbers.ts";
import type { ProjectReadOptions } from "../../io/projects/read.ts";
import type { Project } from "../../port/scenario/project.ts";
import type { Scenario } from "../../port/scenario/scenario.ts";
import { pageText } from "../../view/text.ts";
import {
  anyGiven,
  asNumber,
  asNumberOrText,
  asPair,
  byName,
  type Flags,
  type Values,
} from "../flags.ts";
import type { HorizonOptions } from "../../analysis/years/horizon.ts";

/** Takes 0.03 or 3%. */
export function asRate(text: string, flag: string): number {
  return text.endsWith("%") ? shift(asNumber(text.slice(0, -1), flag), -2) : asNumber(text, flag);
}

/** One rate, or a list. "0,5%" could be either, so it is refused. */
function asRates(text: string, flag: string): number | number[] {
  if (!text.includes(",")) return asRate(text, flag);
  if (/(^|,)\s*[-+]?\d+,\d*([1-9]|\d\s*%)\s*(,|$)/.test(text)) {
    throw new InputError(
      `${flag} is ${quote(text)}, in which a comma may be a decimal mark. Write decimals with a ` +
        "point, as in 0.5%, and a list with a % on each rate, as in 0%,5%.",
    );
  }
  return text.split(",").map((one) => asRate(one.trim(), flag));
}

/** The same, or that for each segment, as in Gateway=2%,Transshipment=4%. */
function asGrowth(text: string, flag: string): HorizonOptions["growth"] {
  if (!text.includes("=")) return asRates(text, flag);
  const pairs = text.split(/,(?=[^,=]+=)/).map((one) => asPair(one, flag));
  return byName(pairs.map(([name, rates]) => [name.trim(), asRates(rates.trim(), flag)]), flag);
}

export const HORIZON_FLAGS: Flags = {
  years: { value: "N", parse: asNumber, help: "The number of years, up to 100. Year 0 is today." },
  growth: {
    value: "RATE,...",
    parse: asGrowth,
    help:
      "The growth of demand, as 0.03 or 3%: one rate, or one for each step from a year to the next. Segments can each have their own, as in Gateway=2%,Transshipment=4%.",
  },
  "discount-rate": {
    value: "RATE",
    parse: asRate,
    help: "The yearly rate for present values, as 0.08 or 8%.",
  },
};

export const INFLATION_FLAGS: Flags = {
  inflation: {
    value: "RATE",
    parse: asRate,
    help: "The yearly rise of prices, costs and rents. Discount rates are then nominal.",
  },
};

export const PROJECT_FLAGS: Flags = {
  projects: {
    value: "FILE",
    help: "A table or JSON with terminal, capacity, cost and life, and perhaps berths and name.",
  },
  "projects-sheet": {
    value: "NAME",
    parse: asNumberOrText,
    help: "The sheet of the projects' file.",
  },
  "projects-decimal": { value: "MARK", help: "The decimal mark of the projects' file." },
  "projects-encoding": { value: "NAME", help: "The encoding of the projects' file." },
};

/** The reader's options have flags of their own for the port's file. */
function forProjects(text: Phrase): Phrase {
  if (Array.isArray(text)) return text.map(forProjects);
  if (typeof text === "string" || !text.option) return text;
  const name = String(text.option[0]);
  return { ...text, option: [`projects${name[0].toUpperCase()}${name.slice(1)}`] };
}

/** Prints what was skipped and applied in the file. */
export async function projectsOf(port: Scenario, values: Values): Promise<Project[] | undefined> {
  if (values.projects === undefined) {
    if (!anyGiven(values, PROJECT_FLAGS)) return undefined;
    throw new InputError("The flags for the file of projects need --projects FILE.");
  }
  const { readProjects } = await import("../../io/projects/read.ts");
  const { projectsSheet: sheet, projectsDecimal: decimal, projectsEncoding: encoding } = values;
  const options = { sheet, decimal, encoding, currency: port.currency } as ProjectReadOptions;
  const projects = await readProjects(values.projects as string, options).catch((error) => {
    throw error instanceof InputError ? new InputError(forProjects(error.phrase)) : error;
  });
  const notes = accountOf(projects).notes.map((note) => `Projects. ${note}`);
  if (notes.length > 0) {
    console[values.json ? "error" : "log"](`${pageText({ tables: [], notes })}\n`);
  }
  return projects;
}
