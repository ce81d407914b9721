import { ArimaError } from "../../engine/errors";
import { checkWork } from "../../engine/estimate/work";
import { ERRORS_TO_COMPARE } from "../../engine/reconcile/error-correlation";
import type { BaseForecast } from "../../engine/reconcile/hierarchy";
import { forecastPeriods } from "../../series/periods/periods";
import type { Group } from "../../series/read-groups";
import type { Series } from "../../series/series";
import type { Analysis } from "../analysis";
import { DEFAULT_ORIGINS } from "../backtest";
import { askEachSeries, isReadable, type SeriesAnswer } from "../each-series";
import type { Finding } from "../findings/finding";
import { chargeFor } from "../models/model-work";
import type { GroupRequest } from "./group-request";
import { summarise, type Summary } from "./summary";

/** What a series gets from its own history alone. */
export interface OwnForecast {
  readonly forecast: BaseForecast;
  /** With `output=summary`. */
  readonly summary?: Summary;
  readonly findings: readonly Finding[];
}

/** Forecasts each series for the same periods, wherever its own values start and end. */
export function ownForecasts(
  all: readonly Pick<Group, "series" | "start">[],
  request: GroupRequest,
): SeriesAnswer<OwnForecast>[] {
  const series = all.map((each) => each.series);
  if (request.options.output === "summary") checkBacktestWork(series.filter(isReadable), request);
  return askEachSeries(series, request.model, request.options, (analysis, index) =>
    ownForecast(analysis, all[index].start, request),
  );
}

function checkBacktestWork(all: readonly Series[], { model, options }: GroupRequest): void {
  const fits = 1 + (options.origins ?? DEFAULT_ORIGINS);
  checkWork(
    fits * chargeFor(model, all, options),
    "A summary backtests every group. Add origins=1, or split the groups over several formulas.",
  );
}

function ownForecast(analysis: Analysis, start: number, request: GroupRequest): OwnForecast {
  const { table, periods, options } = request;
  const { series } = analysis;
  const skipped = periodsBefore(series, table.length - start);
  const horizon = skipped + periods.length;
  const { values, standardErrors, limits } = analysis.forecast(horizon);
  const shown = (byLead: Float64Array): Float64Array => byLead.slice(skipped);
  const forecast = {
    values: shown(values),
    standardErrors: shown(standardErrors),
    limits: limits.map(({ lower, upper }) => ({ lower: shown(lower), upper: shown(upper) })),
    errors:
      request.totals.length > 0 ? latestErrors(analysis, table.length - start) : new Float64Array(),
  };
  if (!forecast.values.every(Number.isFinite)) {
    throw new ArimaError(
      "FIT_FAILED",
      "The forecast grows too large for a number. Shorten the horizon, or use a simpler model.",
    );
  }
  const findings = analysis.findings(horizon);
  if (options.output !== "summary") return { forecast, findings };
  const { summary, findings: ofBacktest } = summarise(
    analysis,
    table.length - start,
    periods.length,
  );
  return { forecast, summary, findings: [...findings, ...ofBacktest] };
}

/** How many periods the forecast of a series that ends early shows before it reaches `end`. */
function periodsBefore(series: Series, end: number): number {
  const { length } = series.values;
  return forecastPeriods(series, length, end - length).filter((period) => period < end).length;
}

/** The errors of the periods just before `end`. */
function latestErrors(analysis: Analysis, end: number): Float64Array {
  const { values } = analysis.series;
  const { fitted } = analysis.errors();
  return Float64Array.from({ length: ERRORS_TO_COMPARE }, (_, i) => {
    const t = end - ERRORS_TO_COMPARE + i;
    const error = values[t] - fitted[t];
    return Number.isFinite(error) ? error : NaN;
  });
}
