// Costs from a terminal's accounts. These are averages, and only their variable part moves a price.
import { InputError, quote } from "../../core/errors.ts";
import { inWords, listed } from "../../core/words.ts";
import type { ObservedPort, ObservedTerminal } from "../../port/scenario/scenario.ts";
import type { Warning } from "../../port/warnings.ts";
import { observedModel } from "./observed.ts";

export interface Accounts {
  /** With `unitCost` and `fixedCost` in place of margins and fixed shares. */
  port: ObservedPort;
  /** By name, the average costs whose split is left to the prices. */
  averages: Map<string, number>;
}

/** Each terminal's rent per TEU at its observed price and volume. */
function rentsOf(port: ObservedPort): number[] {
  const { demand } = observedModel(port, [{ theta: 0, priceCoefficient: -1 }]);
  return demand.terminals.map((state) => {
    state.account();
    return (state.rent + state.terminal.tariff.fixed) / state.volume;
  });
}

/**
 * `revealsCosts` says that b is known without any cost. The prices then show each marginal cost, and
 * a margin with no stated split only shows the fixed cost.
 */
export function fromAccounts(
  observed: ObservedPort,
  commonShare: number | undefined,
  revealsCosts: boolean,
  warnings: Warning[],
): Accounts {
  const averages = new Map<string, number>();
  const stated = observed.terminals.some((one) =>
    (one.ebitdaMargin ?? one.fixedShare) !== undefined
  );
  if (!stated && commonShare === undefined) return { port: observed, averages };
  if (observed.segments) {
    throw new InputError(
      "Margins and fixed shares cannot be used with cargo segments, since accounts do not split " +
        "costs between them. Give a segment's unitCost, and the terminal's fixedCost.",
    );
  }
  const rents = rentsOf(observed);
  let splits = 0;
  const terminals = observed.terminals.map((given, at): ObservedTerminal => {
    const { ebitdaMargin, fixedShare, ...terminal } = given;
    const { name, price = 0, volume = 0, unitCost, fixedCost } = terminal;
    const unused = (message: string): void =>
      void warnings.push({ code: "unused", message: `${name}'s ${message}`, terminal: name });
    if (fixedShare !== undefined && fixedCost !== undefined) {
      throw new InputError(`${quote(name)} has both a fixedCost and a fixedShare. Give one.`);
    }
    if (ebitdaMargin !== undefined && unitCost !== undefined) {
      unused("EBITDA margin is not used, since its unit cost is given.");
    }
    const cost = unitCost ??
      (ebitdaMargin === undefined
        ? undefined
        : price * (1 - ebitdaMargin) - rents[at] - (fixedCost ?? 0) / volume);
    if (cost === undefined) {
      if (fixedShare !== undefined) {
        unused("fixed share is not used, since it has no cost or margin.");
      }
      return terminal;
    }
    if (unitCost === undefined && cost < 0) {
      throw new InputError(
        `${quote(name)}'s EBITDA margin of ${inWords(100 * ebitdaMargin!)}% leaves less than its ` +
          "rent and fixed cost. The margin must be after rent.",
      );
    }
    if (fixedCost !== undefined) return { ...terminal, unitCost: cost };
    const share = fixedShare ?? commonShare;
    if (share !== undefined) {
      if (fixedShare === undefined) splits++;
      return { ...terminal, unitCost: cost * (1 - share), fixedCost: cost * share * volume };
    }
    if (unitCost !== undefined || !revealsCosts || terminal.fixedPrice !== undefined) {
      return { ...terminal, unitCost: cost };
    }
    averages.set(name, cost);
    return terminal;
  });
  if (commonShare !== undefined && splits === 0) {
    const message = "The fixed share is not used: no terminal has a cost or margin left to split.";
    warnings.push({ code: "unused", message });
  }
  return { port: { ...observed, terminals }, averages };
}

/** What an average cost leaves above the marginal one is fixed. */
export function fixedCostOf(
  { averages }: Accounts,
  { name, volume = 0 }: ObservedTerminal,
  unitCost: number,
  warnings: Warning[],
): { fixedCost?: number } {
  const average = averages.get(name);
  if (average === undefined) return {};
  if (average >= unitCost - 1e-9 * average) {
    return { fixedCost: Math.max(0, average - unitCost) * volume };
  }
  warnings.push({
    code: "costMisfit",
    message: `${name}'s margin puts its average cost at ${inWords(average)}, below the marginal ` +
      `cost of ${inWords(unitCost)} that the prices imply, which is used. Shippers may be less ` +
      "sensitive to price than b says.",
    terminal: name,
  });
  return {};
}

/** For a b that was fitted to costs: those with no fixed part stated beside them may be averages. */
export function averageCostWarnings({ terminals }: ObservedPort): Warning[] {
  const doubted = terminals.filter(({ unitCost, segments = {}, fixedCost, fixedPrice }) =>
    fixedCost === undefined && fixedPrice === undefined &&
    [{ unitCost }, ...Object.values(segments)].some((one) => one.unitCost !== undefined)
  ).map(({ name }) => name);
  if (doubted.length === 0) return [];
  return [{
    code: "averageCosts",
    message: `b rests on the costs of ${listed(doubted)}, taken as marginal. Costs from accounts ` +
      "are averages, which make shippers look too sensitive to price and a merger too harmless, " +
      "even where the misfits are small. Give the share that is fixed with fixedShare " +
      "(--fixed-share), or 0 if they are marginal.",
  }];
}
