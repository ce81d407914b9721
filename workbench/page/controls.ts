import { deserializeRangeWithSheet, SetSelectionsOperation } from "@univerjs/preset-sheets-core";
import { settled } from "../grid/calls";
import type { Value } from "../grid/cells";
import { book, findSheet, grid } from "../grid/grid";
import { addTable } from "../grid/tables";
import { type Behaviour, behaviour } from "../host/behaviour";
import { charts } from "../host/charts";
import { found } from "../host/errors";
import { pageLayoutOf } from "../host/page-layout";
import { Range } from "../host/range";
import { savedSettings } from "../host/workbook";
import { addDataSheet } from "./data-sheet";
import { cellsOf } from "./draw-chart";

/** An address such as "B2:C5" on the active sheet, or "'Series A'!A1". */
function rangeAt(address: string): Range {
  const { sheetName } = deserializeRangeWithSheet(address);
  return Range.ofAddress(sheetName ? found(findSheet(sheetName)) : book.getActiveSheet(), address);
}

/** How tests, and the curious at the console, drive the grid. Readers wait for calculation to end. */
export const controls = {
  settled,

  /** Values, "" where blank. For a sheet's name, or else the active sheet: from A1 to its last used cell. */
  async read(address?: string): Promise<Value[][]> {
    await settled();
    const sheet = address ? findSheet(address) : book.getActiveSheet();
    if (!sheet) return rangeAt(address ?? "").values ?? [];
    const used = Range.ofAddress(sheet).getUsedRangeOrNullObject();
    return (
      (used && new Range(used.sheet, { ...used.area, startRow: 0, startColumn: 0 }).values) ?? []
    );
  },

  /** Cells as they are displayed. */
  async readText(address: string): Promise<string[][]> {
    await settled();
    const { sheet, area } = rangeAt(address);
    return sheet.getRange(area).getDisplayValues();
  },

  /** Every formula on the active sheet, by the address of its cell. */
  formulas(): Record<string, string> {
    const sheet = book.getActiveSheet();
    const formulas: Record<string, string> = {};
    sheet
      .getSheet()
      .getCellMatrix()
      .forValue((row, column, cell) => {
        if (cell?.f) formulas[sheet.getRange(row, column).getA1Notation()] = cell.f;
      });
    return formulas;
  },

  /** Enters rows from the given cell on, as typing would. "" clears a cell. */
  write(address: string, rows: Value[][]): void {
    const { worksheet, rowIndex, columnIndex } = rangeAt(address);
    worksheet.getRangeByIndexes(rowIndex, columnIndex, rows.length, rows[0].length).values = rows;
  },

  /** Several addresses make a multi-area selection; "A:B" selects whole columns. */
  select(...addresses: string[]): void {
    const sheet = rangeAt(addresses[0]).sheet.activate();
    const selections = addresses.map((address, index) => {
      const range = sheet.getRange(address).getRange();
      const { startRow, startColumn } = range;
      const cell = { startRow, startColumn, endRow: startRow, endColumn: startColumn };
      const primary = {
        ...cell,
        actualRow: startRow,
        actualColumn: startColumn,
        isMerged: false,
        isMergedMainCell: false,
      };
      return { range, primary: index === addresses.length - 1 ? primary : null };
    });
    grid.syncExecuteCommand(SetSelectionsOperation.id, {
      unitId: book.getId(),
      subUnitId: sheet.getSheetId(),
      selections,
      reveal: true,
    });
  },

  /** Text stays text. The new sheet is shown with its data selected. */
  addSheet(name: string, rows: Value[][], numberFormats?: string[]): void {
    addDataSheet(name, rows, numberFormats);
  },

  /** Inserts whole rows or columns: "3:4", "Sales!B:B". */
  insert: (address: string): void => void rangeAt(address).insert(),
  remove: (address: string): void => rangeAt(address).delete(),
  renameSheet: (name: string, to: string): void => void found(findSheet(name)).setName(to),

  /** Returns the table's name. */
  addTable(address: string, hasTotals?: boolean): string {
    const { sheet, area } = rangeAt(address);
    return addTable(sheet, area, hasTotals).name;
  },

  sheetNames: (): string[] => book.getSheets().map((sheet) => sheet.getSheetName()),
  sheetId: (name: string): string => found(findSheet(name)).getSheetId(),
  activeSheet: (): string => book.getActiveSheet().getSheetName(),
  isEditing: (): boolean => book.isCellEditing(),
  cancelEditing: (): Promise<boolean> => book.abortEditingAsync(),
  settings: (): Record<string, unknown> => Object.fromEntries(savedSettings),

  saveSetting(key: string, value: unknown): void {
    savedSettings.set(key, value);
  },

  behave(changes: Partial<Behaviour>): void {
    Object.assign(behaviour, changes);
  },

  /** How the active sheet would print. */
  pageLayout: (): object => ({ ...pageLayoutOf(book.getActiveSheet()) }),

  /** The series of each chart on the active sheet. */
  async charts(): Promise<{ name: string; type: string; x: unknown[]; y: unknown[] }[][]> {
    await settled();
    return charts
      .filter(({ sheet }) => sheet.equalTo(book.getActiveSheet()))
      .map(({ series }) =>
        series.all.map(({ name, chartType, categories, values }) => ({
          name,
          type: chartType,
          x: cellsOf(categories),
          y: cellsOf(values),
        })),
      );
  },
};
