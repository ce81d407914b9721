import type { FittedModel } from "../estimate/fit";
import { residualsOf } from "../estimate/residuals";
import { fisherUpperTail } from "../math/distributions";
import { median } from "../math/ranks";
import { countObserved, mean } from "../math/statistics";
import { addScaled, dot } from "../math/vectors";
import { inputValues } from "../model/input-values";
import { localTrendModel, steadiestScale } from "./baseline";
import { rowsToChooseOn } from "./budget";
import { exactPeriod } from "./exact-pattern";
import { hasTwoCycles } from "./season-choice";
import { Probe, succeeded } from "./trials";

/** The p value that a cycle must reach. The rarer it is in real data, the stronger the evidence. */
const COMMON_CYCLES = new Map([
  [12, 0.02],
  [4, 0.01],
  [7, 0.001],
  [5, 2e-4],
  [24, 2e-4],
  [52, 2e-4],
  [168, 1e-5],
]);
const ANY_OTHER_CYCLE = 2e-6;
/** A year in weeks and in days, which are tested as smooth waves. */
const FRACTIONAL_CYCLES = [52.18, 365.25];
const FRACTIONAL_LEVEL = 1e-4;
const WAVES_TESTED = 3;
const LONGEST_CYCLE = 366;
/** A cycle and a multiple of it up to this length count as one cycle, the longer. */
const LONGEST_MERGED = 24;
/** Errors are clipped at this multiple of their median size, so that one outlier hides nothing. */
const CLIP = 8;

interface Cycle {
  readonly period: number;
  /** ln(p / level): negative when significant. */
  readonly score: number;
  /** The errors without this cycle. */
  remainder(): Float64Array;
}

/**
 * Finds up to two seasonal cycles from the values alone, shortest first. A local trend is removed,
 * and each possible cycle gets an F test of whether its positions differ in what remains.
 */
export function detectPeriods(values: Float64Array): number[] {
  const exact = exactPeriod(values, []);
  if (exact !== undefined) return [exact];
  const errors = localTrendErrors(values);
  const first = errors && strongestCycle(errors, []);
  if (!first) return [];
  const second = strongestCycle(first.remainder(), [first.period]);
  if (!second) return [first.period];
  const [short, long] = [first.period, second.period].sort((a, b) => a - b);
  for (let common = long; common <= LONGEST_MERGED; common += long) {
    if (common % short === 0) return [common];
  }
  return long >= 2 * short ? [short, long] : [first.period];
}

function localTrendErrors(values: Float64Array): Float64Array | undefined {
  const probe = new Probe({ values, inputs: [] }, rowsToChooseOn([]));
  const trial = probe.fit(localTrendModel(steadiestScale(values)));
  if (!succeeded(trial) || trial.fit.exact) return undefined;
  return clippedErrors(trial.fit);
}

/** A fit's one-step errors about their mean, none so large as to hide a cycle. */
export function clippedErrors(fit: FittedModel): Float64Array {
  const errors = residualsOf(fit).scaled;
  const limit = CLIP * median(errors.map(Math.abs)) || Infinity;
  const clipped = errors.map((error) => Math.max(-limit, Math.min(limit, error)));
  const centre = mean(clipped);
  return clipped.map((error) => error - centre);
}

function strongestCycle(errors: Float64Array, found: readonly number[]): Cycle | undefined {
  const cycles: Cycle[] = [];
  const longest = Math.min(LONGEST_CYCLE, errors.length / 2);
  for (let period = 2; period <= longest; period++) cycles.push(wholeCycle(errors, period, found));
  for (const period of FRACTIONAL_CYCLES) {
    if (hasTwoCycles(period, errors.length)) cycles.push(smoothCycle(errors, period));
  }
  const [best] = cycles.filter(({ score }) => score < 0).sort((a, b) => a.score - b.score);
  return best;
}

/** The p value of an F test that the positions in a cycle differ. */
export function cycleChance(
  errors: Float64Array,
  period: number,
  found: readonly number[],
): number {
  return (
    Math.exp(wholeCycle(errors, period, found).score) *
    (COMMON_CYCLES.get(period) ?? ANY_OTHER_CYCLE)
  );
}

function wholeCycle(errors: Float64Array, period: number, found: readonly number[]): Cycle {
  const sums = new Float64Array(period);
  const counts = new Float64Array(period);
  const squares = new Float64Array(period);
  for (let t = 0, at = 0; t < errors.length; t++, at = at + 1 === period ? 0 : at + 1) {
    if (Number.isNaN(errors[t])) continue;
    sums[at] += errors[t];
    squares[at] += errors[t] * errors[t];
    counts[at]++;
  }
  const means = sums.map((sum, at) => sum / counts[at] || 0);
  // A position seen only once fits any error, so it is no evidence either way.
  const repeated = counts.map((count) => Number(count > 1));
  const positions = dot(repeated, repeated);
  const score = evidence(
    dot(
      repeated,
      sums.map((sum, at) => sum * means[at]),
    ),
    dot(repeated, squares),
    positions - (found.find((earlier) => period % earlier === 0) ?? 1),
    dot(repeated, counts) - positions,
  );
  return {
    period,
    score: score - Math.log(COMMON_CYCLES.get(period) ?? ANY_OTHER_CYCLE),
    remainder: () => errors.map((error, t) => error - means[t % period]),
  };
}

/** Over two cycles or more the waves are nearly orthogonal, so each is fitted alone. */
function smoothCycle(errors: Float64Array, period: number): Cycle {
  const rest = errors.map((error) => error || 0);
  const total = dot(rest, rest);
  for (let harmonic = 1; harmonic <= WAVES_TESTED; harmonic++) {
    for (const shape of ["sin", "cos"] as const) {
      const source = { kind: "wave", shape, period, harmonic } as const;
      const wave = inputValues(source, { values: errors, inputs: [] }, errors.length);
      addScaled(rest, wave, -dot(wave, rest) / dot(wave, wave));
    }
  }
  const terms = 2 * WAVES_TESTED;
  const score = evidence(total - dot(rest, rest), total, terms, countObserved(errors) - terms);
  return {
    period,
    score: score - Math.log(FRACTIONAL_LEVEL),
    remainder: () => rest.map((error, t) => (Number.isNaN(errors[t]) ? NaN : error)),
  };
}

/** ln p of an F test. Where p underflows, its leading term keeps the order among cycles. */
function evidence(explained: number, total: number, terms: number, freedom: number): number {
  if (terms < 1 || freedom < 1) return 0;
  const left = Math.max(total - explained, Number.EPSILON * total);
  const statistic = explained / terms / (left / freedom);
  if (!(statistic > 1)) return 0;
  const pValue = fisherUpperTail(statistic, terms, freedom);
  if (pValue > 0) return Math.log(pValue);
  return (freedom * Math.log(left / total) + terms * Math.log((freedom * Math.E) / terms)) / 2;
}
