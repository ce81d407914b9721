import { scratchVector } from "../math/vectors";
import type { CoefficientLayout } from "./coefficients";
import { LagPolynomial } from "./lag-polynomial";
import { stepUp, toReflections } from "./reflection";
import type { ArimaSpec } from "./specification";

/** The noise process φ(B) N = θ(B) a with unit shocks, updated in place as coefficients change. */
export class Arma {
  readonly ar: LagPolynomial;
  readonly ma: LagPolynomial;
  private readonly reflections: Float64Array;
  private readonly arCovariances: Float64Array;
  private readonly maCovariances: Float64Array;

  constructor(spec: Pick<ArimaSpec, "ar" | "ma">) {
    this.ar = new LagPolynomial(spec.ar);
    this.ma = new LagPolynomial(spec.ma);
    this.reflections = scratchVector(this.ar.degree);
    this.arCovariances = scratchVector(this.stateSize + this.ma.degree + 3);
    this.maCovariances = scratchVector(this.ma.degree + 1);
  }

  set(coefficients: Float64Array, layout: Pick<CoefficientLayout, "ar" | "ma">): this {
    this.ar.set(coefficients, layout.ar);
    this.ma.set(coefficients, layout.ma);
    return this;
  }

  /** How many forecasts, from lead 0 on, determine all later ones. */
  get stateSize(): number {
    return Math.max(this.ar.degree, this.ma.degree + 1);
  }

  /** The response to one unit shock: θ(B) / φ(B), written into `weights`. */
  psiWeights(weights: Float64Array): Float64Array {
    const { terms } = this.ma;
    for (let j = 0; j < weights.length; j++) weights[j] = j < terms.length ? terms[j] : 0;
    return this.ar.divide(weights);
  }

  /** Writes autocovariances from lag 0 to at least q and at most `stateSize` + 2. False if there are none. */
  autocovariances(result: Float64Array): boolean {
    if (this.ar.degree === 0) {
      this.writeMaCovariances(result);
      return true;
    }
    if (!this.updateArCovariances()) return false;
    const { arCovariances, maCovariances } = this;
    this.writeMaCovariances(maCovariances);
    for (let lag = 0; lag < result.length; lag++)
      result[lag] = maCovariances[0] * arCovariances[lag];
    for (let shift = 1; shift < maCovariances.length; shift++) {
      const weight = maCovariances[shift];
      if (weight === 0) continue;
      for (let lag = 0; lag < result.length; lag++) {
        result[lag] += weight * (arCovariances[lag + shift] + arCovariances[Math.abs(lag - shift)]);
      }
    }
    return true;
  }

  private writeMaCovariances(result: Float64Array): void {
    const { terms, lags } = this.ma;
    for (let lag = 0; lag < result.length; lag++) result[lag] = lag < terms.length ? terms[lag] : 0;
    for (let i = 0; i < lags.length; i++) {
      for (let j = 0; j <= i; j++) result[lags[i] - lags[j]] += terms[lags[i]] * terms[lags[j]];
    }
  }

  /** Levinson's recursion run backwards, which takes p² steps where a linear system takes p³. */
  private updateArCovariances(): boolean {
    const { reflections, arCovariances: covariances } = this;
    const { terms, degree } = this.ar;
    for (let j = 0; j < degree; j++) reflections[j] = -terms[j + 1];
    if (!toReflections(reflections, 0, degree)) return false;
    let variance = 1;
    for (let j = 0; j < degree; j++) variance /= 1 - reflections[j] * reflections[j];
    covariances.fill(0);
    covariances[0] = variance;
    for (let order = 0; order < degree; order++) {
      stepUp(reflections, 0, order);
      let sum = 0;
      for (let j = 0; j <= order; j++) sum += reflections[j] * covariances[order - j];
      covariances[order + 1] = sum;
    }
    this.ar.divide(covariances, 0, degree + 1);
    return true;
  }
}
