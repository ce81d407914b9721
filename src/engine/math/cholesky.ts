// A small in-place solver for the optimizer's inner loop, where a matrix library's allocations
// would cost more than the arithmetic. Matrices are row-major; only the lower triangle is read.

import { factorIn } from "../simd/matrices";
import { workspaceFor } from "../simd/workspace";
import { dotAt } from "./vectors";

/**
 * Overwrites a symmetric matrix with its Cholesky factor. A row that depends on the earlier ones gets
 * an infinite diagonal, which leaves it out of every solution.
 *
 * @param tolerance Share of a diagonal entry that the earlier rows must leave unexplained.
 * @returns The first row that depends on the earlier ones, or −1 on success.
 */
export function factorInPlace(matrix: Float64Array, size: number, tolerance: number): number {
  const workspace = workspaceFor(size ** 3 / 3);
  if (workspace) return factorIn(workspace, matrix, size, tolerance);
  let firstDependent = -1;
  for (let i = 0, row = 0; i < size; i++, row += size) {
    for (let j = 0, other = 0; j < i; j++, other += size) {
      matrix[row + j] =
        (matrix[row + j] - dotAt(matrix, row, matrix, other, j)) / matrix[other + j];
    }
    const left = matrix[row + i] - dotAt(matrix, row, matrix, row, i);
    const isIndependent = left > tolerance * matrix[row + i];
    matrix[row + i] = isIndependent ? Math.sqrt(left) : Infinity;
    if (!isIndependent && firstDependent < 0) firstDependent = i;
  }
  return firstDependent;
}

/** Overwrites `vector` with the solution, given the result of `factorInPlace`. */
export function solveInPlace(factor: Float64Array, size: number, vector: Float64Array): void {
  solveLowerInPlace(factor, size, vector);
  for (let i = size - 1; i >= 0; i--) {
    const solved = (vector[i] /= factor[i * size + i]);
    for (let k = 0; k < i; k++) vector[k] -= factor[i * size + k] * solved;
  }
}

/** The first half of a solution. The result's squared length is vector′ matrix⁻¹ vector. */
export function solveLowerInPlace(factor: Float64Array, size: number, vector: Float64Array): void {
  for (let i = 0; i < size; i++) {
    let sum = vector[i];
    for (let k = 0; k < i; k++) sum -= factor[i * size + k] * vector[k];
    vector[i] = sum / factor[i * size + i];
  }
}
