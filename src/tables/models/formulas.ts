import { Analysis } from "../../analysis/analysis";
import { readModel } from "../../analysis/models/resolve-model";
import { readSeries } from "../../series/read-series";
import type { Series } from "../../series/series";
import { formatModel } from "../../syntax/format-model";
import type { OptionName, Options } from "../../syntax/option-values";
import type { ParsedModel } from "../../syntax/parsed-model";
import type { Formula, FormulaArguments, ParameterName, Table } from "../formula";
import { atOptions, computeAt } from "./at-formula";
import { computeForecast } from "./forecast-formula";
import { computeTotals } from "./total-table";

export const FORECAST_PARAMETERS: readonly ParameterName[] = [
  "values",
  "horizon",
  "model",
  "dates",
  "inputs",
  "options",
];
export const MODEL_PARAMETERS = FORECAST_PARAMETERS.filter((name) => name !== "horizon");
export const HISTORY_OPTIONS: readonly OptionName[] = ["ignore", "holidays", "asof"];
export const MODEL_OPTIONS: readonly OptionName[] = ["method", "signs", ...HISTORY_OPTIONS];
export const FORECAST_OPTIONS: readonly OptionName[] = [
  ...MODEL_OPTIONS,
  "level",
  "back",
  "floor",
  "ceiling",
];

export const MODEL_FORMULAS: Readonly<Record<string, Formula>> = {
  "ARIMA.FORECAST": {
    parameters: FORECAST_PARAMETERS,
    options: [...FORECAST_OPTIONS, "percentiles"],
    compute: computeForecast,
  },
  "ARIMA.TOTAL": {
    parameters: FORECAST_PARAMETERS,
    options: [...FORECAST_OPTIONS, "percentiles", "per"],
    compute: computeTotals,
  },
  "ARIMA.AT": {
    parameters: ["target_date", "values", "timeline", "model", "options", "aggregation"],
    options: [...MODEL_OPTIONS, "level", "floor", "ceiling", "output"],
    headerless: true,
    optionsIn: atOptions,
    compute: computeAt,
  },
  "ARIMA.MODEL": {
    ...blendFormula(MODEL_OPTIONS, ({ pinned }) => [[formatModel(pinned)]]),
    headerless: true,
  },
};

export function blendFormula(
  optionNames: readonly OptionName[],
  layOut: (analysis: Analysis) => Table,
): Formula {
  return {
    parameters: MODEL_PARAMETERS,
    options: optionNames,
    compute: (args, options) => layOut(analysisOf(readModel(args.model, "blend"), args, options)),
  };
}

export function analysisOf(model: ParsedModel, args: FormulaArguments, options: Options): Analysis {
  return new Analysis(readOne(args, options), model, options);
}

export function readOne({ values, dates, inputs }: FormulaArguments, options: Options): Series {
  return readSeries({ values, dates, inputs }, options);
}
