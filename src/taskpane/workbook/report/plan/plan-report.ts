// A report is made in three steps, each a folder. compute/ words the add-in's formulas and tries them.
// plan/ lays out the workings and has sections/ give the rows of the other sheets, all without
// touching the workbook. write/ carries a plan out, around whatever the user has added.
import { type Box, box } from "../../address";
import type { SheetPlan } from "../../sheet-plan";
import type { Report } from "../compute/compute-report";
import type { Kept } from "../compute/kept";
import {
  HEADER_ROW,
  PAGE_COLUMNS,
  PROBLEM_ROW,
  STYLES,
  TROUBLE_ROW,
  widthOf,
  WIDTHS,
} from "../layout";
import { adjustmentRows } from "../sections/adjustments";
import { comparisonRows } from "../sections/comparison";
import type { Context } from "../sections/context";
import { driverRows } from "../sections/drivers";
import { exceptionRows } from "../sections/exceptions";
import {
  chartRows,
  headlineRows,
  noteRows,
  pickRows,
  planRows,
  titleRows,
  verdictRows,
  warningRows,
} from "../sections/opening";
import { isBehind, periodTable } from "../sections/period-table";
import { periodsSheet, seriesTable } from "../sections/series-table";
import type { Figure } from "../words/live";
import { voiceOf } from "../words/sentences";
import { planDiagnostics } from "./diagnostics";
import { planFigures } from "./figures";
import { planPoints } from "./points";
import { type Layout, type Row, seedOf } from "./section";
import { planSeries } from "./series-list";
import { planSettings, planTypedInputs } from "./settings";
import { nameWidth, planTables } from "./tables";
import { type SheetNames, Workings } from "./workings";
import { planYear } from "./year";

export interface ReportPlan {
  readonly names: SheetNames;
  readonly page: Layout;
  /** Every series, with its periods across. */
  readonly periods?: Layout;
  readonly workings: SheetPlan;
  /** The cells of the workings that call the add-in. */
  readonly callCells: readonly Box[];
  /** Those that get names, for Keep and Copy to read. */
  readonly places: Readonly<Record<"forecasts" | "trouble" | "problem", Box> & { year?: Box }>;
  readonly formats: Workings["formats"];
  /** What the periods of a year are, if not the data's own. */
  readonly unit?: string;
  /** The total that the page should show. */
  readonly total: Figure;
  /** The cells of the names to pick from. */
  readonly list?: string;
  /** The typed inputs, and the period of their first row. */
  readonly typed?: { readonly at: Box; readonly from: string };
}

/** The page from the top down, as far as its table. Workbooks store these ids. */
const SECTIONS: Readonly<Record<string, (context: Context) => Row[]>> = {
  title: titleRows,
  note: noteRows,
  pick: pickRows,
  headline: headlineRows,
  plan: planRows,
  warnings: warningRows,
  chart: chartRows,
  verdict: verdictRows,
  exceptions: exceptionRows,
  adjustments: adjustmentRows,
  moved: comparisonRows,
  drivers: driverRows,
};

/** Excel's limit. */
const MAX_FORMULA_LENGTH = 8_192;
/** On a page that nobody has rearranged. */
export const PICK_ROW = 2;

export function planReport(
  report: Report,
  names: SheetNames,
  kept?: Kept,
  pickRow = PICK_ROW,
): ReportPlan {
  const { request, results, calls } = report;
  const workings = new Workings(report, names);
  const { plan, columns } = workings;
  planSettings(workings);
  planTypedInputs(workings);
  planTables(workings);
  planDiagnostics(workings);
  plan.text(box(HEADER_ROW - 1, columns.figures), "Figures for the report", {
    ...STYLES.heading,
    width: widthOf(20),
  });
  const series = planSeries(workings, pickRow);
  const shown = planFigures(workings, series);
  const voice = voiceOf(request, [shown.from.value, shown.to.value]);
  const year = planYear(workings, series, shown);
  const points = planPoints(workings, shown, voice, year);
  const first = Math.max(workings.widths.date, WIDTHS.labels, nameWidth(series.names.values));
  const context: Context = {
    ...{ request, workings, series, shown, voice, year, points, kept },
    widths: [first, ...Array(PAGE_COLUMNS - 1).fill(Math.max(workings.widths.amount, widthOf(11)))],
    isBehind: isBehind(workings, { series, shown, year }),
  };
  const table = series.members.length > 0 ? seriesTable(context) : periodTable(context);
  const sections = [
    ...Object.entries(SECTIONS).map(([id, rowsOf]) => ({ id, rows: rowsOf(context) })),
    ...Object.entries(table).map(([id, rows]) => ({ id, rows: rows as Row[] })),
  ];
  for (const { chart } of sections.flatMap(({ rows }) => rows))
    if (chart) plan.values(seedOf(chart), [[chart.points.rowCount]]);
  const periods = periodsSheet(context);
  const cells = [...sections, ...(periods?.sections ?? [])].flatMap(({ rows }) =>
    rows.flatMap((row) => row.cells),
  );
  if (
    request.live &&
    (plan.longestFormula > MAX_FORMULA_LENGTH ||
      cells.some(({ text = "" }) => text.length >= MAX_FORMULA_LENGTH))
  ) {
    throw new Error(
      "The chosen columns are too scattered for one formula. Put them side by side, or write fixed values.",
    );
  }
  const forecasts = year ? "outlook" : results.forecasts ? "forecasts" : "forecast";
  return {
    ...{
      names,
      periods,
      workings: plan,
      callCells: workings.callCells,
      formats: workings.formats,
      unit: year?.unit,
    },
    page: { sections, widths: context.widths },
    places: {
      forecasts: box(HEADER_ROW, columns[forecasts]),
      trouble: box(TROUBLE_ROW, columns.figures + 1),
      problem: box(PROBLEM_ROW, columns.figures + 1),
      year: year && workings.place("chart", 0, year.periods.length),
    },
    total: year?.figures.total ?? shown.total,
    list:
      series.members.length > 0
        ? workings.address(workings.place("names", 0, series.members.length))
        : undefined,
    typed: calls.typed && { at: calls.typed.at, from: String(shown.from.value) },
  };
}
