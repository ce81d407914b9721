import type { FindingOf, NoFacts } from "../../engine/finding";
import type { Abridged } from "../../engine/wording";

/** Which of a row's two totals something concerns. */
export type WhichTotal = "total" | "year-before";

/** What qualifies a total or an effect. */
export interface PlanningFacts {
  "gaps-in-total": {
    of: WhichTotal;
    places: Abridged;
    treatment: "unknown" | "interpolated" | "passed-over";
  };
  "set-aside-in-total": { of: WhichTotal; places: Abridged };
  /** `excess` is over usual values in those places. */
  "odd-actual": { places: Abridged; excess: number };
  /** `change` is what it would be with usual values in those places. */
  "odd-year-before": { places: Abridged; change: number };
  "mean-of-rate": NoFacts;
  "sum-of-rate": { mean: number };
  /** `lift` is a share of the total. */
  "skewed-total": { lift: number };
  /** An input that is not differenced as the series is. */
  "effect-on-changes": { buildsUp: boolean };
  "lagged-effect": { delay: number; isSpread: boolean };
}

export type PlanningFinding = FindingOf<PlanningFacts>;
