import { modulo, monthOf, monthStart } from "../../calendar/civil";
import { ArimaError } from "../../engine/errors";
import { linesOf, showCell, toGrid } from "../cells/cells";
import { notANumber, readNumbers } from "../cells/number-column";
import { readDateColumn } from "../dates/date-column";
import { monthsNamed, plainFiscal } from "../dates/typed-date";
import { isHeading } from "../layout/headings";
import { readLayout } from "../layout/read-layout";
import type { ReadOptions } from "../series";
import { withYears } from "./bare-months";
import { besideValues, type BudgetedTable, ownTable, type Shape } from "./budget-shape";
import type { PlanKeys } from "./plan-keys";

export interface BudgetEntry {
  readonly keys: PlanKeys;
  /** Among lines of one name, which this is, from 0. */
  readonly nth: number;
  /** NaN for the whole year of the outlook. */
  readonly day: number;
  readonly amount: number;
  /** "budget row 7" */
  where(): string;
}

export interface Budget {
  readonly entries: readonly BudgetEntry[];
  /** How many months each amount is for; 0 if it is for the period of the data that holds its day. */
  readonly months: number;
  /** Set where fiscal years go by one number, which some give to the year that ends in it. */
  readonly isYearInDoubt?: boolean;
  /** Where its months or quarters have no year: the first month of the one that they were given. */
  readonly takenFrom?: string;
}

/** One number, a range beside the values, or a table of its own. Undefined if there is none. */
export function readBudget(
  argument: unknown,
  table: BudgetedTable,
  options: ReadOptions,
): Budget | undefined {
  const grid = toGrid(argument, "budget");
  if (grid.height === 0) return undefined;
  const cells = grid.fullHeight * grid.fullWidth <= 2 ? linesOf(grid, false).flat() : [];
  // One number may have its label with it.
  if (cells.length === 1 || (cells.length === 2 && isHeading(cells[0]))) {
    const keysAt = (): PlanKeys => table.headers.map(() => null);
    return entriesOf(
      { lines: [cells], top: cells.length - 1, inRows: false, keysAt },
      table,
      options,
    );
  }
  const layout = readLayout(table.args, { ...options, asof: undefined });
  const dated = withYears(grid, table.start);
  const shape = ownTable(dated?.grid ?? grid, table, layout) ?? besideValues(grid, table, layout);
  return { ...entriesOf(shape, table, options), takenFrom: dated?.from };
}

function entriesOf(shape: Shape, table: BudgetedTable, options: ReadOptions): Budget {
  const { lines, top, inRows, dates, runsOn, keysAt } = shape;
  const where = (row: number): string => `budget ${inRows ? "column" : "row"} ${top + row + 1}`;
  const column =
    dates &&
    readDateColumn(dates.map(plainFiscal), { ...options, where, findings: [], zeros: "missing" });
  if (column && (column.style === "index" || !column.days.some(Boolean)))
    throw new ArimaError(
      "BAD_ARGUMENT",
      `${where(0)}: ${showCell(dates?.[0] ?? null)} is no date. Write it like 2025-01, or 2025 for a year.`,
    );
  const last = (column?.days.length ?? 0) - 1;
  const goesOn = runsOn && column && column.days[last] > column.days[0];
  const dayAt = (row: number): number =>
    goesOn && row > last
      ? table.dayAfter(column.days[last], row - last)
      : (column?.days[row] ?? NaN);

  const entries: BudgetEntry[] = [];
  const seen = new Map<string, number>();
  let named = 0;
  lines.forEach((line, i) => {
    const cells = line.slice(top);
    const context = { where, code: "BAD_ARGUMENT", decimal: options.decimal } as const;
    const { numbers, unreadable } = readNumbers(cells, context);
    const isRead = (row: number): boolean =>
      keysAt(i, row) !== null && !(column && Number.isNaN(dayAt(row)));
    const bad = unreadable.find((row) => isRead(row) && !/^#DIV/.test(String(cells[row])));
    // A line of text alone, among others, is a heading.
    if (bad !== undefined && (lines.length === 1 || numbers.some(Number.isFinite)))
      throw notANumber(cells[bad], bad, context);
    const name = JSON.stringify(keysAt(i, cells.length - 1));
    const nth = seen.get(name) ?? 0;
    seen.set(name, nth + 1);
    numbers.forEach((amount, row) => {
      const keys = keysAt(i, row);
      if (!keys || Number.isNaN(amount) || !isRead(row)) return;
      if (column && entries.length === 0)
        named = monthsNamed(plainFiscal(dates[row] ?? null), column);
      entries.push({ keys, nth, day: dayAt(row), amount, where: () => where(row) });
    });
  });
  if (!column) return { entries, months: 12 };
  if (named < 12) return { entries, months: named || monthsBetween(entries) };
  // As in the values' dates, a year that is named begins in the month that `yearstart` gives.
  const { yearstart = 1 } = options;
  return {
    entries: entries.map((entry) => ({
      ...entry,
      day: monthStart(monthOf(entry.day) + yearstart - 1),
    })),
    months: 12,
    isYearInDoubt: yearstart > 1 && !dates.some((cell) => /\d[/–-]\d/.test(String(cell))),
  };
}

/** Amounts that all start or all end a month are for months, or for as many as lie between them. */
function monthsBetween(entries: readonly BudgetEntry[]): number {
  const days = [...new Set(entries.map(({ day }) => day))];
  const areAll = (offset: number): boolean =>
    days.every((day) => day + offset === monthStart(monthOf(day + offset)));
  if (days.length < 2 || !(areAll(0) || areAll(1))) return 0;
  const isStep = (months: number): boolean =>
    days.every((day) => modulo(monthOf(day) - monthOf(days[0]), months) === 0);
  return [12, 6, 3].find(isStep) ?? 1;
}
