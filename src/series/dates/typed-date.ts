import { monthOf, monthStart } from "../../calendar/civil";
import { fiscalYear, parseTextDate } from "../../calendar/written/text-date";
import { unlessFailed } from "../../engine/errors";
import type { Cell } from "../cells/cells";
import type { ReadOptions } from "../series";
import { type DateColumn, readDateColumn } from "./date-column";

const FIRST_PLAIN_YEAR = 2012;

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
export function readTypedDate(typed: Cell, options: ReadOptions): TypedDate | undefined {
  const cell = plainFiscal(typed);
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

/** Totals name fiscal years and quarters like "2025/26 Q1". Up to "2011/12", that could be a month. */
export function plainFiscal(cell: Cell): Cell {
  const [, year = "", rest] = /^(\S+\/\d+)( Q\d)?$/.exec(String(cell)) ?? [];
  return fiscalYear(year) >= (rest ? 0 : FIRST_PLAIN_YEAR)
    ? `FY${fiscalYear(year)}${rest ?? ""}`
    : cell;
}
