import { countObserved } from "../math/statistics";
import type { ModelData } from "../model/specification";

/** Choices rest on the latest rows: this many, or a few of the longest cycle if that is more. */
const ROWS_TO_CHOOSE_ON = 1_500;
const CYCLES_TO_CHOOSE_ON = 3;

/** A blend takes no more members once their fits add up to this many operations. */
export const WORK_FOR_MEMBERS = 3e9;

/** From this many rows, a series with a cycle is fitted by the quicker rules of long/. */
export const LONG_SERIES = 250;

/** Measured, in operations of about a nanosecond. Few of the rows beyond a recent window are fitted. */
const WORK_PER_ROW = { short: 130_000, long: 60_000, beyondWindow: 12_000 };
const WORK_PER_PAIR_OF_INPUTS = 100;
/** The exact likelihood of a short series takes about twice as long with gaps. */
const COST_OF_GAPS = 2;

export function rowsToChooseOn(periods: readonly number[]): number {
  return Math.ceil(Math.max(ROWS_TO_CHOOSE_ON, CYCLES_TO_CHOOSE_ON * Math.max(0, ...periods)));
}

/** Roughly how many operations an automatic forecast takes. */
export function automaticWork({ values, inputs }: ModelData): number {
  const rows = values.length;
  const gaps = countObserved(values) < rows ? COST_OF_GAPS : 1;
  const perRow = rows < LONG_SERIES ? gaps * WORK_PER_ROW.short : WORK_PER_ROW.long;
  const recent = Math.min(rows, ROWS_TO_CHOOSE_ON);
  return (
    recent * (perRow + WORK_PER_PAIR_OF_INPUTS * inputs.length ** 2) +
    (rows - recent) * WORK_PER_ROW.beyondWindow
  );
}
