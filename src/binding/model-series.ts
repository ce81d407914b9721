// A model need not see every period of a series. `modelSeries` applies the words from, ignore, closed
// and lag. The other files here apply the rest of a model's words, whether it was written or chosen.
import { renumbered } from "../calendar/renumbered";
import { openSteps } from "../calendar/spacing/opening-times";
import { ArimaError } from "../engine/errors";
import { endOf } from "../series/periods/periods";
import type { Series } from "../series/series";
import type { HistoryWords } from "../syntax/parsed-model";
import { closedPeriods, openInCycle } from "./closed-periods";
import { type LaggedSeries, withLags } from "./input-lags";
import { periodsIn, periodsOf } from "./places";

const LONG_CYCLE = 1e6;

/** A series as a model sees it. Its rows are periods of the user's series, but perhaps not all. */
export interface ModelSeries extends LaggedSeries {
  /** Absent where rows and periods are the same. */
  readonly rows?: RowMap;
}

export interface RowMap {
  /** The user's series. */
  readonly whole: Series;
  /** Goes on into the future. */
  periodOf(row: number): number;
  /** For a period that has no row, the next row. */
  rowOf(period: number): number;
  /** How many rows a cycle of so many periods has. */
  cycleOf(periods: number): number;
  /** Whether any period is left out of every cycle. */
  readonly isThinned: boolean;
}

export function periodOf({ rows }: ModelSeries, row: number): number {
  return rows?.periodOf(row) ?? row;
}

export function rowOf({ rows }: ModelSeries, period: number): number {
  return rows?.rowOf(period) ?? period;
}

export function cycleOf({ rows }: ModelSeries, periods: number): number {
  return rows?.cycleOf(periods) ?? periods;
}

/** The reverse of `cycleOf`, for a cycle of a week or longer. */
export function periodsForRows(series: ModelSeries, rows: number): number {
  return series.rows?.isThinned
    ? Number(((rows / cycleOf(series, LONG_CYCLE)) * LONG_CYCLE).toFixed(2))
    : rows;
}

/**
 * Periods that are closed in every cycle, such as Sundays, get no row, so that a week has six. Any
 * other that is closed or ignored becomes a gap.
 *
 * @param mayThin False where lags are written out, and so must count the series' own periods.
 */
export function modelSeries(given: Series, words: HistoryWords, mayThin = true): ModelSeries {
  const series = withLags(given, words.lag);
  const { from, ignore = [], closed = [] } = words;
  if (!from && ignore.length + closed.length === 0) return series;
  const values = visibleValues(series, words);

  const first = values.findIndex((value) => !Number.isNaN(value));
  if (first < 0) {
    throw new ArimaError(
      "TOO_FEW_VALUES",
      "values: from, ignore and closed leave nothing to fit the model to. Set aside fewer periods.",
    );
  }
  const rows = { whole: series, ...rowMap(first, mayThin ? openInCycle(series, closed) : [true]) };
  const kept = (column: Float64Array, end = column.length): Float64Array =>
    new Float64Array(Math.max(0, rows.rowOf(end))).map((_, row) => column[rows.periodOf(row)]);
  return {
    ...series,
    rows,
    values: kept(values, endOf(values)),
    inputs: series.inputs.map((input) => ({ ...input, values: kept(input.values) })),
    calendar: series.calendar && renumbered(series.calendar, rows.periodOf, rows.rowOf),
    placeOf: (row) => series.placeOf(rows.periodOf(row)),
  };
}

/** A copy of the values, with a gap for each period that the words hide. */
export function visibleValues(
  series: Series,
  { from, ignore = [], closed = [] }: HistoryWords,
): Float64Array {
  const values = series.values.slice();
  for (const stretch of ignore) {
    const { first, last } = periodsIn(stretch, series);
    values.fill(NaN, Math.max(0, first), Math.max(0, last + 1));
  }
  const isClosed = closed.length > 0 ? closedPeriods(series, closed, values.length) : [];
  for (let t = 0; t < isClosed.length; t++) if (isClosed[t]) values[t] = NaN;
  return from ? values.fill(NaN, 0, Math.max(0, periodsOf(from, series, "from").first)) : values;
}

function rowMap(first: number, isOpen: readonly boolean[]): Omit<RowMap, "whole"> {
  const { slotOf, stepAt } = openSteps(isOpen);
  const { length } = isOpen;
  const openIn = (start: number, count: number): number => slotOf(start + count) - slotOf(start);
  const offset = slotOf(first);
  return {
    periodOf: (row) => stepAt(row + offset),
    rowOf: (period) => slotOf(period) - offset,
    cycleOf: (periods) =>
      periods < length && Number.isInteger(periods)
        ? Math.max(...isOpen.map((_, start) => openIn(start, periods)))
        : (periods * openIn(0, length)) / length,
    isThinned: isOpen.includes(false),
  };
}
