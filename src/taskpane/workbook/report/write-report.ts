import type { JobControls } from "../../../worker/pool/job-queue";
import { addSheets, freeSheetNames } from "../new-sheet";
import { runInExcel } from "../run-in-excel";
import { REPORTS } from "../saved-state";
import type { ReportRequest, ReportResult } from "../types";
import { drawChart } from "./add-chart";
import { computeReport } from "./compute-report";
import { finishPage } from "./finish-page";
import { readKept } from "./kept-forecasts";
import { subjectKey } from "./layout";
import { markSheet } from "./marks";
import { planReport, subjectOf } from "./plan-report";
import { readBack } from "./read-back";
import { loadRecord, recordOf, saveRecord } from "./records";

/** Leaves room in a sheet's name for " forecast" and a number. */
const LONGEST_SUBJECT = 19;

/** Puts the report on new sheets, and shows it. A failure leaves the workbook as it was. */
export async function writeReport(
  request: ReportRequest,
  controls: JobControls = {},
  store = REPORTS,
): Promise<ReportResult> {
  // Fails now, rather than after the computing, if no sheet could be added.
  await freeSheetNames();
  const report = await computeReport(request, controls);
  const subject = subjectOf(report)?.slice(0, LONGEST_SUBJECT);
  const [page, workings] = await freeSheetNames(
    ...(subject ? [`${subject} forecast`, `${subject} workings`] : ["Forecast", "Workings"]),
  );
  const earlier = await loadRecord(request.source, store);
  const keptId = earlier?.subject === subjectKey(request) ? earlier.kept : undefined;
  const plan = planReport(report, { page, workings }, await readKept(keptId));
  await addSheets(
    [
      { name: page, plan: plan.page.plan },
      { name: workings, plan: plan.workings },
    ],
    controls.signal,
  );
  const warnings = [...(await drawChart(page, workings, plan.chart)), ...(await finishPage(plan))];
  if (!request.live) return { action: "written", sheetName: page, warnings };

  try {
    const sheets = await runInExcel(async ({ workbook: { worksheets } }) => ({
      page: await markSheet(worksheets.getItem(page), plan.page.plan),
      workings: await markSheet(worksheets.getItem(workings), plan.workings),
    }));
    await saveRecord({ ...recordOf(request, plan), ...sheets, kept: keptId }, store);
  } catch {
    warnings.push("The report could not be noted in the workbook, so the pane cannot update it.");
  }
  return {
    action: "written",
    sheetName: page,
    warnings,
    trouble: await readBack(plan, [], controls.signal),
  };
}
