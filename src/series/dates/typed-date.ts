import { monthOf, monthStart } from "../../calendar/civil";
import { parseTextDate } from "../../calendar/written/text-date";
import { unlessFailed } from "../../engine/errors";
import type { Cell } from "../cells/cells";
import type { ReadOptions } from "../series";
import { type DateColumn, readDateColumn } from "./date-column";

/** The time that one cell names, in civil days. */
export interface TypedDate {
  readonly start: number;
  readonly end: number;
  /** 1 for a month, 3 for a quarter and 12 for a year; 0 for a day or a time. */
  readonly months: number;
  /** Whether it is a small number, which only counts. */
  readonly isIndex: boolean;
}

/** Undefined if it is no date, or one such as 01/02/2024 that `dateorder` must settle. */
export function readTypedDate(cell: Cell, options: ReadOptions): TypedDate | undefined {
  const column = unlessFailed(() =>
    readDateColumn([cell], { ...options, where: String, findings: [], zeros: "missing" }),
  );
  if (!column || Number.isNaN(column.days[0])) return undefined;
  const [day] = column.days;
  const months = monthsNamed(cell, column);
  const isIndex = column.style === "index";
  if (months === 0) return { start: day, end: Math.floor(day) + 1, months, isIndex };
  // As "FY24 P01" does, a year begins in the month that `yearstart` gives.
  const first = monthOf(day) + (months === 12 ? (options.yearstart ?? 1) - 1 : 0);
  return { start: monthStart(first), end: monthStart(first + months), months, isIndex };
}

export function monthsNamed(cell: Cell, { style }: DateColumn): number {
  if (style !== "serial") return { year: 12, yyyymm: 1, index: 0 }[style];
  return typeof cell === "string" ? (parseTextDate(cell)?.span ?? 0) : 0;
}
