// A claim of the paper beside our figure. Its verdict is computed, never written in.

/** How a claim came out. */
export type Verdict = "reproduced" | "reproduced with an assumption" | "differs" | "not checkable";

/** One result or statement of the paper, and what we computed for it. */
export interface Claim {
  /** Where the paper makes it, such as `"Table 6"` or `"Figure 5"`. */
  source: string;
  /** What it is about. Unique within its source. */
  label: string;
  /** The unit of the figures. Empty for a statement. */
  unit: string;
  /** The printed figure, or the statement in a few words. */
  paper: number | string;
  /** Ours, under the assumption if one was needed. `null` if it cannot be computed. */
  computed: number | string | null;
  /** The largest difference that counts as agreement. `null` for a statement. */
  tolerance: number | null;
  /** Why that tolerance, or how the statement was tested. */
  toleranceReason: string;
  /** Computed from the figures. */
  verdict: Verdict;
  /** The assumption, or why it differs or cannot be checked. Empty when reproduced. */
  cause: string;
}

export interface Tolerance {
  size: number;
  reason: string;
}

/** The rule for every printed figure: it covers rounding and truncation alike. */
export function lastDigit(size: number): Tolerance {
  return { size, reason: "One unit in the last printed digit." };
}

/** One way to read the paper, and what it gives. */
export interface Reading<Value> {
  value: Value;
  /** What this reading assumes beyond the paper's text. */
  assumption?: string;
}

interface Subject {
  source: string;
  label: string;
  /** The cause, should no reading agree. */
  ifDifferent?: string;
}

const UNEXPLAINED = "No cause is known: this claim was expected to agree.";

/** The first reading that agrees decides. If none does, the last one is shown. */
function judge<Value>(
  readings: Reading<Value>[],
  agrees: (value: Value) => boolean,
  ifDifferent: string = UNEXPLAINED,
): { value: Value; verdict: Verdict; cause: string } {
  const { value, assumption } = readings.find((reading) => agrees(reading.value)) ??
    readings[readings.length - 1];
  if (!agrees(value)) return { value, verdict: "differs", cause: ifDifferent };
  return {
    value,
    verdict: assumption ? "reproduced with an assumption" : "reproduced",
    cause: assumption ?? "",
  };
}

export function figureClaim(
  { source, label, unit, paper, tolerance, ifDifferent }: Subject & {
    unit: string;
    paper: number;
    tolerance: Tolerance;
  },
  ...readings: Reading<number>[]
): Claim {
  const { value, verdict, cause } = judge(
    readings,
    (ours) => Math.abs(ours - paper) <= tolerance.size,
    ifDifferent,
  );
  return {
    source,
    label,
    unit,
    paper,
    computed: value,
    tolerance: tolerance.size,
    toleranceReason: tolerance.reason,
    verdict,
    cause,
  };
}

export function statementClaim(
  { source, label, paper, test, ifDifferent }: Subject & { paper: string; test: string },
  ...readings: Reading<{ holds: boolean; found: string }>[]
): Claim {
  const { value, verdict, cause } = judge(readings, ({ holds }) => holds, ifDifferent);
  return {
    source,
    label,
    unit: "",
    paper,
    computed: value.found,
    tolerance: null,
    toleranceReason: test,
    verdict,
    cause,
  };
}

export function uncheckableClaim(
  { source, label, unit, paper, cause }: Pick<
    Claim,
    "source" | "label" | "unit" | "paper" | "cause"
  >,
): Claim {
  const toleranceReason = "There is no figure of ours to compare.";
  return {
    source,
    label,
    unit,
    paper,
    computed: null,
    tolerance: null,
    toleranceReason,
    verdict: "not checkable",
    cause,
  };
}

/** Whether no value is below the one before it, and the last is above the first. */
export function rises(values: number[]): boolean {
  return values.every((value, at) => at === 0 || value >= values[at - 1]) &&
    values[values.length - 1] > values[0];
}

export function millions(value: number): number {
  return value / 1e6;
}
