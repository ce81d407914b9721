// The points of the main chart. A chart's ranges cannot grow with a spill, so it reads a block of
// fixed length: a year's periods, or the latest history and then the forecast. Rows to spare repeat
// the first date, and a date axis draws them all at one point.
import { box, reference } from "../../address";
import { isDateFormat } from "../../number-formats";
import type { SheetCell } from "../../types";
import { historyShown } from "../compute/calls";
import { CHART_NAMES, COLORS, HEADER_ROW, STYLES } from "../layout";
import { date as inWords } from "../words/live-text";
import type { Voice } from "../words/sentences";
import type { Shown } from "./figures";
import type { Chart, ChartSeries } from "./section";
import type { Line } from "./spill";
import type { Workings } from "./workings";
import type { Year } from "./year";

/** The series shown, period by period. #N/A or "" is a gap. */
export interface Points {
  readonly chart: Chart;
  readonly dates: Line;
  /** The actual, or the forecast with any adjustment. */
  readonly amounts: Line;
  readonly adjustments?: Line;
}

const BASE: ChartSeries = { name: "Lowest", kind: "Area", isUnlisted: true };
const BAND: ChartSeries = { name: "Likely range", kind: "Area", color: COLORS.innerBand };
/** Fills cannot be transparent, so the band is stacked on an area without a fill. */
export const FAN: readonly ChartSeries[] = [
  BASE,
  { name: "Below", kind: "Area", color: COLORS.outerBand, isUnlisted: true },
  BAND,
  { name: "Above", kind: "Area", color: COLORS.outerBand, isUnlisted: true },
  { name: "History", kind: "Line", color: COLORS.quiet },
  { name: "Forecast", kind: "Line", color: COLORS.accent, isBold: true },
];

const SPARE_ROWS = 120;
/** However long the horizon becomes, this share of the rows is kept for history. */
const HISTORY_SHARE = 0.1;
/** Dates above this are yyyymm numbers, which are not evenly spaced. */
const LAST_SERIAL = 100_000;
/** The columns before the chart's own. */
const GUIDES = 3;

export function hasDateAxis({ formats, pastDates }: Workings, { dates }: Voice): boolean {
  // A date axis has no unit below a day, and no format for quarters.
  return (
    dates.detail !== "quarter" &&
    pastDates.every(
      (date) =>
        Number.isInteger(date) && (Number(date) < LAST_SERIAL || isDateFormat(formats.date)),
    )
  );
}

/** Dates as a chart shows them. */
export function categories(dates: Line, voice: Voice): Line {
  if (voice.dates.detail !== "quarter") return dates;
  const label = (value: SheetCell): { text: string; value: string } =>
    inWords({ text: dates.text, value: Number(value) }, voice.dates);
  return {
    text: dates.text && label(0).text,
    values: dates.values.map((value) => label(value).value),
  };
}

export function planPoints(workings: Workings, shown: Shown, voice: Voice, year?: Year): Points {
  const { plan, columns } = workings;
  plan.text(
    box(HEADER_ROW - 1, columns.chart),
    "The chart's points. #N/A is a gap in a line.",
    STYLES.heading,
  );
  const points = year
    ? yearPoints(workings, shown, voice, year)
    : fanPoints(workings, shown, voice);
  plan.style(
    { ...points.chart.points, columnCount: 1 },
    { numberFormat: points.chart.formats.date, width: workings.widths.date },
  );
  return points;
}

function yearPoints(workings: Workings, shown: Shown, voice: Voice, year: Year): Points {
  const { length } = year.periods;
  const {
    Date: dates,
    Amount: amounts,
    Adjustment: adjustments,
  } = workings.block(
    "chart",
    {
      Date: { text: "", values: year.periods.map(({ date }) => date) },
      Amount: year.line("Outlook", false),
      Adjustment: year.line("Adjustment", false),
    },
    length,
  );
  const drawn = ({ text, values }: Line, gap: Line = { text: "NA()", values: [] }): Line => ({
    text: `IF(ISNUMBER(${text})*(${shown.problem.text}=""),${text},${gap.text})`,
    values: values.map((value, i) => (value === "" ? (gap.values[i] ?? "") : value)),
  });
  const [lower, upper] = ["Lower", "Upper"].map((side) => drawn(year.line(side, false), amounts));
  const band = {
    text: `IFERROR(${upper.text}-${lower.text},0)`,
    values: upper.values.map((top, i) => Number(top) - Number(lower.values[i])),
  };
  const lines: [ChartSeries, Line][] = [
    [BASE, lower],
    [BAND, band],
    [
      { name: "Year before", kind: "Line", color: COLORS.faint },
      drawn(year.line("Year Before", false)),
    ],
    [
      { name: "Actual, then outlook", kind: "Line", color: COLORS.accent, isBold: true },
      drawn(amounts),
    ],
  ];
  if (year.periods.some((period) => year.cell("Budget", period).value !== ""))
    lines.splice(3, 0, [
      { name: "Budget", kind: "Line", color: COLORS.budget, isBold: true },
      drawn(year.line("Budget", false)),
    ]);
  const { Period } = workings.block(
    "chart",
    {
      Period: categories({ text: "", values: dates.values }, voice),
      ...Object.fromEntries(lines.map(([{ name }, line]) => [name, line])),
    },
    length,
    GUIDES,
  );
  const chart = {
    name: CHART_NAMES.forecast,
    points: { ...Period.at, columnCount: 1 + lines.length },
    series: lines.map(([series]) => series),
    hasDateAxis: false,
    formats: { amount: workings.formats.amount, date: "mmm yyyy" },
  };
  return { chart, dates, amounts, adjustments };
}

function fanPoints(workings: Workings, shown: Shown, voice: Voice): Points {
  const { plan, report, formats } = workings;
  const { history, rows, problem } = shown;
  const isDateAxis = hasDateAxis(workings, voice);
  const today = history.length + rows.length;
  const length = !plan.isLive
    ? today
    : isDateAxis
      ? historyShown(report.request.periods) + rows.length + SPARE_ROWS
      : Math.max(today, Math.ceil(rows.length / (1 - HISTORY_SHARE)));

  // "Ahead" counts periods from the last one of history. The next two columns find its rows.
  const [ahead, pastRow, futureRow] = [0, 1, 2].map((i) =>
    reference(workings.place("chart", i, length)),
  );
  const mostAhead = Math.floor((1 - HISTORY_SHARE) * length);
  const latest = shown.pastPeriods.text;
  const either = (then: string, before: string): string => `IF(${ahead}>0,${then},${before})`;
  const guides = {
    Ahead: `SEQUENCE(${length},1,IFERROR(MIN(${shown.periods.text},${mostAhead}),0)-${length - 1})`,
    "Past row": either(latest, `IF(${latest}+${ahead}<1,1,${latest}+${ahead})`),
    "Future row": either(ahead, "1"),
  };
  if (plan.isLive)
    workings.block(
      "chart",
      Object.fromEntries(
        Object.entries(guides).map(([title, text]) => [title, { text, values: [] }]),
      ),
      length,
    );

  const [forecast, lower, upper] = ["Forecast", "Lower", "Upper"].map((header) =>
    shown.future(futureRow, header),
  );
  const [lowest, highest] = [shown.widest(futureRow, "Lower"), shown.widest(futureRow, "Upper")];
  const actual = shown.past(pastRow, 1);
  /** Without a forecast the chart is empty, and stays at its last date. "0*" fills every row. */
  const line = (
    [future, past]: readonly [string, string],
    ofRow: (row: readonly number[], i: number) => SheetCell,
    ofActual: (value: SheetCell, i: number) => SheetCell,
    instead = "NA()",
  ): Line => ({
    text: `IF(0*${ahead}+(${problem.text}=""),${either(future, past)},${instead})`,
    values: [
      ...history.map(([, value], i) => ofActual(value, i)),
      // The forecast, its standard error, and then the limits of each level.
      ...rows.map((row, i) =>
        ofRow(
          row.slice(1).filter((cell) => typeof cell === "number"),
          i,
        ),
      ),
    ],
  });
  const known = `IF(${actual}="",NA(),${actual})`;
  const dates = line(
    [shown.future(futureRow), shown.past(pastRow, 0)],
    (_, i) => rows[i][0],
    (_, i) => history[i][0],
    String(Number(history.at(-1)?.[0]) || 0),
  );
  const series = [
    line(
      [lowest, `IF(${actual}="",${lower},${actual})`],
      (row) => row[row.length - 2],
      (value) => (value === "" ? rows[0][3] : value),
    ),
    line(
      [`${lower}-${lowest}`, "0"],
      (row) => row[2] - row[row.length - 2],
      () => 0,
    ),
    line(
      [`${upper}-${lower}`, "0"],
      (row) => row[3] - row[2],
      () => 0,
    ),
    line(
      [`${highest}-${upper}`, "0"],
      (row) => row[row.length - 1] - row[3],
      () => 0,
    ),
    line(
      ["NA()", known],
      () => "",
      (value) => value,
    ),
    line(
      [forecast, `IF(${ahead}=0,${known},NA())`],
      ([value]) => value,
      (value, i) => (i === history.length - 1 ? value : ""),
    ),
  ];
  const block = workings.block(
    "chart",
    {
      Period: categories(dates, voice),
      ...Object.fromEntries(FAN.map(({ name }, i) => [name, series[i]])),
      Date: dates,
      Amount: line(
        [forecast, known],
        ([value]) => value,
        (value) => value,
      ),
    },
    length,
    GUIDES,
  );
  const points = { ...block.Period.at, columnCount: 1 + FAN.length };
  return {
    chart: { name: CHART_NAMES.forecast, points, series: FAN, hasDateAxis: isDateAxis, formats },
    dates: block.Date,
    amounts: block.Amount,
  };
}
