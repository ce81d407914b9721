import { box, rangeOf } from "./address";
import { applyStyle, writeContents } from "./fill-sheet";
import { newDataName } from "./names";
import { freeSheetNames, withNewSheets } from "./new-sheet";
import { nameData, readSource } from "./read-source";
import { runInExcel } from "./run-in-excel";
import { SheetPlan } from "./sheet-plan";
import type { SheetCell, SourceLocation } from "./types";

/** By the header of its column. */
export type Adjustment = Readonly<Record<string, SheetCell>>;

const FORMATS: Readonly<Record<string, string>> = {
  From: "d mmm yyyy",
  To: "d mmm yyyy",
  Percent: "0.0%",
};
const POINTS = { column: 84, reason: 260 };

/** Adds a row to the Excel table of adjustments, which is first put on a new sheet if there is none. */
export async function addAdjustment(
  adjustment: Adjustment,
  table?: SourceLocation,
): Promise<SourceLocation> {
  const location = table ?? (await addTable(Object.keys(adjustment)));
  const { area, cells, tableName } = await readSource(location);
  const headers = cells[0].map(
    (title) =>
      Object.keys(adjustment).find(
        (own) => own.toLowerCase() === String(title).trim().toLowerCase(),
      ) ?? "",
  );
  const lacking = Object.keys(adjustment).find(
    (title) => adjustment[title] !== "" && !headers.includes(title),
  );
  if (lacking)
    throw new Error(
      `The table on "${area.sheetName}" has no column ${lacking}. Add one, then try again.`,
    );
  const blank = cells.findIndex((row) => row.every((cell) => cell === ""));
  const at = box(area.row + (blank < 0 ? cells.length : blank), area.column);
  const plan = new SheetPlan(false);
  plan.values(at, [headers.map((title) => adjustment[title] ?? "")]);
  await runInExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItem(area.sheetName);
    if (blank < 0 && tableName)
      context.workbook.tables
        .getItem(tableName)
        .rows.add(undefined, [[...plan.contents[0].rows[0]]]);
    else await writeContents(sheet, plan.contents);
    headers.forEach((title, i) =>
      applyStyle(sheet, box(at.row, at.column + i), { numberFormat: FORMATS[title] }),
    );
    await context.sync();
  });
  return location;
}

async function addTable(headers: readonly string[]): Promise<SourceLocation> {
  const [sheetName] = await freeSheetNames("Adjustments");
  const at = box(0, 0, 2, headers.length);
  const tableName = await withNewSheets([sheetName], undefined, async ({ worksheets, context }) => {
    const sheet = worksheets.getItem(sheetName);
    const plan = new SheetPlan(false);
    plan.values(at, [headers]);
    await writeContents(sheet, plan.contents);
    applyStyle(sheet, at, { width: POINTS.column });
    applyStyle(sheet, box(0, headers.length - 1), { width: POINTS.reason });
    const table = sheet.tables.add(rangeOf(sheet, at), true).load("name");
    await context.sync();
    return table.name;
  });
  const location = {
    area: { ...at, sheetName },
    name: newDataName(),
    tableName,
    isOpenRight: true,
  };
  await nameData(location, true);
  return location;
}
