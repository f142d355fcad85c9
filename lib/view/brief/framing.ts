// What a finding needs beside it to stand alone: whose decision it is, what changes, what is assumed.
import { type Decider, decidersOf } from "../../analysis/comparison/deciders.ts";
import { differences } from "../../analysis/comparison/differences.ts";
import type { Tender } from "../../analysis/concession/tender.ts";
import type { FeeDesign } from "../../analysis/fees/design.ts";
import { portNames } from "../../analysis/fees/landlord.ts";
import type { Sweep } from "../../analysis/sensitivity/study.ts";
import type { Forecast } from "../../analysis/years/forecast.ts";
import { projectNames } from "../../analysis/years/projects.ts";
import { inWords } from "../../core/words.ts";
import { groupsBy } from "../../port/scenario/owners.ts";
import { describeField } from "../../port/scenario/field_words.ts";
import type { ObservedPort, Scenario, Terminal } from "../../port/scenario/scenario.ts";
import { amount } from "../format.ts";
import { kindOf } from "../kinds.ts";
import { calibrationKind } from "../kinds/analysis/calibration.ts";
import { coalitionsKind } from "../kinds/analysis/coalitions.ts";
import { comparisonKind } from "../kinds/analysis/comparison.ts";
import { chosenRents, designKind, rivalsNotes } from "../kinds/analysis/design.ts";
import { frontierKind } from "../kinds/analysis/frontier.ts";
import { marketTestKind } from "../kinds/analysis/market_definition.ts";
import { monteCarloKind } from "../kinds/analysis/monte_carlo.ts";
import { optionsKind } from "../kinds/analysis/options.ts";
import { methodNotes } from "../kinds/analysis/runs.ts";
import { sweepKind } from "../kinds/analysis/sweep.ts";
import { joined, rangeWords } from "../kinds/findings.ts";
import { outcomeKind } from "../kinds/port/outcome.ts";
import { coalitionNotes } from "../kinds/port/scenario.ts";
import { concessionKind } from "../kinds/years/concession.ts";
import { contractsKind } from "../kinds/years/contracts.ts";
import { forecastKind } from "../kinds/years/forecast.ts";
import { horizonNote } from "../kinds/years/horizon.ts";
import { investmentKind } from "../kinds/years/investment.ts";
import { contractWords, tenderNotes } from "../kinds/years/tender.ts";
import type { Kind } from "../page.ts";

export interface Framing {
  decision: string;
  changes: string[];
  assumed: string[];
}

const MOST_CHANGES = 6;
const MOST_GROUPS = 3;

function landlordOf(ports: string[]): string {
  return `the landlord${ports.length > 0 ? ` of ${joined(ports)}` : ""}`;
}

function ownerOf({ operator, name }: Pick<Terminal, "name" | "operator">): string {
  return operator ?? name;
}

function whoDecides(before: Scenario, afters: Scenario[]): string {
  const all = afters.flatMap((after) => decidersOf(before, after));
  const terminalsOf = (role: Decider["role"]): Terminal[] =>
    all.filter((one) => one.role === role).map(({ terminal }) => terminal);
  const buyers = afters.flatMap(({ terminals }) => terminals).flatMap(
    ({ name, shareholders = {} }) => {
      const old = before.terminals.find((one) => one.name === name)?.shareholders;
      return Object.keys(shareholders).filter((holder) => shareholders[holder] !== old?.[holder]);
    },
  );
  const deciders = [
    ...buyers,
    ...terminalsOf("owner").map(ownerOf),
    ...terminalsOf("regulator").map(() => "whoever regulates prices"),
    ...terminalsOf("landlord").map(({ port }) => landlordOf(portNames(port))),
  ];
  return deciders.length > 0
    ? `${joined([...new Set(deciders)], 4)}. The terminals then choose their prices.`
    : "No one in the port decides this. The terminals respond in their prices.";
}

function rentSetter({ port, scenario }: Pick<FeeDesign, "port" | "scenario">): string {
  return (port === undefined && groupsBy(scenario.terminals, "port").size > 1
    ? "all the landlords, as if they were one"
    : landlordOf(portNames(port))) + ". The terminals then choose their prices.";
}

function datedChanges(result: Forecast): string[] {
  const { scenario, years, changedIn, projects, growthBySegment, warnings } = result;
  const baseIsSet = warnings.some(({ code }) => code === "baseGrows");
  const isGrowth = (sentence: string): boolean =>
    (!baseIsSet && sentence.startsWith("Demand's base A")) ||
    (growthBySegment !== undefined && /^For .*, the weight /.test(sentence));
  const names = projectNames(projects);
  return [
    ...changedIn.map((year) =>
      `From year ${year}: ` +
      (differences(years[year - 1]?.scenario ?? scenario, years[year].scenario)
        .filter((sentence) => year === 0 || !isGrowth(sentence)).join(" ") || "no input differs.")
    ),
    ...projects.flatMap(({ opens, capacity }, at) =>
      opens === null ? [] : `In year ${opens}, ${names[at]} adds ${amount(capacity, "TEU/year")}.`
    ),
  ];
}

function study(result: Sweep): Framing {
  const { scenario, fields, runs, relative } = result;
  return {
    decision: relative
      ? "Whoever would move the port from its baseline to the inputs given below."
      : "No decision is tested. This shows how far the figures depend on the inputs.",
    changes: fields.map((field, at) => {
      const { label, unit } = describeField(scenario, field);
      const tried = rangeWords(runs.map(({ inputs }) => inputs[at]), unit);
      return `"${label}" ${tried.startsWith("from") ? "runs" : "is"} ${tried}.`;
    }),
    assumed: [...relative ? ["Changes are from a baseline."] : [], ...methodNotes(result)],
  };
}

function tender(result: Tender, changes: string[]): Framing {
  const { scenario, newTerminal, terminal } = result;
  const { port } = newTerminal ?? scenario.terminals.find(({ name }) => name === terminal) ?? {};
  return {
    decision: `${
      landlordOf(portNames(port))
    } sets the terms for ${terminal}, and each bidder its bid.`,
    changes,
    assumed: tenderNotes(result),
  };
}

function framed<Result>(
  kind: Kind<Result>,
  frame: (result: Result) => Partial<Framing>,
): [Kind<unknown>, (result: unknown) => Partial<Framing>] {
  return [kind, frame as (result: unknown) => Partial<Framing>];
}

const OWN_PRICES = "Each terminal's owner chooses its prices.";

const FRAMINGS = new Map([
  framed(outcomeKind, () => ({
    decision: OWN_PRICES,
    changes: ["Nothing. This is the port as it was given."],
  })),
  framed(comparisonKind, ({ before, after, changes }) => ({
    decision: whoDecides(before.scenario, [after.scenario]),
    changes: changes?.length ? changes : ["No input differs."],
  })),
  framed(optionsKind, ({ baseline, options }) => ({
    decision: whoDecides(baseline.scenario, options.map(({ after }) => after.scenario)),
    changes: options.map(({ name, changes = [] }) =>
      `"${name}": ${firstFew(changes, 2).join(" ") || "No input differs."}`
    ),
  })),
  framed(designKind, (design) => ({
    decision: rentSetter(design),
    changes: [
      `The rent of ${joined([...new Set(design.choices.map(({ terminal }) => terminal))])}.`,
      ...design.rivalChoices?.length
        ? [
          `In answer, the other landlords set ${
            chosenRents(design.rivalChoices, design.scenario)
          }.`,
        ]
        : [],
    ],
    assumed: design.rivalChoices ? [] : rivalsNotes(design),
  })),
  framed(frontierKind, (frontier) => ({
    decision: rentSetter(frontier),
    changes: ["The rent is chosen afresh under each cap on what shippers may lose."],
    assumed: frontier.points.flatMap(({ design }) => design ? rivalsNotes(design) : []).slice(0, 1),
  })),
  framed(coalitionsKind, () => ({
    decision: "The terminals' owners decide whether to price together.",
    changes: ["Each possible coalition among them is formed in turn."],
  })),
  framed(marketTestKind, () => ({
    decision: "Whoever reviews a merger decides what counts as one market.",
    changes: ["One imagined owner of these terminals raises their prices."],
  })),
  framed(calibrationKind, () => ({
    decision: "The analyst decides whether this model describes the port.",
    changes: ["Nothing. The model is fitted to the observed prices and volumes."],
    assumed: ["The observed prices are taken to be an equilibrium."],
  })),
  framed(sweepKind, study),
  framed(monteCarloKind, study),
  framed(forecastKind, (result) => {
    const changes = datedChanges(result);
    return {
      decision: `${OWN_PRICES} It does so afresh each year.`,
      changes: changes.length > 0 ? changes : ["Nothing but any growth of demand."],
      assumed: [horizonNote(result)],
    };
  }),
  framed(investmentKind, (result) => {
    const { projects, scenario: { terminals, currency } } = result;
    const builders = terminals.filter(({ name }) => projects.some((one) => one.terminal === name));
    const names = projectNames(projects);
    return {
      decision: `${
        joined([...new Set(builders.map(ownerOf))])
      }: in which year to build, if at all.`,
      changes: projects.map(({ capacity, cost }, at) =>
        `${names[at]} may add ${amount(capacity, "TEU/year")} for ${amount(cost, currency)}.`
      ),
      assumed: [horizonNote(result)],
    };
  }),
  framed(
    concessionKind,
    (result) =>
      tender(result, [
        `${result.terminal} is let on these terms: ${contractWords(result, result.contract)}`,
      ]),
  ),
  framed(contractsKind, (result) => {
    const terms = result.contracts.map(({ contract }) =>
      contractWords(result, contract).split(/(?<=\.) /)
    );
    // The first sentence is the rent.
    const shared = terms[0].slice(1).filter((term) => terms.every((own) => own.includes(term)));
    return tender(result, [
      ...result.contracts.map(({ name }, at) =>
        `"${name}": ${terms[at].filter((term) => !shared.includes(term)).join(" ")}`
      ),
      ...shared.length > 0 ? [`In every contract: ${shared.join(" ")}`] : [],
    ]);
  }),
]);

function firstFew(sentences: string[], most: number): string[] {
  const rest = sentences.length - most;
  return rest > 1
    ? [...sentences.slice(0, most), `And ${inWords(rest)} more, which are given below.`]
    : sentences;
}

/** Who prices together, and how shippers respond: the two things on which every figure rests. */
function marketAssumptions(port: ObservedPort): string[] {
  const { terminals, demand: { priceCoefficient, theta, portSubstitution }, segments } = port;
  const ports = groupsBy(terminals, "port").size;
  const owners = [...groupsBy(terminals, "operator")].filter(([, { length }]) => length > 1)
    .map(([name, places]) => `${name} runs ${joined(places.map((at) => terminals[at].name), 4)}.`);
  const given = Object.entries({
    "to price by b": priceCoefficient,
    "in total volume by θ": theta,
    "between ports by μ": ports > 1 ? portSubstitution ?? 1 : undefined,
  }).flatMap(([words, value]) => value === undefined ? [] : `${words} = ${inWords(value)}`);
  return [
    ...firstFew([...owners, ...coalitionNotes(port)], MOST_GROUPS),
    ...given.length > 0
      ? [
        `Shippers respond ${joined(given)}${segments ? ", unless their segment has its own" : ""}.`,
      ]
      : [],
    ...ports > 1 ? ["A total that names no port is the whole region's."] : [],
  ];
}

/** `earlier` is what a command changed in the port before it began, which no result holds. */
export function framingOf(result: object, port?: ObservedPort, earlier: string[] = []): Framing {
  const { decision = "", changes = [], assumed = [] } = FRAMINGS.get(kindOf(result))?.(result) ??
    {};
  return {
    decision: decision.replace(
      /^(the|all|whoever) /,
      (word) => word[0].toUpperCase() + word.slice(1),
    ),
    changes: [...earlier, ...firstFew(changes, MOST_CHANGES)],
    assumed: [...assumed, ...port && decision ? marketAssumptions(port) : []],
  };
}
