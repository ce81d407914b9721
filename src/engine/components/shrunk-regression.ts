import { factorInPlace, solveInPlace } from "../math/cholesky";
import { dot } from "../math/vectors";

/** The prior standard deviations that a group may have, in those of the noise. */
const SPREADS = [0, 0.15, 0.3, 0.6, 1.2, 2.5, 6, 30, 1000];
const SWEEPS = 2;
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

  const solve = (spreads: readonly number[]): { evidence: number; sizes: Map<number, number> } => {
    const kept = [...all.keys()].filter((i) => spreads[all[i].group] > 0);
    const { length } = kept;
    const matrix = new Float64Array(length * length);
    kept.forEach((i, row) => {
      for (let k = 0; k <= row; k++) matrix[row * length + k] = products[i][kept[k]];
      matrix[row * (length + 1)] += spreads[all[i].group] ** -2;
    });
    const isSingular = factorInPlace(matrix, length, SINGULAR) >= 0;
    const solution = Float64Array.from(kept, (i) => right[i]);
    solveInPlace(matrix, length, solution);
    let [evidence, left] = [0, total];
    kept.forEach((i, row) => {
      evidence -= Math.log(matrix[row * (length + 1)] * spreads[all[i].group]);
      left -= solution[row] * right[i];
    });
    groups.forEach(({ cost = 0 }, group) => (evidence -= spreads[group] > 0 ? cost : 0));
    evidence -= (count / 2) * Math.log(Math.max(left, SINGULAR * total, Number.MIN_VALUE));
    const sizes = new Map(kept.map((i, row) => [i, solution[row]]));
    return { evidence: isSingular ? -Infinity : evidence, sizes };
  };

  let spreads = groups.map(({ cost }) => (cost === undefined ? SPREADS[SPREADS.length - 1] : 0));
  let best = solve(spreads);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    groups.forEach(({ cost }, group) => {
      for (const spread of cost === undefined ? [] : SPREADS) {
        const tried = spreads.map((each, other) => (other === group ? spread : each));
        const fit = solve(tried);
        if (fit.evidence > best.evidence) [spreads, best] = [tried, fit];
      }
    });
  }
  let column = 0;
  return {
    evidence: best.evidence,
    coefficients: groups.map(({ columns }) =>
      Float64Array.from(columns, () => best.sizes.get(column++) ?? 0),
    ),
  };
}
