// What the buttons do. Each reads the data as the workbook has it at that moment.
import { query } from "../../worker/client";
import type { OpenData } from "../state/open-data";
import { seriesRequest } from "../state/series-request";
import type { Workspace } from "../state/use-workspace";
import { studyOf, type WizardState } from "../state/wizard-state";
import { requireReport, updateReport, writeReport } from "../workbook";
import type { ListedReport } from "../workbook/report/write/records";
import type { ReportRequest, ReportResult } from "../workbook/types";
import { freshRequest } from "./report-request";
import type { Controls } from "./use-report";

const DATA_CHANGED =
  "The data on the sheet has changed, and the outliers of the model with it. Check the preview, then try again.";

/** The model to write, and the ticked outliers that it holds. */
export type Modelled = Pick<ReportRequest, "model" | "events">;

/** Writes a new report, or updates the one with that id. The pane then stays with it. */
export async function writeOrUpdate(
  workspace: Workspace,
  { source, state }: Pick<OpenData, "source" | "state">,
  { model, events }: Modelled,
  controls: Controls,
  id?: string,
): Promise<ReportResult> {
  const { column, events: ticked } = studyOf(state);
  if (events?.length && ticked?.length) {
    const data = seriesRequest(source, state.roles, state.reading, [column]);
    const { held } = await query("reviewEvents", { data, events: ticked }, controls);
    if (ticked.some(({ place }, i) => place !== held[i]?.place)) throw new Error(DATA_CHANGED);
  }
  const request = { ...(await freshRequest(source, state, model, controls.signal)), events };
  const result = await (id
    ? updateReport(id, request, state, controls)
    : writeReport(request, state, controls));
  const stay = (now: WizardState): WizardState => ({ ...now, report: result.id ?? now.report });
  if (workspace.latest()?.state.location.name === state.location.name) workspace.change(stay);
  return result;
}

/** With the choices and the model that the report was last written with. */
export async function updateAsItWas(
  workspace: Workspace,
  report: ListedReport,
  controls: Controls,
): Promise<ReportResult> {
  const open = await workspace.openReport(report);
  return writeOrUpdate(workspace, open, await requireReport(report.id), controls, report.id);
}
