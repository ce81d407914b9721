// The top of the page: what was forecast, the answer, what to beware of, and the chart.
import { NOTE_HEADER } from "../../../../tables/note-column";
import { listInWords } from "../../../advice/wording";
import { box, reference } from "../../address";
import type { Report } from "../compute/compute-report";
import { COLORS, columnOf, HEADER_ROW, kindOf, PAGE_COLUMNS, SETTINGS, STYLES } from "../layout";
import { BACKTEST_CELL } from "../plan/diagnostics";
import { reasonFor } from "../plan/figures";
import type { Row } from "../plan/section";
import type { Workings } from "../plan/workings";
import {
  asFigure,
  constant,
  type Figure,
  isEmpty,
  lines,
  unlessError,
  when,
  type Words,
  words,
} from "../words/live";
import { headline, isRuleAlone, verdict, whatIf, yearInWords } from "../words/sentences";
import {
  chartCell,
  type Context,
  inVoice,
  LONGEST_NAMES,
  NOTHING,
  paragraph,
  saying,
} from "./context";

export const FIXED_NOTE = "These are fixed values, which need no add-in.";
export const BEHIND = "The data has moved on from the tables below. Press Update report.";
/** Rows of sentences that are read from a table. */
const MOST_NOTES = 20;
const MOST_INPUTS = 5;
const LONGEST_TITLE = 60;
const CHART_POINTS = 170;

/** What is forecast, if that has one name. */
export function nameOf({ request, headers }: Report): string | undefined {
  const name = headers[request.roles.values[0]];
  return kindOf(request) === "columns" || /^actuals?$/i.test(name ?? "") ? undefined : name;
}

export function titleRows({ workings: { report }, request }: Context): Row[] {
  const { values, groups = [] } = request.roles;
  const subject = nameOf(report) ?? (values.length > 1 ? `${values.length} series` : undefined);
  const by = listInWords(groups.map((line) => report.headers[line] ?? "group"));
  const title = `Forecast${subject ? ` of ${subject}` : ""}${by && ` by ${by}`}`;
  const value = title.length > LONGEST_TITLE ? `${title.slice(0, LONGEST_TITLE)}…` : title;
  const { height, ...style } = STYLES.title;
  return [{ cells: [{ value, span: PAGE_COLUMNS, style }], height }];
}

export function noteRows({ request: { source, live } }: Context): Row[] {
  const origin = source.tableName ? `the table ${source.tableName}` : source.address;
  const manner = live
    ? "It needs the ARIMA for Excel add-in. The settings are among the workings."
    : FIXED_NOTE;
  return [{ cells: [{ value: `Made from ${origin}. ${manner}`, style: STYLES.note }] }];
}

export function pickRows({ series, request: { live } }: Context): Row[] {
  if (series.members.length === 0) return [];
  const label = {
    value: live ? "Pick a series" : "Series shown",
    style: { ...STYLES.label, isCentred: true },
  };
  // A pick is entered as if typed, which would make 1 of the code 001.
  const style = { ...(live && STYLES.input), bold: true, numberFormat: "@" };
  return [
    {
      cells: [label, { value: series.names.values[series.picked.value - 1], span: 3, style }],
      height: 20,
    },
  ];
}

export function headlineRows(context: Context): Row[] {
  const { shown, year, workings } = context;
  const said = inVoice(context, (voice) => {
    if (!year) return headline(shown, voice);
    const [first, ...rest] = yearInWords(year.figures, voice).map((line) =>
      workings.figure("In words", line),
    );
    return lines([words`${first}.`, ...rest]);
  });
  const cell = when(
    isEmpty(shown.problem),
    unlessError(workings.figure("Headline", said), "Calculating…"),
    shown.problem,
  );
  return [paragraph(context, cell, { lines: 2, size: 12, bold: true, color: COLORS.ink })];
}

export function planRows(context: Context): Row[] {
  const { request, workings, shown, voice } = context;
  const { results, headers, calls } = workings.report;
  const inputs = request.roles.inputs.map((line, i) =>
    (headers[line] ?? `x${i + 1}`).slice(0, LONGEST_NAMES),
  );
  const { typed } = calls;
  if (!typed) return [];
  const cellsOf = (i: number): string =>
    workings.address({ ...typed.at, column: typed.at.column + i, columnCount: 1 });
  const sumOf = (i: number): number => typed.cells.reduce((sum, row) => sum + Number(row[i]), 0);
  const isAsWritten = (i: number): string => `(ABS(SUM(${cellsOf(i)})-(${sumOf(i)}))<0.000001)`;
  // The reader might not expect an input to be 0 throughout.
  const said = inputs
    .slice(0, MOST_INPUTS)
    .flatMap((name, i) =>
      typed.cells.some((row) => row[i])
        ? []
        : when(
            { text: isAsWritten(i), value: true },
            `No ${name} is planned beyond what the data holds.`,
            "",
          ),
    );
  if (request.plans?.length) {
    const isUntouched = { text: inputs.map((_, i) => isAsWritten(i)).join("*"), value: true };
    const stated = lines(
      request.plans
        .slice(0, MOST_NOTES)
        .map((plan) => constant(`${plan.slice(0, 2 * LONGEST_NAMES)}.`)),
    );
    said.push(when(isUntouched, stated, "The plan is as typed among the workings."));
  }
  if (results.unplannedTotal) {
    const planned = listInWords(inputs.filter((_, i) => request.unplanned?.[i] !== undefined));
    const without = workings.number(
      "Total without the plan",
      workings.table("unplannedTotal").cell("Total"),
    );
    said.push(whatIf(shown, without, planned.slice(0, LONGEST_NAMES), voice));
  }
  return said.length > 0
    ? [saying(context, "Plan", lines(said), { bold: true, color: COLORS.accent })]
    : [];
}

/** The sentences that ARIMA.EXPLAIN spills, each after a mark. */
export function notesOf(workings: Workings, name: "warnings" | "patterns", mark: string): Words {
  const column = workings.columns[name];
  const cells = workings.address(box(HEADER_ROW, column, MOST_NOTES));
  const notes = workings.report.results[name]?.table.slice(0, MOST_NOTES).flat().filter(Boolean);
  if (!notes) return NOTHING;
  const joined = `TEXTJOIN(CHAR(10),TRUE,IF(${cells}="","","${mark}"&${cells}))`;
  return {
    text: `IF(ISERROR(${workings.address(box(HEADER_ROW, column))}),${reasonFor(workings, column)},${joined})`,
    value: notes.map((note) => mark + note).join("\n"),
  };
}

/** It is never blank, or the user would take it for a free row. */
export function warningRows(context: Context): Row[] {
  const { workings, series, request, isBehind } = context;
  const note = series.cell(NOTE_HEADER) as Words;
  const isAlone = series.members.length === 0;
  // The note of a lone total repeats the warnings, which have their own lines.
  const warnings =
    workings.report.results.warnings?.table.slice(0, MOST_NOTES).flat().filter(Boolean) ?? [];
  const told = `TEXTJOIN(" ",TRUE,${workings.address(box(HEADER_ROW, workings.columns.warnings, MOST_NOTES))})`;
  const rest = {
    text: `IFERROR(TRIM(SUBSTITUTE(${note.text},${told},"")),"")`,
    value: note.value.replace(warnings.join(" "), "").trim(),
  };
  // Each ticked outlier is named for as long as the Model cell has it.
  const events = (request.events ?? []).slice(0, MOST_NOTES).map(({ word, sentence }) => {
    const text = `ISNUMBER(FIND(${constant(word).text},${reference(SETTINGS.model)}))`;
    return when({ text, value: request.model.includes(word) }, sentence, "");
  });
  const all = workings.figure(
    "Warnings",
    lines([
      when(isBehind, BEHIND, ""),
      ...(isAlone ? [notesOf(workings, "warnings", "Warning: "), rest] : [note]),
      ...events,
    ]),
  );
  const color = all.value && !isRuleAlone(all.value) ? COLORS.warning : COLORS.quiet;
  return [
    saying(
      context,
      "On the page",
      when(isEmpty(all), "There are no warnings about this forecast.", all),
      { lines: 2, color },
    ),
  ];
}

export function chartRows({ points: { chart } }: Context): Row[] {
  return [{ cells: [chartCell(chart, PAGE_COLUMNS)], chart, height: CHART_POINTS }];
}

export function verdictRows(context: Context): Row[] {
  const { request, workings, shown } = context;
  const unknown = { text: '""', value: NaN };
  if (kindOf(request) === "groups") {
    const own = workings.number("Typical miss", shown.ofHorizon("Backtest MAE"));
    const seasonal = workings.number("Of a repeat", shown.ofHorizon("Seasonal Naive MAE"));
    return [
      saying(
        context,
        "Accuracy",
        verdict({ own, seasonal, ownPercent: unknown, naive: unknown }, context.voice),
      ),
    ];
  }
  const table = workings.report.results.backtest?.table;
  const cell = (label: string, row: number, header: string): Figure => {
    if (!table) return unknown;
    const column = columnOf(table[0], header);
    return workings.figure(
      label,
      asFigure({
        text: reference(box(BACKTEST_CELL.row + row, column)),
        value: table[row][column],
      }),
    );
  };
  const misses = {
    own: cell("Typical miss", 1, "MAE"),
    ownPercent: cell("In percent", 1, "MAPE"),
    naive: cell("Of the last value", 2, "MAE"),
    seasonal: cell("Of the last season", 3, "MAE"),
  };
  const hasFailed = { text: `ISERROR(${workings.address(BACKTEST_CELL)})`, value: false };
  const reason = { text: reasonFor(workings, 0, BACKTEST_CELL.row), value: "" };
  return [
    saying(
      context,
      "Accuracy",
      when(
        hasFailed,
        words`Accuracy: ${reason}`,
        inVoice(context, (voice) => verdict(misses, voice)),
      ),
    ),
  ];
}
