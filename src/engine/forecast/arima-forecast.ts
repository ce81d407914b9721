import type { FittedModel } from "../estimate/fit";
import { normalQuantile, studentQuantile } from "../math/distributions";
import { largestMagnitude, mean } from "../math/statistics";
import { LagPolynomial } from "../model/lag-polynomial";
import {
  applyTransform,
  inDomain,
  mayExplode,
  transformSlope,
  undoTransform,
} from "../model/transform";
import { conditionedOnSum } from "./conditioning";
import { predictWithEstimationError, type WidenedPrediction } from "./estimation-error";
import { Predictor, type ShockRun } from "./forecast";
import { explained, type JointPrediction } from "./joint-errors";
import type { MemberForecast, Spread } from "./member-forecast";

/** As a multiple of the largest value so far, or of the forecast. */
const TRUSTED_RANGE = 3;

/** A fit, with what a blend or its model text adds to it. */
export interface BlendedFit extends FittedModel {
  /** 1 by default. */
  readonly weight?: number;
  /** How far the level may drift in a period besides, as a share of the series' size. */
  readonly doubt?: number;
}

/**
 * @param isBlended A model alone has PROC ARIMA's limits. Among others, they allow for error in its
 *   coefficients and its distance from the rest.
 */
export function arimaForecast(
  fit: BlendedFit,
  horizon: number,
  origin: number,
  isBlended: boolean,
): MemberForecast {
  const predictor = new Predictor(fit, horizon, origin);
  const own: WidenedPrediction = isBlended
    ? predictWithEstimationError(fit, horizon, origin, predictor)
    : { ...predictor.predict(), inflation: 1, loadings: [] };
  const { transform } = own;
  const largest = largestMagnitude(fit.data.values);
  const drift = driftOf(fit);
  const quantileAt = quantilesFor(
    isBlended ? fit.residualCount - fit.coefficients.length : Infinity,
  );

  // A square root below zero would leave no room between the limits.
  const isCentred = isBlended || fit.doubt !== undefined;

  const spreadAround = (centre: Float64Array): Spread => {
    const means = own.means.map((mean, h) =>
      isCentred && inDomain(transform, centre[h]) ? applyTransform(transform, centre[h]) : mean,
    );
    // If this member is right, the mean's squared error is its own plus their distance squared.
    const distances = means.map((mean, h) => mean - own.means[h]);
    const variances = own.variances.map(
      (variance, h) => variance + distances[h] ** 2 + (h + 1) * drift ** 2,
    );
    const valueAt = (lead: number, error: number): number => {
      const value = undoTransform(transform, means[lead] + error);
      const isCurbed = isBlended && mayExplode(transform);
      return isCurbed ? curbed(value, Math.max(largest, Math.abs(centre[lead]))) : value;
    };
    let joint: JointPrediction | undefined;
    return {
      // The forecast is the median, and its standard error comes from the transform's slope there.
      standardErrors: variances.map(
        (variance, h) =>
          Math.sqrt(variance) / transformSlope(transform, undoTransform(transform, means[h])),
      ),
      quantiles: (chance) => {
        const quantile = quantileAt(chance);
        return variances.map((variance, h) => valueAt(h, quantile * Math.sqrt(variance)));
      },
      termsOf: (sum) => {
        joint ??= explained(
          { transform, means, variances },
          [
            ...predictor
              .shockRuns()
              .map((run) => ({ ...run, effect: scaled(run.effect, Math.sqrt(own.inflation)) })),
            ...(drift > 0 ? [randomWalk(drift, horizon)] : []),
          ],
          [distances, ...own.loadings.map((each) => scaled(each, Math.sqrt(fit.variance)))],
        );
        const path = conditionedOnSum(joint, sum, valueAt);
        return (term, chance, view) => path(term, quantileAt(chance), view);
      },
    };
  };
  const values = own.means.map((mean) => undoTransform(transform, mean));
  return { weight: fit.weight ?? 1, values, spreadAround };
}

/** What `doubt` is a share of. A series of zeros has no size, so there it is one unit. */
export function sizeForDoubt(values: Float64Array): number {
  return Math.max(mean(values.map(Math.abs)), Math.abs(values[values.length - 1])) || 1;
}

/** The doubt on the model's own scale. */
function driftOf({ doubt, spec, data }: BlendedFit): number {
  if (!doubt) return 0;
  const size = sizeForDoubt(data.values);
  return doubt * size * transformSlope(spec.transform, size);
}

function randomWalk(step: number, horizon: number): ShockRun {
  const filter = (shocks: Float64Array): Float64Array =>
    LagPolynomial.differencing([1]).divide(shocks);
  return { start: 0, effect: new Float64Array(horizon).fill(step), filter };
}

/** By degrees of freedom and tail. The members of many series share a few of both. */
const KNOWN_QUANTILES = new Map<number, Map<number, number>>();
const MOST_KNOWN = 500;

/** Student's quantiles, each worked out once. */
function quantilesFor(freedom: number): (chance: number) => number {
  if (KNOWN_QUANTILES.size > MOST_KNOWN) KNOWN_QUANTILES.clear();
  const known = KNOWN_QUANTILES.get(freedom) ?? new Map<number, number>();
  if (known.size > MOST_KNOWN) known.clear();
  KNOWN_QUANTILES.set(freedom, known);
  return (chance) => {
    const tail = Math.max(chance, 1 - chance);
    const size =
      known.get(tail) ??
      (freedom === Infinity ? normalQuantile(tail) : studentQuantile(tail, freedom));
    known.set(tail, size);
    return chance < 1 / 2 ? -size : size;
  };
}

/**
 * Logarithms say how a series varies over the range that it has covered. Far beyond that range the
 * exponential is a guess, and one member's guess would swamp the mean, so its tangent takes over.
 */
function curbed(limit: number, size: number): number {
  const knee = TRUSTED_RANGE * size;
  const times = Math.min(Math.abs(limit) / knee, Number.MAX_VALUE);
  return times > 1 ? Math.sign(limit) * knee * (1 + Math.log(times)) : limit;
}

function scaled(values: Float64Array, scale: number): Float64Array {
  return values.map((value) => value * scale);
}
