import { ONE, TWO } from "./layout";
import { addScaled, dot } from "./vectors";

/** The twin of `factorInPlace` in src/engine/math/cholesky.ts. */
export function cholesky(matrix: i32, size: i32, tolerance: f64): i32 {
  let firstDependent = -1;
  for (let i = 0, row = matrix; i < size; i++, row += size * ONE) {
    for (let j = 0, other = matrix; j < i; j++, other += size * ONE) {
      const sum = load<f64>(row + j * ONE) - dot(row, other, j);
      store<f64>(row + j * ONE, sum / load<f64>(other + j * ONE));
    }
    const diagonal = load<f64>(row + i * ONE);
    const left = diagonal - dot(row, row, i);
    const isIndependent = left > tolerance * diagonal;
    store<f64>(row + i * ONE, isIndependent ? sqrt(left) : Infinity);
    if (!isIndependent && firstDependent < 0) firstDependent = i;
  }
  return firstDependent;
}

/**
 * The twin of `projectOut` in src/engine/math/projection.ts. The last `count` of `total` columns
 * are the regressors, and they start `stride` bytes apart.
 */
export function projectOut(
  columns: i32,
  total: i32,
  count: i32,
  stride: i32,
  rows: i32,
  sizes: i32,
): void {
  for (let i = count - 1; i >= 0; i--) {
    const regressor = columns + (total - count + i) * stride;
    let from = 0;
    while (from + 4 <= rows && areZeros(regressor + from * ONE)) from += 4;
    const part = regressor + from * ONE;
    const size = dot(part, part, rows - from);
    store<f64>(sizes + i * ONE, size);
    for (let other = columns + from * ONE; other < part; other += stride) {
      addScaled(other, part, -dot(part, other, rows - from) / size, rows - from);
    }
  }
}

/** Of the four numbers at an address. */
function areZeros(address: i32): bool {
  const zeros = f64x2.splat(0);
  const first = f64x2.ne(v128.load(address), zeros);
  return !v128.any_true(v128.or(first, f64x2.ne(v128.load(address, TWO), zeros)));
}
