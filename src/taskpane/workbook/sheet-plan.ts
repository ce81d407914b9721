import { type Box, box } from "./address";
import type { SheetCell } from "./types";

export type Rows = readonly (readonly SheetCell[])[];

export interface Style {
  readonly numberFormat?: string;
  readonly bold?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "Left" | "Right";
  /** Whether the text sits in the middle of a tall row. */
  readonly isCentred?: boolean;
  /** Whether wrapped text starts at the top of its one row. */
  readonly isTop?: boolean;
  /** The colour of a line under the cells. */
  readonly rule?: string;
  /** Merges the cells into one, in which the text wraps. */
  readonly isParagraph?: boolean;
  /** In points. */
  readonly width?: number;
  readonly height?: number;
}

/** What a new sheet is to hold, worked out in full before the workbook is touched. */
export class SheetPlan {
  /** As `Range.formulas` takes them. */
  readonly contents: { readonly at: Box; readonly rows: Rows }[] = [];
  readonly styles: { readonly at: Box; readonly style: Style }[] = [];
  hasGridlines = true;
  /** Blocks that start in this row or above it stay apart. */
  joinsBelow = Infinity;
  /** In characters. */
  longestFormula = 0;

  /** @param isLive False puts each formula's result in its place. */
  constructor(readonly isLive: boolean) {}

  /** Excel takes text for a formula, number or date unless it follows an apostrophe. */
  values(at: Box, rows: Rows): void {
    const escape = (cell: SheetCell): SheetCell =>
      typeof cell === "string" && cell !== "" ? `'${cell}` : Number.isNaN(cell) ? "" : cell;
    this.add(
      at,
      rows.map((row) => row.map(escape)),
    );
  }

  /** Formulas, without their equals signs, and the cells that they fill with the data as it is. */
  formulas(at: Box, formulas: readonly (readonly string[])[], results: Rows): void {
    if (!this.isLive) return this.values(at, results);
    const rows = formulas.map((row) => row.map((formula) => `=${formula}`));
    for (const { length } of rows.flat()) {
      this.longestFormula = Math.max(this.longestFormula, length);
    }
    this.add(at, rows);
  }

  formula(at: Box, formula: string, result: Rows): void {
    this.formulas(at, [[formula]], result);
  }

  text(at: Box, text: string, style: Style): void {
    this.values(at, [[text]]);
    this.style(at, style);
  }

  style(at: Box, style: Style): void {
    this.styles.push({ at, style });
  }

  private add({ row, column }: Box, rows: Rows): void {
    if (rows.length === 0) return;
    // Rows that continue a recent block join it, which spares Excel a call for each.
    const above = this.contents
      .slice(-2)
      .find(
        ({ at }) =>
          at.row + at.rowCount === row &&
          at.column === column &&
          at.columnCount === rows[0].length &&
          at.row > this.joinsBelow,
      );
    if (above) {
      Object.assign(above, {
        at: { ...above.at, rowCount: above.at.rowCount + rows.length },
        rows: [...above.rows, ...rows],
      });
      return;
    }
    this.contents.push({ at: box(row, column, rows.length, rows[0].length), rows });
  }
}
