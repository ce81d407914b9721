// Limits for sums of forecasts. Without a transform a sum's error is normal, and they are exact. With
// one, each value is replaced by its expectation given the linear approximation of the sum's error
// (Kaas, Dhaene and Goovaerts's conditioning), so that one normal quantile moves all values together.
import type { FittedModel } from "../estimate/fit";
import { normalQuantile, studentQuantile } from "../math/distributions";
import { largestMagnitude } from "../math/statistics";
import { dot } from "../math/vectors";
import { undoTransform } from "../model/transform";
import { tamed } from "./combine";
import { covariancesWithSum, type JointPrediction, predictJointly } from "./joint-errors";

/** Some increasing leads, and how much of each counts. */
export interface WeightedLeads {
  readonly leads: Int32Array;
  readonly weights: Float64Array;
}

export interface Interval {
  readonly lower: number;
  readonly upper: number;
}

export interface SumForecast {
  /** The sum of the forecasts. */
  readonly value: number;
  /** The sum's own median. Values that are skewed upwards lift it above the sum of their medians. */
  readonly median: number;
  /** One pair per level. They always hold `value`. */
  readonly limits: readonly Interval[];
}

export interface SumRequest {
  readonly fits: readonly FittedModel[];
  readonly origin: number;
  readonly steps: number;
  /** Each forecast is held within these. */
  readonly floor: number;
  readonly ceiling: number;
}

/** However skew moves a limit towards the sum of the forecasts, it keeps this share of its distance. */
const LEAST_DISTANCE = 0.25;
/** Gauss and Hermite's rule of three points: the centre, and this many deviations to either side. */
const NODE = Math.sqrt(3);
const NODE_WEIGHT = 1 / 6;

/**
 * As in `forecastFrom`, several fits give the mean of their limits, and a sum of one lead has the same.
 *
 * @param levels Coverages in percent.
 */
export function forecastSums(
  request: SumRequest,
  sums: readonly WeightedLeads[],
  levels: readonly number[],
): SumForecast[] {
  const { fits, origin, steps, floor, ceiling } = request;
  const predictions = predictJointly(fits, steps, origin);
  const tails = levels.map((level) => (1 + level / 100) / 2);
  const quantiles = fits.map(({ residualCount, coefficients }) =>
    tails.map((tail) =>
      fits.length > 1
        ? studentQuantile(tail, residualCount - coefficients.length)
        : normalQuantile(tail),
    ),
  );
  const largest = largestMagnitude(fits[0].data.values);
  const scales = predictions.map(({ transform, means }, m): ToDataUnits => {
    const sizes = means.map((mean) => Math.max(largest, undoTransform(transform, mean)));
    return (lead, error) => {
      const value = undoTransform(transform, means[lead] + error);
      return fits.length > 1 ? tamed(value, fits[m], sizes[lead]) : value;
    };
  });
  return sums.map((sum) => {
    const paths = predictions.map((prediction, m) => conditionedOnSum(prediction, sum, scales[m]));
    const sumAt = (quantileOf: (member: number) => number, view: View): number =>
      sum.weights.reduce((total, weight, i) => {
        const added = paths.reduce((so, path, m) => so + path(i, quantileOf(m), view), 0);
        return total + weight * Math.min(ceiling, Math.max(floor, added / paths.length));
      }, 0);
    const value = sumAt(() => 0, "median");
    const limit = (level: number, sign: 1 | -1): number => {
      const distance = (view: View): number =>
        sign * (sumAt((m) => sign * quantiles[m][level], view) - value);
      const joint = Math.max(0, distance("mean"), LEAST_DISTANCE * distance("median"));
      // Where errors are vast, a few extreme values decide an expectation. The sum of limits is a bound.
      return value + sign * Math.min(joint, distance("alone"));
    };
    return {
      value,
      median: sumAt(() => 0, "mean"),
      limits: levels.map((_, level) => ({ lower: limit(level, -1), upper: limit(level, 1) })),
    };
  });
}

/** A term's mean or median when the sum's error is at a quantile, or its value at that quantile of its own. */
type View = "mean" | "median" | "alone";
type Path = (term: number, quantile: number, view: View) => number;

/** The value at a lead, given its error on the model's scale. */
type ToDataUnits = (lead: number, error: number) => number;

function conditionedOnSum(
  prediction: JointPrediction,
  { leads, weights }: WeightedLeads,
  toDataUnits: ToDataUnits,
): Path {
  const { transform, variances } = prediction;
  const valueAt = (i: number, error: number): number => toDataUnits(leads[i], error);
  const expected = (i: number, error: number, variance: number): number => {
    const step = NODE * Math.sqrt(Math.max(0, variance));
    const sides = valueAt(i, error - step) + valueAt(i, error + step);
    return (1 - 2 * NODE_WEIGHT) * valueAt(i, error) + NODE_WEIGHT * sides;
  };
  const isLinear = transform.kind === "none";
  const deviations = weights.map((_, i) => Math.sqrt(variances[leads[i]]));
  const slopes = deviations.map((deviation, i) => {
    const slope = (valueAt(i, deviation) - valueAt(i, -deviation)) / (2 * deviation);
    return weights[i] * (!isLinear && slope > 0 && slope < Infinity ? slope : 1);
  });
  // Scaling keeps the squares of very large or small data within range.
  const scale = largestMagnitude(slopes);
  const direction = slopes.map((slope) => slope / scale);
  const covariances = covariancesWithSum(prediction, leads, direction);
  const sumVariance = dot(direction, covariances);
  const shared = covariances.map((each) => (sumVariance > 0 ? each / Math.sqrt(sumVariance) : 0));
  const unshared = (i: number): number => variances[leads[i]] - shared[i] ** 2;
  const path: Path = (i, quantile, view) => {
    const error = quantile * (view === "alone" ? deviations : shared)[i];
    const mean = view === "mean" && !isLinear ? expected(i, error, unshared(i)) : Infinity;
    // Under a negative power there may be no mean.
    return mean < Infinity ? mean : valueAt(i, error);
  };
  if (isLinear || !(sumVariance > 0)) return path;

  // The curve of the transform adds a variance that conditioning would lose: that of c·(e² − 1) is 2c².
  const lost = weights.reduce((total, weight, i) => {
    const curve = (weight * (expected(i, 0, unshared(i)) - valueAt(i, 0))) / scale;
    return Number.isFinite(curve) ? total + 2 * curve ** 2 : total;
  }, 0);
  const widening = Math.sqrt(1 + lost / sumVariance);
  shared.forEach((part, i) => {
    shared[i] = Math.sign(part) * Math.min(deviations[i], widening * Math.abs(part));
  });
  return path;
}
