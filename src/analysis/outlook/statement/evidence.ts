// What it takes to believe that one row is worked out from others.
import { median } from "../../../engine/math/ranks";
import { largestMagnitude } from "../../../engine/math/statistics";
import { dot } from "../../../engine/math/vectors";

/** A row of a table, over the periods that all rows share. */
export interface StatementRow {
  readonly name: string;
  /** NaN where it is blank. */
  readonly values: Float64Array;
  readonly isRate: boolean;
}

export interface MeasuredRow extends StatementRow {
  /** With 0 for a blank, as a sheet's sum takes it. */
  readonly amounts: Float64Array;
  /** What its figures seem to be rounded to. */
  readonly unit: number;
  readonly size: number;
  /** Whether it takes enough different values to be told from a constant. */
  readonly varies: boolean;
}

const FEWEST_VALUES = 5;
/** Some million rules may be tried, so a row must be far harder to hit by chance, unless its name speaks for one. */
const LEAST_BITS = { unnamed: 30, named: 10 };
/** Relative to a figure: what arithmetic and a file's 15 digits lose. */
const PRECISION = 1e-12;
/** Of the largest figure in a rule. Rows of small whole numbers are counted, not rounded. */
const MOST_ROUNDING = 0.05;

export function measure(rows: readonly StatementRow[]): MeasuredRow[] {
  const own = rows.map((row) => {
    const amounts = row.values.map((value) => value || 0);
    const size = largestMagnitude(amounts);
    const varies = new Set(amounts).size >= FEWEST_VALUES;
    return { ...row, amounts, size, varies, unit: unitOf(amounts, size) };
  });
  const usual = median(
    Float64Array.from(own, ({ unit, varies, isRate }) => (varies && !isRate ? unit : NaN)),
  );
  // A rent of 9,000 is round, not rounded.
  return own.map((row) => ({
    ...row,
    unit: Math.min(row.unit, row.varies ? Math.max(1, usual || 0) : usual || 0),
  }));
}

function unitOf(amounts: Float64Array, size: number): number {
  const least = PRECISION * size;
  let unit = 10 ** Math.floor(Math.log10(size));
  const isOff = (value: number): boolean =>
    Math.abs(value - unit * Math.round(value / unit)) > least;
  while (unit > least && amounts.some(isOff)) unit /= 10;
  return unit;
}

/** How far rows that were rounded one by one may miss their sum: half a unit each, and less for many. */
export function roundingOf(rows: readonly MeasuredRow[]): number {
  const sumOf = (term: (row: MeasuredRow) => number): number =>
    rows.reduce((sum, row) => sum + term(row), 0);
  const [worst, likely] = [sumOf(({ unit }) => unit / 2), sumOf(({ unit }) => 4 * unit ** 2)];
  const most = MOST_ROUNDING * rows.reduce((largest, { size }) => Math.max(largest, size), 0);
  return Math.min(worst, Math.sqrt(likely), most) + PRECISION * sumOf(({ size }) => size);
}

/** Whether a row moves so much, from period to period, that no rule follows it within `miss` by chance. */
export function isTelling(row: MeasuredRow, miss: number, isNamed: boolean): boolean {
  const grain = Math.max(2 * miss, row.unit);
  let bits = 0;
  for (let t = 1; t < row.values.length; t++)
    bits += Math.log2(1 + Math.abs(row.values[t] - row.values[t - 1]) / grain) || 0;
  return row.varies && bits >= LEAST_BITS[isNamed ? "named" : "unnamed"];
}

/** Costs that are shared out by one key all have one shape, and then 12 + 3 = 15 proves nothing. */
export function hasShapeOf(whole: MeasuredRow, row: MeasuredRow): boolean {
  const share = dot(row.amounts, whole.amounts) / dot(whole.amounts, whole.amounts);
  const slack = 2 * (row.unit + Math.abs(share) * whole.unit);
  return row.amounts.every((value, t) => Math.abs(value - share * whole.amounts[t]) <= slack);
}
