// Every kind of result. A new one is a file in kinds/ and a line here.
import { InputError, mustBe } from "../core/errors.ts";
import { allocationKind } from "./kinds/allocation.ts";
import { biddingKind, bidsKind } from "./kinds/bidding.ts";
import { claimsKind } from "./kinds/claims.ts";
import { calibrationKind } from "./kinds/calibration.ts";
import { coalitionsKind } from "./kinds/coalitions.ts";
import { comparisonKind } from "./kinds/comparison.ts";
import { designKind } from "./kinds/design.ts";
import { elasticitiesKind } from "./kinds/elasticities.ts";
import { equilibriaKind } from "./kinds/equilibria.ts";
import { evolutionKind } from "./kinds/evolution.ts";
import { frontierKind } from "./kinds/frontier.ts";
import { gameKind } from "./kinds/game.ts";
import { outcomeKind } from "./kinds/outcome.ts";
import { replicationKind } from "./kinds/replication.ts";
import { rowsKind } from "./kinds/rows.ts";
import { scenarioKind } from "./kinds/scenario.ts";
import { enumerationKind, localSearchKind } from "./kinds/searches.ts";
import { monteCarloKind, sweepKind } from "./kinds/sensitivity.ts";
import type { Kind } from "./page.ts";

/** The first that matches is taken, so a kind that extends another goes above it. */
const KINDS: Kind<unknown>[] = [
  outcomeKind,
  scenarioKind,
  equilibriaKind,
  elasticitiesKind,
  allocationKind,
  gameKind,
  evolutionKind,
  biddingKind,
  bidsKind,
  localSearchKind,
  enumerationKind,
  replicationKind,
  claimsKind,
  calibrationKind,
  comparisonKind,
  designKind,
  frontierKind,
  coalitionsKind,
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
