import type { SeriesForecast } from "../../analysis/forecast";
import { limitsShown, type ShownLimits } from "../../analysis/percentiles";
import type { Series } from "../../series/series";
import type { Table } from "../formula";
import { timeCell, timeHeader } from "./time-column";

/** @param timeOf Gives the first column's cells. */
export function forecastTable(series: Series, forecast: SeriesForecast, timeOf = timeCell): Table {
  const { periods, values, standardErrors, limits } = forecast;
  const rows = periods.map((period, i) => [
    timeOf(series, period),
    values[i],
    standardErrors[i],
    ...limitsShown(forecast, (at) => ({ lower: limits[at].lower[i], upper: limits[at].upper[i] })),
  ]);
  return [forecastHeader(series, forecast), ...rows];
}

export function forecastHeader(series: Series, { levels, percentiles }: ShownLimits): string[] {
  return [timeHeader(series), "Forecast", "Std Error", ...limitHeaders(levels, percentiles)];
}

export function limitHeaders(
  levels: readonly number[],
  percentiles: readonly number[] = [],
): string[] {
  return [
    ...levels.flatMap((level) => [`Lower ${level}%`, `Upper ${level}%`]),
    ...percentiles.map((percentile) => `P${percentile}`),
  ];
}
