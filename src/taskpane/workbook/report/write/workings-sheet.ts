// The workings are rewritten cell by cell where they stand, since users' formulas point into them.
import { type Box, box, rangeOf, reference } from "../../address";
import { applyStyle, type Contents, writeContents } from "../../fill-sheet";
import { hashOf } from "../../hash";
import type { SheetPlan } from "../../sheet-plan";
import type { Setting, SheetCell } from "../../types";
import { SETTINGS } from "../layout";
import { markOf } from "./marks";

/** By "row,column". After an update that broke off, a cell has several marks, joined by spaces. */
export type Marks = Readonly<Record<string, string>>;
/** What cells hold now, likewise. */
export type Found = ReadonlyMap<string, SheetCell>;

export function keyOf({ row, column }: Pick<Box, "row" | "column">): string {
  return `${row},${column}`;
}

export function cellOf(key: string): Box {
  const [row, column] = key.split(",").map(Number);
  return box(row, column);
}

export function placeOf(at: Box): string {
  return reference(at).replaceAll("$", "");
}

export function isWithin(key: string, { row, column, rowCount, columnCount }: Box): boolean {
  const cell = cellOf(key);
  return (
    cell.row >= row &&
    cell.row < row + rowCount &&
    cell.column >= column &&
    cell.column < column + columnCount
  );
}

export const SETTING_KEYS = Object.entries(SETTINGS).map(
  ([name, at]) => [name as Setting, keyOf(at)] as const,
);

function cellsOf({ contents }: SheetPlan): [string, SheetCell][] {
  return contents.flatMap(({ at, rows }) =>
    rows.flatMap((cells, r) =>
      cells.map((cell, c): [string, SheetCell] => [keyOf(box(at.row + r, at.column + c)), cell]),
    ),
  );
}

export function plannedKeys(plan: SheetPlan): string[] {
  return cellsOf(plan).map(([key]) => key);
}

/** Reads each column from the first to the last of its keys. */
export async function findCells(sheet: Excel.Worksheet, keys: readonly string[]): Promise<Found> {
  const spans = new Map<number, number[]>();
  for (const { row, column } of keys.map(cellOf)) {
    const [first, last] = spans.get(column) ?? [row, row];
    spans.set(column, [Math.min(first, row), Math.max(last, row)]);
  }
  const ranges = new Map(
    [...spans].map(([column, [first, last]]) => [
      column,
      { first, range: rangeOf(sheet, box(first, column, last - first + 1)).load("formulas") },
    ]),
  );
  await sheet.context.sync();
  return new Map(
    keys.map((key) => {
      const { row, column } = cellOf(key);
      const own = ranges.get(column);
      return [key, own?.range.formulas[row - own.first][0]];
    }),
  );
}

export function isAsMarked(marks: Marks, key: string, cell: SheetCell = ""): boolean {
  return (marks[key] ?? "").split(" ").includes(markOf(cell));
}

/** @param found The cells as Excel gives them back. Those that are the user's keep the plan's marks. */
export function marksOf(plan: SheetPlan, found?: Found, theirs: readonly string[] = []): Marks {
  const marks = cellsOf(plan).map(([key, cell]) => {
    const planned = typeof cell === "string" ? cell.replace(/^'/, "") : cell;
    return [key, markOf(theirs.includes(key) ? planned : (found?.get(key) ?? planned))];
  });
  return Object.fromEntries(marks.filter(([, mark]) => mark));
}

/** What to write so that the sheet follows a new plan, in every cell but those that the user has filled. */
export function reviseCells(
  plan: SheetPlan,
  marks: Marks,
  found: Found,
): { contents: Contents[]; theirs: string[] } {
  // The plan already has what the user typed into a setting.
  const isOurs = (key: string): boolean =>
    (found.get(key) ?? "") === "" ||
    isAsMarked(marks, key, found.get(key)) ||
    SETTING_KEYS.some(([, own]) => own === key);
  const planned = new Set(plannedKeys(plan));
  const cleared = Object.keys(marks)
    .filter((key) => !planned.has(key) && found.get(key) !== "" && isOurs(key))
    .map((key) => ({ at: cellOf(key), rows: [[""]] }));
  const written = plan.contents.map(({ at, rows }) => ({
    at,
    rows: rows.map((cells, r) =>
      cells.map((cell, c) => (isOurs(keyOf(box(at.row + r, at.column + c))) ? cell : null)),
    ),
  }));
  return { contents: [...cleared, ...written], theirs: [...planned].filter((key) => !isOurs(key)) };
}

/** A style is applied only once, so that the user's own formatting stays. */
export async function writeWorkings(
  sheet: Excel.Worksheet,
  plan: SheetPlan,
  contents: readonly Contents[],
  applied: readonly string[],
  signal?: AbortSignal,
): Promise<void> {
  await writeContents(sheet, contents, signal);
  for (const entry of plan.styles) {
    // Merging again could swallow a cell of the user's.
    const isParagraph = entry.style.isParagraph && applied.length === 0;
    if (!applied.includes(hashOf(entry)))
      applyStyle(sheet, entry.at, { ...entry.style, isParagraph });
  }
  await sheet.context.sync();
}
