import { grainOf, nearestWhole, sharesOf, weightedMean } from "./combine";
import type { MemberForecast, View, WeightedLeads } from "./member-forecast";

export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

export interface SumForecast {
  /** The sum of the forecasts. */
  readonly value: number;
  /** The sum's own median. Values that are skewed upwards lift it above the sum of their medians. A sum of means is left as it is. */
  readonly median: number;
  /** One pair per level. They hold `value`, unless the values have a grain. */
  readonly limits: readonly Interval[];
}

/** Brings a value within bounds, given the forecast that it belongs to. */
export type Hold = (value: number, forecast: number) => number;

/** However skew moves a limit towards the sum of the forecasts, it keeps this share of its distance. */
const LEAST_DISTANCE = 0.25;

/**
 * As in `combine`, several members give the mean of their limits, and a sum of one lead has the same.
 *
 * @param levels Coverages in percent.
 */
export function forecastSums(
  members: readonly MemberForecast[],
  sums: readonly WeightedLeads[],
  levels: readonly number[],
  hold: Hold,
): SumForecast[] {
  const shares = sharesOf(members);
  const centre = weightedMean(
    members.map(({ values }) => values),
    shares,
  );
  const spreads = members.map((member) => member.spreadAround(centre));
  const grain = grainOf(members);
  return sums.map((sum) => {
    const terms = spreads.map((spread) => spread.termsOf(sum));
    const total = (valueOf: (term: number) => number): number =>
      sum.weights.reduce(
        (so, weight, i) => so + weight * hold(valueOf(i), centre[sum.leads[i]]),
        0,
      );
    const sumAt = (chance: number, view: View): number =>
      total((i) => terms.reduce((so, term, m) => so + shares[m] * term(i, chance, view), 0));
    const value = total((i) => centre[sum.leads[i]]);
    const limit = (level: number, sign: 1 | -1): number => {
      const distance = (view: View): number =>
        sign * (sumAt((1 + (sign * level) / 100) / 2, view) - value);
      if (grain)
        return (grain === "whole" ? nearestWhole : Number)(
          sumAt((1 + (sign * level) / 100) / 2, "mean"),
        );
      const joint = Math.max(0, distance("mean"), LEAST_DISTANCE * distance("median"));
      // Where errors are vast, a few extreme values decide an expectation. The sum of limits is a bound.
      return value + sign * Math.min(joint, Math.max(0, distance("alone")));
    };
    return {
      value,
      median: grain ? value : sumAt(1 / 2, "mean"),
      limits: levels.map((level) => ({ lower: limit(level, -1), upper: limit(level, 1) })),
    };
  });
}
