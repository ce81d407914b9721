import { SetSuperTableMutation } from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import { mapCells, valueAt } from "./cells";
import { book, grid, type Sheet } from "./grid";
import {
  aliasWithoutTotals,
  columnAlias,
  referenceText,
  replaceReferences,
} from "./structured-references";

/** An Excel table. Its area starts with the header row and may end with a totals row. */
export interface GridTable {
  readonly name: string;
  readonly sheet: Sheet;
  readonly hasTotals: boolean;
  area: IRange;
  headers: string[];
}

export const tables: GridTable[] = [];

export function removeTablesOf(sheet: Sheet): void {
  tables.splice(0, Infinity, ...tables.filter((table) => !table.sheet.equalTo(sheet)));
}

function freeName(number = 1): string {
  const name = `Table${number}`;
  return tables.some((table) => table.name === name) ? freeName(number + 1) : name;
}

export function addTable(
  sheet: Sheet,
  area: IRange,
  hasTotals = false,
  name = freeName(),
): GridTable {
  const table = { name, sheet, area, hasTotals, headers: headersOf(sheet, area) };
  tables.push(table);
  publish(table);
  return table;
}

export function moveTable(table: GridTable, area: IRange): void {
  table.area = area;
  table.headers = headersOf(table.sheet, area);
  // The grid is in the middle of a command.
  setTimeout(() => publish(table));
}

/** Excel refuses a formula that names a column which its table lacks. */
export function namesAbsentColumn(formula: string): boolean {
  let isAbsent = false;
  replaceReferences(formula, ({ table, columns }, text) => {
    const aliases = tables.find(({ name }) => name === table)?.headers.map(columnAlias);
    isAbsent ||= columns.some((column) => !aliases?.includes(columnAlias(column)));
    return text;
  });
  return isAbsent;
}

/** As in Excel, a table takes in the row entered below it, and formulas follow a renamed column. */
export function followEditsOfTables(): void {
  grid.addEvent(grid.Event.SheetValueChanged, () => {
    for (const table of tables) {
      const { sheet, area, headers } = table;
      const isFilled = (row: number): boolean =>
        rowOf(sheet, area, row).some((value) => value !== null);
      while (!table.hasTotals && isFilled(table.area.endRow + 1)) {
        table.area = { ...table.area, endRow: table.area.endRow + 1 };
      }
      table.headers = headersOf(sheet, area);
      const isRenamed = table.headers.some((header, index) => header !== headers[index]);
      if (isRenamed || table.area !== area) publish(table);
      if (isRenamed) renameColumns(table, headers);
    }
  });
}

function renameColumns({ name, headers }: GridTable, oldHeaders: readonly string[]): void {
  const oldAliases = oldHeaders.map(columnAlias);
  const rename = (column: string): string =>
    headers[oldAliases.indexOf(columnAlias(column))] ?? column;
  for (const sheet of book.getSheets()) {
    const cells = sheet.getSheet().getCellMatrix();
    cells.forValue((row, column, cell) => {
      if (!cell?.f) return;
      const formula = replaceReferences(cell.f, (reference, text) => {
        const columns = reference.columns.map(rename);
        const isChanged = reference.table === name && columns.join() !== reference.columns.join();
        return isChanged ? referenceText({ ...reference, columns }) : text;
      });
      if (formula !== cell.f) sheet.getRange(row, column).setValues([[{ f: formula }]]);
    });
  }
}

function rowOf(sheet: Sheet, area: IRange, row: number): unknown[] {
  return mapCells({ ...area, startRow: row, endRow: row }, (_, column) =>
    valueAt(sheet, row, column),
  )[0];
}

function headersOf(sheet: Sheet, area: IRange): string[] {
  return rowOf(sheet, area, area.startRow).map(String);
}

/** Tells the formula engine what the table's structured references now mean, and paints it. */
function publish({ name, sheet, area, hasTotals, headers }: GridTable): void {
  const titleMap = new Map(headers.map((header, index) => [columnAlias(header), index]));
  const declare = (tableName: string, range: IRange, showFooter: boolean): unknown =>
    grid.syncExecuteCommand(SetSuperTableMutation.id, {
      unitId: book.getId(),
      tableName,
      reference: { sheetId: sheet.getSheetId(), titleMap, range, showFooter },
    });
  declare(aliasWithoutTotals(name), { ...area, endRow: area.endRow - Number(hasTotals) }, false);
  declare(name, area, hasTotals);
  sheet.getRange(area).setBackground("#eef4fb");
  sheet
    .getRange({ ...area, endRow: area.startRow })
    .setBackground("#2f6fb3")
    .setFontColor("#ffffff");
}
