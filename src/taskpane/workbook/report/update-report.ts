import type { JobControls } from "../../../worker/pool/job-queue";
import { listInWords } from "../../advice/wording";
import type { Box } from "../address";
import { applyStyle, readValues, writeContents } from "../fill-sheet";
import { show } from "../new-sheet";
import { runInExcel } from "../run-in-excel";
import { REPORTS } from "../saved-state";
import type { SheetPlan } from "../sheet-plan";
import type { ReportRequest, ReportResult } from "../types";
import { drawChart } from "./add-chart";
import { computeReport } from "./compute-report";
import { finishPage, resetPickFormat } from "./finish-page";
import { readKept } from "./kept-forecasts";
import { PICK_CELL, SETTINGS, shapeOf } from "./layout";
import {
  addressOfKey,
  cellOf,
  findCells,
  hashOf,
  markOf,
  markSheet,
  planMark,
  revise,
  type Revision,
  type SheetMarks,
} from "./marks";
import { planReport, type ReportPlan } from "./plan-report";
import { readBack } from "./read-back";
import { layoutOf, recordOf, type ReportRecord, requireReport, saveRecord } from "./records";

/** With more of our own cells changed than this, rows or columns have been moved. */
const MOST_OVERWRITTEN = 4;
const MOST_PLACES_NAMED = 4;

const OR_NEW = "Nothing was changed. Write a new report instead.";

/** Brings the data's report up to date where it stands, and leaves every cell that the user has written. */
export async function updateReport(
  asked: ReportRequest,
  controls: JobControls = {},
  store = REPORTS,
): Promise<ReportResult> {
  const { record, names } = await requireReport(asked.source, store);
  const { shape, hasFirstLayout } = layoutOf(record);
  const request = { ...asked, hasFirstLayout };
  if (shape !== shapeOf(request))
    throw new Error(`The report was laid out for other columns. ${OR_NEW}`);
  const plan = planReport(
    await computeReport(request, controls),
    names,
    await readKept(record.kept),
  );
  controls.signal?.throwIfAborted();

  const { sheets, theirs } = await runInExcel(async (context) => {
    const [page, workings] = [names.page, names.workings].map((name) =>
      context.workbook.worksheets.getItem(name),
    );
    const revisionOf = async (
      sheet: Excel.Worksheet,
      planned: SheetPlan,
      { cells }: SheetMarks,
    ): Promise<Revision> =>
      revise(planned, cells, await findCells(sheet, planned, Object.keys(cells)));
    const ofWorkings = await revisionOf(workings, plan.workings, record.workings);
    const ofPage = await revisionOf(page, plan.page.plan, record.page);
    checkWorkings(ofWorkings, record, plan);
    await checkTypedInputs(workings, record, plan);
    // A page that has been rearranged still follows the workings, so it can often stay as it is.
    const isRearranged = ofPage.theirs.length > MOST_OVERWRITTEN;
    if (isRearranged && planMark(plan.page.plan) !== record.page.plan) throw rearranged(names.page);

    await carryOut(workings, plan.workings, ofWorkings, record.workings);
    if (!isRearranged && plan.list) resetPickFormat(page);
    if (!isRearranged) await carryOut(page, plan.page.plan, ofPage, record.page);
    await show(page);
    return {
      sheets: {
        workings: await markSheet(workings, plan.workings, {
          marks: record.workings,
          ...ofWorkings,
        }),
        page: isRearranged
          ? record.page
          : await markSheet(page, plan.page.plan, { marks: record.page, ...ofPage }),
      },
      theirs: { workings: ofWorkings.theirs, page: ofPage.theirs, isRearranged },
    };
  });
  await saveRecord({ ...record, ...recordOf(request, plan), ...sheets }, store);

  const isSameChart = hashOf(chartKey(plan.chart)) === hashOf(chartKey(record.chart));
  const warnings = [
    ...(isSameChart ? [] : await drawChart(names.page, names.workings, plan.chart)),
    ...(theirs.isRearranged ? [] : await finishPage(plan, false)),
    ...leftAlone(theirs.workings, names.workings, ", so the report may differ from the preview"),
    ...leftAlone(
      theirs.isRearranged ? [] : theirs.page.filter((key) => !isWithin(key, PICK_CELL)),
      names.page,
    ),
  ];
  const edits = [...theirs.workings, ...theirs.page];
  return {
    action: "updated",
    sheetName: names.page,
    warnings,
    trouble: await readBack(plan, edits, controls.signal),
  };
}

function chartKey({ dates, hasDateAxis, formats }: ReportRecord["chart"]): unknown[] {
  return [dates.rowCount, hasDateAxis, formats.amount, formats.date];
}

function isWithin(key: string, { row, column, rowCount, columnCount }: Box): boolean {
  const cell = cellOf(key);
  return (
    cell.row >= row &&
    cell.row < row + rowCount &&
    cell.column >= column &&
    cell.column < column + columnCount
  );
}

function rearranged(sheetName: string): Error {
  return new Error(
    `The sheet "${sheetName}" has been rearranged, so its cells cannot be told from yours. ${OR_NEW}`,
  );
}

function checkWorkings({ theirs }: Revision, { typed }: ReportRecord, plan: ReportPlan): void {
  const isTyped = (key: string): boolean => typed !== undefined && isWithin(key, typed.at);
  const isSetting = (key: string): boolean =>
    Object.values(SETTINGS).some((at) => isWithin(key, at));
  if (theirs.filter((key) => !isTyped(key) && !isSetting(key)).length > MOST_OVERWRITTEN)
    throw rearranged(plan.names.workings);
}

/** The typed inputs start at the first period ahead, so new rows give each of their cells another date. */
async function checkTypedInputs(
  sheet: Excel.Worksheet,
  { typed, workings }: ReportRecord,
  plan: ReportPlan,
): Promise<void> {
  if (!typed || plan.typed?.from === typed.from) return;
  const { row, column } = typed.at;
  const [moved] = (await readValues(sheet, typed.at)).flatMap((cells, r) =>
    cells.flatMap((cell, c) => {
      const key = `${row + r},${column + c}`;
      return cell !== "" && markOf(cell) !== workings.cells[key] ? [key] : [];
    }),
  );
  if (moved) {
    throw new Error(
      `You have typed a future input in ${addressOfKey(moved)} of "${plan.names.workings}", and an update would move it to another date. Nothing was changed. Set that input here in the pane, and write a new report.`,
    );
  }
}

/** A style is applied only once, so that the user's own formatting stays. */
async function carryOut(
  sheet: Excel.Worksheet,
  plan: SheetPlan,
  { contents }: Revision,
  marks: SheetMarks,
): Promise<void> {
  await writeContents(sheet, contents);
  for (const entry of plan.styles) {
    // Merging again could swallow a cell of the user's.
    if (!marks.styles.includes(hashOf(entry)))
      applyStyle(sheet, entry.at, { ...entry.style, isParagraph: false });
  }
}

function leftAlone(keys: readonly string[], sheetName: string, consequence = ""): string[] {
  if (keys.length === 0) return [];
  const places = keys.slice(0, MOST_PLACES_NAMED).map(addressOfKey);
  if (keys.length > places.length) places.push(`${keys.length - places.length} more cells`);
  return [
    `What you entered in ${listInWords(places)} of "${sheetName}" was left as it is${consequence}.`,
  ];
}
