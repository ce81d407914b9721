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
import { Catalogue } from "./catalogue/catalogue";
import type { GroupRequest } from "./group-request";
import { summarise, type Summary } from "./summary";

/** What a series gets from its own history alone. */
export interface OwnForecast {
  readonly forecast: BaseForecast;
  /** Where it ends early: its forecast for each period from there to the table's end. */
  readonly lacking: Float64Array;
  /** Where the request has spans. */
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
  const catalogue = new Catalogue(request);
  return askEachSeries(series, request.model, request.options, (alone, index) => {
    const { start } = all[index];
    const group = all[index] === request.table.groups[index] ? index : undefined;
    const { analysis, findings, isEnded } = catalogue.adapt(alone, start, group);
    const options = isEnded ? { ...request.options, output: undefined } : request.options;
    const own = ownForecast(analysis, start, { ...request, options });
    // A season that is borrowed is not missing.
    const isBorrowed = findings.some(({ kind }) => kind === "borrowed-season");
    const kept = own.findings.filter(
      ({ kind }) => !isEnded && !(isBorrowed && kind === "few-cycles"),
    );
    return { ...own, findings: [...findings, ...kept] };
  });
}

function checkBacktestWork(all: readonly Series[], { model, options }: GroupRequest): void {
  const fits = 1 + (options.origins ?? DEFAULT_ORIGINS);
  checkWork(
    fits * chargeFor(model, all, options),
    "A summary backtests every group. Add origins=1, or split the groups over several formulas.",
  );
}

export function ownForecast(analysis: Analysis, start: number, request: GroupRequest): OwnForecast {
  const { table, periods, totals, spans } = request;
  const { series } = analysis;
  const skipped = periodsBefore(series, table.length - start);
  const horizon = skipped + periods.length;
  const { values, standardErrors, limits, grain, periods: own } = analysis.forecast(horizon);
  const lacking = new Float64Array(table.length - start - series.values.length);
  for (let lead = 0; lead < skipped; lead++)
    lacking[own[lead] - series.values.length] = values[lead];
  const shown = (byLead: Float64Array): Float64Array => byLead.slice(skipped);
  const forecast = {
    grain,
    values: shown(values),
    standardErrors: shown(standardErrors),
    limits: limits.map(({ lower, upper }) => ({ lower: shown(lower), upper: shown(upper) })),
    errors:
      totals.length + spans.length > 0
        ? latestErrors(analysis, table.length - start)
        : new Float64Array(),
  };
  if (!forecast.values.every(Number.isFinite)) {
    throw new ArimaError(
      "FIT_FAILED",
      "The forecast grows too large for a number. Shorten the horizon, or use a simpler model.",
    );
  }
  const findings = analysis.findings(horizon);
  if (spans.length === 0) return { forecast, lacking, findings };
  const { summary, findings: ofBacktest } = summarise(analysis, start, request);
  return { forecast, lacking, summary, findings: [...findings, ...ofBacktest] };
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
