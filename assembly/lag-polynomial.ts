// Twins of the loops in src/engine/model/lag-polynomial.ts. Whatever a lag reaches before the first
// row must stand in memory there.

import { NEGLIGIBLE } from "../src/engine/simd/thresholds";
import { lagOf, ONE, TERM, TWO, weightOf } from "./layout";
import { plusScaled } from "./vectors";

/** Takes eight rows a turn, and so runs up to seven past the end of both vectors. */
export function multiply(terms: i32, count: i32, values: i32, result: i32, rows: i32): void {
  const termsEnd = terms + count * TERM;
  for (const end = values + rows * ONE; values < end; values += 4 * TWO, result += 4 * TWO) {
    let a = v128.load(values);
    let b = v128.load(values, TWO);
    let c = v128.load(values, 2 * TWO);
    let d = v128.load(values, 3 * TWO);
    for (let term = terms; term < termsEnd; term += TERM) {
      const weight = f64x2.splat(weightOf(term));
      const earlier = values - lagOf(term);
      a = plusScaled(a, weight, earlier);
      b = plusScaled(b, weight, earlier + TWO);
      c = plusScaled(c, weight, earlier + 2 * TWO);
      d = plusScaled(d, weight, earlier + 3 * TWO);
    }
    v128.store(result, a);
    v128.store(result, b, TWO);
    v128.store(result, c, 2 * TWO);
    v128.store(result, d, 3 * TWO);
  }
}

/** In place. The three shortest lags are held in variables, and so is the row before. */
export function divide(terms: i32, count: i32, values: i32, rows: i32): void {
  const firstLag = lagOf(terms);
  const secondLag = lagOf(terms + TERM);
  const thirdLag = lagOf(terms + 2 * TERM);
  const first = weightOf(terms);
  const second = weightOf(terms + TERM);
  const third = weightOf(terms + 2 * TERM);
  const fourthTerm = terms + 3 * TERM;
  const lastTerm = terms + (count - 1) * TERM;
  let previous = load<f64>(values - ONE);
  for (const end = values + rows * ONE; values < end; values += ONE) {
    let sum = load<f64>(values);
    if (count > 2) {
      for (let term = lastTerm; term >= fourthTerm; term -= TERM) {
        sum -= weightOf(term) * load<f64>(values - lagOf(term));
      }
      sum -= third * load<f64>(values - thirdLag);
    }
    if (count > 1) sum -= second * load<f64>(values - secondLag);
    if (firstLag !== ONE) previous = load<f64>(values - firstLag);
    previous = sum - first * previous;
    if (abs(previous) < NEGLIGIBLE) previous = 0;
    store<f64>(values, previous);
  }
}
