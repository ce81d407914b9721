// Which periods each total covers, and which the same total covered a year earlier.
import { unitOf } from "../../binding/period-names";
import type { Calendar } from "../../calendar/calendar";
import { modulo, MONTH_NAMES, monthOf, monthStart, partsOf, weekdayOf } from "../../calendar/civil";
import { PERIOD_DAYS } from "../../calendar/spacing/calendar-periods";
import { ArimaError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { sequence } from "../../engine/math/sequence";
import { counted } from "../../engine/wording";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import {
  addMonths,
  endOfPeriod,
  type Part,
  partsIn,
  shownDay,
  shownPeriod,
  type ShownTime,
  TIME_ROUNDING,
  type TimeSpan,
} from "./spans";

export type SpanOptions = Pick<Options, "per" | "yearstart" | "period">;
type Per = NonNullable<Options["per"]>;

export interface TotalSpan {
  /** "Next 12 months", "2025", "2025/26 Q1". */
  readonly label: string;
  readonly from: ShownTime;
  readonly to: ShownTime;
  /** With `per`. */
  readonly time?: TimeSpan;
  readonly parts: readonly Part[];
  /** Absent where the data does not go back that far, or has no year. */
  readonly yearBefore?: readonly Part[];
}

const MONTHS_IN = { month: 1, quarter: 3, year: 12 } as const;
/** Weeks and days are compared with the same weekdays. */
const WEEKS_YEAR = 364;
/** Without dates, a stated cycle of one of these lengths is taken for a year. */
const PERIODS_IN_YEAR = [4, 12, 52];

/** @param periods Those of the horizon, in order. */
export function totalSpans(
  series: Series,
  periods: readonly number[],
  options: SpanOptions,
): TotalSpan[] {
  const { per, yearstart = 1 } = options;
  if (!per) return [wholeHorizon(series, periods, options)];
  const calendar = checkedCalendar(series, per, yearstart);
  const [first] = periods;
  const last = periods[periods.length - 1];
  // A last week that only runs over into a month does not ask for that month.
  const lastSpan = calendar.spanAt(last);
  const reach = calendar.bookedAt?.(last) ?? lastSpan.start + lastSpan.days / 2;
  const spans: TotalSpan[] = [];
  for (let time = calendar.bookedAt?.(first) ?? calendar.spanAt(first).start; time <= reach;) {
    const span = spanHolding(time, calendar, per, yearstart);
    if ((span.end - calendar.spanAt(first).start) / lastSpan.days > LIMITS.observations) {
      throw tooFar(per);
    }
    const parts = partsIn(calendar, span, first).filter(({ period }) => period >= 0);
    if ((parts.at(-1)?.period ?? first) - first >= LIMITS.horizon) throw tooFar(per);
    if (parts.length > 0) {
      spans.push({
        label: labelOf(span.start, per, yearstart),
        ...endsOf(calendar, span, parts),
        time: span,
        parts,
        yearBefore: yearBefore(calendar, span, per === "week", first),
      });
    }
    time = span.end;
  }
  return spans;
}

function wholeHorizon(
  series: Series,
  periods: readonly number[],
  { period: cycles }: SpanOptions,
): TotalSpan {
  const { calendar } = series;
  const [first, last] = [periods[0], periods[periods.length - 1]];
  const label = `Next ${periods.length > 1 ? counted(periods.length, unitOf(series)) : unitOf(series)}`;
  const parts = sequence(first, last).map((period) => ({ period, share: 1 }));
  const ends = { from: shownPeriod(calendar, first), to: shownPeriod(calendar, last) };
  if (!calendar) {
    const year = cycles?.map(Math.round).find((cycle) => PERIODS_IN_YEAR.includes(cycle)) ?? NaN;
    return { label, ...ends, parts, yearBefore: earlierBy(year, parts) };
  }
  const span = { start: calendar.spanAt(first).start, end: endOfPeriod(calendar, last) };
  if (calendar.bookedAt) {
    const year = Math.round(calendar.periods[0] ?? 1);
    return { label, ...endsOf(calendar, span, parts), parts, yearBefore: earlierBy(year, parts) };
  }
  const { days } = calendar.spanAt(first);
  const isWholeMonths = [span.start, span.end].every((day) => day === monthStart(monthOf(day)));
  const isByWeekday =
    days <= 1
      ? !isWholeMonths && span.end - span.start <= WEEKS_YEAR
      : days % PERIOD_DAYS.week === 0 && days === calendar.spanAt(first + 1).days;
  return {
    label,
    ...(days < 1 ? ends : endsOf(calendar, span, parts)),
    parts,
    yearBefore: yearBefore(calendar, span, isByWeekday, first),
  };
}

function earlierBy(count: number, parts: readonly Part[]): Part[] | undefined {
  const earlier = parts.map(({ period, share }) => ({ period: period - count, share }));
  return earlier[0].period >= 0 ? earlier : undefined;
}

function yearBefore(
  calendar: Calendar,
  span: TimeSpan,
  isByWeekday: boolean,
  near: number,
): Part[] | undefined {
  const earlier = (time: number): number =>
    isByWeekday ? time - WEEKS_YEAR : addMonths(time, -12);
  const parts = partsIn(calendar, { start: earlier(span.start), end: earlier(span.end) }, near);
  return parts[0]?.period >= 0 ? parts : undefined;
}

/** The first and last day, or the sheet's own numbers where it counts in plain years or months. */
function endsOf(
  calendar: Calendar,
  { start, end }: TimeSpan,
  parts: readonly Part[],
): Pick<TotalSpan, "from" | "to"> {
  const [first, last] = [parts[0].period, parts[parts.length - 1].period];
  if (calendar.style !== "serial") {
    return { from: shownPeriod(calendar, first), to: shownPeriod(calendar, last) };
  }
  if (calendar.bookedAt) {
    const days = [calendar.spanAt(first).start, endOfPeriod(calendar, last) - 1];
    return { from: shownDay(calendar, days[0]), to: shownDay(calendar, days[1]) };
  }
  const isCut = endOfPeriod(calendar, -1) > start + TIME_ROUNDING;
  return {
    from: shownDay(calendar, isCut ? Math.floor(calendar.spanAt(0).start) : start),
    to: shownDay(calendar, end - 1),
  };
}

function spanHolding(time: number, calendar: Calendar, per: Per, yearstart: number): TimeSpan {
  const day = Math.floor(time + TIME_ROUNDING);
  if (per === "week") {
    // Weekly data has its own weeks. Otherwise they start on Monday.
    const own = calendar.frequency === "weekly" ? weekdayOf(calendar.spanAt(0).start) : 0;
    const start = day - modulo(weekdayOf(day) - own, PERIOD_DAYS.week);
    return { start, end: start + PERIOD_DAYS.week };
  }
  const first = monthOf(day) - modulo(monthOf(day) - (yearstart - 1), MONTHS_IN[per]);
  return { start: monthStart(first), end: monthStart(first + MONTHS_IN[per]) };
}

function labelOf(start: number, per: Per, yearstart: number): string {
  const [year, month, day] = partsOf(start);
  const monthAndYear = `${MONTH_NAMES[month - 1]} ${year}`;
  if (per === "week") return `Week of ${day} ${monthAndYear}`;
  if (per === "month") return monthAndYear;
  const first = month < yearstart ? year - 1 : year;
  const name = yearstart === 1 ? String(year) : `${first}/${String(first + 1).slice(-2)}`;
  return per === "year" ? name : `${name} Q${modulo(month - yearstart, 12) / 3 + 1}`;
}

function checkedCalendar({ calendar, values }: Series, per: Per, yearstart: number): Calendar {
  if (!calendar) {
    throw new ArimaError(
      "BAD_OPTION",
      `options: per=${per} needs the dates argument. Give the dates, or remove the option.`,
    );
  }
  const { start, days } = calendar.spanAt(values.length);
  if (days > (calendar.bookedAt ? 1.4 : 1.1) * PERIOD_DAYS[per]) {
    throw new ArimaError(
      "BAD_OPTION",
      `options: per=${per} is shorter than the data's ${calendar.unit}s. Choose a longer period, or remove the option.`,
    );
  }
  const months = Math.round(days / PERIOD_DAYS.month);
  const own = modulo(monthOf(start), months) + 1;
  const isMonths = ["quarterly", "half-yearly", "yearly"].includes(calendar.frequency);
  if (isMonths && modulo(yearstart - own, months) !== 0) {
    throw new ArimaError(
      "BAD_OPTION",
      `options: years that start in ${MONTH_NAMES[yearstart - 1]} would cut the data's ${calendar.unit}s in two. Set yearstart to a month in which one starts, such as yearstart=${own}.`,
    );
  }
  return calendar;
}

function tooFar(per: Per): ArimaError {
  return new ArimaError(
    "LIMIT_EXCEEDED",
    `options: per=${per} needs a forecast of over ${LIMITS.horizon} periods, which is the limit. Shorten the horizon, or combine the rows with an option such as every=day.`,
  );
}
