// Every kind of result. A new one is a file in kinds/ and a line here.
import { InputError, mustBe } from "../core/errors.ts";
import { calibrationKind } from "./kinds/analysis/calibration.ts";
import { coalitionsKind } from "./kinds/analysis/coalitions.ts";
import { comparisonKind } from "./kinds/analysis/comparison.ts";
import { designKind } from "./kinds/analysis/design.ts";
import { frontierKind } from "./kinds/analysis/frontier.ts";
import { marketTestKind } from "./kinds/analysis/market_definition.ts";
import { monteCarloKind } from "./kinds/analysis/monte_carlo.ts";
import { optionsKind } from "./kinds/analysis/options.ts";
import { sweepKind } from "./kinds/analysis/sweep.ts";
import { backtestKind } from "./kinds/estimation/backtest.ts";
import { estimateKind } from "./kinds/estimation/estimate.ts";
import { panelKind } from "./kinds/estimation/panel.ts";
import { biddingKind, bidsKind } from "./kinds/game/bidding.ts";
import { evolutionKind } from "./kinds/game/evolution.ts";
import { gameKind, gameListKind } from "./kinds/game/game.ts";
import { enumerationKind, localSearchKind } from "./kinds/game/searches.ts";
import { claimsKind } from "./kinds/paper/claims.ts";
import { replicationKind } from "./kinds/paper/replication.ts";
import { allocationKind } from "./kinds/port/allocation.ts";
import { elasticitiesKind } from "./kinds/port/elasticities.ts";
import { equilibriaKind } from "./kinds/port/equilibria.ts";
import { outcomeKind } from "./kinds/port/outcome.ts";
import { scenarioKind } from "./kinds/port/scenario.ts";
import { rowsKind } from "./kinds/rows.ts";
import { concessionKind } from "./kinds/years/concession.ts";
import { contractsKind } from "./kinds/years/contracts.ts";
import { forecastKind } from "./kinds/years/forecast.ts";
import { investmentKind } from "./kinds/years/investment.ts";
import type { Kind } from "./page.ts";

/** The first that matches is taken, so a kind that extends another goes above it. */
const KINDS: Kind<unknown>[] = [
  outcomeKind,
  panelKind,
  scenarioKind,
  equilibriaKind,
  elasticitiesKind,
  allocationKind,
  gameKind,
  gameListKind,
  evolutionKind,
  biddingKind,
  bidsKind,
  localSearchKind,
  enumerationKind,
  replicationKind,
  claimsKind,
  calibrationKind,
  estimateKind,
  backtestKind,
  comparisonKind,
  optionsKind,
  marketTestKind,
  designKind,
  frontierKind,
  coalitionsKind,
  forecastKind,
  investmentKind,
  concessionKind,
  contractsKind,
  monteCarloKind,
  sweepKind,
  rowsKind,
];

export function findKind(value: unknown): Kind<unknown> | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  return KINDS.find((kind) => kind.matches(value));
}

export function kindOf(result: unknown): Kind<unknown> {
  const kind = findKind(result);
  if (kind) return kind;
  const expected = "a scenario, a result such as that of solve, or a list of flat rows";
  throw new InputError(`In the call, the result ${mustBe(result, expected)}`);
}
