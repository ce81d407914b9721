import { type Box, box, reference } from "../../address";
import { DIAGNOSTICS_ROW, LINE_LENGTH, linesFor, STYLES, TEXT_WIDTH } from "../layout";
import type { Workings } from "./workings";

type TableName = "backtest" | "stats" | "check" | "outliers" | "fit";
type ParagraphName = "model" | "explain";

const TITLES = {
  model: "Model chosen",
  backtest: "Accuracy on periods held back",
  explain: "What was done, and why",
  stats: "Fit statistics",
  check: "Pattern left in the errors",
  outliers: "Outliers not in the model",
  fit: "Coefficients",
};

const P_VALUE = '[<0.0001]"<.0001";0.0000';
const ESTIMATE = "[>=1000]#,##0.0;[<=-1000]-#,##0.0;0.0000";
const TEXT = "General";

/**
 * The rows that each section has below its header: three methods; nine statistics and the warnings;
 * lags 6 to 48; five outliers. Coefficients have no such bound, and get more rows
 * if they need them today. The two paragraphs say when they outgrow their room.
 */
const MOST_ROWS = { backtest: 3, model: 6, stats: 14, check: 8, outliers: 5, fit: 60, explain: 90 };
const LINE_FILL = 0.9;
/** Clear of the heading. */
const NOTICE_COLUMN = 2;

const CAPTIONS = {
  model: "Copy this text into the Model cell to keep the choice when the data changes.",
  explain: "For whoever checks the method.",
  backtest: "Smaller errors are better. The model should beat both naive forecasts.",
  oneModel: "With blend or several models joined by &, this describes the first of them.",
  overflow: "This text is long, and may be cut off. Make a row taller to read the rest.",
};

/** The backtest comes first, and its header is here. */
export const BACKTEST_CELL = box(DIAGNOSTICS_ROW + 2, 0);

/** The sections that were asked for, one below another. One that failed says why in its place. */
export function planDiagnostics(workings: Workings): void {
  const { plan, report } = workings;
  let top = DIAGNOSTICS_ROW;
  const order = Object.keys(MOST_ROWS) as (TableName | ParagraphName)[];
  if (report.request.hasFirstLayout) order.push(...order.splice(order.indexOf("fit"), 1));
  for (const name of order) {
    const [result, failure] = [report.results[name], report.failures[name]];
    if (!result && !failure) continue;
    const caption = name in CAPTIONS ? CAPTIONS[name as keyof typeof CAPTIONS] : CAPTIONS.oneModel;
    plan.text(box(top, 0), TITLES[name], STYLES.heading);
    plan.text(box(top + 1, 0), failure ?? caption, STYLES.note);
    const at = box(top + 2, 0, MOST_ROWS[name] + 1, TEXT_WIDTH);
    const rowCount =
      name === "model" || name === "explain"
        ? planParagraph(workings, name, at)
        : planTable(workings, name, at);
    top = at.row + rowCount + 1;
  }
}

/** Sentences go into one cell, where they wrap and cannot spill. Returns the rows taken. */
function planParagraph({ plan, report }: Workings, name: ParagraphName, room: Box): number {
  const result = report.results[name];
  const bullet = name === "explain" ? "• " : "";
  const words = result?.table.map(([note]) => bullet + note).join("\n") ?? "";
  const at = plan.isLive ? room : { ...room, rowCount: linesFor(words) + 1 };
  plan.style(at, { isParagraph: true });
  if (!result) return at.rowCount;
  const { text } = result;
  plan.formula(at, bullet ? `TEXTJOIN(CHAR(10),TRUE,"${bullet}"&${text})` : `INDEX(${text},1,1)`, [
    [words],
  ]);
  // A merged cell cannot grow with its text. A new sentence leaves part of a line unused.
  const most = Math.floor(at.rowCount * LINE_LENGTH * LINE_FILL);
  const length = `IFERROR(LEN(${reference(box(at.row, 0))}),0)`;
  const notice = box(at.row - 2, NOTICE_COLUMN);
  plan.formula(notice, `IF(${length}>${most},"${CAPTIONS.overflow}","")`, []);
  plan.style(notice, STYLES.note);
  return at.rowCount;
}

/** Returns the rows taken. */
function planTable(workings: Workings, name: TableName, room: Box): number {
  const { plan, report } = workings;
  const result = report.results[name];
  if (!result) return room.rowCount;
  const formats = formatsOf(name, workings);
  const rowCount = Math.max(result.table.length, plan.isLive ? room.rowCount : 1);
  plan.formula(room, result.text, result.table);
  workings.callCells.push(box(room.row, 0));
  plan.style(box(room.row, 0, 1, formats.length), { ...STYLES.header, ...STYLES.band });
  formats.forEach((numberFormat, index) => {
    // A warning among the statistics must run on to the right.
    const align = index === 0 ? "Left" : name === "stats" ? undefined : "Right";
    plan.style(box(room.row, index, rowCount), { numberFormat, align });
  });
  return rowCount;
}

function formatsOf(name: TableName, { formats: { amount, date } }: Workings): string[] {
  const estimate = amount.includes("E+") ? amount : ESTIMATE;
  const percent = '0.0"%"';
  return {
    backtest: [TEXT, amount, amount, percent, percent, "0.00", '0"%"'],
    stats: [TEXT, "General"],
    check: ["0", "0.00", "0", P_VALUE],
    outliers: ["0", date, TEXT, estimate, "0.00", P_VALUE],
    fit: [TEXT, estimate, estimate, "0.00", P_VALUE, "0", TEXT, "0"],
  }[name];
}
