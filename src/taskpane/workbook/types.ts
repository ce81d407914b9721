import type { RowRule } from "../../analysis/guide/statement";

/** A cell as read from a sheet: "" when blank, an error by its English name ("#N/A"). */
export type SheetCell = string | number | boolean;

/** A rectangle on a sheet, zero-based. */
export interface Area {
  readonly sheetName: string;
  readonly row: number;
  readonly column: number;
  readonly rowCount: number;
  readonly columnCount: number;
}

/** Where the data lives. Small enough to be saved in the workbook. */
export interface SourceLocation {
  /** Where it was last seen. */
  readonly area: Area;
  /** What the workbook knows it by, wherever it has moved since: see names.ts. */
  readonly name?: string;
  /** Set when the data is an Excel table, whose new rows then flow into the report. */
  readonly tableName?: string;
  /** Set when nothing lay right below a plain range, so that rows found there later are new data. */
  readonly isOpenEnded?: boolean;
  /** Likewise for columns of figures on its right. */
  readonly isOpenRight?: boolean;
}

/** A block of data read from the workbook. */
export interface Source extends SourceLocation {
  /** For people: "Airline!A1:B145". */
  readonly address: string;
  readonly cells: readonly (readonly SheetCell[])[];
  /** Per column: whether the sheet shows its numbers as dates. */
  readonly dateFormatted: readonly boolean[];
  /** Per column: the number format of its data. */
  readonly numberFormats: readonly string[];
  /** For the first rows, the format of each. */
  readonly rowFormats?: readonly string[];
  /** Whether the table has a totals row. It is in neither `area` nor `cells`. */
  readonly hasTotalsRow?: boolean;
  /** Whether the workbook counts its dates from 1904. */
  readonly uses1904Dates?: boolean;
  /** The tables elsewhere in the workbook that go with it. */
  readonly linked?: { readonly budget?: Source; readonly adjustments?: Source };
}

/** Which lines of a source play which part. */
export interface ColumnRoles {
  /** Whether each series runs along a row; the indexes below then count rows. */
  readonly inRows: boolean;
  readonly date?: number;
  /** Lines that give the dates together, such as a year and a month. `date` is then absent. */
  readonly dateParts?: readonly number[];
  readonly values: readonly number[];
  readonly inputs: readonly number[];
  /** Lines whose entries, such as a region and a product, say which series a row belongs to. */
  readonly groups?: readonly number[];
  /** The budget of each line of `values`; or those lines themselves, where it is in periods of its own among them. */
  readonly budgets?: readonly number[];
  /** Set when the whole block is one series, in years by months or quarters. `values` stands for it. */
  readonly isYearTable?: boolean;
}

export type Diagnostic = "explain" | "fit" | "stats" | "check" | "outliers" | "backtest";

export type Setting = "model" | "horizon" | "level" | "floor" | "ceiling" | "options" | "budget";

export interface ReportRequest {
  readonly source: Source;
  readonly roles: ColumnRoles;
  readonly model: string;
  /** A number of periods, or a length of time such as "1 year". */
  readonly horizon: number | string;
  /** How many periods that is today. */
  readonly periods: number;
  /** Set where the report is about a whole year, the last that the horizon reaches. */
  readonly year?: { readonly label: string; readonly start: number };
  /** The year's budget, if it was typed. */
  readonly budget?: number;
  /** The month in which the year starts, from 1. */
  readonly yearStart?: number;
  /** The series that are worked out from others: by their line of the source, or a group by its name. */
  readonly derived?: ReadonlyMap<number | string, RowRule>;
  /** The periods of history. */
  readonly length: number;
  /** One period in words: "month". Absent without dates. */
  readonly unit?: string;
  /** Set where rows are combined into such periods. `options` says so too. */
  readonly every?: string;
  /** The periods in a season, or 1. */
  readonly season: number;
  /** Set for values that make no sense added up, such as rates. */
  readonly isAveraged: boolean;
  /** Coverages in percent, increasing. */
  readonly levels: readonly number[];
  /** The lowest value that a forecast or a limit may show. */
  readonly floor?: number;
  readonly ceiling?: number | "none";
  /** Further option text for every formula, such as "period=12; duplicates=sum". */
  readonly options: string;
  /** Future input values typed in the pane: a row per period, a column per input. */
  readonly futureInputs?: readonly (readonly number[])[];
  /** How many of the last rows with a value are no history, being budgets or not yet closed. */
  readonly openRows?: number;
  /** For each input that has a plan, its value without the plan. */
  readonly unplanned?: readonly (number | undefined)[];
  /** Those plans in words. */
  readonly plans?: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
  /** The ticked outliers: the word of each in `model`, and what the page says of it. */
  readonly events?: readonly { readonly word: string; readonly sentence: string }[];
  /** Set to update a report whose workings have the layout of the first releases. */
  readonly hasFirstLayout?: boolean;
  /** What the user has typed over the settings on the sheet. */
  readonly edited?: Readonly<Partial<Record<Setting, SheetCell>>>;
  /** False writes fixed values instead of formulas. */
  readonly live: boolean;
}

/** What was done to the workbook. */
export interface ReportResult {
  readonly action: "written" | "updated" | "copied" | "kept" | "kept-before" | "listed";
  readonly sheetName: string;
  /** A second sheet that goes with it. */
  readonly otherSheet?: string;
  /** Of the report that was written or updated. */
  readonly id?: string;
  /** What was left out or left alone, and why. */
  readonly warnings: readonly string[];
  /** Why the sheet does not show the forecast, or may not go on showing it. Fixed values would. */
  readonly trouble?: string;
}
