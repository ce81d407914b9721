// The pattern of one cycle: each row's departure from the trend, averaged with the same row of the
// cycles around it, and in a long cycle with its neighbours too.
import { interpolateGaps } from "../math/vectors";
import { smooth } from "./smoother";

/** Cycles on each side. Three give the weights of a 3 × 5 moving average. */
const REACHES = [3, 6, 12, 26];
/** A longer reach must predict this much better, since a pattern that moves is the graver miss. */
const MARGIN = 0.97;
/** A cycle longer than this may be smoothed, by keeping about so many waves. */
export const LONGEST_SHARP = 24;
const WAVES = [3, 6, 12, 24];

export interface CycleFilter {
  readonly period: number;
  readonly reach: number;
  /** For `smooth`. Without it, each position stands alone. */
  readonly cutoff?: number;
}

export function plainFilter(period: number): CycleFilter {
  return { period, reach: REACHES[0] };
}

/** The filter that best predicts each cycle from the others. */
export function chooseFilter(
  departures: Float64Array,
  weights: Float64Array,
  period: number,
): CycleFilter {
  const missOf = (filter: CycleFilter): number => {
    const pattern = patternOf(departures, weights, filter, 1);
    let miss = 0;
    for (let t = 0; t < pattern.length; t++)
      miss += weights[t] * (departures[t] - pattern[t]) ** 2 || 0;
    return miss;
  };
  const cutoffs = period > LONGEST_SHARP ? WAVES.map((waves) => period / waves) : [];
  const reaches = REACHES.filter((_, i) => i === 0 || REACHES[i - 1] * period < departures.length);
  let best = { filter: { ...plainFilter(period), cutoff: cutoffs[0] } as CycleFilter, miss: NaN };
  const offer = (change: Partial<CycleFilter>, margin = 1): void => {
    const filter = { ...best.filter, ...change };
    const miss = missOf(filter);
    if (!(miss >= margin * best.miss)) best = { filter, miss };
  };
  for (const cutoff of [...cutoffs, undefined]) offer({ cutoff });
  for (const reach of reaches.slice(1)) offer({ reach }, MARGIN);
  return best.filter;
}

/** @param nearest 1 leaves each row's own cycle out. */
export function patternOf(
  departures: Float64Array,
  weights: Float64Array,
  { period, reach, cutoff }: CycleFilter,
  nearest = 0,
): Float64Array {
  const { length } = departures;
  const [sums, totals] = [new Float64Array(length), new Float64Array(length)];
  const add = (cycles: number, share: number): void => {
    const offset = Math.round(cycles * period);
    for (let t = Math.max(0, -offset); t < Math.min(length, length - offset); t++) {
      if (Number.isNaN(departures[t + offset])) continue;
      sums[t] += share * weights[t + offset] * departures[t + offset];
      totals[t] += share * weights[t + offset];
    }
  };
  for (let cycles = nearest; cycles <= reach; cycles++) {
    const share = Math.min(1, (reach + 1 - cycles) / reach);
    add(cycles, share);
    if (cycles > 0) add(-cycles, share);
  }
  const pattern = interpolateGaps(sums.map((sum, t) => sum / totals[t]));
  return cutoff ? smooth(pattern, totals.fill(1), cutoff).curve : pattern;
}

/** The mean of the whole cycle around each row, or at the ends of the nearest whole cycle. */
export function cycleMeans(values: Float64Array, period: number): Float64Array {
  const { length } = values;
  const sums = new Float64Array(length + 1);
  for (let t = 0; t < length; t++) sums[t + 1] = sums[t] + values[t];
  const sumTo = (end: number): number => {
    const row = Math.min(length - 1, Math.floor(end));
    return sums[row] + (end - row) * values[row];
  };
  const width = Math.min(period, length);
  return values.map((_, t) => {
    const from = Math.max(0, Math.min(length - width, t + (1 - width) / 2));
    return (sumTo(from + width) - sumTo(from)) / width;
  });
}
