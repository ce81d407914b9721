// ARIMA.BY. Its arguments are read and checked here, analysis/groups forecasts, layouts.ts turns each
// group's forecast into cells, and labels.ts says what stands on either side of them.
import { byStake, isShown } from "../../analysis/groups/exceptions";
import { forecastGroups } from "../../analysis/groups/forecast-groups";
import { type GroupRequest, groupRequest } from "../../analysis/groups/group-request";
import type { GroupForecasts, GroupRow } from "../../analysis/groups/group-row";
import { readModel } from "../../analysis/models/resolve-model";
import { readHorizon } from "../../analysis/planning/horizon";
import { asMean } from "../../analysis/planning/totals";
import { sentenceOf } from "../../analysis/sentences/sentence";
import { readGroups } from "../../series/read-groups";
import type { Options } from "../../syntax/option-values";
import { checkResultSize } from "../finish-table";
import type { Formula, FormulaArguments, Table } from "../formula";
import { MODEL_OPTIONS } from "../models/formulas";
import { NOTE_HEADER } from "../note-column";
import { historyTable } from "./history";
import { type LabelledRow, labelRows, notesOf } from "./labels";
import { type GroupLayout, layoutName, layoutOf, type TimeStyle } from "./layouts";

export const GROUP_FORMULAS = {
  "ARIMA.BY": {
    parameters: ["groups", "values", "dates", "horizon", "model", "inputs", "options"],
    options: [
      ...MODEL_OPTIONS,
      "level",
      "percentiles",
      "floor",
      "ceiling",
      "totals",
      "output",
      "origins",
      "last",
      "per",
    ],
    compute: (args, options) =>
      options.output === "history" && !options.per
        ? historyTable(readRequest(args, options))
        : reportGroups(args, options).table,
  },
} as const satisfies Record<string, Formula>;

export interface GroupReport extends GroupForecasts {
  /** What ARIMA.BY spills, before `finishTable`. */
  readonly table: Table;
  /** In the table's order. */
  readonly rows: readonly LabelledRow[];
}

export function reportGroups(
  args: FormulaArguments,
  options: Options,
  time: TimeStyle = "cell",
): GroupReport {
  const output = layoutName(options);
  const request = readRequest(args, options);
  const { table } = request;
  const layout = layoutOf(output, request, time);
  checkResultSize(
    1 + (table.groups.length + request.totals.length) * layout.height,
    table.headers.length + layout.header.length + 1,
  );

  const forecasts = forecastGroups(request);
  const isMean = options.per !== undefined && request.whole.isRate;
  const rows = labelRows(isMean ? forecasts.rows.map(withMeans) : forecasts.rows);
  const report = { findings: forecasts.findings, rows };
  const stack = output === "exceptions" ? stackExceptions : stackGroups;
  return { ...report, table: stack(table.headers, layout, report) };
}

/** The rows that have a note, by the amount at stake, and last what holds for the table. */
function stackExceptions(
  headers: readonly string[],
  { header, cellsOf }: GroupLayout,
  { rows, findings }: Omit<GroupReport, "table">,
): Table {
  const ofRows = byStake(rows).flatMap((row) => {
    const [note] = notesOf(row, [], 1);
    return note ? [[...row.labels, ...cellsOf(row)[0], note]] : [];
  });
  const blanks = [...headers, ...header].map(() => "");
  const ofTable = findings.filter(isShown).map((finding) => [...blanks, sentenceOf(finding)]);
  return [[...headers, ...header, NOTE_HEADER], ...ofRows, ...ofTable];
}

function withMeans({ summary, ...row }: GroupRow): GroupRow {
  return { ...row, summary: summary && { ...summary, totals: summary.totals.map(asMean) } };
}

function readRequest(args: FormulaArguments, options: Options): GroupRequest {
  const horizon = readHorizon(args.horizon);
  const model = readModel(args.model, "blend");
  const { groups, values, dates, inputs } = args;
  return groupRequest(
    readGroups({ groups, values, dates, inputs }, options),
    model,
    horizon,
    options,
  );
}

function stackGroups(
  headers: readonly string[],
  { header, height, cellsOf }: GroupLayout,
  { rows, findings }: Omit<GroupReport, "table">,
): Table {
  const notes = rows.map((row, i) => notesOf(row, i === 0 ? findings : [], height));
  const body = rows.flatMap((row, i) => {
    const [first = header.map(() => ""), ...rest] = cellsOf(row);
    return [first, ...rest].map((cells, k) => [
      ...row.labels,
      ...cells,
      ...(notes[i][k] ? [notes[i][k]] : []),
    ]);
  });
  return [[...headers, ...header, ...(notes.flat().some(Boolean) ? [NOTE_HEADER] : [])], ...body];
}
