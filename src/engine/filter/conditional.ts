import type { Design } from "../estimate/design";
import { reverseInto, scratchVector } from "../math/vectors";
import type { Arma } from "../model/arma";
import type { LagPolynomial } from "../model/lag-polynomial";
import type { FilterPass, ForecastingFilter, NoiseForecast } from "./noise-filter";
import { entriesOf, unknownsOf } from "./unknowns";

/**
 * The filter of conditional least squares: φ(B) / θ(B), with all earlier noise and errors zero.
 * A gap takes the model's own prediction, as in PROC ARIMA, and so has no residual. That amounts to
 * correcting its stand-in by its error, and passing the correction on to the few rows that it reaches.
 */
export class ConditionalFilter implements ForecastingFilter {
  readonly pass: FilterPass = { logDeterminant: 0, residualCount: 0 };
  /** The rows without a residual, in order. */
  private readonly unusable: readonly number[];
  /** φ(B) times the differencing: how correcting a level changes φ(B) N in later rows. */
  private readonly ofLevel: LagPolynomial;

  constructor(
    private readonly arma: Arma,
    private readonly design: Design,
  ) {
    this.unusable = unusableRows(design);

    this.ofLevel = design.gaps ? arma.ar.times(design.differencing) : arma.ar;
    this.pass.residualCount = design.response.length - this.unusable.length;
  }

  whiten(
    columns: readonly Float64Array[],
    results: readonly Float64Array[],
    variances?: Float64Array,
  ): void {
    for (let c = 0; c < columns.length; c++) this.whitenColumn(columns[c], results[c]);
    if (!variances) return;
    variances.fill(1);
    for (const t of this.unusable) variances[t] = NaN;
  }

  /** Reversed in time, a lag polynomial is its own transpose. */
  transpose(innovations: Float64Array, result: Float64Array): void {
    const { unusable, arma } = this;
    reverseInto(result, innovations);
    this.updateSpread();
    let from = 0;
    for (let i = unusable.length - 1; i >= 0; i--) {
      const t = result.length - 1 - unusable[i];
      if (from < t) arma.ma.divide(result, 0, from, t);
      const { lags, terms } = this.spreadAt(unusable[i]);
      let sum = 0;
      for (let j = 0; j < lags.length && lags[j] <= t; j++) {
        sum -= terms[lags[j]] * result[t - lags[j]];
      }

      result[t] = sum;
      from = t + 1;
    }
    arma.ma.divide(result, 0, from);
    reverseInto(result, arma.ar.multiply(result));
  }

  forecast(columns: readonly Float64Array[], horizon: number): NoiseForecast {
    const { ar, ma } = this.arma;
    const rows = this.design.response.length;
    const path = scratchVector(rows + horizon);
    const offsets = columns.map((column) => {
      this.whitenColumn(column, path.fill(0, rows));
      // What the past leaves for the future rows: their φ(B) N, less the MA terms of past errors.
      const future = scratchVector(horizon);
      for (let h = 0; h < horizon; h++) future[h] = -path[rows + h];
      for (const lag of ma.lags) {
        for (let h = Math.max(0, lag - rows); h < lag && h < horizon; h++) {
          future[h] += ma.terms[lag] * path[rows + h - lag];
        }
      }
      return this.design.differencing.divide(ar.divide(future));
    });
    return { offsets };
  }

  /** Rows of `errors` past the data receive only the AR terms and the corrections. */
  private whitenColumn(column: Float64Array, errors: Float64Array): void {
    const { unusable, arma } = this;
    errors.set(column);
    arma.ar.multiply(errors);
    this.updateSpread();
    let from = 0;
    for (let i = 0; i < unusable.length; i++) {
      const t = unusable[i];
      arma.ma.divide(errors, 0, from, t + 1);
      const error = errors[t];
      errors[t] = 0;
      const { lags, terms } = this.spreadAt(t);
      for (let j = 0; j < lags.length && t + lags[j] < errors.length; j++) {
        errors[t + lags[j]] -= terms[lags[j]] * error;
      }
      from = t + 1;
    }
    arma.ma.divide(errors, 0, from, column.length);
  }

  private updateSpread(): void {
    const { arma, design } = this;
    if (design.gaps) this.ofLevel.setProduct(arma.ar, design.differencing);
  }

  private spreadAt(t: number): LagPolynomial {
    const { gaps, start } = this.design;
    return gaps?.missing[start + t] ? this.ofLevel : this.arma.ar;
  }
}

/** Rows with a gap, and rows whose difference reaches a gap that came too early to be predicted. */
function unusableRows(design: Design): number[] {
  const rows = new Set<number>();
  for (const unknown of unknownsOf(design)) {
    if (unknown.row >= 0) rows.add(unknown.row);
    else for (const { row } of entriesOf(unknown, design, design.response.length)) rows.add(row);
  }
  return [...rows].sort((a, b) => a - b);
}
