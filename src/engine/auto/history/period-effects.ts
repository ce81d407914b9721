import { normalTwoSidedP, studentTwoSidedP } from "../../math/distributions";
import { countObserved, isRounding } from "../../math/statistics";
import { addScaled, dot, interpolateGaps } from "../../math/vectors";
import { inputValues } from "../../model/input-values";
import { type FourierTerm, generatedSources } from "../../model/short-model";
import type { ModelData } from "../../model/specification";
import { proportional } from "./scales";

/** The t value that a first effect needs, where a dozen are tried; each further one needs less. */
const FIRST_EFFECT = 3.7;
const FURTHER_EFFECT = 2;
/** Without its most telling period an effect must keep this much, or it is one outlier's doing. */
const WITHOUT_BEST_PERIOD = 1.3;
const SMOOTHING_TRIED = [0, 0.3, 0.55, 0.75, 0.9, 0.98];
/** A column with less than this share left after the season is part of the season. */
const REDUNDANT = 1e-6;

/**
 * Which of some candidate columns explain a monthly or weekly series beyond its level, season and
 * inputs, by forward selection under a local level.
 *
 * @param isSeasonRough True where `season` is only smooth waves. What they miss would pass for an
 *   effect, so none gets the easier test.
 * @returns Positions among the candidates.
 */
export function chooseEffects(
  { values, inputs }: ModelData,
  season: FourierTerm,
  candidates: readonly Float64Array[],
  isSeasonRough: boolean,
): number[] {
  const { length } = values;
  const waves = generatedSources({ trend: true, fourier: [season], events: [] }).map((source) =>
    inputValues(source, { values, inputs }, length),
  );
  const given = [
    ...waves,
    ...inputs.map((input) => interpolateGaps(input.values.subarray(0, length))),
  ];
  const scaled = proportional(values);
  const chosen: number[] = [];
  const fitAt = (smoothing: number): Regression => {
    const regression = new Regression(scaled, smoothing);
    for (const column of [...given, ...chosen.map((i) => candidates[i])]) regression.add(column);
    return regression;
  };
  let fit = SMOOTHING_TRIED.map(fitAt).reduce((best, each) =>
    each.sumOfSquares < best.sumOfSquares ? each : best,
  );
  while (fit.freedom > given.length / 2) {
    const strengths = candidates.map((column, i) =>
      chosen.includes(i) ? 0 : fit.strengthOf(column),
    );
    const strongest = Math.max(...strengths);
    if (
      !(
        normalTwoSidedP(chosen.length > 0 && !isSeasonRough ? FURTHER_EFFECT : FIRST_EFFECT) >
        studentTwoSidedP(strongest, fit.freedom)
      )
    )
      break;
    chosen.push(strengths.indexOf(strongest));
    fit = fitAt(fit.smoothing);
  }
  return chosen.sort((a, b) => a - b);
}

/** Least squares on the one-step errors of exponential smoothing, a column at a time. */
class Regression {
  private readonly basis: Float64Array[] = [];
  private readonly errors: Float64Array;

  constructor(
    private readonly values: Float64Array,
    readonly smoothing: number,
  ) {
    this.errors = this.whiten(values);
    // Smoothing must start somewhere, and this column takes up the error of that start.
    this.add(values.map((_, t) => Number(t === 0)));
  }

  get sumOfSquares(): number {
    return dot(this.errors, this.errors);
  }

  get freedom(): number {
    return countObserved(this.values) - this.basis.length - 2;
  }

  add(column: Float64Array): void {
    const direction = this.directionOf(column);
    if (!direction) return;
    this.basis.push(direction);
    addScaled(this.errors, direction, -dot(direction, this.errors));
  }

  /** The column's t value, or 0 where it rests on one period. */
  strengthOf(column: Float64Array): number {
    const direction = this.directionOf(column);
    if (!direction || isRounding(Math.sqrt(this.sumOfSquares), this.values)) return 0;
    const effect = dot(direction, this.errors);
    const sigma = Math.sqrt(Math.max(0, this.sumOfSquares - effect ** 2) / this.freedom);
    const best = direction.reduce(
      (most, weight, t) => Math.max(most, Math.sign(effect) * weight * this.errors[t]),
      0,
    );
    return Math.abs(effect) - best > WITHOUT_BEST_PERIOD * sigma
      ? Math.min(Math.abs(effect) / sigma, 1 / Number.EPSILON)
      : 0;
  }

  /** What is new in a column, with length 1. */
  private directionOf(column: Float64Array): Float64Array | undefined {
    const direction = this.whiten(column);
    const whole = dot(direction, direction);
    for (const earlier of this.basis) addScaled(direction, earlier, -dot(earlier, direction));
    const left = dot(direction, direction);
    return left > REDUNDANT * whole ? direction.map((value) => value / Math.sqrt(left)) : undefined;
  }

  private whiten(column: Float64Array): Float64Array {
    const errors = new Float64Array(column.length);
    let level = column[0];
    for (let t = 1; t < column.length; t++) {
      if (Number.isNaN(this.values[t])) continue;
      errors[t] = column[t] - level;
      level += (1 - this.smoothing) * errors[t];
    }
    return errors;
  }
}
