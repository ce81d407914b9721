import { projectOut } from "../math/projection";
import { mapped } from "../math/sequence";
import { leadingZeros, scratchVector, scratchVectors } from "../math/vectors";
import type { Arma } from "../model/arma";
import type { LagPolynomial } from "../model/lag-polynomial";
import { recurseAndProjectIn, type Recursions, recurseIn } from "../simd/chandrasekhar";
import { LARGEST_PRODUCT, LOWEST_VARIANCE, ROWS_BETWEEN_CHECKS, SETTLED } from "../simd/thresholds";
import { workspaceFor } from "../simd/workspace";
import type { FilterPass, ForecastingFilter, NoiseForecast } from "./noise-filter";

/**
 * The exact filter for a series without gaps. From a stationary start the Kalman covariance changes
 * by rank one per row, so only vectors need updating (Morf, Sidhu and Kailath 1974; Mélard 1984).
 * The state holds the forecasts of the next `size` values.
 */
export class ChandrasekharFilter implements ForecastingFilter {
  readonly pass: FilterPass = { logDeterminant: 0, residualCount: 0 };
  private readonly recursions: Recursions;
  /** Room for the regressors of `whitenAndProject`, where there is no SIMD. */
  private regressors?: Float64Array[];

  constructor(
    private readonly arma: Arma,
    private readonly differencing: LagPolynomial,
  ) {
    // Even, because SIMD takes two entries at once.
    const size = 2 * Math.ceil(Math.max(arma.ar.degree, arma.ma.degree, 1) / 2);
    this.recursions = {
      ar: arma.ar,
      gain: scratchVector(size),
      change: scratchVector(size + 2),
      states: scratchVector(0),
      variance: NaN,
    };
  }

  whiten(
    columns: readonly Float64Array[],
    results: readonly Float64Array[],
    variances?: Float64Array,
  ): void {
    const { recursions, pass } = this;
    const rows = columns[0].length;
    if (!this.start(rows, columns.length)) return;
    const workspace = workspaceFor(rows * recursions.change.length);
    pass.logDeterminant = workspace
      ? recurseIn(workspace, recursions, columns, results, variances)
      : recurse(recursions, columns, results, variances);
  }

  /** Whitens columns, and regresses those that have no result out of the others, as `projectOut` does. */
  whitenAndProject(
    columns: readonly Float64Array[],
    results: readonly Float64Array[],
    sizes: Float64Array,
  ): void {
    const { recursions, pass } = this;
    const rows = columns[0].length;
    if (!this.start(rows, columns.length)) return;
    const workspace = workspaceFor(rows * recursions.change.length);
    if (workspace) {
      pass.logDeterminant = recurseAndProjectIn(workspace, recursions, columns, results, sizes);
      return;
    }
    const whitened = [...results, ...(this.regressors ??= scratchVectors(sizes.length, rows))];
    pass.logDeterminant = recurse(recursions, columns, whitened);
    projectOut(whitened, sizes);
  }

  forecast(columns: readonly Float64Array[], horizon: number): NoiseForecast {
    const discarded = scratchVector(columns[0].length);
    this.whiten(
      columns,
      mapped(columns, () => discarded),
    );
    return { offsets: columns.map((_, c) => this.offsetsOf(c, horizon)) };
  }

  /** The forecast of one column of the latest pass. */
  offsetsOf(column: number, horizon: number): Float64Array {
    const { gain, change, states } = this.recursions;
    const future = scratchVector(Math.max(horizon, gain.length));
    future.set(states.subarray(column * change.length, column * change.length + gain.length));
    this.arma.ar.divide(future, 0, gain.length);
    return this.differencing.divide(future.subarray(0, horizon));
  }

  /**
   * The exact variances of the latest pass's forecasts, relative to σ². The recursions run on into
   * the future, where each row's error has variance f and reaches later rows through the gain.
   */
  futureVariances(horizon: number): Float64Array {
    const { recursions } = this;
    const { gain } = recursions;
    const size = gain.length;
    const variances = new Float64Array(horizon);
    const weights = scratchVector(Math.max(horizon, size + 1));
    for (let h = 0; h < horizon; h++) {
      const f = recursions.variance;
      const leads = horizon - h;
      weights.fill(0, 0, leads)[0] = 1;
      for (let i = 0; i < size; i++) weights[i + 1] = gain[i] / f;
      this.differencing.divide(this.arma.ar.divide(weights, 0, size + 1, leads), 0, 0, leads);
      const settled = isSettled(recursions);
      for (let i = 0, sum = 0; i < leads; i++) {
        sum = (settled ? sum : 0) + f * weights[i] ** 2;
        variances[h + i] += sum;
      }
      if (settled) break;
      advanceGain(recursions);
    }
    return variances;
  }

  /** Puts the recursions at their stationary start. False if there is none. */
  private start(rows: number, columns: number): boolean {
    const { recursions, pass } = this;
    const { gain, change } = recursions;
    pass.residualCount = rows;
    pass.logDeterminant = NaN;
    if (!this.arma.autocovariances(change)) return false;
    recursions.variance = change[0];
    for (let i = 0; i < gain.length; i++) gain[i] = change[i] = change[i + 1];
    if (recursions.states.length < columns * change.length) {
      recursions.states = scratchVector(columns * change.length);
    }
    return true;
  }
}

/** Runs the recursions from zero states over some columns. Returns Σ ln f, or NaN if they fail. */
function recurse(
  recursions: Recursions,
  columns: readonly Float64Array[],
  results: readonly Float64Array[],
  variances?: Float64Array,
): number {
  const { gain, change } = recursions;
  const states = recursions.states.fill(0);
  // The column of a gap or an event costs nothing until it begins.
  const firstRows = columns.map(leadingZeros);
  let logDeterminant = 0;
  let product = 1;
  let settled = false;
  for (let t = 0; t < columns[0].length; t++) {
    const f = recursions.variance;
    const inverse = 1 / f;
    const scale = Math.sqrt(inverse);
    if (variances) variances[t] = f;
    product *= f;
    if (product > LARGEST_PRODUCT) {
      logDeterminant += Math.log(product);
      product = 1;
    }
    for (let c = 0, at = 0; c < columns.length; c++, at += change.length) {
      const error = columns[c][t] - states[at];
      results[c][t] = error * scale;
      if (t < firstRows[c]) continue;
      const weight = error * inverse;
      extend(recursions, states, at + gain.length);
      for (let i = 0; i < gain.length; i++) states[at + i] = states[at + i + 1] + gain[i] * weight;
    }
    if (settled) continue;
    advanceGain(recursions);
    if (!(recursions.variance > LOWEST_VARIANCE)) return NaN;
    if (t % ROWS_BETWEEN_CHECKS === 0) settled = isSettled(recursions);
  }
  return logDeterminant + Math.log(product);
}

function advanceGain(recursions: Recursions): void {
  const { gain, change } = recursions;
  const reflection = change[0] * (1 / recursions.variance);
  recursions.variance -= change[0] * reflection;
  extend(recursions, change, gain.length);
  for (let i = 0; i < gain.length; i++) {
    const shifted = change[i + 1];
    change[i] = shifted - reflection * gain[i];
    gain[i] -= reflection * shifted;
  }
}

/** Writes the entry at `end` from those before it, by the AR recursion. */
function extend({ ar: { terms, lags } }: Recursions, vector: Float64Array, end: number): void {
  let next = 0;
  for (let j = 0; j < lags.length; j++) next -= terms[lags[j]] * vector[end - lags[j]];
  vector[end] = next;
}

function isSettled({ gain, change }: Recursions): boolean {
  let sum = 0;
  for (let i = 0; i < gain.length; i++) sum += change[i] * change[i];
  return sum < SETTLED;
}
