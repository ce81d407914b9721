import { type Box, box, rangeOf } from "../../address";
import { hashOf } from "../../hash";
import { axisFormat } from "../../number-formats";
import { runInExcel } from "../../run-in-excel";
import { CHART_NAMES, COLORS } from "../layout";
import type { ReportPlan } from "../plan/plan-report";
import { type Chart, type Layout, seedOf } from "../plan/section";
import type { Revision } from "./revise-rows";

const TYPES = { Area: "AreaStacked", Column: "ColumnStacked", Line: "Line" } as const;

/** By the section that each is in. */
export function chartsOf({ sections }: Layout): Record<string, Chart> {
  return Object.fromEntries(
    sections.flatMap(({ id, rows }) => rows.flatMap(({ chart }) => (chart ? [[id, chart]] : []))),
  );
}

/** The cells that a section's chart covers: the last of its last row. */
function frameOf(row: number, spans: readonly number[]): Box {
  const columnCount = spans[spans.length - 1];
  return box(row, spans.reduce((a, b) => a + b) - columnCount, 1, columnCount);
}

/** Draws those that are missing or differ from `earlier`, removes those left over, and says what went wrong. */
export async function drawCharts(
  { page, names }: ReportPlan,
  { rows }: Revision,
  earlier: Readonly<Record<string, Chart>> = {},
): Promise<string[]> {
  const wanted = page.sections.flatMap(({ id, rows: own }) =>
    own.flatMap(({ chart, cells }, i) =>
      chart
        ? {
            id,
            chart,
            frame: frameOf(
              rows[id][i],
              cells.map(({ span = 1 }) => span),
            ),
          }
        : [],
    ),
  );
  const keyOf = (chart?: Chart): string =>
    hashOf([
      chart?.points.column,
      chart?.points.rowCount,
      chart?.series.map(({ name }) => name),
      chart?.hasDateAxis,
      chart?.formats.amount,
      chart?.formats.date,
    ]);
  const same = wanted
    .filter(({ id, chart }) => keyOf(chart) === keyOf(earlier[id]))
    .map(({ chart }) => chart.name);
  const left = await removeCharts(names.page, same).catch(() => same);
  return drawEach(
    names.page,
    names.workings,
    wanted.filter(({ chart }) => !left.includes(chart.name)),
  );
}

/** Removes the report's own charts from a sheet, but for some. Gives the names of those that are left. */
export function removeCharts(pageName: string, spared: readonly string[] = []): Promise<string[]> {
  return runInExcel(async (context) => {
    const charts = context.workbook.worksheets.getItem(pageName).charts.load("name");
    await context.sync();
    const { items } = charts;
    const names = items.map(({ name }) => name);
    for (const chart of items)
      if (Object.values(CHART_NAMES).includes(chart.name) && !spared.includes(chart.name))
        chart.delete();
    await context.sync();
    return spared.filter((name) => names.includes(name));
  });
}

export async function drawEach(
  pageName: string,
  dataName: string,
  charts: readonly { readonly chart: Chart; readonly frame: Box }[],
): Promise<string[]> {
  const warnings = new Set<string>();
  for (const { chart, frame } of charts) {
    await addChart(pageName, dataName, chart, frame).then(
      (isFormatted) => isFormatted || warnings.add("Excel refused some of the chart's formatting."),
      () => warnings.add("Excel could not draw the chart, so it was left out."),
    );
  }
  return [...warnings];
}

/**
 * Adds a chart with all its series, or not at all.
 *
 * @returns False if Excel refused some of the formatting.
 */
export function addChart(
  pageName: string,
  dataName: string,
  plan: Chart,
  frame: Box,
): Promise<boolean> {
  return runInExcel(async (context) => {
    const [page, data] = [pageName, dataName].map((name) =>
      context.workbook.worksheets.getItem(name),
    );
    // Excel guesses a new chart's series from the cells, which may still be #BUSY!. So the chart
    // starts from one plain number, above its points, which the real series then replace.
    const seed = rangeOf(data, seedOf(plan));
    const chart = page.charts.add(TYPES[plan.series[0].kind], seed, "Columns");
    await context.sync();
    try {
      const corner = box(frame.row + frame.rowCount - 1, frame.column + frame.columnCount - 1);
      chart.setPosition(rangeOf(page, box(frame.row, frame.column)), rangeOf(page, corner));
      arrange(chart, data, plan);
      await context.sync();
    } catch (error) {
      chart.delete();
      await context.sync();
      throw error;
    }
    // A batch each, so that one which this Excel refuses costs neither the others nor the chart.
    let isFormatted = true;
    for (const format of [formatDateAxis, formatLines, formatLegend, formatFrame]) {
      format(chart, plan);
      await context.sync().catch(() => (isFormatted = false));
    }
    return isFormatted;
  });
}

function arrange(
  chart: Excel.Chart,
  sheet: Excel.Worksheet,
  { name, points, series }: Chart,
): void {
  const column = (offset: number): Excel.Range =>
    rangeOf(sheet, { ...points, column: points.column + offset, columnCount: 1 });
  chart.name = name;
  series.forEach(({ name: own, kind, color }, index) => {
    const added = chart.series.add(own);
    added.setValues(column(1 + index));
    added.setXAxisValues(column(0));
    added.chartType = TYPES[kind];
    if (kind === "Line") return;
    if (color) added.format.fill.setSolidColor(color);
    else added.format.fill.clear();
  });
  chart.series.getItemAt(0).delete();
}

function formatDateAxis(chart: Excel.Chart, { hasDateAxis, formats }: Chart): void {
  const axis = chart.axes.categoryAxis;
  axis.categoryType = hasDateAxis ? "DateAxis" : "TextAxis";
  // On a date axis Excel would show General numbers, such as years, as dates.
  axis.numberFormat = formats.date === "General" && hasDateAxis ? "0" : formats.date;
  axis.tickLabelPosition = "Low";
  if (hasDateAxis) axis.baseTimeUnit = "Days";
}

function formatLines(chart: Excel.Chart, { series }: Chart): void {
  // A chart that began as areas may otherwise pull its lines down to zero at a blank cell.
  chart.displayBlanksAs = "NotPlotted";
  // Hiding the workings' columns must not empty the chart.
  chart.plotVisibleOnly = false;
  series.forEach(({ kind, color = COLORS.quiet, isBold }, index) => {
    if (kind !== "Line") return;
    const own = chart.series.getItemAt(index);
    own.format.line.color = color;
    // Excel throws on a weight that is not whole: github.com/OfficeDev/office-js/issues/1533.
    own.format.line.weight = isBold ? 2 : 1;
    own.markerStyle = "None";
  });
}

function formatLegend({ legend }: Excel.Chart, { series }: Chart): void {
  const isShown = series.some(({ isUnlisted }) => !isUnlisted);
  legend.visible = isShown;
  if (!isShown) return;
  legend.position = "Bottom";
  // Last first, since hiding an entry may renumber those after it.
  for (const index of [...series.keys()].reverse())
    if (series[index].isUnlisted) legend.legendEntries.getItemAt(index).visible = false;
}

function formatFrame(chart: Excel.Chart, { formats: { amount } }: Chart): void {
  const { valueAxis } = chart.axes;
  chart.title.visible = false;
  chart.format.border.color = COLORS.rule;
  if (amount === undefined) {
    valueAxis.majorGridlines.visible = valueAxis.visible = false;
    return;
  }
  valueAxis.numberFormat = axisFormat(amount);
  valueAxis.majorGridlines.format.line.color = COLORS.grid;
}
