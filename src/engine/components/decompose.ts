// A trend and a season by moving averages, each estimated in turn from what the other leaves, as in
// X-11 (Shiskin, Young and Musgrave 1967). Odd values count for less at each round.
import { median } from "../math/ranks";
import { largestMagnitude, mean } from "../math/statistics";
import { chooseFilter, cycleMeans, LONGEST_SHARP, patternOf, plainFilter } from "./cycle-filter";
import { likeliestCutoff, smooth } from "./smoother";

/** Rounds with a trend too stiff to take any of the season, and then with the final one. */
const ROUNDS = { stiff: 2, final: 3 };
/** Cutoffs of the trend: in longest cycles, in shortest ones, and in rows. */
const CUTOFF = { stiff: 2, longest: 0.8, weeks: 4, rows: 8 };
/** A value counts half at so many times the median remainder. The trend should keep the mean. */
const HALF_WEIGHT = { season: 5, trend: 9 };
/** A seasonal factor below this would magnify the noise, so the adjustment divides by no less. */
export const LEAST_FACTOR = 0.4;
/** Keeps the first logarithms finite, as a share of the mean. */
const NEAR_ZERO = 0.05;
/** The most that one round moves the logarithm of a value from the trend's. */
const LONGEST_STEP = 3;
/** A season in fixed amounts must leave this much less than one in percentages. */
const MARGIN_FOR_AMOUNTS = 0.87;
const NO_SAY = 1e-3;
const ROUNDING = 1e-9;

export interface Decomposition {
  readonly trend: Float64Array;
  /** The trend with its season. */
  readonly fitted: Float64Array;
  /** Whether the season is a factor, rather than an amount. */
  readonly isProportional: boolean;
  /** The values' distances from `fitted`, in typical distances. */
  readonly oddness: Float64Array;
  readonly cutoff: number;
}

export interface DecompositionRequest {
  /** Shortest first. */
  readonly cycles: readonly number[];
  /** The rows after so many are forecasts, which steady the end but settle no choice. */
  readonly observed: number;
  /** Whether nearly all values are 0 or more. */
  readonly isAmounts: boolean;
  /** Among zeros every sale looks odd, so none is taken to be. */
  readonly isSparse: boolean;
  /** Whether the forecasts repeat odd values, and so must have no say in the season. */
  readonly isForecastBent: boolean;
}

export function decompose(values: Float64Array, request: DecompositionRequest): Decomposition {
  const added = decomposeAs(false, values, request);
  const isPositive = mean(values.subarray(0, request.observed)) > 0;
  if (!request.isAmounts || request.isSparse || !isPositive) return added;
  const multiplied = decomposeAs(true, values, request);
  const missOf = ({ fitted }: Decomposition): number =>
    mean(values.subarray(0, request.observed).map((value, t) => Math.abs(value - fitted[t])));
  return missOf(added) < MARGIN_FOR_AMOUNTS * missOf(multiplied) ? added : multiplied;
}

function decomposeAs(
  isProportional: boolean,
  values: Float64Array,
  { cycles, observed, isSparse, isForecastBent }: DecompositionRequest,
): Decomposition {
  const join = (a: number, b: number): number => (isProportional ? a * b : a + b);
  const part = (a: number, b: number): number => (isProportional ? a / b || 0 * a : a - b);
  const history = (column: Float64Array): Float64Array => column.subarray(0, observed);
  const filled = (value: number): Float64Array => new Float64Array(values.length).fill(value);
  const neutral = Number(isProportional);
  /** A row in a deep off season says little about anything else. */
  const weightsFor = (use: keyof typeof HALF_WEIGHT, factors: Float64Array): Float64Array =>
    oddness.map((odd, t) => {
      const trust = isProportional ? Math.min(1, factors[t] / LEAST_FACTOR) : 1;
      const square = (odd / HALF_WEIGHT[use]) ** 2;
      const say = isForecastBent && use === "season" && t >= observed ? NO_SAY : 1;
      return (say * trust * trust) / (1 + square * square);
    });

  const [shortest = 0, longest = shortest] = [cycles[0], cycles.at(-1)];
  const least = Math.max(
    CUTOFF.rows,
    CUTOFF.longest * longest,
    shortest === 12 || shortest < 5 ? 0 : CUTOFF.weeks * shortest,
  );
  let cutoff = Math.max(least, CUTOFF.stiff * longest);
  let [season, oddness] = [filled(neutral), filled(0)];
  const offset = NEAR_ZERO * mean(history(values));
  const start = isProportional ? values.map((value) => Math.log(Math.max(value, offset))) : values;
  let trend = smooth(start, filled(1), cutoff).curve;
  if (isProportional) trend = trend.map(Math.exp);
  const filters = cycles.map(plainFilter);
  const patterns = cycles.map(() => filled(neutral));
  const productOf = (without?: number): Float64Array =>
    patterns.reduce(
      (all, pattern, i) => (i === without ? all : all.map((each, t) => join(each, pattern[t]))),
      filled(neutral),
    );

  for (let round = 0; round < ROUNDS.stiff + ROUNDS.final; round++) {
    cycles.forEach((period, i) => {
      const others = productOf(i);
      const own = weightsFor("season", others);
      const departures = values.map((value, t) =>
        own[t] > 0 ? part(value, join(trend[t], others[t])) : NaN,
      );
      if (round === 0 ? period > LONGEST_SHARP : round === ROUNDS.stiff)
        filters[i] = chooseFilter(history(departures), own, period);
      const pattern = patternOf(departures, own, filters[i]);
      if (isProportional) pattern.forEach((factor, t) => (pattern[t] = Math.max(0, factor)));
      const means = cycleMeans(pattern, period);
      patterns[i] = pattern.map((each, t) => part(each, means[t]));
    });
    season = productOf();

    // One step of scoring fits the trend's logarithm without taking that of any value, which may be 0.
    const own = weightsFor("trend", season);
    const working = values.map((value, t) =>
      isProportional
        ? Math.log(trend[t]) + Math.min(LONGEST_STEP, value / (trend[t] * season[t]) - 1)
        : value - season[t],
    );
    if (round === ROUNDS.stiff - 1) cutoff = likeliestCutoff(history(working), own, least);
    trend = smooth(working, own, cutoff).curve;
    if (isProportional) trend = trend.map(Math.exp);

    const misses = values.map(
      (value, t) =>
        Math.abs(value - join(trend[t], season[t])) /
        (isProportional ? trend[t] * Math.max(LEAST_FACTOR, season[t]) : 1),
    );
    const typical = Math.max(
      median(history(misses)),
      mean(history(misses)) / 2,
      ROUNDING * (isProportional ? 1 : largestMagnitude(values)),
    );
    if (!isSparse) oddness = misses.map((miss) => miss / typical || 0);
  }
  const fitted = trend.map((level, t) => join(level, season[t]));
  return { trend, fitted, isProportional, oddness, cutoff };
}
