import type { CountFit } from "../../engine/counts/count-fit";
import { sharesOf } from "../../engine/forecast/combine";
import { ramp } from "../../engine/math/ramp";
import type { Choice } from "../choice";
import type { CountTrial } from "../members/count-choice";
import type { Counting } from "../profile/counting";
import { errorAhead } from "./error-ahead";

/** The count model's errors ahead, over the ARIMA models', whose many coefficients flatter them. */
const BEHIND = { none: 1.35, full: 1.15 };
/** Their mean over their mean size. Errors that fall on one side mean a trend. */
const ONE_SIDED = { none: 0.7, full: 0.4 };
const HORIZON = 12;
/** Beside the heaviest ARIMA model's 1. */
const WEIGHTS = { least: 0.05, most: 100 };

/** From here on a count model always keeps some weight, and so the limits are whole numbers. */
const CLEARLY_COUNTS = 0.4;

export interface WeighedCount extends CountTrial {
  readonly weight: number;
}

/**
 * What the count models weigh beside the ARIMA models. They hand over as counts grow, and sooner
 * where a trend or a pattern that they cannot follow has made their errors larger.
 */
export function weighCounts(
  trials: readonly CountTrial[],
  { sparse, small }: Counting,
  { members }: Choice,
): WeighedCount[] {
  const fits = members.map(({ fit }) => ({ ...fit, weight: fit.weight ?? 1 }));
  const ofArima = fits.reduce((sum, { weight }) => sum + weight, 0);
  let total = 1 / Math.max(...trials.map(({ share }) => share));
  if (trials.length > 0 && fits.length > 0) {
    if (fits[0].exact) return [];
    const from = Math.max(...fits.map(({ design }) => design.start));
    const theirs = sharesOf(fits).reduce(
      (sum, share, m) => sum + share * errorAhead(fits[m], from, HORIZON),
      0,
    );
    const { miss, bias } = errorsAhead(trials[0].fit, from);
    const merit = ramp(miss / theirs, BEHIND) * ramp(Math.abs(bias) / miss, ONE_SIDED);
    const share = Math.max(sparse, small) * merit;
    const least = Math.max(sparse, small) > CLEARLY_COUNTS ? WEIGHTS.least * total : 0;
    total = Math.min(WEIGHTS.most, Math.max(least, (ofArima * share) / (1 - share)));
  }
  return trials
    .map((trial) => ({ ...trial, weight: Number((trial.share * total).toFixed(2)) }))
    .filter(({ weight }) => weight >= WEIGHTS.least);
}

/** The mean absolute error, as `errorAhead` gives it, and the mean error. */
function errorsAhead(
  { level, sales: { values, factors } }: CountFit,
  from: number,
): { miss: number; bias: number } {
  const levels = level.path();
  const horizon = Math.min(HORIZON, values.length - from);
  let [sum, sizes, count] = [0, 0, 0];
  for (let origin = from; origin + horizon <= values.length; origin++) {
    for (let t = origin; t < origin + horizon; t++) {
      if (Number.isNaN(values[t])) continue;
      const error = values[t] - levels[origin] * factors[t];
      sum += error;
      sizes += Math.abs(error);
      count++;
    }
  }
  return { miss: sizes / count, bias: sum / count };
}
