import type { IRange } from "@univerjs/presets";
import { book, type Sheet } from "../grid/grid";
import { ExcelError, found, invalidArgument } from "./errors";
import { Range } from "./range";

// Names of ranges. Formulas cannot use them here. follow-rows.ts moves them with their cells.

export interface DefinedName {
  readonly name: string;
  /** The id of the sheet that it belongs to. Absent for the workbook. */
  readonly scope?: string;
  readonly sheetId: string;
  /** Absent once all its cells have been deleted. */
  area?: IRange;
  visible: boolean;
}

export const definedNames: DefinedName[] = [];

const LEGAL = /^(?![a-z]{1,3}\d+$)[a-z_][\w.]{0,254}$/i;

export class Names {
  constructor(private readonly owner?: Sheet) {}

  get items(): NamedItem[] {
    return definedNames
      .filter(({ scope }) => scope === this.owner?.getSheetId())
      .map((defined) => new NamedItem(defined));
  }

  add(name: string, { sheet, area }: Range): NamedItem {
    if (!LEGAL.test(name)) throw invalidArgument("name");
    if (this.getItemOrNullObject(name)) throw new ExcelError("ItemAlreadyExists", "It exists.");
    const scope = this.owner?.getSheetId();
    definedNames.push({ name, scope, sheetId: sheet.getSheetId(), area, visible: true });
    return this.getItem(name);
  }

  getItem(name: string): NamedItem {
    return found(this.getItemOrNullObject(name));
  }

  getItemOrNullObject(name: string): NamedItem | null {
    return this.items.find((item) => item.name.toLowerCase() === name.toLowerCase()) ?? null;
  }
}

class NamedItem {
  readonly id: string;
  readonly name: string;

  constructor(private readonly defined: DefinedName) {
    this.id = this.name = defined.name;
  }

  get type(): string {
    return this.range ? "Range" : "Error";
  }

  set visible(isVisible: boolean) {
    this.defined.visible = isVisible;
  }

  getRange(): Range {
    if (!this.range) throw new ExcelError("InvalidOperation", "The name refers to #REF!.");
    return this.range;
  }

  delete(): void {
    definedNames.splice(definedNames.indexOf(this.defined), 1);
  }

  private get range(): Range | undefined {
    const { sheetId, area } = this.defined;
    const sheet = book.getSheetBySheetId(sheetId);
    return sheet && area ? new Range(sheet, area) : undefined;
  }
}
