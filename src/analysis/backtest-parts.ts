// A backtest by lead or by origin, in the measures that planners use.
import type { Trial } from "./backtest";

/** All but `mae` are percentages. A measure that is undefined is NaN. */
export interface PartAccuracy {
  readonly mae: number;
  /** The errors' sizes, and the errors with their signs, as shares of the actuals' sizes. */
  readonly wape: number;
  readonly bias: number;
  readonly seasonalNaiveWape: number;
  readonly coverage: number;
}

/** @param lead From 0. Without it, all count. */
export function accuracyOf(trials: readonly Trial[], lead?: number): PartAccuracy {
  let [count, size, error, miss, naiveMiss, covered] = [0, 0, 0, 0, 0, 0];
  for (const { actuals, forecast, seasonalNaive } of trials) {
    const [{ lower, upper }] = forecast.limits;
    for (const h of lead === undefined ? actuals.keys() : [lead]) {
      const [actual, value] = [actuals[h], forecast.values[h]];
      if (Number.isNaN(actual - value)) continue;
      count++;
      size += Math.abs(actual);
      error += value - actual;
      miss += Math.abs(value - actual);
      naiveMiss += Math.abs(seasonalNaive[h] - actual);
      covered += Number(lower[h] <= actual && actual <= upper[h]);
    }
  }
  return {
    mae: miss / count,
    wape: (100 * miss) / size,
    bias: (100 * error) / size,
    seasonalNaiveWape: (100 * naiveMiss) / size,
    coverage: (100 * covered) / count,
  };
}
