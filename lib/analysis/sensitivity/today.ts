// Recalibration for each draw. With other values of b, θ, μ or the waiting cost, the port is fitted
// again to its observed prices and volumes, and any what-if is then applied to that fit.
import { InputError, quote } from "../../core/errors.ts";
import { option, phrase } from "../../core/phrase.ts";
import type { Task } from "../../core/task.ts";
import { solving } from "../../port/solve/solve.ts";
import { inWords } from "../../core/words.ts";
import { type Outcome, servedIn } from "../../port/outcome.ts";
import { costsAtCapacity } from "../../port/scenario/changes.ts";
import type { Scenario, Service, Terminal } from "../../port/scenario/scenario.ts";
import { validateScenario } from "../../port/scenario/validate.ts";
import { type Warning, worstOf } from "../../port/warnings.ts";
import { sum } from "../../core/numbers.ts";
import { calibrate, type Calibration } from "../calibrate.ts";
import { serviceLabel, serviceOf, servicesOf, withServices } from "../../port/scenario/segments.ts";

const BELIEFS =
  /^((demand|segments\.\d+)\.(theta|priceCoefficient|portSubstitution)$|craneCycle\.|(terminals\.\d+\.)?waitingCost\.)/;
const OBSERVATIONS = /^terminals\.\d+\.(segments\..+\.)?(price|volume)$/;
/** Further than this share from what was observed, a figure is not today's. */
const FIT = 1e-5;

/** Whether a place holds something that nobody observes, and that calibration takes as given. */
export function isBelief(keys: string[]): boolean {
  return BELIEFS.test(keys.join("."));
}

/** Whether a place is set before calibration. The others are changes, and come after it. */
export function describesToday(keys: string[]): boolean {
  return isBelief(keys) || OBSERVATIONS.test(keys.join("."));
}

/** The first service that lacks its observed price or volume. */
function unobservedIn(port: Scenario): { label: string; lacks: string } | undefined {
  for (const { terminal, segment, service: { price, fixedPrice, volume } } of servicesOf(port)) {
    const priced = price !== undefined || (segment !== undefined && fixedPrice !== undefined);
    if (priced && volume !== undefined) continue;
    const label = serviceLabel(port.terminals[terminal].name, segment);
    return { label, lacks: priced ? "volume" : "price" };
  }
  return undefined;
}

export function isObserved(port: Scenario): boolean {
  return !unobservedIn(port);
}

export function checkObserved(port: Scenario): void {
  const unobserved = unobservedIn(port);
  if (!unobserved) return;
  throw new InputError(
    phrase`With ${
      option("recalibrate")
    }, each terminal of today's port needs its observed price and volume, as calibrate leaves them. ${
      quote(unobserved.label)
    } has no ${unobserved.lacks}.`,
  );
}

/** The price or volume that is furthest from what was observed, as a warning with this code. */
export function drift(outcome: Outcome, code: Warning["code"]): Warning[] {
  const gaps = servedIn(outcome).flatMap(({ label, service, price, volume }) =>
    ([
      ["charges", price, service.price ?? service.fixedPrice ?? 0],
      ["handles", volume, service.volume ?? 0],
    ] as const).flatMap(([verb, ours, seen]) => {
      const severity = Math.abs(ours - seen) / (Math.abs(seen) || 1);
      const message = `${label} ${verb} ${inWords(ours)}, against an observed ${inWords(seen)}.`;
      return severity > FIT ? [{ code, message, severity }] : [];
    })
  );
  return gaps.length > 0 ? [worstOf(gaps)] : [];
}

/** Warns if today's port does not reproduce its observations. Recalibration would hide that gap. */
export function* misfitWarnings(today: Scenario): Task<Warning[]> {
  return drift(yield* solving(today), "notToday").map((warning) => ({
    ...warning,
    message: `The port taken as today does not give today back: ${warning.message} Calibration ` +
      "replaces its costs, known ones too, and absorbs any what-if in it. For a what-if, give " +
      "today's port as the baseline.",
  }));
}

/**
 * Fits demand and costs to the observations of `today`, which holds the new beliefs. Each variant then
 * keeps its differences from `today`: a cost that was 5 lower is 5 below the new one.
 */
export function refitted(
  today: Scenario,
  variants: Scenario[],
): { variants: Scenario[]; warnings: Warning[] } {
  const { base: _, ...demand } = today.demand;
  const names = today.segments?.map(({ name }) => name) ?? [undefined];
  const changed = (
    port: Scenario,
    terminal: Terminal,
    change: (service: Service, segment?: string) => Service,
  ): Terminal =>
    withServices(
      terminal,
      names.flatMap((name): [string | undefined, Service][] => {
        const service = serviceOf(port, terminal, name);
        return service ? [[name, change(service, name)]] : [];
      }),
    );
  type Keeps = (service: Service, at: number, segment?: string) => boolean;
  const calibrated = (keeps: Keeps): Calibration =>
    calibrate({
      ...today,
      demand,
      segments: today.segments?.map(({ weight: _, ...rest }) => rest),
      terminals: today.terminals.map((terminal, at) => ({
        ...changed(today, terminal, (service, segment) => ({
          attractiveness: undefined,
          // A fixed price says nothing of its terminal's cost, which therefore stays.
          unitCost: service.fixedPrice !== undefined || keeps(service, at, segment)
            ? service.unitCost
            : undefined,
        })),
        ...today.segments && { attractiveness: undefined, unitCost: undefined },
      })),
    });
  const failureOf = ({ warnings }: Calibration): Warning | undefined =>
    warnings.find(({ code }) => code === "notEquilibrium" || code === "volumesNotMet");
  // A price on its cap shows only the lowest cost that fits. A known cost above that stays.
  const lowest = calibrated(() => false);
  const fitsCap: Keeps = ({ price = 0, priceCap = Infinity, unitCost }, at, segment) =>
    price >= priceCap * (1 - 1e-9) &&
    unitCost! > serviceOf(today, lowest.scenario.terminals[at], segment)!.unitCost!;
  const capped = servicesOf(today).some((one) => fitsCap(one.service, one.terminal, one.segment));
  const kept = capped ? calibrated(fitsCap) : lowest;
  const calibration = failureOf(kept) ? lowest : kept;
  const [{ scenario: fit, warnings }, failure] = [calibration, failureOf(calibration)];
  const places = new Map(today.terminals.map(({ name }, at) => [name, at]));
  if (failure) throw new InputError(`No calibration gives today back. ${failure.message}`);
  const overlay = (variant: Scenario): Scenario =>
    validateScenario({
      ...variant,
      demand: {
        ...variant.demand,
        base: fit.demand.base * (variant.demand.base / today.demand.base),
      },
      ...variant.segments && {
        segments: variant.segments.map(({ weight = 1, ...rest }, at) => (
          {
            ...rest,
            weight: fit.segments![at].weight! * weight / (today.segments![at].weight ?? 1),
          }
        )),
      },
      terminals: variant.terminals.map((terminal) =>
        changed(variant, terminal, ({ attractiveness = 0, unitCost }, segment) => {
          const at = places.get(terminal.name) ?? -1;
          const [old, fresh] = [today, fit].map((port) =>
            at < 0 ? undefined : serviceOf(port, port.terminals[at], segment)
          );
          if (!old || !fresh) {
            return newService(today, fit, { attractiveness, unitCost }, terminal.port, segment);
          }
          const rise = { ...today.terminals[at], unitCost: fresh.unitCost! - old.unitCost! };
          return {
            attractiveness: fresh.attractiveness! + (attractiveness - (old.attractiveness ?? 0)),
            unitCost: unitCost! + costsAtCapacity(today, rise, terminal.capacity).unitCost,
          };
        })
      ),
    });
  return {
    variants: variants.map(overlay),
    warnings: warnings.filter(({ code }) => code === "costUndetermined" || code === "negativeCost"),
  };
}

/**
 * A service that today lacks has no observations to be fitted to. A figure that it copies from an
 * existing one follows that one. Otherwise its appeal moves as its port's mean does, and its cost stays.
 */
function newService(
  today: Scenario,
  fit: Scenario,
  own: Pick<Service, "attractiveness" | "unitCost">,
  port?: string,
  segment?: string,
): Service {
  const peers = today.terminals.flatMap((terminal, at) => {
    const old = serviceOf(today, terminal, segment);
    return old
      ? { port: terminal.port, old, fresh: serviceOf(fit, fit.terminals[at], segment)! }
      : [];
  });
  const copied = (key: keyof typeof own): number | undefined =>
    peers.find(({ old }) => old[key] === own[key])?.fresh[key];
  const near = peers.some((one) => one.port === port)
    ? peers.filter((one) => one.port === port)
    : peers;
  const shifts = near.map(({ old, fresh }) => fresh.attractiveness! - (old.attractiveness ?? 0));
  return {
    attractiveness: copied("attractiveness") ?? own.attractiveness! + sum(shifts) / shifts.length,
    unitCost: copied("unitCost") ?? own.unitCost,
  };
}
