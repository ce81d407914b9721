import { describeCycle } from "../../binding/cycles";
import { unitOf } from "../../binding/period-names";
import { unlessFailed } from "../../engine/errors";
import { note } from "../../engine/finding";
import { isIntermittent } from "../../forecasting/profile/intermittent";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import type { ParsedModel } from "../../syntax/parsed-model";
import { backtest, defaultBacktestHorizon } from "../backtest";
import { modelWork } from "../models/model-work";
import { seasonalPeriod } from "../models/seasonal-period";
import type { Finding } from "./finding";

/** A backtest fits the model five more times. Within these, that takes about a second at most. */
const MOST_VALUES = 800;
const MOST_WORK = 5e8;
/** Trials on fewer say nothing. */
const FEWEST_VALUES = 12;

/** How the model did in ARIMA.BACKTEST's trials, if that is cheap to know. */
export function trackRecord(series: Series, model: ParsedModel, options: Options): Finding[] {
  const { length } = series.values;
  if (length < FEWEST_VALUES || length > MOST_VALUES) return [];
  if (modelWork(model, series, options) > MOST_WORK) return [];
  const horizon = defaultBacktestHorizon(series, options, model);
  const result = unlessFailed(() => backtest(series, model, { ...options, back: 0 }, horizon));
  if (!result || !Number.isFinite(result.model.mae) || !(result.naive.mae > 0)) return [];
  const period = seasonalPeriod(series, options, model);
  // Among zeros, the least mean absolute error is that of forecasting no sales at all.
  const measure = isIntermittent(series.values) ? "rmse" : "mae";
  const [miss, naive, seasonal] = [result.model, result.naive, result.seasonalNaive].map(
    (each) => each[measure],
  );
  const isSeasonal = period > 1 && Number.isFinite(seasonal) && seasonal !== naive;
  return [
    note("track-record", {
      horizon,
      unit: unitOf(series),
      ...{ measure, miss, naive },
      seasonal: isSeasonal ? { miss: seasonal, cycle: describeCycle(series, period) } : undefined,
    }),
  ];
}
