import { daysOf } from "../../../binding/day-columns";
import { cycleOf, type ModelSeries } from "../../../binding/model-series";
import { wavesIn } from "../../../binding/model-terms";
import { DAYS_PER_MONTH } from "../../../calendar/civil";
import {
  type Anchor,
  ANY_HOLIDAY,
  type Days,
  onDate,
  type Recurrence,
  shifted,
} from "../../../calendar/recurring/days";
import { countDays, type PeriodDays } from "../../../calendar/recurring/periods";
import { sequence } from "../../../engine/math/sequence";
import { countObserved } from "../../../engine/math/statistics";
import { localTrendErrors, weighShortCycle } from "../../profile/cycle-evidence";
import { isIntermittent } from "../../profile/intermittent";
import { scalesOf } from "../../profile/scales";
import type { Learned, Scene } from "../detector";
import { EASTER, namedHolidays, THANKSGIVING } from "./day-candidates";
import { FIRST_EFFECT, Stepwise } from "./stepwise";

const MONTHS = { period: 12, harmonics: 6 };
/** Smooth enough to leave a holiday's week to stand out. */
const WEEKS = { period: 52.18, harmonics: 6 };
const YEARS_NEEDED = { months: 3, weeks: 1.5 };

const LEAP_DAY = onDate(2, 29);
const WEEKDAYS: Days = { anchor: { kind: "every-day" }, only: "weekdays" };
const EVERY_DAY: Recurrence = [WEEKDAYS, { ...WEEKDAYS, only: "weekends" }];

const IN_MONTHS: readonly Days[] = [
  WEEKDAYS,
  LEAP_DAY,
  shifted(EASTER, 0),
  shifted(EASTER, -7, -1),
  shifted(EASTER, -14, -1),
  ...sequence(0, 6).map((weekday) => shifted({ kind: "weekday", weekday }, 0)),
];

/** A week may be dated by its first day or its last, and the weeks around a holiday matter too. */
const WEEK_OFFSETS = [0, -7, 6, -1, 7, -14];

function inWeeks(anchors: readonly Anchor[], offsets: readonly number[]): Days[] {
  return offsets.flatMap((offset) => anchors.map((anchor) => shifted(anchor, offset)));
}

/** The calendar's effects on a series of months or weeks. */
export function detectPeriodEffects({ history, region }: Scene): Learned | undefined {
  const frequency = history.calendar?.frequency;
  if (frequency !== "monthly" && frequency !== "weekly") return undefined;
  // A few sales fall beside some holiday by chance.
  if (isIntermittent(history.values)) return undefined;
  const isMonths = frequency === "monthly";
  const on =
    isMonths && followsLength(history) ? [EVERY_DAY] : learnEffects(history, region, isMonths);
  return { words: { on }, findings: [] };
}

/** Whether the months differ only as their lengths do. That foretells a leap day without having seen one. */
function followsLength(history: ModelSeries): boolean {
  const { lengths } = daysOf(history);
  if (countObserved(history.values) < MONTHS.period) return false;
  if (!new Stepwise(history, []).favours(lengths, 1 / DAYS_PER_MONTH, FIRST_EFFECT)) return false;
  const perDay = history.values.map((value, t) => value / lengths[t]);
  const errors = localTrendErrors(perDay, scalesOf(perDay).log);
  return !errors || weighShortCycle(errors, cycleOf(history, MONTHS.period)) === 0;
}

/** The groups of a table share their dates, and so these columns. */
let latest: { key: string; columns: Float64Array[] } | undefined;

function columnsOf(candidates: readonly Days[], days: PeriodDays, kind: string): Float64Array[] {
  const key = `${kind} ${days.starts.join()} ${days.lengths.at(-1)}`;
  if (latest?.key !== key)
    latest = { key, columns: candidates.map((each) => countDays([each], days)) };
  return latest.columns;
}

function learnEffects(
  history: ModelSeries,
  region: string | undefined,
  isMonths: boolean,
): Recurrence[] {
  const season = wavesIn(history, [isMonths ? MONTHS : WEEKS]);
  const years = countObserved(history.values) / Math.floor(season[0].period);
  if (years < YEARS_NEEDED[isMonths ? "months" : "weeks"]) return [];

  const days = daysOf(history);
  const { starts } = days;
  const named = region
    ? namedHolidays(region, starts[0], starts[starts.length - 1]).map(
        ({ days: { anchor } }) => anchor,
      )
    : [];
  const pooled: Days[] = region
    ? [{ anchor: { kind: "holiday", region, name: ANY_HOLIDAY }, only: "weekdays" }]
    : [];
  const candidates = isMonths
    ? [...IN_MONTHS, ...pooled, ...inWeeks(named, [0])]
    : [
        ...inWeeks([EASTER, onDate(12, 25).anchor], WEEK_OFFSETS),
        ...inWeeks(
          [
            onDate(1, 1).anchor,
            THANKSGIVING,
            { kind: "day-of-month", day: 1 },
            ...pooled.map(({ anchor }) => anchor),
            ...named,
          ],
          [0, 6],
        ),
      ];
  const columns = columnsOf(candidates, days, `${region} ${isMonths}`);
  const stepwise = new Stepwise(history, season);
  const chosen = stepwise.choose(columns, !isMonths).map((i) => [candidates[i]]);
  // The worth of a leap day can be foreseen, so one sighting may do.
  const hasLeap = isMonths && stepwise.favours(countDays([LEAP_DAY], days), 1 / DAYS_PER_MONTH);
  return hasLeap ? [...chosen, [LEAP_DAY]] : chosen;
}
