import { arimaForecast, type BlendedFit } from "./arima-forecast";
import type { Grain, MemberForecast, Spread } from "./member-forecast";

/** By lead, in the data's own units. */
export interface Forecast {
  readonly values: Float64Array;
  readonly standardErrors: Float64Array;
  /** One pair per level. */
  readonly limits: readonly Limits[];
  readonly grain?: Grain;
}

export interface Limits {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/**
 * The forecast of one model as PROC ARIMA gives it, or the mean of several.
 *
 * @param levels Coverages in percent.
 * @param origin How many rows of the data to forecast from; all by default.
 */
export function forecastFrom(
  fits: readonly BlendedFit[],
  horizon: number,
  levels: readonly number[],
  origin = fits[0].data.values.length,
): Forecast {
  return combine(
    fits.map((fit) => arimaForecast(fit, horizon, origin, fits.length > 1)),
    levels,
  );
}

/** The members' mean, and the mean of the limits that each gives around it. */
export function combine(members: readonly MemberForecast[], levels: readonly number[]): Forecast {
  const shares = sharesOf(members);
  const values = weightedMean(
    members.map((member) => member.values),
    shares,
  );
  const spreads = members.map((member) => member.spreadAround(values));
  const meanOf = (read: (spread: Spread) => Float64Array): Float64Array =>
    weightedMean(spreads.map(read), shares);
  const grain = grainOf(members);
  const limitAt = (chance: number): Float64Array => {
    const limits = meanOf((spread) => spread.quantiles(chance));
    return grain === "whole" ? limits.map(nearestWhole) : limits;
  };
  return {
    values,
    ...(grain && { grain }),
    standardErrors: meanOf(({ standardErrors }) => standardErrors),
    limits: levels.map((level) => ({
      lower: limitAt((1 - level / 100) / 2),
      upper: limitAt((1 + level / 100) / 2),
    })),
  };
}

/** One count model among the members shows that the values have that grain. */
export function grainOf(members: readonly MemberForecast[]): Grain | undefined {
  return members.find(({ grain }) => grain)?.grain;
}

/** Never −0. */
export function nearestWhole(value: number): number {
  return Math.round(value) + 0;
}

export function sharesOf(members: readonly { readonly weight: number }[]): number[] {
  const total = members.reduce((sum, { weight }) => sum + weight, 0);
  return members.map(({ weight }) => weight / total);
}

/** Summing departures from the first keeps the mean of equal numbers exact. */
export function weightedMean(
  columns: readonly Float64Array[],
  shares: readonly number[],
): Float64Array {
  const [first] = columns;
  const result = first.slice();
  for (let m = 1; m < columns.length; m++) {
    for (let h = 0; h < first.length; h++) result[h] += shares[m] * (columns[m][h] - first[h]);
  }
  return result;
}
