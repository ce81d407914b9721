import { dotAt, leadingZeros } from "./vectors";

/**
 * Leaves in each column its residuals from a regression on the last few, by modified Gram-Schmidt.
 * A regressor costs nothing before it begins, so the latest to begin should come last.
 *
 * @param sizes One for each regressor, which receives what was left of its sum of squares. Their
 * product is the determinant of the normal matrix. What remains in the regressors is of no use.
 */
export function projectOut(columns: readonly Float64Array[], sizes: Float64Array): void {
  const rows = columns[0].length;
  for (let i = sizes.length - 1, last = columns.length - 1; i >= 0; i--, last--) {
    const regressor = columns[last];
    // From a multiple of four rows, as SIMD needs.
    const from = leadingZeros(regressor) & -4;
    sizes[i] = dotAt(regressor, from, regressor, from, rows - from);
    for (let c = 0; c < last; c++) {
      const column = columns[c];
      const scale = -dotAt(regressor, from, column, from, rows - from) / sizes[i];
      for (let t = from; t < rows; t++) column[t] += scale * regressor[t];
    }
  }
}
