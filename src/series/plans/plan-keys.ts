import type { Cell } from "../cells/cells";
import type { GroupKey } from "../groups/key-columns";
import { foldKey } from "../groups/partition";

/** A key for each group column, or null for all its groups. */
export type PlanKeys = readonly (GroupKey | null)[];

/** The one group column of a table whose series are its columns or rows. */
export const SERIES_HEADER = "Series";
const NAMES_SERIES = /^(account|line|item|name)$/i;

/** Which of the group columns a header names; −1 for none. */
export function keyColumnOf(header: Cell | undefined, headers: readonly string[]): number {
  const text = String(header ?? "");
  const found = headers.findIndex((each) => foldKey(each) === foldKey(text));
  return found < 0 && NAMES_SERIES.test(text) ? headers.indexOf(SERIES_HEADER) : found;
}

/** Excel may pass a blank cell as 0. */
export function planKey(cell: Cell | undefined): GroupKey | null {
  return !cell ? null : typeof cell === "number" ? cell : String(cell);
}
