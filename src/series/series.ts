import type { Calendar } from "../calendar/calendar";
import type { CalendarPeriod } from "../calendar/spacing/calendar-periods";
import type { ArimaError } from "../engine/errors";
import type { ModelData } from "../engine/model/specification";
import type { ReadingFinding } from "./reading-facts";

/** One series as read from cells: oldest first, evenly spaced, NaN at each gap. */
export interface Series extends ModelData {
  /** Its header, or "Series" ("Series 2"… among several) without one. */
  readonly name: string;
  /** Whether its cells, their format or its header say that it is a percentage, a share or a rate. */
  readonly isPercent: boolean;
  /** Whether it means nothing added up: a percentage, a price, a rank, or a ratio of other series. */
  readonly isRate?: boolean;
  /** Absent without dates. */
  readonly calendar?: Calendar;
  /** Set where the dates are plain numbers: that of the first value, and the step to the next. */
  readonly numbering?: { readonly first: number; readonly step: number };
  /** By period, what its forecasts are multiplied by, for an effect that its own history cannot show. */
  readonly uplift?: Float64Array;
  /** All that was changed on the way in. */
  readonly findings: readonly ReadingFinding[];
  /** Names a position for a message: "row 17", "row 17 (March 1950)", or the date of an absent row. */
  placeOf(index: number): string;
}

/** A column among several that could not be read. */
export interface FailedSeries {
  readonly name: string;
  readonly error: ArimaError;
}

/** Formula arguments as Excel passes them. */
export interface SeriesArguments {
  readonly values: unknown;
  readonly dates?: unknown;
  readonly inputs?: unknown;
  /** Set by a caller that sees number formats, where the values are shown as percentages. */
  readonly isShownAsPercent?: boolean;
  /** For messages, where the arguments were cut from one table: its name, and its row for each of theirs. */
  readonly source?: { readonly name: string; readonly rows: readonly number[] };
}

export interface ReadOptions {
  readonly duplicates?: "sum" | "mean" | "last" | "count";
  /** Combines the rows into such periods, by `duplicates` or else by their sum. */
  readonly every?: CalendarPeriod;
  /** What a period without a row is. By default zero in a log that is summed, else a gap. */
  readonly absent?: "zero" | "gap";
  /** "keep" takes the last periods as they are, though they look unfinished. */
  readonly partial?: "keep" | "skip";
  /** The month, from 1, in which a fiscal year's first period lies. */
  readonly yearstart?: number;
  /** The period with which the values are taken to end, as typed. */
  readonly asof?: string;
  /** Leaves in a table of groups those that are named as totals of others, for a caller that works them out. */
  readonly keepsTotals?: boolean;
  readonly zeros?: "keep" | "missing";
  /** Settles text dates such as 01/02/2024 where the column does not. */
  readonly dateorder?: "dmy" | "mdy";
  /** Settles text numbers such as 1,234 where the column does not. */
  readonly decimal?: "point" | "comma";
  /** The workbook's date system, where the serials do not show it. */
  readonly datesystem?: 1900 | 1904;
}
