import { quote } from "../../engine/errors";
import { foldKey } from "../../series/groups/partition";
import type { PlanKeys } from "../../series/plans/plan-keys";
import { nameOfRow } from "../groups/total-keys";
import type { Basis } from "./basis";
import { isNetResult } from "./statement/names";
import { linesOf, type Rules } from "./statement/rule";

/** Finds the rows that a planner's keys name. Case and spaces count only where they tell two rows apart. */
export class RowFinder {
  /** For each group column, the rows of each key, as given and as folded. */
  private readonly columns: readonly Map<string, number[]>[];

  constructor(
    private readonly basis: Basis,
    private readonly rules: Rules,
  ) {
    this.columns = basis.headers.map((_, column) => {
      const rowsOf = new Map<string, number[]>();
      basis.rows.forEach(({ keys }, row) => {
        const key = keys[column];
        for (const id of key === null ? [] : [`=${key}`, `~${foldKey(key)}`])
          (rowsOf.get(id) ?? rowsOf.set(id, []).get(id))?.push(row);
      });
      return rowsOf;
    });
  }

  /** The series that have all the keys that are given. */
  seriesWith(keys: PlanKeys): number[] {
    return this.rowsWith(keys).filter((row) => !this.basis.rows[row].keys.includes(null));
  }

  /** The rows that are for just these keys: a series, or with blank keys a total. */
  rowsFor(keys: PlanKeys): number[] {
    const { rows } = this.basis;
    const isOpen = keys.map((_, column) => !this.inColumn(keys, column));
    const exact = this.rowsWith(keys).filter((row) =>
      rows[row].keys.every((key, i) => (key === null) === isOpen[i]),
    );
    return exact.length === 0 && !isOpen.includes(false) ? this.bottomLine() : exact;
  }

  /** The first key that no row has, with its column. */
  unknownIn(keys: PlanKeys): number {
    return keys.findIndex((_, column) => this.inColumn(keys, column)?.length === 0);
  }

  /** The row that takes in every amount, or else a statement's last result, which memo lines may follow. */
  private bottomLine(): number[] {
    const { rows } = this.basis;
    const amounts = [...rows.keys()].filter(
      (row) => (rows[row].rule ?? rows[row].line) && (rows.length === 1 || !rows[row].isRate),
    );
    const count = amounts.filter((row) => !rows[row].rule).length;
    const whole = amounts.filter(
      (row) => linesOf(this.rules, [{ row, weight: 1 }]).length === count,
    );
    const results = amounts.filter((row) => rows[row].rule && isNetResult(rows[row].name));
    return (whole.length > 0 || !this.basis.isOfSeries ? whole : results).slice(-1);
  }

  private rowsWith(keys: PlanKeys): number[] {
    const lists = keys.flatMap((_, column) =>
      [this.inColumn(keys, column)].filter((rows) => !!rows),
    );
    const [first = [...this.basis.rows.keys()], ...rest] = lists;
    return rest
      .map((rows) => new Set(rows))
      .reduce((kept, rows) => kept.filter((row) => rows.has(row)), first);
  }

  /** Undefined for all rows, which "Total" stands for too unless a series has that name. */
  private inColumn(keys: PlanKeys, column: number): number[] | undefined {
    const [key, rowsOf] = [keys[column], this.columns[column]];
    if (key === null) return undefined;
    const rows = rowsOf.get(`=${key}`) ?? rowsOf.get(`~${foldKey(key)}`);
    return rows ?? (/^(grand)?total$/.test(foldKey(key)) ? undefined : []);
  }
}

export function nameOfKeys(keys: PlanKeys): string {
  return quote(nameOfRow(keys));
}
