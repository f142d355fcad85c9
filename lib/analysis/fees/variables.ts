// The decision variables of a rent design, and the scenario that a choice of them gives.
import { chargesShortfall } from "../../port/rent/guarantee.ts";
import { RENT_NUMBERS } from "../../port/rent/parts.ts";
import { option, phrase } from "../../core/phrase.ts";
import { InputError, quote, suggest } from "../../core/errors.ts";
import { clamp, sum } from "../../core/numbers.ts";
import type { Scenario, Terminal } from "../../port/scenario/scenario.ts";
import type { Solution } from "../../port/solve/solve.ts";
import { terminalIndex } from "../../port/scenario/validate.ts";
import { ownPlaces, portNames } from "./landlord.ts";
import type { FeeSettings, RentPart } from "./options.ts";
import { segmentsOf, serviceOf, servicesOf } from "../../port/scenario/segments.ts";

export interface RentVariable {
  part: RentPart;
  /** Only for `"perTeuBySegment"`. */
  segment?: string;
  /** The terminals whose rent it sets. */
  places: number[];
  low: number;
  high: number;
  /** Today's value, as a share of the way from `low` to `high`. */
  today: number;
  /** The share of the range that is a large move: all of it, unless it is unusually wide. */
  span: number;
}

const MOST_VARIABLES = 60;

/** `standing` holds the rents to start from. */
export function variablesOf(
  today: Solution,
  settings: FeeSettings,
  standing: Scenario,
): RentVariable[] {
  const { terminals } = standing;
  const places = chosenPlaces(today, settings);
  const parts = new Set(
    [settings.vary].flat().flatMap((part): RentPart[] =>
      part === "steps" ? ["perTeu", "stepRate", "threshold"] : [part]
    ),
  );
  const stepless = places.map((at) => terminals[at]).find(({ rent }) => !rent?.steps?.length);
  if (stepless && parts.has("threshold") && !parts.has("stepRate")) {
    throw new InputError(
      `${
        quote(stepless.name)
      } has no rent step, so its threshold alone changes nothing. Vary "stepRate" too.`,
    );
  }
  checkGuarantees(places.map((at) => terminals[at]), parts);
  checkSegment(standing, parts, settings);
  const variables = [...parts].flatMap((part) => {
    const [low, high] = rangeOf(part, parts, settings, today);
    const [least, most] = rangeOf(part, parts, { ...settings, range: undefined }, today);
    const segment = part === "perTeuBySegment" ? settings.segment : undefined;
    const payers = segment === undefined ? places : servers(standing, places, segment, settings);
    return (settings.shared ? [payers] : payers.map((at) => [at])).map((group) => {
      const mean = sum(group.map((at) => RENT_NUMBERS[part].read(terminals[at], segment))) /
        group.length;
      return {
        part,
        ...segment !== undefined && { segment },
        places: group,
        low,
        high,
        today: shareOfRange({ low, high }, mean),
        span: Math.min(1, (most - least) / (high - low)) || 1,
      };
    });
  });
  if (variables.length > MOST_VARIABLES) {
    throw new InputError(
      `The design has ${variables.length} numbers to choose. The limit is ${MOST_VARIABLES}. Name fewer terminals, or set shared to true.`,
    );
  }
  return variables;
}

function checkSegment(
  { segments = [] }: Scenario,
  parts: Set<RentPart>,
  { segment }: FeeSettings,
): void {
  const names = segments.map(({ name }) => name);
  const hint = names.length > 0 ? suggest(segment ?? "", names) : "The scenario has no segments.";
  if (segment === undefined) {
    if (!parts.has("perTeuBySegment")) return;
    throw new InputError(
      phrase`To vary "perTeuBySegment", name one with ${option("segment")}. ${hint}`,
    );
  }
  if (!names.includes(segment)) {
    throw new InputError(`No segment is named ${quote(segment)}. ${hint}`);
  }
  if (!parts.has("perTeuBySegment")) {
    throw new InputError(
      phrase`${option("segment")} is for the part "perTeuBySegment", which ${
        option("vary")
      } leaves out. The other parts are charged on all cargo.`,
    );
  }
}

/** Those of these terminals that serve a segment. One that the user named must. */
function servers(
  port: Scenario,
  places: number[],
  segment: string,
  settings: FeeSettings,
): number[] {
  const serving = places.filter((at) => serviceOf(port, port.terminals[at], segment));
  const idle = places.find((at) => !serving.includes(at));
  if (idle === undefined || (serving.length > 0 && !settings.terminals)) return serving;
  throw new InputError(
    `${quote(port.terminals[idle].name)} does not serve ${
      quote(segment)
    }, so a rent on that changes nothing.`,
  );
}

/** A guarantee needs both a volume and a rate, so varying one without the other changes nothing. */
function checkGuarantees(terminals: Terminal[], parts: Set<RentPart>): void {
  const hasVolume = parts.has("guarantee") || terminals.some(({ rent }) => rent?.guarantee?.volume);
  const hasRate = parts.has("shortfallRate") || parts.has("perTeu") ||
    terminals.some(({ rent = {} }) => chargesShortfall(rent));
  if (parts.has("shortfallRate") && !hasVolume) {
    throw new InputError(
      'None of these terminals has a guaranteed volume, so a rate on a shortfall changes nothing. Vary "guarantee" too.',
    );
  }
  if (parts.has("guarantee") && !hasRate) {
    throw new InputError(
      'None of these terminals pays a rent per TEU, so a guarantee changes nothing. Vary "shortfallRate" or "perTeu" too.',
    );
  }
}

/** A landlord's terminals that pay a rent today, or else all that set a price. */
export function usualPlaces({ scenario, rents }: Solution, port: FeeSettings["port"]): number[] {
  const own = ownPlaces(scenario, port);
  const tenants = own.filter((at) => rents[at] !== 0);
  if (tenants.length > 0) return tenants;
  const playing = servicesOf(scenario).filter(({ service }) => service.fixedPrice === undefined);
  return own.filter((at) => playing.some(({ terminal }) => terminal === at));
}

function chosenPlaces(today: Solution, { terminals: names, port }: FeeSettings): number[] {
  const { scenario } = today;
  const usual = usualPlaces(today, port);
  const places = names ? [...new Set(names.map((name) => terminalIndex(scenario, name)))] : usual;
  if (places.length === 0) {
    throw new InputError(
      phrase`No terminal pays rent or sets a price. Name some with ${option("terminals")}.`,
    );
  }
  const foreign = places.map((at) => scenario.terminals[at]).find((one) =>
    port && !portNames(port).includes(one.port!)
  );
  if (foreign) {
    throw new InputError(
      `${quote(foreign.name)} is in ${quote(foreign.port)}, so the landlord of ${
        portNames(port).map((name) => quote(name)).join(" and ")
      } does not set its rent.`,
    );
  }
  return places;
}

function rangeOf(
  part: RentPart,
  parts: Set<RentPart>,
  { range = {}, segment }: FeeSettings,
  today: Solution,
): readonly number[] {
  const isRate = (one: RentPart): boolean => RENT_NUMBERS[one].unit === "perTeu";
  let given: readonly number[] | undefined;
  if ("length" in range) {
    // One range can serve only parts in one unit. Beside rates, the threshold keeps its default.
    const ranged = [...parts].filter((one) => one !== "threshold" || parts.size === 1);
    if (ranged.length > 1 && !ranged.every(isRate)) {
      throw new InputError(
        `range is ${quote(range)}, but ${
          ranged.join(" and ")
        } have different units. Give one each, as in { ${
          ranged.map((one) => `${one}: [low, high]`).join(", ")
        } }.`,
      );
    }
    given = ranged.includes(part) ? range : undefined;
  } else {given = range[part] ??
      (isRate(part) && part !== "perTeuBySegment" ? range.steps ?? range.perTeu : undefined);}
  const markup = Math.max(
    ...segmentsOf(today.scenario).filter(({ name }) =>
      part !== "perTeuBySegment" || name === segment
    )
      .map(({ priceCoefficient }) => -1 / priceCoefficient),
  );
  const revenue = Math.max(...today.prices.map((price, at) => price * today.volumes[at]));
  const capacity = Math.max(...today.scenario.terminals.map((one) => one.capacity));
  const [low, high] = given ?? RENT_NUMBERS[part].range({ markup, revenue, capacity });
  const expected = RENT_NUMBERS[part].refuses(low, high);
  if (expected) {
    throw new InputError(`The range of ${part} is [${low}, ${high}], but must ${expected}.`);
  }
  return [low, high];
}

/** How far along a variable's range a value lies. */
export function shareOfRange(
  { low, high }: Pick<RentVariable, "low" | "high">,
  value: number,
): number {
  return high > low ? clamp((value - low) / (high - low), 0, 1) : 0;
}

function valueInRange({ low, high }: RentVariable, share: number): number {
  return share === 1 ? high : low + share * (high - low);
}

/** `point` holds each variable's share of its range. A varied step replaces a terminal's steps. */
export function withVariables(
  scenario: Scenario,
  variables: RentVariable[],
  point: number[],
): Scenario {
  const terminals = scenario.terminals.slice();
  variables.forEach((variable, at) => {
    for (const place of variable.places) {
      const terminal = terminals[place];
      const change = RENT_NUMBERS[variable.part].write(
        terminal,
        valueInRange(variable, point[at]),
        variable.segment,
      );
      terminals[place] = { ...terminal, rent: { ...terminal.rent, ...change } };
    }
  });
  return { ...scenario, terminals };
}
