import { periodOf } from "../binding/model-series";
import { ArimaError } from "../engine/errors";
import type { Forecast } from "../engine/forecast/combine";
import { counted } from "../engine/wording";
import { Distribution } from "../forecasting/limits/distribution";
import type { PredictionRequest } from "../forecasting/member";
import { forecastPeriods } from "../series/periods/periods";
import type { Options } from "../syntax/option-values";
import type { ResolvedModel } from "./models/resolved-model";
import { coveragesOf, type ShownLimits, shownBy } from "./percentiles";

export { DEFAULT_LEVELS } from "./percentiles";

export type ForecastOptions = Pick<
  Options,
  "level" | "percentiles" | "back" | "floor" | "ceiling"
> &
  Pick<PredictionRequest, "isTrial">;

/** A forecast as it is shown: an entry for each of `periods`, and a pair of limits for each level and percentile. */
export interface SeriesForecast extends Forecast, ShownLimits {
  /** Positions in the series, continued past its end. */
  readonly periods: readonly number[];
}

/** The next periods that the sheet's dates do not pass over. */
export function forecastSeries(
  model: ResolvedModel,
  horizon: number,
  options: ForecastOptions,
): SeriesForecast {
  return forecastAt(
    model,
    forecastPeriods(model.series, forecastOrigin(model, options.back), horizon),
    options,
  );
}

/** @param periods Increasing, and none before the origin that `options.back` sets. */
export function forecastAt(
  model: ResolvedModel,
  periods: readonly number[],
  options: ForecastOptions,
): SeriesForecast {
  const shown = shownBy(options);
  const distribution = new Distribution(
    model,
    forecastOrigin(model, options.back),
    periods,
    options,
  );
  const forecast = distribution.ofPeriods(coveragesOf(shown));
  const columns = [
    forecast.standardErrors,
    ...forecast.limits.flatMap(({ lower, upper }) => [lower, upper]),
  ];
  const last = periods.findIndex((_, i) => columns.some((column) => !Number.isFinite(column[i])));
  // A model that the user wrote is not overruled. It gets blank cells there, and a warning.
  if (model.isAutomatic && last >= 0) {
    throw new ArimaError(
      "FIT_FAILED",
      `horizon: after ${counted(last, "period")} the forecast grows too large for a number. Shorten the horizon.`,
    );
  }
  return { ...forecast, ...shown, periods };
}

/** How many periods of the series a forecast starts from. */
export function forecastOrigin({ series, history, members }: ResolvedModel, back = 0): number {
  const { length } = series.values;
  const most =
    length - 1 - periodOf(history, Math.max(...members.map(({ fit }) => fit?.design.start ?? 0)));
  if (back > most) {
    throw new ArimaError(
      "BAD_OPTION",
      `options: back=${back} leaves too few values to forecast from. With this model and data the most is ${most}.`,
    );
  }
  return length - back;
}
