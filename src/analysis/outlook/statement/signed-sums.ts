// Two searches for the rows that, each added or taken away, give another.
import { addScaled, dot } from "../../../engine/math/vectors";
import type { MeasuredRow } from "./evidence";
import type { Term } from "./rule";

/** Tests a guess on all periods, and gives what the caller makes of a true one. */
type Judge<T> = (terms: Term[]) => T | undefined;

/** So many of the latest periods fix the weights, and this many more than there are weights. */
const PERIODS = { most: 72, spare: 4 };

/**
 * Tries the runs from the start of `candidates` whose sign changes at most so often. Only a run that
 * fits one period is judged.
 */
export function amongRuns<T>(
  rows: readonly MeasuredRow[],
  target: MeasuredRow,
  candidates: readonly number[],
  changes: number,
  judge: Judge<T>,
): T | undefined {
  const period = Math.max(target.values.indexOf(target.size), target.values.indexOf(-target.size));
  const goal = target.amounts[period];
  const figures = candidates.map((row) => rows[row].amounts[period]);
  let rounding = target.unit;
  const slack = candidates.map((row) => (rounding += rows[row].unit));
  const signs: number[] = [];
  const walk = (from: number, sum: number, sign: number, left: number): T | undefined => {
    for (let i = from; i < figures.length; i++) {
      signs[i] = sign;
      sum += sign * figures[i];
      let found: T | undefined;
      if (Math.abs(sum - goal) <= slack[i]) {
        // An account that has had nothing so far belongs with its neighbours.
        let end = i + 1;
        while (rows[candidates[end]]?.size === 0) signs[end++] = sign;
        found = judge(candidates.slice(0, end).map((row, k) => ({ row, weight: signs[k] })));
      }
      if (left > 0) found ??= walk(i + 1, sum, -sign, left - 1);
      if (found) return found;
    }
    return undefined;
  };
  return walk(0, 0, 1, changes) ?? walk(0, 0, -1, changes);
}

/** Regresses the target on ever more candidates, by Gram–Schmidt, until only rounding is left. */
export function byRegression<T>(
  rows: readonly MeasuredRow[],
  target: MeasuredRow,
  candidates: readonly number[],
  judge: Judge<T>,
): T | undefined {
  const periods = [...target.values.keys()]
    .filter((t) => !Number.isNaN(target.values[t]))
    .slice(-PERIODS.most);
  const seen = ({ amounts }: MeasuredRow): Float64Array =>
    Float64Array.from(periods, (t) => amounts[t]);
  const [rest, weights] = [seen(target), new Float64Array(candidates.length)];
  const basis: { direction: Float64Array; makeUp: Float64Array }[] = [];
  let rounding = periods.length * target.unit ** 2;
  for (const [i, row] of candidates.entries()) {
    if (basis.length >= periods.length - PERIODS.spare) break;
    const [direction, makeUp] = [seen(rows[row]), weights.map((_, k) => Number(k === i))];
    for (const earlier of basis) {
      const share = dot(direction, earlier.direction);
      addScaled(direction, earlier.direction, -share);
      addScaled(makeUp, earlier.makeUp, -share);
    }
    const square = dot(direction, direction);
    const own = periods.length * rows[row].unit ** 2;
    // The others already give this one.
    if (square <= own + Math.min(rounding, 4 * own)) continue;
    rounding += own;
    const unit = (vector: Float64Array): Float64Array => vector.map((x) => x / Math.sqrt(square));
    const next = { direction: unit(direction), makeUp: unit(makeUp) };
    basis.push(next);
    const share = dot(rest, next.direction);
    addScaled(rest, next.direction, -share);
    addScaled(weights, next.makeUp, share);
    if (dot(rest, rest) > rounding) continue;
    const terms = candidates
      .map((each, k) => ({ row: each, weight: Math.round(weights[k]) }))
      .filter(({ weight }) => weight !== 0);
    const found = terms.every(({ weight }) => Math.abs(weight) === 1) ? judge(terms) : undefined;
    if (found) return found;
  }
  return undefined;
}
