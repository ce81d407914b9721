// ARIMA.OUTLOOK. Its arguments are read here, analysis/outlook works it out, and layout.ts makes cells.
import { readModel } from "../../analysis/models/resolve-model";
import { type Basis, basisOf } from "../../analysis/outlook/basis";
import { outlooksOf } from "../../analysis/outlook/outlook";
import { RecentCalls } from "../../analysis/planning/recent-calls";
import { firstEndingAfter } from "../../analysis/planning/spans";
import { DAYS_FROM_1900_TO_1904 } from "../../calendar/civil";
import { ArimaError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import { toGrid } from "../../series/cells/cells";
import { readAdjustments } from "../../series/plans/read-adjustments";
import { readBudget } from "../../series/plans/read-budget";
import type { Options } from "../../syntax/option-values";
import { checkResultSize } from "../finish-table";
import type { Formula, FormulaArguments, Table } from "../formula";
import { MODEL_OPTIONS } from "../models/formulas";
import { outlookHeader, outlookTable } from "./layout";

export const OUTLOOK_FORMULAS = {
  "ARIMA.OUTLOOK": {
    parameters: [
      "values",
      "dates",
      "budget",
      "adjustments",
      "groups",
      "model",
      "inputs",
      "options",
    ],
    options: [
      ...MODEL_OPTIONS,
      "level",
      "percentiles",
      "floor",
      "ceiling",
      "per",
      "horizon",
      "since",
      "totals",
      "output",
    ],
    compute: computeOutlook,
  },
} as const satisfies Record<string, Formula>;

/** A planner tries one figure after another, on a few outlooks at a time. */
const RECENT = new RecentCalls<Basis>(8);

function computeOutlook(given: FormulaArguments, options: Options): Table {
  const { output = "long" } = options;
  if (output !== "long" && output !== "wide") {
    throw new ArimaError(
      "BAD_OPTION",
      `options: ARIMA.OUTLOOK has no output=${output}. Use output=wide, or leave it out.`,
    );
  }
  checkPlanSizes(given);
  const model = readModel(given.model, "blend");
  const { values, dates, groups, inputs } = given;
  const args = { values, dates, groups, inputs };
  const settings = JSON.stringify(
    [model, { ...options, header: null, columns: null }],
    (_, value: unknown) => (typeof value === "number" ? String(value) : value),
  );
  const basis = RECENT.get(args, settings, () =>
    basisOf(args, model, options, (rows, spans) =>
      checkResultSize(rows * spans, output === "wide" ? 1 : outlookHeader(options).length),
    ),
  );

  const { calendar, headers, isOfSeries, rows, now } = basis;
  const shift =
    calendar.style === "serial" ? calendar.dayOf(calendar.isoAt(0)) - calendar.cellAt(0) : 0;
  // The history may have shown which date system the workbook has.
  const reading: Options =
    Math.round(shift) === DAYS_FROM_1900_TO_1904 ? { ...options, datesystem: 1904 } : options;
  const names = isOfSeries
    ? rows.flatMap(({ keys: [key] }) => (key === null ? [] : String(key)))
    : [];
  const dayAfter = (day: number, periods: number): number =>
    calendar.dayOf(calendar.isoAt(firstEndingAfter(calendar, day, now) + periods));
  const start = basis.spans.find(({ isYear }) => isYear)?.time?.start ?? 0;
  const budget = readBudget(given.budget, { args, headers, names, start, dayAfter }, reading);
  const adjustments = readAdjustments(given.adjustments, headers, reading);
  return outlookTable(basis, outlooksOf(basis, budget, adjustments, options), options);
}

function checkPlanSizes({ budget, adjustments }: FormulaArguments): void {
  const { height, width } = toGrid(budget, "budget");
  const rows = toGrid(adjustments, "adjustments").height - 1;
  if (height * width <= LIMITS.budgetCells && rows <= LIMITS.adjustments) return;
  throw new ArimaError(
    "LIMIT_EXCEEDED",
    rows > LIMITS.adjustments
      ? `adjustments has ${rows} rows; the limit is ${LIMITS.adjustments}. Remove those that are past.`
      : `budget has ${height * width} cells; the limit is ${LIMITS.budgetCells}. Select only the years in question, or total it by month.`,
  );
}
