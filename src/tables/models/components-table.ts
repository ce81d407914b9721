import { type Components, componentsOf } from "../../analysis/components/components";
import { isWarning } from "../../analysis/findings/finding";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import { checkResultSize } from "../finish-table";
import type { FormulaArguments, Table } from "../formula";
import { stackSeries } from "../many-series";
import { withNotes } from "../note-column";
import { askEachColumn } from "./forecast-formula";
import { timeCell, timeHeader } from "./time-column";

const PARTS = "Value Trend Season Calendar Inputs Events Remainder Adjusted".split(" ");

export function computeComponents(args: FormulaArguments, options: Options): Table {
  return stackSeries(
    askEachColumn(withoutZeroHorizon(args), options, (analysis, ahead, count) => {
      checkResultSize(count * analysis.data.values.length, 1 + PARTS.length);
      const components = componentsOf(analysis, ahead);
      const table = componentsTable(analysis.series, components);
      if (count === 1) return { table: withNotes(table, components.findings), findings: [] };
      const findings = ahead ? analysis.findings(ahead) : analysis.findingsOfFit();
      return { table, findings: findings.filter(isWarning) };
    }),
  );
}

/** @param timeOf Gives the first column's cells. */
export function componentsTable(series: Series, { rows }: Components, timeOf = timeCell): Table {
  const body = rows.map((row) => [
    ...[timeOf(series, row.period), row.value, row.trend, row.season, row.calendar],
    ...[row.inputs, row.events, row.remainder, row.adjusted],
  ]);
  return [[timeHeader(series), ...PARTS], ...body];
}

/** Here 0 is a horizon too: the default. */
export function withoutZeroHorizon(args: FormulaArguments): FormulaArguments {
  return String(args.horizon) === "0" ? { ...args, horizon: undefined } : args;
}
