import { mapped } from "../math/sequence";
import { scratchVector } from "../math/vectors";
import { divideIn, multiplyIn } from "../simd/lag-polynomial";
import { NEGLIGIBLE } from "../simd/thresholds";
import { workspaceFor } from "../simd/workspace";
import type { Factor } from "./specification";

/** A product of factors 1 − c₁B^l₁ − c₂B^l₂ − …, multiplied out in place as coefficients change. */
export class LagPolynomial {
  readonly degree: number;
  /** Entry j multiplies B^j, so entry 0 is 1 and the signs are the reverse of the coefficients'. */
  readonly terms: Float64Array;
  /** The lags above 0 whose terms can be other than zero. */
  readonly lags: readonly number[] = [];

  /** @param isKept Whether a fit keeps it, so that it must not hold on to scratch space. */
  constructor(
    private readonly factors: readonly Factor[],
    isKept = false,
  ) {
    this.degree = degreeOf(factors);
    const length = this.degree + 1;
    const terms = (this.terms = isKept ? new Float64Array(length) : scratchVector(length));
    terms[0] = 1;
    // With every coefficient −1 no terms cancel, so those that remain are all that can occur.
    this.set(scratchVector(coefficientCount(factors)).fill(-1), 0);
    const lags: number[] = [];
    for (let lag = 1; lag <= this.degree; lag++) if (terms[lag] !== 0) lags.push(lag);
    this.lags = lags;
    for (const lag of lags) terms[lag] = 0;
  }

  /** The product of (1 − B^lag) over the lags. */
  static differencing(lags: readonly number[]): LagPolynomial {
    const polynomial = new LagPolynomial(
      mapped(lags, (lag) => [lag]),
      true,
    );
    return polynomial.set(scratchVector(lags.length).fill(1), 0);
  }

  /** Reads the factors' coefficients, in order, from `offset` on. */
  set(coefficients: Float64Array, offset: number): this {
    const { terms, lags } = this;
    for (let i = 0; i < lags.length; i++) terms[lags[i]] = 0;
    let degree = 0;
    for (const factor of this.factors) {
      for (let j = degree; j >= 0; j--) {
        const term = terms[j];
        if (term === 0) continue;
        for (let i = 0; i < factor.length; i++) {
          terms[j + factor[i]] -= term * coefficients[offset + i];
        }
      }
      degree += factor[factor.length - 1];
      offset += factor.length;
    }
    return this;
  }

  /** A polynomial with the lags of a product, for `setProduct` to fill. */
  times(other: LagPolynomial): LagPolynomial {
    return new LagPolynomial([...this.factors, ...other.factors]);
  }

  setProduct(first: LagPolynomial, second: LagPolynomial): this {
    const { terms } = this;
    terms.fill(0).set(first.terms);
    for (const lag of second.lags) {
      terms[lag] += second.terms[lag];
      for (const other of first.lags) terms[lag + other] += second.terms[lag] * first.terms[other];
    }
    return this;
  }

  valueAtOne(): number {
    return this.terms.reduce((sum, term) => sum + term, 0);
  }

  /** Applies the polynomial in place, taking earlier values to equal `before`. */
  multiply(values: Float64Array, before = 0): Float64Array {
    const { terms, lags } = this;
    if (lags.length === 0) return values;
    const workspace = workspaceFor(values.length * (lags.length + 1));
    if (workspace) return multiplyIn(workspace, this, values, before);
    for (let t = values.length - 1; t >= 0; t--) {
      let sum = values[t];
      for (let i = 0; i < lags.length; i++) {
        sum += terms[lags[i]] * (t >= lags[i] ? values[t - lags[i]] : before);
      }
      values[t] = sum;
    }
    return values;
  }

  /** Applies the inverse in place to the rows from `from` up to `to`. Results before row 0 are `before`. */
  divide(values: Float64Array, before = 0, from = 0, to = values.length): Float64Array {
    const { terms, lags, degree } = this;
    if (lags.length === 0) return values;
    const workspace = workspaceFor((to - from) * Math.max(1, lags.length - 2));
    if (workspace) return divideIn(workspace, this, values, before, from, to);
    let t = from;
    for (; t < degree && t < to; t++) {
      let sum = values[t];
      for (let i = lags.length - 1; i >= 0; i--) {
        sum -= terms[lags[i]] * (t >= lags[i] ? values[t - lags[i]] : before);
      }
      values[t] = Math.abs(sum) < NEGLIGIBLE ? 0 : sum;
    }
    if (t < to) this.divideWithinData(values, t, to);
    return values;
  }

  /** The stretches between gaps are too short for SIMD, so three terms are held in variables. */
  private divideWithinData(values: Float64Array, from: number, to: number): void {
    const { terms, lags } = this;
    const count = lags.length;
    const lag1 = lags[0];
    const lag2 = count > 1 ? lags[1] : 0;
    const lag3 = count > 2 ? lags[2] : 0;
    const term1 = terms[lag1];
    const term2 = terms[lag2];
    const term3 = terms[lag3];
    let previous = values[from - 1];
    for (let t = from; t < to; t++) {
      let sum = values[t];
      for (let i = count - 1; i > 2; i--) sum -= terms[lags[i]] * values[t - lags[i]];
      if (count > 2) sum -= term3 * values[t - lag3];
      if (count > 1) sum -= term2 * values[t - lag2];
      // Each row waits for the one before, so that is kept at hand and used last.
      previous = sum - term1 * (lag1 === 1 ? previous : values[t - lag1]);
      if (Math.abs(previous) < NEGLIGIBLE) previous = 0;
      values[t] = previous;
    }
  }
}

export function degreeOf(factors: readonly Factor[]): number {
  return factors.reduce((sum, factor) => sum + factor[factor.length - 1], 0);
}

export function coefficientCount(factors: readonly Factor[]): number {
  return factors.reduce((sum, factor) => sum + factor.length, 0);
}
