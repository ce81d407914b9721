import { ArimaError } from "../../engine/errors";
import { LIMITS } from "../../engine/limits";
import type { GroupKey } from "../../series/groups/key-columns";

/** A key for each group column, or null where the column is summed over. */
export type RowKeys = readonly (GroupKey | null)[];

export interface TotalOfGroups {
  readonly keys: RowKeys;
  /** Positions in the list of groups. */
  readonly members: readonly number[];
}

/**
 * @param kind "yes" keeps each leading run of the columns, and "all" any choice of them.
 * @returns Members are in the order of their keys, so that no sum depends on the order of the rows.
 */
export function listTotals(groups: readonly RowKeys[], kind: "yes" | "all"): TotalOfGroups[] {
  const texts = groups.map((keys) => JSON.stringify(keys));
  const inKeyOrder = [...groups.keys()].sort((a, b) => (texts[a] < texts[b] ? -1 : 1));
  const totals = new Map<string, { keys: RowKeys; members: number[] }>();
  for (const isKept of keptColumns(groups[0].length, kind)) {
    for (const group of inKeyOrder) {
      const keys = groups[group].map((key, column) => (isKept[column] ? key : null));
      const text = JSON.stringify(keys);
      const total = totals.get(text) ?? { keys, members: [] };
      total.members.push(group);
      totals.set(text, total);
    }
    if (totals.size > LIMITS.totals) {
      throw new ArimaError(
        "LIMIT_EXCEEDED",
        `options: totals=${kind} makes more than ${LIMITS.totals} totals, which is the limit. Select fewer columns in groups${kind === "all" ? ", or use totals=yes" : ""}.`,
      );
    }
  }
  return [...totals.values()];
}

function keptColumns(width: number, kind: "yes" | "all"): boolean[][] {
  const columns = [...Array(width).keys()];
  return kind === "yes"
    ? columns.map((run) => columns.map((column) => column < run))
    : Array.from({ length: 2 ** width - 1 }, (_, bits) =>
        columns.map((column) => (bits >> column) % 2 === 1),
      );
}

/**
 * Sorts rows as a pivot table does: by each column in turn, with its total last. Keys keep the order
 * in which they first appear, so the groups must come first.
 */
export function nested<T extends { readonly keys: RowKeys }>(rows: readonly T[]): T[] {
  const firstRows = new Map<string, number>();
  const ranked = rows.map((row, position) => {
    const ranks = row.keys.map((key, column) => {
      if (key === null) return rows.length;
      const run = row.keys.slice(0, column + 1);
      // Under a summed-over column, keys are in the order in which the whole table has them.
      const alone = JSON.stringify([column, key]);
      const within = run.includes(null) ? alone : JSON.stringify([run]);
      for (const text of [alone, within]) if (!firstRows.has(text)) firstRows.set(text, position);
      return firstRows.get(within) ?? position;
    });
    return { row, ranks };
  });
  ranked.sort((a, b) => a.ranks.map((rank, i) => rank - b.ranks[i]).find(Boolean) ?? 0);
  return ranked.map(({ row }) => row);
}

/** For prose: "North / Total". */
export function nameOfRow(keys: RowKeys): string {
  return keys.map((key) => key ?? "Total").join(" / ");
}
