import { fisherUpperTail } from "../../../engine/math/distributions";
import { median } from "../../../engine/math/ranks";
import { countObserved, mean, variance } from "../../../engine/math/statistics";
import type { Placed } from "../like-for-like";

/** Days are smoothed over two weeks, which takes out their weekdays. */
const DAILY = { from: 300, window: 7 };
/** No period is taken to sell less than this share of the mean. */
const LEAST_FACTOR = 0.02;
/** Older cycles are of another business. */
const MOST_CYCLES = 6;
const CHANCE_OF_SEASON = 0.001;

/** The season that a series has shown. */
export interface SeasonProfile {
  /** Logarithms of factors with a mean of 1, by the table's period within the cycle. All 0 without a clear season. */
  readonly logs: Float64Array;
  /** The standard error of a factor. */
  readonly error: number;
  readonly isClear: boolean;
}

/** By ratios to a moving mean of one cycle. Undefined with under two cycles. */
export function seasonProfile(part: Placed, cycle: number): SeasonProfile | undefined {
  const values = part.values.subarray(-MOST_CYCLES * cycle);
  const start = part.start + part.values.length - values.length;
  if (countObserved(values) < 2 * cycle - 1 || values.some((value) => value < 0)) return undefined;
  const levels = movingMeans(values, cycle);
  const isDaily = cycle > DAILY.from;
  const ratios = (isDaily ? movingMeans(values, DAILY.window) : values).map(
    (value, t) => value / levels[t],
  );
  const byPosition = Array.from({ length: cycle }, (_, position) =>
    ratios.filter((ratio, t) => (start + t) % cycle === position && ratio < Infinity),
  );
  // A median shrugs off an odd year, but among zeros it is 0.
  const middleOf = values.includes(0) ? mean : median;
  const factors = Float64Array.from(byPosition, (some) => (some.length > 0 ? middleOf(some) : 1));
  const count = countObserved(ratios);
  const squares = byPosition.reduce((sum, some) => sum + (variance(some) * some.length || 0), 0);
  const noise = ((squares / (count - cycle)) * cycle) / count;
  const ratio = variance(factors) / noise;
  const separate = isDaily ? DAILY.window : 1;
  const isClear =
    count > cycle &&
    fisherUpperTail(ratio, (cycle - 1) / separate, (count - cycle) / separate) < CHANCE_OF_SEASON;
  const [centre, trust] = [mean(factors), isClear ? 1 - 1 / ratio : 0];
  const logs = factors.map((factor) =>
    Math.log(Math.max(LEAST_FACTOR, 1 + trust * (factor / centre - 1) || 1)),
  );
  return { logs, error: Math.sqrt(noise), isClear };
}

/** Centred, except at the ends. */
function movingMeans(values: Float64Array, window: number): Float64Array {
  const { length } = values;
  const [sums, counts] = [new Float64Array(length + 1), new Float64Array(length + 1)];
  values.forEach((value, t) => {
    sums[t + 1] = sums[t] + (value || 0);
    counts[t + 1] = counts[t] + Number(!Number.isNaN(value));
  });
  return values.map((_, t) => {
    const first = Math.max(0, Math.min(length - window, t - Math.floor(window / 2)));
    const end = Math.min(length, first + window);
    return (sums[end] - sums[first]) / (counts[end] - counts[first]);
  });
}
