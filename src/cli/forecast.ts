import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { setFlagsFromString } from "node:v8";
import Papa from "papaparse";
import { sentenceOf } from "../analysis/sentences/sentence";
import type { Columns } from "../series/cells/cells";
import { checkFileSize, type DataSheet } from "../series/files/data-sheet";
import { readDataFile } from "../series/files/read-file";
import { COMMON_OPTIONS, type Options } from "../syntax/option-values";
import { parseOptions } from "../syntax/options";
import { GROUP_FORMULAS } from "../tables/groups/formula";
import { chooseColumns, type ColumnChoice, type ColumnFlags } from "./forecast-columns";
import { formulaOf, type TableName, TABLES } from "./forecast-report";
import { chooseSheet } from "./forecast-sheet";
import { checkRanges, chooseTable } from "./forecast-table-choice";
import { withProgressLine } from "./progress-line";
import { runOnThreads } from "./threads";
import { UsageError } from "./usage-error";

export const FORECAST_USAGE = `Usage: arima-for-excel forecast FILE [--value COLUMN] [--date COLUMN] [--input COLUMN]
                                [--by COLUMN] [--model TEXT] [--horizon N] [--options TEXT]
                                [--sheet NAME] [--table NAME] [--target DATE]
                                [--budget COLUMN] [--adjustments FILE]

Prints as CSV the table that ARIMA.FORECAST spills, or for groups ARIMA.BY, with ISO dates.
Notes, and whatever it guessed, go to standard error.
FILE is a CSV or xlsx file, or - for standard input. A COLUMN is a header, a letter or a number.

  --value COLUMN   The series to forecast; repeat it for several (every column of amounts)
  --date COLUMN    Its dates; repeat it for a year and a month, or give none (found by itself)
  --input COLUMN   A regressor; repeat it for several (without --value, those known in advance)
  --by COLUMN      Groups; repeat it for several, or give none (those that tell rows of a date apart)
  --model TEXT     Model text, such as "(0,1,1)(0,1,1)12 log" (blend)
  --horizon N      Periods to forecast, a length such as "1 year", or an end date (one cycle, or 12)
  --table NAME     Another formula's table: total, outlook, components, effects, explain or at (forecast)
  --target DATE    A date for ARIMA.AT to give one number for; repeat it for several
  --budget COLUMN  For an outlook; repeat it for several series, or give a file, the year's amount
                   or none (found by itself)
  --adjustments FILE  For an outlook: a table of From, To, and Add, Percent or Set
  --options TEXT   Option text, such as "level=80 95; every=month; totals=yes"
  --sheet NAME     The sheet of a workbook (that with the longest dated history)`;

/** Left alone, V8 lets garbage grow to three times what is in use, which a long log makes much. */
const MODEST_HEAP = "--heap-growing-percent=30";
const STANDARD_INPUT = "-";
/** What a spreadsheet that opens the CSV would run, also once it has trimmed what cannot be seen. */
const FORMULA_START = /^[\t\r]|^[\s\p{C}]*[=+\-@]/u;

const OPTION_NAMES = [
  ...new Set([
    ...COMMON_OPTIONS,
    ...(Object.keys(TABLES) as TableName[]).flatMap((name) => formulaOf(name).options),
    ...GROUP_FORMULAS["ARIMA.BY"].options,
  ]),
];
const PLAN_FILE = /\.(csv|tsv|txt|xlsx)$/i;
/** No column has so high a number. */
const AMOUNT = /^(-\d+|\d{4,}|\d+(?=\.))(\.\d+)?$/;
const DATE_SYSTEM = /\bdatesystem\W+\d+["']?/i;

export async function runForecast(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      value: { type: "string", multiple: true },
      date: { type: "string", multiple: true },
      input: { type: "string", multiple: true },
      by: { type: "string", multiple: true },
      model: { type: "string" },
      horizon: { type: "string" },
      options: { type: "string", multiple: true },
      sheet: { type: "string" },
      table: { type: "string" },
      budget: { type: "string", multiple: true },
      adjustments: { type: "string" },
      target: { type: "string", multiple: true },
    },
  });
  if (positionals.length !== 1) {
    throw new UsageError(
      "Name one CSV or xlsx file. Put quotation marks around anything with spaces.",
    );
  }
  const typed = flags.options?.join(";") ?? "";
  const options = parseOptions(typed, OPTION_NAMES);
  const tableName = chooseTable(flags, options);
  setFlagsFromString(MODEST_HEAP);
  const isOutlook = tableName === "outlook";
  const [first = ""] = flags.budget ?? [];
  const budget = PLAN_FILE.test(first)
    ? await readPlan(first)
    : AMOUNT.test(first)
      ? Number(first)
      : undefined;
  const adjustments =
    flags.adjustments === undefined ? undefined : await readPlan(flags.adjustments);
  const columnFlags = {
    ...flags,
    isOutlook,
    budget: budget === undefined ? flags.budget : ["none"],
  };
  const choice = await openTable(positionals[0], columnFlags, options);
  const knowsDateSystem = options.datesystem !== undefined && choice.areDatesConverted;

  if (knowsDateSystem) {
    console.error(
      `The option datesystem=${options.datesystem} has no effect, as the file says what its dates are.`,
    );
  }

  checkRanges(tableName, choice.ranges);

  const request = {
    target_date: flags.target?.map((target) => [target]),
    ...choice.ranges,
    ...(budget !== undefined && { budget }),
    adjustments,
    horizon: flags.horizon,
    model: flags.model,
    options: [
      knowsDateSystem ? typed.replace(DATE_SYSTEM, "") : typed,
      ...choice.options,
      ...(isOutlook && flags.horizon ? [`horizon=${flags.horizon}`] : []),
    ].map((text) => [text]),
  };

  const mayLead = !flags.value && !flags.input;
  const { table, notes } = await withProgressLine((onProgress) =>
    request.groups && !isOutlook
      ? runOnThreads({ name: "reportByGroup", args: [request] }, { onProgress })
      : runOnThreads(
          { name: "reportForecast", args: [request, tableName, mayLead] },
          { onProgress },
        ),
  );
  for (const note of notes) console.error(note);
  console.log(Papa.unparse(table, { newline: "\n", escapeFormulae: FORMULA_START }));
}

/** Says what it chose. Only those columns outlive it, which frees much of a large file's memory. */
async function openTable(
  path: string,
  flags: ColumnFlags & { sheet?: string },
  options: Options,
): Promise<ColumnChoice> {
  const sheets = await readSheets(path, options.decimal !== undefined);
  const { sheet, sentence } = chooseSheet(sheets, flags.sheet);
  if (sentence) console.error(sentence);
  const choice = chooseColumns(sheet, flags, options);
  for (const note of [...sheet.findings.map(sentenceOf), ...choice.summary]) console.error(note);
  return choice;
}

/** The first sheet of a file, as it is written: 2025-10 is a month, and not its first day. */
async function readPlan(path: string): Promise<Columns> {
  const [{ columns, written }] = await readSheets(path, false);
  return { columns: columns.map((cells, i) => written?.[i] ?? cells) };
}

async function readSheets(path: string, isMarkGiven: boolean): Promise<DataSheet[]> {
  if (path === STANDARD_INPUT)
    return readDataFile(await buffer(process.stdin), "standard input", isMarkGiven);
  const file = await stat(path).catch(() => undefined);
  if (!file) throw new Error(`There is no file "${path}".`);
  if (file.isDirectory()) throw new Error(`"${path}" is a folder. Name a CSV or xlsx file.`);
  checkFileSize(file.size, basename(path));
  return readDataFile(await readFile(path), basename(path), isMarkGiven);
}
