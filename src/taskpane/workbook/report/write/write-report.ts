// Puts a plan on its sheets, be they new or in use, and writes a new report.
import type { JobControls } from "../../../../worker/pool/job-queue";
import { locationOf, type WizardState } from "../../../state/wizard-state";
import { box, rangeOf } from "../../address";
import { hashOf } from "../../hash";
import { newDataName, setNames } from "../../names";
import { freeSheetNames, show, withNewSheets } from "../../new-sheet";
import { nameData } from "../../read-source";
import { runInExcel } from "../../run-in-excel";
import { REPORTS } from "../../saved-state";
import type { ReportRequest, ReportResult } from "../../types";
import { computeReport, type Report } from "../compute/compute-report";
import { planReport, type ReportPlan } from "../plan/plan-report";
import type { Layout } from "../plan/section";
import { settingsOf } from "../plan/settings";
import { nameOf } from "../sections/opening";
import { chartsOf, drawCharts } from "./charts";
import { readKept } from "./kept-forecasts";
import { markOf } from "./marks";
import { readBack } from "./read-back";
import {
  aboutRecord,
  isSameSubject,
  listReports,
  loadRecords,
  type ReportRecord,
  saveRecord,
  subjectOf,
} from "./records";
import { type Revision, reviseRows } from "./revise-rows";
import { carryOut, readFormulas, recordsOf, setWidths } from "./rows-sheet";
import { findCells, marksOf, plannedKeys, writeWorkings } from "./workings-sheet";

/** Leaves room in a sheet's name for " forecast" and a number. */
const LONGEST_SUBJECT = 19;
/** In points: more than this would print too small on one page. */
const PAGE_HEIGHT = 1_300;
const BLANK = { cells: [], sections: {} };

export function sheetNamesFor(report: Report): string[] {
  const subject = nameOf(report)?.slice(0, LONGEST_SUBJECT);
  const { year, unit = "period" } = report.request;
  const each = `by ${year && unit !== "quarter" ? "month" : unit}`;
  return subject
    ? [`${subject} forecast`, `${subject} ${each}`, `${subject} workings`]
    : ["Forecast", `Forecast ${each}`, "Workings"];
}

/** What a record holds that follows from the plan alone. */
export function recordFrom(
  report: Report,
  plan: ReportPlan,
  choices: WizardState,
  name: string,
): Omit<ReportRecord, "page" | "workings"> & { settings: Record<string, string> } {
  const { source, roles, model, events, year } = report.request;
  const settings = Object.entries(settingsOf(report.request, report.calls.options));
  return {
    ...{
      choices,
      model,
      events,
      formats: plan.formats,
      typed: plan.typed,
      charts: chartsOf(plan.page),
    },
    data: locationOf(source, name),
    analysis: choices.location.name ?? "",
    subject: subjectOf(choices, roles),
    year: year && { label: year.label, unit: plan.unit },
    settings: Object.fromEntries(settings.map(([setting, value]) => [setting, markOf(value)])),
  };
}

/** The page or the sheet of periods. @param before Its record, unless it is new. */
export async function writeRows(
  sheet: Excel.Worksheet,
  layout: Layout,
  revision: Revision,
  before?: ReportRecord["page"],
  signal?: AbortSignal,
): Promise<ReportRecord["page"]> {
  const isNew = !before || Object.keys(before.sections).length === 0;
  if (isNew) sheet.showGridlines = false;
  if (before?.widths.join() !== layout.widths.join()) setWidths(sheet, layout);
  await carryOut(sheet.load("id"), revision, isNew, signal);
  return {
    id: sheet.id,
    sections: recordsOf(layout, { cells: await readFormulas(sheet), revision }),
    widths: layout.widths,
  };
}

/** Names the cells that Keep and Copy read, and marks the workings as they now are. */
export async function noteWorkings(
  sheet: Excel.Worksheet,
  plan: ReportPlan,
  theirs: readonly string[] = [],
): Promise<Omit<ReportRecord["workings"], "settings">> {
  const points = Object.entries(chartsOf(plan.page)).map(([id, chart]) => [
    `points_${id}`,
    chart.points,
  ]);
  await setNames(sheet.load("id"), sheet, { ...plan.places, ...Object.fromEntries(points) });
  const found = await findCells(sheet, plannedKeys(plan.workings));
  return {
    id: sheet.id,
    cells: marksOf(plan.workings, found, theirs),
    styles: plan.workings.styles.map(hashOf),
  };
}

/** Does what a report can do without, and says so if Excel refuses. */
function attempt(
  sheetName: string,
  refusal: string,
  change: (sheet: Excel.Worksheet) => void,
): Promise<string[]> {
  return runInExcel((context) => {
    change(context.workbook.worksheets.getItem(sheetName));
    return context.sync();
  }).then(
    () => [],
    () => [refusal],
  );
}

/** Adds the list to pick from, and to sheets that are new their print settings. */
export async function finishSheets(
  plan: ReportPlan,
  { rows }: Revision,
  fresh: readonly string[],
): Promise<string[]> {
  const { names, page, list } = plan;
  const height = page.sections
    .flatMap((section) => section.rows)
    .reduce((sum, row) => sum + (row.height ?? 15), 0);
  const refusal = "Excel refused the print settings. Choose Fit Sheet on One Page when you print.";
  const warnings: string[] = [];
  for (const name of fresh) {
    warnings.push(
      ...(await attempt(name, refusal, (sheet) => {
        const isPage = name === names.page;
        // 0 lets the rows run on to as many pages as they need.
        sheet.pageLayout.zoom = {
          horizontalFitToPages: 1,
          verticalFitToPages: isPage ? Math.ceil(height / PAGE_HEIGHT) : 0,
        };
        if (isPage) return;
        sheet.pageLayout.orientation = "Landscape";
        sheet.freezePanes.freezeAt(
          rangeOf(
            sheet,
            box(
              0,
              0,
              plan.periods?.sections.findIndex(({ id }) => id === "rows"),
            ),
          ),
        );
      })),
    );
  }
  if (!list || !plan.workings.isLive) return warnings;
  const offered = await attempt(
    names.page,
    "Excel refused the list of series. Type a name in its place.",
    (sheet) => {
      const { dataValidation } = rangeOf(sheet, box(rows.pick[0], 1));
      dataValidation.clear();
      dataValidation.rule = { list: { inCellDropDown: true, source: `=${list}` } };
    },
  );
  return [...warnings, ...offered];
}

/** Puts the report on new sheets, and shows it. A failure leaves the workbook as it was. */
export async function writeReport(
  request: ReportRequest,
  choices: WizardState,
  controls: JobControls = {},
  store = REPORTS,
): Promise<ReportResult> {
  // Fails now, rather than after the computing, if no sheet could be added.
  await freeSheetNames();
  const report = await computeReport(request, controls);
  const [page, periods, workings] = await freeSheetNames(...sheetNamesFor(report));
  // The forecasts that were kept from a report that has been deleted go to its successor.
  const listed = (await listReports(store)).map(({ id }) => id);
  const earlier = (await loadRecords(store)).find((stored) => {
    const { id, data, subject } = aboutRecord(stored);
    return (
      !listed.includes(id) &&
      data === choices.location.name &&
      isSameSubject(subject, subjectOf(choices, request.roles))
    );
  });
  const plan = planReport(report, { page, periods, workings }, await readKept(earlier?.kept));
  const revise = (layout: Layout): Revision =>
    reviseRows(layout, {}, BLANK, { isLive: request.live });
  const revision = revise(plan.page);
  const { signal } = controls;

  const fresh = plan.periods ? [page, periods] : [page];
  const sheets = await withNewSheets([...fresh, workings], signal, async ({ worksheets }) => {
    const sheet = worksheets.getItem(workings);
    sheet.showGridlines = false;
    // The page comes first, since the workings follow its pick.
    const written = {
      page: await writeRows(worksheets.getItem(page), plan.page, revision, undefined, signal),
      periods:
        plan.periods &&
        (await writeRows(
          worksheets.getItem(periods),
          plan.periods,
          revise(plan.periods),
          undefined,
          signal,
        )),
    };
    await writeWorkings(sheet, plan.workings, plan.workings.contents, [], signal);
    return { ...written, workings: request.live ? await noteWorkings(sheet, plan) : undefined };
  });
  const warnings = [
    ...(await drawCharts(plan, revision)),
    ...(await finishSheets(plan, revision, fresh)),
  ];
  await show(page);
  if (!sheets.workings) return { action: "written", sheetName: page, warnings };

  const { settings, ...record } = recordFrom(report, plan, choices, newDataName());
  try {
    await nameData(record.data, true);
    await saveRecord(
      { ...record, ...sheets, workings: { ...sheets.workings, settings }, kept: earlier?.kept },
      store,
      earlier?.page.id,
    );
  } catch {
    warnings.push("The report could not be noted in the workbook, so the pane cannot update it.");
  }
  return {
    action: "written",
    sheetName: page,
    id: sheets.page.id,
    warnings,
    trouble: await readBack(plan, false, signal),
  };
}
