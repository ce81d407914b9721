import type { Design } from "../estimate/design";
import { projectOut } from "../math/projection";
import { scratchVector, scratchVectors } from "../math/vectors";
import type { Arma } from "../model/arma";
import { ChandrasekharFilter } from "./chandrasekhar";
import type { FilterPass, NoiseFilter } from "./noise-filter";
import { columnsOf, independentUnknowns } from "./unknowns";

/**
 * The exact likelihood of a series with a few gaps, which are regressed out of the whitened series
 * all at once. That is several times quicker than a row at a time, but leaves no one-step errors,
 * only their sums of squares and products. So this serves only the search.
 */
export class GapProjectionFilter implements NoiseFilter {
  readonly pass: FilterPass;
  private readonly filter: ChandrasekharFilter;
  /** Per gap, its column over the data, and that column whitened. */
  private readonly pulses: Float64Array[];
  private readonly whitened: Float64Array[];
  private readonly sizes: Float64Array;

  constructor(arma: Arma, design: Design) {
    const rows = design.response.length;
    this.filter = new ChandrasekharFilter(arma, design.differencing);
    this.pulses = columnsOf(independentUnknowns(design), design, rows);
    this.whitened = scratchVectors(this.pulses.length, rows);
    this.sizes = scratchVector(this.pulses.length);
    this.pass = { logDeterminant: NaN, residualCount: rows - this.pulses.length };
  }

  whiten(columns: readonly Float64Array[], results: readonly Float64Array[]): void {
    const { filter, sizes, pass } = this;
    const whitened = results.concat(this.whitened);
    filter.whiten(columns.concat(this.pulses), whitened);
    pass.logDeterminant = filter.pass.logDeterminant;
    if (Number.isNaN(pass.logDeterminant)) return;
    projectOut(whitened, sizes);
    for (let i = 0; i < sizes.length; i++) pass.logDeterminant += Math.log(sizes[i]);
  }
}
