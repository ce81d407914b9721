// How far an outlook may stray, and from that the chance of making budget.
import { normalCdf, normalQuantile } from "../../engine/math/distributions";
import { sequence } from "../../engine/math/sequence";
import { ErrorCorrelation } from "../../engine/reconcile/error-correlation";
import type { Interval } from "../../engine/forecast/sums";

/** Limits at these levels trace a total's distribution, so that a new budget needs no new forecast. */
const LEVELS = [0, 25, 50, 70, 85, 95, 99, 99.9];
/** That of counts up to this size rises in steps, which only many levels can place. */
const SMALL_COUNT = 100;
const LEVELS_FOR_COUNTS = [...sequence(0, 19).map((i) => 5 * i), 98, 99, 99.9];

/**
 * A sum's own past errors estimate its spread without bias, so their correlations are shrunk far less
 * than those that reconciling must invert.
 */
const UNCORRELATED_PERIODS = 6;
/** Amounts that differ by less than this share of their size are the same. */
const ROUNDING = 1e-12;

/** For each level, the distance from an outlook to its limits. */
export type Spread = readonly { readonly below: number; readonly above: number }[];

export interface Source {
  readonly weight: number;
  readonly errors: Float64Array;
  readonly spread: Spread;
  /** Whether its values are mostly 0, or small counts. */
  readonly isGrainy: boolean;
}

/** Those that are asked for, and then as many more as `chanceOf` needs for such series. */
export function withChanceLevels(asked: readonly number[], all: readonly Float64Array[]): number[] {
  const isCounts = (values: Float64Array): boolean =>
    values.some(Boolean) && !values.some((value) => value % 1 > 0 || Math.abs(value) > SMALL_COUNT);
  const more = all.some(isCounts) ? LEVELS_FOR_COUNTS : LEVELS;
  return [...asked, ...more.filter((level) => !asked.includes(level))];
}

/** The spread of a weighted sum of forecasts, by how their past errors went together. */
export function jointSpread(sources: readonly Source[], levels: readonly number[]): Spread {
  const correlation = new ErrorCorrelation(
    sources.map(({ weight, errors }) => (weight < 0 ? errors.map((error) => -error) : errors)),
    UNCORRELATED_PERIODS,
  );
  const spreads = sources.map(({ spread, isGrainy }) =>
    isGrainy ? smoothed(spread, levels) : spread,
  );
  const all = [...sources.keys()];
  const widest = levels.indexOf(Math.max(...levels));
  const towards = (sign: number, level: number): number => {
    const distance = (i: number, own: Spread[number]): number =>
      Math.abs(sources[i].weight) *
      Math.max(0, own[sign * sources[i].weight > 0 ? "above" : "below"]);
    const furthest = all.reduce((sum, i) => sum + distance(i, sources[i].spread[widest]), 0);
    return Math.min(
      furthest,
      correlation.spreadOfSum(all, (i) => distance(i, spreads[i][level])),
    );
  };
  return levels.map((_, level) => ({ below: towards(-1, level), above: towards(1, level) }));
}

/** Limits that are mostly 0 say little of a sum, so they give way to normal ones of the same variance. */
function smoothed(spread: Spread, levels: readonly number[]): Spread {
  const order = [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
  const square = (i: number): number => (spread[i].below ** 2 + spread[i].above ** 2) / 2;
  const variance = order.reduce((sum, i, k) => {
    const next = order[k + 1];
    return sum + (((levels[next] ?? 100) - levels[i]) / 200) * (square(i) + square(next ?? i));
  }, 0);
  return levels.map((level) => {
    const distance = quantileAt(level) * Math.sqrt(variance);
    return { below: distance, above: distance };
  });
}

function quantileAt(level: number): number {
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
