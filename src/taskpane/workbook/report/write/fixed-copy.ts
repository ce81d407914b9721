import { addressOf, type Box, box, rangeOf } from "../../address";
import { applyStyle, filledBox, readValues, writeContents } from "../../fill-sheet";
import { findNames } from "../../names";
import { freeSheetNames, show, withNewSheets } from "../../new-sheet";
import { BUSY, ERROR_NAMES } from "../../read-cells";
import { readSource } from "../../read-source";
import { runInExcel } from "../../run-in-excel";
import { type Rows, SheetPlan } from "../../sheet-plan";
import type { ReportResult } from "../../types";
import { COLORS, dateWidth, PAGE_COLUMNS } from "../layout";
import { seedOf } from "../plan/section";
import { SIDE_CHART } from "../sections/context";
import { BEHIND, FIXED_NOTE } from "../sections/opening";
import { requireReport } from "./adopt";
import { drawEach, removeCharts } from "./charts";
import { isFormula, markOf } from "./marks";
import { MANUAL, NOT_READY } from "./read-back";
import type { ReportRecord } from "./records";
import { findSections } from "./rows-sheet";

/** Columns between the page and the charts' points, which keep those out of sight. */
const MARGIN = 12;
/** The points start below a row for their number, one for a heading and one for their header. */
const POINTS_ROW = 3;
const ERRORS = [BUSY, ...Object.values(ERROR_NAMES)];

function refusal(why: string): Error {
  return new Error(`Nothing was copied. ${why}`);
}

/** A sheet's values and its sections. Fails if it should not be sent as it stands. */
async function readSound(
  sheet: Excel.Worksheet,
  { sections }: ReportRecord["page"],
): Promise<{ values: Rows; sections: Record<string, Box | undefined> }> {
  const found = await findSections(sheet, sections);
  const values = await readValues(sheet, await filledBox(sheet));
  const placeOf = (row: number, column: number): string =>
    addressOf({ ...box(row, column), sheetName: sheet.name });
  values.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (String(cell).includes(BEHIND)) throw refusal(BEHIND);
      if (ERRORS.includes(String(cell)) && isFormula(found.cells[row][column]))
        throw refusal(`${placeOf(row, column)} shows ${cell}. Mend that, then try again.`);
    }),
  );
  // The rest of a page can be trimmed, but not its warnings or its figures.
  for (const id of ["warnings", "total", "rows"].filter((each) => each in sections)) {
    const at = found.sections[id];
    const there = new Set(
      at &&
        found.cells
          .slice(at.row, at.row + at.rowCount)
          .flat()
          .map(markOf),
    );
    const isWhole = sections[id].every(({ marks }) =>
      marks.split(" ").every((mark) => !mark.startsWith("=") || there.has(mark)),
    );
    if (!isWhole)
      throw refusal(
        `Part of the ${id === "warnings" ? "warnings" : "table"} on "${sheet.name}" has been typed over or deleted. Press Update report, which keeps your text.`,
      );
  }
  return { values, sections: found.sections };
}

/** Copies the page as it stands, with the user's own additions, to fixed values that need no other sheet. */
export async function copyReport(id: string): Promise<ReportResult> {
  const record = await requireReport(id);
  if (record.isUnfinished) throw refusal("The last update did not finish. Press Update report.");
  const { area, tableName } = await readSource(record.data);
  const hasGrown =
    area.rowCount !== record.data.area.rowCount ||
    area.columnCount !== record.data.area.columnCount;
  if (hasGrown && (!tableName || record.choices?.roles.inRows))
    throw refusal(
      "The data has changed its size since the report was made. Press Update report first.",
    );

  const charts = Object.entries(record.charts);
  const { sheets, points } = await runInExcel(async (context) => {
    const { worksheets, application } = context.workbook;
    const [workings, ...own] = [record.workings, record.page, record.periods].flatMap((each) =>
      each ? worksheets.getItemOrNullObject(each.id).load("name") : [],
    );
    application.load(["calculationMode", "calculationState"]);
    await context.sync();
    if (workings.isNullObject) throw refusal(NOT_READY);
    if (application.calculationMode === "Manual" && application.calculationState !== "Done")
      throw refusal(MANUAL);
    const [problem, ...blocks] = await findNames(workings, [
      "problem",
      ...charts.map(([section]) => `points_${section}`),
    ]);
    const [[said]] = problem ? await readValues(workings, problem) : [[""]];
    if (said !== "") throw refusal(`The page says: ${said}`);
    const points = [];
    for (const at of blocks) points.push(at ? pointsOf(await readValues(workings, at)) : []);
    // A report of the first releases shows its trouble only by an empty chart.
    if (!problem && typeof points[0].at(-1)?.at(-1) !== "number") throw refusal(NOT_READY);
    const sheets = [];
    for (const [i, sheet] of own.entries())
      if (!sheet.isNullObject)
        sheets.push({
          name: sheet.name,
          ...(await readSound(sheet, (i ? record.periods : undefined) ?? record.page)),
        });
    return { sheets, points };
  });

  const [page] = sheets;
  const names = await freeSheetNames(
    ...sheets.map(({ name }) => `${name.replace(/ forecast.*/, "").slice(0, 23)} to send`),
  );
  const width = Math.max(page.values[0].length, PAGE_COLUMNS);
  let column = width + MARGIN;
  const copied = charts.flatMap(([section, chart], i) => {
    const at = page.sections[section];
    if (!at || points[i].length === 0) return [];
    const own = box(POINTS_ROW, column, points[i].length, chart.points.columnCount);
    column += own.columnCount + 1;
    const frame =
      section === "chart"
        ? at
        : box(at.row + at.rowCount - 1, PAGE_COLUMNS - SIDE_CHART.columns, 1, SIDE_CHART.columns);
    return { chart: { ...chart, points: own }, frame, rows: points[i] };
  });

  await withNewSheets([], undefined, async ({ worksheets, context }, added) => {
    for (const [i, { name, values, sections }] of sheets.entries()) {
      const copy = worksheets.getItem(name).copy("End").load("name");
      await context.sync();
      added[i] = copy.name;
      copy.name = names[i];
      await context.sync();
      added[i] = names[i];

      const plan = new SheetPlan(false);
      // The note says that the report needs the add-in, unless the user has replaced it.
      const fixed = values.map((row) =>
        row.map((cell) => (/^Made from .*ARIMA for Excel/.test(String(cell)) ? FIXED_NOTE : cell)),
      );
      plan.values(box(0, 0), fixed);
      if (sections.pick) {
        // A cell that is formatted as text would keep the apostrophe.
        applyStyle(copy, box(sections.pick.row, 1), { numberFormat: "General" });
        rangeOf(copy, box(sections.pick.row, 1)).dataValidation.clear();
      }
      for (const { chart, rows } of i === 0 ? copied : []) {
        const { points: at, formats } = chart;
        plan.values(seedOf(chart), [[rows.length]]);
        plan.values(box(at.row - 1, at.column), [
          [chart.name, ...chart.series.map((series) => series.name)],
        ]);
        plan.values(at, rows);
        applyStyle(copy, box(0, at.column, at.row + at.rowCount, at.columnCount), {
          color: COLORS.quiet,
        });
        applyStyle(
          copy,
          { ...at, columnCount: 1 },
          { numberFormat: formats.date, width: dateWidth(formats.date) },
        );
      }
      await writeContents(copy, plan.contents);
      if (i === 0) copy.pageLayout.setPrintArea(rangeOf(copy, box(0, 0, values.length, width)));
      await context.sync();
    }
    await removeCharts(names[0]);
  });
  const warnings = await drawEach(names[0], names[0], copied);
  await show(names[0]);
  return { action: "copied", sheetName: names[0], otherSheet: names[1], warnings };
}

/** A chart's block without its spare rows, and with blanks for gaps. */
function pointsOf(rows: Rows): Rows {
  const distinct = rows.filter(([date], i) => date !== rows[i + 1]?.[0]);
  return distinct.map((row) => row.map((cell) => (cell === "#N/A" ? "" : cell)));
}
