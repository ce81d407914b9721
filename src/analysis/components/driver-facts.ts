import type { Cycle } from "../../binding/cycles";
import type { FindingOf } from "../../engine/finding";
import type { PlanningFinding } from "../planning/planning-facts";

/** What drives a forecast, in numbers. Amounts are in the data's units. */
export interface DriverFacts {
  "change-split": ChangeSplit & InPoints;
  "season-peaks": { cycle: Cycle; high: SeasonPeak; low: SeasonPeak } & InPoints;
  "input-effect": InputDriver & InPoints;
}

export interface InPoints {
  /** Set for percentages: how many points one of the data's units is. */
  readonly points?: number;
}

export type DriverFinding = FindingOf<DriverFacts>;

/** The next `count` periods against as many, `distance` periods earlier. */
export interface ChangeSplit {
  readonly count: number;
  readonly distance: number;
  readonly unit: string;
  /** Whether `distance` is a year. */
  readonly isYear: boolean;
  /** For a rate, the figures are means and not sums. */
  readonly isMean: boolean;
  /** With an estimate for any gap. */
  readonly before: number;
  readonly after: number;
  /** Largest first. With `rest` they add up to the change. */
  readonly parts: readonly ChangePart[];
  /** Past noise that is not expected again, and effects that are tiny or may be chance. */
  readonly rest: number;
}

export interface ChangePart {
  readonly kind: "trend" | "season" | "calendar" | "input" | "events";
  /** An input's own, and else the kind. */
  readonly name: string;
  readonly amount: number;
}

export interface SeasonPeak {
  /** "July", "Saturday", "18:00" */
  readonly label: string;
  readonly size: number;
  /** Of the adjusted level. Absent where the series changes sign. */
  readonly fraction?: number;
}

export interface InputDriver {
  readonly name: string;
  /** What `size` is the effect of: turning it on, a rise of 1%, or a rise by its usual move. */
  readonly per: "switch" | "percent" | "move";
  /** That rise, in the input's units. */
  readonly step: number;
  readonly size: number;
  /** Of the latest level. Absent unless that is positive. */
  readonly fraction?: number;
  readonly of: string;
  /** Whether it comes later, or builds up. */
  readonly timing: readonly PlanningFinding[];
}
