import { countObserved, largestMagnitude } from "../math/statistics";
import { addScaled, dot } from "../math/vectors";

/** How many of the latest errors show how series move together. Older ones are of another business. */
export const ERRORS_TO_COMPARE = 60;

/**
 * Correlations are shrunk as if this many more periods had shown none: by half for a full history,
 * and further for a short one. Schäfer and Strimmer's estimate of the shrinkage, which MinT usually
 * takes, trusts a few shared shocks too much.
 */
const UNCORRELATED_PERIODS = 60;

function rootMeanSquare(errors: Float64Array): number {
  const largest = largestMagnitude(errors);
  if (largest === 0) return 0;
  const sum = errors.reduce((total, error) => total + ((error / largest) ** 2 || 0), 0);
  return largest * Math.sqrt(sum / countObserved(errors));
}

/**
 * The shrunken correlation matrix of many series' errors, kept as a diagonal plus L Lᵀ, where L has
 * a row per series and a column per period. Memory and time are linear in the number of series.
 */
export class ErrorCorrelation {
  private readonly diagonal: Float64Array;
  private readonly loadings: readonly Float64Array[];
  private readonly byPeriod: Float64Array;

  constructor(errors: readonly Float64Array[], uncorrelated = UNCORRELATED_PERIODS) {
    const counts = errors.map((own) => (largestMagnitude(own) > 0 ? countObserved(own) : 0));
    this.diagonal = Float64Array.from(counts, (count) => uncorrelated / (uncorrelated + count));
    this.loadings = errors.map((own, i) => {
      const size = rootMeanSquare(own) * Math.sqrt(uncorrelated + counts[i]);
      return own.map((error) => error / size || 0);
    });
    this.byPeriod = new Float64Array(errors[0].length);
  }

  /** Multiplies a vector by the matrix, in place. */
  multiply(vector: Float64Array): void {
    const { diagonal, loadings, byPeriod } = this;
    byPeriod.fill(0);
    for (let i = 0; i < vector.length; i++) addScaled(byPeriod, loadings[i], vector[i]);
    for (let i = 0; i < vector.length; i++) {
      vector[i] = diagonal[i] * vector[i] + dot(loadings[i], byPeriod);
    }
  }

  /** The standard deviation of a sum of series, given each one's own. */
  spreadOfSum(members: readonly number[], spreadOf: (member: number) => number): number {
    const { diagonal, loadings, byPeriod } = this;
    const unit = members.reduce((largest, i) => Math.max(largest, spreadOf(i)), 0);
    if (unit === 0 || unit === Infinity) return unit;
    byPeriod.fill(0);
    let own = 0;
    for (const i of members) {
      const spread = spreadOf(i) / unit;
      own += diagonal[i] * spread ** 2;
      addScaled(byPeriod, loadings[i], spread);
    }
    return unit * Math.sqrt(own + dot(byPeriod, byPeriod));
  }
}
