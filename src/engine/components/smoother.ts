// Whittaker's smoother: the curve that minimises the weighted squares of its distances from the
// values, plus a multiple of the squares of its second differences. Gaps and ends need no rules.

/** Stiffer than this, rounding spoils the solution. */
const MOST_STIFFNESS = 1e12;
/** The least weight of a row. It keeps the equations solvable where few rows have any. */
const LEAST_WEIGHT = 1e-9;

export interface Smooth {
  readonly curve: Float64Array;
  /** −2 log likelihood, but for a constant, if the values are a wandering slope plus noise. */
  readonly deviance: number;
}

/**
 * @param weights About 1. A NaN among the values has none.
 * @param cutoff The length of the wave that keeps half its height. Shorter ones keep less.
 */
export function smooth(values: Float64Array, weights: Float64Array, cutoff: number): Smooth {
  const { length } = values;
  const stiffness = Math.min(MOST_STIFFNESS, (2 * Math.sin(Math.PI / Math.max(2, cutoff))) ** -4);
  const weightAt = (t: number): number => (Number.isNaN(values[t]) ? 0 : weights[t]);
  let [sum, total, count] = [0, 0, 0];
  for (let t = 0; t < length; t++) {
    if (!(weightAt(t) > 0)) continue;
    sum += weights[t] * values[t];
    total += weights[t];
    count++;
  }
  const centre = sum / total || 0;

  // The matrix has five bands, and is factored as L D L′ while the first substitution is made.
  const near = new Float64Array(length + 2);
  const far = new Float64Array(length + 2);
  const pivots = new Float64Array(length + 2);
  const curve = new Float64Array(length + 4);
  let [logDeterminant, squares] = [0, 0];
  for (let t = 0, i = 2; t < length; t++, i++) {
    // Which of the three second differences that could hold this row exist.
    const first = t + 2 < length ? stiffness : 0;
    const middle = t > 0 && t + 1 < length ? stiffness : 0;
    const last = t > 1 ? stiffness : 0;
    const weight = weightAt(t);
    const deviation = weight > 0 ? values[t] - centre : 0;
    const known = near[i - 1] ** 2 * pivots[i - 1] + far[i - 2] ** 2 * pivots[i - 2];
    pivots[i] = Math.max(LEAST_WEIGHT, weight + first + 4 * middle + last - known);
    near[i] = (-2 * (first + middle) - far[i - 1] * near[i - 1] * pivots[i - 1]) / pivots[i];
    far[i] = first / pivots[i];
    curve[i] = weight * deviation - near[i - 1] * curve[i - 1] - far[i - 2] * curve[i - 2];
    logDeterminant += Math.log(pivots[i] / stiffness);
    squares += weight * deviation ** 2 - curve[i] ** 2 / pivots[i];
  }
  for (let i = length + 1; i >= 2; i--)
    curve[i] = curve[i] / pivots[i] - near[i] * curve[i + 1] - far[i] * curve[i + 2];
  return {
    curve: curve.subarray(2, -2).map((deviation) => deviation + centre),
    deviance: (count - 2) * Math.log(squares) + logDeterminant + 2 * Math.log(stiffness),
  };
}

/** Of a least cutoff and its doublings, the likeliest. */
export function likeliestCutoff(
  values: Float64Array,
  weights: Float64Array,
  least: number,
): number {
  let best = { cutoff: least, deviance: Infinity };
  for (let cutoff = least; cutoff <= 2 * values.length; cutoff *= 2) {
    const { deviance } = smooth(values, weights, cutoff);
    if (deviance < best.deviance) best = { cutoff, deviance };
  }
  return best.cutoff;
}
