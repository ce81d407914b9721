// A report's page is for reading, and only refers to its workings. These hold the settings and the
// add-in's formulas, arranged so that no table can grow into another:
//
//   settings    | typed  | forecast | totals and other | figures that   | the charts' | history
//   diagnostics | inputs |          | tables           | the page shows | points      |
//
// Users' formulas point into the tables up to the figures, so those keep their places.
import type { LIMITS } from "../../../engine/limits";
import { box } from "../address";
import type { Style } from "../sheet-plan";
import type { ReportRequest } from "../types";

export const MOST_PERIODS: typeof LIMITS.horizon = 10_000;
/** There is room for five levels. */
export const LIMIT_COLUMNS = 10;

/** The columns of the settings and the diagnostics, which their widest table fills. */
export const TEXT_WIDTH = 8;
/** The header of the tables beside them. Their headings are a row higher. */
export const HEADER_ROW = 4;

export const SETTINGS = {
  model: box(4, 1),
  horizon: box(5, 1),
  level: box(6, 1),
  floor: box(7, 1),
  ceiling: box(8, 1),
  options: box(9, 1),
  budget: box(10, 1),
};
export const DIAGNOSTICS_ROW = 11;
/** Among the figures, the rows for what stops the whole report, the series picked, and what stops that. */
export const TROUBLE_ROW = 4;
export const POSITION_ROW = TROUBLE_ROW + 1;
export const PROBLEM_ROW = TROUBLE_ROW + 2;

export const PAGE_COLUMNS = 9;
/** Joins the keys of a group to its name. */
export const KEY_JOINT = " / ";

/** The key of a group column that is summed over. */
export const TOTAL = "Total";

export function isGrandTotal(name: string): boolean {
  return name.split(KEY_JOINT).every((key) => key === TOTAL);
}

/** Where a header is, or for "Lower" and "Upper" the first limit of that side. -1 if it is not there. */
export function columnOf(header: readonly unknown[], name: string, keys = 0): number {
  const isLimit = name === "Lower" || name === "Upper";
  return header.findIndex(
    (cell, i) => i >= keys && (isLimit ? String(cell).startsWith(name) : cell === name),
  );
}

/** One series, several columns of values, or the groups of a long table. */
export function kindOf({ roles }: Pick<ReportRequest, "roles">): "one" | "columns" | "groups" {
  return roles.groups?.length ? "groups" : roles.values.length > 1 ? "columns" : "one";
}

/** The first column of each table of the workings. */
export type Columns = Record<
  | "typed"
  | "forecast"
  | "total"
  | "summary"
  | "forecasts"
  | "byPeriod"
  | "unplanned"
  | "unplannedTotal"
  | "effects"
  | "warnings"
  | "patterns"
  | "figures"
  | "names"
  | "chart"
  | "outlook"
  | "notes"
  | "exceptions"
  | "components"
  | "drivers"
  | "steps"
  | "apart"
  | "history",
  number
>;

/** The width of a table that has its limits and a note after so many columns. */
function withLimits(columns: number): number {
  return columns + LIMIT_COLUMNS + 1;
}

export function columnsFor(request: ReportRequest): Columns {
  const kind = kindOf(request);
  const { inputs, groups = [] } = request.roles;
  const keys = kind === "columns" ? 1 : groups.length;
  const [forecast, total, effects] = [withLimits(3), withLimits(8), withLimits(4)];
  const only = (isWanted: boolean, width: number): number => (isWanted ? width : 0);
  const hasPlans = kind === "one" && inputs.length > 0;
  const widths: Columns = {
    typed: only(inputs.length > 0, 1 + inputs.length),
    forecast: groups.length + forecast,
    total: only(kind !== "groups", total),
    summary: only(kind !== "one", keys + total + 2),
    forecasts: only(kind === "columns", keys + forecast),
    byPeriod: only(kind === "one", total),
    unplanned: only(hasPlans, forecast),
    unplannedTotal: only(hasPlans, total),
    effects: only(hasPlans, effects),
    warnings: only(kind !== "groups", 1),
    patterns: only(kind === "one", 1),
    figures: 2,
    names: only(kind !== "one", 3),
    chart: 13,
    outlook: only(request.year !== undefined, keys + withLimits(10)),
    notes: only(request.year !== undefined, 1),
    exceptions: only(kind !== "one", 4),
    components: only(kind === "one", 10),
    drivers: only(kind === "one", 4),
    steps: 5,
    apart: 3,
    history: 0,
  };
  let next = TEXT_WIDTH + 1;
  const starts = Object.entries(widths).map(([name, width]) => {
    const start = next;
    next += width && width + 1;
    return [name, start];
  });
  return Object.fromEntries(starts) as Columns;
}

/** An update knows its own charts by these. The first is that of every release. */
export const CHART_NAMES = {
  forecast: "History, forecast and limits",
  drivers: "Trend and seasonally adjusted series",
  moved: "From the kept forecast to today's",
};

export const COLORS = {
  ink: "#1b3a2b",
  accent: "#107c41",
  quiet: "#616161",
  warning: "#9a4a00",
  budget: "#2f6fb3",
  faint: "#b8b8b8",
  rule: "#d1d1d1",
  grid: "#ebebeb",
  innerBand: "#b7dfc6",
  outerBand: "#ddf0e4",
};

export const STYLES = {
  title: { bold: true, size: 18, color: COLORS.ink, height: 28, isParagraph: true },
  heading: { bold: true, color: COLORS.accent },
  header: { bold: true, size: 9, color: COLORS.ink, align: "Right" },
  band: { fill: "#edf6f0", rule: COLORS.rule },
  label: { bold: true, color: COLORS.ink },
  note: { color: COLORS.quiet, size: 9 },
  input: { fill: "#fff8e1", rule: COLORS.rule },
} satisfies Record<string, Style>;

/** In points. */
export const WIDTHS = { labels: 99, numbers: 66, gap: 12, character: 5.5, line: 15 };

/** Letters of ordinary text that fit across the diagnostics. */
export const LINE_LENGTH = 104;

export function linesFor(text: string, lineLength = LINE_LENGTH): number {
  return text
    .split("\n")
    .reduce((lines, line) => lines + Math.ceil(line.length / lineLength || 1), 0);
}

export function widthOf(characters: number): number {
  return Math.max(WIDTHS.numbers, Math.ceil((characters + 2) * WIDTHS.character));
}

/** Names of months and days are longer than their codes. */
export function dateWidth(format: string): number {
  const shown = format
    .split(";")[0]
    .replace(/\[.*?\]|\\/g, "")
    .replace(/mmmm|dddd/gi, "September");
  return widthOf(shown.length);
}
