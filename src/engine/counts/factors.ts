import { factorInPlace, solveInPlace, solveLowerInPlace } from "../math/cholesky";
import { dot } from "../math/vectors";

/** The effects settle within a few rounds, as the level beneath them moves slowly. */
const ROUNDS = 6;
/** A round changes no factor by more than e to this power, which keeps Newton's method from overshooting. */
const LONGEST_STEP = 2;
const SINGULAR = 1e-12;

/** Something that multiplies a rate by e to the power of its effect times its value. */
export interface Regressor {
  readonly values: Float64Array;
  /** How large its effect is likely to be, before any data. */
  readonly likelySize: number;
}

export interface RateEffect {
  readonly size: number;
  readonly standardError: number;
}

/**
 * The mean that the values near each row suggest for it. Those before and after count alike.
 *
 * @param memory Over how many rows a value's weight falls to 1/e.
 */
export function localMeans(
  values: Float64Array,
  factors: Float64Array,
  memory: number,
): Float64Array {
  const { length } = values;
  const keep = Math.exp(-1 / memory);
  const [sums, exposures] = [new Float64Array(length), new Float64Array(length)];
  for (let t = 0, sum = 0, exposure = 0; t < length; t++) {
    const isSeen = !Number.isNaN(values[t]);
    sums[t] = sum = keep * sum + (isSeen ? values[t] : 0);
    exposures[t] = exposure = keep * exposure + (isSeen ? factors[t] : 0);
  }
  for (let t = length - 1, sum = 0, exposure = 0; t >= 0; t--) {
    const isSeen = !Number.isNaN(values[t]);
    sums[t] = (factors[t] * (sums[t] + sum)) / (exposures[t] + exposure) || 0;
    sum = keep * (sum + (isSeen ? values[t] : 0));
    exposure = keep * (exposure + (isSeen ? factors[t] : 0));
  }
  return sums;
}

/** The variance of values as a multiple of their means. It is 1 for Poisson counts. */
export function dispersionAbout(values: Float64Array, means: Float64Array): number {
  let [squares, sum] = [0, 0];
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    squares += (values[t] - means[t]) ** 2;
    sum += means[t];
  }
  return squares / sum || 0;
}

/**
 * Quasi-Poisson regression about a slowly moving level (McCullagh and Nelder 1989, chapter 6), with
 * a normal prior on each effect.
 *
 * @param given Factors that are known already.
 * @param leastDispersion Few values can fit too well, and the prior would then count for nothing.
 */
export function fitRateEffects(
  values: Float64Array,
  regressors: readonly Regressor[],
  given: Float64Array,
  memory: number,
  leastDispersion: number,
): RateEffect[] {
  const { length } = values;
  // The last column is a constant, which only takes the means out of the others.
  const columns = [...regressors.map((each) => each.values), new Float64Array(length).fill(1)];
  const size = columns.length;
  const [sizes, step] = [new Float64Array(size), new Float64Array(size)];
  const information = new Float64Array(size * size);
  const [factors, weighted] = [given.slice(), new Float64Array(length)];
  for (let round = 0; round < ROUNDS; round++) {
    const means = localMeans(values, factors, memory);
    const dispersion = Math.max(leastDispersion, dispersionAbout(values, means));
    const errors = values.map((value, t) => (value - means[t]) / dispersion || 0);
    columns.forEach((column, i) => {
      for (let t = 0; t < length; t++)
        weighted[t] = Number.isNaN(values[t]) ? 0 : (column[t] * means[t]) / dispersion;
      for (let j = 0; j <= i; j++) information[i * size + j] = dot(weighted, columns[j]);
      const precision = (regressors[i]?.likelySize ?? Infinity) ** -2;
      information[i * size + i] += precision;
      step[i] = dot(errors, column) - precision * sizes[i];
    });
    factorInPlace(information, size, SINGULAR);
    solveInPlace(information, size, step);
    weighted.fill(0);
    columns.forEach((column, i) => column.forEach((value, t) => (weighted[t] += step[i] * value)));
    const longest = weighted.reduce((most, change) => Math.max(most, Math.abs(change)), 0);
    const share = Math.min(1, LONGEST_STEP / longest);
    for (let i = 0; i < size; i++) sizes[i] += share * step[i];
    for (let t = 0; t < length; t++) factors[t] *= Math.exp(share * weighted[t]);
  }
  return regressors.map((_, i) => {
    step.fill(0)[i] = 1;
    solveLowerInPlace(information, size, step);
    return { size: sizes[i], standardError: Math.sqrt(dot(step, step)) };
  });
}
