// How far an outlook may stray, and from that the chance of making budget.
import { normalCdf, normalQuantile } from "../../engine/math/distributions";
import { ErrorCorrelation } from "../../engine/reconcile/error-correlation";
import type { Interval } from "../../engine/forecast/sums";

/** Limits at these levels trace a total's distribution, so that a new budget needs no new forecast. */
export const CHANCE_LEVELS: readonly number[] = [25, 50, 70, 85, 95, 99, 99.9];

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
}

/** Gives the spread of a weighted sum of forecasts from theirs, by how their past errors went together. */
export function jointSpread(sources: readonly Source[], spreads: readonly Spread[]): Spread {
  const correlation = new ErrorCorrelation(
    sources.map(({ weight, errors }) => (weight < 0 ? errors.map((error) => -error) : errors)),
    UNCORRELATED_PERIODS,
  );
  const all = [...sources.keys()];
  return spreads[0].map((_, level) => {
    const towards = (sign: number): number =>
      correlation.spreadOfSum(all, (i) => {
        const { weight } = sources[i];
        return Math.abs(weight) * spreads[i][level][sign * weight > 0 ? "above" : "below"];
      });
    return { below: towards(-1), above: towards(1) };
  });
}

/**
 * The probability of ending at or above a budget, read off the limits so that the two agree. Between
 * and beyond them the distribution is taken to be shaped like a normal one.
 */
export function chanceOf(
  budget: number,
  outlook: number,
  limits: readonly Interval[],
  levels: readonly number[],
): number {
  const points = [
    { z: 0, value: outlook },
    ...limits.flatMap(({ lower, upper }, i) => {
      const z = normalQuantile((1 + levels[i] / 100) / 2);
      return [
        { z: -z, value: lower },
        { z, value: upper },
      ];
    }),
  ].sort((a, b) => a.z - b.z);
  if (limits.length === 0 || points.some(({ value }) => Number.isNaN(value + budget))) return NaN;
  const reached = points.findIndex(({ value }) => value >= budget - ROUNDING * Math.abs(budget));
  const upper = reached < 0 ? points.length - 1 : Math.max(1, reached);
  const [a, b] = [points[upper - 1], points[upper]];
  if (!(b.value > a.value)) return reached < 0 ? 0 : 1;
  return normalCdf(-(a.z + ((b.z - a.z) * (budget - a.value)) / (b.value - a.value)));
}
