import { type Days, listDays } from "../../calendar/recurring/days";
import { median } from "../../engine/math/ranks";
import type { Series } from "../../series/series";
import { daysOf } from "./day-columns";

/** Older years say little about today's customs. */
const MOST_DAYS = 3700;
const MOST_OF_A_DAY = 0.8;

/** A value for every day from `first` on: NaN for one without a row, and for hours their mean. */
export interface DayStrip {
  readonly first: number;
  readonly values: Float64Array;
  readonly inputs: readonly Float64Array[];
}

/** Undefined unless the series is dated, in days or parts of days. */
export function dayStrip(series: Series): DayStrip | undefined {
  const { calendar, values, inputs } = series;
  if (!calendar || calendar.spanAt(0).days > 1) return undefined;
  const { starts } = daysOf(series);
  const end = Math.floor(starts[starts.length - 1]) + 1;
  const first = Math.max(Math.floor(starts[0]), end - MOST_DAYS);
  const byDay = (column: Float64Array): Float64Array => {
    const [sums, counts] = [new Float64Array(end - first), new Float64Array(end - first)];
    for (let t = 0; t < starts.length; t++) {
      const day = Math.floor(starts[t]) - first;
      if (day < 0 || Number.isNaN(column[t])) continue;
      sums[day] += column[t];
      counts[day]++;
    }
    // The mean of a day's first few hours is not that of the day.
    const fewest = MOST_OF_A_DAY * median(counts.filter((count) => count > 0));
    return sums.map((sum, day) => (counts[day] >= fewest ? sum / counts[day] : NaN));
  };
  return { first, values: byDay(values), inputs: inputs.map((input) => byDay(input.values)) };
}

/** Where the days lie in a strip, leaving out those at which `column` has no number. */
export function positionsIn({ first }: DayStrip, days: Days, column: Float64Array): number[] {
  const positions = new Set(listDays(days, first, first + column.length).map((day) => day - first));
  return [...positions].filter((position) => !Number.isNaN(column[position]));
}
