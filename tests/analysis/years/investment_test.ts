import assert from "node:assert/strict";
import * as fc from "fast-check";
import { stablePaths } from "../../../lib/analysis/years/timing.ts";
import { createRandom } from "../../../lib/core/random.ts";
import { finish } from "../../../lib/core/task.ts";
import { textOf } from "../../../lib/view/display.ts";
import * as api from "../../../mod.ts";
import reference from "../../cases/region-investment.json" with { type: "json" };
import { assertClose, between, codesOf, regions } from "../../support.ts";
import { slowTest } from "../../slow.ts";

type Opens = (number | null)[];
const region = api.validateScenario(reference.scenario);
const keys = (plans: Opens[]) => plans.map((opens) => JSON.stringify(opens)).sort();

function everyPlan(projects: number, years: number): Opens[] {
  if (projects === 0) return [[]];
  const choices = [null, ...Array(years).keys()];
  return everyPlan(projects - 1, years).flatMap((rest) => choices.map((year) => [...rest, year]));
}

/** The plans that no owner would leave for any other that differs only in its own projects. */
function stable(plans: Opens[], owners: string[], value: (plan: number, owner: string) => number) {
  return plans.filter((plan, at) =>
    owners.every((owner) =>
      plans.every((other, rival) =>
        other.some((year, project) => owners[project] !== owner && year !== plan[project]) ||
        value(rival, owner) <= value(at, owner) + 1e-3
      )
    )
  );
}

/** Every plan valued year by year, with nothing of lib/analysis/years. */
async function enumerated(port: api.Scenario, options: api.InvestmentOptions) {
  const { years, discountRate: rate, projects } = options;
  const solved = new Map<string, api.Solution>();
  const plans = everyPlan(projects.length, years);
  const worth: { terminals: number[]; all: number; shippers: number }[] = [];
  for (const plan of plans) {
    const value = { terminals: port.terminals.map(() => 0), all: 0, shippers: 0 };
    for (let year = 0; year < years; year++) {
      const then = structuredClone(port);
      then.demand.base *= (1 + (options.growth as number)) ** year;
      const due = port.terminals.map(() => 0);
      projects.forEach(({ terminal, capacity, berths = 0, cost, life }, at) => {
        if ((plan[at] ?? Infinity) > year) return;
        const place = port.terminals.findIndex(({ name }) => name === terminal);
        then.terminals[place].capacity += capacity;
        if (berths) then.terminals[place].berths! += berths;
        due[place] += cost * rate / (1 - (1 + rate) ** -life);
      });
      const key = JSON.stringify(then);
      if (!solved.has(key)) solved.set(key, await api.solveMixed(then));
      const { profits, portProfit, shipperSurplus } = solved.get(key)!;
      const factor = (1 + rate) ** year;
      profits.forEach((profit, at) => value.terminals[at] += (profit - due[at]) / factor);
      value.all += (portProfit + shipperSurplus - due.reduce((a, b) => a + b)) / factor;
      value.shippers += shipperSurplus / factor;
    }
    worth.push(value);
  }
  const ownerOf = ({ name, operator }: api.Terminal) => operator ?? name;
  const owners = projects.map(({ terminal }) =>
    ownerOf(port.terminals.find(({ name }) => name === terminal)!)
  );
  const equilibria = stable(plans, owners, (plan, owner) =>
    port.terminals.reduce(
      (total, one, at) => total + (ownerOf(one) === owner ? worth[plan].terminals[at] : 0),
      0,
    ));
  const worthOf = (opens: Opens) => worth[plans.findIndex((one) => `${one}` === `${opens}`)];
  return { equilibria, worthOf, most: Math.max(...worth.map(({ all }) => all)) };
}

async function assertEnumerated(port: api.Scenario, options: api.InvestmentOptions) {
  const found = await api.solveInvestment(port, options);
  const { equilibria, worthOf, most } = await enumerated(port, options);
  assert.deepEqual(keys(found.equilibria.map(({ opens }) => opens)), keys(equilibria));
  const best = worthOf(found.bestForAll.opens);
  const near = { absolute: 1 + 1e-10 * Math.abs(most), relative: 1e-7 };
  assertClose(best.all, most, { absolute: near.absolute });
  for (const plan of [...found.equilibria, found.bestForAll]) {
    const { terminals, all, shippers } = worthOf(plan.opens);
    assertClose(plan.presentValues, terminals, near);
    assertClose([plan.welfareLoss, plan.shipperLoss], [most - all, best.shippers - shippers], near);
  }
  return found;
}

Deno.test("the reference region's plans and present values are met", async () => {
  const { equilibria, bestForAll } = await api.solveInvestment(region, reference.options);
  const expected = [...reference.expected.equilibria, reference.expected.bestForAll];
  assert.deepEqual(
    [...equilibria, bestForAll].map(({ opens }) => opens),
    expected.map(({ opens }) => opens),
  );
  [...equilibria, bestForAll].forEach(({ presentValues }, at) =>
    assertClose(presentValues, expected[at].presentValues, { relative: 1e-8 })
  );
});

slowTest("generated regions match a plain enumeration of every plan", async () => {
  const drawn = fc.record({
    port: regions({ most: 4, steps: false, coalitions: false })
      .filter(({ waitingCost }) => waitingCost?.kind === "queue"),
    growth: between(0.05, 0.25),
    projects: fc.array(fc.tuple(fc.nat(), between(0.2, 0.8), between(2.5, 5.5)), {
      minLength: 3,
      maxLength: 3,
    }),
  });
  const seen = new Set<number | null>();
  for (const { port, growth, projects } of await fc.sample(drawn, { seed: 3, numRuns: 12 })) {
    const { equilibria } = await assertEnumerated({
      ...port,
      craneCycle: undefined,
      demand: { ...port.demand, theta: 0.08 },
    }, {
      years: 4,
      growth,
      discountRate: 0.08,
      projects: projects.map(([pick, size, logCost]) => {
        const { name, capacity } = port.terminals[pick % port.terminals.length];
        const added = size * capacity;
        const cost = added * Math.exp(logCost);
        return { terminal: name, capacity: added, berths: 1, cost, life: 25 };
      }),
    });
    for (const year of equilibria.flatMap(({ opens }) => opens)) seen.add(year);
  }
  assert.ok(seen.has(null) && seen.size > 2, "never, and several years, are among the answers");
});

Deno.test("an owner with projects in two ports chooses them together", async () => {
  const projects = ["Alder", "Elm", "Cedar"].map((terminal) => (
    { terminal, capacity: 4e5, berths: 1, cost: 5e7, life: 30 }
  ));
  const options = { years: 5, growth: 0.1, discountRate: 0.08, projects };
  const [{ opens }] = (await assertEnumerated(region, options)).equilibria;
  assert.ok(opens.some((year) => year !== null && year > 0), `${opens}`);
});

Deno.test("any payoffs give the plans of an enumeration, be they none, one or many", () => {
  const random = createRandom(5);
  const counts = new Set<number>();
  const plans = everyPlan(3, 3);
  const pathOf = (plan: Opens) =>
    [0, 1, 2].map((year) =>
      plan.reduce<number>((set, opens, at) => set + ((opens ?? 9) <= year ? 2 ** at : 0), 0)
    );
  for (let trial = 0; trial < 200; trial++) {
    const owners = trial % 2 ? ["a", "b", "c"] : ["a", "b", "a"];
    // Few distinct values make ties common.
    const draw = () => Math.floor(random() * (trial % 3 ? 1000 : 3));
    const investors = Object.fromEntries([...new Set(owners)].map((name) => [name, {
      own: owners.reduce((set, owner, at) => set + (owner === name ? 2 ** at : 0), 0),
      values: [0, 1, 2].map(() => Array.from({ length: 8 }, draw)),
      tolerance: 1e-3,
    }]));
    const expected = stable(
      plans,
      owners,
      (plan, owner) =>
        pathOf(plans[plan]).reduce(
          (total, set, year) => total + investors[owner].values[year][set],
          0,
        ),
    );
    const { paths } = finish(stablePaths(Object.values(investors)));
    assert.deepEqual(keys(paths), keys(expected.map(pathOf)));
    counts.add(Math.min(2, paths.length));
  }
  assert.equal(counts.size, 3);
});

Deno.test("a year with no pure prices uses the mixed ones, and says so", async () => {
  const port = api.busan({ scheme: 3, tau: 0.1 });
  const projects = [{ terminal: port.terminals[0].name, capacity: 1e5, cost: 2e7, life: 30 }];
  const options = { years: 1, growth: 0, discountRate: 0.08, projects };
  const found = await api.solveInvestment(port, options);
  assert.equal(found.status, "equilibrium");
  assert.ok(codesOf(found).includes("mixedPrices"));
  const dear = await api.solveInvestment(port, {
    ...options,
    projects: [{ ...projects[0], cost: 2e9 }],
  });
  const { profits } = await api.solveMixed(port);
  assertClose(dear.equilibria[0].presentValues, profits, { relative: 1e-12 });
});

Deno.test("projects that change nothing tie in every year, and the result says why", async () => {
  const port = { ...api.duopoly(), waitingCost: undefined };
  const free = { terminal: "Q", capacity: 1e5, cost: 0, life: 10 };
  const few = await api.solveInvestment(port, { years: 3, discountRate: 0, projects: [free] });
  assert.equal(few.equilibria.length, 4);
  assert.deepEqual(codesOf(few).slice(0, 2), ["severalPlans", "noEffect"]);
  const projects = Array(5).fill(free);
  const many = await api.solveInvestment(port, { years: 8, discountRate: 0, projects });
  assert.equal(many.complete, false);
  assert.match(textOf(many), /At least 10,000 equilibria/);
});

Deno.test("too much work, and bad projects, are refused before any is done", async () => {
  const { options } = reference;
  const [project] = options.projects;
  const onProgress = () => assert.fail("work was begun");
  const refused = (changes: object, message: RegExp) =>
    assert.rejects(api.solveInvestment(region, { ...options, ...changes, onProgress }), message);
  await refused({ projects: Array(11).fill(project) }, /limit of 10/);
  await refused({ projects: Array(10).fill(project), years: 100 }, /102,400 price equilibria/);
  await refused({ projects: [{ ...project, terminal: "Brich" }] }, /Did you mean "Birch"/);
  await refused({ discountRate: 8 }, /8% is 0.08/);
  await refused({ growth: [0.03] }, /list of 11/);
});
