import type { Analysis } from "../../analysis/analysis";
import { askEachSeries, isReadable, type SeriesAnswer } from "../../analysis/each-series";
import { isWarning } from "../../analysis/findings/finding";
import { readModel } from "../../analysis/models/resolve-model";
import { shownBy } from "../../analysis/percentiles";
import { countPeriods, type Horizon, readHorizon } from "../../analysis/planning/horizon";
import { readManySeries } from "../../series/read-series";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import { checkResultSize } from "../finish-table";
import type { FormulaArguments, Table } from "../formula";
import { stackSeries } from "../many-series";
import { forecastHeader, forecastTable } from "./forecast-table";

/** Reads ARIMA.FORECAST's arguments, and asks the same of the analysis of each column of values. */
export function askEachColumn<T>(
  args: FormulaArguments,
  options: Options,
  ask: (analysis: Analysis, horizon: Horizon | undefined, count: number) => T,
): SeriesAnswer<T>[] {
  const horizon = readHorizon(args.horizon);
  const model = readModel(args.model, "blend");
  const all = readManySeries(
    { values: args.values, dates: args.dates, inputs: args.inputs },
    options,
  );
  // Of several series, the one that ends first is the likeliest to end before a date in `horizon`.
  const endOf = ({ calendar, values }: Series): number => calendar?.cellAt(values.length) ?? 0;
  const [first] = all.filter(isReadable).sort((a, b) => endOf(a) - endOf(b));
  if (first)
    checkResultSize(
      all.length * countPeriods(horizon ?? 1, first, options.back),
      forecastHeader(first, shownBy(options)).length,
    );
  return askEachSeries(all, model, options, (analysis) => ask(analysis, horizon, all.length));
}

export function computeForecast(args: FormulaArguments, options: Options): Table {
  return stackSeries(
    askEachColumn(args, options, (analysis, horizon = analysis.defaultHorizon, count) => ({
      table: forecastTable(analysis.series, analysis.forecast(horizon)),
      findings: count > 1 ? analysis.findings(horizon).filter(isWarning) : [],
    })),
  );
}
