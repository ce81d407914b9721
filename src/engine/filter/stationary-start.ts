import { scratchVector } from "../math/vectors";
import type { LagPolynomial } from "../model/lag-polynomial";
import { stepUp, toReflections } from "../model/reflection";

/**
 * Whitens the first p values of a stationary AR(p) process, after which φ(B) does. Each is predicted
 * from those before it by Levinson's recursion.
 */
export class StationaryStart {
  /** Σ ln f over these rows. */
  logDeterminant = 0;
  private readonly reflections: Float64Array;
  /** Lower triangular and row-major. */
  private readonly matrix: Float64Array;

  /** @param rows The degree of `ar`, or the length of a series that is shorter. */
  constructor(
    private readonly ar: LagPolynomial,
    readonly rows: number,
  ) {
    this.reflections = scratchVector(ar.degree);
    this.matrix = scratchVector(rows * rows);
  }

  /** Follows a change of the coefficients. False if they are not stationary. */
  update(): boolean {
    const { reflections, matrix, rows } = this;
    const { terms, degree } = this.ar;
    for (let j = 0; j < degree; j++) reflections[j] = -terms[j + 1];
    if (!toReflections(reflections, 0, degree)) return false;
    let precision = 1;
    for (let j = 0; j < degree; j++) precision *= 1 - reflections[j] ** 2;
    this.logDeterminant = 0;
    for (let t = 0; t < rows; t++) {
      const scale = Math.sqrt(precision);
      this.logDeterminant -= Math.log(precision);
      matrix[t * rows + t] = scale;
      for (let j = 0; j < t; j++) matrix[t * rows + t - 1 - j] = -scale * reflections[j];
      precision /= 1 - reflections[t] ** 2;
      stepUp(reflections, 0, t);
    }
    return true;
  }

  /** @param from Earlier values are zero. */
  whiten(values: Float64Array, result: Float64Array, from = 0): void {
    const { matrix, rows } = this;
    for (let t = 0; t < rows; t++) {
      let sum = 0;
      for (let j = from; j <= t; j++) sum += matrix[t * rows + j] * values[j];
      result[t] = sum;
    }
  }

  /** Adds the transpose times `errors` to a vector that is reversed in time. */
  addTransposed(errors: Float64Array, reversed: Float64Array): void {
    const { matrix, rows } = this;
    const last = reversed.length - 1;
    for (let t = 0; t < rows; t++) {
      for (let j = 0; j <= t; j++) reversed[last - j] += matrix[t * rows + j] * errors[t];
    }
  }
}
