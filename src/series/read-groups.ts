import type { Calendar } from "../calendar/calendar";
import { WEEKDAY_NAMES } from "../calendar/civil";
import { calendarFrom } from "../calendar/dated-grid";
import { openWeekdays } from "../calendar/spacing/opening-times";
import { stepsOf } from "../calendar/spacing/spacing";
import { ArimaError, attempt } from "../engine/errors";
import { warning } from "../engine/finding";
import { LIMITS } from "../engine/limits";
import { toGrid } from "./cells/cells";
import { currenciesIn, namesCurrencies } from "./cells/currencies";
import { readDateColumn } from "./dates/date-column";
import { describer } from "./dates/read-timeline";
import { checkRepeats, type Describe } from "./dates/regularity";
import type { Timeline } from "./dates/timeline";
import { hasEnded, omittingZeros, sellsFewUnits } from "./groups/absent-rows";
import { checkKeyGrid, type GroupKey, type KeyColumn, readKeyColumns } from "./groups/key-columns";
import { groupRows, type GroupRows } from "./groups/long-table";
import { sharedTimeline } from "./groups/shared-timeline";
import { idleOptions } from "./idle-options";
import type { Body, Layout } from "./layout/layout";
import { readLayout } from "./layout/read-layout";
import { combiningFor, mixedCurrencies } from "./periods/addition";
import { coveredSpan, type Span } from "./periods/coverage";
import { datedSeries } from "./periods/dated-series";
import { averagedInputs, checkLength, dateContext } from "./periods/dating";
import { type InputColumn, placeInputs, readInputColumns } from "./periods/inputs";
import { missingCodes } from "./periods/missing-codes";
import { endOf } from "./periods/periods";
import { unclosedCount, unclosedFinding } from "./periods/unclosed";
import {
  checkInputsReach,
  noNumbers,
  readValueColumn,
  type ValueColumn,
} from "./periods/value-rows";
import type { ReadingFinding } from "./reading-facts";
import type { FailedSeries, ReadOptions, Series, SeriesArguments } from "./series";

export interface GroupArguments extends SeriesArguments {
  readonly groups: unknown;
}

/** A long table as a series for each group, all on one calendar. */
export interface GroupedSeries {
  /** Of the group columns: "Group", or "Group 1"…, where they have none. */
  readonly headers: readonly string[];
  /** In order of first appearance. */
  readonly groups: readonly Group[];
  /** Index 0 is the table's first period with a value. Absent where the dates only count. */
  readonly calendar?: Calendar;
  /** Periods from there through the table's last with a value, so the index of the first to forecast. */
  readonly length: number;
  /** For each group, the currency that its key or its amounts name, or "". No total spans two. */
  readonly currencies: readonly string[];
  /** Set where the groups may learn from each other, as those of ARIMA.BY do. */
  readonly isCatalogue?: boolean;
  /** What holds for the whole table. The series hold only their own. */
  readonly findings: readonly ReadingFinding[];
}

export interface Group {
  /** One for each group column, as given; "(blank)" for a blank. */
  readonly keys: readonly GroupKey[];
  /** Named by its keys: "North / Kettle". With `absent=gap` it may end before the table does. */
  readonly series: Series | FailedSeries;
  /** The index of its first value on the table's calendar; 0 if it failed. */
  readonly start: number;
  /** Set where its rows have stopped for good: how many of its values they gave. The rest are 0. */
  readonly endedAfter?: number;
}

/** What all the groups share. */
interface Table {
  readonly values: ValueColumn;
  readonly inputs: readonly InputColumn[];
  readonly span: Span;
  readonly describe: Describe;
  readonly options: ReadOptions;
  /** Monday first: whether any group has rows on that weekday. */
  readonly isOpen: readonly boolean[];
}

/** Reads a table with a row for each group and date, or a log. A bad cell fails only its group. */
export function readGroups(args: GroupArguments, options: ReadOptions): GroupedSeries {
  const keyGrid = toGrid(args.groups, "groups");
  checkKeyGrid(keyGrid);
  const layout = readLayout(args, options);
  return groupsIn(layout, readKeyColumns(keyGrid, layout, checkLayout(layout)), options, true);
}

export function groupsIn(
  layout: Layout,
  keys: readonly KeyColumn[],
  options: ReadOptions,
  isCatalogue = false,
): GroupedSeries {
  const dates = checkLayout(layout);
  const values = readValueColumn(layout.values, 0, "", options);
  const { numbers, findings } = values;
  findings.unshift(...layout.findings);
  if (endOf(numbers) === 0) throw noNumbers("values", values.line);

  const [line] = dates.lines;
  const context = dateContext(dates, layout.values, options, findings);
  const column = readDateColumn(line, context);
  for (const row of column.skipped) numbers[row] = NaN;
  findings.push(...missingCodes(values));
  const mayRepeat = (options.duplicates ?? options.every) !== undefined;
  const members = groupRows({
    keys,
    values,
    dates,
    days: column.days,
    mayRepeat,
    keepsTotals: options.keepsTotals,
  });
  const timelines = sharedTimeline(members, column, line, context);
  const span = timelines && coveredSpan(numbers, timelines.whole, findings);
  if (!timelines || !span) throw members.find(({ error }) => error)?.error ?? noNumbers("values");
  checkSize(timelines.whole, members.length, layout);

  if (layout.inputs) checkInputsReach(layout.inputs.size, endOf(numbers), values);
  const inputs = layout.inputs ? readInputColumns(layout.inputs, options, findings) : [];
  const { grid, times } = timelines.whole;
  const table = {
    values,
    inputs,
    span,
    describe: describer(column, line, context),
    isOpen: openWeekdays(times),
    options,
  };
  const calendar = grid && calendarFrom(grid, span.first);
  const mayJudge = isCatalogue && options.absent !== "gap" && !values.isRate;
  const omitting = mayJudge
    ? omittingZeros(timelines.whole, timelines.own, numbers, span)
    : undefined;
  if (omitting?.size) findings.push(warning("rows-only-when-sold", { groups: omitting.size }));
  const groups = members.map((member, i): Group => {
    const own = omitting?.has(i) ? withZeros(timelines.own[i]) : timelines.own[i];
    const isEnded = mayJudge && hasEnded(own, span, calendar?.spanAt(0).days ?? NaN);
    const read =
      member.error ?? attempt(() => (isEnded ? readEnded : readGroup)(member, own, table));
    if (!(read instanceof ArimaError)) return read;
    return { keys: member.keys, series: { name: member.name, error: read }, start: 0 };
  });
  const own = groups.flatMap(({ series }) => ("error" in series ? [] : series.findings));
  findings.push(...idleOptions(options, [...findings, ...own]));
  const currencyColumn = keys.findIndex((column) => namesCurrencies(column.keys));
  return withoutUnclosedPeriods(
    {
      headers: keys.map(({ header }) => header),
      groups,
      calendar,
      isCatalogue,
      length: span.last - span.first + 1,
      currencies: members.map(({ keys: own, rows }) =>
        currencyColumn < 0
          ? [...currenciesIn(values.line, rows.slice(0, 1)).keys()].join()
          : String(own[currencyColumn]),
      ),
      findings,
    },
    options,
  );
}

function withoutUnclosedPeriods(table: GroupedSeries, options: ReadOptions): GroupedSeries {
  const { calendar } = table;
  const amounts = table.groups.flatMap(({ series, start }) =>
    "error" in series || series.isRate ? [] : [{ values: series.values, start }],
  );
  const count = unclosedCount(amounts, calendar, options);
  if (!calendar || count === 0) return table;
  const length = table.length - count;
  const groups = table.groups.map((group): Group => {
    const { keys, series, start } = group;
    if ("error" in series) return group;
    const end = endOf(series.values.subarray(0, Math.max(0, length - start)));
    if (end > 0) return { ...group, series: { ...series, values: series.values.subarray(0, end) } };
    return { keys, series: { name: series.name, error: noHistory(series.placeOf(0)) }, start: 0 };
  });
  return {
    ...table,
    groups,
    length,
    findings: [...table.findings, unclosedFinding(calendar, length, count)],
  };
}

function noHistory(place: string): ArimaError {
  return new ArimaError(
    "TOO_FEW_VALUES",
    `This group, first seen in ${place}, has no value in the periods that the table covers. Add its history, or leave it out.`,
  );
}

function checkLayout({ values, dates }: Layout): Body {
  if (values.lines.length === 0) throw noNumbers("values");
  if (values.lines.length > 1) {
    throw new ArimaError(
      "BAD_DATA",
      `values holds ${values.lines.length} series, and a table of groups takes one. Select one column.`,
    );
  }
  if (dates) return dates;
  throw new ArimaError(
    "BAD_DATES",
    "dates is empty. Select the column that gives each row's date.",
  );
}

function checkSize({ slots }: Timeline, groupCount: number, { inputs }: Layout): void {
  const periods = slots[slots.length - 1] - slots[0] + 1;
  checkLength(periods, "dates");
  const count = groupCount * periods * (1 + (inputs?.lines.length ?? 0));
  if (count > LIMITS.groupedValues) {
    throw new ArimaError(
      "LIMIT_EXCEEDED",
      `${groupCount} groups of ${periods} periods make ${count} values, inputs included; the limit is ${LIMITS.groupedValues}. Total by a longer period, as with every=month, or use fewer groups.`,
    );
  }
}

function readGroup({ keys, name, rows }: GroupRows, own: Timeline, table: Table): Group {
  const findings = mixedCurrencies(table.values, rows);
  checkRepeats(own, "series", table.describe, { ...table.options, findings });
  const timeline = combiningFor(table.values, own, findings);
  const span = ownSpan(timeline, table, findings);
  if (table.inputs.length > 0) findings.push(...averagedInputs(timeline));
  const inputs = span ? placeInputs(table.inputs, timeline, timeline.rule) : [];
  const dated = span && datedSeries({ ...table.values, name, timeline, span, inputs, findings });
  if (!dated) throw noHistory(table.values.place(rows[0] ?? 0));
  findings.push(...closedWeekdays(timeline, table));
  return { keys, series: dated.series, start: dated.origin - table.span.first };
}

function readEnded(member: GroupRows, own: Timeline, table: Table): Group {
  const lived = readGroup(member, own, table);
  if ("error" in lived.series) return lived;
  // Earlier gaps stay gaps.
  const values = new Float64Array(table.span.last - table.span.first + 1 - lived.start);
  values.set(lived.series.values);
  const endedAfter = own.slots[own.slots.length - 1] - table.span.first - lived.start + 1;
  return { ...lived, series: { ...lived.series, values }, endedAfter };
}

function withZeros(timeline: Timeline): Timeline {
  return { ...timeline, absent: "zero", isAbsentAssumed: false };
}

/** A shop that shuts on Sundays, among others that open, has nothing to forecast its Sundays from. */
function closedWeekdays({ times, grid, absent }: Timeline, { isOpen }: Table): ReadingFinding[] {
  if (absent === "zero" || !["daily", "workdays"].includes(grid?.spacing.frequency ?? ""))
    return [];
  const own = openWeekdays(times);
  const weekdays = WEEKDAY_NAMES.filter((_, weekday) => isOpen[weekday] && !own[weekday]);
  return weekdays.length > 0 ? [warning("closed-weekdays", { weekdays })] : [];
}

/**
 * Where a period without a row is zero, a group sold nothing from its last row to the table's end.
 * Before its first row it may not have existed, so zeros reach back to the table's start only if
 * the group has since waited as long for a row, or sells so little that the model must judge.
 */
function ownSpan(
  timeline: Timeline,
  { values, span }: Table,
  findings: ReadingFinding[],
): Span | undefined {
  const isZero = timeline.absent === "zero";
  const own = coveredSpan(
    values.numbers,
    isZero ? { ...timeline, every: undefined } : timeline,
    findings,
  );
  if (!own) return undefined;
  const first = Math.max(own.first, span.first);
  const last = isZero ? span.last : Math.min(own.last, span.last);
  if (first > last) return undefined;
  const waits = isZero ? stepsOf(timeline.slots.filter((slot) => slot <= last)) : [];
  const reachesBack =
    waits.some((wait) => wait > first - span.first) ||
    (isZero && sellsFewUnits(timeline, values.numbers));
  return { first: reachesBack ? span.first : first, last };
}
