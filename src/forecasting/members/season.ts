import type { FittedModel } from "../../engine/estimate/fit";
import { LIMITS } from "../../engine/limits";
import { ramp } from "../../engine/math/ramp";
import type { FourierTerm } from "../../engine/model/short-model";
import { NO_TRANSFORM } from "../../engine/model/specification";
import {
  clippedErrors,
  localTrendErrors,
  testEcho,
  testPositions,
  weightOfTests,
} from "../profile/cycle-evidence";
import { LONGEST_SHORT_CYCLE } from "../profile/detect-periods";
import { blockMeans } from "../profile/scales";
import { CYCLES_SEEN, MOST_WAVES, wavesHeldBy, weighWaves } from "../profile/waves";
import { lessRegressors } from "./trials";

/** Up to this length a long cycle is also a seasonal lag: a week of half-hours. */
const LONGEST_LAG = 336;
/** Years of hours get fewer waves, to keep their fits quick. */
const MOST_WAVE_VALUES = 120_000;
/** A cycle that can be a lag leaves its sharp features to that. */
export const MOST_WAVES_BESIDE_LAG = 12;

/** The p value of an echo is multiplied by this, as the waves have had their chance too. */
const ECHO_ALONE = 10;

/** A copy doubles the noise, so it can win only where errors echo by more than this. */
const ECHO_FOR_COPY = 0.5;

/** A cycle that the series may have, and how it would be modelled. */
export interface WeighedCycle {
  readonly period: number;
  /** From 0 to 1. */
  readonly weight: number;
  readonly terms: Partial<Season>;
}

/** The seasonal terms that models may draw on. */
export interface Season {
  /** A short cycle, for seasonal AR, MA and differencing terms; 1 for none. */
  readonly lag: number;
  /** A long cycle that also serves as a seasonal lag. */
  readonly longLag?: number;
  /** The lag at which a plain copy of the last cycle stands a chance. */
  readonly copyLag?: number;
  /** Long or fractional cycles. `most` is how many waves the history can hold. */
  readonly waves: readonly (FourierTerm & { readonly most: number })[];
}

export function seasonOf(cycles: readonly WeighedCycle[]): Season {
  return cycles.reduce(
    (season: Season, { weight, terms }) =>
      weight > 0
        ? { ...season, ...terms, waves: [...season.waves, ...(terms.waves ?? [])] }
        : season,
    { lag: 1, waves: [] },
  );
}

/** @param share Of the number that forecast best. */
export function wavesOf({ waves }: Season, share: number): FourierTerm[] {
  return waves
    .map(({ period, harmonics, most }) => ({
      period,
      harmonics: Math.min(most, Math.ceil(share * harmonics)),
    }))
    .filter(({ harmonics }) => harmonics > 0);
}

/** The first period is a lag if it is short, or a day within a week. */
export function lagAmong([first, second]: readonly number[]): number {
  return Number.isInteger(first) && (first <= LONGEST_SHORT_CYCLE || second % first === 0)
    ? first
    : 1;
}

/** Every wave that a short cycle has room for: the same as a separate mean for each position. */
export function fixedPattern(lag: number): FourierTerm {
  return { period: lag, harmonics: Math.floor(lag / 2) };
}

/**
 * Weighs the cycles after the short one.
 *
 * @param fit One that has the short cycle.
 * @param sharp The periods at which a gross outlier or shift recurs, which need no other evidence.
 */
export function weighLongCycles(
  fit: FittedModel,
  periods: readonly number[],
  lag: number,
  sharp: readonly number[],
): WeighedCycle[] {
  if (periods.length === 0) return [];
  const [levels, errors] = [lessRegressors(fit), clippedErrors(fit)];
  const rows = levels.length;
  let stride = lag;
  return periods.map((period): WeighedCycle => {
    // A year of days is compared by whole weeks.
    const longLag = lag * Math.round(period / lag);
    const echo = testEcho(errors, longLag);
    const isSharp = sharp.includes(period);
    const seen = ramp(rows / period, CYCLES_SEEN);
    if (lag > 1 && period % lag === 0) {
      // The days of a week are judged by their means too.
      const days = localTrendErrors(blockMeans(levels, lag), NO_TRANSFORM);
      const scores = [echo.score, days ? testPositions(days, period / lag).score : 0];
      stride = period;
      return { period, weight: isSharp ? seen : seen * weightOfTests(scores), terms: { longLag } };
    }
    const isLag = lag === 1 && period <= LONGEST_LAG;
    const smooth = isSharp
      ? { harmonics: MOST_WAVES, weight: seen }
      : weighWaves(levels, period, stride);
    const most = Math.min(
      wavesHeldBy(levels, period),
      isLag ? MOST_WAVES_BESIDE_LAG : Math.ceil(MOST_WAVE_VALUES / rows),
    );
    const waves = smooth.weight > 0 ? [{ period, harmonics: smooth.harmonics, most }] : [];
    const byEcho = isLag ? seen * weightOfTests([echo.score + Math.log(ECHO_ALONE)]) : 0;
    const copyLag = echo.correlation > ECHO_FOR_COPY && longLag <= LIMITS.lag ? longLag : undefined;
    return {
      period,
      weight: Math.max(smooth.weight, byEcho),
      terms: { waves, copyLag, ...(isLag && { longLag }) },
    };
  });
}
