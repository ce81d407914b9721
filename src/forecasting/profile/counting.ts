import { ramp } from "../../engine/math/ramp";
import { countObserved, mean } from "../../engine/math/statistics";
import { intermittence } from "./intermittent";

/** Of the latest level. Between these, the count model and ARIMA do best with half of the weight each. */
const SIZE = { small: { none: 10, full: 2 }, large: { none: 400, full: 100 } };
const LATEST_VALUES = 12;
/** Of changes, as a multiple of the level. Counts of events have 1 or more; a headcount or a rating far less. */
const DISPERSION = { none: 0.3, full: 0.6 };
/** Far more than that is not the noise of counting. */
const EXCESS = { none: 12, full: 6 };
/** Too few values cannot show that, and are counts only if they are tiny. */
const VALUES = { none: 8, full: 16 };
const TINY = { none: 4, full: 2 };
/** From this variance over the squared level on, a median lies 1% or more below the mean. */
const SKEWED = 0.02;

/** How far a series is one of counts. */
export interface Counting {
  /** From 0 to 1: occasional sales among zeros. */
  readonly sparse: number;
  /** From 0 to 1: small whole numbers that vary as counts of events do. */
  readonly small: number;
  /** Whether medians, which a transform gives, would add up to too little. */
  readonly isSkewed: boolean;
}

export function countingOf(values: Float64Array): Counting {
  const level = Math.abs(mean(values));
  const sign = Math.sign(mean(values));
  let [isWhole, squares, pairs] = [true, 0, 0];
  for (let t = 0; t < values.length; t++) {
    if (sign * values[t] < 0 || level === 0) return { sparse: 0, small: 0, isSkewed: false };
    if (values[t] % 1) isWhole = false;
    const square = (values[t] - values[t - 1]) ** 2;
    if (square >= 0) [squares, pairs] = [squares + square, pairs + 1];
  }
  const noise = squares / pairs / 2;
  const latest = Math.max(level / 2, Math.abs(mean(values.subarray(-LATEST_VALUES))) || 0);
  const known = ramp(countObserved(values), VALUES);
  const small = isWhole
    ? ((ramp(latest, SIZE.small) + ramp(latest, SIZE.large) * ramp(noise / level, EXCESS)) / 2) *
      (known * ramp(noise / level, DISPERSION) + (1 - known) * ramp(latest, TINY))
    : 0;
  return {
    sparse: intermittence(values),
    small,
    isSkewed: isWhole && known > 0 && noise > DISPERSION.none * level && 1 / latest > SKEWED,
  };
}
