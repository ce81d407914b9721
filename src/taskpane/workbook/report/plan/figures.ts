// The figures of the series that the page shows. Each is found in the add-in's own output, so a sum
// or a note typed below a table changes none of them.
import { addressOf, type Box, box, reference } from "../../address";
import { ERROR_NAMES } from "../../read-cells";
import type { Rows } from "../../sheet-plan";
import type { SheetCell } from "../../types";
import { historyShown } from "../compute/calls";
import {
  HEADER_ROW,
  kindOf,
  LIMIT_COLUMNS,
  MOST_PERIODS,
  PROBLEM_ROW,
  TROUBLE_ROW,
} from "../layout";
import type { Figure, Live, Words } from "../words/live";
import { isWithinYear, type TotalFigures } from "../words/sentences";
import type { SeriesList } from "./series-list";
import { roomFor } from "./spill";
import type { Workings } from "./workings";

export interface Shown extends TotalFigures {
  /** Why no series has a forecast to show, or "". */
  readonly trouble: Words;
  /** Why this one has none. */
  readonly problem: Words;
  /** Its rows of the forecast, from the date on. */
  readonly rows: Rows;
  /** Its recent dates and values. */
  readonly history: Rows;
  readonly pastPeriods: Figure;
  /** Its cell in the row of totals for the horizon. */
  ofHorizon(header: string): Live<SheetCell>;
  /** A formula for the forecast's cells at some periods ahead, under a header or in the Date column. */
  future(ahead: string, header?: string): string;
  /** Likewise for the widest limit. */
  widest(ahead: string, side: "Lower" | "Upper"): string;
  /** Likewise for the history's date (0) or value (1), at some positions from 1. */
  past(position: string, column: 0 | 1): string;
}

/** What ERROR.TYPE gives. */
const ERROR_TYPES = { value: 3, reference: 4, name: 5, spill: 9 };
const NEEDS_ADD_IN =
  "This report needs the ARIMA for Excel add-in. Install it, or ask for a copy with fixed values.";

/** The errors that last, and that `reasonFor` would take for a calculation under way. */
const OTHER_ERRORS = Object.keys(ERROR_NAMES).filter(
  (type) => !Object.values(ERROR_TYPES).includes(Number(type)),
);

function placeOf({ names }: Workings, at: Box): string {
  return addressOf({ ...at, sheetName: names.workings }).replaceAll('"', '""');
}

/** What to say in place of a result, if the call in that cell has an error. */
export function reasonFor(workings: Workings, column: number, row = HEADER_ROW): string {
  const at = box(row, column);
  const place = placeOf(workings, at);
  const reasons = [
    [ERROR_TYPES.value, `A setting or the data cannot be used. Select ${place} to read why.`],
    [ERROR_TYPES.reference, "The data that this report was made from has been deleted."],
    [ERROR_TYPES.name, NEEDS_ADD_IN],
    [
      ERROR_TYPES.spill,
      `Something is in the way of the table at ${place}. Clear the cells below it and to its right.`,
    ],
  ];
  const cases = reasons.map(([type, reason]) => `${type},"${reason}"`).join();
  return `SWITCH(IFERROR(ERROR.TYPE(${workings.address(at)}),0),${cases},"Calculating…")`;
}

/** The reason of the first test that holds, or "". */
function firstOf(checks: readonly (readonly string[])[]): Words {
  const text = checks.reduceRight((rest, [test, reason]) => `IF(${test},${reason},${rest})`, '""');
  return { text, value: "" };
}

export function planFigures(workings: Workings, series: SeriesList): Shown {
  const { report, columns } = workings;
  const { request, results } = report;
  const kind = kindOf(request);
  const isGroups = kind === "groups";
  const totals = workings.table(isGroups ? "summary" : "total");
  // The summary and the outlook list the groups in the same order.
  const ofHorizon = (header: string): Live<SheetCell> =>
    totals.cell(header, isGroups ? series.picked : 1);
  const from = workings.figure("From", ofHorizon("From")) as Figure | Words;
  const to = workings.figure("To", ofHorizon("To")) as Figure | Words;

  const forecast = workings.table("forecast", isGroups ? undefined : MOST_PERIODS);
  const { keys, room } = forecast;
  const key = isGroups && workings.figure("Its keys", series.keyOf());
  const owners = forecast.names(`SEQUENCE(${room})`);
  const rows = forecast.rows
    .filter((_, i) => !key || owners.values[i] === key.value)
    .map((row) => row.slice(keys));
  const match = (direction: number): string =>
    `XMATCH(${key && key.text},${owners.text},0,${direction})`;
  const skipped =
    key &&
    workings.figure("Rows before it", {
      text: `${match(1)}-1`,
      value: owners.values.indexOf(key.value),
    });
  const periods = workings.figure("Periods", {
    text: skipped
      ? `${match(-1)}-${skipped.text}`
      : `XMATCH(${to.text},${forecast.column(0).text},-1)`,
    value: rows.length,
  });

  const past = workings.table("history");
  const history = isGroups
    ? workings.pastDates.map((date, i) => [date, past.rows[series.picked.value - 1][keys + i]])
    : past.rows;
  const most = historyShown(request.periods);
  const pastDates = isGroups
    ? box(HEADER_ROW, columns.history + keys, 1, most)
    : workings.place("history", 0, most);
  const pastValues = isGroups
    ? { ...pastDates, row: HEADER_ROW + 1, rowCount: roomFor(past.rows.length) }
    : workings.place("history", 1, most);

  const failed = (names: readonly (keyof typeof results & keyof typeof columns)[]): string[][] =>
    names
      .filter((name) => results[name])
      .map((name) => [
        `ISERROR(${reference(box(HEADER_ROW, columns[name]))})`,
        reasonFor(workings, columns[name]),
      ]);
  // Any call that Excel gives up on stops the page, since it may be the one with the warnings.
  const abandoned = workings.callCells.map((at) => [
    `ISNUMBER(XMATCH(ERROR.TYPE(${reference(at)}),{${OTHER_ERRORS}}))`,
    `"Excel cannot calculate ${placeOf(workings, at)}. Select it to read why."`,
  ]);
  const trouble = workings.figure(
    "Trouble",
    firstOf([...abandoned, ...failed(["summary", "outlook"])]),
    TROUBLE_ROW,
  );
  const ofPick = [
    [`ISERROR(${series.picked.text})`, '"Pick a name from the list above."'],
    [
      `${series.cell(series.total).text}=""`,
      `"There is no forecast. "&${series.cell("Note").text}`,
    ],
  ];
  const problem = firstOf([
    [`${trouble.text}<>""`, trouble.text],
    ...(kind === "one" ? ofPick.slice(request.year ? 1 : 2) : ofPick),
    ...failed(["forecast", "total", "history"]),
    [`ISERROR(${periods.text})`, '"The workings have been changed. Press Update report."'],
  ]);

  const yearBefore = ofHorizon("Year Before");
  const withinYear = isWithinYear({ periods, from, to }, request);
  const rowAt = (ahead: string): string => (skipped ? `${skipped.text}+${ahead}` : ahead);
  return {
    ...{ from, to, periods, rows, history, trouble, ofHorizon },
    total: workings.number("Total", ofHorizon("Total")),
    yearBefore: workings.number("Year before", {
      text: `IF(${withinYear.text},${yearBefore.text},"")`,
      value: withinYear.value ? yearBefore.value : "",
    }),
    level: workings.figure("Level", totals.level),
    lower: workings.number("Lower", ofHorizon("Lower")),
    upper: workings.number("Upper", ofHorizon("Upper")),
    pastPeriods: workings.figure("Past periods", {
      text: `IFERROR(XMATCH(0,LEN(${reference(pastDates)}))-1,${most})`,
      value: history.length,
    }),
    problem: workings.figure("Problem", problem, PROBLEM_ROW),
    future: (ahead, header) => forecast.cell(header ?? 0, { text: rowAt(ahead), value: 1 }).text,
    widest(ahead, side) {
      const body = { ...workings.place("forecast", keys, room), columnCount: 3 + LIMIT_COLUMNS };
      const header = reference({ ...body, row: HEADER_ROW, rowCount: 1 });
      return `INDEX(${reference(body)},${rowAt(ahead)},XMATCH("${side}*",${header},2,-1))`;
    },
    past(position, column) {
      const cells = reference(column === 0 ? pastDates : pastValues);
      if (!isGroups) return `INDEX(${cells},${position})`;
      return `INDEX(${cells},${column === 0 ? 1 : series.picked.text},${position})`;
    },
  };
}
