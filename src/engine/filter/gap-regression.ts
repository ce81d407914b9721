import type { Design } from "../estimate/design";
import { addScaled, scratchVector, scratchVectors } from "../math/vectors";
import type { Arma } from "../model/arma";
import { LARGEST_PRODUCT } from "../simd/thresholds";
import { ChandrasekharFilter } from "./chandrasekhar";
import type { FilterPass, ForecastingFilter, NoiseForecast } from "./noise-filter";
import { columnsOf, type Unknown, unknownsOf } from "./unknowns";

/** A gap first enters a row by a small whole number or a ratio of them, so less than this is rounding. */
const ROUNDING = 1e-7;

/**
 * The exact filter for a series with a few gaps, which gives what the Kalman filter does without its
 * matrix. Each gap is regressed out like an additive outlier (Gómez, Maravall and Peña 1999), a row at
 * a time, so that what is left of each row is its one-step error.
 */
export class GapRegressionFilter implements ForecastingFilter {
  readonly pass: FilterPass = { logDeterminant: 0, residualCount: 0 };
  private readonly filter: ChandrasekharFilter;
  private readonly unknowns: readonly Unknown[];
  /** Per gap, its column over the data, and that column whitened. */
  private readonly pulses: Float64Array[];
  private readonly whitened: Float64Array[];
  private readonly variances: Float64Array;
  /** The regression so far is U′DU, with D in `pivots` and the rows of U, less their 1, in `upper`. */
  private readonly pivots: Float64Array;
  private upper = scratchVector(0);
  /** One entry per gap, then one per column. */
  private row = scratchVector(0);

  constructor(
    arma: Arma,
    private readonly design: Design,
  ) {
    const rows = design.response.length;
    this.filter = new ChandrasekharFilter(arma, design.differencing);
    this.unknowns = unknownsOf(design);
    this.pulses = columnsOf(this.unknowns, design, rows);
    this.whitened = scratchVectors(this.pulses.length, rows);
    this.variances = scratchVector(rows);
    this.pivots = scratchVector(this.pulses.length);
  }

  whiten(
    columns: readonly Float64Array[],
    results: readonly Float64Array[],
    variances?: Float64Array,
  ): void {
    const { filter, whitened, unknowns, pass } = this;
    const gaps = unknowns.length;
    filter.whiten([...columns, ...this.pulses], [...results, ...whitened], this.variances);
    pass.residualCount = 0;
    pass.logDeterminant = Number.isNaN(filter.pass.logDeterminant) ? NaN : 0;
    if (Number.isNaN(pass.logDeterminant)) return;
    const row = (this.row = scratchVector(gaps + columns.length));
    this.upper = scratchVector(gaps * row.length);
    this.pivots.fill(0);
    let product = 1;
    for (let t = 0, begun = 0; t < this.variances.length; t++) {
      while (begun < gaps && unknowns[begun].row <= t) begun++;
      for (let i = 0; i < begun; i++) row[i] = whitened[i][t];
      for (let c = 0; c < results.length; c++) row[gaps + c] = results[c][t];
      const weight = this.addRow(begun, this.variances[t]);
      const scale = Math.sqrt(weight);
      for (let c = 0; c < results.length; c++) results[c][t] = scale * row[gaps + c];
      const f = weight > 0 ? this.variances[t] / weight : NaN;
      if (variances) variances[t] = f;
      if (weight === 0) continue;
      pass.residualCount++;
      product *= f;
      if (product < LARGEST_PRODUCT) continue;
      pass.logDeterminant += Math.log(product);
      product = 1;
    }
    pass.logDeterminant += Math.log(product);
  }

  /** The forecast without gaps, corrected for the gaps' estimates and widened by their uncertainty. */
  forecast(columns: readonly Float64Array[], horizon: number): NoiseForecast {
    const { filter, design, unknowns, pivots } = this;
    const rows = design.response.length;
    this.whiten(columns, scratchVectors(columns.length, rows));
    const offsets = columns.map((_, c) => filter.offsetsOf(c, horizon));
    // A missing level near the end also enters the future directly, through the differences.
    const effects = columnsOf(unknowns, design, rows + horizon).map((column, i) => {
      const direct = column.slice(rows);
      const effect = filter.offsetsOf(columns.length + i, horizon);
      addScaled(effect, design.differencing.divide(direct), -1);
      return effect;
    });
    const variances = filter.futureVariances(horizon);
    const { row, upper } = this;
    const all = [...effects, ...offsets];
    for (let h = 0; h < horizon; h++) {
      for (let i = 0; i < row.length; i++) row[i] = all[i][h];
      for (let i = 0; i < pivots.length; i++) {
        const entry = row[i];
        if (pivots[i] === 0 && Math.abs(entry) < ROUNDING) continue;
        variances[h] += (entry * entry) / pivots[i];
        for (let k = i + 1; k < row.length; k++) row[k] -= entry * upper[i * row.length + k];
      }
      for (let c = 0; c < offsets.length; c++) offsets[c][h] = row[pivots.length + c];
    }
    return { offsets, variances };
  }

  /**
   * Rotates `row` into the regression without square roots (Gentleman 1973), leaving each column's
   * error in it. Returns the errors' weight, which is 0 if the row went to determine a gap.
   */
  private addRow(begun: number, variance: number): number {
    const { row, upper, pivots } = this;
    let weight = 1;
    for (let i = 0; i < begun && weight > 0; i++) {
      const entry = row[i];
      if (pivots[i] === 0 && entry * entry * variance < ROUNDING * ROUNDING) continue;
      const pivot = pivots[i] + weight * entry * entry;
      const share = weight / pivot;
      const gain = share * entry;
      weight = share * pivots[i];
      pivots[i] = pivot;
      const at = i * row.length;
      for (let k = i + 1; k < begun; k++) upper[at + k] += gain * (row[k] -= entry * upper[at + k]);
      for (let k = pivots.length; k < row.length; k++) {
        upper[at + k] += gain * (row[k] -= entry * upper[at + k]);
      }
    }
    return weight;
  }
}
