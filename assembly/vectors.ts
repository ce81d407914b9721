// Twins of the loops in src/engine/math/vectors.ts.

import { ONE, TWO } from "./layout";

export function dot(a: i32, b: i32, length: i32): f64 {
  let first = f64x2.splat(0);
  let second = first;
  const end = a + length * ONE;
  for (const lastTurn = end - 2 * TWO; a <= lastTurn; a += 2 * TWO, b += 2 * TWO) {
    first = plusScaled(first, v128.load(a), b);
    second = plusScaled(second, v128.load(a, TWO), b + TWO);
  }
  const both = f64x2.add(first, second);
  let sum = f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
  for (; a < end; a += ONE, b += ONE) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

/** target += scale × source. It takes four rows a turn, and so runs up to three past the end. */
export function addScaled(target: i32, source: i32, scale: f64, length: i32): void {
  const scales = f64x2.splat(scale);
  for (const end = target + length * ONE; target < end; target += 2 * TWO, source += 2 * TWO) {
    v128.store(target, plusScaled(v128.load(target), scales, source));
    v128.store(target, plusScaled(v128.load(target, TWO), scales, source + TWO), TWO);
  }
}

/** matrix += scale × left right′ */
export function addProduct(
  matrix: i32,
  width: i32,
  left: i32,
  rows: i32,
  right: i32,
  columns: i32,
  scale: f64,
): void {
  const inTurns = columns & -4;
  for (let i = 0, row = matrix; i < rows; i++, row += width * ONE) {
    const weight = scale * load<f64>(left + i * ONE);
    if (weight === 0) continue;
    addScaled(row, right, weight, inTurns);
    for (let k = inTurns * ONE; k < columns * ONE; k += ONE) {
      store<f64>(row + k, load<f64>(row + k) + weight * load<f64>(right + k));
    }
  }
}

/** sum + weights × the two numbers at an address */
export function plusScaled(sum: v128, weights: v128, address: i32): v128 {
  return f64x2.add(sum, f64x2.mul(weights, v128.load(address)));
}
