import { normalCdf, normalQuantile } from "../../engine/math/distributions";
import { sequence } from "../../engine/math/sequence";
import type { Interval } from "../../engine/forecast/sums";
import { isIntermittent } from "../../forecasting/profile/intermittent";

/** Limits at these levels trace a total's distribution, so that a new budget needs no new forecast. */
const LEVELS = [0, 25, 50, 70, 85, 95, 99, 99.9];
/** That of sparse amounts, and of counts up to this size, rises in steps, which only many levels can place. */
const SMALL_COUNT = 100;
const LEVELS_FOR_STEPS = [...sequence(0, 19).map((i) => 5 * i), 98, 99, 99.9];

/** Amounts that differ by less than this share of their size are the same. */
export const ROUNDING = 1e-12;

/** Those that are asked for, and then as many more as `chanceOf` needs for such series. */
export function withChanceLevels(asked: readonly number[], all: readonly Float64Array[]): number[] {
  const hasSteps = (values: Float64Array): boolean =>
    isIntermittent(values) ||
    (values.some(Boolean) && !values.some((value) => value % 1 || Math.abs(value) > SMALL_COUNT));
  const more = all.some(hasSteps) ? LEVELS_FOR_STEPS : LEVELS;
  return [...asked, ...more.filter((level) => !asked.includes(level))];
}

export function quantileAt(level: number): number {
  return normalQuantile((1 + level / 100) / 2);
}

/**
 * The probability of ending at or above a budget, read off the limits so that the two agree. Between
 * and beyond them the distribution is taken to be shaped like a normal one.
 */
export function chanceOf(
  budget: number,
  limits: readonly Interval[],
  levels: readonly number[],
): number {
  if (Number.isNaN(budget) || limits.length === 0) return NaN;
  const points = limits
    .flatMap(({ lower, upper }, i) => [
      { z: -quantileAt(levels[i]), value: lower },
      { z: quantileAt(levels[i]), value: upper },
    ])
    .sort((a, b) => a.z - b.z);
  if (points.some(({ value }) => Number.isNaN(value))) return NaN;
  // A count reaches its budget as soon as it is past the whole number below.
  const isWhole = points.every(({ value }) => Number.isInteger(value));
  const goal = isWhole ? Math.ceil(budget) - 1 / 2 : budget;
  const reached = points.findIndex(({ value }) => value >= goal - ROUNDING * Math.abs(goal));
  const upper = reached < 0 ? points.length - 1 : Math.max(1, reached);
  const [a, b] = [points[upper - 1], points[upper]];
  if (!(b.value > a.value)) return reached < 0 ? 0 : 1;
  return normalCdf(-(a.z + ((b.z - a.z) * (goal - a.value)) / (b.value - a.value)));
}
