import { limitsShown } from "../../analysis/percentiles";
import type { ShownTime } from "../../analysis/planning/spans";
import type { Totals } from "../../analysis/planning/totals";
import { warning } from "../../engine/finding";
import type { Options } from "../../syntax/option-values";
import type { FormulaArguments, Table } from "../formula";
import { stackSeries, withWarnings } from "../many-series";
import { withRowNotes } from "../note-column";
import { askEachColumn } from "./forecast-formula";
import { limitHeaders } from "./forecast-table";

const HEADER = ["Period", "From", "To", "Actual", "Forecast", "Total", "Year Before", "Change"];

export function computeTotals(args: FormulaArguments, options: Options): Table {
  return stackSeries(
    askEachColumn(args, options, (analysis, horizon) =>
      withWarnings(totalTable(analysis.totals(horizon)), analysis.findings(horizon)),
    ),
  );
}

export function totalTable(
  { rows, isSumOfRate, ...shown }: Totals,
  time: keyof ShownTime = "cell",
): Table {
  const body = rows.map((row) => [
    ...[row.label, row.from[time], row.to[time]],
    ...[row.actual, row.forecast, row.total, row.yearBefore, row.change],
    ...limitsShown(shown, (at) => row.limits[at]),
  ]);
  const notes = rows.map(({ total, periods, findings }) => ({
    findings: isSumOfRate
      ? [warning("sum-of-rate", { mean: total / periods }), ...findings]
      : findings,
  }));
  return withRowNotes(
    [[...HEADER, ...limitHeaders(shown.levels, shown.percentiles)], ...body],
    notes,
  );
}
