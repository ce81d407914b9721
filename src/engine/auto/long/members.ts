import { median } from "../../math/ranks";
import {
  differencingOf,
  type FourierTerm,
  type Orders,
  type ShortModel,
} from "../../model/short-model";
import { NO_TRANSFORM, type Transform } from "../../model/specification";
import { seesWholeCycle } from "../differencing-choice";
import { fixedPattern } from "../season-choice";
import type { AutoRequest } from "../selection";
import { boundedScale } from "../transform-choice";
import { orders } from "../trials";
import type { LongGroundwork } from "./groundwork";
import { MOST_WAVES } from "./long-cycle";

/** "steady" is logarithms, or square roots where there are zeros. */
type Scale = "raw" | "root" | "steady";

interface Recipe {
  readonly orders: Orders;
  readonly scale: Scale;
  /** The terms at the short cycle's lag, or a fixed pattern. */
  readonly short?: Orders | "fixed";
  /** The terms at the long cycle's lag. */
  readonly long?: Orders;
  /** The share of the chosen waves that it takes; all by default. */
  readonly waves?: number;
  readonly constant?: boolean;
}

/** A pattern that changes and persists, and one that changes and may fade. */
const PERSISTENT = orders(0, 1, 1);
const FADING = orders(1, 0, 1);
const ECHO = orders(1, 0, 0);
/** Each cycle was forecast from one fewer than the members see, which favours too few waves. */
const MORE = 1.5;
const FEWER = 0.5;
const DAYS_IN_A_WEEK = 7;

/** Days. They differ in scale, in how sharp the year's pattern is, and in whether the level wanders. */
const ONE_LAG: readonly Recipe[] = [
  { orders: orders(1, 0, 1), short: PERSISTENT, scale: "steady", waves: MORE },
  { orders: orders(2, 0, 1), short: PERSISTENT, scale: "raw", waves: MORE },
  { orders: orders(1, 1, 1), short: "fixed", scale: "root", waves: MORE },
  { orders: orders(1, 0, 1), short: PERSISTENT, scale: "steady", waves: FEWER },
];

/** Hours. They differ in whether yesterday or last week is the better guide. */
const TWO_LAGS: readonly Recipe[] = [
  { orders: orders(2, 0, 1), short: orders(1, 1, 1), long: FADING, scale: "root" },
  { orders: orders(1, 0, 1), short: FADING, long: PERSISTENT, scale: "root" },
  { orders: orders(1, 1, 1), short: PERSISTENT, long: ECHO, scale: "raw" },
  { orders: orders(1, 1, 1), short: PERSISTENT, long: PERSISTENT, scale: "steady" },
  { orders: orders(1, 0, 1), short: orders(1, 1, 1), long: ECHO, scale: "raw" },
];

/** Weeks, and days without a weekly pattern. A lag keeps the sharp features that waves smooth over. */
const NO_SHORT_LAG: readonly Recipe[] = [
  { orders: orders(1, 1, 1), long: FADING, scale: "steady", waves: FEWER },
  { orders: orders(1, 1, 1), long: FADING, scale: "raw", waves: 0 },
  { orders: orders(3, 1, 3), scale: "raw", constant: true },
  { orders: orders(0, 1, 1), long: PERSISTENT, scale: "steady", waves: 0 },
];

const INTERMITTENT: readonly Recipe[] = [
  { orders: orders(0, 0, 0), short: "fixed", scale: "raw", constant: true },
  { orders: orders(0, 1, 1), short: "fixed", scale: "raw" },
];

export function longMembers(
  { season, shared, probe, intermittent, hasTrend }: LongGroundwork,
  request: AutoRequest,
): ShortModel[] {
  const { lag, longLag } = season;
  const { values } = probe.data;
  const steady = boundedScale(values);
  const scales: Record<Scale, Transform> = {
    raw: NO_TRANSFORM,
    root: steady.kind === "none" ? steady : { kind: "sqrt" },
    // Among many zeros, square roots forecast far below the average, and so understate any total.
    steady: intermittent ? NO_TRANSFORM : steady,
  };
  const recipes =
    intermittent && isSparse(values)
      ? INTERMITTENT
      : lag === 1
        ? NO_SHORT_LAG
        : longLag || lag > DAYS_IN_A_WEEK
          ? TWO_LAGS
          : ONE_LAG;

  return recipes.map((recipe) => {
    const { short, long } = recipe;
    const seasonal = [
      ...(short && short !== "fixed" ? [{ ...short, period: lag }] : []),
      ...(long && longLag ? [{ ...long, period: longLag }] : []),
    ].filter(({ d, period }) => d === 0 || seesWholeCycle(values, period));
    const isFixed = lag > 1 && !seasonal.some(({ period }) => period === lag);
    // Without the lag, the waves are all that a member has of the long cycle.
    const share = recipe.waves === 0 && !longLag ? 1 : (recipe.waves ?? 1);
    const waves = season.fourier
      .map((term) => withShare(term, share))
      .filter(({ harmonics }) => harmonics > 0);
    const differences = differencingOf({ orders: recipe.orders, seasonal }).length;
    return {
      ...shared,
      orders: recipe.orders,
      seasonal,
      transform: request.transform ?? scales[recipe.scale],
      constant:
        request.constant ??
        recipe.constant ??
        (differences === 0 || (differences === 1 && hasTrend)),
      fourier: [...(isFixed ? [fixedPattern(lag)] : []), ...(request.fourier ?? []), ...waves],
    };
  });
}

/** With zeros in most rows, the middle of the distribution is 0, and only its mean is of use. */
function isSparse(values: Float64Array): boolean {
  return median(values) === 0;
}

function withShare({ period, harmonics }: FourierTerm, share: number): FourierTerm {
  return {
    period,
    harmonics: Math.min(Math.ceil(share * harmonics), MOST_WAVES, Math.floor(period / 2)),
  };
}
