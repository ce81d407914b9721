// What "Check this Excel" tries. Each check has its own columns of one scratch sheet, on which
// A1:B145 holds the airline data.
import { dateTypeFor } from "../../functions/date-type";
import { formulaName } from "../../functions/names";
import { AIRLINE_PASSENGERS } from "../samples/observations";
import { box } from "../workbook/address";
import type { ScratchSheet } from "../workbook/scratch-sheet";
import type { Rows } from "../workbook/sheet-plan";
import type { ReportRequest } from "../workbook/types";
import { type Expect, expectOn } from "./expect-cells";

export interface Check {
  readonly title: string;
  /** What to do if it fails. */
  readonly cure: string;
  /** Throws what went wrong. */
  run(sheet: ScratchSheet, expect: Expect, signal: AbortSignal): Promise<void>;
}

const AIRLINE = '"(0,1,1)(0,1,1)12 log"';
/** R's `arima` on the airline data: test/fixtures/r/airline-forecast.R. */
const FROM_R = { january: 450.4224, december: 477.2426, januaryWithoutNovember: 451.9125 };
const JANUARY_1961 = 22_282;
const JANUARY_1962 = 22_647;
/** Among the passengers. */
const NOVEMBER_1960 = 142;
const MANY_FORMULAS = 200;
const LONG_RANGE = 12_000;
const CHART = { column: 44, rows: 6 };

const REPORT_IT = "To report this, see Support under Formulas.";
const KEEP_BLANKS = `Write IF(range="","",range) in place of a range that has empty cells. The pane's reports do so already.`;

function call(id: string, args: string): string {
  return `${formulaName(id)}(${args})`;
}

/** The first row of a forecast, as the date or position and then the value. */
function next(values: string, model: string): string {
  return `=${call("ARIMA.FORECAST", `${values},1,${model},,,"header=no; columns=Obs Forecast"`)}`;
}

/** The forecast of (0,0,0) is the mean, which shows exactly which cells counted. */
function meanOf(values: string): string {
  return next(values, '"(0,0,0)"');
}

function rowsOf(count: number, row: (index: number) => Rows[number]): Rows {
  return Array.from({ length: count }, (_, index) => row(index));
}

/** If one of these fails, the others could only repeat it. */
export const FIRST_CHECKS: readonly Check[] = [
  {
    title: "Automatic calculation",
    cure: "Choose Formulas > Calculation Options > Automatic, then check again.",
    async run(sheet) {
      if (await sheet.calculatesManually()) throw new Error("Calculation is set to manual.");
    },
  },
  {
    title: "Formula names",
    cure: "For #NAME?, restart Excel and see that the add-in is installed only once. If that does not help, have it deployed with --namespace. For other errors, check your connection.",
    async run(sheet, expect) {
      const calls = [
        call("ARIMA.FORECAST", `B1:B145,1,${AIRLINE}`),
        call("ADF.TEST", "B1:B145"),
        call("ARIMA.RUN", 'A1:B145,"identify var=Passengers;"'),
      ];
      await sheet.write("D1", [calls.map((each) => `=ROWS(${each})>1`)]);
      await expect("D1:F1", [[true, true, true]]);
    },
  },
];

export const OTHER_CHECKS: readonly Check[] = [
  {
    title: "Tables that spill",
    cure: `Choose fixed values when you write a report. ${REPORT_IT}`,
    async run(sheet, expect) {
      const formula = `=${call("ARIMA.FORECAST", `B1:B145,12,${AIRLINE}`)}`;
      await sheet.write("D3", [[formula]]);
      await expect("D3:E4", [
        ["Obs", "Forecast"],
        [145, FROM_R.january],
      ]);
      await expect("D15:E15", [[156, FROM_R.december]]);
      // An Excel that does not mean to spill adds an @.
      await expect("D3", [[/^=[^@]+$/]], "formulas");
      // An update would otherwise take what is spilled for the user's own entries.
      await expect("D4", [[/^$/]], "formulas");
    },
  },
  {
    title: "Empty cells",
    cure: KEEP_BLANKS,
    async run(sheet, expect) {
      const withNovember = (cell: string, t: number): string | number =>
        t === NOVEMBER_1960 ? cell : AIRLINE_PASSENGERS[t];
      const zeros = [4, 8, "", 6, 0, 12, 5, 0];
      await sheet.write(
        "K1",
        rowsOf(144, (t) => [withNovember("", t), withNovember("=NA()", t), zeros[t] ?? ""]),
      );
      const formulas = [next("K1:K200", AIRLINE), next("L1:L144", AIRLINE), meanOf("M1:M20")];
      await sheet.write(
        "N1",
        rowsOf(3, (i) => [formulas[i]]),
      );
      const gap = [145, FROM_R.januaryWithoutNovember];
      await expect("N1:O3", [gap, gap, [9, 35 / 7]]);
    },
  },
  {
    title: `${MANY_FORMULAS} formulas at once`,
    cure: KEEP_BLANKS,
    async run(sheet, expect) {
      const row = (i: number): Rows[number] => [
        ...[4 + i, 8 + i, "", 6 + i, 2 + i, 10 + i],
        meanOf(`Q${i + 1}:V${i + 1}`),
      ];
      await sheet.write("Q1", rowsOf(MANY_FORMULAS, row));
      await expect(
        `W1:X${MANY_FORMULAS}`,
        rowsOf(MANY_FORMULAS, (i) => [7, 6 + i]),
      );
    },
  },
  {
    title: "Skipped arguments",
    cure: `Give every argument up to the last that you use, with "" for those you would skip. ${REPORT_IT}`,
    async run(sheet, expect) {
      // ARIMA.AT reads a 0 as "no season", so a skipped argument must not arrive as one.
      const at = (rest: string): string =>
        call("ARIMA.AT", `${JANUARY_1961},B1:B145,A1:A145,${rest}`);
      await sheet.write("Z1", [
        [`=ROWS(${call("ARIMA.FORECAST", `B1:B145,,${AIRLINE},,,"header=no"`)})`],
        [`=INDEX(${call("ARIMA.FORECAST", `B1:B145,1,${AIRLINE},C1,C2,C3`)},2,2)`],
        [`=${at(",,1")}-${at('"blend"')}`],
      ]);
      await expect("Z1:Z3", [[12], [FROM_R.january], [0]]);
    },
  },
  {
    title: "Dates",
    cure: `Give the Date column a date format yourself. ${REPORT_IT}`,
    async run(sheet, expect) {
      const again = call("ARIMA.FORECAST", 'AC1:AC12,1,"(0,1,0)",AB1:AB12');
      const options = '"header=no; columns=Date Forecast"';
      await sheet.write("AB1", [
        [`=${call("ARIMA.FORECAST", `B1:B145,12,${AIRLINE},A1:A145,,${options}`)}`],
      ]);
      await expect("AB1", [[JANUARY_1961]]);
      await sheet.write("AD1", [["=AB1+0"], [`=INDEX(${again},2,1)+0`]]);
      await expect("AD1:AD2", [[JANUARY_1961], [JANUARY_1962]]);
      if (dateTypeFor({ address: "AB1" })) await expect("AB1", [[/^\d-.+-\d\d$/]], "text");
    },
  },
  {
    title: `A range of ${LONG_RANGE.toLocaleString("en-US")} cells`,
    cure: "Use shorter ranges here, or choose fixed values when you write a report.",
    async run(sheet, expect) {
      await sheet.write(
        "AF1",
        rowsOf(LONG_RANGE, (t) => [1 + ((t * t) % 5)]),
      );
      await sheet.write("AG1", [[meanOf(`AF1:AF${LONG_RANGE}`)]]);
      // Squares leave the remainders 0, 1, 4, 4 and 1 in turn.
      await expect("AG1:AH1", [[LONG_RANGE + 1, 3]]);
    },
  },
  {
    title: "An Excel table that grows",
    cure: "Refer to plain ranges. Table Design > Convert to Range makes one of a table.",
    async run(sheet, expect) {
      await sheet.write("AJ1", [["Sales ($)"], [4], [8], [3], [6], [2], [13]]);
      const table = await sheet.addTable("AJ1:AJ7");
      await sheet.write("AL1", [[meanOf(`${table}[[#All],[Sales ($)]]`)]]);
      await expect("AL1:AM1", [[7, 6]]);
      await sheet.addTableRow(table, [20]);
      await expect("AL1:AM1", [[8, 8]]);
    },
  },
  {
    title: "Text and errors",
    cure: REPORT_IT,
    async run(sheet, expect) {
      const refused = `=${call("ARIMA.FORECAST", 'B1:B145,1,"no such model"')}`;
      await sheet.write("AO1", [["'=1+1"], ["'007"], ["'1-2"], [refused]]);
      await expect("AO1:AO4", [["=1+1"], ["007"], ["1-2"], ["#VALUE!"]]);
    },
  },
  {
    title: "The chart",
    cure: `Reports will lack their chart, or some of its formatting. ${REPORT_IT}`,
    async run(sheet) {
      const row = (t: number): number[] => [JANUARY_1961 + t, 1, 1, 2, 1, 3, 3];
      await sheet.write("AS1", rowsOf(CHART.rows, row));
      if (!(await sheet.drawChart(CHART.column, CHART.rows))) {
        throw new Error("Excel refused the chart, or some of its formatting.");
      }
    },
  },
];

const REPORT_COLUMN = 54;
const REPORT: Omit<ReportRequest, "source"> = {
  ...{ model: JSON.parse(AIRLINE), horizon: 12, periods: 12, levels: [95], options: "" },
  ...{ length: AIRLINE_PASSENGERS.length, unit: "month", season: 12, isAveraged: false },
  ...{ roles: { inRows: false, date: 0, values: [1], inputs: [] }, diagnostics: [], live: true },
};

/** It comes last and alone, since the report waits only so long for its formulas. */
export const REPORT_CHECK: Check = {
  title: "A report and its update",
  cure: `Choose fixed values when you write a report. ${REPORT_IT}`,
  async run(sheet, _, signal) {
    const [, ...rows] = await sheet.read("A1:B145", "values");
    await sheet.write("BC1", [["Month", `'${sheet.name}`], ...rows]);
    for (const [how, rowCount] of [
      ["write", rows.length],
      ["update", rows.length + 1],
    ] as const) {
      const { page, trouble, warnings } = await sheet.report(
        how,
        box(0, REPORT_COLUMN, rowCount, 2),
        REPORT,
      );
      if (trouble || warnings.length > 0) throw new Error([trouble, ...warnings].join(" ").trim());
      if (how === "write") continue;
      const expect = expectOn(page, signal);
      await expect("A3", [[/^January 1961 to December 1961: .*\d.*higher.*\n.*95% likely/]]);
      await expect("A6", [[/^Tried on past data/]]);
      await expect("A12:B12", [[JANUARY_1961, FROM_R.january]]);
    }
  },
};
