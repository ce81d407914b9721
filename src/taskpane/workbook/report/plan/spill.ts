import { NOTE_HEADER } from "../../../../tables/note-column";
import { type Box, box } from "../../address";
import type { Rows } from "../../sheet-plan";
import type { SheetCell } from "../../types";
import { columnOf, HEADER_ROW, KEY_JOINT, LIMIT_COLUMNS } from "../layout";
import { constant, type Figure, type Live } from "../words/live";

const SPARE_ROWS = 400;

/** Cells of a sheet, or a formula that spills, and what they hold today. */
export interface Line<T = SheetCell> {
  readonly text: string;
  readonly values: readonly T[];
}

/** Rows to allow for, in a table that has `rowCount` today and may grow. */
export function roomFor(rowCount: number): number {
  return 2 * rowCount + SPARE_ROWS;
}

/** One of the add-in's tables among the workings. Its columns are found by their headers. */
export class Spill {
  readonly header: Rows[number];
  readonly rows: Rows;
  readonly room: number;

  /** @param keys How many columns come first to say which series a row is of. */
  constructor(
    table: Rows,
    readonly left: number,
    readonly keys: number,
    private readonly address: (at: Box) => string,
    room?: number,
  ) {
    [this.header, ...this.rows] = table;
    this.room = room ?? roomFor(this.rows.length);
  }

  /** @param name A header, or a place after the keys. */
  column(name: string | number, room = this.room): Line {
    const offset = this.offsetOf(name);
    if (offset < 0) throw new Error(`The report expects a column "${name}".`);
    return {
      text: this.address(box(HEADER_ROW + 1, this.left + offset, room)),
      values: this.rows.map((row) => row[offset]),
    };
  }

  /** In a row from 1, or in several. */
  cell(name: string | number, row: Figure | number = 1, room = this.room): Live<SheetCell> {
    const { text, value } = constant(row);
    const offset = this.offsetOf(name);
    const today = this.rows[value - 1]?.[offset] ?? "";
    if (name !== NOTE_HEADER && offset >= 0 && offset <= this.offsetOf("Upper", Infinity))
      return {
        text: `INDEX(${this.address(box(HEADER_ROW + 1, this.left + offset, room))},${text})`,
        value: today,
      };
    // What follows the limits moves when the user asks for more levels, and a note may come or go.
    const width = this.offsetOf("Lower", this.header.length) - this.keys + LIMIT_COLUMNS + 3;
    const body = box(HEADER_ROW + 1, this.left + this.keys, room, width);
    const headers = this.address({ ...body, row: HEADER_ROW, rowCount: 1 });
    const found = `INDEX(${this.address(body)},${text},XMATCH("${name}",${headers}))`;
    return { text: `IFERROR(${found},"")`, value: today };
  }

  /** "95%" */
  get level(): Live<string> {
    const offset = this.offsetOf("Lower");
    return {
      text: `SUBSTITUTE(${this.address(box(HEADER_ROW, this.left + offset))},"Lower ","")`,
      value: String(this.header[offset]).replace("Lower ", ""),
    };
  }

  /** The keys of some rows, joined. The values are those of all. */
  names(rows: string): Line<string> {
    const keys = Array.from({ length: this.keys }, (_, i) => this.column(i - this.keys).text);
    return {
      text: `(${keys.map((cells) => `INDEX(${cells},${rows})`).join(`&"${KEY_JOINT}"&`) || '""'}&"")`,
      values: this.rows.map((row) => row.slice(0, this.keys).join(KEY_JOINT)),
    };
  }

  /** It ends at the first blank of its first column, so a sum or a note further down is no part of it. */
  get count(): Figure {
    return { text: `(XMATCH(0,LEN(${this.column(-this.keys).text}))-1)`, value: this.rows.length };
  }

  private offsetOf(name: string | number, absent = -1): number {
    const offset =
      typeof name === "number" ? this.keys + name : columnOf(this.header, name, this.keys);
    return offset < 0 ? absent : offset;
  }
}
