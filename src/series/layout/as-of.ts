// The option asof: a layout as it was when some period had just ended.
import { isoDate, SECONDS_PER_DAY } from "../../calendar/civil";
import { calendarFrom } from "../../calendar/dated-grid";
import { ArimaError, quote, unlessFailed } from "../../engine/errors";
import type { Cell, Line } from "../cells/cells";
import { type DateColumn, readDateColumn } from "../dates/date-column";
import type { DateContext } from "../dates/date-context";
import { timelineOf } from "../dates/read-timeline";
import { readTypedDate, type TypedDate } from "../dates/typed-date";
import { dateContext } from "../periods/dating";
import type { ReadOptions } from "../series";
import type { Body, Layout } from "./layout";

/** Blanks the later values before anything is made of them. Their dates stay only for the inputs' sake. */
export function asOf(layout: Layout, asof: string, options: ReadOptions): Layout {
  const { values, dates, inputs } = layout;
  if (!dates) throw refusal(asof, "needs the dates argument. Give the dates, or select fewer rows");
  const [line] = dates.lines;
  const context = dateContext(dates, values, options, []);
  const column = readDateColumn(line, context);
  const typed = readTypedDate(asof, options);
  if (typed?.isIndex !== (column.style === "index"))
    throw refusal(asof, "names no period of these dates. Write it like 2025-06 or 2025-06-30");
  const end = typed.months > 0 ? typed.end : endOfPeriod(typed, column, line, context);
  if (!column.days.some((day) => day < end))
    throw refusal(asof, "is before the first value. Give a later date");

  const later = new Set<number>();
  // A row without a date, such as a year's total, goes with the row above it.
  line.forEach((_, row) => {
    const day = column.days[row];
    if (Number.isNaN(day) ? later.has(row - 1) : day >= end) later.add(row);
  });
  const cut = (body: Body): Body => ({
    ...body,
    lines: body.lines.map((cells) => {
      const kept: Cell[] = cells.map((cell, row) => (later.has(row) ? null : cell));
      while (kept.at(-1) === null) kept.pop();
      return kept;
    }),
  });
  const leftOut = new Set([...(layout.leftOut ?? []), ...later]);
  return { ...layout, values: cut(values), dates: inputs ? dates : cut(dates), leftOut };
}

/** A day stands for the period that holds it, whichever day that is dated by. */
function endOfPeriod(
  { start, end }: TypedDate,
  column: DateColumn,
  line: Line,
  context: DateContext,
): number {
  const timeline = unlessFailed(() => timelineOf(column, line, { duplicates: "sum", ...context }));
  if (!timeline?.grid) return end;
  const { spanAt, indexOf } = calendarFrom(timeline.grid, 0);
  if (spanAt(0).days <= 1) return Number.isInteger(start) ? end : start + 0.5 / SECONDS_PER_DAY;
  const last = indexOf(isoDate(start)) ?? Infinity;
  return timeline.times[timeline.slots.findIndex((slot) => slot > last)] ?? Infinity;
}

function refusal(asof: string, fault: string): ArimaError {
  return new ArimaError("BAD_OPTION", `options: ${quote(asof)} ${fault}.`);
}
