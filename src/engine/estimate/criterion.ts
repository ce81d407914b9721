import { LIMITS } from "../limits";
import type { Objective } from "../math/minimize";
import { addScaled, dot, scratchVectors } from "../math/vectors";
import { LinearTerms } from "./linear-terms";
import { SearchSpace } from "./search-space";
import { type StepWork, stepWork } from "./work";
import type { WorkingModel } from "./working-model";

const DERIVATIVE_STEP = 1e-7;
/** The linear terms are solved until a step gains less than this share of the search's latest change. */
const LINEAR_PRECISION = 1e-2;

/**
 * The logarithm of the sum of squares that a method minimises, which makes the search independent
 * of the data's scale. The mean and the inputs' linear terms are concentrated out by generalized
 * least squares, so only the other coefficients are searched.
 */
export class Criterion implements Objective {
  readonly space: SearchSpace;
  readonly bounds: Float64Array;
  /** All coefficients at the latest point. */
  readonly coefficients: Float64Array;
  readonly linear: LinearTerms;
  /** Leaves the linear terms as they are, which makes for a cheap first approach. */
  holdsLinearTerms = false;
  /** Above 0, keeps checked factors away from the edge so that the search can slide along it. */
  barrierWeight = 0;
  readonly work: StepWork;
  private latestValue = Infinity;
  private lowestValue = Infinity;
  private readonly base: Float64Array;
  private readonly jacobian: Float64Array[];

  /** @param spentOnPasses Starts at what an earlier search for the same fit has spent. */
  constructor(
    readonly model: WorkingModel,
    private spentOnPasses = 0,
  ) {
    const { setup, method } = model;
    this.space = new SearchSpace(setup, method);
    this.bounds = this.space.bounds;
    this.coefficients = new Float64Array(setup.layout.coefficients.length);
    this.linear = LinearTerms.of(this.model);
    this.work = stepWork(this.model.plan, setup);
    const rows = this.model.innovations.length;
    [this.base, ...this.jacobian] = scratchVectors(this.bounds.length + 1, rows);
  }

  /** Operations so far. They are counted, and not timed, so that a fit is the same on every machine. */
  get spent(): number {
    return this.spentOnPasses + this.linear.factorings * this.work.normalMatrix;
  }

  get isExhausted(): boolean {
    return this.spent > LIMITS.fitWork;
  }

  value(point: Float64Array): number {
    const { model, coefficients } = this;
    this.spentOnPasses += this.work.pass + this.work.solution;
    if (!this.space.toCoefficients(point, coefficients)) return Infinity;
    model.set(coefficients);
    if (this.holdsLinearTerms) model.whiten();
    else if (!this.linear.solve(coefficients, this.linearTolerance)) return Infinity;
    this.latestValue = this.currentValue();
    this.lowestValue = Math.min(this.lowestValue, this.latestValue);
    return this.latestValue;
  }

  /**
   * The linear terms are at their optimum, so holding them fixed leaves the gradient unchanged, and
   * each derivative costs one pass over one column. The Hessian is Gauss and Newton's.
   */
  derivatives(point: Float64Array, gradient: Float64Array, hessian?: Float64Array): void {
    const { model, base, jacobian } = this;
    this.spentOnPasses += (point.length + 1) * this.work.pass;
    if (model.regression.terms.length > 0) model.set(this.coefficients).whiten();
    const baseValue = this.currentValue();
    if (hessian) addScaled(base.fill(0), model.innovations, model.weight);
    for (const { at, lags, input } of this.space.blocks) {
      for (let i = at; i < at + lags.length; i++) {
        const original = point[i];
        let step = original > 0 ? -DERIVATIVE_STEP : DERIVATIVE_STEP;
        let value = this.valueAt(point, i, original + step, input >= 0);
        if (value === Infinity) value = this.valueAt(point, i, original + (step *= -1), input >= 0);
        point[i] = original;
        gradient[i] = value === Infinity ? 0 : (value - baseValue) / step;
        if (!hessian) continue;
        jacobian[i].fill(0);
        if (value === Infinity) continue;
        addScaled(jacobian[i], model.innovations, model.weight / step);
        addScaled(jacobian[i], base, -1 / step);
      }
    }
    this.space.toCoefficients(point, this.coefficients);
    if (!hessian) return;
    const size = point.length;
    const scale = 2 / dot(base, base);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        hessian[i * size + j] = hessian[j * size + i] = scale * dot(jacobian[i], jacobian[j]);
      }
    }
  }

  /** Leaves a point's coefficients in `coefficients`, with the linear terms solved in full. */
  settleAt(point: Float64Array): boolean {
    const { model, coefficients } = this;
    this.space.toCoefficients(point, coefficients);
    if (model.regression.terms.length === 0) return true;
    model.set(coefficients);
    return this.linear.solve(coefficients);
  }

  private readonly linearTolerance = (sumOfSquares: number): number => {
    const value = this.valueFor(sumOfSquares);
    const change = Math.min(
      Math.abs(value - this.latestValue),
      Math.abs(value - this.lowestValue),
      1,
    );
    return LINEAR_PRECISION * change;
  };

  /** Transfer-function blocks come last, so the noise is still current for the AR and MA ones. */
  private valueAt(point: Float64Array, i: number, moved: number, movesNoise: boolean): number {
    const { model, coefficients } = this;
    point[i] = moved;
    if (!this.space.toCoefficients(point, coefficients)) return Infinity;
    (movesNoise ? model.set(coefficients) : model.setArma(coefficients)).whiten();
    return this.currentValue();
  }

  private currentValue(): number {
    const { innovations } = this.model;
    return this.valueFor(dot(innovations, innovations));
  }

  private valueFor(sumOfSquares: number): number {
    const { weight } = this.model;
    const weighted = weight * weight * sumOfSquares + Number.MIN_VALUE;
    const value = Math.log(weighted) + this.barrierWeight * this.space.barrier;
    return Number.isNaN(value) ? Infinity : value;
  }
}
