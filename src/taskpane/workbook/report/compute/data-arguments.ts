import { sheetReference } from "../../address";
import type { Rows } from "../../sheet-plan";
import type { Source } from "../../types";

/** One argument twice over: as a formula's text, and as the cells that the text now stands for. */
export interface Argument {
  readonly text: string;
  readonly cells: unknown;
}

export interface DataArgument extends Argument {
  readonly cells: Rows;
}

export const OMITTED: Argument = { text: "", cells: null };

/** Desktop Excel may pass a blank cell as 0. This passes it as "". */
export function keepingBlanks(reference: string): string {
  return `IF(${reference}="","",${reference})`;
}

/** Lines of the source, as columns, in a form that follows later edits. */
export function linesOf(
  source: Source,
  lines: readonly number[],
  inRows: boolean,
  keepsBlanks = true,
): DataArgument {
  const cells = inRows
    ? source.cells[0].map((_, column) => lines.map((line) => source.cells[line][column]))
    : source.cells.map((row) => lines.map((line) => row[line]));
  const wrap = keepsBlanks || cells.some((row) => row.includes("")) ? keepingBlanks : String;
  const isTable = source.tableName !== undefined && !inRows;
  return {
    cells,
    text: isTable ? tableText(source, lines, wrap) : rangeText(source, lines, inRows, wrap),
  };
}

type Wrap = (reference: string) => string;

function areAdjacent(lines: readonly number[]): boolean {
  return lines.every((line, i) => line === lines[0] + i);
}

function rangeText(
  { area }: Source,
  lines: readonly number[],
  inRows: boolean,
  wrap: Wrap,
): string {
  const first = Math.min(...lines);
  const count = Math.max(...lines) - first + 1;
  const span = sheetReference(
    inRows
      ? { ...area, row: area.row + first, rowCount: count }
      : { ...area, column: area.column + first, columnCount: count },
  );
  const columns = inRows ? `TRANSPOSE(${keepingBlanks(span)})` : wrap(span);
  if (areAdjacent(lines)) return columns;
  const length = `${inRows ? "COLUMNS" : "ROWS"}(${span})`;
  return `INDEX(${columns},SEQUENCE(${length}),{${lines.map((line) => line - first + 1).join()}})`;
}

/** Excel's own structured references, which follow a column that is renamed or moved. */
function tableText(
  { tableName, hasTotalsRow, cells }: Source,
  lines: readonly number[],
  wrap: Wrap,
): string {
  const rows = hasTotalsRow ? "[#Headers],[#Data]" : "[#All]";
  const column = (line: number): string =>
    `[${String(cells[0][line]).replace(/[[\]#'@]/g, "'$&")}]`;
  const span = (...ends: number[]): string =>
    wrap(`${tableName}[${rows},${[...new Set(ends)].map(column).join(":")}]`);
  if (areAdjacent(lines)) return span(lines[0], lines[lines.length - 1]);
  return `CHOOSE({${lines.map((_, i) => i + 1).join()}},${lines.map((line) => span(line)).join()})`;
}

/** The same columns with the rows below their headers in reverse order. */
export function upsideDown({ text, cells }: DataArgument, headerCount: number): DataArgument {
  const order = `IF(k>${headerCount},ROWS(block)+${headerCount + 1}-k,k)`;
  return {
    text: `LET(block,${text},k,SEQUENCE(ROWS(block)),INDEX(block,${order},SEQUENCE(1,${cells[0].length})))`,
    cells: [...cells.slice(0, headerCount), ...cells.slice(headerCount).reverse()],
  };
}

/**
 * The inputs, continued by typed rows. Those belong to the periods after today's last value, also
 * once more data has come in, and they give way to whatever the source holds.
 */
export function withTypedRows(
  inputs: DataArgument,
  typed: DataArgument,
  values: DataArgument,
  openRows = 0,
): DataArgument {
  const past =
    values.cells
      .map((row) => row.some((cell) => /^(?!#).*\d/.test(String(cell))))
      .lastIndexOf(true) +
    1 -
    openRows;
  const end = past + typed.cells.length;
  const cells = Array.from({ length: Math.max(inputs.cells.length, end) }, (_, i) =>
    inputs.cells[0].map((_, j) => {
      const own = inputs.cells[i]?.[j] ?? "";
      return own === "" ? (typed.cells[i - past]?.[j] ?? "") : own;
    }),
  );
  const names = [
    `known,${inputs.text}`,
    `i,SEQUENCE(MAX(ROWS(known),${end}))`,
    `j,SEQUENCE(1,${inputs.cells[0].length})`,
    `own,IFERROR(INDEX(known,i,j),"")`,
    `typed,IFERROR(INDEX(${typed.text},IF(i>${past},i-${past},-1),j),"")`,
  ];
  return { cells, text: `LET(${names.join()},IF(own="",typed,own))` };
}
