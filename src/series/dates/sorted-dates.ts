import { note } from "../../engine/finding";
import type { ReadingFinding } from "../reading-facts";
import type { Timeline } from "./timeline";

export interface SortedDates extends Pick<Timeline, "rows" | "times" | "isNewestFirst"> {
  /** The times without their repeats. */
  readonly distinct: readonly number[];
}

/** @param days Each row's date; NaN where it has none. */
export function sortDates(days: Float64Array, findings: ReadingFinding[]): SortedDates {
  let rows = new Array<number>(days.length).fill(0);
  let count = 0;
  let rises = false;
  let falls = false;
  let previous = NaN;
  for (let row = 0; row < days.length; row++) {
    if (Number.isNaN(days[row])) continue;
    rises ||= days[row] > previous;
    falls ||= days[row] < previous;
    previous = days[row];
    rows[count++] = row;
  }
  rows.length = count;
  if (falls) {
    rows = sortedByBuckets(rows, days);
    findings.push(note("sorted", { wasNewestFirst: !rises }));
  }
  const times = timesOf(rows, days);
  return { rows, times, distinct: withoutRepeats(times), isNewestFirst: falls && !rises };
}

/** By a loop, since `map` would make an object of each fraction. */
function timesOf(rows: readonly number[], days: Float64Array): number[] {
  const times = new Array<number>(rows.length);
  for (let i = 0; i < rows.length; i++) times[i] = days[rows[i]];
  return times;
}

/** @param round Makes each value coarser first, as a time is made a day. */
export function withoutRepeats(
  sorted: readonly number[],
  round?: (value: number) => number,
): number[] {
  // A list that grew to a million would leave its copies behind, but a rounded one stays short.
  const distinct = round ? [] : sorted.slice();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    const value = round ? round(sorted[i]) : sorted[i];
    if (count === 0 || value !== distinct[count - 1]) distinct[count++] = value;
  }
  distinct.length = count;
  return distinct;
}

/**
 * Deals the rows into as many equal spans of time as there are rows. That leaves them all but in
 * order, so the sort that follows takes time in proportion to their number.
 */
function sortedByBuckets(rows: readonly number[], days: Float64Array): number[] {
  const first = rows.reduce((least, row) => Math.min(least, days[row]), Infinity);
  const last = rows.reduce((most, row) => Math.max(most, days[row]), -Infinity);
  const bucketOf = (row: number): number =>
    Math.floor(((days[row] - first) / (last - first)) * (rows.length - 1));
  const next = new Int32Array(rows.length + 1);
  for (const row of rows) next[bucketOf(row) + 1]++;
  for (let bucket = 1; bucket < next.length; bucket++) next[bucket] += next[bucket - 1];
  const dealt = rows.slice();
  for (const row of rows) dealt[next[bucketOf(row)]++] = row;
  return dealt.sort((a, b) => days[a] - days[b]);
}
