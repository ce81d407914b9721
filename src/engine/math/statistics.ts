// Summaries of a series. NaN marks a gap and is skipped.

import { dot } from "./vectors";

export function countObserved(values: Float64Array): number {
  let count = 0;
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t])) count++;
  return count;
}

/** A gap makes the sum of squares NaN, and SIMD finds that sooner than a search would. */
export function hasGaps(values: Float64Array): boolean {
  return Number.isNaN(dot(values, values));
}

export function mean(values: Float64Array): number {
  let sum = 0;
  for (let t = 0; t < values.length; t++) if (!Number.isNaN(values[t])) sum += values[t];
  return sum / countObserved(values);
}

/** With divisor n, as PROC ARIMA prints it. */
export function variance(values: Float64Array): number {
  const center = mean(values);
  let sum = 0;
  for (let t = 0; t < values.length; t++) {
    if (!Number.isNaN(values[t])) sum += (values[t] - center) ** 2;
  }
  return sum / countObserved(values);
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let t = 0; t < values.length; t++) {
    if (Math.abs(values[t]) > largest) largest = Math.abs(values[t]);
  }
  return largest;
}

/** Excel keeps 15 digits, and differencing adds up the errors of several cells. */
const ROUNDING = 1e-13;

/** Whether a deviation is no more than the rounding error of the values it came from. */
export function isRounding(deviation: number, values: Float64Array): boolean {
  return deviation <= ROUNDING * largestMagnitude(values);
}
