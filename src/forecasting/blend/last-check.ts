import { unlessFailed } from "../../engine/errors";
import type { FittedModel } from "../../engine/estimate/fit";
import { predict } from "../../engine/forecast/forecast";
import { ramp } from "../../engine/math/ramp";
import { median } from "../../engine/math/ranks";
import { largestMagnitude } from "../../engine/math/statistics";
import { interpolateGaps } from "../../engine/math/vectors";
import { difference } from "../../engine/model/differencing";
import { NO_TRANSFORM } from "../../engine/model/specification";
import { undoTransform } from "../../engine/model/transform";
import type { Trial } from "../choice";
import { type Groundwork, lookAhead } from "../members/groundwork";
import { firstThatFits, orders, succeeded, tryModel } from "../members/trials";
import { hasTwoCycles } from "../profile/detect-periods";
import { robustSpread } from "../profile/scales";

/** A forecast's peak, as a multiple of what the history supports. */
const EXCESS = { none: 2, full: 1.3 };
/** Growth is measured over each of the latest fifths of the history, and trusted for two more, or fewer if that is short. */
const SPANS = { inHistory: 5, ahead: 2 };

/**
 * The last check of every automatic model but an exact pattern. It weighs a fit by how its forecast looks
 * beside the history: 1 where that stays within what the series has reached or is growing towards,
 * and 0 where it is absurd or no number at all.
 */
export function plausibilityIn(ground: Groundwork): (fit: FittedModel) => number {
  const { values, inputs } = ground.data;
  const horizon = lookAhead(ground);
  const supported = largestMagnitude(values) * supportedGrowth(ground, horizon);
  // The real future of the inputs may not be known, so they repeat their latest values.
  const repeated = inputs.map(({ name, values: own }) => {
    const past = interpolateGaps(own.subarray(0, values.length));
    const longer = new Float64Array(values.length + horizon).fill(NaN);
    longer.set(own.subarray(0, values.length));
    const recent = past.subarray(-horizon);
    for (let h = 0; h < horizon; h++) longer[values.length + h] = recent[h % recent.length];
    return { name, values: longer };
  });
  return (fit) => {
    const ahead = unlessFailed(() =>
      predict({ ...fit, data: { values, inputs: repeated } }, horizon),
    );
    if (!ahead?.variances.every(Number.isFinite) || !ahead.means.every(Number.isFinite)) return 0;
    const peak = largestMagnitude(ahead.means.map((mean) => undoTransform(ahead.transform, mean)));
    return peak === 0 ? 1 : ramp(peak / supported, EXCESS);
  };
}

/** The factor by which the series would grow at the pace that it has kept up over its last two spans. */
function supportedGrowth({ data: { values }, season }: Groundwork, horizon: number): number {
  const cycle = Math.ceil(
    Math.max(season.longLag ?? season.lag, ...season.waves.map(({ period }) => period)),
  );
  const whole = hasTwoCycles(cycle, values.length) ? cycle : season.lag;
  const span =
    whole * Math.max(1, Math.round(Math.min(horizon, values.length / SPANS.inHistory) / whole));
  const [latest, earlier, earliest] = [0, 1, 2].map((back) => {
    const end = values.length - back * span;
    return end < span ? NaN : Math.abs(median(values.subarray(end - span, end)));
  });
  // Less the standard error of such a ratio. Second differences have six times the noise's variance.
  const noise = robustSpread(difference(values.subarray(-3 * span), [1, 1])) / Math.sqrt(6);
  const error = (noise / latest) * Math.sqrt(Math.PI / span) || 0;
  const pace = Math.min(latest / earlier, earlier / earliest || Infinity) - error;
  const spans = Math.min(horizon / span, SPANS.ahead * Math.min(1, values.length / horizon));
  return pace > 1 && pace < Infinity ? pace ** spans : 1;
}

/** The fullest model that neither grows nor falls and passes the check. */
export function steadyModel(
  { data, request, shared, season }: Groundwork,
  plausibilityOf: (fit: FittedModel) => number,
): Trial {
  const plain = {
    ...shared,
    seasonal: [],
    transform: request.transform ?? NO_TRANSFORM,
    constant: false,
  };
  const seasonal = season.lag > 1 ? [{ ...orders(1, 0, 1), period: season.lag }] : [];
  const smoothed = tryModel({ ...plain, orders: orders(0, 1, 1), seasonal }, data, "full");
  if (succeeded(smoothed) && plausibilityOf(smoothed.fit) === 1) return smoothed;
  const simplest = [
    { ...plain, orders: orders(0, 1, 0) },
    { ...plain, orders: orders(0, 0, 0), constant: true },
  ];
  return firstThatFits(simplest, data);
}
