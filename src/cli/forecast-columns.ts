import { abridged, listed } from "../engine/wording";
import type { DataSheet } from "../series/files/data-sheet";
import { isRateHeader } from "../series/layout/column-kinds";
import { type ColumnProposal, proposeColumns } from "../series/layout/columns";
import type { Role } from "../series/layout/roles";
import { parseModel } from "../syntax/model-text";
import type { Options } from "../syntax/option-values";
import { membersOf } from "../syntax/parsed-model";
import { sasName } from "../syntax/statements/names";
import type { FormulaArguments } from "../tables/formula";
import { choices, findColumn, fold } from "./column-names";
import { keyRangeOf, lineIn, rangeOf } from "./forecast-ranges";
import { chooseBudget } from "./outlook-budget";
import { UsageError } from "./usage-error";

type ColumnFlag = "value" | "date" | "input" | "by" | "budget";

export type ColumnFlags = Partial<Readonly<Record<ColumnFlag, readonly string[]>>> & {
  readonly model?: string;
  /** An outlook keeps the totals among its values, and takes a budget. */
  readonly isOutlook?: boolean;
};

type Lines = readonly number[];

export interface ColumnChoice {
  /** What a formula would be given. With `groups`, that formula is ARIMA.BY. */
  readonly ranges: Pick<FormulaArguments, "values" | "dates" | "inputs" | "groups" | "budget">;
  /** Option text that the layout calls for. */
  readonly options: readonly string[];
  /** Whether the file's own format made the dates into serials. */
  readonly areDatesConverted: boolean;
  /** Sentences that say what was chosen, and how to choose otherwise. */
  readonly summary: readonly string[];
}

const UNUSED_INPUT =
  "Not forecast: %, which looks like an input. To use it, fill in its future values; to forecast it, name it with --value.";
/** Why a line of numbers is not forecast unless it is named. */
const LEFT_OUT: readonly (readonly [Role, string])[] = [
  [
    "plan",
    "Taken for a budget or a plan, so neither forecast nor an input: %. If not, name it with --value or --input.",
  ],
  ["variance", "Not forecast, as worked out from a plan: %."],
  ["total", "Not forecast, as it adds up the others: %. To forecast it, name it with --value."],
  ["price", UNUSED_INPUT],
  ["flag", UNUSED_INPUT],
  [
    "rate",
    "Not added up, as a price, a rate or a rank: %. If it is an amount, name it with --value.",
  ],
];

/** Takes the columns that the flags name, and guesses the rest. */
export function chooseColumns(
  sheet: DataSheet,
  flags: ColumnFlags,
  options: Options,
): ColumnChoice {
  const { columns, dateFormatted } = sheet;
  const cells = { columns };
  const first = proposeColumns(cells, dateFormatted);
  if (first.isYearTable && !(flags.value ?? flags.date ?? flags.input ?? flags.by)) {
    const summary = ["Values: the whole table."];
    return { ranges: { values: cells }, options: [], areDatesConverted: false, summary };
  }
  const named = namedColumns(sheet, flags, first);
  const { names } = first;
  const dates = named.date ?? without(first.dateParts, named.value, named.input, named.by);
  // Whether rows are groups or a log depends on which dates count.
  const proposal =
    dates.join() === first.dateParts.join()
      ? first
      : {
          ...proposeColumns(cells, dateFormatted, first.inRows, dates),
          names,
          headerCount: first.headerCount,
        };

  // Currencies stay apart however a log's rows are combined, unless they are only counted.
  const isCounted =
    options.duplicates === "count" || (!named.value && !options.duplicates && proposal.isCounted);
  const mayGuessGroups =
    (!options.duplicates || (proposal.every !== undefined && !isCounted)) &&
    without(proposal.groups, named.value, named.input).length === proposal.groups.length;
  const groups = named.by ?? (mayGuessGroups ? proposal.groups : []);
  const inputs =
    named.input ??
    without(
      [
        ...new Set([
          ...(inputsInModel(flags.model, names) ?? (named.value ? [] : first.inputs)),
          ...laggedInModel(flags.model, names),
        ]),
      ],
      named.value,
      named.budget,
      dates,
      groups,
    );
  const totals = [...names.keys()].filter(
    (line) => flags.isOutlook && groups.length === 0 && proposal.roles[line] === "total",
  );
  const series =
    totals.length > 0 ? [...proposal.values, ...totals].sort((a, b) => a - b) : proposal.values;
  const measures = isCounted
    ? dates.slice(0, 1)
    : (named.value ?? without(series, dates, inputs, groups, named.budget));
  const values = groups.length > 0 ? measures.slice(0, 1) : measures;
  if (!isCounted) checkValuesFound(values, sheet, proposal);
  checkDatesFound(dates, named.date, first);
  if (groups.length > 0) checkGroupable(named.value ?? values, dates);

  const budget = flags.isOutlook
    ? chooseBudget(sheet, proposal, { values, dates, groups, inputs }, named.budget)
    : undefined;

  const list = (lines: Lines): string => listed(abridged(lines, (line) => names[line])) || "none";
  const unused = without(proposal.identifiers, values, dates, inputs, groups);
  const combining = guessCombining(proposal, groups, isCounted ? [] : values, options);
  const summary = [
    `Values: ${isCounted ? "the number of rows" : list(values)}. Dates: ${proposal.inRows && dates.length === 1 ? `row ${dates[0] + 1}` : list(dates)}. Inputs: ${list(inputs)}.${groups.length > 0 ? ` Groups: ${list(groups)}.` : ""}`,
    budget?.sentence,
    !named.by &&
      groups.length > 0 &&
      (proposal.every
        ? `Each currency is forecast apart. To add them up as they are, add --by none.`
        : `Dates repeat, so each group is forecast apart. Choose others with --by, add their totals with --options totals=yes, or add them all up with --options duplicates=sum.`),
    measures.length > values.length &&
      `Not forecast: ${list(measures.slice(1))}. Groups take one column at a time; choose it with --value.`,
    !named.value &&
      unused.length > 0 &&
      `Not forecast, as they name things and measure nothing: ${list(unused)}.`,
    ...LEFT_OUT.map(([role, sentence]) => {
      const lines = without([...names.keys()], values, inputs, groups, dates, budget?.lines).filter(
        (line) => proposal.roles[line] === role,
      );
      return !named.value && lines.length > 0 && sentence.replace("%", () => list(lines));
    }),
    combining.sentence,
  ].filter((sentence) => typeof sentence === "string");
  return {
    ranges: {
      values: rangeOf(sheet, values, proposal, dates.length === 0),
      dates: rangeOf(sheet, dates, proposal),
      inputs: rangeOf(sheet, inputs, proposal),
      groups: keyRangeOf(sheet, groups, proposal),
      budget: budget?.range,
    },
    options: combining.options,
    areDatesConverted: dates.some((line) => !proposal.inRows && dateFormatted[line]),
    summary,
  };
}

function without(lines: Lines, ...taken: (Lines | undefined)[]): number[] {
  return lines.filter((line) => !taken.some((list) => list?.includes(line)));
}

function namedColumns(
  sheet: DataSheet,
  flags: ColumnFlags,
  { names, inRows, headerCount }: ColumnProposal,
): Record<ColumnFlag, number[] | undefined> {
  const headersOf = (line: number): string[] =>
    lineIn(sheet, line, inRows).slice(0, headerCount).map(String);
  const find = (flag: ColumnFlag): number[] | undefined =>
    flags[flag] && [
      ...new Set(flags[flag].flatMap((typed) => findColumn(typed, flag, names, headersOf) ?? [])),
    ];
  const named = {
    value: find("value"),
    date: find("date"),
    input: find("input"),
    by: find("by"),
    budget: find("budget"),
  };
  const twice = named.by?.find(
    (line) => without([line], named.value, named.date, named.input).length === 0,
  );
  if (twice !== undefined) {
    throw new UsageError(`--by: the column "${names[twice]}" is already named by another flag.`);
  }
  return named;
}

/** Rows that share a date and a group must be combined somehow, unless an option says how. */
function guessCombining(
  proposal: ColumnProposal,
  groups: Lines,
  values: Lines,
  { every, duplicates }: Options,
): { options: string[]; sentence?: string } {
  const isMean = values.every((line) => isRateHeader(proposal.names[line]));
  const [rule, other, combined] =
    values.length === 0
      ? ["count", "sum", "counted"]
      : isMean
        ? ["mean", "sum", "averaged"]
        : ["sum", "mean", "added up"];
  const ruled = duplicates || rule === "sum" ? [] : [`duplicates=${rule}`];
  if (every ?? (duplicates && duplicates !== "count"))
    return { options: rule === "count" ? ruled : [] };
  if (proposal.every) {
    return {
      options: [`every=${proposal.every}`, ...ruled],
      sentence: `The rows look like a log, so they are ${combined} by ${proposal.every}. Choose otherwise with --options, as in "every=quarter${rule === "count" ? "" : `; duplicates=${other}`}".`,
    };
  }
  if (duplicates) return { options: [] };
  const merged = groups.length > 0 ? without(proposal.groups, groups) : [];
  if (merged.length === 0) return { options: [] };
  const names = listed(abridged(merged, (line) => proposal.names[line]));
  return {
    options: [`duplicates=${rule}`],
    sentence: `Rows that differ only by ${names} are ${combined}. For their ${other}, add --options duplicates=${other}.`,
  };
}

function checkValuesFound(
  values: Lines,
  { columns }: DataSheet,
  { names, identifiers }: ColumnProposal,
): void {
  if (values.length > 0) return;
  const texts =
    columns[0].length > 1
      ? columns.map((column) => column.at(-1)).filter((cell) => typeof cell === "string" && cell)
      : [];
  const reason =
    identifiers.length > 0
      ? ` The numbers in ${choices(identifiers.map((line) => names[line]))} seem to be names. To forecast them anyway, add --value.`
      : texts.length > 0
        ? ` The last row holds text: ${choices(texts.map(String))}.`
        : "";
  throw new Error(`Found no column of numbers to forecast among ${choices(names)}.${reason}`);
}

/** Without its dates a newest-first file would be forecast backwards, so they are never just dropped. */
function checkDatesFound(
  dates: Lines,
  named: Lines | undefined,
  { names, unreadDates, inRows }: ColumnProposal,
): void {
  if (dates.length > 0 || named || unreadDates === undefined) return;
  throw new Error(
    `The ${inRows ? "row" : "column"} "${names[unreadDates]}" does not hold dates that can be read. Write them like 2024-01-31, or add --date none to take the ${inRows ? "columns" : "rows"} as periods in their order.`,
  );
}

function checkGroupable(values: Lines, dates: Lines): void {
  if (dates.length === 0) throw new UsageError("--by needs dates. Name their column with --date.");
  if (values.length > 1) {
    throw new UsageError("A table of groups is forecast one column at a time. Give one --value.");
  }
}

/** PROC ARIMA statements name their own inputs, and may name none. */
function inputsInModel(model: string | undefined, names: readonly string[]): number[] | undefined {
  if (!model || !/\b(identify|estimate)\b/i.test(model)) return undefined;
  const lists = model.match(/\b(crosscorr?|input)\s*=[^;]*/gi) ?? [];
  const words = new Set(
    lists
      .join(" ")
      .split(/[^\p{L}\d_]+/u)
      .map(fold),
  );
  return [...names.keys()].filter((line) => words.has(fold(names[line]).replaceAll(" ", "_")));
}

function laggedInModel(model: string | undefined, names: readonly string[]): number[] {
  if (!model || !/\blag\s*\(/i.test(model)) return [];
  const lags = membersOf(parseModel(model)).flatMap(({ words }) => words.lag ?? []);
  return [...names.keys()].filter((line) =>
    lags.some(({ name }) => sasName(name) === sasName(names[line])),
  );
}
