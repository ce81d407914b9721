import { closedPeriods } from "../../binding/closed-periods";
import { daysOf } from "../../binding/day-columns";
import { visibleValues } from "../../binding/model-series";
import { dayOf, LONGEST_MONTH, partsOf, weekdayOf } from "../../calendar/civil";
import { type Anchor, ANY_HOLIDAY, listDays, type MonthDay } from "../../calendar/recurring/days";
import type { PeriodDays } from "../../calendar/recurring/periods";
import { note } from "../../engine/finding";
import { LIMITS } from "../../engine/limits";
import { rowsWhere, sequence } from "../../engine/math/sequence";
import { mean } from "../../engine/math/statistics";
import type { Series } from "../../series/series";
import type { Closure } from "../../syntax/parsed-model";
import { intermittence } from "../profile/intermittent";
import { isRare } from "../profile/profile";
import { chanceOfZeros, type Tally, tallyOf, without } from "./chance-of-zeros";
import { candidatesFor, namedHolidays } from "./days/day-candidates";
import type { Learned, Scene } from "./detector";

/** The chance of being wrong that each kind of closure is allowed. */
const ALPHA = 0.01;
const FEWEST_SIGHTINGS = 2;
/** A shorter run of dates is left to the rules for single days. */
const SHORTEST_SEASON = 7;
const DAYS_IN_LEAP_YEAR = 366;
const LEAP_YEAR = 2000;
const MINUTES_PER_DAY = 1440;
/** Of the mean, beside the blanks of an off season. */
const FADED_SHARE = 0.1;

interface Candidate {
  readonly closure: Closure;
  readonly rivals: number;
  /** The periods that it covers. */
  readonly periods: readonly number[];
}

/**
 * The weekdays, hours, seasons and dates on which a series has nearly always been 0, more often than
 * its other zeros would explain.
 */
export function detectClosures({ series, known, profile, region }: Scene): Learned | undefined {
  const values = withIdleBlanks(visibleValues(series, known.words), series);
  // Zeros before the first sale may be the time before a launch.
  const firstSale = values.findIndex((value) => value > 0);
  values.fill(NaN, 0, Math.max(0, firstSale));
  const sales = values.filter((value) => value > 0).length;
  if (!values.includes(0) || !profile.isBounded || sales < FEWEST_SIGHTINGS) return undefined;
  const closures = findClosures(
    series,
    values,
    region,
    profile.periods.find(Number.isInteger) ?? 1,
  );
  if (closures.length === 0) return undefined;
  const isClosed = closedPeriods(series, closures, values.length);
  const exceptions = values.filter((value, t) => isClosed[t] && value > 0).length;
  return {
    words: { closed: closures },
    findings: [note("closed", { closures, isLearned: true, exceptions })],
  };
}

/** Blanks that sales fade into and grow out of are an off season, and count as zeros here. */
function withIdleBlanks(values: Float64Array, series: Series): Float64Array {
  const faded = FADED_SHARE * mean(values);
  for (let first = 1, end = 1; first < values.length; first = ++end) {
    while (Number.isNaN(series.values[end])) end++;
    if (end - first > 1 && values[first - 1] + values[end] < 2 * faded) values.fill(0, first, end);
  }
  return values;
}

/** @param values With a gap for each period that is no evidence. */
function findClosures(
  series: Series,
  values: Float64Array,
  region: string | undefined,
  cycle: number,
): Closure[] {
  const left = values.slice();
  const found: Closure[] = [];
  const accept = (candidates: readonly Candidate[]): void => {
    const shut = candidates.filter(({ periods }) => isShut(left, periods));
    if (shut.length === 0) return;
    const tallyIn = (periods: Iterable<number>): Tally =>
      tallyOf(Array.from(periods, (t) => left[t]));
    const all = tallyOf(left);
    // Saturday's zeros are no reason to doubt Sunday's. Among occasional sales, though, some rule fits every zero.
    const together =
      intermittence(left) === 0 && tallyIn(new Set(shut.flatMap(({ periods }) => periods)));
    const zerosIn = ({ periods }: Candidate): number => periods.filter((t) => left[t] === 0).length;
    // Each exception could have been any of the periods.
    const odds = (each: Candidate): number =>
      each.rivals *
      chanceOfZeros(zerosIn(each), without(all, together || tallyIn(each.periods)), 1 / 2) *
      each.periods.length ** each.periods.filter((t) => left[t] > 0).length;
    const ranked = shut.map((each) => ({ each, odds: odds(each) })).sort((a, b) => a.odds - b.odds);
    for (const { each } of ranked) {
      if (zerosIn(each) < FEWEST_SIGHTINGS || !(odds(each) < ALPHA)) continue;
      found.push(each.closure);
      for (const t of each.periods) left[t] = NaN;
    }
  };
  if (!series.calendar) {
    accept(
      groupedBy(left, (t) => t % cycle).flatMap(([position, periods]) =>
        cycle > 1 ? [{ closure: { position: position + 1, cycle }, rivals: cycle, periods }] : [],
      ),
    );
    return found;
  }

  const { starts, lengths } = daysOf(series);
  const step = series.calendar.spanAt(0).days;
  if (step <= 1) {
    accept(
      groupedBy(left, (t) => weekdayOf(starts[t])).map(([weekday, periods]) => ({
        closure: { anchor: { kind: "weekday", weekday } },
        rivals: 7,
        periods,
      })),
    );
  }
  if (step < 1) {
    accept(closedHours(left, starts, step, { kind: "every-day" }));
    for (const weekday of sequence(0, 6))
      accept(closedHours(left, starts, step, { kind: "weekday", weekday }));
  }
  if (step <= LONGEST_MONTH) accept(closedSeasons(left, { starts, lengths }));
  if (step <= 1) accept(closedDates(left, starts, region));
  return found.slice(0, LIMITS.events);
}

/** A rare opening changes nothing, but one in each of the last two periods may be a new habit. */
function isShut(values: Float64Array, periods: readonly number[]): boolean {
  const isOpen = (t: number): boolean => values[t] > 0;
  return isRare(periods.filter(isOpen).length, periods.length) && !periods.slice(-2).every(isOpen);
}

/** The observed periods under each key, in order of the keys. */
function groupedBy(values: Float64Array, keyOf: (t: number) => number): [number, number[]][] {
  const groups = new Map<number, number[]>();
  values.forEach((value, t) => {
    if (Number.isNaN(value)) return;
    const key = keyOf(t);
    if (!groups.get(key)?.push(t)) groups.set(key, [t]);
  });
  return [...groups].sort(([a], [b]) => a - b);
}

/** Each unbroken run of times of day that is always 0. */
function closedHours(
  values: Float64Array,
  starts: Float64Array,
  step: number,
  anchor: Anchor,
): Candidate[] {
  const own = values.map((value, t) =>
    anchor.kind === "weekday" && weekdayOf(starts[t]) !== anchor.weekday ? NaN : value,
  );
  const minutes = Math.round(step * MINUTES_PER_DAY);
  const runs: { hours: [number, number]; periods: number[] }[] = [];
  for (const [minute, periods] of groupedBy(own, (t) =>
    Math.round((starts[t] % 1) * MINUTES_PER_DAY),
  )) {
    if (minutes < 1 || periods.length < FEWEST_SIGHTINGS || !isShut(own, periods)) continue;
    const end = Math.min(minute + minutes, MINUTES_PER_DAY);
    const run = runs.at(-1);
    if (run?.hours[1] === minute)
      runs[runs.length - 1] = { hours: [run.hours[0], end], periods: run.periods.concat(periods) };
    else runs.push({ hours: [minute, end], periods });
  }
  const rivals = (anchor.kind === "weekday" ? 7 : 1) / step;
  return runs.map(({ hours, periods }) => ({ closure: { anchor, hours }, rivals, periods }));
}

/** Each run of dates on which no year had anything, and at least two had zeros. */
function closedSeasons(values: Float64Array, { starts, lengths }: PeriodDays): Candidate[] {
  const newYear = dayOf(LEAP_YEAR, 1, 1);
  const leapDay = dayOf(LEAP_YEAR, 2, 29) - newYear;
  // By date: whether it ever had a sale, and in how many years it had none.
  const isOpen = new Uint8Array(DAYS_IN_LEAP_YEAR);
  const years = new Uint16Array(DAYS_IN_LEAP_YEAR);
  const firstDates = new Int16Array(values.length);
  for (let t = 0, latest = NaN; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    const [year, month, day] = partsOf(starts[t]);
    const skipped = dayOf(year, 3, 1) - dayOf(year, 2, 28) === 1 ? leapDay : -1;
    let date = (firstDates[t] = dayOf(LEAP_YEAR, month, day) - newYear);
    // The hours of one day are one sighting.
    const isNew = values[t] === 0 && Math.floor(starts[t]) !== latest;
    if (isNew) latest = Math.floor(starts[t]);
    for (let i = 0; i < lengths[t]; i++) {
      if (values[t] > 0) isOpen[date] = 1;
      if (isNew) years[date]++;
      date = (date + (date + 1 === skipped ? 2 : 1)) % DAYS_IN_LEAP_YEAR;
    }
  }
  const monthDay = (i: number): MonthDay => {
    const [, month, day] = partsOf(newYear + (i % DAYS_IN_LEAP_YEAR));
    return { month, day };
  };
  const start = isOpen.indexOf(1);
  const seasons: Candidate[] = [];
  for (let first = start + 1; start >= 0 && first < start + DAYS_IN_LEAP_YEAR; first++) {
    let [length, seen] = [0, 0];
    for (; !isOpen[(first + length) % DAYS_IN_LEAP_YEAR]; length++)
      if (years[(first + length) % DAYS_IN_LEAP_YEAR] >= FEWEST_SIGHTINGS) seen++;
    // Closed weekdays and 29 February are seen less often, so most of the dates will do.
    if (length >= SHORTEST_SEASON && 2 * seen > length) {
      const isInside = (t: number): boolean =>
        values[t] === 0 &&
        (firstDates[t] + 2 * DAYS_IN_LEAP_YEAR - first) % DAYS_IN_LEAP_YEAR < length;
      seasons.push({
        closure: {
          anchor: { kind: "dates", first: monthDay(first), last: monthDay(first + length - 1) },
        },
        rivals: DAYS_IN_LEAP_YEAR / lengths[0],
        periods: rowsWhere(values.length, isInside),
      });
    }
    first += length;
  }
  return seasons;
}

function closedDates(
  values: Float64Array,
  starts: Float64Array,
  region: string | undefined,
): Candidate[] {
  const byDay = new Map(groupedBy(values, (t) => Math.floor(starts[t])));
  const zeroDays = [...byDay]
    .filter(([, periods]) => periods.every((t) => values[t] === 0))
    .map(([day]) => day);
  const [first, end] = [Math.floor(starts[0]), Math.floor(starts[starts.length - 1]) + 1];
  const holidays = region
    ? [
        { days: { anchor: { kind: "holiday", region, name: ANY_HOLIDAY } } as const, rivals: 1 },
        ...namedHolidays(region, first, end),
      ]
    : [];
  return [...holidays, ...candidatesFor(zeroDays)].flatMap(({ days, rivals }) => {
    const seen = [...new Set(listDays(days, first, end))].filter((day) => byDay.has(day));
    // The hours of one day are one sighting.
    const periods = seen.flatMap((day) => byDay.get(day) ?? []);
    return seen.length >= FEWEST_SIGHTINGS ? [{ closure: days, rivals, periods }] : [];
  });
}
