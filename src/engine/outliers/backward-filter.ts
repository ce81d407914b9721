import type { FittedModel } from "../estimate/fit";
import { WorkingModel } from "../estimate/working-model";
import { KalmanFilter } from "../filter/kalman";
import type { StateSpace } from "../filter/state-space";

/**
 * Whitening is a linear map A from differenced noise to scaled innovations. This records one pass of
 * the Kalman filter so that A′ can be run from the last row to the first (de Jong and Penzer 1998).
 */
export class BackwardFilter {
  readonly space: StateSpace;
  /** The fitted model's scaled innovations, with 0 where there is none. */
  readonly innovations: Float64Array;
  /** 1 / f by row, or 0 for a row without a residual. */
  readonly precisions: Float64Array;
  private readonly gains: Float64Array;
  private row = 0;

  constructor(fit: FittedModel) {
    const { arma, noise } = WorkingModel.stepwise(fit).set(fit.coefficients);
    const filter = new KalmanFilter(arma, fit.design, {
      fromRest: fit.spec.method === "cls",
      onRow: (t, gain) => this.gains.set(gain, t * gain.length),
    });
    this.space = filter.space;
    this.gains = new Float64Array(noise.length * this.space.size);
    this.innovations = new Float64Array(noise.length);
    const variances = new Float64Array(noise.length);
    filter.whiten([noise], [this.innovations], variances);
    this.precisions = variances.map((f) => 1 / f || 0);
  }

  /** A × column. The gains are the same for any column, so the covariance is not worked out again. */
  whiten(column: Float64Array): Float64Array {
    const { space, gains, precisions } = this;
    const { size } = space;
    const state = new Float64Array(size);
    const result = new Float64Array(column.length);
    for (let t = 0; t < result.length; t++) {
      space.moveTo(t);
      const error = column[t] - space.observe(state, 0);
      result[t] = error * Math.sqrt(precisions[t]);
      space.update(state, 0, error, gains, t * size);
    }
    return result;
  }

  /** A′ × innovations */
  transposed(innovations: Float64Array): Float64Array {
    const state = new Float64Array(this.space.size);
    const result = new Float64Array(innovations.length);
    for (let t = result.length - 1; t >= 0; t--) {
      this.moveTo(t);
      result[t] = this.stepBack(state, 0, innovations[t] * Math.sqrt(this.precisions[t]));
    }
    return result;
  }

  moveTo(row: number): void {
    this.row = row;
    this.space.moveTo(row);
  }

  /**
   * Carries a weighting of the next row's state back to the current row's state.
   *
   * @param onError A further weight on the current row's one-step error.
   * @returns The resulting weight on the current row's value.
   */
  stepBack(states: Float64Array, offset: number, onError: number): number {
    const { space, gains } = this;
    const { size, indexes, weights, count, slot } = space;
    const total = onError + space.retreat(states, offset, gains, this.row * size);
    if (slot >= 0) states[offset + slot] = 0;
    for (let i = 0; i < count; i++) states[offset + indexes[i]] -= weights[i] * total;
    return total;
  }
}
