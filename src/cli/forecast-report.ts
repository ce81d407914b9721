import type { Analysis } from "../analysis/analysis";
import { componentsOf } from "../analysis/components/components";
import { effectsOf } from "../analysis/planning/effects";
import type { Horizon } from "../analysis/planning/horizon";
import { labelledSentenceOf } from "../analysis/sentences/sentence";
import { evaluate, FORMULAS } from "../evaluate";
import { formatModel } from "../syntax/format-model";
import { readOptions } from "../tables/call-formula";
import { finishTable } from "../tables/finish-table";
import type { Formula, FormulaArguments, Table } from "../tables/formula";
import { type SeriesTable, stackSeries } from "../tables/many-series";
import { componentsTable, withoutZeroHorizon } from "../tables/models/components-table";
import { effectTable } from "../tables/models/effect-table";
import { askEachColumn } from "../tables/models/forecast-formula";
import { forecastTable } from "../tables/models/forecast-table";
import { totalTable } from "../tables/models/total-table";
import { withLeadingColumns } from "./leading-columns";
import { isoTime, notesOfMany } from "./report-wording";

/** The formula behind each word of --table. */
export const TABLES = {
  forecast: "ARIMA.FORECAST",
  total: "ARIMA.TOTAL",
  outlook: "ARIMA.OUTLOOK",
  at: "ARIMA.AT",
  effects: "ARIMA.EFFECTS",
  components: "ARIMA.COMPONENTS",
  explain: "ARIMA.EXPLAIN",
} as const;

export type TableName = keyof typeof TABLES;

export function formulaOf(name: TableName): Formula {
  return FORMULAS.get(TABLES[name]) as Formula;
}

export interface ForecastReport {
  /** What the formula spills, with each date as ISO text. */
  readonly table: Table;
  /** The findings in words, and for a single series the model. */
  readonly notes: string[];
}

/** @param mayLead Whether the user has left it open which columns are inputs. */
export function reportForecast(
  args: FormulaArguments,
  name: TableName = "forecast",
  mayLead = false,
): ForecastReport {
  const formula = formulaOf(name);
  const spill = (): Table => {
    const named: FormulaArguments = { ...args, timeline: args.dates };
    return evaluate(TABLES[name], ...formula.parameters.map((parameter) => named[parameter]));
  };
  // Their tables hold their notes.
  if (name === "explain" || name === "outlook") return { table: spill(), notes: [] };
  const options = readOptions(formula, args.options);
  const figures = name === "at" ? spill() : undefined;
  const answers = askEachColumn(
    name === "components" ? withoutZeroHorizon(args) : args,
    options,
    (analysis, horizon) => ({
      ...seriesTable(name, analysis, horizon),
      // The text, which --model takes back, stands in for the members' words and equations.
      model: formatModel(analysis.pinned),
    }),
  );
  const led =
    mayLead && name === "forecast"
      ? withLeadingColumns(answers, args, options)
      : { answers, notes: [] };
  const table = figures ?? finishTable(stackSeries(led.answers), options);
  const [{ value }] = answers;
  if (answers.length > 1 || !value) {
    return {
      table,
      notes: [
        ...notesOfMany(
          led.answers.map((each) => ({ ...each, findings: each.value?.findings ?? [] })),
        ),
        ...led.notes,
      ],
    };
  }
  return { table, notes: [...value.findings.map(labelledSentenceOf), `Model: ${value.model}`] };
}

function seriesTable(name: TableName, analysis: Analysis, asked?: Horizon): SeriesTable {
  if (name === "components")
    return {
      table: componentsTable(analysis.series, componentsOf(analysis, asked), isoTime),
      findings: asked ? analysis.findings(asked) : analysis.findingsOfFit(),
    };
  const horizon = asked ?? analysis.defaultHorizon;
  if (name === "effects")
    return {
      table: effectTable(effectsOf(analysis.fitted(), analysis.options)),
      findings: analysis.findingsOfFit(),
    };
  const table =
    name === "total"
      ? totalTable(analysis.totals(horizon), "iso")
      : forecastTable(analysis.series, analysis.forecast(horizon), isoTime);
  return { table, findings: analysis.findings(horizon) };
}
