import { capitalise } from "../../../advice/wording";
import { box } from "../../address";
import type { ReportRequest, Setting, SheetCell } from "../../types";
import { HEADER_ROW, linesFor, SETTINGS, STYLES, TEXT_WIDTH, WIDTHS } from "../layout";
import type { Workings } from "./workings";

/** Letters that fit across the Model cell. */
const MODEL_LINE_LENGTH = 80;
/** Excel's tallest row has 409 points. */
const MOST_MODEL_LINES = 20;

/** What the pane's choices put into each setting's cell. */
export function settingsOf(request: ReportRequest, options: string): Record<Setting, SheetCell> {
  const { model, horizon, levels, floor = "", ceiling = "", budget = "" } = request;
  const level = levels.length > 1 ? levels.join(" ") : levels[0];
  return { model, horizon, level, floor, ceiling, options, budget };
}

const HINTS: Partial<Record<Setting, string>> = {
  horizon: "A number of periods, a time such as 6 months, or the last date",
  level: "How likely the range is, in percent. For several, type 80 95",
  floor: "The lowest possible value, or none. Set it here, not under Options",
  ceiling: "Likewise the highest, such as 1 for 100%",
  budget: "For the whole year",
};

/** The top of the workings: the cells that steer every formula. */
export function planSettings({ plan, report, widths }: Workings): void {
  const { request, calls } = report;
  const { live, source, roles, edited } = request;
  plan.hasGridlines = false;
  plan.style(box(0, 0), { width: WIDTHS.labels });
  plan.style(box(0, 1, 1, TEXT_WIDTH - 1), { width: widths.amount });
  plan.style(box(0, TEXT_WIDTH), { width: WIDTHS.gap });
  plan.text(box(0, 0, 1, TEXT_WIDTH), "Settings and workings", STYLES.title);
  if (live)
    plan.text(box(1, 0), "Edit the data or a shaded cell, and the report follows.", STYLES.note);
  if (live && (!source.tableName || roles.inRows)) {
    const advice =
      "For new periods, press Update report in the pane. New rows of an Excel table flow in by themselves.";
    plan.text(box(2, 0), advice, STYLES.note);
  }

  const chosen = settingsOf(request, calls.options);
  for (const name of Object.keys(SETTINGS) as Setting[]) {
    if (name === "budget" && !calls.takesTypedBudget) continue;
    const [at, hint] = [SETTINGS[name], HINTS[name]];
    plan.text(box(at.row, 0), capitalise(name), STYLES.label);
    plan.values(at, [[edited?.[name] ?? chosen[name]]]);
    const cells = hint ? at : { ...at, columnCount: TEXT_WIDTH - at.column };
    plan.style(cells, { ...(live && STYLES.input), align: "Left", isParagraph: !hint });
    if (hint && live) plan.text(box(at.row, at.column + 1), ` ${hint}`, STYLES.note);
  }
  const lines = Math.min(linesFor(request.model, MODEL_LINE_LENGTH), MOST_MODEL_LINES);
  plan.style(SETTINGS.model, { height: lines * WIDTHS.line });
}

/** The future inputs that were set in the pane, beside the periods that they belong to. */
export function planTypedInputs({ plan, report, columns, formats, widths }: Workings): void {
  const {
    request,
    headers,
    results,
    calls: { typed },
  } = report;
  if (!typed) return;
  const [[timeHeader], ...rows] = results.forecast.table;
  const names = request.roles.inputs.map((line, index) => headers[line] ?? `x${index + 1}`);
  const header = box(HEADER_ROW, columns.typed, 1, names.length + 1);
  plan.text(
    box(HEADER_ROW - 2, columns.typed),
    "Used where the data has no future value of its own",
    STYLES.note,
  );
  plan.text(box(HEADER_ROW - 1, columns.typed), "Future inputs", STYLES.heading);
  plan.values(header, [
    [timeHeader, ...names],
    ...rows.map(([date], i) => [date, ...typed.cells[i]]),
  ]);
  plan.style(header, { ...STYLES.header, ...STYLES.band, width: WIDTHS.numbers });
  plan.style(box(HEADER_ROW + 1, columns.typed, rows.length), {
    numberFormat: formats.date,
    width: widths.date,
  });
  if (plan.isLive) plan.style(typed.at, STYLES.input);
}
