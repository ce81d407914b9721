import type { CalendarPeriod } from "../calendar/spacing/calendar-periods";
import type { Method } from "../engine/model/specification";
import type { Stretch } from "./parsed-model";

export interface OrderRange {
  readonly min: number;
  readonly max: number;
}

/** The `options` argument once parsed. Keys are the names that users type. */
export interface Options {
  readonly header?: boolean;
  readonly columns?: readonly string[];
  /** One or more seasonal periods, possibly fractional; [1] for none. */
  readonly period?: readonly number[];
  readonly duplicates?: "sum" | "mean" | "last" | "count";
  readonly every?: CalendarPeriod;
  readonly absent?: "zero" | "gap";
  readonly partial?: "keep" | "skip";
  readonly zeros?: "keep" | "missing";
  readonly dateorder?: "dmy" | "mdy";
  readonly decimal?: "point" | "comma";
  readonly datesystem?: 1900 | 1904;
  readonly output?:
    | "all"
    | "values"
    | "p"
    | "orders"
    | "correlations"
    | "long"
    | "wide"
    | "summary"
    | "lower"
    | "upper"
    | "details"
    | "warnings"
    | "patterns"
    | "leads"
    | "origins"
    | "history"
    | "exceptions";
  readonly p?: OrderRange;
  readonly q?: OrderRange;
  readonly perror?: OrderRange;
  readonly nlag?: number;
  readonly alpha?: number;
  readonly dlag?: number;
  /** Lower-case words, checked by the formula: "trend", "ao", "temp(3,6)". */
  readonly type?: readonly string[];
  readonly method?: Method;
  readonly signs?: "sas" | "r";
  /** Coverages in percent. */
  readonly level?: readonly number[];
  /** Chances in percent, each of which gets the amount that is not exceeded with it. */
  readonly percentiles?: readonly number[];
  readonly back?: number;
  /** Infinite for "none", as `ceiling` is. */
  readonly floor?: number;
  readonly ceiling?: number;
  /** `isComplete` is the word "none": nothing else is to be set aside. */
  readonly ignore?: { readonly stretches: readonly Stretch[]; readonly isComplete: boolean };
  /** A region's code in capitals, or "none". */
  readonly holidays?: string;
  /** The period with which the values are taken to end, as typed. */
  readonly asof?: string;
  /** The period of an earlier outlook to compare with, as typed. */
  readonly since?: string;
  /** The calendar periods to give totals for. */
  readonly per?: Exclude<CalendarPeriod, "day">;
  /** The month that years and quarters start in, from 1. */
  readonly yearstart?: number;
  /** Forecast origins in a backtest. */
  readonly origins?: number;
  /** How many of the latest periods to list. */
  readonly last?: number;
  /** As the argument of that name, for a formula that lacks it. */
  readonly horizon?: string;
  /** Subtotals for each leading run of the group columns, or for "all" choices of them. */
  readonly totals?: "no" | "yes" | "all";
  readonly maxnum?: number;
  readonly maxpct?: number;
  readonly sigma?: "robust" | "mse";
}

export type OptionName = keyof Options;

/** The options of every formula. */
export const COMMON_OPTIONS: readonly OptionName[] = [
  "header",
  "columns",
  "period",
  "duplicates",
  "zeros",
  "dateorder",
  "decimal",
  "datesystem",
  "every",
  "absent",
  "partial",
  "yearstart",
];
