import { factorInPlace, solveInPlace } from "../math/cholesky";
import { rowsWhere } from "../math/sequence";
import { dot, scratchVector } from "../math/vectors";

/** The prior standard deviations that a group may have, in those of the noise. */
const SPREADS = [0, 0.2, 0.45, 1, 2.2, 6, 30, 1000];
const SINGULAR = 1e-12;

/** Columns whose effects are alike in size. */
export interface ColumnGroup {
  readonly columns: readonly Float64Array[];
  /** What it must add to the log likelihood to count at all. Without it, it counts in full. */
  readonly cost?: number;
}

export interface ShrunkFit {
  /** By group and column. */
  readonly coefficients: readonly Float64Array[];
  /** The marginal log likelihood, less the costs. */
  readonly evidence: number;
  /** Of the errors. */
  readonly variance: number;
}

/**
 * Ridge regression in which each group is shrunk as far as makes the response likeliest (empirical
 * Bayes). So a clear effect is kept whole, a doubtful one in part, and one that may be chance not at all.
 *
 * @param count The number of independent errors in the response.
 */
export function shrunkRegression(
  response: Float64Array,
  groups: readonly ColumnGroup[],
  count: number,
): ShrunkFit {
  const all = groups.flatMap(({ columns }, group) => columns.map((values) => ({ values, group })));
  const products = all.map(({ values }, i) =>
    all.slice(0, i + 1).map((other) => dot(values, other.values)),
  );
  const right = all.map(({ values }) => dot(values, response));
  const total = dot(response, response);

  const solve = (spreads: readonly number[]): Solution => {
    const kept = rowsWhere(all.length, (i) => spreads[all[i].group] > 0);
    const { length } = kept;
    const [matrix, solution] = [scratchVector(length * length), scratchVector(length)];
    kept.forEach((i, row) => {
      for (let k = 0; k <= row; k++) matrix[row * length + k] = products[i][kept[k]];
      matrix[row * (length + 1)] += spreads[all[i].group] ** -2;
      solution[row] = right[i];
    });
    const isSingular = factorInPlace(matrix, length, SINGULAR) >= 0;
    solveInPlace(matrix, length, solution);
    let [evidence, left] = [0, total];
    kept.forEach((i, row) => {
      evidence -= Math.log(matrix[row * (length + 1)] * spreads[all[i].group]);
      left -= solution[row] * right[i];
    });
    groups.forEach(({ cost = 0 }, group) => (evidence -= spreads[group] > 0 ? cost : 0));
    left = Math.max(left, SINGULAR * total, Number.MIN_VALUE);
    evidence -= isSingular ? Infinity : (count / 2) * Math.log(left);
    return { evidence, variance: left / Math.max(1, count - length), kept, solution };
  };

  let spreads = groups.map(({ cost }) => (cost === undefined ? SPREADS[SPREADS.length - 1] : 0));
  let best = solve(spreads);
  const offer = (group: number, step: number): void => {
    if (groups[group].cost === undefined || !(step in SPREADS)) return;
    const tried = spreads.map((each, other) => (other === group ? SPREADS[step] : each));
    const fit = solve(tried);
    if (fit.evidence > best.evidence) [spreads, best] = [tried, fit];
  };
  // Each group in turn tries every other spread, and then the neighbours of the one that it took.
  groups.forEach((_, group) => SPREADS.forEach((_, step) => step % 2 && offer(group, step)));
  groups.forEach((_, group) => {
    const step = SPREADS.indexOf(spreads[group]);
    for (const other of step > 0 ? [0, step - 1, step + 1] : [2, 4]) offer(group, other);
  });
  let column = 0;
  return {
    ...best,
    coefficients: groups.map(({ columns }) =>
      Float64Array.from(columns, () => best.solution[best.kept.indexOf(column++)] ?? 0),
    ),
  };
}

interface Solution extends Omit<ShrunkFit, "coefficients"> {
  /** The columns that count, and their coefficients. */
  readonly kept: readonly number[];
  readonly solution: Float64Array;
}
