/** What a pass over the data reports beside the innovations. */
export interface FilterPass {
  /** Σ ln f over the rows with a residual, or NaN where the process has no likelihood. */
  logDeterminant: number;
  residualCount: number;
}

/** The future of the noise, undifferenced. */
export interface NoiseForecast {
  /** Per column, what to add to the continuation of the levels in which all future noise is zero. */
  readonly offsets: readonly Float64Array[];
  /** Error variances relative to σ², from a filter that knows better than the ψ weights. */
  readonly variances?: Float64Array;
}

/** Turns differenced noise into independent errors, under the current coefficients of its Arma. */
export interface NoiseFilter {
  /** Describes the latest call of `whiten`. */
  readonly pass: Readonly<FilterPass>;
  /** How much longer than its column a result is. */
  readonly extraRows?: number;
  /** Whether its likelihood is the forecasting filter's own, so that a fit need not ask that one. */
  readonly hasFinalLikelihood?: boolean;
  /**
   * Writes each column's scaled innovations, the one-step errors over √f, and 0 for a row without
   * one. `variances` receives f, the error's variance relative to σ², and NaN for such rows.
   */
  whiten(
    columns: readonly Float64Array[],
    results: readonly Float64Array[],
    variances?: Float64Array,
  ): void;
  /**
   * Whitening is a linear map A. Given the innovations A x of a column, writes A′A x. A filter that
   * can do this cheaply spares a regression from whitening all its columns at every point.
   */
  transpose?(innovations: Float64Array, result: Float64Array): void;
}

export interface ForecastingFilter extends NoiseFilter {
  forecast(columns: readonly Float64Array[], horizon: number): NoiseForecast;
}
