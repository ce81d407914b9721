import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import { deserializeRangeWithSheet, serializeRangeWithSheet } from "@univerjs/preset-sheets-core";
import { type IRange, RANGE_TYPE, Rectangle } from "@univerjs/presets";
import {
  entered,
  formatAt,
  isError,
  mapCells,
  reach,
  spillFrom,
  usedPart,
  type Value,
  valueAt,
} from "../grid/cells";
import type { GridRange, Sheet } from "../grid/grid";
import { localValue, reportedFormat } from "../grid/locale";
import { namesAbsentColumn } from "../grid/tables";
import { behaviour } from "./behaviour";
import { ExcelError, invalidArgument, notImplemented } from "./errors";
import { faultInFormula } from "./formula-rules";
import { RangeFormat } from "./range-format";
import { Tables } from "./tables";
import { DataValidation } from "./validation";
import { Worksheet } from "./worksheet";

const LAST_ROW = 1_048_575;
const LAST_COLUMN = 16_383;
const ADD_IN_CALL = /"[^"]*"|\b(ARIMA|ADF|PP|KPSS)\.([A-Z]+)(?=\()/g;
const VALUE_TYPES: Record<string, string> = {
  string: "String",
  number: "Double",
  boolean: "Boolean",
};

function asStored(formula: string): string {
  return formula.replace(ADD_IN_CALL, (text, family?: string, name?: string) =>
    family ? `_xldudf_${family}_${name}` : text,
  );
}

export class Range {
  constructor(
    readonly sheet: Sheet,
    readonly area: IRange,
  ) {
    const { startRow, startColumn, endRow, endColumn } = area;
    const isOrdered = (...bounds: number[]): boolean =>
      bounds.every((bound, i) => bound >= (bounds[i - 1] ?? 0));
    if (!isOrdered(startRow, endRow, LAST_ROW) || !isOrdered(startColumn, endColumn, LAST_COLUMN)) {
      throw invalidArgument("range");
    }
  }

  static ofAddress(sheet: Sheet, address = "A:XFD"): Range {
    const { range } = deserializeRangeWithSheet(address);
    return Range.ofSelection(sheet, range);
  }

  /** Whole rows and columns get the length that they have in Excel. */
  static ofSelection(
    sheet: Sheet,
    { rangeType, startRow, endRow, startColumn, endColumn }: IRange,
  ): Range {
    const isAll = rangeType === RANGE_TYPE.ALL;
    return new Range(sheet, {
      ...(isAll || rangeType === RANGE_TYPE.COLUMN
        ? { startRow: 0, endRow: LAST_ROW }
        : { startRow, endRow }),
      ...(isAll || rangeType === RANGE_TYPE.ROW
        ? { startColumn: 0, endColumn: LAST_COLUMN }
        : { startColumn, endColumn }),
    });
  }

  get address(): string {
    return serializeRangeWithSheet(this.sheet.getSheetName(), this.area);
  }
  get rowIndex(): number {
    return this.area.startRow;
  }
  get columnIndex(): number {
    return this.area.startColumn;
  }
  get rowCount(): number {
    return this.area.endRow - this.area.startRow + 1;
  }
  get columnCount(): number {
    return this.area.endColumn - this.area.startColumn + 1;
  }
  get worksheet(): Worksheet {
    return new Worksheet(this.sheet);
  }
  get format(): RangeFormat {
    return new RangeFormat(this.sheet, this.writable());
  }

  get dataValidation(): DataValidation {
    return new DataValidation(this.sheet, this.rowIndex, this.columnIndex);
  }

  get values(): Value[][] | null {
    return this.read((row, column) => localValue(valueAt(this.sheet, row, column)) ?? "");
  }
  set values(values: Value[][]) {
    const target = this.writable();
    const valueFor = this.spread(values);
    const cells = mapCells(this.area, (row, column) => {
      const value = valueFor(row, column);
      // A null leaves the cell as it is. Univer would drop a formula that is not given again.
      if (value === null) return { ...this.sheet.getSheet().getCellRaw(row, column) };
      const cell = entered(value, formatAt(this.sheet, row, column));
      if (!cell.f) return cell;
      const fault = namesAbsentColumn(cell.f) ? "no such column" : faultInFormula(cell.f);
      if (fault) throw invalidArgument(`formula (${fault})`);
      return cell;
    });
    target.setValues(cells);
  }
  /** A cell's value where it has no formula. A cell that was spilled into has neither. */
  get formulas(): Value[][] | null {
    return this.read((row, column) => {
      const cell = this.sheet.getSheet().getCellRaw(row, column);
      if (cell?.f) return behaviour.showsStoredNames ? asStored(cell.f) : cell.f;
      return (cell?.v ?? cell?.p ?? null) === null ? "" : valueAt(this.sheet, row, column);
    });
  }
  set formulas(formulas: Value[][]) {
    this.values = formulas;
  }

  get text(): string[][] {
    return this.sheet.getRange(this.area).getDisplayValues();
  }

  get valueTypes(): string[][] | null {
    return this.read((row, column) => {
      const value = valueAt(this.sheet, row, column);
      return isError(value) ? "Error" : (VALUE_TYPES[typeof value] ?? "Empty");
    });
  }

  get numberFormat(): string[][] | null {
    return this.read((row, column) => reportedFormat(formatAt(this.sheet, row, column)));
  }
  set numberFormat(formats: string[][]) {
    this.writable().setNumberFormats(mapCells(this.area, this.spread(formats)));
  }

  get columnHidden(): boolean {
    const sheet = this.sheet.getSheet();
    const firstRow = { ...this.area, endRow: this.area.startRow };
    return !mapCells(firstRow, (_, column) => sheet.getColVisible(column))[0].includes(true);
  }
  set columnHidden(isHidden: boolean) {
    reach(this.sheet, { ...this.area, startRow: 0, endRow: 0 });
    this.sheet[isHidden ? "hideColumns" : "showColumns"](this.columnIndex, this.columnCount);
  }

  /** With the next two, how office.js writes more than 1,500 cells: in parts. */
  _ValidateArraySize(rowCount: number, columnCount: number): void {
    if (rowCount !== this.rowCount || columnCount !== this.columnCount)
      throw invalidArgument("size");
  }

  getRow(index: number): Range {
    const row = this.rowIndex + index;
    return new Range(this.sheet, { ...this.area, startRow: row, endRow: row });
  }

  getCell(row: number, column: number): Range {
    return this.worksheet.getRangeByIndexes(this.rowIndex + row, this.columnIndex + column, 1, 1);
  }

  getBoundingRect(other: Range): Range {
    return new Range(this.sheet, Rectangle.union(this.area, other.area));
  }

  getSpillingToRangeOrNullObject(): Range | null {
    const spill = spillFrom(this.sheet, this.rowIndex, this.columnIndex);
    return spill ? new Range(this.sheet, spill) : null;
  }

  getUsedRangeOrNullObject(): Range | null {
    const used = usedPart(this.sheet, this.area);
    return used ? new Range(this.sheet, used) : null;
  }

  /** Excel's current region: it grows for as long as it touches a filled cell, also by a corner. */
  getSurroundingRegion(): Range {
    const region = { ...this.area, endRow: this.area.startRow, endColumn: this.area.startColumn };
    const isFilled = (part: Partial<IRange>): boolean => {
      const { startRow, endRow, startColumn, endColumn } = region;
      const rim = {
        startRow: startRow - 1,
        endRow: endRow + 1,
        startColumn: startColumn - 1,
        endColumn: endColumn + 1,
      };
      const isUsed = (row: number, column: number): boolean =>
        row >= 0 && column >= 0 && valueAt(this.sheet, row, column) !== null;
      return mapCells({ ...rim, ...part }, isUsed).some((row) => row.includes(true));
    };
    for (;;) {
      if (isFilled({ startRow: region.endRow + 1 })) region.endRow++;
      else if (isFilled({ endRow: region.startRow - 1 })) region.startRow--;
      else if (isFilled({ startColumn: region.endColumn + 1 })) region.endColumn++;
      else if (isFilled({ endColumn: region.startColumn - 1 })) region.startColumn--;
      else return new Range(this.sheet, region);
    }
  }

  /** The tables that overlap this range. */
  getTables(): Tables {
    return new Tables(
      ({ sheet, area }) => sheet.equalTo(this.sheet) && Rectangle.intersects(area, this.area),
    );
  }

  merge(): void {
    this.writable().merge();
  }

  unmerge(): void {
    this.writable().breakApart();
  }

  getEntireRow(): Range {
    return new Range(this.sheet, { ...this.area, startColumn: 0, endColumn: LAST_COLUMN });
  }

  /** Of whole rows or columns only, as is `delete`. */
  insert(): Range {
    if (this.shiftsRows()) this.sheet.insertRowsBefore(this.rowIndex, this.rowCount);
    else this.sheet.insertColumnsBefore(this.columnIndex, this.columnCount);
    return this;
  }

  delete(): void {
    if (this.shiftsRows()) this.sheet.deleteRows(this.rowIndex, this.rowCount);
    else this.sheet.deleteColumns(this.columnIndex, this.columnCount);
  }

  clear(applyTo = "All"): void {
    const [contents, formats] = [{ v: null, f: null, p: null, si: null }, { s: null }];
    const cell = { All: { ...contents, ...formats }, Formats: formats }[applyTo];
    if (!cell) throw notImplemented(`clearing "${applyTo}"`);
    this.writable().setValues(mapCells(this.area, () => ({ ...cell })));
  }

  /** Of one cell, with its format. Relative references shift. */
  copyFrom(source: Range): void {
    if (source.rowCount * source.columnCount > 1) throw notImplemented("copying several cells");
    const [from, to] = [source, this].map(({ sheet, area }) => sheet.getRange(area));
    const cell = source.sheet.getSheet().getCellRaw(source.rowIndex, source.columnIndex);
    const relative = cell?.f && translateFormulaToR1C1(cell.f, from.getA1Notation());
    this.clear();
    this.writable().setValues([
      [
        {
          ...structuredClone(cell),
          s: from.getCellStyleData("cell"),
          f: relative ? translateFormulaToA1(relative, to.getA1Notation()) : null,
        },
      ],
    ]);
  }

  select(): void {
    this.sheet.activate();
    (
      this.sheet.getCellMergeData(this.rowIndex, this.columnIndex) ?? reach(this.sheet, this.area)
    ).activate();
  }

  private get isUnbounded(): boolean {
    return this.rowCount > LAST_ROW || this.columnCount > LAST_COLUMN;
  }

  /** Excel gives null for the cells of whole rows and columns. */
  private read<T>(visit: (row: number, column: number) => T): T[][] | null {
    return this.isUnbounded ? null : mapCells(this.area, visit);
  }

  private writable(): GridRange {
    if (this.isUnbounded) throw invalidArgument("an unbounded range");
    this.checkProtection();
    return reach(this.sheet, this.area);
  }

  private shiftsRows(): boolean {
    if (!this.isUnbounded) throw notImplemented("shifting a part of a row or column");
    this.checkProtection();
    return this.columnCount > LAST_COLUMN;
  }

  private checkProtection(): void {
    if (behaviour.protectedSheets.includes(this.sheet.getSheetName())) {
      throw new ExcelError("AccessDenied", "The cell is on a protected sheet.");
    }
  }

  /** An array must have the range's shape, or be one cell, which then fills the range. */
  private spread<T>(rows: T[][]): (row: number, column: number) => T {
    if (rows.length === 1 && rows[0].length === 1) return () => rows[0][0];
    if (rows.length !== this.rowCount || rows.some((row) => row.length !== this.columnCount)) {
      throw invalidArgument("the number of rows or columns in the array doesn't match the range");
    }
    return (row, column) => rows[row - this.rowIndex][column - this.columnIndex];
  }
}
