import { box, type Box, rangeOf } from "./address";
import { readCells } from "./read-cells";
import type { Style } from "./sheet-plan";
import type { SheetCell } from "./types";

/** Keeps each request under the 5 MB that Excel on the web allows, even if all cells are formulas. */
const CELLS_PER_REQUEST = 20_000;

/** Cells as `Range.formulas` takes them. A null leaves its cell as it is. */
export interface Contents {
  readonly at: Box;
  readonly rows: readonly (readonly (SheetCell | null)[])[];
}

/** The last cells stay queued, for the caller's next sync. */
export async function writeContents(
  sheet: Excel.Worksheet,
  contents: readonly Contents[],
  signal?: AbortSignal,
): Promise<void> {
  let queued = 0;
  for (const { at, rows } of contents) {
    const rowsPerRequest = Math.ceil(CELLS_PER_REQUEST / at.columnCount);
    for (let first = 0; first < rows.length; first += rowsPerRequest) {
      const part = rows.slice(first, first + rowsPerRequest).map((row) => [...row]);
      rangeOf(sheet, box(at.row + first, at.column, part.length, at.columnCount)).formulas = part;
      queued += part.length * at.columnCount;
      if (queued < CELLS_PER_REQUEST) continue;
      await sheet.context.sync();
      signal?.throwIfAborted();
      queued = 0;
    }
  }
}

/** The values of a block of any height, in as many requests as it takes. */
export async function readValues(
  sheet: Excel.Worksheet,
  at: Box,
  cellsPerRequest = CELLS_PER_REQUEST,
): Promise<SheetCell[][]> {
  const rowsPerRequest = Math.ceil(cellsPerRequest / at.columnCount);
  let cells: SheetCell[][] = [];
  for (let first = 0; first < at.rowCount; first += rowsPerRequest) {
    const rowCount = Math.min(rowsPerRequest, at.rowCount - first);
    const [part] = await readCells([rangeOf(sheet, { ...at, row: at.row + first, rowCount })]);
    cells = cells.concat(part.values);
  }
  return cells;
}

/** From A1 to the last cell that holds something, within some columns or in all. */
export async function filledBox(sheet: Excel.Worksheet, within?: Box): Promise<Box> {
  const used = (within ? rangeOf(sheet, within) : sheet)
    .getUsedRangeOrNullObject(true)
    .load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
  await sheet.context.sync();
  return used.isNullObject
    ? box(0, 0)
    : box(0, 0, used.rowIndex + used.rowCount, used.columnIndex + used.columnCount);
}

export function applyStyle(sheet: Excel.Worksheet, at: Box, style: Style): void {
  const range = rangeOf(sheet, at);
  const { format } = range;
  if (style.numberFormat) range.numberFormat = [[style.numberFormat]];
  if (style.bold) format.font.bold = true;
  if (style.size) format.font.size = style.size;
  if (style.color) format.font.color = style.color;
  if (style.fill) format.fill.color = style.fill;
  if (style.align) format.horizontalAlignment = style.align;
  if (style.width) format.columnWidth = style.width;
  if (style.height) format.rowHeight = style.height;
  if (style.rule) {
    const border = format.borders.getItem("EdgeBottom");
    border.style = "Continuous";
    border.color = style.rule;
  }
  if (style.isCentred) format.verticalAlignment = "Center";
  if (style.isParagraph) {
    range.merge();
    format.wrapText = true;
    format.verticalAlignment = at.rowCount > 1 || style.isTop ? "Top" : "Center";
  }
}
