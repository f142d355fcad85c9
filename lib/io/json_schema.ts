// The scenario format, for editors and for programs in other languages.
import { z } from "zod";
import { scenarioSchema } from "../port/scenario/schema.ts";

/** The JSON Schema of a scenario, generated from the validator. */
export function scenarioJsonSchema(): Record<string, unknown> {
  const { $schema, ...rules } = z.toJSONSchema(scenarioSchema);
  return {
    $schema,
    title: "portgame scenario",
    description: "A port: its demand, terminals, rents and coalitions. Rules that span fields, " +
      "such as unique names and ordered bounds, are checked only when portgame reads it.",
    ...rules,
  };
}
