import { note } from "../../engine/finding";
import { clockTime, modulo, SECONDS_PER_DAY, weekdayOf } from "../civil";
import { absentWeekdays, LEAST_ABSENCES, openSteps, openWeekdays } from "./opening-times";
import { cyclesOf, type Misfit, ODD_SHARE, type Spacing, typical } from "./spacing";
import type { SpacingFinding } from "./spacing-facts";

const MINUTE = 60;
const HOUR = 3600;
const ROUND_STEPS = [1, 2, 5, 10, 15, 20, 30]
  .flatMap((count) => [count, count * MINUTE])
  .concat([3 * MINUTE, ...[1, 2, 3, 4, 6, 8, 12].map((count) => count * HOUR)]);
/** How far a rounded serial or a late reading may be from its step, as a share of the step. */
const JITTER = 0.25;
/** How far the typical step may be from a round one and still be taken for it. */
const STEP_ROUNDING = 0.05;

/**
 * The grid of sorted times, in whole seconds. Undefined where they are those of events, on no grid.
 * Years of hours are many rows, so this file loops over typed arrays.
 *
 * @param usual The typical step between them.
 */
export function clockSpacing(seconds: Float64Array, usual: number): Spacing | Misfit | undefined {
  const step = ROUND_STEPS.find((round) => Math.abs(usual / round - 1) <= STEP_ROUNDING) ?? usual;
  const phase = findPhase(seconds, step);
  const { ticks, misfits, isExact } = nearestTicks(seconds, step, phase);
  if (misfits.length > Math.max(1, ODD_SHARE * seconds.length)) return undefined;
  if (misfits.length > 0) return { misfit: misfits[0] };

  const dayOfTick = (tick: number): number => (tick * step + phase) / SECONDS_PER_DAY;
  const perDay = SECONDS_PER_DAY / step;
  const week = Number.isInteger(perDay) && step >= MINUTE ? openWeek(ticks, perDay) : undefined;
  const open = openSteps(week?.isOpen ?? [true]);
  const daily = week?.timeCount ?? perDay;
  const cycles = cyclesOf([daily, daily * (week?.dayCount ?? 7)]);
  const unit =
    step % HOUR === 0
      ? `${step / HOUR}-hour`
      : step % MINUTE
        ? `${step}-second`
        : `${step / MINUTE}-minute`;
  const findings = [
    !isExact && note("rounded-times", { step: unit }),
    ...(week?.findings ?? []),
    daily < perDay &&
      note("opening-hours", { timesPerDay: daily, first: clockTime(dayOfTick(open.stepAt(0))) }),
  ].filter((finding) => finding !== false);
  return {
    frequency: step === HOUR ? "hourly" : "other",
    unit: unit.startsWith("1-") ? unit.slice(2) : `${unit} period`,
    periods: cycles.length > 0 ? cycles : cyclesOf([MINUTE / step, HOUR / step]),
    slots: week?.isOpen.includes(false) ? ticks.map(open.slotOf) : ticks,
    precision: "time",
    isExact,
    findings,
    dayAt: (slot) => dayOfTick(open.stepAt(slot)),
    slotOf: (day) => open.slotOf(Math.floor((Math.round(day * SECONDS_PER_DAY) - phase) / step)),
  };
}

/** Seconds past the round time at which the steps fall: 1800 for hours on the half hour. */
function findPhase(seconds: Float64Array, step: number): number {
  const offsets = new Float64Array(seconds.length);
  let isSteady = true;
  for (let i = 0; i < seconds.length; i++) {
    offsets[i] = centered(seconds[i] - seconds[0], step);
    isSteady &&= offsets[i] === 0;
  }
  if (isSteady) return modulo(seconds[0], step);
  const phase = seconds[0] + typical(offsets);
  return Math.abs(centered(phase, step)) <= STEP_ROUNDING * step ? 0 : modulo(phase, step);
}

function centered(second: number, step: number): number {
  return modulo(second + step / 2, step) - step / 2;
}

/** The step of the grid that is nearest to each time, and the positions of the times too far from it. */
function nearestTicks(
  seconds: Float64Array,
  step: number,
  phase: number,
): { ticks: number[]; misfits: number[]; isExact: boolean } {
  const ticks = new Array<number>(seconds.length);
  const misfits: number[] = [];
  let isExact = true;
  for (let i = 0; i < seconds.length; i++) {
    ticks[i] = Math.round((seconds[i] - phase) / step);
    const error = Math.abs(seconds[i] - phase - step * ticks[i]);
    if (error > JITTER * step) misfits.push(i);
    isExact &&= error === 0;
  }
  return { ticks, misfits, isExact };
}

interface OpenWeek {
  /** One entry per tick of the week that starts on day 0. */
  readonly isOpen: readonly boolean[];
  readonly timeCount: number;
  readonly dayCount: number;
  readonly findings: readonly SpacingFinding[];
}

/** Opening hours: the times of day, and the weekdays, that ever occur. */
function openWeek(ticks: readonly number[], perDay: number): OpenWeek {
  const days = [Math.floor(ticks[0] / perDay)];
  const isOpenTime = new Array<boolean>(perDay).fill(false);
  for (let i = 0; i < ticks.length; i++) {
    const day = Math.floor(ticks[i] / perDay);
    if (day !== days[days.length - 1]) days.push(day);
    isOpenTime[ticks[i] - day * perDay] = true;
  }
  if (days[days.length - 1] - days[0] < LEAST_ABSENCES - 1) isOpenTime.fill(true);
  const isOpenDay = openWeekdays(days);
  return {
    isOpen: Array.from(
      { length: 7 * perDay },
      (_, tick) => isOpenTime[tick % perDay] && isOpenDay[weekdayOf(tick / perDay)],
    ),
    timeCount: isOpenTime.filter(Boolean).length,
    dayCount: isOpenDay.filter(Boolean).length,
    findings: absentWeekdays(isOpenDay),
  };
}
