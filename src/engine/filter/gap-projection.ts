import type { Design } from "../estimate/design";
import { scratchVector } from "../math/vectors";
import type { Arma } from "../model/arma";
import { ChandrasekharFilter } from "./chandrasekhar";
import type { FilterPass, NoiseFilter } from "./noise-filter";
import { beginApart, columnsOf, independentUnknowns, unknownsOf } from "./unknowns";

/**
 * The exact likelihood of a series with a few gaps, which are regressed out of the whitened series
 * all at once. That is several times quicker than a row at a time, but leaves no one-step errors,
 * only their sums of squares and products. So this serves only the search.
 */
export class GapProjectionFilter implements NoiseFilter {
  readonly pass: FilterPass;
  readonly hasFinalLikelihood: boolean;
  private readonly filter: ChandrasekharFilter;
  /** Per gap, its column over the data. */
  private readonly pulses: Float64Array[];
  private readonly sizes: Float64Array;

  constructor(arma: Arma, design: Design) {
    const rows = design.response.length;
    // Otherwise it can differ from R's by a constant.
    this.hasFinalLikelihood = beginApart(unknownsOf(design), design);
    this.filter = new ChandrasekharFilter(arma, design.differencing);
    this.pulses = columnsOf(independentUnknowns(design), design, rows);
    this.sizes = scratchVector(this.pulses.length);
    this.pass = { logDeterminant: NaN, residualCount: rows - this.pulses.length };
  }

  whiten(columns: readonly Float64Array[], results: readonly Float64Array[]): void {
    const { filter, sizes, pass } = this;
    filter.whitenAndProject([...columns, ...this.pulses], results, sizes);
    pass.logDeterminant = filter.pass.logDeterminant;
    for (let i = 0; i < sizes.length; i++) pass.logDeterminant += Math.log(sizes[i]);
  }
}
