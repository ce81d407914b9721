import { detrend } from "../../engine/identify/deviations";
import { ramp } from "../../engine/math/ramp";
import { median } from "../../engine/math/ranks";
import { countObserved, mean, variance } from "../../engine/math/statistics";
import { interpolateGaps } from "../../engine/math/vectors";
import { difference } from "../../engine/model/differencing";
import { NO_TRANSFORM } from "../../engine/model/specification";
import { transformSeries } from "../../engine/model/transform";
import { localTrendModel } from "../profile/cycle-evidence";
import { blockMeans } from "../profile/scales";
import { FEW_A_YEAR } from "./budget";
import type { Groundwork } from "./groundwork";
import type { Traits } from "./recipes";
import { MOST_WAVES_BESIDE_LAG, type Season, wavesOf } from "./season";
import { lessRegressors, scoreOf, tryModel } from "./trials";

/** The t value of the mean change. */
const TREND = { none: 2, full: 4 };
/** Values, for a series to be too short for AR and MA terms. */
const FEW = { none: 9, full: 6 };
/** In cycles, or else in dozens of values. */
const AMPLE = { none: 3, full: 5 };
/** Its length in cycles; the t value of a slope that no season would give; and its first value over its median, which a launch makes low or high. */
const YOUNG = {
  cycles: { none: 1.7, full: 1.2 },
  slope: { none: 6, full: 10 },
  start: { none: 0.4, full: 0.6 },
  burst: { none: 1.7, full: 1.4 },
};
const FEW_FOR_A_SLOPE = 2;
const SALES = { none: 2, full: 5 };
/** By how much a drift must lower the AICc of a long series: about three standard errors. */
const CLEAR_DRIFT = 7;
/** That is judged on about this many means. */
const DRIFT_BLOCKS = 100;

export function traitsOf(ground: Groundwork, season: Season): Traits {
  const { probe, scales, shared, intermittent } = ground;
  const { values } = probe.data;
  const { lag, longLag, waves } = season;
  const isLong = shared.method === "cls";
  const changes = difference(transformSeries(scales.log, values), [1]);
  const standardError = Math.sqrt(variance(changes) / (countObserved(changes) - 1));
  // With zeros in most rows the middle of the distribution is 0, and only its mean is of use.
  const kind =
    intermittent && (!isLong || median(values) === 0)
      ? "sparse"
      : lag === 1
        ? longLag || waves.length > 0
          ? "weeks"
          : "plain"
        : longLag || (isLong && lag > 7 && !FEW_A_YEAR.includes(lag))
          ? "hours"
          : isLong
            ? "days"
            : "months";
  const young = kind === "plain" ? youthOf(values, ground.request.periods?.[0] ?? 1) : 0;
  return {
    ...{ sparse: 0, plain: 0, months: 0, days: 0, hours: 0, weeks: 0, [kind]: 1 - young },
    young,
    trend: ramp(Math.abs(mean(changes)) / standardError, TREND),
    few: ramp(countObserved(values), FEW),
    ample: ramp(
      countObserved(values) / Math.max(12, ...ground.cycles.map(({ period }) => period)),
      AMPLE,
    ),
    seen: Math.min(
      1,
      ...waves.map(({ harmonics, most }) => most / Math.min(harmonics, MOST_WAVES_BESIDE_LAG)),
    ),
    repeated: ramp(values.filter((value) => Math.abs(value) > 0).length, SALES),
  };
}

export function youthOf(values: Float64Array, cycle: number): number {
  const short = ramp(values.length / cycle, YOUNG.cycles);
  if (short === 0) return 0;
  const filled = interpolateGaps(values);
  const slope = Math.sqrt((variance(filled) / variance(detrend(filled)) - 1) * (filled.length - 2));
  const start = values[0] / median(values);
  // A handful of values fall on a line more easily.
  const needed = 1 + FEW_FOR_A_SLOPE / Math.max(1, filled.length - 2);
  return (
    short *
    (1 - ramp(slope / needed, YOUNG.slope)) *
    ramp(start, YOUNG.start) *
    ramp(start, YOUNG.burst)
  );
}

/** Whether a series moves away from zero, by the line that fits it best. */
export function isGrowing(values: Float64Array): boolean {
  const filled = interpolateGaps(values);
  const line = detrend(filled).map((residual, t) => filled[t] - residual);
  return (line[line.length - 1] - line[0]) * mean(values) >= 0;
}

/** Whether days or hours, whose level wanders, still need a drift once their short cycles are averaged out. */
export function needsDrift({ baseline, shared, season }: Groundwork): boolean {
  if (shared.method !== "cls" || season.lag === 1) return false;
  const values = lessRegressors(baseline.fit);
  const stride = season.longLag ?? season.lag;
  const size = stride * Math.max(1, Math.round(values.length / DRIFT_BLOCKS / stride));
  const means = blockMeans(values, size);
  const data = {
    values: means.subarray(Math.max(0, means.findIndex(Number.isFinite))),
    inputs: [],
  };
  const fourier = wavesOf(season, 1).map(({ period, harmonics }) => ({
    period: period / size,
    harmonics: Math.min(harmonics, Math.floor(period / size / 4)),
  }));
  const [drifting, level] = [true, false].map((constant) =>
    scoreOf(tryModel({ ...localTrendModel(NO_TRANSFORM), fourier, constant }, data, "rough")),
  );
  return drifting + CLEAR_DRIFT < level;
}
