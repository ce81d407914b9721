import { periodsInWeek } from "../../binding/closed-periods";
import { cycleOf, type ModelSeries, periodOf } from "../../binding/model-series";
import { periodLabel } from "../../binding/period-names";
import { stretchAt } from "../../binding/places";
import { DAYS_PER_YEAR } from "../../calendar/civil";
import { note } from "../../engine/finding";
import { sequence } from "../../engine/math/sequence";
import { isIntermittent } from "../profile/intermittent";
import { runningTotal } from "../profile/running-total";
import { blockMeans } from "../profile/scales";
import type { Learned, Scene } from "./detector";
import { findInterruptions, type Interruption, type RowRange } from "./valleys";

/** Without dates, these periods are those of days or hours. */
const WITHIN_A_WEEK = [5, 7, 24, 168];
/** At the edge of an interruption, a row is low below this share of the same row in an ordinary week. */
const LOW_SHARE = 0.75;

/** Sets aside each collapse that the series has recovered from. */
export function detectInterruptions(scene: Scene): Learned | undefined {
  const { series, history, profile, maySetAside } = scene;
  if (isIntermittent(history.values) || runningTotal(history).length > 0) return undefined;
  const found = interruptionsIn(history, profile.periods)
    .map((rows) => ({
      ...rows,
      first: periodOf(history, rows.first),
      last: periodOf(history, rows.last),
    }))
    .filter(maySetAside);
  const latest = found.at(-1);
  if (!latest) return undefined;
  const findings = found.map(({ first, last }) => {
    const [from, to] = [first, last].map((period) => periodLabel(series, period));
    return note("set-aside", { from, to, reason: "interruption" });
  });
  return {
    words: { ignore: found.map((range) => stretchAt(series, range)) },
    findings,
    recovery: { period: latest.last + 1, isUnsettled: latest.isUnsettled },
  };
}

/** Days and hours are judged by the week, in which their shorter cycles cancel out. */
export function interruptionsIn(history: ModelSeries, periods: readonly number[]): Interruption[] {
  const { values, calendar } = history;
  const cycles = periods.map((period) => cycleOf(history, period));
  const isByWeek = calendar
    ? calendar.spanAt(0).days <= 1
    : periods.some((period) => WITHIN_A_WEEK.includes(period));
  // With neither dates nor a season, nothing says how long a recovery may take.
  if (!isByWeek)
    return calendar || cycles.length > 0 ? findInterruptions(values, cycles.at(-1)) : [];
  const week = calendar ? periodsInWeek(calendar) : Math.max(...cycles.filter(Number.isInteger));
  const start = values.length % week;
  const weeks = findInterruptions(
    blockMeans(values, week),
    calendar ? DAYS_PER_YEAR / 7 : undefined,
    true,
  );
  return weeks.map(({ first, last, isUnsettled }) => ({
    isUnsettled,
    ...trimmed(values, { first: start + first * week, last: start + (last + 1) * week - 1 }, week),
  }));
}

/** A collapse seldom starts on the first day of a week. Each end moves to where the rows are low. */
function trimmed(values: Float64Array, { first, last }: RowRange, week: number): RowRange {
  const isLow = (row: number, weeks: number): boolean =>
    values[row] < LOW_SHARE * values[row + weeks * week];
  const firstLow = sequence(first - week, first + week - 1).find(
    (row) => isLow(row, -2) && isLow(row + 1, -2),
  );
  const lastLow = sequence(last - week + 1, last + week)
    .reverse()
    .find((row) => isLow(row, 2) && isLow(row - 1, 2));
  return { first: firstLow ?? first, last: lastLow ?? last };
}
