import type { Calendar } from "../../calendar/calendar";
import { ArimaError, quote } from "../../engine/errors";
import { note, warning } from "../../engine/finding";
import { abridged } from "../../engine/wording";
import type { TypedDate } from "../../series/dates/typed-date";
import type { Adjustment } from "../../series/plans/read-adjustments";
import { suggest } from "../../syntax/nearest-word";
import { endOfPeriod, firstEndingAfter, partsIn } from "../planning/spans";
import type { Basis } from "./basis";
import type { Line } from "./lines";
import type { OutlookFinding } from "./outlook-facts";
import { nameOfKeys, type RowFinder } from "./row-finder";
import { linesOf, type Rules } from "./statement/rule";
import { endOf } from "./years";

/** A line's path once adjusted, and what did that to which periods. */
export interface AdjustedLine {
  readonly path: Float64Array;
  readonly causes: {
    readonly first: number;
    readonly last: number;
    readonly finding: OutlookFinding;
  }[];
}

export interface Adjusted {
  /** By row, for the lines that any adjustment reached. */
  readonly lines: ReadonlyMap<number, AdjustedLine>;
  readonly findings: readonly OutlookFinding[];
}

/** Applies the rows in order, to forecasts only. */
export function adjust(
  basis: Basis,
  adjustments: readonly Adjustment[],
  finder: RowFinder,
  rules: Rules,
): Adjusted {
  const { calendar, rows, now } = basis;
  const end = endOf(basis.spans);
  const earliest = rows.reduce((least, { line }) => Math.min(least, line?.end ?? now), now);
  const lines = new Map<number, AdjustedLine>();
  const later: string[] = [];
  for (const adjustment of adjustments) {
    const { from, to, set, percent, add, reason, place } = adjustment;
    const [first] = periodsIn(from, calendar, now);
    const last = to ? periodsIn(to, calendar, now)[1] : Infinity;
    if (last < earliest) continue;
    const targets = targetsOf(adjustment, basis, finder, rules);
    if (first >= end) later.push(place);
    const finding = note("adjusted", {
      ...{ set, percent, add, reason, unit: calendar.unit, isShared: targets.length > 1 },
      from: calendar.labelAt(first),
      to: to && calendar.labelAt(last),
    });
    const reached = targets.map((row) => {
      const line = rows[row].line as Line;
      const own = lines.get(row) ?? { path: line.path.slice(), causes: [] };
      lines.set(row, own);
      own.causes.push({ first: Math.max(first, line.end), last, finding });
      return { path: own.path, end: line.end };
    });
    for (let t = Math.max(first, earliest); t <= last && t < end; t++) {
      if (calendar.isAbsent(t)) continue;
      const paths = reached.flatMap((each) => (t < each.end ? [] : [each.path]));
      if (set !== undefined)
        share(set - reached.reduce((sum, { path }) => sum + path[t], 0), paths, t, set === 0);
      if (percent) for (const path of paths) path[t] *= 1 + percent;
      if (add) share(add, paths, t, false);
    }
  }
  const findings =
    later.length > 0 ? [warning("adjustments-later", { places: abridged(later, String) })] : [];
  return { lines, findings };
}

/** In proportion to the forecasts, or evenly where there are none. @param isNil Leaves each at exactly 0. */
function share(amount: number, paths: readonly Float64Array[], t: number, isNil: boolean): void {
  const whole = paths.reduce((sum, path) => sum + Math.abs(path[t]), 0);
  for (const path of paths)
    path[t] = isNil
      ? 0
      : path[t] + amount * (whole > 0 ? Math.abs(path[t]) / whole : 1 / paths.length);
}

/** A day names the period that holds it. A month names those that lie mostly within it. */
function periodsIn(date: TypedDate, calendar: Calendar, near: number): [number, number] {
  const isShort = calendar.spanAt(near).days <= 1;
  if (date.months === 0 && !isShort) {
    const period = firstEndingAfter(calendar, date.start, near);
    return [period, period];
  }
  const parts = partsIn(calendar, date, near).filter(({ share }) => share > 1 / 2);
  if (parts.length > 0) return [parts[0].period, parts[parts.length - 1].period];
  // It lies within one longer period, or between two, as a weekend may.
  const next = firstEndingAfter(calendar, date.start, near);
  const isBetween = isShort && endOfPeriod(calendar, next) > date.end;
  return [next, isBetween ? next - 1 : next];
}

/** The lines that a row is for. One that names a plain sum is for the lines of that sum. */
function targetsOf(
  { keys, place }: Adjustment,
  basis: Basis,
  finder: RowFinder,
  rules: Rules,
): number[] {
  const { rows, headers } = basis;
  const fault = (text: string): ArimaError =>
    new ArimaError("BAD_ARGUMENT", `adjustments ${place}: ${text}`);
  const named = finder.seriesWith(keys);
  if (named.length === 0) {
    const column = finder.unknownIn(keys);
    if (column < 0)
      throw fault(`no group is ${nameOfKeys(keys)}. Correct it, or clear a cell to mean all.`);
    const known = rows.flatMap(({ keys: own }) =>
      own[column] === null ? [] : String(own[column]),
    );
    const key = String(keys[column]);
    throw fault(
      `there is no ${headers[column]} ${quote(key)}. ${suggest(key, known, "Spell it as the data does, or clear the cell to mean all.")}`,
    );
  }
  const own = named.filter((row) => !rules.has(row));
  if (own.length > 1 && new Set(own.map((row) => rows[row].name)).size === 1)
    throw fault(`${own.length} series are named ${nameOfKeys(keys)}. Give each a name of its own.`);
  const terms =
    own.length > 0
      ? []
      : linesOf(
          rules,
          named.map((row) => ({ row, weight: 1 })),
        );
  if (terms.some(({ weight }) => weight < 0) || (own.length === 0 && rows[named[0]].isRate))
    throw fault(
      `${nameOfKeys(keys)} is worked out from other rows. Adjust one of those, such as ${quote(rows[terms[0].row].name)}.`,
    );
  const lines = [...own, ...terms.map(({ row }) => row)].filter((row) => rows[row].totals);
  if (lines.length === 0)
    throw fault(
      `${nameOfKeys(keys)} has no forecast to adjust. Remove the row, or give the series more history.`,
    );
  const amounts = lines.filter((row) => !rows[row].isRate);
  return amounts.length > 0 ? amounts : lines;
}
