// Hidden names, by which the pane finds cells again. Excel moves a name with its cells when rows or
// columns are inserted, and when a sheet is renamed.
import { type Box, box, rangeOf } from "./address";
import type { Area } from "./types";

export const BOUNDS = ["rowIndex", "columnIndex", "rowCount", "columnCount"];
/** Workbooks store these names. */
const PREFIX = "ARIMA_";

/** The workbook's own names, or those of one sheet, which go when it does. */
type Owner = Excel.Workbook | Excel.Worksheet;

export function boxOf({ rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Box {
  return box(rowIndex, columnIndex, rowCount, columnCount);
}

export function newDataName(): string {
  return `data_${Math.random().toString(36).slice(2, 10)}`;
}

/** Where each name's cells are now. Undefined if there is no such name, or its cells were deleted. */
export async function findNames(
  { names, context }: Owner,
  wanted: readonly string[],
): Promise<(Area | undefined)[]> {
  const items = wanted.map((name) => names.getItemOrNullObject(PREFIX + name).load("type"));
  await context.sync();
  // Asking a broken name for its range has crashed Excel: github.com/OfficeDev/office-js/issues/263.
  const found = items.map((item) => {
    if (item.isNullObject || item.type !== "Range") return undefined;
    const range = item.getRange().load(BOUNDS);
    return { range, sheet: range.worksheet.load("name") };
  });
  await context.sync();
  return found.map((each) => each && { ...boxOf(each.range), sheetName: each.sheet.name });
}

/** Gives a function that queues the setting of any of these names, or without cells its removal. */
export async function nameSetter(
  { names, context }: Owner,
  wanted: readonly string[],
): Promise<(name: string, sheet: Excel.Worksheet, at?: Box) => void> {
  const items = wanted.map((name) => names.getItemOrNullObject(PREFIX + name).load("name"));
  await context.sync();
  const existing = new Set(wanted.filter((_, i) => !items[i].isNullObject));
  return (name, sheet, at) => {
    if (existing.delete(name)) names.getItem(PREFIX + name).delete();
    if (!at) return;
    names.add(PREFIX + name, rangeOf(sheet, at)).visible = false;
    existing.add(name);
  };
}

export async function setNames(
  owner: Owner,
  sheet: Excel.Worksheet,
  cells: Readonly<Record<string, Box | undefined>>,
): Promise<void> {
  const set = await nameSetter(owner, Object.keys(cells));
  for (const [name, at] of Object.entries(cells)) set(name, sheet, at);
  await sheet.context.sync();
}
