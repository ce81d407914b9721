// Forecasts that the user has kept are rows of fixed values, on a sheet that only ever grows.
import { box, rangeOf } from "../../address";
import { applyStyle, filledBox, readValues, writeContents } from "../../fill-sheet";
import { BOUNDS, boxOf, findNames } from "../../names";
import { addSheets, freeSheetNames, show } from "../../new-sheet";
import { readSource } from "../../read-source";
import { runInExcel } from "../../run-in-excel";
import { type Rows, SheetPlan } from "../../sheet-plan";
import type { ReportResult } from "../../types";
import { isSameForecast, type Kept, KEPT_HEADER, keptRows, parseKept } from "../compute/kept";
import { STYLES, widthOf } from "../layout";
import { serialOf } from "../words/live-text";
import { requireReport } from "./adopt";
import { NOT_READY } from "./read-back";
import { type ReportRecord, saveRecord } from "./records";

/** Undefined if nothing is kept, or its sheet has been deleted. */
export function readKept(sheetId: string | undefined): Promise<Kept | undefined> {
  return runInExcel(async (context) => {
    if (sheetId === undefined) return undefined;
    const sheet = context.workbook.worksheets.getItemOrNullObject(sheetId).load("name");
    await context.sync();
    if (sheet.isNullObject) return undefined;
    const cells = await readValues(sheet, {
      ...(await filledBox(sheet)),
      columnCount: KEPT_HEADER.length,
    });
    return { sheetName: sheet.name, forecasts: parseKept(cells) };
  });
}

/** Adds the forecast, as the report has it now, to those that are kept, unless it is the last of them. */
export async function keepForecast(id: string): Promise<ReportResult> {
  const record = await requireReport(id);
  const { uses1904Dates } = await readSource(record.data);
  const keptOn = serialOf(new Date(), uses1904Dates);
  const rows = (await readForecasts(record)).map((row) => [keptOn, ...row]);
  const [latest] = parseKept(rows);
  if (!latest || record.isUnfinished) throw new Error(NOT_READY);
  const earlier = await readKept(record.kept);
  const last = earlier?.forecasts.at(-1);
  if (earlier && last && isSameForecast(last, latest))
    return { action: "kept-before", sheetName: earlier.sheetName, warnings: [] };

  const sheetName = earlier?.sheetName ?? (await addKeptSheet());
  const { amount, date } = record.formats;
  await runInExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItem(sheetName).load("id");
    const top = (await filledBox(sheet)).rowCount;
    await saveRecord({ ...record, kept: sheet.id });
    // The first releases had fewer columns.
    const [header] = await readValues(sheet, box(0, 0, 1, KEPT_HEADER.length));
    const plan = new SheetPlan(false);
    plan.values(box(0, 0), [
      header.map((title, i) =>
        header[0] === KEPT_HEADER[0] && title === "" ? KEPT_HEADER[i] : title,
      ),
    ]);
    plan.values(box(top, 0), rows);
    await writeContents(sheet, plan.contents);
    [
      "yyyy-mm-dd hh:mm",
      "General",
      record.year?.unit ? "mmm yyyy" : date,
      amount,
      amount,
      amount,
      amount,
    ].forEach((numberFormat, column) =>
      applyStyle(sheet, box(top, column, rows.length), { numberFormat }),
    );
    await context.sync();
  });
  await show(id);
  return { action: "kept", sheetName, warnings: [] };
}

async function addKeptSheet(): Promise<string> {
  const [name] = await freeSheetNames("Kept forecasts");
  const plan = new SheetPlan(false);
  plan.values(box(0, 0), [KEPT_HEADER]);
  plan.style(box(0, 0, 1, KEPT_HEADER.length), {
    ...STYLES.header,
    ...STYLES.band,
    width: widthOf(17),
  });
  plan.style(box(0, 1), { align: "Left" });
  await addSheets([{ name, plan }]);
  return name;
}

function readForecasts({ workings, year }: ReportRecord): Promise<Rows> {
  return runInExcel(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(workings.id).load("name");
    await context.sync();
    const [anchor, dates] = sheet.isNullObject ? [] : await findNames(sheet, ["forecasts", "year"]);
    const spill = anchor && rangeOf(sheet, anchor).getSpillingToRangeOrNullObject().load(BOUNDS);
    await context.sync();
    if (!spill || spill.isNullObject) return [];
    const table = await readValues(sheet, boxOf(spill));
    return keptRows(
      table,
      year && dates && { ...year, dates: (await readValues(sheet, dates)).flat() },
    );
  });
}
