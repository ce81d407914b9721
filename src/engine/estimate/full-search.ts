import { planPresample } from "../filter/choice";
import { PresampleFilter } from "../filter/presample";
import { LIMITS } from "../limits";
import type { Minimum } from "../math/minimize";
import { Criterion } from "./criterion";
import { searchCoefficients } from "./search";
import { stepWork } from "./work";
import { WorkingModel } from "./working-model";

/** A second search is begun only if the limit on work leaves room for this many iterations. */
const FEWEST_ITERATIONS = 100;
const STEPS_BETWEEN = 20;

/**
 * Finds the best coefficients, and leaves them in the criterion. Near an AR unit root the recursive
 * filters subtract huge variances, and rounding can stall a search well short of the peak. The
 * presample filter is often slower but does no such thing, so a stalled search is made again with it.
 */
export function searchFully(criterion: Criterion): Minimum {
  const found = searchCoefficients(criterion);
  if (found.outcome !== "stalled" || !canBeSteadier(criterion)) return found;
  const { setup } = criterion.model;
  const steady = new Criterion(WorkingModel.presampled(setup), criterion.spent);
  steady.settleAt(new Float64Array(found.point.length));
  const best = bestForBoth([criterion, steady], found, searchCoefficients(steady));
  criterion.settleAt(best.point);
  return best;
}

/**
 * Residuals and forecasts come from a recursive filter, which may fail at the peak itself. So this
 * takes the point, on the way from one search's end to the other's, that both filters like best.
 */
function bestForBoth(criteria: readonly Criterion[], from: Minimum, to: Minimum): Minimum {
  const before = criteria.map((criterion) => criterion.value(from.point));
  let best = from;
  let bestGain = 0;
  for (let step = 1; step <= STEPS_BETWEEN; step++) {
    const point = from.point.map((x, i) => x + ((to.point[i] - x) * step) / STEPS_BETWEEN);
    const gain = Math.min(...criteria.map((criterion, i) => before[i] - criterion.value(point)));
    if (gain > bestGain) [best, bestGain] = [{ ...to, point, value: from.value - gain }, gain];
  }
  return best;
}

function canBeSteadier({ model: { setup, arma, filter }, spent }: Criterion): boolean {
  const { method, controls } = setup.spec;
  if (method === "cls" || controls?.allowUnstableNoise) return false;
  if (filter instanceof PresampleFilter) return false;
  const { iteration } = stepWork(planPresample(arma, setup.design), setup);
  return spent + FEWEST_ITERATIONS * iteration < LIMITS.fitWork;
}
