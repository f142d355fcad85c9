import assert from "node:assert/strict";
import { describeField } from "../../../lib/port/scenario/field_words.ts";
import { WAITING_KINDS } from "../../../lib/port/waiting/kinds.ts";
import { karachi, withCoalition, withNewTerminal } from "../../../mod.ts";

Deno.test("a field is put into words, however its terminal is named", () => {
  const added = { name: "K.2", capacity: 1e5, unitCost: 40, attractiveness: 0 };
  const port = { ...withCoalition(withNewTerminal(karachi(), added), ["K", "P"]), currency: "USD" };
  const first = port.terminals[0].name;
  for (
    const [field, label, unit] of [
      ["terminals.K.rent.perTeu", "K: rent per TEU", "USD/TEU"],
      ["terminals.K.2.capacity", "K.2: capacity", "TEU/year"],
      ["terminals[0].rent.fixed", `${first}: fixed rent`, "USD/year"],
      ["terminals.*.unitCost", "Every terminal: unit cost", "USD/TEU"],
      ["terminals.K.rent.steps[1].above", "K: threshold 2", "TEU/year"],
      ["terminals.K.rent.revenueShare", "K: revenue share"],
      ["demand.priceCoefficient", "Price coefficient b", "per USD"],
      ["waitingCost.scale", "Waiting cost", "USD/TEU"],
      ["coalitions.0.rho", "Cooperation ρ of K + P"],
      ["no.such.field", "no.such.field"],
    ]
  ) assert.deepEqual(describeField(port, field), unit ? { label, unit } : { label });
});

Deno.test("every number of a waiting cost has words", () => {
  for (const { fields, numbers } of WAITING_KINDS) {
    assert.deepEqual(Object.keys(numbers), Object.keys(fields));
  }
});
