import { factorInPlace, solveInPlace } from "../math/cholesky";
import { Columns } from "../math/columns";
import { isRounding } from "../math/statistics";
import { addScaled, dot, scratchVector, scratchVectors } from "../math/vectors";
import { FEW_COLUMNS } from "./work";
import type { WorkingModel } from "./working-model";

/** The least share of a column's sum of squares that the earlier columns must leave unexplained. */
const SINGULARITY = 1e-12;

/** A solution is finished when it could remove no more than this share of the sum of squares. */
const SOLVED = 1e-16;
/** Iterating stops for a new normal matrix after one step for so many columns, and a few more. */
const COLUMNS_PER_STEP = 8;
const FEWEST_STEPS = 3;

/** Finds the mean and the inputs' linear terms by generalized least squares, given the other coefficients. */
export abstract class LinearTerms {
  /** The Cholesky factor of the latest normal matrix, X′A′AX for the whitening A. */
  readonly factor: Float64Array;
  /** How many of those have been built. */
  factorings = 0;
  /** The first term whose column that matrix found redundant, or −1. */
  protected dependent = -1;
  /** Per term, the sum of squares of its whitened column. */
  private readonly sizes: Float64Array;
  protected readonly size: number;
  protected readonly step: Float64Array;

  constructor(protected readonly model: WorkingModel) {
    this.size = model.regression.terms.length;
    this.factor = scratchVector(this.size ** 2);
    this.step = scratchVector(this.size);
    this.sizes = scratchVector(this.size);
  }

  static of(model: WorkingModel): LinearTerms {
    const iterates = model.filter.transpose && model.regression.terms.length > FEW_COLUMNS;
    return iterates ? new IteratedTerms(model) : new DirectTerms(model);
  }

  /** Whether a solution costs far less near the last normal matrix than far from it. */
  get iterates(): boolean {
    return this instanceof IteratedTerms;
  }

  /** Builds and factors the normal matrix for the model as it is set. False if it is singular. */
  abstract refactor(): boolean;

  /**
   * Moves the linear coefficients to their optimum, and leaves the model's innovations there. Solving
   * for a change to the previous solution repairs the rounding of the normal equations.
   *
   * @param tolerance Given the sum of squares so far, the share of it that may be left to gain.
   */
  abstract solve(coefficients: Float64Array, tolerance?: Tolerance): boolean;

  /** The first coefficient whose column repeats earlier ones or matters only at gaps; or −1. */
  findRedundant(): number {
    const { terms } = this.model.regression;
    const term =
      terms[this.dependent] ??
      terms.find(({ column }, i) => isRounding(Math.sqrt(this.sizes[i] / column.length), column));
    return term?.coefficient ?? -1;
  }

  protected factorNormalMatrix(): boolean {
    const { factor, size } = this;
    this.factorings++;
    for (let i = 0; i < size; i++) this.sizes[i] = factor[i * size + i];
    const singularity = this.model.setup.spec.controls?.singularity ?? SINGULARITY;
    this.dependent = factorInPlace(factor, size, singularity);
    return this.dependent < 0;
  }

  protected move(coefficients: Float64Array, direction: Float64Array, length: number): void {
    const { terms } = this.model.regression;
    for (let i = 0; i < terms.length; i++) {
      coefficients[terms[i].coefficient] += terms[i].sign * length * direction[i];
    }
  }
}

type Tolerance = (sumOfSquares: number) => number;

/** Whitens every column at every point. */
class DirectTerms extends LinearTerms {
  private readonly columns: Float64Array[];
  private readonly results: Float64Array[];
  private readonly whitened: Columns;
  private readonly whitenedColumn = (index: number): Float64Array => this.whitened.vectors[index];

  constructor(model: WorkingModel) {
    super(model);
    this.whitened = new Columns(scratchVectors(this.size, model.innovations.length));
    this.columns = [model.noise, ...model.regression.columns.vectors];
    this.results = [model.innovations, ...this.whitened.vectors];
  }

  refactor(): boolean {
    const { model, whitened } = this;
    model.filter.whiten(this.columns, this.results);
    if (Number.isNaN(model.weight)) return false;
    if (this.size === 0) return true;
    whitened.gram(this.factor, this.whitenedColumn);
    return this.factorNormalMatrix();
  }

  solve(coefficients: Float64Array): boolean {
    const { model, whitened, step, size } = this;
    if (!this.refactor()) return false;
    if (size === 0) return true;
    whitened.multiply(model.innovations, step);
    solveInPlace(this.factor, size, step);
    if (!Number.isFinite(dot(step, step))) return false;
    this.move(coefficients, step, 1);
    for (let i = 0; i < size; i++) step[i] = -step[i];
    whitened.addTo(model.innovations, step);
    return true;
  }
}

/**
 * Conjugate gradients, preconditioned by the normal matrix of an earlier point (Nocedal and Wright
 * 2006, algorithm 5.3). A step filters one column however many there are, and near that point one or
 * two steps are enough. Unlike alternating between the regression and the search, this keeps the
 * terms at their optimum, so the search is not slowed where a wave trades off with a root near 1.
 */
class IteratedTerms extends LinearTerms {
  private readonly slopes = scratchVector(this.size);
  private readonly direction = scratchVector(this.size);
  private readonly column = scratchVector(this.model.noise.length);
  private readonly whitened = scratchVector(this.model.innovations.length);
  private isFactored = false;

  refactor(): boolean {
    const { filter, regression } = this.model;
    const { column, whitened, factor, size, step } = this;
    regression.columns.gram(factor, (i) => {
      filter.whiten([regression.columns.vectors[i]], [whitened]);
      step[i] = dot(whitened, whitened);
      filter.transpose?.(whitened, column);
      return column;
    });
    // Taken from the squares, the size of a column that the filter all but removes is more accurate.
    for (let i = 0; i < size; i++) factor[i * size + i] = step[i];
    return (this.isFactored = this.factorNormalMatrix());
  }

  solve(coefficients: Float64Array, tolerance: Tolerance = () => 0): boolean {
    this.model.whiten();
    if (Number.isNaN(this.model.weight)) return false;
    if (this.isFactored && this.iterate(coefficients, tolerance)) return true;
    if (!this.refactor()) return false;
    this.iterate(coefficients, tolerance);
    return true;
  }

  /** False if the steps run out first. */
  private iterate(coefficients: Float64Array, tolerance: Tolerance): boolean {
    const { filter, regression, innovations } = this.model;
    const { column, whitened, slopes, direction, step, size } = this;
    let previousGain = Infinity;
    direction.fill(0);
    for (let steps = 0; steps < FEWEST_STEPS + size / COLUMNS_PER_STEP; steps++) {
      filter.transpose?.(innovations, column);
      regression.columns.multiply(column, slopes);
      step.set(slopes);
      solveInPlace(this.factor, size, step);
      const gain = dot(step, slopes);
      if (gain === 0) return true;
      for (let i = 0; i < size; i++) direction[i] = step[i] + (gain / previousGain) * direction[i];
      previousGain = gain;
      filter.whiten([regression.columns.addTo(column.fill(0), direction)], [whitened]);
      const length = dot(direction, slopes) / dot(whitened, whitened);
      if (!Number.isFinite(length)) return false;
      this.move(coefficients, direction, length);
      addScaled(innovations, whitened, -length);
      const left = dot(innovations, innovations);
      if (Math.max(1, length) * gain <= left * Math.max(SOLVED, tolerance(left))) return true;
    }
    return false;
  }
}
