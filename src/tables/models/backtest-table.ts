import type { Analysis } from "../../analysis/analysis";
import type { Backtest } from "../../analysis/backtest";
import { accuracyOf, type PartAccuracy } from "../../analysis/backtest-parts";
import type { Horizon } from "../../analysis/planning/horizon";
import { backtestOf } from "../../analysis/scrutiny";
import { ArimaError } from "../../engine/errors";
import type { Table, TableCell } from "../formula";
import { withNotes } from "../note-column";
import { timeCell } from "./time-column";

const PART_HEADER = ["MAE", "WAPE", "Bias", "Seasonal Naive WAPE", "Coverage"];

export function backtestTable(analysis: Analysis, horizon: Horizon | undefined): Table {
  const { output } = analysis.options;
  if (output === undefined) return methodTable(backtestOf(analysis, horizon));
  if (output !== "leads" && output !== "origins") {
    throw new ArimaError(
      "BAD_OPTION",
      `options: ARIMA.BACKTEST has no output=${output}. Use output=leads or origins, or leave it out to compare methods.`,
    );
  }
  const { trials, findings } = backtestOf(analysis, horizon);
  const rowOf = (
    label: TableCell,
    { mae, wape, bias, seasonalNaiveWape, coverage }: PartAccuracy,
  ): TableCell[] => [label, mae, wape, bias, seasonalNaiveWape, coverage];
  const rows =
    output === "leads"
      ? Array.from(trials[0].actuals, (_, lead) => rowOf(lead + 1, accuracyOf(trials, lead)))
      : trials.map((trial) =>
          rowOf(timeCell(analysis.data, trial.origin - 1), accuracyOf([trial])),
        );
  const header = [output === "leads" ? "Lead" : "Origin", ...PART_HEADER];
  return withNotes([header, ...rows, rowOf("All", accuracyOf(trials))], findings);
}

function methodTable({ model, naive, seasonalNaive, findings }: Backtest): Table {
  const methods = { Model: model, Naive: naive, "Seasonal naive": seasonalNaive };
  const rows = Object.entries(methods).map(
    ([method, { mae, rmse, mape, smape, mase, coverage }]) => [
      method,
      mae,
      rmse,
      mape,
      smape,
      mase,
      coverage,
    ],
  );
  return withNotes(
    [["Method", "MAE", "RMSE", "MAPE", "sMAPE", "MASE", "Coverage"], ...rows],
    findings,
  );
}
