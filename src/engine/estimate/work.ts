import { ArimaError } from "../errors";
import { type FilterPlan, planForecaster, planPresample, planProjection } from "../filter/choice";
import { LIMITS } from "../limits";
import { mapped } from "../math/sequence";
import { Arma } from "../model/arma";
import { isLinear } from "../model/coefficients";
import { coefficientCount, LagPolynomial } from "../model/lag-polynomial";
import type { ArimaSpec, Method } from "../model/specification";
import type { ModelSetup } from "./model-setup";

/** A search takes about this many iterations, and one more for each coefficient. */
const TYPICAL_ITERATIONS = 20;
const ITERATIONS_PER_RIDGE = 5;
/** Unless MAXITER says otherwise. */
export const MOST_ITERATIONS = 300;
const TYPICAL_NORMAL_MATRICES = 3;
/** Up to this many linear terms, whitening them all at every point is quicker than iterating. */
export const FEW_COLUMNS = 4;
/** The filterings of one column that the iterated solution takes at a typical point. */
const COLUMNS_TO_ITERATE = 8;

export const FEWER_ROWS_OR_TERMS =
  "Use fewer rows or terms, fill the gaps, or replace a long season by fourier(period,4).";

/** What the steps of a search cost, in operations of about a nanosecond. */
export interface StepWork {
  /** The criterion with the linear terms held, as for a derivative. */
  readonly pass: number;
  /** Solving for the linear terms at a point, apart from their normal matrix. */
  readonly solution: number;
  readonly normalMatrix: number;
  /** The criterion and all its derivatives at a typical point. */
  readonly iteration: number;
}

/** Roughly how many operations one search for a model's coefficients takes, with the tables after it. */
export function searchWork(setup: ModelSetup): number {
  const { spec, layout, design } = setup;
  const { length } = layout.coefficients;
  const searched = layout.coefficients.filter((each) => !isLinear(each)).length;
  const arma = new Arma(spec);
  const { iteration, normalMatrix } = stepWork(planSearch(setup, arma, spec.method), setup);
  const iterations = searched > 0 && !spec.controls?.fixed ? searched + likelyIterations(spec) : 1;
  // The residuals, forecast and standard errors need one-step errors.
  const { perPass, perColumn } = planForecaster(arma, design, spec.method);
  const afterwards =
    (searched + 3) * perPass +
    (length + 3) * perColumn +
    (design.response.length * length ** 2) / 2;
  return iterations * iteration + TYPICAL_NORMAL_MATRICES * normalMatrix + afterwards;
}

/** Terms that can nearly cancel each other make ridges, which take further starts and many small steps. */
function likelyIterations({ ar, ma, inputs }: ArimaSpec): number {
  const denominators = coefficientCount(inputs.flatMap(({ denominator }) => denominator));
  const ridges = coefficientCount(ar) * coefficientCount(ma) + denominators;
  return TYPICAL_ITERATIONS + Math.min(MOST_ITERATIONS, ITERATIONS_PER_RIDGE * ridges);
}

/** The cheapest filter that gives the right sums of squares and products. */
export function planSearch(setup: ModelSetup, arma: Arma, method: Method): FilterPlan {
  const { allowUnstableNoise, fixed } = setup.spec.controls ?? {};
  const forecaster = planForecaster(arma, setup.design, method);
  if (method === "cls" || allowUnstableNoise || fixed) return forecaster;
  const plans: FilterPlan[] = [forecaster];
  if (setup.design.gaps) plans.push(planProjection(arma, setup.design));
  plans.push(planPresample(arma, setup.design));
  const costs = mapped(plans, (plan) => stepWork(plan, setup).iteration);
  return plans[costs.indexOf(Math.min(...costs))];
}

export function stepWork(plan: FilterPlan, setup: ModelSetup): StepWork {
  const { layout, design } = setup;
  const rows = design.response.length;
  const linear = layout.coefficients.filter(isLinear).length;
  const searched = layout.coefficients.length - linear;
  const pass = plan.perPass + plan.perColumn + rows + coefficientWork(setup);
  const iterates = plan.transposes && linear > FEW_COLUMNS;
  const solution =
    rows * linear + (iterates ? COLUMNS_TO_ITERATE * (plan.perColumn + (rows * linear) / 2) : 0);
  const normalMatrix =
    linear * ((iterates ? 2 : 1) * plan.perColumn + (rows * linear) / 3 + linear ** 2 / 6);
  const iteration = (searched + 2) * pass + solution + (iterates ? 0 : normalMatrix);
  return { pass, solution, normalMatrix, iteration };
}

/** Of following a change of coefficients: checking odd sets of lags, and running transfer functions. */
function coefficientWork({ spec, layout, design }: ModelSetup): number {
  let work = 0;
  for (const { lags } of layout.blocks) {
    if (lags.some((lag, i) => lag !== (i + 1) * lags[0])) work += lags[lags.length - 1] ** 2;
  }
  let hasTransfers = false;
  for (const { numerator, denominator } of spec.inputs) {
    if (denominator.length === 0 && numerator.length <= 1) continue;
    const terms = [numerator.slice(1), denominator].map(
      (each) => new LagPolynomial(each).lags.length,
    );
    work += design.levels.length * (3 + terms[0] + terms[1]);
    hasTransfers = true;
  }
  // Then the noise changes too.
  return work + (hasTransfers ? (design.response.length * layout.coefficients.length) / 2 : 0);
}

/** @param cure What the user can do about it, as a sentence. */
export function checkWork(operations: number, cure: string, limit: number = LIMITS.work): void {
  if (operations <= limit) return;
  const times = Math.ceil(operations / limit);
  throw new ArimaError(
    "LIMIT_EXCEEDED",
    `This needs up to ${times} times the computing that one formula may ask for. ${cure}`,
  );
}
