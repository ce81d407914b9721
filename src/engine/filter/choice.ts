// The filters turn a model's noise into independent errors. CLS has one. The exact methods have five
// that agree, and this file picks the cheapest for a model and its gaps.

import type { Design } from "../estimate/design";
import type { Arma } from "../model/arma";
import type { Method } from "../model/specification";
import { MOST_AT_ONCE } from "../simd/workspace";
import { ChandrasekharFilter } from "./chandrasekhar";
import { ConditionalFilter } from "./conditional";
import { GapProjectionFilter } from "./gap-projection";
import { GapRegressionFilter } from "./gap-regression";
import { KalmanFilter } from "./kalman";
import type { ForecastingFilter, NoiseFilter } from "./noise-filter";
import { PresampleFilter } from "./presample";
import { slotsNeeded } from "./state-space";
import { type Unknown, unknownsOf } from "./unknowns";

/** The most numbers that regressing gaps out may keep: 80 MB. */
const MOST_STORED = 1e7;
/** Of copying a vector to WebAssembly and back. */
const CALL = 120;
/** The response to a pulse typically dies away within this many times the MA degree. */
const TYPICAL_SPAN = 200;

/**
 * A filter and its measured cost, in operations of about a nanosecond. The costs are those with SIMD
 * even where there is none, so that every machine picks the same filter.
 */
export interface FilterPlan<Filter extends NoiseFilter = NoiseFilter> {
  /** What each new set of coefficients costs, and then each column. */
  readonly perPass: number;
  readonly perColumn: number;
  readonly transposes: boolean;
  create(): Filter;
}

/** For one-step errors and forecasts. */
export function planForecaster(
  arma: Arma,
  design: Design,
  method: Method,
): FilterPlan<ForecastingFilter> {
  const rows = design.response.length;
  if (method === "cls") {
    const { degree, lags } = design.differencing;
    const perGap =
      20 + Math.min(arma.ar.degree + degree, (arma.ar.lags.length + 1) * (lags.length + 1));
    const perColumn = rows * sweepWork(arma) + unknownsOf(design).length * perGap;
    return {
      perPass: 0,
      perColumn,
      transposes: true,
      create: () => new ConditionalFilter(arma, design),
    };
  }
  const complete = planComplete(arma, design);
  if (!design.gaps) return complete;

  const size = arma.stateSize + slotsNeeded(design, rows);
  const kalman: FilterPlan<ForecastingFilter> = {
    perPass: startUpWork(arma) + rows * (2.5 * size * size + 10 * size + 50),
    perColumn: rows * (2 * size + 10),
    transposes: false,
    create: () => new KalmanFilter(arma, design),
  };
  const gaps = unknownsOf(design);
  if (rows * gaps.length > MOST_STORED) return kalman;
  const { gapRows, gapPairs } = reachOf(gaps, rows);
  const regression: FilterPlan<ForecastingFilter> = {
    perPass: complete.perPass + 20 * rows + gapRows * (rowWork(arma) + 8) + 1.5 * gapPairs,
    perColumn: complete.perColumn + 2 * gapRows,
    transposes: false,
    create: () => new GapRegressionFilter(arma, design),
  };
  return regression.perPass < kalman.perPass ? regression : kalman;
}

/** Of a series without gaps. */
function planComplete(arma: Arma, design: Design): FilterPlan<ForecastingFilter> {
  const rows = design.response.length;
  return {
    perPass: startUpWork(arma) + rows * (7.5 + arma.stateSize / 5 + arma.ar.lags.length),
    perColumn: CALL + rows * rowWork(arma),
    transposes: false,
    create: () => new ChandrasekharFilter(arma, design.differencing),
  };
}

/** For sums of squares and products alone, under an exact method and with gaps. */
export function planProjection(arma: Arma, design: Design): FilterPlan {
  const rows = design.response.length;
  const complete = planComplete(arma, design);
  const gaps = unknownsOf(design);
  const { gapRows, gapPairs } = reachOf(gaps, rows);
  const perGap = CALL + rows / 2;
  return {
    perPass:
      rows * gaps.length > MOST_AT_ONCE
        ? Infinity
        : complete.perPass + gaps.length * perGap + gapRows * rowWork(arma) + gapPairs / 3,
    perColumn: complete.perColumn + CALL + gapRows / 2,
    transposes: false,
    create: () => new GapProjectionFilter(arma, design),
  };
}

/** For sums of squares and products alone, under an exact method and with invertible MA factors. */
export function planPresample(arma: Arma, design: Design): FilterPlan {
  const { ar, ma } = arma;
  const rows = design.response.length + ma.degree;
  const gaps = unknownsOf(design);
  const size = ma.degree + gaps.length;
  const span = Math.min(rows, TYPICAL_SPAN * ma.degree + ar.degree + design.differencing.degree);
  const reach = Math.min(rows, span + Math.max(0, gaps.at(-1)?.row ?? 0));
  const early = Math.min(ar.degree, size);
  const start = ar.degree * (ar.degree + early) * (early + 2);
  // Two gaps need a correction for the shorter of the stretches before the first and after the second.
  const corrections = sumOf(gaps, ({ row }, earlier) => earlier * Math.min(row / 2, rows - row));
  const sweep = sweepWork(arma);
  return {
    perPass:
      size ** 2 > MOST_STORED
        ? Infinity
        : 8 * CALL +
          span * sweep * (gaps.length > 0 ? 4 : 2) +
          start +
          size ** 2 * (size / 20 + 10) +
          corrections / 2,
    perColumn: 7 * CALL + (rows + 2.5 * reach) * sweep + size ** 2 + 2 * ar.degree ** 2,
    transposes: true,
    create: () => new PresampleFilter(arma, design),
  };
}

/** Per row, of applying φ(B) / θ(B). Only three MA terms are held in registers. */
function sweepWork({ ar, ma }: Arma): number {
  return 2 + ar.lags.length / 2 + Math.max(ma.lags.length / 2, ma.lags.length - 1.5);
}

/** Per row, of one more column in Chandrasekhar's recursions. */
function rowWork({ ar, stateSize }: Arma): number {
  return 1.5 + stateSize / 6 + ar.lags.length / 4;
}

/** Of the autocovariances. */
function startUpWork({ ar, ma, stateSize }: Arma): number {
  return 2 * ar.degree ** 2 + (ar.degree > 0 ? (ma.lags.length + 1) ** 2 * stateSize : 0);
}

/** Each gap costs from its own row on: alone, and paired with each earlier one. */
function reachOf(gaps: readonly Unknown[], rows: number): { gapRows: number; gapPairs: number } {
  return {
    gapRows: sumOf(gaps, ({ row }) => rows - row),
    gapPairs: sumOf(gaps, ({ row }, earlier) => (rows - row) * earlier),
  };
}

function sumOf(gaps: readonly Unknown[], work: (gap: Unknown, earlier: number) => number): number {
  return gaps.reduce((sum, gap, earlier) => sum + work(gap, earlier), 0);
}
