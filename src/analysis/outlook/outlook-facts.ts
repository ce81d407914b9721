import type { FindingOf, NoFacts } from "../../engine/finding";
import type { Abridged } from "../../engine/wording";
import type { Finding } from "../findings/finding";

/** What only an outlook says. It is kept apart from other findings so that it loads with its formula. */
export interface OutlookFacts {
  /** `more` counts the terms that are not named. */
  "sum-rule": { terms: readonly { name: string; isAdded: boolean }[]; more: number };
  "ratio-rule": { over: string; under: string };
  "no-rule": NoFacts;
  "sum-of-balance": NoFacts;
  "starts-within-year": { period: string; year: string };
  "blanks-as-zeros": { places: Abridged };
  /** Without `to` it lasts. `isShared` if its amounts are for the sum of several rows. */
  adjusted: {
    from: string;
    to?: string;
    unit: string;
    set?: number;
    percent?: number;
    add?: number;
    isShared: boolean;
    reason: string;
  };
  "more-adjustments": { count: number };
  "adjustments-later": { places: Abridged };
  "budget-in-part": { missing: Abridged };
  "budget-years": { year: string };
  "budget-undated": { from: string };
  "no-budget": { period: string };
  "budget-lacks": { names: Abridged };
  "budget-unmatched": { names: Abridged };
}

export type OutlookFinding = Finding | FindingOf<OutlookFacts>;
