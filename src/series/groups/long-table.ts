import type { ArimaError } from "../../engine/errors";
import { quote } from "../../engine/errors";
import { note, warning } from "../../engine/finding";
import { LIMITS } from "../../engine/limits";
import { abridged } from "../../engine/wording";
import { isError } from "../cells/cells";
import { notANumber } from "../cells/number-column";
import type { Body } from "../layout/layout";
import { isTotalLabel, sumsAmong } from "../layout/totals";
import { noDate, type ValueColumn } from "../periods/value-rows";
import type { GroupKey, KeyColumn } from "./key-columns";
import { fillOutline, joinSpellings, type Part, partition, tooManyGroups } from "./partition";
import { findSubtotals, isTotalKey } from "./subtotals";

/** The rows of one group, with the first fault found in them. */
export interface GroupRows {
  readonly keys: readonly GroupKey[];
  readonly name: string;
  readonly rows: readonly number[];
  error?: ArimaError;
}

/** A long table, cell by cell. */
interface LongTable {
  readonly keys: readonly KeyColumn[];
  readonly values: ValueColumn;
  readonly dates: Body;
  /** Each row's date; NaN where it has none. */
  readonly days: Float64Array;
  /** Whether an option says how to combine rows of one date. */
  readonly mayRepeat: boolean;
  readonly keepsTotals?: boolean;
}

/** As a pivot table names it. */
export const BLANK_KEY = "(blank)";

/** Parts the rows of data into groups, leaving out totals. Findings join those of the values. */
export function groupRows(table: LongTable): GroupRows[] {
  const { values, days } = table;
  const { numbers, findings, place } = values;
  const { rows, totals } = dataRows(table);
  if (rows.length === 0) return [];
  const columns = table.keys.map((column) => fillOutline(column, rows, findings));
  const all = partition(
    joinSpellings(columns, rows, table.mayRepeat ? undefined : days, findings),
    rows,
  );
  const { certain: sums, doubtful } = findSubtotals(all, { numbers, days });
  const certain = sums.filter(({ keys }) => !table.keepsTotals || keys.includes(null));
  const parts = all.filter((part) => !certain.includes(part));
  if (parts.length > LIMITS.series) throw tooManyGroups(parts.length);

  const unreadable = new Set(values.unreadable);
  const groups = parts.map((part): GroupRows => {
    const own = undatedTotals(part, table);
    totals.push(...own);
    const kept = own.length > 0 ? part.rows.filter((row) => !own.includes(row)) : part.rows;
    const keys = part.keys.map((key) => key ?? BLANK_KEY);
    return { keys, name: nameOf(part), rows: kept, error: firstFault(kept, unreadable, table) };
  });
  const leftOut = [...totals, ...certain.flatMap((part) => part.rows)].sort((a, b) => a - b);
  if (leftOut.length > 0) findings.push(note("totals", { places: abridged(leftOut, place) }));
  if (doubtful.length > 0) {
    findings.push(
      warning("total-as-group", { names: abridged(doubtful, (part) => quote(nameOf(part))) }),
    );
  }
  const unnamed = parts.filter(({ keys }) =>
    keys.some((key) => key === null || key === "#N/A" || isError(key)),
  );
  if (unnamed.length > 0) {
    findings.push(
      warning("blank-keys", {
        places: abridged(
          unnamed.flatMap((part) => part.rows),
          place,
        ),
      }),
    );
  }
  return groups;
}

function nameOf({ keys }: Part): string {
  return keys.map((key) => key ?? BLANK_KEY).join(" / ");
}

/** Rows with a date or a number. Of those without a date, the ones that say so are totals. */
function dataRows({ keys, values, dates, days }: LongTable): { rows: number[]; totals: number[] } {
  const { numbers } = values;
  const [labels] = dates.lines;
  const rows: number[] = [];
  const totals: number[] = [];
  for (let row = 0; row < Math.max(days.length, numbers.length); row++) {
    if (Number.isFinite(days[row])) rows.push(row);
    // A zero beside a zero date is a blank row as desktop Excel passes it.
    else if (Number.isFinite(numbers[row]) && (numbers[row] !== 0 || labels[row] !== 0)) {
      const isUnnamed = keys.every((column) => column.keys[row] === null);
      const isTotal =
        isTotalLabel(labels[row]) ||
        (!labels[row] && (isUnnamed || keys.some((column) => isTotalKey(column.keys[row]))));
      (isTotal ? totals : rows).push(row);
    }
  }
  return { rows, totals };
}

/** A group's rows without a date that add up its other rows. */
function undatedTotals({ rows }: Part, { values, days }: LongTable): number[] {
  if (rows.every((row) => Number.isFinite(days[row]))) return [];
  const undated = [...rows.keys()].filter((i) => !Number.isFinite(days[rows[i]]));
  const numbers = Float64Array.from(rows, (row) => values.numbers[row]);
  return [...sumsAmong(numbers, undated)].filter((i) => numbers[i] !== 0).map((i) => rows[i]);
}

function firstFault(
  rows: readonly number[],
  unreadable: ReadonlySet<number>,
  { values, dates, days }: LongTable,
): ArimaError | undefined {
  const row = rows.find((each) => unreadable.has(each) || !Number.isFinite(days[each]));
  if (row === undefined) return undefined;
  return unreadable.has(row)
    ? notANumber(values.line[row], row, values.context)
    : noDate(dates.lines[0][row] ?? null, row, dates, values);
}
