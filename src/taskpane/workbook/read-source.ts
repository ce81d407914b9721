import { addressOf, type Box, box, rangeOf } from "./address";
import { readValues } from "./fill-sheet";
import { BOUNDS, boxOf, findNames, setNames } from "./names";
import { isDateFormat } from "./number-formats";
import { runInExcel } from "./run-in-excel";
import type { Area, SheetCell, Source, SourceLocation } from "./types";

const TABLE_PROPERTIES = ["name", "showHeaders", "showTotals"];
const SHEET = { rows: 1_048_576, columns: 16_384 };
/** The most cells that Excel lets an add-in read from one range. */
const MOST_CELLS = 5_000_000;
/** Keeps each response under the 5 MB that Excel on the web allows. */
const CELLS_PER_REQUEST = 100_000;
/** Rows at the top in which a column's number format is looked for. */
const FORMAT_SAMPLE_ROWS = 20;
/** Rows in which a column beside the data must hold a figure, and whose own formats are read. */
const TELLING_ROWS = 1_000;
/** The serial of 1 January 2000 in a workbook that counts from 1904. */
const MILLENNIUM_FROM_1904 = 35_064;

/** The selected block; for one cell, its table or the region around it. Undefined without data. */
export function readSelection(): Promise<Source | undefined> {
  return runInExcel(async (context) => {
    const selection = context.workbook.getSelectedRange().load(BOUNDS);
    const sheet = selection.worksheet.load("name");
    const tables = selection.getTables(false).load(TABLE_PROPERTIES);
    await context.sync();

    const isOneCell = selection.rowCount === 1 && selection.columnCount === 1;
    const [table, ...others] = tables.items;
    const whole = table?.showHeaders && others.length === 0 ? await tableBox(table) : undefined;
    if (whole && isOneCell) return read(sheet, whole, table, whole);

    // Whole rows and columns have no values until they are narrowed to their used part.
    const block = isOneCell ? selection.getSurroundingRegion() : selection;
    const used = block.getUsedRangeOrNullObject(true).load(BOUNDS);
    await context.sync();
    if (used.isNullObject) return undefined;
    if (whole && holdsColumnsOf(whole, boxOf(used)) && spansRowsOf(whole, boxOf(selection))) {
      return read(
        sheet,
        { ...whole, column: used.columnIndex, columnCount: used.columnCount },
        table,
        whole,
      );
    }
    return read(sheet, boxOf(used));
  });
}

/** Each location as its name has it now. One whose name is missing or broken stays as it was. */
export function locate<T extends SourceLocation>(locations: readonly T[]): Promise<T[]> {
  return runInExcel(async ({ workbook }) => {
    const areas = await findNames(
      workbook,
      locations.map(({ name }) => name ?? "none"),
    );
    return locations.map((location, i) => ({ ...location, area: areas[i] ?? location.area }));
  });
}

/** Ties a location's name to its area. @param isAnew False leaves a name that has cells as it is. */
export function nameData({ name, area }: SourceLocation, isAnew: boolean): Promise<void> {
  return runInExcel(
    async ({ workbook }) => {
      if (!name || (!isAnew && (await findNames(workbook, [name]))[0])) return;
      const sheet = workbook.worksheets.getItemOrNullObject(area.sheetName).load("name");
      await workbook.context.sync();
      if (!sheet.isNullObject) await setNames(workbook, sheet, { [name]: area });
    },
    { delayForCellEdit: true },
  );
}

/** The data as it is now, wherever it has moved, and with what has been added at its open sides. */
export async function readSource(location: SourceLocation): Promise<Source> {
  const [{ area, name, tableName, isOpenEnded, isOpenRight }] = await locate([location]);
  return runInExcel(async (context) => {
    const { tables, worksheets } = context.workbook;
    const sheet = worksheets.getItemOrNullObject(area.sheetName).load("name");
    let table =
      tableName === undefined
        ? undefined
        : tables.getItemOrNullObject(tableName).load(TABLE_PROPERTIES);
    await context.sync();
    if (table?.isNullObject && !sheet.isNullObject) {
      // It may have been renamed.
      const there = rangeOf(sheet, area).getTables(false).load(TABLE_PROPERTIES);
      await context.sync();
      table = there.items[0];
    }

    if (table && !table.isNullObject && table.showHeaders) {
      const home = table.getRange().worksheet.load("name");
      const whole = await tableBox(table);
      const { column, columnCount } = holdsColumnsOf(whole, area) ? area : whole;
      const width = isOpenRight ? whole.column + whole.columnCount - column : columnCount;
      return {
        ...(await read(home, { ...whole, column, columnCount: width }, table, whole)),
        name,
      };
    }
    if (sheet.isNullObject) {
      throw new Error(`The sheet "${area.sheetName}" is no longer there. Select the data again.`);
    }
    const tall = isOpenEnded || tableName ? await withNewRows(sheet, area) : area;
    const added = isOpenRight ? await columnsBeside(sheet, tall) : 0;
    return { ...(await read(sheet, { ...tall, columnCount: tall.columnCount + added })), name };
  });
}

/** How many columns of figures adjoin an area on its right. A remark is none. */
async function columnsBeside(sheet: Excel.Worksheet, area: Box): Promise<number> {
  const column = area.column + area.columnCount;
  if (column >= SHEET.columns) return 0;
  const beside = { ...area, column, rowCount: Math.min(area.rowCount, TELLING_ROWS) };
  const used = rangeOf(sheet, { ...beside, columnCount: 1 })
    .getUsedRangeOrNullObject(true)
    .load(BOUNDS);
  await sheet.context.sync();
  if (used.isNullObject) return 0;
  const region = used.getSurroundingRegion().load(BOUNDS);
  await sheet.context.sync();
  const columnCount = region.columnIndex + region.columnCount - column;
  const cells = await readValues(sheet, { ...beside, columnCount });
  const isFigure = (cell: SheetCell): boolean =>
    typeof cell === "number" || /^\P{L}*\d\P{L}*$/u.test(String(cell));
  const hasFigures = cells[0].map((_, j) => {
    const filled = cells.map((row) => row[j]).filter((cell) => cell !== "");
    return filled.length > 1 && filled.some(isFigure);
  });
  return [...hasFigures, false].indexOf(false);
}

/** The filled part of the row below, as a null object if there is none. */
function rowBelow(sheet: Excel.Worksheet, area: Box): Excel.Range | undefined {
  const row = area.row + area.rowCount;
  if (row >= SHEET.rows) return undefined;
  return rangeOf(sheet, { ...area, row, rowCount: 1 })
    .getUsedRangeOrNullObject(true)
    .load(BOUNDS);
}

async function withNewRows(sheet: Excel.Worksheet, area: Box): Promise<Box> {
  const below = rowBelow(sheet, area);
  await sheet.context.sync();
  if (!below || below.isNullObject) return area;
  const region = below.getSurroundingRegion().load(BOUNDS);
  await sheet.context.sync();
  // The region may run on in neighbouring columns, which are not part of the data.
  const downTo = ({ rowIndex, rowCount }: Excel.Range): Box => ({
    ...area,
    rowCount: rowIndex + rowCount - area.row,
  });
  const used = rangeOf(sheet, downTo(region)).getUsedRangeOrNullObject(true).load(BOUNDS);
  await sheet.context.sync();
  return downTo(used);
}

/** The header and the data, without the totals. */
async function tableBox(table: Excel.Table): Promise<Box> {
  const range = table.getRange().load(BOUNDS);
  await table.context.sync();
  return { ...boxOf(range), rowCount: range.rowCount - Number(table.showTotals) };
}

function holdsColumnsOf(table: Box, part: Box): boolean {
  return (
    part.column >= table.column &&
    part.column + part.columnCount <= table.column + table.columnCount
  );
}

function spansRowsOf(table: Box, part: Box): boolean {
  return part.row <= table.row + 1 && part.row + part.rowCount >= table.row + table.rowCount;
}

/** @param whole All of the table. */
async function read(
  sheet: Excel.Worksheet,
  bounds: Box,
  table?: Excel.Table,
  whole?: Box,
): Promise<Source> {
  const { context } = sheet;
  const area: Area = { ...bounds, sheetName: sheet.name };
  const { rowCount, columnCount } = area;
  if (rowCount * columnCount > MOST_CELLS) {
    throw new Error(
      `${addressOf(area)} has more than ${MOST_CELLS.toLocaleString("en-US")} cells, the most that Excel lets an add-in read. Select only the columns to forecast.`,
    );
  }

  const millennium = context.workbook.functions.date(2000, 1, 1).load("value");
  const top = rangeOf(sheet, { ...area, rowCount: Math.min(rowCount, FORMAT_SAMPLE_ROWS) }).load(
    "numberFormat",
  );
  const below = table ? undefined : rowBelow(sheet, area);
  const cells = await readValues(sheet, area, CELLS_PER_REQUEST);
  const lastFigure = Math.max(
    0,
    ...cells.slice(-2).map((row) => row.map((cell) => typeof cell).lastIndexOf("number")),
  );
  const side = rangeOf(
    sheet,
    box(area.row, area.column + lastFigure, Math.min(rowCount, TELLING_ROWS)),
  ).load("numberFormat");
  await context.sync();

  const numberFormats = cells[0].map((_, j): string => {
    const ofNumbers = top.numberFormat.filter((_, i) => typeof cells[i][j] === "number");
    return ofNumbers.at(-1)?.[j] ?? "General";
  });
  return {
    area,
    tableName: table?.name,
    isOpenEnded: below?.isNullObject,
    isOpenRight: whole
      ? area.column + columnCount === whole.column + whole.columnCount
      : (await columnsBeside(sheet, area)) === 0,
    hasTotalsRow: table?.showTotals,
    address: addressOf(area),
    cells,
    numberFormats,
    rowFormats: side.numberFormat.flat(),
    dateFormatted: numberFormats.map(isDateFormat),
    uses1904Dates: millennium.value === MILLENNIUM_FROM_1904,
  };
}
