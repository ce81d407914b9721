// Which notes of a table need a person, and whose matter most.
import { note, warning } from "../../engine/finding";
import { abridged } from "../../engine/wording";
import type { GroupedSeries } from "../../series/read-groups";
import { type Finding, isWarning } from "../findings/finding";
import { sentenceOf } from "../sentences/sentence";
import type { GroupForecasts, GroupRow } from "./group-row";
import { nameOfRow } from "./total-keys";

/** ARIMA.EXPLAIN knows no groups, so these notes on what a number counts are shown with the warnings. */
const SHOWN_NOTES: readonly Finding["kind"][] = [
  "totals",
  "filled-keys",
  "partial-period",
  "like-for-like",
  "total-follows-parts",
  "no-backtest",
  "shared-note",
];

/** These describe a kind of product, or of table, and ask nothing about any one. */
const ROUTINE: readonly Finding["kind"][] = [
  "borrowed-season",
  "closed-weekdays",
  "few-cycles",
  "intermittent",
  "like-for-like",
  "many-absent",
  "no-backtest",
  "rests-on-one-value",
];
/** A routine note is said once from so many rows on. Any other must be on more, and on this share of all. */
const SHARED = { routine: 4, other: 10, share: 1 / 3 };

export function isShown(finding: Finding): boolean {
  return isWarning(finding) || SHOWN_NOTES.includes(finding.kind);
}

/** Gives each row its stake, and moves the notes that many rows share to the table, with a count. */
export function withExceptions(
  { rows: given, findings }: GroupForecasts,
  table: GroupedSeries,
  horizon: number,
): GroupForecasts {
  const groups = new Map(table.groups.map((group) => [group.keys as GroupRow["keys"], group]));
  const rows = given.map((row) => {
    // One that has ended or failed is worth what it last sold.
    const { series, endedAfter } = groups.get(row.keys) ?? {};
    const past =
      series && "values" in series ? series.values.subarray(0, endedAfter).subarray(-horizon) : [];
    return { ...row, stake: Math.max(sizeOfSum(row.forecast?.values ?? []), sizeOfSum(past)) };
  });
  const byKind = new Map<Finding["kind"], { row: GroupRow; finding: Finding }[]>();
  for (const row of byStake(rows)) {
    for (const finding of row.findings.filter(isShown)) {
      const holders = byKind.get(finding.kind) ?? [];
      if (holders.at(-1)?.row !== row) holders.push({ row, finding });
      byKind.set(finding.kind, holders);
    }
  }
  const least = Math.max(SHARED.other, SHARED.share * rows.length);
  const shared = [...byKind].filter(
    ([kind, { length }]) => length >= (ROUTINE.includes(kind) ? SHARED.routine : least),
  );
  const once = shared.map(([kind, holders]) => {
    const names = abridged(holders, ({ row }) => nameOfRow(row.keys));
    const [{ finding }] = holders;
    const facts = { kind, names, of: rows.length, sentence: sentenceOf(finding) };
    return isWarning(finding) ? warning("shared-note", facts) : note("shared-note", facts);
  });
  const isOwn = (finding: Finding): boolean =>
    !isShown(finding) || !shared.some(([kind]) => kind === finding.kind);
  return {
    rows: rows.map((row) => ({ ...row, findings: row.findings.filter(isOwn) })),
    findings: [...findings, ...once],
  };
}

/** Largest first. */
export function byStake<Row extends GroupRow>(rows: readonly Row[]): Row[] {
  return [...rows].sort((a, b) => (b.stake ?? 0) - (a.stake ?? 0));
}

function sizeOfSum(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += Math.abs(value) || 0;
  return sum;
}
