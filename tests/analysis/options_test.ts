import assert from "node:assert/strict";
import { textOf } from "../../lib/view/display.ts";
import * as api from "../../mod.ts";

const port = api.karachi();
const joint = api.withCoalition(port, ["K", "P"]);
const closed = api.withoutTerminal(port, "P");

Deno.test("each option is its own comparison with the baseline", () => {
  const found = api.compare(port, { terminals: joint, Closed: closed });
  assert.deepEqual(found.options, [
    { name: "terminals", ...api.compare(port, joint) },
    { name: "Closed", ...api.compare(port, closed) },
  ]);
  assert.match(textOf(found), /Figure +Baseline +terminals +Closed/);
  assert.match(textOf(found), /Price of P \(USD\/TEU\) +94\.25 +106\.24\n/);
  assert.equal(textOf(JSON.parse(JSON.stringify(found))), textOf(found));
  const rent = api.tidy(found).filter(({ measure }) => measure === "rentRevenue");
  assert.deepEqual(
    rent.map(({ option, change }) => [option, change]),
    found.options.map(({ name, rentRevenue }) => [name, rentRevenue.change]),
  );
});

Deno.test("a list is named by its scenarios, if that tells them apart", () => {
  const names = (list: api.Scenario[]) => api.compare(port, list).options.map(({ name }) => name);
  assert.deepEqual(names([joint, closed]), ["Option 1", "Option 2"]);
  assert.deepEqual(names([{ ...joint, name: "A" }, { ...closed, name: "B" }]), ["A", "B"]);
});

Deno.test("an option with no equilibrium is marked, and has no bar", () => {
  const found = api.compare(api.busan(), { Restless: api.busan({ scheme: 3, tau: 0.1 }) });
  assert.match(textOf(found), /"Restless" are not an equilibrium[^]*Equilibrium +yes +no/);
  assert.ok(api.tidy(found).every(({ equilibrium }) => equilibrium === false));
  assert.match(api.plotComparison(found).svg, /no figure/);
});

Deno.test("a bad option is named", () => {
  assert.throws(
    () => api.compare(port, { A: joint, B: { ...joint, currency: "EUR" } }),
    /"B".*EUR/,
  );
  assert.throws(() => api.compare(port, { A: api.solve(joint) as never }), /Option "A"/);
  assert.throws(() => api.compare(port, []), /0 options/);
  assert.throws(() => api.compare(port, Array(13).fill(joint)), /1 to 12/);
  assert.throws(() => api.compare(port, { Baseline: joint }), /name of its own/);
});
