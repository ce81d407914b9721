// A percentile is one end of some limits: P95 is the upper one at 90%, and P20 the lower at 60%. So
// percentiles travel as further levels, and whatever moves or bounds limits does the same to them.
import type { Interval } from "../engine/forecast/sums";
import type { Options } from "../syntax/option-values";

export const DEFAULT_LEVELS: readonly number[] = [95];

/** What a table shows of a distribution. */
export interface ShownLimits {
  readonly levels: readonly number[];
  readonly percentiles?: readonly number[];
}

export function shownBy({
  level = DEFAULT_LEVELS,
  percentiles,
}: Pick<Options, "level" | "percentiles">): ShownLimits {
  return { levels: level, ...(percentiles && { percentiles }) };
}

/** The levels, and then one for each percentile. */
export function coveragesOf({ levels, percentiles = [] }: ShownLimits): number[] {
  return [...levels, ...percentiles.map((percentile) => Math.abs(2 * percentile - 100))];
}

/** Each level's limits, then each percentile. @param limitsAt By position among the coverages. */
export function limitsShown(
  { levels, percentiles = [] }: ShownLimits,
  limitsAt: (position: number) => Interval,
): number[] {
  return [
    ...levels.flatMap((_, i) => [limitsAt(i).lower, limitsAt(i).upper]),
    ...percentiles.map(
      (percentile, i) => limitsAt(levels.length + i)[percentile < 50 ? "lower" : "upper"],
    ),
  ];
}
