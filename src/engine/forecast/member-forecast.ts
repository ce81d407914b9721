// What combine.ts and sums.ts need of each model in a mean of models, whatever its kind.

/** By lead, in the data's own units. */
export interface MemberForecast {
  /** Only its ratio to the others' matters. */
  readonly weight: number;
  readonly values: Float64Array;
  /** Set where much of the chance lies on single values, so that a limit may be on either side of the mean. */
  readonly grain?: Grain;
  /** What may happen if this member is right, seen from the forecast that is shown. */
  spreadAround(centre: Float64Array): Spread;
}

/** Whole numbers, or any amounts that may be exactly 0. */
export type Grain = "whole" | "lumpy";

export interface Spread {
  readonly standardErrors: Float64Array;
  /** At each lead, the value that is not exceeded with some chance. */
  quantiles(chance: number): Float64Array;
  termsOf(sum: WeightedLeads): Terms;
}

/** Some increasing leads, and how much of each counts. */
export interface WeightedLeads {
  readonly leads: Int32Array;
  readonly weights: Float64Array;
}

/** One term of a sum, when that sum is not exceeded with some chance. */
export type Terms = (term: number, chance: number, view: View) => number;

/** The term's mean or median given the sum, or its value at that quantile of its own. */
export type View = "mean" | "median" | "alone";
