import type { Forecast } from "../../engine/forecast/combine";
import { forecastPeriods } from "../../series/periods/periods";
import { readGroups } from "../../series/read-groups";
import { readSeries } from "../../series/read-series";
import type { Series } from "../../series/series";
import { parseModel } from "../../syntax/model-text";
import { COMMON_OPTIONS, type Options } from "../../syntax/option-values";
import { parseOptions } from "../../syntax/options";
import { Analysis } from "../analysis";
import { type Finding, isWarning } from "../findings/finding";
import { forecastGroups } from "../groups/forecast-groups";
import { groupHistories } from "../groups/group-history";
import { groupRequest } from "../groups/group-request";
import type { Total } from "../planning/totals";
import type { DataQuery } from "./series-request";
import { type ChartPoint, outline, pointAt, type Trace, traceOf } from "./trace";

/** The chart shows this much history, so that the forecast keeps a fair share of its width. */
const HORIZONS_OF_HISTORY = 3;
const LEAST_HISTORY = 24;
const FIRST_PERIODS = 120;

export interface ForecastPoint extends ChartPoint {
  /** One pair per level. */
  readonly limits: readonly { readonly lower: number; readonly upper: number }[];
}

export interface ForecastPreview {
  readonly levels: readonly number[];
  readonly history: Trace;
  /** Thinned like a trace; the last period is always there. */
  readonly forecast: readonly ForecastPoint[];
  /** The first periods, none left out. */
  readonly first: readonly ForecastPoint[];
  readonly isDated: boolean;
  /** Those of ARIMA.EXPLAIN, short of a backtest. */
  readonly findings: readonly Finding[];
  readonly total: Total;
  /** The total with `unplannedInputs`. */
  readonly unplannedTotal?: number;
  /** Where the table has groups: the one shown, or none for their total, and how they fared. */
  readonly groups?: { readonly shown?: string; readonly count: number; readonly troubled: number };
}

type InputRows = readonly (readonly number[])[];

export interface PreviewQuery extends DataQuery {
  readonly model: string;
  readonly horizon: number;
  /** Increasing. */
  readonly levels: readonly number[];
  readonly floor?: number;
  /** Further options, as a formula takes them. */
  readonly options?: string;
  /** A row per future period, in place of the sheet's. */
  readonly futureInputs?: InputRows;
  /** Other such rows, to compare with. */
  readonly unplannedInputs?: InputRows;
  /** The keys of the group to show, where there is no total. */
  readonly lead?: string;
}

export function previewForecast(query: PreviewQuery): ForecastPreview {
  const { data, horizon, levels, floor, futureInputs, unplannedInputs } = query;
  const more = ["ignore", "holidays", "ceiling", "totals", "origins"] as const;
  const given = parseOptions(`${data.options}; ${query.options ?? ""}`, [
    ...COMMON_OPTIONS,
    ...more,
  ]);
  const options = { ...given, level: levels, floor };
  if (data.groups) return previewGroups(query, options);

  const read = readSeries(data, options);
  const analysisWith = (rows?: InputRows): Analysis =>
    new Analysis(rows ? withFuture(read, rows) : read, parseModel(query.model), options);
  const analysis = analysisWith(futureInputs);
  const forecast = analysis.forecast(horizon);
  return {
    ...drawn(analysis.series, forecast.periods, forecast, levels),
    findings: analysis.findings(horizon),
    total: analysis.totals(horizon).rows[0],
    unplannedTotal: unplannedInputs && analysisWith(unplannedInputs).totals(horizon).rows[0].total,
  };
}

/** Shows the grand total, or without totals the first group that has a forecast. */
function previewGroups(
  { data, model, horizon, levels, lead }: PreviewQuery,
  options: Options,
): ForecastPreview {
  const table = readGroups({ ...data, groups: data.groups }, options);
  const request = groupRequest(table, parseModel(model), horizon, {
    ...options,
    output: "summary",
  });
  const { rows, findings } = forecastGroups(request);
  const position =
    request.totals.length > 0
      ? rows.length - 1
      : rows.findIndex(
          ({ forecast, keys }) => forecast && (lead ?? keys.join(" / ")) === keys.join(" / "),
        );
  const { keys, forecast, summary, findings: own } = rows[position];
  if (!forecast || !summary) throw new Error("A total of groups that have forecasts has none.");
  const { values } = groupHistories(request, [...request.whole.values.keys()])[position];
  const groups = rows.filter((row) => !row.keys.includes(null));
  return {
    ...drawn(
      { ...request.whole, values: Float64Array.from(values) },
      request.periods,
      forecast,
      levels,
    ),
    findings: [...findings, ...own],
    total: summary.totals[0],
    groups: {
      shown: keys.includes(null) ? undefined : keys.join(" / "),
      count: groups.length,
      troubled: groups.filter((row) => row.failure || row.findings.some(isWarning)).length,
    },
  };
}

function drawn(
  series: Series,
  periods: readonly number[],
  { values, limits }: Forecast,
  levels: readonly number[],
): Pick<ForecastPreview, "levels" | "history" | "forecast" | "first" | "isDated"> {
  const pointOf = (ahead: number): ForecastPoint => ({
    ...pointAt(series, periods[ahead], values[ahead]),
    limits: limits.map(({ lower, upper }) => ({ lower: lower[ahead], upper: upper[ahead] })),
  });
  const shownHistory = Math.max(LEAST_HISTORY, HORIZONS_OF_HISTORY * periods.length);
  return {
    levels,
    history: traceOf(series, series.values.subarray(-shownHistory)),
    forecast: outline(values).map(pointOf),
    first: periods.slice(0, FIRST_PERIODS).map((_, ahead) => pointOf(ahead)),
    isDated: series.calendar !== undefined,
  };
}

export function withFuture(series: Series, rows: readonly (readonly number[])[]): Series {
  const { length } = series.values;
  const periods = forecastPeriods(series, length, rows.length);
  const inputs = series.inputs.map((input, column) => {
    const values = new Float64Array(periods[periods.length - 1] + 1);
    values.set(input.values.subarray(0, length));
    // Each value runs on through any holiday after it, as the sheet's own do.
    values.fill(values[length - 1], length);
    periods.forEach((period, row) => values.fill(rows[row][column], period, periods[row + 1]));
    return { ...input, values };
  });
  return { ...series, inputs };
}
