import { addScaled, dot } from "../math/vectors";
import type { ErrorCorrelation } from "./error-correlation";
import { normOver, sumOver } from "./hierarchy";

/** The share of the disagreement between totals and parts that may be left unsettled. */
const TOLERANCE = 1e-10;
/** A few dozen are usual. Stopping early costs a little accuracy, never the sums. */
const MOST_ITERATIONS = 500;

/**
 * Moves forecasts to the nearest ones that add up, with distance measured by their errors'
 * covariance W: ŷ − W Cᵀ (C W Cᵀ)⁻¹ C ŷ, where C takes each total less its parts (Wickramasuriya,
 * Athanasopoulos and Hyndman 2019). Conjugate gradients need only products with C and W, so neither
 * is ever formed. Vectors hold the parts, then the totals.
 */
export class Projection {
  private readonly partCount: number;
  private readonly change: Float64Array;
  /** One over the spread of each total less its parts, which preconditions. 0 if no part can move. */
  private readonly weights: Float64Array;

  /** @param totals The members of each. */
  constructor(
    private readonly totals: readonly (readonly number[])[],
    private readonly correlation: ErrorCorrelation,
    seriesCount: number,
  ) {
    this.partCount = seriesCount - totals.length;
    this.change = new Float64Array(seriesCount);
    this.weights = new Float64Array(totals.length);
  }

  /** @param scales The standard deviation of each forecast's error. One of 0 stays where it is. */
  apply(forecasts: Float64Array, scales: Float64Array): Float64Array {
    this.totals.forEach((members, k) => {
      const ofParts = normOver(members, scales);
      this.weights[k] = ofParts > 0 ? 1 / Math.hypot(ofParts, scales[this.partCount + k]) : 0;
    });
    const residual = this.disagreement(forecasts, new Float64Array(this.totals.length));
    const direction = residual.slice();
    const image = residual.slice();
    const result = forecasts.slice();
    let size = dot(residual, residual);
    const enough = TOLERANCE ** 2 * size;
    for (let iteration = 0; iteration < MOST_ITERATIONS && size > enough; iteration++) {
      const change = this.spreadOut(direction, scales);
      const step = size / dot(direction, this.disagreement(change, image));
      if (!(step > 0 && step < Infinity)) break;
      addScaled(result, change, -step);
      addScaled(residual, image, -step);
      const previous = size;
      size = dot(residual, residual);
      for (let k = 0; k < direction.length; k++) {
        direction[k] = residual[k] + (size / previous) * direction[k];
      }
    }
    return result;
  }

  /** C times a vector. */
  private disagreement(values: Float64Array, result: Float64Array): Float64Array {
    const { totals, weights, partCount } = this;
    for (let k = 0; k < totals.length; k++) {
      result[k] = weights[k] * (values[partCount + k] - sumOver(totals[k], values));
    }
    return result;
  }

  /** W Cᵀ times a vector. */
  private spreadOut(byTotal: Float64Array, scales: Float64Array): Float64Array {
    const { totals, weights, partCount, change } = this;
    change.fill(0);
    for (let k = 0; k < totals.length; k++) {
      const members = totals[k];
      const amount = weights[k] * byTotal[k];
      change[partCount + k] = amount;
      for (let i = 0; i < members.length; i++) change[members[i]] -= amount;
    }
    for (let i = 0; i < change.length; i++) change[i] *= scales[i];
    this.correlation.multiply(change);
    for (let i = 0; i < change.length; i++) change[i] *= scales[i];
    return change;
  }
}
