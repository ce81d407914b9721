import type { SheetCell } from "../../types";
import { historyShown } from "../compute/calls";
import { CHART_NAMES, COLORS } from "../layout";
import { categories, hasDateAxis } from "../plan/points";
import type { Chart, ChartSeries, Row } from "../plan/section";
import type { Line } from "../plan/spill";
import { isEmpty, when } from "../words/live";
import { type Context, heading, illustrated } from "./context";
import { notesOf } from "./opening";

/** By their headers in ARIMA.COMPONENTS. */
const LINES: Record<string, ChartSeries> = {
  Value: { name: "Actual, then forecast", kind: "Line", color: COLORS.faint },
  Adjusted: { name: "Seasonally adjusted", kind: "Line", color: COLORS.budget },
  Trend: { name: "Trend", kind: "Line", color: COLORS.accent, isBold: true },
};

export function driverRows(context: Context): Row[] {
  const { workings } = context;
  if (!workings.report.results.patterns) return [];
  const notes = workings.figure("Patterns", notesOf(workings, "patterns", "• "));
  const said = when(isEmpty(notes), "• The level of recent values.", notes);
  return [
    heading("What drives the forecast"),
    illustrated(context, "Drivers", said, componentsChart(context)),
  ];
}

/** The latest rows of the components, as many as the main chart has today. */
function componentsChart({ workings, voice, request, shown }: Context): Chart | undefined {
  if (!workings.report.results.components) return undefined;
  const table = workings.table("components");
  const length = Math.min(table.rows.length, historyShown(request.periods) + shown.rows.length);
  const rows = `LET(i,SEQUENCE(${length})+${table.count.text}-${length},IF(i<1,1,i))`;
  const latest = (name: string | number): Line => {
    const { text, values } = table.column(name);
    const formula = `LET(part,INDEX(${text},${rows}),IF(part="",NA(),part))`;
    return { text: formula, values: values.slice(-length) as SheetCell[] };
  };
  const lines = Object.fromEntries(Object.keys(LINES).map((name) => [name, latest(name)]));
  const { Period } = workings.block(
    "drivers",
    { Period: categories(latest(0), voice), ...lines },
    length,
  );
  workings.plan.style(Period.at, { numberFormat: workings.formats.date });
  return {
    name: CHART_NAMES.drivers,
    points: { ...Period.at, columnCount: 1 + Object.keys(LINES).length },
    series: Object.values(LINES),
    hasDateAxis: hasDateAxis(workings, voice),
    formats: workings.formats,
  };
}
