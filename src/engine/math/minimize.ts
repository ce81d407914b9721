import { factorInPlace, solveInPlace } from "./cholesky";
import { largestMagnitude } from "./statistics";
import { dot, scratchVectors } from "./vectors";

export interface Objective {
  /** Each coordinate stays within ± its bound. */
  readonly bounds: Float64Array;
  /** It has had all the computing that it may, which ends a search like its limit on iterations. */
  readonly isExhausted: boolean;
  /** Infinity where the point is not allowed. */
  value(point: Float64Array): number;
  /** At the point last passed to `value`. The Hessian may be any semi-definite approximation. */
  derivatives(point: Float64Array, gradient: Float64Array, hessian?: Float64Array): void;
}

export interface StoppingRule {
  /** Stop when a full step would lower the value by less than this. */
  readonly decrease: number;
  readonly maxIterations: number;
  /** Ends the search at once, at a point from which it is not worth going on. */
  readonly abandon?: (point: Float64Array, value: number) => boolean;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly value: number;
  readonly iterations: number;
  /** "stalled": no step lowered the value, although the derivatives promised that one would. */
  readonly outcome: "converged" | "stalled" | "abandoned" | "out of iterations";
}

/** A step that promises less than this multiple of the stopping level is the last. */
const LAST_STEP = 100;
const LONGEST_STEP = 0.6;
/** From further away than this, a step covers only part of the way to a bound. */
const NEAR_BOUND = 0.02;
const SHARE_OF_WAY_TO_BOUND = 0.8;
const ON_BOUND = 1e-9;
/** Armijo's rule: the least share of the predicted decrease that a step must deliver. */
const SUFFICIENT_DECREASE = 1e-4;
/** A step that delivers this share of what the slope alone promises was too timid. */
const NEARLY_LINEAR = 0.75;
const GROWTH = 3;
const MAX_BACKTRACKS = 12;
const SMALLEST_RIDGE = 1e-9;
const LARGEST_RIDGE = 1e9;
/** A search that rounding has stopped counts as converged if it expected no more than this. */
const ROUNDING_LEVEL = 1e-6;

/**
 * A quasi-Newton search within bounds (BFGS: Nocedal and Wright 2006, chapter 6). It starts from
 * the objective's own Hessian, and returns to it whenever the updated one leads nowhere.
 */
export function minimize(objective: Objective, start: Float64Array, rule: StoppingRule): Minimum {
  const search = new Search(objective, start);
  const result = (iterations: number, outcome: Minimum["outcome"]): Minimum => ({
    point: search.point,
    value: search.value,
    iterations,
    outcome,
  });
  if (start.length === 0) return result(0, "converged");
  if (search.value === Infinity) return result(0, "stalled");

  search.restart();
  let fresh = true;
  for (let iteration = 0; iteration < rule.maxIterations; iteration++) {
    if (objective.isExhausted) return result(iteration, "out of iterations");
    const expected = search.chooseDirection();
    if (expected < rule.decrease) return result(iteration, "converged");
    if (search.step(expected)) {
      // Near the minimum each step leaves a small part of the last, so this one need not be checked.
      if (expected < LAST_STEP * rule.decrease) return result(iteration + 1, "converged");
      if (rule.abandon?.(search.point, search.value)) return result(iteration, "abandoned");
      search.learnCurvature();
      fresh = false;
      continue;
    }
    if (expected < ROUNDING_LEVEL) return result(iteration, "converged");
    if (fresh) return result(iteration, "stalled");
    objective.value(search.point);
    search.restart();
    fresh = true;
  }
  return result(rule.maxIterations, "out of iterations");
}

class Search {
  readonly point: Float64Array;
  value: number;
  private readonly size: number;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly moved: Float64Array;
  private readonly slopeChange: Float64Array;
  private readonly hessian: Float64Array;
  private readonly factor: Float64Array;
  private readonly held: Uint8Array;

  constructor(
    private readonly objective: Objective,
    start: Float64Array,
  ) {
    const size = start.length;
    this.size = size;
    this.point = start.slice();
    [this.gradient, this.direction, this.trial, this.moved, this.slopeChange] = scratchVectors(
      5,
      size,
    );
    [this.hessian, this.factor] = scratchVectors(2, size * size);
    this.held = new Uint8Array(size);
    this.value = objective.value(this.point);
  }

  restart(): void {
    this.objective.derivatives(this.point, this.gradient, this.hessian);
  }

  /** Newton's step in the coordinates that are not pressed against a bound; returns −gradient·step. */
  chooseDirection(): number {
    const { size, held, gradient, direction } = this;
    for (let i = 0; i < size; i++) held[i] = Number(this.room(i, -gradient[i]) < ON_BOUND);
    for (;;) {
      this.solveForDirection();
      const blocked = direction.findIndex((d, i) => d !== 0 && this.room(i, d) < ON_BOUND);
      if (blocked < 0) return -dot(gradient, direction);
      held[blocked] = 1;
    }
  }

  /** Moves along the direction to a lower point, which is the last one evaluated. False if none. */
  step(expected: number): boolean {
    const longest = this.longestStep();
    let length = Math.min(1, longest);
    let value = this.valueAlong(length);
    let backtracks = 0;
    while (!(value < this.value - SUFFICIENT_DECREASE * length * expected)) {
      if (backtracks++ === MAX_BACKTRACKS) return false;
      const parabolaMinimum = (length * expected) / (2 * (value - this.value + length * expected));
      length *= Math.min(0.5, Math.max(0.1, parabolaMinimum));
      value = this.valueAlong(length);
    }
    while (
      backtracks === 0 &&
      length < longest &&
      this.value - value > NEARLY_LINEAR * length * expected
    ) {
      const longer = Math.min(GROWTH * length, longest);
      const further = this.valueAlong(longer);
      if (!(further < value)) {
        value = this.valueAlong(length);
        break;
      }
      length = longer;
      value = further;
    }
    for (let i = 0; i < this.size; i++) this.moved[i] = this.trial[i] - this.point[i];
    this.point.set(this.trial);
    this.value = value;
    return true;
  }

  /** The BFGS update, with Powell's damping to keep the Hessian positive definite. */
  learnCurvature(): void {
    const { size, hessian, gradient, moved, slopeChange, trial: predicted } = this;
    slopeChange.set(gradient);
    this.objective.derivatives(this.point, gradient);
    for (let i = 0; i < size; i++) {
      slopeChange[i] = gradient[i] - slopeChange[i];
      predicted[i] = 0;
      for (let j = 0; j < size; j++) predicted[i] += hessian[i * size + j] * moved[j];
    }
    const assumed = dot(moved, predicted);
    if (!(assumed > 0)) return;
    const found = dot(moved, slopeChange);
    const trust = found >= 0.2 * assumed ? 1 : (0.8 * assumed) / (assumed - found);
    for (let i = 0; i < size; i++) {
      slopeChange[i] = trust * slopeChange[i] + (1 - trust) * predicted[i];
    }
    const curvature = dot(moved, slopeChange);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) {
        hessian[i * size + j] +=
          (slopeChange[i] * slopeChange[j]) / curvature - (predicted[i] * predicted[j]) / assumed;
      }
    }
  }

  private solveForDirection(): void {
    const { size, held, factor, direction } = this;
    direction.fill(0);
    for (let ridge = SMALLEST_RIDGE; ridge < LARGEST_RIDGE; ridge *= 100) {
      for (let i = 0; i < size; i++) {
        for (let j = 0; j <= i; j++) {
          factor[i * size + j] = held[i] || held[j] ? 0 : this.hessian[i * size + j];
        }
        factor[i * size + i] += ridge;
      }
      if (factorInPlace(factor, size, 0) >= 0) continue;
      for (let i = 0; i < size; i++) direction[i] = held[i] ? 0 : -this.gradient[i];
      solveInPlace(factor, size, direction);
      return;
    }
  }

  /** Bounds are approached gradually, since the likelihood is flat on an MA factor's bound. */
  private longestStep(): number {
    let longest = LONGEST_STEP / largestMagnitude(this.direction);
    for (let i = 0; i < this.size; i++) {
      if (this.direction[i] === 0) continue;
      const room = this.room(i, this.direction[i]);
      const allowed = room > NEAR_BOUND ? SHARE_OF_WAY_TO_BOUND * room : room;
      longest = Math.min(longest, allowed / Math.abs(this.direction[i]));
    }
    return longest;
  }

  private room(i: number, heading: number): number {
    return this.objective.bounds[i] - Math.sign(heading) * this.point[i];
  }

  private valueAlong(length: number): number {
    const { trial, point, direction } = this;
    for (let i = 0; i < this.size; i++) trial[i] = point[i] + length * direction[i];
    return this.objective.value(trial);
  }
}
