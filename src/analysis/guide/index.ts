import { type ColumnProposal, proposeColumns } from "../../series/layout/columns";
import { formatModel } from "../../syntax/format-model";
import { parseModel } from "../../syntax/model-text";
import { rankCandidates } from "./candidates";
import { checkFit } from "./check-fit";
import { compareModels } from "./compare-models";
import { viewComponents } from "./components";
import { correlate, correlateInputs } from "./correlations";
import { describeSeries, warnOfEachSeries } from "./describe-series";
import { eventsNotIgnored, reviewEvents } from "./events";
import { searchOutliers } from "./find-outliers";
import { futureInputs } from "./future-inputs";
import { listHolidays, listRegions } from "./holidays";
import { writeModel } from "./model-choice";
import { orderGrid } from "./order-grid";
import { previewForecast } from "./preview-forecast";
import { adviseStabilising, stabilise } from "./stabilise";
import { describeStatement } from "./statement";

interface Block {
  readonly cells: readonly (readonly unknown[])[];
  readonly dateFormatted: readonly boolean[];
  readonly inRows?: boolean;
}

/**
 * What the task pane may ask of the worker, in the order of its steps. Each takes one object, and
 * arguments and results survive structured cloning. The numbers come from the formulas' own code.
 */
export const QUERIES = {
  proposeColumns: ({ cells, dateFormatted, inRows }: Block): ColumnProposal =>
    proposeColumns(cells, dateFormatted, inRows),
  describeSeries,
  describeStatement,
  warnOfEachSeries,
  reviewEvents,
  adviseStabilising,
  stabilise,
  rankCandidates,
  correlate,
  correlateInputs,
  orderGrid,
  readModelText: ({ text }: { readonly text: string }): string => formatModel(parseModel(text)),
  writeModel,
  checkFit,
  compareModels,
  searchOutliers,
  eventsNotIgnored,
  futureInputs,
  previewForecast,
  viewComponents,
  listRegions,
  listHolidays,
};
