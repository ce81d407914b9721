// The twin of the recursions in src/engine/filter/chandrasekhar.ts, which explains them.
// Vectors are read and written only in the same whole pairs: a processor stalls on a read that
// straddles two recent writes.

import {
  LARGEST_PRODUCT,
  LOWEST_VARIANCE,
  ROWS_BETWEEN_CHECKS,
  SETTLED,
} from "../src/engine/simd/thresholds";
import { lagOf, ONE, TERM, TWO, weightOf } from "./layout";

/** JavaScript's own, so that the last digit is the twin's. */
declare function log(value: f64): f64;

/**
 * Whitens columns in place. Returns Σ ln f, or NaN where rounding has taken over.
 *
 * @param change Like each state, it has room for a pair after its `size` entries.
 * @param states Receives one state after another.
 * @param pairs Room for the states of the columns after the first, which go two at a time, each in
 * a lane of its own. Their number is rounded up to even, with a spare column after the last.
 * @param stride Bytes from one column to the next.
 * @param variances Holds the first f, and receives one for each row and one more.
 */
export function chandrasekhar(
  ar: i32,
  arCount: i32,
  size: i32,
  gain: i32,
  change: i32,
  states: i32,
  pairs: i32,
  columns: i32,
  columnCount: i32,
  stride: i32,
  rows: i32,
  variances: i32,
): f64 {
  const arEnd = ar + arCount * TERM;
  const length = size * ONE;
  const pairLength = (size + 2) * TWO;
  const pairsEnd = pairs + (columnCount / 2) * pairLength;
  clear(states, states + length + TWO);
  clear(pairs, pairsEnd);
  let f = load<f64>(variances);
  let logDeterminant: f64 = 0;
  let product: f64 = 1;
  let settled = false;
  let inverse = 1 / f;
  let scale = sqrt(inverse);
  for (let t = 0; t < rows; t++, columns += ONE) {
    store<f64>(variances + t * ONE, f);
    product *= f;
    if (product > LARGEST_PRODUCT) {
      logDeterminant += log(product);
      product = 1;
    }
    for (let pair = pairs, at = columns + stride; pair < pairsEnd; pair += pairLength) {
      const values = v128.load64_lane(at + stride, v128.load64_zero(at), 1);
      const hasBegun = pair + pairLength - TWO;
      // The column of a gap or an event costs nothing until it begins.
      if (load<bool>(hasBegun) || v128.any_true(values)) {
        store<bool>(hasBegun, true);
        const errors = f64x2.sub(values, v128.load(pair));
        const results = f64x2.mul(errors, f64x2.splat(scale));
        v128.store64_lane(at, results, 0);
        v128.store64_lane(at + stride, results, 1);
        advancePair(pair, gain, length, ar, arEnd, f64x2.mul(errors, f64x2.splat(inverse)));
      }
      at += 2 * stride;
    }

    // The first column shares its loop with the gain.
    const error = load<f64>(columns) - load<f64>(states);
    const weight = error * inverse;
    store<f64>(columns, error * scale);
    extend(states + length, ar, arEnd);
    if (settled) {
      advanceState(states, gain, length, weight);
      continue;
    }
    const reflection = load<f64>(change) * inverse;
    f -= load<f64>(change) * reflection;
    if (!(f > LOWEST_VARIANCE)) return NaN;
    inverse = 1 / f;
    scale = sqrt(inverse);
    extend(change + length, ar, arEnd);
    advanceStateAndGain(states, gain, change, length, weight, reflection);
    if (t % ROWS_BETWEEN_CHECKS === 0) settled = isSettled(change, length);
  }
  store<f64>(variances + rows * ONE, f);
  for (let c = 1; c < columnCount; c++) {
    const lane = pairs + ((c - 1) / 2) * pairLength + ((c - 1) % 2) * ONE;
    const state = states + c * (length + TWO);
    for (let i = 0; i < length; i += ONE) store<f64>(state + i, load<f64>(lane + 2 * i));
  }
  return logDeterminant + log(product);
}

function clear(from: i32, to: i32): void {
  for (; from < to; from += TWO) v128.store(from, f64x2.splat(0));
}

/** Writes the entry after a vector's last, by the AR recursion. */
function extend(end: i32, ar: i32, arEnd: i32): void {
  let next: f64 = 0;
  for (let term = ar; term < arEnd; term += TERM) {
    next -= weightOf(term) * load<f64>(end - lagOf(term));
  }
  v128.store(end, f64x2.splat(next));
}

/** `extend` and `advanceState` for two states, with their entries side by side. */
function advancePair(pair: i32, gain: i32, length: i32, ar: i32, arEnd: i32, weights: v128): void {
  const end = pair + 2 * length;
  let next = f64x2.splat(0);
  for (let term = ar; term < arEnd; term += TERM) {
    next = f64x2.sub(
      next,
      f64x2.mul(f64x2.splat(weightOf(term)), v128.load(end - 2 * lagOf(term))),
    );
  }
  v128.store(end, next);
  do {
    const first = f64x2.mul(v128.load64_splat(gain), weights);
    const second = f64x2.mul(v128.load64_splat(gain, ONE), weights);
    v128.store(pair, f64x2.add(v128.load(pair, TWO), first));
    v128.store(pair, f64x2.add(v128.load(pair, 2 * TWO), second), TWO);
    gain += TWO;
  } while ((pair += 2 * TWO) < end);
}

function advanceState(state: i32, gain: i32, length: i32, weight: f64): void {
  const weights = f64x2.splat(weight);
  const end = state + length;
  let pair = v128.load(state);
  do {
    const next = v128.load(state, TWO);
    v128.store(state, f64x2.add(straddle(pair, next), f64x2.mul(v128.load(gain), weights)));
    pair = next;
    gain += TWO;
  } while ((state += TWO) < end);
}

function advanceStateAndGain(
  state: i32,
  gain: i32,
  change: i32,
  length: i32,
  weight: f64,
  reflection: f64,
): void {
  const weights = f64x2.splat(weight);
  const reflections = f64x2.splat(reflection);
  const end = state + length;
  let statePair = v128.load(state);
  let changePair = v128.load(change);
  do {
    const nextState = v128.load(state, TWO);
    const nextChange = v128.load(change, TWO);
    const gains = v128.load(gain);
    const changes = straddle(changePair, nextChange);
    v128.store(change, f64x2.sub(changes, f64x2.mul(reflections, gains)));
    v128.store(gain, f64x2.sub(gains, f64x2.mul(reflections, changes)));
    v128.store(state, f64x2.add(straddle(statePair, nextState), f64x2.mul(gains, weights)));
    statePair = nextState;
    changePair = nextChange;
    gain += TWO;
    change += TWO;
  } while ((state += TWO) < end);
}

/** The second of one pair, and the first of the next. */
function straddle(pair: v128, next: v128): v128 {
  return f64x2.shuffle(pair, next, 1, 2);
}

function isSettled(change: i32, length: i32): bool {
  let sum: f64 = 0;
  for (let i = 0; i < length; i += ONE) sum += load<f64>(change + i) * load<f64>(change + i);
  return sum < SETTLED;
}
