// Cargo segments with their defaults filled in: each one's demand, and what a terminal offers it.
import { mustBe, type Problem, quote, suggest } from "../../core/errors.ts";
import { sum } from "../../core/numbers.ts";
import { inWords } from "../../core/words.ts";
import type { Demand, ObservedPort, ObservedTerminal, Scenario, Service } from "./scenario.ts";

/** Published totals are rounded, so segments' volumes may miss their terminal's by this share. */
const ROUNDING_OF_TOTALS = 0.005;

/** The demand of each segment. A scenario without segments has one, with no name. */
export function segmentsOf(
  { demand, segments }: Pick<Scenario, "demand" | "segments">,
): (Demand & { name?: string })[] {
  return segments?.map(({ name, weight = 1, theta, priceCoefficient, portSubstitution }) => ({
    name,
    base: demand.base * weight,
    theta: theta ?? demand.theta,
    priceCoefficient: priceCoefficient ?? demand.priceCoefficient,
    portSubstitution: portSubstitution ?? demand.portSubstitution,
  })) ?? [demand];
}

/**
 * What a terminal offers one segment: its own figures, overridden by those in its `segments`.
 * It is `undefined` where the terminal does not serve the segment.
 */
export function serviceOf(
  port: Pick<Scenario, "segments">,
  terminal: ObservedTerminal,
  segment: string | undefined,
): Service | undefined {
  if (segment === undefined) return terminal;
  const { segments, attractiveness, userCost, unitCost, fixedPrice, priceCap } = terminal;
  if (segments && !Object.hasOwn(segments, segment)) return undefined;
  const own = segments?.[segment] ?? {};
  // A terminal's own price and volume are a mean and a total, so they fit only a sole segment.
  const sole = Object.keys(segments ?? port.segments!).length === 1 ? terminal : undefined;
  return {
    attractiveness: own.attractiveness ?? attractiveness,
    userCost: own.userCost ?? userCost,
    unitCost: own.unitCost ?? unitCost,
    fixedPrice: own.fixedPrice ?? fixedPrice,
    priceCap: own.priceCap ?? priceCap,
    price: own.price ?? sole?.price,
    volume: own.volume ?? sole?.volume,
  };
}

/** Every terminal's service to every segment that it serves, in the order of a model's products. */
export function servicesOf(
  port: Pick<ObservedPort, "terminals" | "segments">,
): { terminal: number; segment: string | undefined; service: Service }[] {
  const { terminals, segments } = port;
  if (!segments) {
    return terminals.map((service, terminal) => ({ terminal, segment: undefined, service }));
  }
  return terminals.flatMap((one, terminal) =>
    segments.flatMap(({ name: segment }) => {
      const service = serviceOf(port, one, segment);
      return service ? { terminal, segment, service } : [];
    })
  );
}

/** A terminal with changes to what it offers. They name every segment that it serves. */
export function withServices<Given extends ObservedTerminal>(
  terminal: Given,
  changes: [segment: string | undefined, change: Service][],
): Given {
  if (changes[0][0] === undefined) return { ...terminal, ...changes[0][1] };
  const services = changes.map((
    [name, change],
  ) => [name, { ...terminal.segments?.[name!], ...change }]);
  return { ...terminal, segments: Object.fromEntries(services) };
}

/** A terminal's observed total volume: its own figure, or else the sum over its segments. */
export function observedVolumeOf({ volume, segments }: ObservedTerminal): number | undefined {
  if (volume !== undefined || !segments) return volume;
  const total = sum(Object.values(segments).map((service) => service.volume ?? NaN));
  return total > 0 ? total : undefined;
}

/** The rules on segments that span several fields. Takes a port whose fields are each valid. */
export function segmentProblems(port: ObservedPort): Problem[] {
  const { segments = [], terminals, demand } = port;
  const names = segments.map(({ name }) => name);
  const problems: Problem[] = [];
  const report = (path: Problem["path"], message: string): void =>
    void problems.push({ path, message });
  const checkNames = (path: Problem["path"], named: object): void => {
    for (const name of Object.keys(named).filter((name) => !names.includes(name))) {
      const hint = names.length > 0 ? suggest(name, names) : "The scenario has no segments.";
      report(path, `names ${quote(name)}, but no segment has that name. ${hint}`);
    }
  };
  terminals.forEach(({ segments: services, rent, volume }, at) => {
    const extras = rent?.perTeuBySegment;
    if (extras) checkNames(["terminals", at, "rent", "perTeuBySegment"], extras);
    if (!services) return;
    checkNames(["terminals", at, "segments"], services);
    const volumes = Object.values(services).map((service) => service.volume);
    if (volumes.length === 0) {
      report(
        ["terminals", at, "segments"],
        "is empty. List those that it serves, or leave it out for all.",
      );
    }
    if (volume === undefined || volumes.length === 0) return;
    const total = sum(volumes.map((one) => one ?? 0));
    const gap = total / volume - 1;
    if (volumes.includes(undefined) ? gap >= 0 : Math.abs(gap) > ROUNDING_OF_TOTALS) {
      report(
        ["terminals", at, "volume"],
        `is ${inWords(volume)}, but the volumes given for its segments add up to ${
          inWords(total)
        }` +
          (volumes.includes(undefined) ? ", which leaves nothing for the others." : "."),
      );
    }
  });
  segments.forEach((segment, at) => {
    const { name, theta = demand.theta ?? 0, portSubstitution = demand.portSubstitution ?? 1 } =
      segment;
    if (names.indexOf(name) < at) {
      report(
        ["segments", at, "name"],
        `is ${quote(name)}, a duplicate: each segment needs its own name.`,
      );
    } else if (!terminals.some((terminal) => serviceOf(port, terminal, name))) {
      report(
        ["segments", at],
        `is ${
          quote(name)
        }, which no terminal serves. List it in a terminal's segments, or remove it.`,
      );
    }
    if (portSubstitution < theta) {
      report(
        ["segments", at, "portSubstitution"],
        mustBe(portSubstitution, `from ${quote(name)}'s theta, ${theta}, to 1`),
      );
    }
  });
  return problems;
}

/** Calibration needs a price and a volume for each segment that a terminal serves. */
export function unobservedProblems(port: ObservedPort): Problem[] {
  return servicesOf(port).flatMap(({ terminal, segment, service: { price, fixedPrice, volume } }) =>
    Object.entries({ price: price ?? fixedPrice, volume }).flatMap(([key, value]) =>
      value !== undefined ? [] : {
        path: ["terminals", terminal, "segments", segment!, key],
        message: mustBe(undefined, `the ${key} observed for that segment`),
      }
    )
  );
}

/** What to call a terminal's service to a segment, in a sentence. */
export function serviceLabel(terminal: string, segment?: string): string {
  return segment === undefined ? terminal : `${terminal} (${segment})`;
}
