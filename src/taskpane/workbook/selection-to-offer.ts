import { readSelection } from "./read-source";
import { CHART_NAMES } from "./report/layout";
import { activeReport } from "./report/write/records";
import { runInExcel } from "./run-in-excel";
import type { Source } from "./types";

/** The selected data, unless it is on a sheet of a report, where the pane itself leaves the selection. */
export async function readSelectionToOffer(): Promise<Source | undefined> {
  const isCopy = await runInExcel(async (context) => {
    const charts = context.workbook.worksheets.getActiveWorksheet().charts.load("name");
    await context.sync();
    return charts.items.some(({ name }) => name === CHART_NAMES.forecast);
  });
  return isCopy || (await activeReport()) ? undefined : readSelection();
}
