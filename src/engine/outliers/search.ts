import type { FittedModel } from "../estimate/fit";
import { checkWork } from "../estimate/work";
import { StateSpace } from "../filter/state-space";
import { chiSquareUpperTail } from "../math/distributions";
import { ranked } from "../math/ranks";
import { countObserved, isRounding } from "../math/statistics";
import { addScaled, dot } from "../math/vectors";
import { Arma } from "../model/arma";
import { inputValues } from "../model/input-values";
import type { ModelEvent } from "../model/specification";
import { BackwardFilter } from "./backward-filter";
import { type Pattern, patternNorms } from "./pattern-norms";

/** PROC ARIMA's factor from the median absolute residual to σ. The textbook's 1.4826 misses its output. */
const MEDIAN_TO_SIGMA = 1.49;
/** A whitened pattern shorter than this has vanished into differencing or a gap. */
const VANISHED = 1e-9;
/** At the ends of a series two kinds can coincide. The earlier kind wins unless clearly beaten. */
const TIE = 1 + 1e-9;
/** Weighs each stored number of the backward pass, so that the limit on work also bounds memory. */
const WORK_PER_STORED_NUMBER = 2_500;

export type EventKind = Pick<ModelEvent, "type" | "length">;

export interface OutlierSettings {
  readonly kinds: readonly EventKind[];
  readonly maxCount: number;
  readonly alpha: number;
  readonly sigma: "robust" | "mse";
}

export interface Outlier extends ModelEvent {
  /** On the model's scale. */
  readonly estimate: number;
  readonly chiSquare: number;
  readonly pValue: number;
}

/**
 * PROC ARIMA's search. The coefficients stay fixed. Each round takes the event that explains most of
 * the residuals, removes it and estimates σ again; earlier findings are not revised.
 */
export function findOutliers(fit: FittedModel, settings: OutlierSettings): Outlier[] {
  if (fit.exact) return [];
  const patterns = settings.kinds.map((kind) => patternOf(fit, kind));
  checkSearchWork(fit, patterns);
  const { start, levels, differencing } = fit.design;
  const filter = new BackwardFilter(fit);
  const norms = patternNorms(filter, patterns, start);
  const residuals = filter.innovations;

  const found: Outlier[] = [];
  while (found.length < settings.maxCount) {
    const sigma = sigmaOf(fit, filter, settings.sigma);
    if (isRounding(sigma, levels)) break;
    const best = bestCandidate(fit, filter.transposed(residuals), settings.kinds, norms, found);
    if (!best) break;
    const chiSquare = best.explained / sigma ** 2;
    const pValue = chiSquareUpperTail(chiSquare, 1);
    if (pValue > settings.alpha) break;
    found.push({ ...best.event, estimate: best.estimate, chiSquare, pValue });
    const column = differencing.multiply(inputValues(best.event, fit.data, levels.length));
    addScaled(residuals, filter.whiten(column.subarray(start)), -best.estimate);
  }
  return found;
}

function patternOf({ design, data }: FittedModel, kind: EventKind): Pattern {
  const length = design.differencing.degree + kind.length + 1;
  const event: ModelEvent = { kind: "event", index: 0, ...kind };
  return design.differencing.multiply(inputValues(event, data, length));
}

function checkSearchWork({ spec, design }: FittedModel, patterns: readonly Pattern[]): void {
  const { rows, size } = new StateSpace(new Arma(spec), design, design.response.length);
  const positions = patterns.reduce((sum, pattern) => sum + pattern.length, 0);
  checkWork(
    rows * size * Math.max(10 * size + 3 * positions, WORK_PER_STORED_NUMBER),
    "Search fewer rows or types, or replace a long season by fourier(period,4).",
  );
}

/** Where most residuals are zero their median says nothing, and the mean square stands in. */
function sigmaOf(fit: FittedModel, filter: BackwardFilter, kind: OutlierSettings["sigma"]): number {
  const { innovations, precisions } = filter;
  const degreesOfFreedom = fit.sumOfSquares / fit.variance;
  const rootMeanSquare = Math.sqrt(dot(innovations, innovations) / degreesOfFreedom);
  if (kind === "mse") return rootMeanSquare;
  const sizes = innovations.map((error, t) => (precisions[t] > 0 ? Math.abs(error) : NaN));
  // Of an even count SAS takes the upper middle value.
  const robust = MEDIAN_TO_SIGMA * ranked(sizes, countObserved(sizes) >> 1);
  return robust > VANISHED * rootMeanSquare ? robust : rootMeanSquare;
}

interface Candidate {
  readonly event: ModelEvent;
  readonly estimate: number;
  /** The sum of squares that it removes. */
  readonly explained: number;
}

/** @param weights z′e for a unit pulse in each differenced row. */
function bestCandidate(
  { design, data }: FittedModel,
  weights: Float64Array,
  kinds: readonly EventKind[],
  norms: readonly Float64Array[],
  found: readonly Outlier[],
): Candidate | undefined {
  const { length } = data.values;
  // Reversed in time, differencing is its own transpose. tails[row] is then z′e for a shift.
  const tails = new Float64Array(length + 1);
  tails.set(weights, design.start);
  design.differencing.multiply(tails.reverse()).reverse();
  for (let row = length - 1; row >= 0; row--) tails[row] += tails[row + 1];

  let best: Candidate | undefined;
  kinds.forEach((kind, i) => {
    const taken = new Set(
      found.filter((o) => o.type === kind.type && o.length === kind.length).map((o) => o.index),
    );
    // A shift at the first row is a change of the mean.
    for (let index = kind.type === "shift" ? 1 : 0; index < length; index++) {
      if (norms[i][index] < VANISHED || Number.isNaN(data.values[index])) continue;
      const end = kind.type === "shift" ? length : Math.min(length, index + kind.length);
      const estimate = (tails[index] - tails[end]) / norms[i][index];
      const explained = estimate * estimate * norms[i][index];
      if (explained > TIE * (best?.explained ?? 0) && !taken.has(index)) {
        best = { event: { kind: "event", ...kind, index }, estimate, explained };
      }
    }
  });
  return best;
}
