import { book, type Sheet } from "../grid/grid";
import { removeTablesOf } from "../grid/tables";
import { behaviour } from "./behaviour";
import { Charts } from "./charts";
import { ExcelError } from "./errors";
import { definedNames, Names } from "./names";
import { type PageLayout, pageLayoutOf } from "./page-layout";
import { Range } from "./range";
import { Tables } from "./tables";

export function checkStructure(): void {
  if (behaviour.isStructureProtected) {
    throw new ExcelError("AccessDenied", "You cannot perform the requested operation.");
  }
}

export class Worksheet {
  constructor(private readonly sheet: Sheet) {}

  get id(): string {
    return this.sheet.getSheetId();
  }

  get name(): string {
    return this.sheet.getSheetName();
  }

  set name(name: string) {
    checkStructure();
    this.sheet.setName(name);
  }

  get pageLayout(): PageLayout {
    return pageLayoutOf(this.sheet);
  }

  get names(): Names {
    return new Names(this.sheet);
  }

  get protection(): object {
    return { protected: behaviour.protectedSheets.includes(this.name) };
  }

  get freezePanes(): object {
    const { sheet } = this;
    return {
      freezeAt({ area: { endRow, endColumn } }: Range): void {
        const [ySplit, xSplit] = [endRow + 1, endColumn + 1];
        sheet.setFreeze({ xSplit, ySplit, startRow: ySplit, startColumn: xSplit });
      },
    };
  }

  get tables(): Tables {
    return new Tables(({ sheet }) => sheet.equalTo(this.sheet));
  }

  get charts(): Charts {
    return new Charts(this.sheet);
  }

  /** The protocol's name for `showGridlines`. */
  set gridlines(isShown: boolean) {
    this.sheet.setHiddenGridlines(!isShown);
  }

  getRange(address?: string): Range {
    return Range.ofAddress(this.sheet, address);
  }

  getRangeByIndexes(row: number, column: number, rowCount: number, columnCount: number): Range {
    return new Range(this.sheet, {
      startRow: row,
      startColumn: column,
      endRow: row + rowCount - 1,
      endColumn: column + columnCount - 1,
    });
  }

  getUsedRangeOrNullObject(): Range | null {
    return this.getRange().getUsedRangeOrNullObject();
  }

  /** With its cells, its charts, its names and its page layout. */
  copy(): Worksheet {
    checkStructure();
    const copy = book.duplicateSheet(this.sheet);
    Object.assign(pageLayoutOf(copy), this.pageLayout);
    this.charts.copyTo(copy);
    const id = copy.getSheetId();
    const own = definedNames.filter(({ sheetId }) => sheetId === this.id);
    definedNames.push(...own.map((name) => ({ ...name, scope: id, sheetId: id })));
    return new Worksheet(copy);
  }

  activate(): void {
    book.setActiveSheet(this.sheet);
  }

  delete(): void {
    checkStructure();
    const active = book.getActiveSheet();
    removeTablesOf(this.sheet);
    book.deleteSheet(this.sheet);
    if (!active.equalTo(this.sheet)) active.activate();
  }
}
