import { DAYS_FROM_1900_TO_1904, FIRST_TRUE_SERIAL, SECONDS_PER_DAY } from "../../calendar/civil";
import type { DatedGrid } from "../../calendar/dated-grid";
import {
  type CalendarPeriod,
  periodSpacing,
  periodStart,
} from "../../calendar/spacing/calendar-periods";
import { clockSpacing } from "../../calendar/spacing/clock-spacing";
import { daySpacing } from "../../calendar/spacing/day-spacing";
import { type Misfit, type Spacing, stepsOf, typical } from "../../calendar/spacing/spacing";
import { note } from "../../engine/finding";
import type { DateColumn } from "./date-column";
import type { DateContext } from "./date-context";
import { withoutRepeats } from "./sorted-dates";

/** Typical steps shorter than this are steps of the clock. */
const SHORTEST_DAILY_STEP = 0.75 * SECONDS_PER_DAY;
/** Dates computed by formulas may miss midnight either way: a minute, in days. */
const DRIFT = 60 / SECONDS_PER_DAY;

/** The grid that sorted times lie on by themselves. */
export function placeOnGrid(
  times: readonly number[],
  column: DateColumn,
  context: DateContext,
): DatedGrid | Misfit {
  const { datesystem, findings } = context;
  let days = times;
  let time = 0;
  let spacing: Spacing | Misfit | undefined;
  if (!times.every(Number.isInteger)) {
    const seconds = inSeconds(times);
    const usual = typical(stepsOf(seconds));
    if (usual < SHORTEST_DAILY_STEP) spacing = clockSpacing(seconds, usual);
    if (!spacing) {
      const isSteady = seconds.every((second) => (second - seconds[0]) % SECONDS_PER_DAY === 0);
      days = times.map(dayReader(times));
      if (isSteady) time = seconds[0] / SECONDS_PER_DAY - days[0];
      else findings.push(note("dropped-times"));
    }
  }
  spacing ??= daySpacing(days);
  if ("misfit" in spacing) return spacing;

  const grid = { ...gridOf(spacing, days, column, context), time };
  const mayBe1904 = column.isSerial && !datesystem && days[0] >= FIRST_TRUE_SERIAL;
  if (mayBe1904 && !spacing.isExact && spacing.precision === "month") {
    // Read in the wrong system, month ends fall a day short.
    const moved = days.map((day) => day + DAYS_FROM_1900_TO_1904);
    const other = daySpacing(moved);
    if ("isExact" in other && other.isExact) {
      findings.push(note("1904-dates"));
      return { ...grid, days: moved, spacing: other, serialShift: DAYS_FROM_1900_TO_1904 };
    }
  }
  return grid;
}

/** The grid of the calendar periods that hold sorted times, and the slot of each time. */
export function placeInPeriods(
  times: readonly number[],
  period: CalendarPeriod,
  column: DateColumn,
  context: DateContext,
): { grid: DatedGrid; slots: number[] } {
  const dayOf = dayReader(times);
  const starts = withoutRepeats(withoutRepeats(times, dayOf), (day) => periodStart(day, period));
  const grid = gridOf(periodSpacing(starts, period), starts, column, context);
  let latest = 0;
  const slots = times.map((time) => {
    if (dayOf(time) >= starts[latest + 1]) latest++;
    return grid.spacing.slots[latest];
  });
  const isYears = period === "year" && grid.style === "yyyymm";
  return { grid: isYears ? { ...grid, style: "year" } : grid, slots };
}

function inSeconds(times: readonly number[]): Float64Array {
  const seconds = new Float64Array(times);
  for (let i = 0; i < seconds.length; i++) seconds[i] = Math.round(seconds[i] * SECONDS_PER_DAY);
  return seconds;
}

/** Gives the day of each of these times. */
function dayReader(times: readonly number[]): (time: number) => number {
  const secondOf = (time: number): number => Math.round(time * SECONDS_PER_DAY);
  const isSteady = times.every(
    (time) => (secondOf(time) - secondOf(times[0])) % SECONDS_PER_DAY === 0,
  );
  const hasDrifted = !isSteady && times.every((day) => Math.abs(day - Math.round(day)) < DRIFT);
  const round = hasDrifted ? Math.round : Math.floor;
  return (time) => round(secondOf(time) / SECONDS_PER_DAY);
}

function gridOf(
  spacing: Spacing,
  days: readonly number[],
  { style, isSerial }: DateColumn,
  { datesystem, dateorder }: DateContext,
): DatedGrid {
  const serialShift = datesystem === 1904 ? DAYS_FROM_1900_TO_1904 : 0;
  const shown = style === "index" ? "serial" : style;
  return { spacing, days, time: 0, style: shown, serialShift, isSerial, dateorder };
}
