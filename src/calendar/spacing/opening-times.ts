import { note } from "../../engine/finding";
import { modulo, SATURDAY, WEEKDAY_NAMES, weekdayOf } from "../civil";
import type { SpacingFinding } from "./spacing-facts";

/** Numbers the steps at which a business is open, as if the others did not exist. */
interface OpenSteps {
  /** A closed step gets the slot of the next open one. */
  slotOf(step: number): number;
  stepAt(slot: number): number;
}

/** Times that a weekday, or a time of day, must be passed over before it counts as closed. */
export const LEAST_ABSENCES = 3;

/** `isOpen` covers one cycle, which starts at step 0. */
export function openSteps(isOpen: readonly boolean[]): OpenSteps {
  const open: number[] = [];
  const openBefore = isOpen.map((flag, step) => (flag ? open.push(step) - 1 : open.length));
  const cycle = isOpen.length;
  return {
    slotOf: (step) => Math.floor(step / cycle) * open.length + openBefore[modulo(step, cycle)],
    stepAt: (slot) => Math.floor(slot / open.length) * cycle + open[modulo(slot, open.length)],
  };
}

/** Monday first. A weekday is closed if it is never seen, and passed over often enough. */
export function openWeekdays(sortedDays: readonly number[]): boolean[] {
  const isSeen = WEEKDAY_NAMES.map(() => false);
  for (const day of sortedDays) isSeen[weekdayOf(day)] = true;
  // One absent Sunday may be a gap; a whole weekend is a pattern.
  const weekendPasses = isSeen.includes(true, SATURDAY) ? 2 : 1;
  const first = Math.floor(sortedDays[0]);
  const span = sortedDays[sortedDays.length - 1] - first;
  return isSeen.map((seen, weekday) => {
    const passes = Math.floor((span - modulo(weekday - weekdayOf(first), 7)) / 7) + 1;
    return seen || passes < (weekday >= SATURDAY ? weekendPasses : LEAST_ABSENCES);
  });
}

/** A weekday is rare if at most this share of the latest weeks have it, or none of the very latest. */
const RARE = { share: 1 / 8, weeks: 52, absentWeeks: 13 };
/** That tells only where some other weekday is in this share of them. */
const USUAL_SHARE = 0.8;

/**
 * The weekdays that occur, but too seldom of late to be expected again: one Saturday in two years.
 * One that came in both of the last two weeks may be a new habit.
 */
export function rareWeekdays(sortedDays: readonly number[]): number[] {
  const last = sortedDays[sortedDays.length - 1];
  const weeks = Math.min(RARE.weeks, Math.floor((last - sortedDays[0] + 1) / 7));
  const weeksAgo = WEEKDAY_NAMES.map(() => new Set<number>());
  for (const day of sortedDays) weeksAgo[weekdayOf(day)].add(Math.floor((last - day) / 7));
  const within = (seen: Set<number>, count: number): number =>
    [...seen].filter((ago) => ago < count).length;
  const isUsual = (seen: Set<number>): boolean =>
    within(seen, weeks) >= USUAL_SHARE * weeks && within(seen, RARE.absentWeeks) > 0;
  if (weeks * RARE.share < 1 || weeksAgo.filter(isUsual).length < 2) return [];
  const isRare = (seen: Set<number>): boolean =>
    seen.size > 0 &&
    within(seen, 2) < 2 &&
    (within(seen, weeks) <= RARE.share * weeks || within(seen, RARE.absentWeeks) === 0);
  return [...weeksAgo.keys()].filter((weekday) => isRare(weeksAgo[weekday]));
}

/** The weekdays that came every week, as others still do, but not in the last few. */
export function stoppedWeekdays(sortedDays: readonly number[]): number[] {
  const last = sortedDays[sortedDays.length - 1];
  // No weekday goes on where the rows are weeks apart.
  if (!(last - sortedDays[sortedDays.length - 2] < 3 * 7)) return [];
  const isSeen = new Set(sortedDays.slice(-7 * RARE.weeks));
  const weeksSince = (day: number): number =>
    Array.from({ length: RARE.absentWeeks }, (_, ago) => isSeen.has(day - 7 * ago)).indexOf(true);
  const week = Array.from({ length: 7 }, (_, ago) => last - ago);
  const hasStopped = (day: number): boolean => {
    const since = weeksSince(day);
    const before = Array.from({ length: RARE.absentWeeks }, (_, ago) => day - 7 * (since + ago));
    const count = before.filter((each) => isSeen.has(each)).length;
    return since >= LEAST_ABSENCES && count >= USUAL_SHARE * before.length;
  };
  // After a long pause no weekday has come of late.
  const goesOn = (day: number): boolean => isSeen.has(day - 7) && isSeen.has(day - 14);
  return week.some(goesOn) ? week.filter(hasStopped).map(weekdayOf).sort() : [];
}

export function absentWeekdays(isOpen: readonly boolean[]): SpacingFinding[] {
  const weekdays = WEEKDAY_NAMES.filter((_, weekday) => !isOpen[weekday]);
  return weekdays.length > 0 ? [note("absent-weekdays", { weekdays })] : [];
}
