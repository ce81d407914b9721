import { isRounding, mean } from "../../math/statistics";
import { addScaled, dot } from "../../math/vectors";

/** A column with less than this share of its variation left repeats the earlier ones. */
const REDUNDANT = 1e-6;

/** For each column: whether it varies over the observed rows in a way that the earlier ones do not. */
export function independentColumns(
  values: Float64Array,
  columns: readonly Float64Array[],
): boolean[] {
  const basis: Float64Array[] = [];
  return columns.map((column) => {
    const direction = values.map((value, t) => (Number.isNaN(value) ? NaN : column[t]));
    const centre = mean(direction);
    for (let t = 0; t < direction.length; t++) direction[t] = direction[t] - centre || 0;
    const whole = dot(direction, direction);
    for (const earlier of basis) addScaled(direction, earlier, -dot(earlier, direction));
    const left = dot(direction, direction);
    if (!(left > REDUNDANT * whole) || isRounding(Math.sqrt(left), column)) return false;
    basis.push(direction.map((value) => value / Math.sqrt(left)));
    return true;
  });
}
