// `deno task explore`: one page of sliders for a port.
import { harmless } from "../core/characters.ts";
import { writeWhole } from "../io/write.ts";
import { checkOnePort, checkOutput } from "./analyst/command.ts";
import {
  accountText,
  BUSAN_FLAGS,
  MARKET_FLAGS,
  READER_FLAGS,
  scenarioOf,
} from "./analyst/source.ts";
import { type Command, runCommand, usersPath } from "./command.ts";
import { asNumbers, byName } from "./flags.ts";

type Field = [path: string, range: [number, number] | null];

function asField(text: string, flag: string): Field {
  const [, path = text, ends] = text.match(/^(.*)=([^=]*,[^=a-df-z]*)$/is) ?? [];
  return [path, ends === undefined ? null : asNumbers(2)(ends, flag) as Field[1]];
}

const command: Command = {
  usage: "deno task explore FILE|duopoly|karachi|busan [FLAGS]",
  about:
    `Writes one page with sliders for a port's rents, capacities, costs and demand. Each move is solved
and checked in the page, which works offline. FILE is JSON, CSV, TSV or xlsx.`,
  example: "deno task explore karachi --out sliders.html",
  common: ["out", "field", "market"],
  flags: {
    Page: {
      out: { value: "FILE", help: "The page to write. Default: explorer.html." },
      field: {
        value: "FIELD[=LOW,HIGH]",
        parse: asField,
        repeats: true,
        help: "One more slider, as in terminals.K.attractiveness or terminals.*.rent.perTeu=0,30.",
      },
    },
    Market: MARKET_FLAGS,
    "Reading a table": READER_FLAGS,
    "Busan's rent": BUSAN_FLAGS,
  },
  takesNames: true,
  async run(values, names) {
    checkOnePort(names, command.usage);
    Deno.chdir(usersPath("."));
    const { out = "explorer.html", field = [] } = values as { out?: string; field?: Field[] };
    checkOutput(out, [...names, ...values.market as string[] ?? []], [".html"]);
    const scenario = await scenarioOf(names[0], values);
    // Imported late, so that help and mistakes do not wait for Plot.
    const { explore } = await import("../api/explore.ts");
    await writeWhole(out, (await explore(scenario, { fields: byName(field, "--field") })).html);
    const saved = `Saved ${harmless(out)}. Open it in a browser.`;
    console.log([accountText(values), saved].filter(Boolean).join("\n\n"));
    return 0;
  },
};

if (import.meta.main) Deno.exitCode = await runCommand(command, Deno.args);
