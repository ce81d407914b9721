import type { NoFacts } from "../../engine/finding";
import type { Abridged } from "../../engine/wording";

/** What may be said of a table of groups and of its totals. Periods and names are in words. */
export interface GroupFacts {
  "ends-early": { period: string; tableEnd: string };
  ended: { period: string };
  "borrowed-season": { lenders: Abridged; isYoung: boolean };
  "idle-input": { name: string };
  /** `change` is what the first new `value` does, as the median of so many groups. */
  "borrowed-effect": { name: string; value: number; change: number; groups: number };
  /** Stands for findings of one kind on many rows. The sentence is that of the first named. */
  "shared-note": { kind: string; names: Abridged; of: number; sentence: string };
  "no-backtest": { reason: string };
  "key-reads-total": { shownAs: string };

  reconciled: NoFacts;
  "total-leaves-out": { names: Abridged };
  "total-of-ended": { names: Abridged };
  "like-for-like": { names: Abridged };
  "total-follows-parts": { reason?: string };
  "total-inputs": NoFacts;
}
