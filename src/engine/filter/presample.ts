import type { Design } from "../estimate/design";
import { factorInPlace, solveInPlace } from "../math/cholesky";
import {
  addScaled,
  dotAt,
  leadingZeros,
  reverseInto,
  scratchVector,
  scratchVectors,
} from "../math/vectors";
import type { Arma } from "../model/arma";
import type { FilterPass, NoiseFilter } from "./noise-filter";
import { type Pulse, PulseProducts } from "./pulse-products";
import { StationaryStart } from "./stationary-start";
import { entriesOf, independentUnknowns } from "./unknowns";

const ENTRIES_PER_LOGARITHM = 8;

/** Part of the column of the unknown at `index`. Rows count from the first before the data. */
interface Part extends Pulse {
  readonly index: number;
  readonly weight: number;
}

/**
 * The exact likelihood at nearly the cost of CLS, which is that of the polynomials' few terms
 * however long their lags. Dividing the noise by θ(B) leaves a pure AR process, whose likelihood is
 * explicit, but takes q values from before the data. Those, and any gaps, are regressed out, with a
 * term for them in the determinant. The results have q extra rows and the right sums of squares and
 * products, but are not one-step errors, and θ(B) must be invertible. So this serves only the search.
 */
export class PresampleFilter implements NoiseFilter {
  readonly pass: FilterPass = { logDeterminant: 0, residualCount: 0 };
  readonly extraRows: number;
  /** The unknowns' columns: entry by entry, and as whole pulses in order of row. */
  private readonly entries: Part[] = [];
  private readonly pulses: Part[] = [];
  private readonly start: StationaryStart;
  private readonly products: PulseProducts;
  /** The Cholesky factor of the unknowns' normal matrix. */
  private readonly factor: Float64Array;
  private readonly solution: Float64Array;
  /** The unknowns that enter the stationary start, with their columns there. */
  private readonly early: { index: number; exact: Float64Array; plain: Float64Array }[];
  private readonly head: Float64Array;
  private readonly work: Float64Array;
  /** The terms of φ and θ that the factor belongs to. */
  private readonly factoredFor: Float64Array;
  /** The rows that the unknowns affect. */
  private reach = 0;

  constructor(
    private readonly arma: Arma,
    design: Design,
  ) {
    const { ar, ma } = arma;
    const extra = (this.extraRows = ma.degree);
    const { length } = design.response;
    const rows = extra + length;
    const gaps = independentUnknowns(design);
    for (let row = 0; row < extra; row++) {
      this.entries.push({ index: row, row, weight: 1, isLevel: false });
    }
    this.pulses.push(...this.entries);
    gaps.forEach((gap, i) => {
      const index = extra + i;
      const entries = entriesOf(gap, design, length).map(({ row, weight }): Part => ({
        index,
        row: extra + row,
        weight,
        isLevel: false,
      }));
      this.entries.push(...entries);
      // A level that differencing uses up lacks its first entries, so it is no whole pulse.
      this.pulses.push(
        ...(gap.row < 0 ? entries : [{ ...entries[0], isLevel: entries.length > 1 }]),
      );
    });
    this.pulses.sort((a, b) => a.row - b.row);
    const hasLevels = this.pulses.some(({ isLevel }) => isLevel);
    this.products = new PulseProducts(arma, rows, hasLevels ? design.differencing : undefined);
    this.start = new StationaryStart(ar, Math.min(ar.degree, rows));
    const inStart = this.pulses.filter(({ row }) => row < ar.degree).map(({ index }) => index);
    this.early = [...new Set(inStart)]
      .sort((a, b) => a - b)
      .map((index) => {
        const [exact, plain] = scratchVectors(2, this.start.rows);
        return { index, exact, plain };
      });
    this.solution = scratchVector(extra + gaps.length);
    this.factor = scratchVector(this.solution.length ** 2);
    this.head = scratchVector(this.start.rows);
    this.work = scratchVector(rows);
    this.factoredFor = scratchVector(ar.lags.length + ma.lags.length + 1).fill(NaN);
    this.pass.residualCount = length - gaps.length;
  }

  whiten(columns: readonly Float64Array[], results: readonly Float64Array[]): void {
    if (this.hasChanged()) this.pass.logDeterminant = this.factorUnknowns();
    if (Number.isNaN(this.pass.logDeterminant)) return;
    const { entries, solution, extraRows, reach } = this;
    const work = this.work.subarray(0, reach);
    for (let c = 0; c < columns.length; c++) {
      const result = results[c];
      result.fill(0, 0, extraRows).set(columns[c], extraRows);
      this.filter(result);
      if (solution.length === 0) continue;
      const affected = result.subarray(0, reach);
      this.filterBackwards(affected, work);
      solution.fill(0);
      for (const { index, row, weight } of entries)
        solution[index] += weight * work[reach - 1 - row];
      solveInPlace(this.factor, solution.length, solution);
      work.fill(0);
      for (const { index, row, weight } of entries) work[row] += weight * solution[index];
      addScaled(affected, this.filter(work), -1);
    }
  }

  /** Regressing out is a projection, so it need not be repeated on the way back. */
  transpose(innovations: Float64Array, result: Float64Array): void {
    this.filterBackwards(innovations, this.work);
    reverseInto(result, this.work.subarray(0, result.length));
  }

  /** Whitens in place, as if the unknowns were all 0. */
  private filter(values: Float64Array): Float64Array {
    const { arma, start, head } = this;
    start.whiten(arma.ma.divide(values), head);
    arma.ar.multiply(values).set(head);
    return values;
  }

  /** The transpose of `filter`, with its result reversed in time. */
  private filterBackwards(errors: Float64Array, reversed: Float64Array): void {
    const { arma, start } = this;
    reverseInto(reversed, errors).fill(0, reversed.length - start.rows);
    start.addTransposed(errors, arma.ar.multiply(reversed));
    arma.ma.divide(reversed);
  }

  private hasChanged(): boolean {
    const { factoredFor, arma } = this;
    let at = 0;
    let changed = false;
    const note = (term: number): void => {
      if (factoredFor[at] !== term) changed = true;
      factoredFor[at++] = term;
    };
    note(1);
    for (const { lags, terms } of [arma.ar, arma.ma]) for (const lag of lags) note(terms[lag]);
    return changed;
  }

  /** Returns the logarithm of the noise's determinant, or NaN if it has none. */
  private factorUnknowns(): number {
    const { factor, pulses, products, start } = this;
    const size = this.solution.length;
    if (!start.update()) return NaN;
    if (size === 0) return start.logDeterminant;
    products.update();
    this.reach = Math.min(this.work.length, pulses[pulses.length - 1].row + products.span);
    factor.fill(0);
    for (let j = 0; j < pulses.length; j++) {
      const later = pulses[j];
      for (let i = 0; i <= j; i++) {
        const earlier = pulses[i];
        const product = earlier.weight * later.weight * products.between(earlier, later);
        const row = Math.max(earlier.index, later.index);
        const column = Math.min(earlier.index, later.index);
        factor[row * size + column] += row === column && i < j ? 2 * product : product;
      }
    }
    this.correctForStart();
    if (factorInPlace(factor, size, 0) >= 0) return NaN;
    // A logarithm costs as much as a row of the factor, so several entries share one.
    let logDeterminant = start.logDeterminant;
    for (let i = 0; i < size;) {
      let product = 1;
      for (const end = Math.min(size, i + ENTRIES_PER_LOGARITHM); i < end; i++)
        product *= factor[i * size + i];
      logDeterminant += 2 * Math.log(product);
    }
    return logDeterminant;
  }

  /** The products took φ(B) from a zero start, so their first p rows are exchanged for the exact ones. */
  private correctForStart(): void {
    const { early, factor, arma, start } = this;
    const size = this.solution.length;
    for (let i = 0; i < early.length; i++) {
      const { index, exact, plain } = early[i];
      plain.fill(0);
      for (const entry of this.entries) {
        if (entry.index === index && entry.row < start.rows) plain[entry.row] = entry.weight;
      }
      const from = leadingZeros(plain);
      const rows = start.rows - from;
      start.whiten(arma.ma.divide(plain, 0, from), exact, from);
      arma.ar.multiply(plain);
      for (let j = 0; j <= i; j++) {
        const other = early[j];
        factor[index * size + other.index] +=
          dotAt(exact, from, other.exact, from, rows) - dotAt(plain, from, other.plain, from, rows);
      }
    }
  }
}
