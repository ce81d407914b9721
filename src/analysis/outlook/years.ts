import { PERIOD_DAYS } from "../../calendar/spacing/calendar-periods";
import { forecastPeriods } from "../../series/periods/periods";
import type { Options } from "../../syntax/option-values";
import type { GroupRequest } from "../groups/group-request";
import { type TotalSpan, totalSpans } from "../planning/total-spans";

export interface OutlookSpan extends TotalSpan {
  readonly isYear: boolean;
}

/** The year that holds period `now`, and any more that the horizon touches. Each follows its own months or quarters. */
export function spansOf(
  { whole, periods }: GroupRequest,
  now: number,
  options: Options,
): OutlookSpan[] {
  const { yearstart, horizon, output } = options;
  const [first] = forecastPeriods(whole, now, 1);
  const years = totalSpans(whole, [first, periods[periods.length - 1]], { per: "year", yearstart });
  const days = whole.calendar?.spanAt(now).days ?? 0;
  const shortest = (["month", "quarter"] as const).find((each) => days < 1.4 * PERIOD_DAYS[each]);
  const { per = output === "wide" ? shortest : undefined } = options;
  return years.slice(0, horizon ? undefined : 1).flatMap((year) => {
    const { start = 0, end = 0 } = year.time ?? {};
    const ends = [year.parts[0].period, year.parts[year.parts.length - 1].period + 1];
    const within = per && per !== "year" ? totalSpans(whole, ends, { per, yearstart }) : [];
    return [
      ...within
        .filter(({ time = { start, end } }) => time.end > start && time.start < end)
        .map((span) => ({ ...span, isYear: false })),
      { ...year, isYear: true },
    ];
  });
}

export function endOf(spans: readonly TotalSpan[]): number {
  return Math.max(...spans.map(({ parts }) => parts[parts.length - 1].period + 1));
}
