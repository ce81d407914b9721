// The table of one series: its total, and then a row for each of the headline's periods. Each row
// looks up its own period, so that a note beside it stays true when new data flows in.
import { capitalise } from "../../../advice/wording";
import type { Style } from "../../sheet-plan";
import type { SheetCell } from "../../types";
import { COLORS, MOST_PERIODS } from "../layout";
import { categories } from "../plan/points";
import type { Cell, Row } from "../plan/section";
import type { Spill } from "../plan/spill";
import type { TableName, Workings } from "../plan/workings";
import type { Year } from "../plan/year";
import {
  asFigure,
  constant,
  type Figure,
  isBelow,
  type Live,
  minus,
  over,
  type Words,
  words,
} from "../words/live";
import { type Context, header, heading, unless } from "./context";

export interface Table {
  readonly head: Row[];
  readonly total: Row[];
  readonly rows: Row[];
  /** Periods that come later than the rows, as they do once the user lengthens the horizon. */
  readonly more?: Row[];
}

/** Later ones spill from one formula. */
const MOST_ROWS = 120;
const SPARE_ROWS = 400;
/** Less than a second, in days. Excel keeps only 15 digits of a time in a formula. */
const INSTANT = 1e-6;
export const TOTAL_STYLE: Style = { bold: true, rule: COLORS.rule };

export function limitTitles(level: Words): Words[] {
  return [words`Low (${level})`, words`High (${level})`];
}

function rowOf(
  { shown, workings }: Context,
  label: Cell,
  figures: readonly Live<SheetCell>[],
  bold: number,
  style?: Style,
): Row {
  const amounts = figures.map((figure, i) => ({
    ...unless(shown.problem, figure),
    style: { numberFormat: workings.formats.amount, bold: i === bold, ...style },
  }));
  return { cells: [{ ...label, style: { ...label.style, align: "Left", ...style } }, ...amounts] };
}

export function periodTable(context: Context): Table {
  const { workings, shown, request, year } = context;
  if (year) return yearTable(context, year);
  const { results } = workings.report;
  const columns: [TableName, string][] = [
    ["forecast", "Forecast"],
    ["forecast", "Lower"],
    ["forecast", "Upper"],
  ];
  const totals = [shown.total, shown.lower, shown.upper];
  if (results.unplanned) {
    columns.push(["unplanned", "Forecast"]);
    totals.push(asFigure(workings.table("unplannedTotal").cell("Total")));
  }
  const unit = workings.report.calls.rollUp();
  const each = (results.byPeriod && unit) || (request.unit ?? "period");
  const titles = ["Forecast", ...limitTitles(shown.level), "Without plan"].slice(0, columns.length);
  const summed = totals.map((total) => (request.isAveraged ? over(total, shown.periods) : total));
  return {
    head: [heading(`Forecast by ${each}`), header([capitalise(each), ...titles])],
    total: [
      rowOf(context, { value: request.isAveraged ? "Average" : "Total" }, summed, 0, TOTAL_STYLE),
    ],
    ...(results.byPeriod ? { rows: rolledUp(context) } : listed(context, columns)),
  };
}

function listed(
  context: Context,
  columns: readonly [TableName, string][],
): Pick<Table, "rows" | "more"> {
  const { workings, shown, voice, request } = context;
  const dates = workings.table("forecast").column(0);
  const keys = dates.values.slice(0, request.live ? MOST_ROWS : undefined) as (number | string)[];
  const labels = categories(dates, voice).values;
  const style = { numberFormat: workings.formats.date };
  const place = (key: number | string): string =>
    typeof key === "number" && !Number.isInteger(key)
      ? `XMATCH(${Math.round(key / INSTANT / 10)},ROUND(${dates.text}*${Math.round(0.1 / INSTANT)},0))`
      : `XMATCH(${constant(key).text},${dates.text})`;
  const rows = keys.map((key, i) => ({
    key,
    ...rowOf(
      context,
      { value: labels[i], style },
      columns.map(([name, title]) =>
        workings.table(name).cell(title, { text: place(key), value: i + 1 }),
      ),
      0,
    ),
  }));
  if (!request.live) return { rows };

  const last = keys[keys.length - 1];
  const all = workings.table("forecast", MOST_PERIODS).column(0).text;
  const done = workings.figure("Periods in rows", {
    text: `IFERROR(XMATCH(${constant(typeof last === "number" ? last + INSTANT : last).text},${all},-1),0)`,
    value: keys.length,
  });
  const count = minus(shown.periods, done);
  const later = (text: string): Live<SheetCell> => ({
    text: `IF(${count.text}>0,${text},"")`,
    value: "",
  });
  const rest = (name: TableName, title: string | number): string =>
    workings
      .table(name, MOST_PERIODS)
      .cell(title, { text: `${done.text}+SEQUENCE(${count.text})`, value: 0 }).text;
  const label = unless(
    shown.problem,
    later(categories({ text: rest("forecast", 0), values: [] }, voice).text),
  );
  const more = rowOf(
    context,
    { ...label, style },
    columns.map(([name, title]) => later(rest(name, title))),
    0,
  );
  return { rows, more: [{ ...more, reach: count.value + SPARE_ROWS }] };
}

/** Where the periods would not fit on a page. The first and the last row may be part of their month. */
function rolledUp(context: Context): Row[] {
  const { workings } = context;
  const totals = workings.table("byPeriod");
  return totals.rows.map((_, i) => {
    const [label, from, to] = ["Period", "From", "To"].map(
      (title) => totals.cell(title, i + 1).value,
    );
    const sumIn = (table: Spill): Figure => {
      const [dates, values] = [table.column(0), table.column("Forecast")];
      const isIn = `ISNUMBER(${dates.text})*(${dates.text}>=${from})*(${dates.text}<${Number(to) + 1})`;
      return {
        text: `SUM(IF(${isIn},${values.text},0))`,
        value: dates.values.reduce<number>(
          (sum, day, t) =>
            day >= from && Number(day) < Number(to) + 1 ? sum + Number(values.values[t]) : sum,
          0,
        ),
      };
    };
    const forecast = sumIn(workings.table("forecast"));
    const place = {
      text: `XMATCH(${constant(label).text},${totals.column("Period").text})`,
      value: i + 1,
    };
    const [whole, actual] = ["Forecast", "Actual"].map((title) =>
      asFigure(totals.cell(title, place)),
    );
    // Limits are known only where the forecast runs to the month's end.
    const limits = ["Lower", "Upper"].map((title) => {
      const limit = minus(asFigure(totals.cell(title, place)), actual);
      const isWhole = Math.abs(whole.value - forecast.value) <= INSTANT * Math.abs(whole.value);
      return {
        text: `IF(ABS(${whole.text}-${forecast.text})<=${INSTANT}*ABS(${whole.text}),${limit.text},"")`,
        value: isWhole ? limit.value : "",
      };
    });
    const unplanned = workings.report.results.unplanned ? [sumIn(workings.table("unplanned"))] : [];
    return {
      key: String(label),
      ...rowOf(context, { value: label }, [forecast, ...limits, ...unplanned], 0),
    };
  });
}

/** The parts of the outlook, and what it is measured against, by their headers in ARIMA.OUTLOOK. */
export function yearColumns({ hasAdjustments }: Year, hasBudget: boolean): string[] {
  return [
    "Actual",
    "Forecast",
    ...(hasAdjustments ? ["Adjustment"] : []),
    "Outlook",
    ...(hasBudget ? ["Budget", "Gap"] : []),
  ];
}

/** A part that a period lacks is blank, not 0. */
export function yearFigure(title: string, { text, value }: Live<SheetCell>): Live<SheetCell> {
  if (!["Actual", "Forecast", "Adjustment"].includes(title)) return { text, value };
  return { text: `LET(x,${text},IF(x=0,"",x))`, value: value || "" };
}

/** How a year's period is labelled, and what it is known by. */
export function yearLabel({ workings, voice }: Context, year: Year, i: number): Cell {
  const { date, label } = year.periods[i];
  if (workings.report.request.unit === "quarter" && voice.dates.detail !== "quarter")
    return { value: label };
  return {
    value: categories({ text: "", values: [date] }, voice).values[0],
    style: { numberFormat: "mmm yyyy" },
  };
}

function yearTable(context: Context, year: Year): Table {
  const { series, request } = context;
  const named = yearColumns(year, year.hasBudget);
  const columns = [...named, "Lower", "Upper"];
  const bold = columns.indexOf("Outlook");
  const unit = year.unit ?? request.unit ?? "";
  const figures = (cell: (title: string) => Live<SheetCell>): Live<SheetCell>[] =>
    columns.map((title) => yearFigure(title, cell(title)));
  return {
    head: [
      heading(`${year.figures.label} by ${unit}`),
      header([capitalise(unit), ...named, ...limitTitles(year.figures.level)]),
    ],
    total: [
      rowOf(
        context,
        { value: "Total" },
        figures((title) => series.cell(title)),
        bold,
        TOTAL_STYLE,
      ),
    ],
    rows: year.periods.map((period, i) => ({
      key: year.unit ? period.label : period.date,
      ...rowOf(
        context,
        yearLabel(context, year, i),
        figures((title) => year.cell(title, period)),
        bold,
      ),
    })),
  };
}

/** Whether the formulas give periods or series for which the page has no row. */
export function isBehind(
  workings: Workings,
  { series, shown, year }: Pick<Context, "series" | "shown" | "year">,
): Live<boolean> {
  const { members, count } = series;
  const { byPeriod } = workings.report.results;
  const tests = members.length > 0 ? [`(${count.text}<>${members.length})`] : [];
  if (!year && members.length > 0) tests.push(`(${shown.periods.text}<>${shown.periods.value})`);
  else if (!year) {
    const [[first]] = shown.rows;
    tests.push(
      `(${shown.future("1")}<${constant(typeof first === "number" ? first - INSTANT : first).text})`,
    );
    const end = workings.table("byPeriod").cell("To", (byPeriod?.table.length ?? 1) - 1).value;
    if (byPeriod) tests.push(`(${shown.to.text}>${constant(end).text})`);
  }
  return isBelow(
    0,
    workings.figure("Behind the data", { text: `IFERROR(0+${tests.join("+") || 0},0)`, value: 0 }),
  );
}
