import { addColumnsIn, multiplyColumnsIn } from "../simd/vectors";
import { workspaceFor } from "../simd/workspace";
import { mapped } from "./sequence";
import { addScaled, dot, scratchVector } from "./vectors";

/** A column with no more than this share of its entries other than zero is worth listing. */
const SPARSE_SHARE = 0.15;

/**
 * A matrix kept as its columns, for the products that a regression needs. Sparse columns, such as
 * holidays, are read only where they are not zero.
 */
export class Columns {
  private readonly dense: number[] = [];
  private readonly sparse: { readonly index: number; readonly rows: readonly number[] }[] = [];

  /** The dense columns' indexes, then the sparse ones'. */
  private readonly order: readonly number[];
  private readonly products: Float64Array;

  /** @param mayBeSparse False for a column whose entries will change. */
  constructor(
    readonly vectors: readonly Float64Array[],
    mayBeSparse: (index: number) => boolean = () => false,
  ) {
    vectors.forEach((vector, index) => {
      const rows = mayBeSparse(index) ? sparseRows(vector) : undefined;
      if (rows) this.sparse.push({ index, rows });
      else this.dense.push(index);
    });
    this.order = [...this.dense, ...mapped(this.sparse, ({ index }) => index)];
    this.products = scratchVector(vectors.length);
  }

  /** target += Σ weights[i] × column i */
  addTo(target: Float64Array, weights: Float64Array): Float64Array {
    const { vectors, dense } = this;
    const workspace = workspaceFor(target.length * dense.length);
    if (workspace) addColumnsIn(workspace, vectors, dense, weights, target);
    else for (const i of dense) addScaled(target, vectors[i], weights[i]);
    for (const { index, rows } of this.sparse) {
      const vector = vectors[index];
      const weight = weights[index];
      for (let i = 0; i < rows.length; i++) target[rows[i]] += weight * vector[rows[i]];
    }
    return target;
  }

  /** Writes each column's product with `other`, leaving out the first `skipped` dense columns. */
  multiply(other: Float64Array, products: Float64Array, skipped = 0): void {
    const { vectors, dense } = this;
    const workspace = workspaceFor(other.length * (dense.length - skipped));
    if (workspace) multiplyColumnsIn(workspace, vectors, dense, skipped, other, products);
    else {
      for (let at = skipped; at < dense.length; at++) {
        products[dense[at]] = dot(vectors[dense[at]], other);
      }
    }
    for (const { index, rows } of this.sparse) {
      const vector = vectors[index];
      let sum = 0;
      for (let i = 0; i < rows.length; i++) sum += vector[rows[i]] * other[rows[i]];
      products[index] = sum;
    }
  }

  /** Writes X′MX, row-major, given a function that returns the symmetric M times a column. */
  gram(matrix: Float64Array, weighted: (index: number) => Float64Array): void {
    const { order, products } = this;
    const size = order.length;
    for (let position = 0; position < size; position++) {
      const i = order[position];
      this.multiply(weighted(i), products, position);
      for (let later = position; later < size; later++) {
        const j = order[later];
        matrix[i * size + j] = matrix[j * size + i] = products[j];
      }
    }
  }
}

function sparseRows(vector: Float64Array): number[] | undefined {
  const rows: number[] = [];
  const most = SPARSE_SHARE * vector.length;
  for (let t = 0; t < vector.length; t++) {
    if (vector[t] !== 0 && rows.push(t) > most) return undefined;
  }
  return rows;
}
