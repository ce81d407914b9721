// A budget is often headed Jan to Dec, or Q1 to Q4, since everyone knows which year it is for.
import { isoDate, modulo, monthOf, monthStart } from "../../calendar/civil";
import { monthNumber } from "../../calendar/written/month-names";
import { type Cell, type Grid, type Line, linesOf, toGrid } from "../cells/cells";
import { findDateLines, isHeadedAsDates } from "../dates/recognize";

/** Titles and group columns come before the months, in so many lines at most. */
const FIRST_LINES = 6;
const QUARTER = /^Q[1-4]$/i;
const TITLE = /\b(?:20|FY ?|FY ?20)(\d\d)\b/i;

/**
 * The same cells, with those periods in the year that a heading names, or else in the outlook's.
 * Undefined if there are none, or if they have their years beside them.
 *
 * @param start The first day of the outlook's year.
 */
export function withYears(given: Grid, start: number): { grid: Grid; from: string } | undefined {
  const [height, width] = [given.height, given.width].map((size) => Math.min(size, FIRST_LINES));
  const [rows, columns] = [
    linesOf({ ...given, height }, true),
    linesOf({ ...given, width }, false),
  ];
  const inRows = rows.some(holdsPeriods);
  const first = inRows ? rows : columns;
  const at = first.findIndex(holdsPeriods);
  // Amounts near 2,000 pass for years, but they come after their months.
  const isYears = (line: number): boolean =>
    line < at || (line > at && isHeadedAsDates(first[line]));
  if (at < 0 || findDateLines(first).some(isYears)) return undefined;

  const top = first[at].findIndex(isPeriod);
  const headings = rows.slice(0, inRows ? at + 1 : top).flat();
  const years = new Set(headings.flatMap((cell) => TITLE.exec(`${cell}`)?.[1] ?? []));
  if (years.size > 1) return undefined;
  const year = years.size > 0 ? 2000 + Number([...years][0]) : Math.floor(monthOf(start) / 12);
  const monthAt = (month: number): string =>
    isoDate(
      monthStart(12 * year + modulo(monthOf(start), 12) + modulo(month - monthOf(start), 12)),
    ).slice(0, 7);
  const hasMonths = first[at].some((cell) => monthNumber(`${cell}`));
  // Quarters among months are their subtotals.
  const dated = (cell: Cell): Cell =>
    QUARTER.test(`${cell}`)
      ? hasMonths
        ? "Total"
        : `FY${year} ${cell}`
      : isPeriod(cell)
        ? monthAt(monthNumber(`${cell}`) - 1)
        : cell;
  const cells = linesOf(given, true).map((row, r) =>
    row.map((cell, c) => ((inRows ? r : c) === at ? dated(cell) : cell)),
  );
  return { grid: toGrid(cells, "budget"), from: monthAt(monthOf(start)) };
}

function isPeriod(cell: Cell): boolean {
  return typeof cell === "string" && (QUARTER.test(cell) || monthNumber(cell) > 0);
}

/** A product or two may be called May. */
function holdsPeriods(line: Line): boolean {
  return new Set(line.filter(isPeriod)).size > 2;
}
