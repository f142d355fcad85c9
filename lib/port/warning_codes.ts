// Every code that a warning can have. A new one is a line in the union below.

/** The fixed name of a warning. docs/warnings.md says what each means. */
export type WarningCode =
  // Equilibria and their checks
  | "mixedPrices"
  | "multipleEquilibria"
  | "noEquilibrium"
  | "notEquilibrium"
  | "notProved"
  | "pricesCycle"
  | "unusedOption"
  // A port at some prices
  | "atBound"
  | "atCap"
  | "atKink"
  | "berthsFull"
  | "captiveDemand"
  | "demandNotUnique"
  | "lossMaking"
  | "negativeCost"
  | "outOfBounds"
  | "overCapacity"
  | "tinyDemand"
  | "tinyShare"
  | "waitingCostFalls"
  // Inputs that were assumed, doubted or not used
  | "attractivenessAssumed"
  | "berthsAssumed"
  | "doubtfulTable"
  | "namesAlike"
  | "shareholderName"
  | "substitutionAssumed"
  | "unused"
  | "userCostAssumed"
  // Calibration
  | "costMisfit"
  | "costUndetermined"
  | "replaced"
  | "volumesNotMet"
  | "averageCosts"
  // Estimates, back-tests and ranges
  | "beliefsCut"
  | "entrantAssumed"
  | "errorsPersist"
  | "instrumentsDisagree"
  | "noRange"
  | "noScenario"
  | "observedSide"
  | "outOfRange"
  | "outsideBeliefs"
  | "weakInstruments"
  | "worseThanNaive"
  | "wrongSign"
  | "yearsSkipped"
  // Comparisons and coalitions
  | "coalitionsIgnored"
  | "demandDiffers"
  | "groupBroken"
  | "noEffect"
  | "notToday"
  | "rateNotMarginal"
  | "wholeOperator"
  // Rent design
  | "allLandlords"
  | "atRangeEdge"
  | "looseLimit"
  | "noEquilibriumToday"
  | "rivalsAssumed"
  | "rivalsUnsettled"
  | "stepsReplaced"
  | "unvaluedRents"
  // Sweeps and Monte Carlo
  | "failed"
  | "overridden"
  | "terminalsDiffer"
  | "todayMoves"
  // Concessions
  | "bidderGone"
  | "tiesEnd"
  // Forecasts and investment
  | "annuityDropped"
  | "baseGrows"
  | "doubtfulProject"
  | "noStablePlan"
  | "plansCutShort"
  | "rebuilt"
  | "severalPlans";

/**
 * A clause that holds for every case of a warning, to follow "In 3 of 10 runs," or the names of
 * some coalitions. A code needs none: one of its messages is then quoted. Sweeps list these codes
 * first, in this order.
 */
export const WARNING_SUMMARIES: Partial<Record<WarningCode, string>> = {
  noEquilibrium:
    "no equilibrium was found, pure or mixed, so the figures are those of the nearest prices",
  mixedPrices:
    "no steady prices were found, so the figures are the means of a mixed equilibrium, or of a near one",
  todayMoves: "today's prices and volumes are not the observed ones. To keep them, and calibrate " +
    "afresh for each value, set { recalibrate: true }, with today's port as the baseline of any what-if",
  demandDiffers: "the scenario and the baseline have different demand, so shippers' surplus and " +
    "welfare cannot be compared",
  multipleEquilibria: "there are several equilibria, and the figures are those of one",
  atBound: "a price sits on a bound, so the bound decides the figures",
  demandNotUnique: "the same prices can give more than one set of volumes",
  lossMaking: "a terminal makes a loss",
  overCapacity: "a terminal is over its capacity",
  waitingCostFalls: "a terminal's waiting cost falls as it gets busier",
};
