import type { Finding } from "../../analysis/findings/finding";
import { isShown } from "../../analysis/groups/exceptions";
import type { GroupRow } from "../../analysis/groups/group-row";
import { sentenceOf } from "../../analysis/sentences/sentence";
import { distinct, warning } from "../../engine/finding";
import type { GroupKey } from "../../series/groups/key-columns";

export interface LabelledRow extends GroupRow {
  /** Its cells in the group columns. */
  readonly labels: readonly GroupKey[];
  /** For prose: "North / Total". */
  readonly name: string;
}

const TOTAL = "Total";

/** A key that reads "Total" gives way to the totals, since a lookup could not tell them apart. */
export function labelRows(rows: readonly GroupRow[]): LabelledRow[] {
  const summed = rows[0].keys.map((_, column) => rows.some(({ keys }) => keys[column] === null));
  return rows.map((row) => {
    const findings = [...row.findings];
    const labels = row.keys.map((key, column) => {
      if (key === null) return TOTAL;
      if (!summed[column] || String(key).trim().toLowerCase() !== TOTAL.toLowerCase()) return key;
      const shownAs = `${key} (in the data)`;
      findings.unshift(warning("key-reads-total", { shownAs }));
      return shownAs;
    });
    return { ...row, labels, name: labels.join(" / "), findings };
  });
}

/**
 * The notes of a group's first rows. Each total has its own, unless one row holds them all.
 *
 * @param ofTable What holds for all rows, where this is the one to say it.
 */
export function notesOf(
  { failure, findings, summary }: GroupRow,
  ofTable: readonly Finding[],
  height: number,
): string[] {
  const shown = [...findings, ...ofTable].filter(isShown);
  const ofTotals = summary?.totals.map((total) => total.findings) ?? [];
  const [first = [], ...rest] = height === 1 ? [distinct(ofTotals.flat())] : ofTotals;
  const sentences = [...shown, ...first].map(sentenceOf);
  return [
    [...(failure ? [failure.message] : []), ...sentences],
    ...rest.map((each) => each.map(sentenceOf)),
  ].map((each) => each.join(" "));
}
