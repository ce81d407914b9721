// The series of an outlook as one table, and the rules that tie them together.
import { periodLabel } from "../../binding/period-names";
import { ArimaError } from "../../engine/errors";
import { note, warning } from "../../engine/finding";
import { abridged } from "../../engine/wording";
import { toGrid } from "../../series/cells/cells";
import type { GroupKey } from "../../series/groups/key-columns";
import { partition } from "../../series/groups/partition";
import { isTotalKey } from "../../series/groups/subtotals";
import { SERIES_HEADER } from "../../series/plans/plan-keys";
import {
  type Group,
  type GroupArguments,
  type GroupedSeries,
  readGroups,
} from "../../series/read-groups";
import { readManySeries } from "../../series/read-series";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import { isReadable } from "../each-series";
import { placed } from "../groups/placed-series";
import type { OutlookFinding } from "./outlook-facts";
import { rankOf, soundsWorkedOut } from "./statement/names";
import { restsOn, type Rules } from "./statement/rule";
import { findRules } from "./statement/rules";

/** A line of a statement that has been blank for so many periods is not merely late. */
const BLANKS_TO_STOP = 3;
const MOST_TERMS_NAMED = 8;

export interface Accounts extends GroupedSeries {
  /** Whether its series are columns or rows of `values`, and no groups. */
  readonly isOfSeries: boolean;
  /** The first period without an actual, in most series. One may be typed ahead, as a rent is. */
  readonly now: number;
}

export function readAccounts(args: GroupArguments, options: Options): Accounts {
  const isOfSeries = toGrid(args.groups, "groups").height === 0;
  const keepsTotals = (options.totals ?? "no") === "no";
  const table = isOfSeries
    ? asGroups(args, options)
    : readGroups(args, { ...options, keepsTotals });
  if (!table.calendar) throw needsDates();
  // A subtotal's formula runs on under the months that are still blank.
  const readable = placed(table, [...table.groups.keys()]);
  const typed = readable.filter(({ series }) => !soundsWorkedOut(series.name));
  const ends = (typed.length > 0 ? typed : readable)
    .map(({ series, start }) => start + series.values.length)
    .sort((a, b) => a - b);
  // A total among the groups gets a rule here, or a warning of its own.
  const findings = table.findings.filter(({ kind }) => kind !== "total-as-group");
  return {
    ...table,
    findings,
    isOfSeries,
    now: isOfSeries ? ends[ends.length >> 1] : table.length,
  };
}

function asGroups(args: GroupArguments, options: Options): GroupedSeries {
  const all = readManySeries(args, options);
  const readable = all.filter(isReadable);
  if (!isReadable(all[0]) && readable.length === 0) throw all[0].error;
  const timeOf = ({ calendar }: Series): number => calendar?.cellAt(0) ?? 0;
  const { calendar } = readable.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
  const startOf = (series: Series): number =>
    calendar?.indexOf(series.calendar?.isoAt(0) ?? "") ?? 0;
  return {
    headers: [SERIES_HEADER],
    groups: all.map((series) => ({
      keys: [series.name],
      series,
      start: isReadable(series) ? startOf(series) : 0,
    })),
    calendar,
    length: Math.max(...readable.map((series) => startOf(series) + series.values.length)),
    currencies: all.map(() => ""),
    findings: [],
  };
}

function needsDates(): ArimaError {
  return new ArimaError(
    "BAD_DATES",
    "An outlook needs calendar dates, to know where the year ends. Select them as dates, the second argument.",
  );
}

/** With several group columns, the accounts may be in any: each is tried within the keys of the others. */
export function rulesOf({ groups, headers, now }: Accounts): Rules {
  const rules: Rules = new Map();
  const readable = [...groups.keys()].filter((group) => isReadable(groups[group].series));
  for (let column = headers.length - 1; column >= 0; column--) {
    const others = [...headers.keys()].filter((other) => other !== column);
    const keys = others.map((other) => groups.map((group) => group.keys[other]));
    for (const { rows } of partition(keys, readable)) {
      const found = findRules(
        rows.map((row) => {
          const [series, { keys, start }] = [groups[row].series as Series, groups[row]];
          const values = Float64Array.from({ length: now }, (_, t) => series.values[t - start]);
          return { name: String(keys[column]), values, isRate: series.isRate ?? false };
        }),
      );
      for (const [i, { kind, terms: own }] of found) {
        const terms = own.map(({ row, weight }) => ({ row: rows[row], weight }));
        const isSound = ({ row }: { row: number }): boolean =>
          !restsOn(rules, row, rows[i]) && rules.get(row)?.kind !== "ratio";
        if (!rules.has(rows[i]) && terms.every(isSound)) rules.set(rows[i], { kind, terms });
      }
    }
  }
  return rules;
}

/**
 * A sum that holds with blanks as zeros shows that they are zeros, and no gaps to be bridged. A period
 * in which no term has a figure shows nothing.
 */
export function withBlanksAsZeros(table: Accounts, summed: ReadonlySet<string>): Accounts {
  const isSummed = ({ keys }: Group): boolean => summed.has(JSON.stringify(keys));
  const terms = placed(
    table,
    [...table.groups.keys()].filter((row) => isSummed(table.groups[row])),
  );
  const isFilled = Array.from({ length: table.now }, (_, t) =>
    terms.some(({ series, start }) => series.values[t - start]),
  );
  const groups = table.groups.map((group): Group => {
    const { series, start } = group;
    if (!isReadable(series) || !isSummed(group)) return group;
    const { length } = series.values;
    const hasBlanks = series.values.some((value, t) => Number.isNaN(value) && isFilled[start + t]);
    if (!hasBlanks && table.now - start - length < BLANKS_TO_STOP) return group;
    const values = new Float64Array(Math.max(length, table.now - start)).map(
      (_, t) => series.values[t] || (isFilled[start + t] || t >= length ? 0 : series.values[t]),
    );
    const findings = series.findings.filter(({ kind }) => kind !== "gaps");
    return { ...group, series: { ...series, values, findings } };
  });
  return { ...table, groups };
}

export function only(table: Accounts, isKept: (row: number) => boolean): Accounts {
  const kept = <T>(all: readonly T[]): T[] => all.filter((_, row) => isKept(row));
  return { ...table, groups: kept(table.groups), currencies: kept(table.currencies) };
}

/** What a row's place in the statement calls for saying. @param filled The same group with its zeros. */
export function aboutRow(
  table: Accounts,
  row: number,
  filled: Group,
  rules: Rules,
): OutlookFinding[] {
  const rule = rules.get(row);
  const { keys, series } = table.groups[row];
  if (rule) {
    const names = rule.terms.map((term) => table.groups[term.row].series.name);
    if (rule.kind === "ratio") return [note("ratio-rule", { over: names[0], under: names[1] })];
    const terms = rule.terms
      .map(({ weight }, i) => ({ name: names[i], isAdded: weight > 0 }))
      .sort((a, b) => Number(b.isAdded) - Number(a.isAdded))
      .slice(0, MOST_TERMS_NAMED);
    return [note("sum-rule", { terms, more: names.length - terms.length })];
  }
  if (!isReadable(series) || !isReadable(filled.series)) return [];
  const { values } = filled.series;
  const blanks = [...values.keys()].filter((t) => values[t] === 0 && series.values[t] !== 0);
  const isResult = (key: GroupKey): boolean =>
    rules.size > 0 ? !series.isRate && rankOf(String(key)) > 0 : isTotalKey(key);
  const places = abridged(blanks, (t) => periodLabel(series, t));
  return [
    ...(table.groups.length > 2 && keys.some(isResult) ? [warning("no-rule")] : []),
    ...(blanks.length > 0 ? [note("blanks-as-zeros", { places })] : []),
  ];
}
