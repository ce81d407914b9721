import { median } from "../../math/ranks";
import { countObserved, mean } from "../../math/statistics";

/** The median absolute deviation of normal noise is its standard deviation over this. */
const MAD_TO_SIGMA = 1.4826;
/** Added before taking logarithms, as a share of the mean, so that a zero is low but not −∞. */
const ZERO_OFFSET = 0.05;

/** A scale on which a change is a percentage. Data with negative values stays as it is. */
export function proportional(values: Float64Array): Float64Array {
  if (values.some((value) => value < 0)) return values.slice();
  const offset = values.includes(0) ? ZERO_OFFSET * mean(values) || 1 : 0;
  return values.map((value) => Math.log(value + offset));
}

/** A standard deviation about zero that outliers do not inflate. */
export function robustSpread(deviations: Float64Array): number {
  return MAD_TO_SIGMA * median(deviations.map(Math.abs));
}

/** The mean of each run of `size` rows. The runs end with the data, and one with gaps in half its rows is a gap. */
export function blockMeans(values: Float64Array, size: number): Float64Array {
  if (size === 1) return values;
  const start = values.length % size;
  return new Float64Array(Math.floor(values.length / size)).map((_, block) => {
    const rows = values.subarray(start + block * size, start + (block + 1) * size);
    return 2 * countObserved(rows) > size ? mean(rows) : NaN;
  });
}
