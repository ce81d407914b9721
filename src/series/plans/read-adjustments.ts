// This folder reads what a planner types beside the history: a budget, and adjustments to the forecast.
import { ArimaError, quote } from "../../engine/errors";
import { type Cell, type Line, linesOf, showCell, toGrid } from "../cells/cells";
import { readNumbers } from "../cells/number-column";
import { readTypedDate, type TypedDate } from "../dates/typed-date";
import type { ReadOptions } from "../series";
import { keyColumnOf, type PlanKeys, planKey } from "./plan-keys";

export interface Adjustment {
  /** "row 3" */
  readonly place: string;
  readonly keys: PlanKeys;
  readonly from: TypedDate;
  /** Without it, the adjustment lasts. */
  readonly to?: TypedDate;
  /** Those that are given apply in this order. */
  readonly set?: number;
  readonly percent?: number;
  readonly add?: number;
  readonly reason: string;
}

const COLUMNS = ["From", "To", "Add", "Percent", "Set", "Reason"] as const;
type Column = (typeof COLUMNS)[number];

/** @param headers Of the group columns. */
export function readAdjustments(
  argument: unknown,
  headers: readonly string[],
  options: ReadOptions,
): Adjustment[] {
  const grid = toGrid(argument, "adjustments");
  if (grid.height === 0) return [];
  const { named, keyLines } = columnsOf(linesOf(grid, false), headers);
  const where = (row: number): string => `adjustments row ${row + 1}`;
  const [adds, percents, sets] = (["Add", "Percent", "Set"] as const).map((name) => {
    const line = named[name] ?? [];
    const context = { where, code: "BAD_ARGUMENT", decimal: options.decimal } as const;
    const { numbers, unreadable } = readNumbers(line, context);
    const bad = [...unreadable, line.indexOf("#N/A")].find((row) => row > 0);
    if (bad) throw fault(bad, `${name} holds ${showCell(line[bad])}. Type a number, or clear it`);
    return (row: number): number | undefined =>
      Number.isFinite(numbers[row]) ? numbers[row] : undefined;
  });
  const dateIn = (name: Column, row: number): TypedDate | undefined => {
    // Excel may pass a blank cell as 0.
    const cell = named[name]?.[row] || null;
    const date = cell === null ? undefined : readTypedDate(cell, options);
    if (cell === null || (date && !date.isIndex)) return date;
    throw fault(
      row,
      `${name} holds ${showCell(cell)}. Type a date, such as 2025-10 or 2025-10-01. Text such as 01/10/2025 needs the option dateorder`,
    );
  };

  return Array.from({ length: grid.height - 1 }, (_, i) => i + 1).flatMap((row) => {
    const [from, to] = [dateIn("From", row), dateIn("To", row)];
    const [add, percent] = [adds(row), percents(row)];
    // Beside another amount, a Set of 0 can only be such a blank.
    const set = add || percent ? sets(row) || undefined : sets(row);
    if (!from && !(add || percent || set)) return [];
    if (!from) throw fault(row, "From is blank. Type the first period to adjust, such as 2025-10");
    if ((add ?? percent ?? set) === undefined)
      throw fault(row, "there is no amount. Fill in Add, Percent or Set, or clear the row");
    if (to && to.end <= from.start)
      throw fault(row, "To is before From. Put the earlier date in From");
    if (percent) checkPercent(percent, named.Percent?.[row] ?? null, row);
    const keys = keyLines.map((line) => planKey(line?.[row]));
    const reason = String(named.Reason?.[row] || "");
    return { place: `row ${row + 1}`, keys, from, to, add, percent, set, reason };
  });
}

/** A column that is passed over could be meant to narrow a row down, so each must be known. */
function columnsOf(
  lines: readonly Line[],
  headers: readonly string[],
): { named: Partial<Record<Column, Line>>; keyLines: (Line | undefined)[] } {
  const named: Partial<Record<Column, Line>> = {};
  const keyLines = headers.map((): Line | undefined => undefined);
  const nameOf = ([header]: Line): Column | undefined =>
    COLUMNS.find((name) => name.toLowerCase() === String(header).toLowerCase());
  const names = lines.map(nameOf);
  if (!names.includes("From"))
    throw fault(
      0,
      "there is no header From. Select the headers too: From, To, and Add, Percent or Set",
    );
  lines.forEach((line, i) => {
    const [name, key] = [names[i], keyColumnOf(line[0], headers)];
    const header = quote(String(line[0] ?? ""));
    if (name ? named[name] : keyLines[key]) throw fault(0, `${header} is there twice. Keep one`);
    if (name) named[name] = line;
    else if (key >= 0) keyLines[key] = line;
    else if (line.length > 0)
      throw fault(
        0,
        `column ${i + 1} is headed ${header}. Leave it out, or use one of ${[...COLUMNS, ...headers].join(", ")}`,
      );
  });
  return { named, keyLines };
}

function checkPercent(percent: number, cell: Cell, row: number): void {
  if (percent < -1 && String(cell).includes("%"))
    throw fault(row, "Percent takes away more than all. Use -100% at most, or Add");
  if (Math.abs(percent) <= 1 || String(cell).includes("%")) return;
  throw fault(
    row,
    `a Percent of ${percent} means ${Number((100 * percent).toPrecision(12))}%. For ${percent}%, type ${percent}% or ${Number((percent / 100).toPrecision(12))}. To more than double a forecast, use Add or Set`,
  );
}

function fault(row: number, text: string): ArimaError {
  return new ArimaError("BAD_ARGUMENT", `adjustments row ${row + 1}: ${text}.`);
}
