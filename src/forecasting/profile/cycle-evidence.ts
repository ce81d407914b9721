// Whether a pattern recurs at some period. A local trend is fitted first: its errors are independent
// for noise and for a random walk alike, so that F tests on them mean what they say.
import { unlessFailed } from "../../engine/errors";
import { fitArima, type FittedModel } from "../../engine/estimate/fit";
import { residualsOf } from "../../engine/estimate/residuals";
import { Basis } from "../../engine/math/basis";
import { fisherUpperTail } from "../../engine/math/distributions";
import { ramp } from "../../engine/math/ramp";
import { median } from "../../engine/math/ranks";
import { sequence } from "../../engine/math/sequence";
import { countObserved, mean, variance } from "../../engine/math/statistics";
import { dot, scratchVectors } from "../../engine/math/vectors";
import { inputValues } from "../../engine/model/input-values";
import { type ShortModel, specFor } from "../../engine/model/short-model";
import type { Transform } from "../../engine/model/specification";

/** Errors are clipped at this multiple of their median size, so that one outlier hides nothing. */
const CLIP = 8;
/** Rows that hold less than this share of the errors' variation are no evidence: a step leaves such ripples. */
const FLAT = 0.02;
export const SMOOTH_WAVES = 2;
/** As p values. Fewer than one series in fifteen without a season gets any weight. */
export const CHANCE = { none: Math.log(0.05), full: Math.log(0.015) };

export interface CycleTest {
  /** The logarithm of the p value. */
  readonly score: number;
  /** The errors without the pattern. */
  remainder(): Float64Array;
}

/** Exponential smoothing with a drift: the model against which seasons and scales are judged. */
export function localTrendModel(transform: Transform): ShortModel {
  const orders = { p: 0, d: 1, q: 1 };
  return { orders, seasonal: [], transform, constant: true, fourier: [], events: [] };
}

export function localTrendErrors(values: Float64Array, scale: Transform): Float64Array | undefined {
  const data = {
    values: values.subarray(Math.max(0, values.findIndex(Number.isFinite))),
    inputs: [],
  };
  const fit = unlessFailed(() => fitArima(specFor(localTrendModel(scale), data), data, "rough"));
  return fit && !fit.exact ? clippedErrors(fit) : undefined;
}

/** A fit's one-step errors about their mean, none so large as to hide a cycle. */
export function clippedErrors(fit: FittedModel): Float64Array {
  const errors = residualsOf(fit).scaled;
  const limit = CLIP * median(errors.map(Math.abs)) || Infinity;
  const clipped = errors.map((error) => Math.max(-limit, Math.min(limit, error)));
  const centre = mean(clipped);
  return clipped.map((error) => error - centre);
}

/** How much a cycle counts, from 0 to 1, by the best of some tests, each of which had its chance. */
export function weightOfTests(scores: readonly number[]): number {
  return ramp(Math.min(...scores) + Math.log(scores.length), CHANCE);
}

/** The pattern of a short cycle may be fixed, changing or smooth. A smooth one must be seen twice. */
export function weighShortCycle(errors: Float64Array, period: number): number {
  const isSmooth = errors.length >= 2 * period && period > 2 * SMOOTH_WAVES + 1;
  const smooth = isSmooth ? [testWaves(errors, period, SMOOTH_WAVES)] : [];
  const tests = [testPositions(errors, period), ...smooth];
  return weightOfTests([testEcho(errors, period).score, ...tests.map(({ score }) => score)]);
}

/** Do the positions in the cycle differ? @param within A shorter cycle that has been taken out. */
export function testPositions(errors: Float64Array, period: number, within = 1): CycleTest {
  const [sums, counts, squares] = scratchVectors(3, period);
  for (let t = 0, at = 0; t < errors.length; t++, at = at + 1 === period ? 0 : at + 1) {
    if (Number.isNaN(errors[t])) continue;
    sums[at] += errors[t];
    squares[at] += errors[t] * errors[t];
    counts[at]++;
  }
  let [explained, total, sum, positions, rows] = [0, 0, 0, 0, 0];
  for (let at = 0; at < period; at++) {
    // A position seen only once fits any error, so it is no evidence either way.
    if (counts[at] < 2) continue;
    explained += sums[at] ** 2 / counts[at];
    total += squares[at];
    sum += sums[at];
    positions++;
    rows += counts[at];
  }
  const common = sum ** 2 / rows;
  const isFlat = rows < 2 * period && total - common < FLAT * rows * variance(errors);
  return {
    score: isFlat
      ? 0
      : logChance(explained - common, total - common, positions - within, rows - positions),
    remainder: () => errors.map((error, t) => error - sums[t % period] / counts[t % period]),
  };
}

/** Is there a smooth pattern? */
export function testWaves(errors: Float64Array, period: number, waves: number): CycleTest {
  const rest = errors.map((error) => error || 0);
  const [total, basis] = [dot(rest, rest), new Basis()];
  for (const wave of sequence(1, waves).flatMap((each) => wavePair(period, each, errors.length))) {
    const seen = wave.map((value, t) => (Number.isNaN(errors[t]) ? 0 : value));
    basis.add(seen, rest);
  }
  const freedom = countObserved(errors) - basis.size - 1;
  return {
    score: logChance(total - dot(rest, rest), total, basis.size, freedom),
    remainder: () => rest.map((error, t) => (Number.isNaN(errors[t]) ? NaN : error)),
  };
}

/** Does each error echo the one a cycle earlier, as under a pattern that changes? */
export function testEcho(
  errors: Float64Array,
  lag: number,
): { score: number; correlation: number } {
  let [pairs, later, earlier, products, laterSquares, earlierSquares] = [0, 0, 0, 0, 0, 0];
  for (let t = lag; t < errors.length; t++) {
    if (Number.isNaN(errors[t] - errors[t - lag])) continue;
    pairs++;
    later += errors[t];
    earlier += errors[t - lag];
    products += errors[t] * errors[t - lag];
    laterSquares += errors[t] ** 2;
    earlierSquares += errors[t - lag] ** 2;
  }
  const covariance = (products - (later * earlier) / pairs) / pairs;
  if (!(covariance > FLAT * variance(errors))) return { score: 0, correlation: 0 };
  const spreads = (laterSquares - later ** 2 / pairs) * (earlierSquares - earlier ** 2 / pairs);
  const correlation = (pairs * covariance) / Math.sqrt(spreads);
  return { score: logChance(correlation ** 2, 1, 1, pairs - 2) - Math.LN2, correlation };
}

export function wavePair(period: number, harmonic: number, length: number): Float64Array[] {
  const none = { values: new Float64Array(), inputs: [] };
  return (["sin", "cos"] as const).map((shape) =>
    inputValues({ kind: "wave", shape, period, harmonic }, none, length),
  );
}

/** ln p of an F test. Where p underflows, its leading term keeps the order among cycles. */
function logChance(explained: number, total: number, terms: number, freedom: number): number {
  if (terms < 1 || freedom < 1) return 0;
  const left = Math.max(total - explained, Number.EPSILON * total);
  const statistic = explained / terms / (left / freedom);
  if (!(statistic > 1)) return 0;
  const pValue = fisherUpperTail(statistic, terms, freedom);
  if (pValue > 0) return Math.log(pValue);
  return (freedom * Math.log(left / total) + terms * Math.log((freedom * Math.E) / terms)) / 2;
}
