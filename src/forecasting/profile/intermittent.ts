import { ramp } from "../../engine/math/ramp";
import { countObserved } from "../../engine/math/statistics";

/** Syntetos, Boylan and Croston (2005) call demand intermittent from 1.32 periods per sale. */
const PERIODS_PER_SALE = { none: 1.1, full: 1.32 };
/** This many sales close together are a product's life, whatever zeros come before and after. */
const SALES_IN_A_LIFE = 6;
/** A week of hours. */
const LONGEST_TIMETABLE = 168;
/** Breaks in a timetable, per zero or per sale, whichever is rarer. Chance gives one or more. */
const EXCEPTIONS = 1 / 3;

/** Whether the series looks like occasional sales among zeros. */
export function isIntermittent(values: Float64Array): boolean {
  return intermittence(values) === 1;
}

/** The same, from 0 to 1. */
export function intermittence(values: Float64Array): number {
  if (!values.includes(0)) return 0;
  let [sales, first, end] = [0, 0, 0];
  for (let t = 0; t < values.length; t++) {
    if (!values[t]) continue;
    if (sales++ === 0) first = t;
    end = t + 1;
  }
  if (sales === 0) return 0;
  const span = sales < SALES_IN_A_LIFE ? values : values.subarray(first, end);
  const share = ramp(countObserved(span) / sales, PERIODS_PER_SALE);
  return share > 0 && (sales < SALES_IN_A_LIFE || !followsTimetable(span, sales)) ? share : 0;
}

/** Whether the zeros recur on schedule, as on closed weekends, at night or out of season. */
function followsTimetable(values: Float64Array, sales: number): boolean {
  const { length } = values;
  const rarerShare = Math.min(sales, countObserved(values) - sales) / length;
  for (let lag = 2; lag <= Math.min(LONGEST_TIMETABLE, length / 2); lag++) {
    let exceptions = 0;
    for (let t = lag; t < length; t++) {
      exceptions += Math.abs(Math.sign(values[t]) ** 2 - Math.sign(values[t - lag]) ** 2) || 0;
    }
    if (exceptions < EXCEPTIONS * rarerShare * (length - lag)) return true;
  }
  return false;
}
