import { forecastOrigin, forecastSeries } from "../../analysis/forecast";
import { modelOfFit } from "../../analysis/models/resolved-model";
import type { Frequency } from "../../calendar/calendar";
import { ArimaError, attempt } from "../../engine/errors";
import type { FittedModel } from "../../engine/estimate/fit";
import { residualsOf } from "../../engine/estimate/residuals";
import { normalQuantile } from "../../engine/math/distributions";
import type { Series } from "../../series/series";
import type { Forecast } from "../../syntax/statements/forecast";
import type { Table } from "../../tables/formula";
import { forecastHeader, forecastTable } from "../../tables/models/forecast-table";
import { INTERVALS } from "../data/functions";
import type { LabelledSeries } from "../data/labelled-series";
import type { RowLabels } from "../data/row-labels";
import type { Listing } from "./listing";

/** PROC ARIMA's defaults. */
const LEAD = 24;
const ALPHA = 0.05;

const FREQUENCIES = new Map<string, Frequency>([
  ["hour", "hourly"],
  ["day", "daily"],
  ["weekday", "workdays"],
  ["week", "weekly"],
  ["month", "monthly"],
  ["qtr", "quarterly"],
  ["quarter", "quarterly"],
  ["semiyear", "half-yearly"],
  ["year", "yearly"],
]);

/** What a FORECAST statement computes. Each row has Obs, forecast, standard error and limits. */
export interface ForecastRows {
  readonly level: number;
  /** One-step predictions of the rows before the origin. */
  past(): Table;
  readonly future: Table;
  /** Says why there are fewer future rows than LEAD= asks for. */
  readonly shortfall?: string;
}

export function computeForecast(
  series: Series,
  estimated: FittedModel,
  options: Forecast,
): ForecastRows {
  const { lead = LEAD, alpha = ALPHA, back } = options;
  const fit = { ...estimated, variance: options.sigsq ?? estimated.variance };
  // SAS rounds ALPHA= to hundredths, as the names L95 and U95 have room for two digits.
  const level = Math.min(99, Math.max(1, 100 - Math.round(100 * alpha)));
  const undated = { ...series, calendar: undefined };
  const model = modelOfFit(undated, fit);
  const origin = forecastOrigin(model, back);
  const past = (): Table => {
    const { fitted, standardErrors } = residualsOf(fit);
    const z = normalQuantile((100 + level) / 200);
    return Array.from(fitted.subarray(0, origin), (value, t) => {
      const error = standardErrors[t];
      return [t + 1, value, error, value - z * error, value + z * error];
    });
  };
  let steps = lead;
  let problem: string | undefined;
  let future: Table = [];
  // As in SAS, the forecast goes as far as the inputs do. Each input that is short may cut it again.
  while (steps > future.length) {
    const forecast = attempt(() => forecastSeries(model, steps, { level: [level], back }));
    if (!(forecast instanceof ArimaError)) future = forecastTable(undated, forecast).slice(1);
    else if (forecast.cure?.kind !== "future-inputs") throw forecast;
    else {
      problem ??= forecast.problem;
      steps = Math.min(steps - 1, forecast.cure.reachable);
    }
  }
  const outcome =
    steps > 0 ? `The forecast stops after ${steps}` : "Only the rows of the history are predicted";
  const shortfall =
    problem &&
    `${problem} ${outcome}. Enter the values below its history and extend the table, or give the input a model first.`;
  return { level, past, future, shortfall };
}

export function listForecast(
  listing: Listing,
  { series, labels }: LabelledSeries,
  { level, past, future, shortfall }: ForecastRows,
  options: Forecast,
): void {
  const showsPast = options.printall ?? (shortfall !== undefined && future.length === 0);
  const rows = showsPast ? [...past(), ...future] : future;
  const showsActuals = rows.some(([obs]) => Number(obs) <= series.values.length);
  const header = [
    ...forecastHeader({ ...series, calendar: undefined }, { levels: [level] }),
    ...(showsActuals ? ["Actual", "Residual"] : []),
    ...(labels ? [labels.areDates ? "Date" : "ID"] : []),
  ];
  const body = rows.map((row) => [
    ...row,
    ...(showsActuals ? actualAndResidual(series, row) : []),
    ...(labels ? [labels.at(Number(row[0]) - 1, options.interval)] : []),
  ]);
  listing.table(`Forecasts for variable ${series.name}`, [header, ...body]);
}

export function actualAndResidual({ values }: Series, [obs, forecast]: Table[number]): number[] {
  const actual = values[Number(obs) - 1] ?? NaN;
  return [actual, actual - Number(forecast)];
}

/** Dates that have a spacing keep it, so INTERVAL= can only confirm it. */
export function intervalNote(
  labels: RowLabels | undefined,
  { interval }: Forecast,
): string | undefined {
  if (interval === undefined) return undefined;
  const option = `INTERVAL=${interval.toUpperCase()}`;
  if (!labels?.areDates) return `${option} was ignored, as ID= names no column of dates.`;
  const calendar = labels.spacing;
  if (!calendar) {
    return INTERVALS.has(interval) ? undefined : `${option} was ignored. The dates go on by one.`;
  }
  if (FREQUENCIES.get(interval.replace(/^dt|\.\d+$/g, "")) === calendar.frequency) return undefined;
  return `${option} was ignored. The forecasts keep the spacing of the dates, which is one ${calendar.unit}.`;
}
