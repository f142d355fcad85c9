// The numbers of a port that get a slider, each with its words and a range that suits it.
import { resolveField } from "../analysis/sensitivity/fields.ts";
import { sum } from "../core/numbers.ts";
import { valueAt } from "../core/validation.ts";
import { Model } from "../port/model.ts";
import { RENT_FIELDS } from "../port/rent/parts.ts";
import { describeField, type FieldWords } from "../port/scenario/field_words.ts";
import type { Scenario, Terminal } from "../port/scenario/scenario.ts";
import { overrideOf, SEGMENT_DEFAULTS } from "../port/scenario/overrides.ts";
import { servicesOf } from "../port/scenario/segments.ts";

/** Other fields by path, each with its slider's ends, or `null` to have them chosen. */
export type NamedFields = [path: string, range: [number, number] | null][];

export interface Control extends FieldWords {
  path: string;
  /** Where its value goes, each as a list of keys. */
  places: string[][];
  /** The terminal that it belongs to, if it is one's alone. */
  terminal?: string;
  /** Whether the user asked for it by name. */
  named?: boolean;
  range: [number, number];
  /** How far one key moves it. */
  step: number;
}

export const MOST_TERMINALS_WITH_SLIDERS = 40;
const MOST_STEPS_WITH_SLIDERS = 3;
const MOST_STAKES_WITH_SLIDERS = 5;

/** What an absent number counts as. */
const DEFAULTS: Record<string, number> = {
  rho: 1,
  weight: 1,
  berths: 1,
  portSubstitution: 1,
  occupancy: 1,
};

/** The value at a control's places. `undefined` where they differ, or where no price is fixed or capped. */
export function valueOf(
  scenario: Scenario,
  { places }: Pick<Control, "places">,
): number | undefined {
  const values = new Set(places.map((keys) => {
    const last = keys[keys.length - 1];
    // A segment without a figure of its own has that of the terminal, or of demand.
    const fallback = keys[0] === "segments"
      ? ["demand", last]
      : keys[2] === "segments"
      ? [...keys.slice(0, 2), last]
      : keys;
    const found = valueAt(scenario, keys) ?? valueAt(scenario, fallback) ??
      (keys.slice(3).join(".") === "guarantee.perTeu"
        ? scenario.terminals[Number(keys[1])].rent?.perTeu
        : undefined);
    return found as number | undefined ??
      (["fixedPrice", "priceCap"].includes(last) ? undefined : DEFAULTS[last] ?? 0);
  }));
  return values.size === 1 ? [...values][0] : undefined;
}

/** A port of rivals gets one coalition of them all at ρ = 0, so that ρ has a slider too. */
export function withRho(today: Scenario): Scenario {
  if (today.coalitions?.length || today.terminals.length > MOST_TERMINALS_WITH_SLIDERS) {
    return today;
  }
  const { players, terminals, productsOf } = new Model(today);
  if (players.length < 2) return today;
  const playing = terminals.filter(({ index }) =>
    productsOf[index].some(({ fixedPrice }) => fixedPrice === undefined)
  );
  return { ...today, coalitions: [{ members: playing.map(({ name }) => name), rho: 0 }] };
}

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
function roundSize(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return Number((power * ([1, 2, 5].find((one) => one * power >= size) ?? 10)).toPrecision(1));
}

function rangeOf(scenario: Scenario, keys: string[], value: number): [number, number] {
  const segment = keys[0] === "segments" ? scenario.segments![Number(keys[1])] : undefined;
  const { theta, priceCoefficient, portSubstitution = 1 } = { ...scenario.demand, ...segment };
  // A lone terminal's markup over its cost is at least 1 / |b|.
  const markup = -1 / priceCoefficient;
  const terminal = scenario.terminals[Number(keys[1])] ?? scenario.terminals[0];
  const fromZero = (least: number): [number, number] => [
    Math.min(0, 2 * value),
    Math.max(2 * value, least),
  ];
  const [last] = keys.slice(-1);
  const ranges: Record<string, [number, number]> = {
    rho: [0, 1],
    theta: [0, Math.max(theta, Math.min(portSubstitution, 0.9, Math.max(0.3, 2 * theta)))],
    portSubstitution: [Math.min(value, Math.max(theta, 0.05)), 1],
    occupancy: [Math.min(value, 0.3), 1],
    revenueShare: [0, Math.max(value, 0.5)],
    attractiveness: [value - 2, value + 2],
    scale: [value / 10, Math.max(4 * value, markup)],
    berths: [1, Math.max(4, 2 * value)],
    fixed: fromZero(markup * terminal.capacity),
    fixedCost: fromZero(markup * terminal.capacity),
    fixedPrice: fromZero(terminal.unitCost + 4 * markup),
  };
  if (keys[2] === "shareholders") {
    const left = 1 - sum(Object.values(terminal.shareholders ?? {}));
    return [0, Math.max(value, Math.min(0.5, value + 0.9 * left))];
  }
  if (last === "priceCap") {
    const lowest = terminal.fixedPrice ?? scenario.priceBounds?.[0] ?? 0;
    return [lowest, Math.max(1.5 * value, lowest + markup, terminal.unitCost + 4 * markup)];
  }
  if (keys.at(-2) === "guarantee" && last === "volume") {
    return [0, Math.max(1.5 * terminal.capacity, 1.5 * value)];
  }
  if (keys[3] === "perTeuBySegment") {
    return [Math.min(2 * value, -markup), Math.max(2 * value, markup)];
  }
  if (Object.hasOwn(ranges, last)) return ranges[last];
  if (["perTeu", "unitCost", "userCost"].includes(last)) return fromZero(2 * markup);
  if (value === 0) return [-1, 1];
  return value > 0 ? [value / 2, 2 * value] : [2 * value, value / 2];
}

function controlOf(
  scenario: Scenario,
  [path, given]: NamedFields[number],
  places: string[][],
): Control {
  const [keys] = places;
  const owner = keys[0] === "terminals" && places.length === 1
    ? scenario.terminals[Number(keys[1])]
    : undefined;
  const value = valueOf(scenario, { places: [keys] }) ?? 0;
  const [low, high] = given ?? rangeOf(scenario, keys, value);
  const step = keys.at(-1) === "berths" ? 1 : roundSize((high - low) / 200 || 0.01);
  // The ends are rounded towards today's value, so that they stay valid, and never past it.
  const rounded = (end: number, round: (steps: number) => number): number =>
    Number((round(Number((end / step).toPrecision(12))) * step).toPrecision(12));
  const words = owner
    ? describeField(
      { ...scenario, terminals: [owner] },
      ["terminals.0", ...keys.slice(2)].join("."),
    )
    : describeField(scenario, path);
  return {
    ...words,
    path,
    places,
    terminal: owner?.name,
    range: given ??
      [Math.min(value, rounded(low, Math.ceil)), Math.max(value, rounded(high, Math.floor))],
    step,
  };
}

function marketFields({ terminals, waitingCost, coalitions = [] }: Scenario): string[] {
  return [
    "demand.base",
    "demand.priceCoefficient",
    "demand.theta",
    ...terminals.some(({ port }) => port !== terminals[0].port) ? ["demand.portSubstitution"] : [],
    ...waitingCost && "scale" in waitingCost ? ["waitingCost.scale"] : [],
    ...coalitions.slice(0, MOST_TERMINALS_WITH_SLIDERS).map((_, at) => `coalitions.${at}.rho`),
  ];
}

function ownFields(
  scenario: Scenario,
  { rent, waitingCost, fixedPrice, fixedCost, priceCap, shareholders = {} }: Terminal,
): string[] {
  return [
    ...fixedPrice === undefined ? [] : ["fixedPrice"],
    // A shortfall without a rate of its own follows the slider of the rent per TEU.
    ...RENT_FIELDS.map(({ path }) => `rent.${path}`)
      .filter((path) => path !== "rent.guarantee.perTeu" || rent?.guarantee?.perTeu !== undefined),
    ...(rent?.steps ?? []).slice(0, MOST_STEPS_WITH_SLIDERS)
      .flatMap((_, at) => [`rent.steps.${at}.above`, `rent.steps.${at}.perTeu`]),
    "capacity",
    ...(waitingCost ?? scenario.waitingCost)?.kind === "queue" ? ["berths"] : [],
    "unitCost",
    ...fixedCost === undefined ? [] : ["fixedCost"],
    ...priceCap === undefined ? [] : ["priceCap"],
    ...Object.keys(shareholders).slice(0, MOST_STAKES_WITH_SLIDERS).map((name) =>
      `shareholders.${name}`
    ),
  ];
}

/** Each segment's demand, and at each terminal its extra rent and any cost or price of its own. */
function segmentControls(scenario: Scenario): Control[] {
  const { segments = [], terminals } = scenario;
  const ofDemand = segments.flatMap((segment, at) =>
    ["weight", ...SEGMENT_DEFAULTS.filter((key) => segment[key] !== undefined)].map((key) =>
      controlOf(scenario, [`segments.${segment.name}.${key}`, null], [[
        "segments",
        String(at),
        key,
      ]])
    )
  );
  const ofTerminals = servicesOf(scenario).flatMap(({ terminal: at, segment }) => {
    if (segment === undefined || at >= MOST_TERMINALS_WITH_SLIDERS) return [];
    const { name, segments: services } = terminals[at];
    return [
      ["rent", "perTeuBySegment", segment],
      ...(["unitCost", "fixedPrice", "priceCap"] as const)
        .filter((key) => services?.[segment][key] !== undefined).map((
          key,
        ) => ["segments", segment, key]),
    ].map((keys) =>
      controlOf(scenario, [["terminals", name, ...keys].join("."), null], [[
        "terminals",
        String(at),
        ...keys,
      ]])
    );
  });
  return [...ofDemand, ...ofTerminals];
}

/** A default that some segments override says so, and one that all do has no slider. */
function reaching(scenario: Scenario, control: Control): Control[] {
  const override = overrideOf(scenario, control.places[0]);
  if (override?.whole) return [];
  return [override ? { ...control, label: `${control.label}, other segments` } : control];
}

/** The usual controls of a validated port, and those that are named. */
export function controlsOf(today: Scenario, named: NamedFields): Control[] {
  const scenario = withRho(today);
  const usual = [
    ...marketFields(scenario).map((path) => controlOf(scenario, [path, null], [path.split(".")])),
    ...scenario.terminals.slice(0, MOST_TERMINALS_WITH_SLIDERS).flatMap((terminal, at) =>
      ownFields(scenario, terminal).map((own) =>
        controlOf(scenario, [`terminals.${terminal.name}.${own}`, null], [
          [
            "terminals",
            String(at),
            ...own.match(/^(shareholders)\.(.*)/s)?.slice(1) ?? own.split("."),
          ],
        ])
      )
    ),
  ].flatMap((control) => reaching(scenario, control)).concat(segmentControls(scenario));
  const asked = named.map((field) => (
    { ...controlOf(scenario, field, resolveField(scenario, field[0])), named: true }
  ));
  // A named field that has a slider anyway takes that slider's place.
  const controls = new Map<string, Control>(
    [...usual, ...asked].map((one) => [one.places.join(" "), one]),
  );
  const everyone = controls.get("coalitions,0,rho");
  if (everyone && scenario !== today) everyone.label = "Cooperation ρ among all terminals";
  return [...controls.values()];
}
