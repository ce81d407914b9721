import { excelDateSerial } from "@univerjs/presets";
import { calculateOutdatedCells, forgetResults, hasOutdatedCells } from "../grid/calls";
import { valueAt } from "../grid/cells";
import { ERROR_TYPES } from "../grid/error-types";
import { addSheet, book, findSheet } from "../grid/grid";
import { type Behaviour, behaviour } from "./behaviour";
import { ExcelError, found, invalidArgument } from "./errors";
import { Names } from "./names";
import { Range } from "./range";
import { Tables } from "./tables";
import { checkStructure, Worksheet } from "./worksheet";

const MAX_SHEET_NAME_LENGTH = 31;

/** The ranges that office.js holds on to between batches. */
class References extends Map<string, Range> {
  private last = 0;

  keep(range: Range): string {
    const id = `range-${++this.last}`;
    this.set(id, range);
    return id;
  }
}

export const references = new References();

/** What add-ins have saved in the workbook. */
export const savedSettings = new Map<string, unknown>();

export class Workbook {
  readonly application = new Application();
  readonly worksheets = new Worksheets();
  readonly tables = new Tables(() => true);
  readonly names = new Names();
  readonly settings = new Settings();
  readonly protection = { protected: behaviour.isStructureProtected };

  readonly functions = {
    date: (year: number, month: number, day: number) => ({
      value: excelDateSerial(new Date(Date.UTC(year, month - 1, day))),
    }),
    error_Type: ({ sheet, rowIndex, columnIndex }: Range) => ({
      value: ERROR_TYPES.get(valueAt(sheet, rowIndex, columnIndex)) ?? null,
    }),
  };

  getSelectedRange(): Range {
    const sheet = book.getActiveSheet();
    const [first, ...others] = sheet.getSelection()?.getActiveRangeList() ?? [];
    if (others.length > 0) {
      throw new ExcelError(
        "InvalidSelection",
        "The current selection is invalid for this operation.",
      );
    }
    return Range.ofSelection(sheet, (first ?? sheet.getRange("A1")).getRange());
  }

  _RemoveReference(id: string): void {
    references.delete(id);
  }
}

class Application {
  get calculationMode(): Behaviour["calculationMode"] {
    return behaviour.calculationMode;
  }
  set calculationMode(mode: Behaviour["calculationMode"]) {
    behaviour.calculationMode = mode;
  }

  get calculationState(): string {
    return hasOutdatedCells() ? "Pending" : "Done";
  }

  calculate(type: string): void {
    if (type === "Recalculate") calculateOutdatedCells();
    else forgetResults();
  }
}

class Worksheets {
  get items(): Worksheet[] {
    return book.getSheets().map((sheet) => new Worksheet(sheet));
  }

  add(name: string): Worksheet {
    checkStructure();
    if (name.length > MAX_SHEET_NAME_LENGTH || /^$|^'|'$|[\\/?*[\]:]|^history$/i.test(name)) {
      throw invalidArgument("name");
    }
    if (findSheet(name)) {
      throw new ExcelError(
        "ItemAlreadyExists",
        "A resource with the same name or identifier already exists.",
      );
    }
    return new Worksheet(addSheet(name));
  }

  getActiveWorksheet(): Worksheet {
    return new Worksheet(book.getActiveSheet());
  }

  getItem(key: string): Worksheet {
    return found(this.getItemOrNullObject(key));
  }

  getItemOrNullObject(key: string): Worksheet | null {
    const sheet = findSheet(key) ?? book.getSheetBySheetId(key);
    return sheet && new Worksheet(sheet);
  }
}

class Settings {
  add(key: string, value: unknown): object | null {
    savedSettings.set(key, value);
    return this.getItemOrNullObject(key);
  }

  getItemOrNullObject(key: string): object | null {
    if (!savedSettings.has(key)) return null;
    return { key, value: savedSettings.get(key), delete: () => void savedSettings.delete(key) };
  }
}
