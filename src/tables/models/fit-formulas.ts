import type { Analysis } from "../../analysis/analysis";
import { automaticCandidates } from "../../analysis/candidates";
import { estimatesOf } from "../../analysis/estimates";
import { fitWarnings } from "../../analysis/findings/about-fit";
import { readModel } from "../../analysis/models/resolve-model";
import { readHorizon } from "../../analysis/planning/horizon";
import { outliersIn } from "../../analysis/scrutiny";
import { ArimaError } from "../../engine/errors";
import { note } from "../../engine/finding";
import type { OptionName, Options } from "../../syntax/option-values";
import { membersOf } from "../../syntax/parsed-model";
import type { Formula, Table } from "../formula";
import { whiteNoiseTable } from "../identify/correlation-tables";
import { NOTE_HEADER, withNotes } from "../note-column";
import { backtestTable } from "./backtest-table";
import { computeComponents } from "./components-table";
import { computeEffects } from "./effect-table";
import { correlationTable, parameterTable, statisticsTable } from "./estimate-tables";
import { computeExplanation } from "./explain-formula";
import {
  analysisOf,
  blendFormula,
  FORECAST_OPTIONS,
  FORECAST_PARAMETERS,
  HISTORY_OPTIONS,
  MODEL_OPTIONS,
  MODEL_PARAMETERS,
  readOne,
} from "./formulas";
import { outlierTable } from "./outlier-table";
import { residualTable } from "./residual-tables";

/** The formulas that describe or test a model. */
export const FIT_FORMULAS: Readonly<Record<string, Formula>> = {
  "ARIMA.EFFECTS": {
    parameters: MODEL_PARAMETERS,
    options: FORECAST_OPTIONS.filter((name) => name !== "back"),
    compute: computeEffects,
  },
  "ARIMA.COMPONENTS": {
    parameters: FORECAST_PARAMETERS,
    options: FORECAST_OPTIONS.filter((name) => name !== "back"),
    compute: computeComponents,
  },
  "ARIMA.BACKTEST": {
    parameters: FORECAST_PARAMETERS,
    options: [...MODEL_OPTIONS, "level", "floor", "ceiling", "origins", "output"],
    compute: (args, options) => {
      const horizon = readHorizon(args.horizon);
      return backtestTable(analysisOf(readModel(args.model, "blend"), args, options), horizon);
    },
  },
  "ARIMA.EXPLAIN": {
    parameters: MODEL_PARAMETERS,
    options: [...FORECAST_OPTIONS, "output", "horizon"],
    compute: computeExplanation,
  },
  "ARIMA.RESIDUALS": blendFormula([...MODEL_OPTIONS, "last"], (analysis) => {
    const [header, ...rows] = residualTable(analysis.series, analysis.errors());
    return [header, ...rows.slice(-(analysis.options.last ?? rows.length))];
  }),
  "ARIMA.AUTO": {
    parameters: ["values", "dates", "inputs", "options"],
    options: HISTORY_OPTIONS,
    compute: (args, options) => [
      ["Model", "AICc", "In Blend", NOTE_HEADER],
      ...automaticCandidates(readOne(args, options), options).map(
        ({ model, aicc, isInBlend, note }) => [model, aicc, isInBlend, note],
      ),
    ],
  },
  "ARIMA.FIT": singleFitFormula(["output"], (analysis) =>
    (wantsCorrelations(analysis.options) ? correlationTable : parameterTable)(
      estimatesOf(analysis.history, analysis.fit, analysis.options),
    ),
  ),
  "ARIMA.STATS": singleFitFormula([], (analysis) =>
    statisticsTable(analysis.statistics(), fitWarnings(analysis.fit)),
  ),
  "ARIMA.CHECK": singleFitFormula(["nlag"], (analysis) =>
    whiteNoiseTable(analysis.residualCheck()),
  ),
  "ARIMA.OUTLIERS": singleFitFormula(["maxnum", "maxpct", "alpha", "type", "sigma"], (analysis) =>
    outlierTable(analysis.series, outliersIn(analysis)),
  ),
};

/** A formula about one model. Of several, it describes the first. */
function singleFitFormula(
  optionNames: readonly OptionName[],
  layOut: (analysis: Analysis) => Table,
): Formula {
  return {
    parameters: MODEL_PARAMETERS,
    options: [...MODEL_OPTIONS, ...optionNames],
    compute: (args, options) => {
      const [first] = membersOf(readModel(args.model, "auto"));
      const table = layOut(analysisOf(first, args, options));
      return withNotes(table, first.words.count ? [note("regression-stands-in")] : []);
    },
  };
}

function wantsCorrelations({ output = "values" }: Options): boolean {
  if (output === "values" || output === "correlations") return output === "correlations";
  throw new ArimaError(
    "BAD_OPTION",
    `options: ARIMA.FIT has no output=${output}. Use output=correlations, or leave it out for the estimates.`,
  );
}
