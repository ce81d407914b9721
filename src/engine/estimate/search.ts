import { minimize, type Minimum, type StoppingRule } from "../math/minimize";
import { degreeOf } from "../model/lag-polynomial";
import { Criterion } from "./criterion";
import { firstRows } from "./design";
import type { ModelSetup } from "./model-setup";
import {
  alternativeStarts,
  startLists,
  hasStatedStart,
  neutralStart,
  statedCoefficients,
} from "./starting-values";
import { MOST_ITERATIONS } from "./work";
import { WorkingModel } from "./working-model";

/** Leaves each coefficient within about 1e-6 of the optimum. */
const FULL_CONVERGENCE: StoppingRule = { decrease: 2e-12, maxIterations: MOST_ITERATIONS };
/** Enough to rank starts and models. */
const ROUGH_CONVERGENCE: StoppingRule = { decrease: 1e-6, maxIterations: 40 };
/** A quick search ends where the log-likelihood has about this much left to gain. */
const QUICK_GAIN = 1e-3;
/** Enough for CLS as a start, since the exact optimum lies elsewhere anyway. */
const LOOSE_CONVERGENCE: StoppingRule = { decrease: 3e-5, maxIterations: 40 };
/** That start needs only part of a long series: a tenth, or this many rows or cycles of its lags. */
const ROWS_FOR_A_START = 2_000;
const CYCLES_FOR_A_START = 30;
/** A search that comes this close to an earlier one's end would only finish there too. */
const SAME_BASIN = 0.15;
/** No start lies closer to the edge of stability than this reflection coefficient. */
const START_LIMIT = 0.98;
const STATED_START_LIMIT = 0.9999;
/** A factor with a reflection coefficient above this counts as on the edge. */
export const EDGE = 0.999;
/** Where to look for a better point inside an edge that the search has come to rest on. */
const INSIDE_EDGE = [0.98, 0.9];
const BARRIER_WEIGHTS = [1e-3, 1e-5, 1e-7];
/** A list of starts is screened by the criterion alone, and this many of them are searched from. */
const STARTS_PER_LIST = 2;
/** Further starts are tried on up to this many rows, beyond which a clear peak is the rule… */
const ROWS_FOR_ALTERNATIVES = 3_000;
/** …and until the search has cost this many operations. */
const WORK_FOR_ALTERNATIVES = 5e8;

/** Finds the best coefficients, and leaves them in the criterion. */
export function searchCoefficients(criterion: Criterion): Minimum {
  const { setup } = criterion.model;
  const { maxIterations, tolerance, quick } = setup.spec.controls ?? {};
  if (quick) return searchQuickly(criterion);
  const rule: StoppingRule = {
    // Near its minimum the criterion rises by about the square of a coefficient's error.
    decrease: tolerance === undefined ? FULL_CONVERGENCE.decrease : tolerance ** 2,
    maxIterations: maxIterations ?? FULL_CONVERGENCE.maxIterations,
  };
  const start = hasStatedStart(setup)
    ? criterion.space.toPoint(statedCoefficients(setup), STATED_START_LIMIT)
    : bestStart(criterion);
  let found = minimize(criterion, start, rule);
  if (found.outcome === "stalled" && !hasStatedStart(setup)) {
    // A start with many roots near the unit circle can leave the derivatives to rounding.
    const neutral = criterion.space.toPoint(neutralStart(setup), START_LIMIT);
    found = lowest([found, minimize(criterion, neutral, rule)]);
  }
  const best = leaveEdge(criterion, found, rule);
  criterion.settleAt(best.point);
  return best;
}

/** A quick fit from one start, good enough to rank models. */
export function searchRoughly(criterion: Criterion, rule = ROUGH_CONVERGENCE): Minimum {
  const start = criterion.space.toPoint(neutralStart(criterion.model.setup), START_LIMIT);
  const best = minimize(criterion, approach(criterion, start), rule);
  criterion.settleAt(best.point);
  return best;
}

/** One search, from the start that looks best. A blend's forecast gains nothing from more. */
function searchQuickly(criterion: Criterion): Minimum {
  const { space, model } = criterion;
  const neutral = neutralStart(model.setup);
  const starts = [neutral, ...alternativeStarts(model.setup, neutral)].map((each) =>
    space.toPoint(each, START_LIMIT),
  );
  const values = starts.length > 1 ? starts.map((point) => criterion.value(point)) : [0];
  const start = starts[Math.max(0, values.indexOf(Math.min(...values)))];
  const rule = {
    decrease: QUICK_GAIN / model.setup.design.response.length,
    maxIterations: MOST_ITERATIONS,
  };
  const best = leaveEdge(criterion, minimize(criterion, start, rule), rule);
  criterion.settleAt(best.point);
  return best;
}

function bestStart(criterion: Criterion): Float64Array {
  const { space, model } = criterion;
  const { setup } = model;
  if (criterion.bounds.length === 0) return criterion.bounds;
  const isConditional = model.method === "cls";
  const first = isConditional ? neutralStart(setup) : conditionalEstimates(setup);
  const firstPoint = space.toPoint(first, START_LIMIT);
  const start = isConditional ? approach(criterion, firstPoint) : firstPoint;
  const isShort = setup.design.response.length <= ROWS_FOR_ALTERNATIVES;
  const alternatives = isShort ? alternativeStarts(setup, first) : [];
  if (alternatives.length === 0) return start;
  const minima: Minimum[] = [];
  const isKnown = (point: Float64Array, value: number): boolean =>
    minima.some(
      (known) =>
        value >= known.value &&
        known.point.every((x, i) => Math.abs(x - point[i]) < SAME_BASIN * Math.max(1, x * x)),
    );
  const searchFrom = (start: Float64Array): void => {
    minima.push(minimize(criterion, start, { ...ROUGH_CONVERGENCE, abandon: isKnown }));
  };
  const isAffordable = (): boolean => criterion.spent < WORK_FOR_ALTERNATIVES;
  searchFrom(start);
  for (const start of alternatives)
    if (isAffordable()) searchFrom(space.toPoint(start, START_LIMIT));
  const best = first.slice();
  space.toCoefficients(lowest(minima).point, best);
  for (const starts of startLists(setup, best)) {
    if (!isAffordable()) break;
    const points = starts.map((start) => space.toPoint(start, EDGE));
    for (const point of mostPromising(criterion, points)) if (isAffordable()) searchFrom(point);
  }
  return lowest(minima).point;
}

/** The lowest of the points that are lower than their neighbours in the list. */
function mostPromising(criterion: Criterion, points: readonly Float64Array[]): Float64Array[] {
  const values = points.map((point) => criterion.value(point));
  return values
    .map((_, i) => i)
    .filter((i) => !(values[i - 1] <= values[i]) && !(values[i + 1] < values[i]))
    .sort((i, j) => values[i] - values[j])
    .slice(0, STARTS_PER_LIST)
    .map((i) => points[i]);
}

/** With many regressors, most of the way is covered on the residuals of the regression as it stands. */
function approach(criterion: Criterion, start: Float64Array): Float64Array {
  const { linear, model, space, coefficients } = criterion;
  if (!linear.iterates || start.length === 0) return start;
  criterion.holdsLinearTerms = true;
  space.toCoefficients(minimize(criterion, start, LOOSE_CONVERGENCE).point, coefficients);
  criterion.holdsLinearTerms = false;
  const point = space.toPoint(coefficients, START_LIMIT);
  space.toCoefficients(point, coefficients);
  model.set(coefficients);
  linear.refactor();
  return point;
}

/** The CLS estimates cost little, and usually lie close to the exact ones. */
function conditionalEstimates(setup: ModelSetup): Float64Array {
  const { length } = setup.design.response;
  const { ar, ma } = setup.spec;
  const rows = Math.max(
    ROWS_FOR_A_START,
    length / 10,
    CYCLES_FOR_A_START * degreeOf([...ar, ...ma]),
  );
  const attempt = (part: ModelSetup): Criterion | undefined => {
    const conditional = new Criterion(WorkingModel.forSums(part, "cls"));
    // Only a part can be singular, and only iterated terms need a first solution.
    if (part === setup && !conditional.linear.iterates) return conditional;
    return conditional.settleAt(new Float64Array(conditional.bounds.length))
      ? conditional
      : undefined;
  };
  // An input may say nothing in the first rows.
  const conditional =
    (2 * rows < length &&
      attempt({ ...setup, design: firstRows(setup.design, Math.round(rows)) })) ||
    attempt(setup);
  if (!conditional) return neutralStart(setup);
  searchRoughly(conditional, LOOSE_CONVERGENCE);
  return conditional.coefficients;
}

/**
 * The edge of stability can trap a search. The likelihood is always flat across an MA factor's edge,
 * even where it improves inside, and a search cannot slide along the edge of a checked factor.
 */
function leaveEdge(criterion: Criterion, found: Minimum, rule: StoppingRule): Minimum {
  const { space, coefficients } = criterion;
  if (found.outcome === "out of iterations") return found;
  space.toCoefficients(found.point, coefficients);
  const onEdge = space.blocks.filter(
    (block) => block.constraint !== "free" && space.largestReflection(block, coefficients) > EDGE,
  );
  if (onEdge.length === 0) return found;

  const results = [found];
  if (onEdge.some(({ constraint }) => constraint === "checked")) {
    let point = space.toPoint(coefficients, START_LIMIT);
    for (const weight of BARRIER_WEIGHTS) {
      criterion.barrierWeight = weight;
      point = minimize(criterion, point, rule).point;
    }
    criterion.barrierWeight = 0;
    results.push({ ...found, point, value: criterion.value(point) });
  }
  for (const inside of INSIDE_EDGE) {
    const point = found.point.map((x, i) =>
      criterion.bounds[i] < 1 && Math.abs(x) > EDGE ? inside * x : x,
    );
    if (criterion.value(point) < found.value) results.push(minimize(criterion, point, rule));
  }
  return lowest(results);
}

function lowest(minima: readonly Minimum[]): Minimum {
  return minima.reduce((best, each) => (each.value < best.value ? each : best));
}
