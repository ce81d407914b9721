import { type Forecast, nearestWhole } from "../forecast/combine";
import type { Grain } from "../forecast/member-forecast";
import { ErrorCorrelation } from "./error-correlation";
import { type Bounds, type Hierarchy, within } from "./hierarchy";

/** How far a forecast may be out at a lead: its standard error, or its distance from a limit. */
type Spread = (forecast: Forecast, lead: number) => number;

interface Reconciled extends Bounds {
  readonly values: Float64Array;
  readonly base?: Forecast;
  readonly grain?: Grain;
  measure(spread: Spread, lead: number): number;
}

/**
 * Each series keeps the spread of its own forecast. In theory reconciling narrows it, but only if
 * the errors' covariance is known, and it is not.
 *
 * @param values The reconciled forecasts of the parts, then of the totals.
 */
export function limitsAround(
  { parts, totals }: Hierarchy,
  values: readonly Float64Array[],
): Forecast[] {
  const correlation = new ErrorCorrelation(parts.map(({ base }) => base.errors));
  const ofParts = parts.map((part, i): Reconciled => ({
    ...part,
    values: values[i],
    grain: part.base.grain,
    measure: (spread, lead) => spread(part.base, lead),
  }));
  const ofTotals = totals.map(({ base, members, lowest }, k): Reconciled => {
    const sumOf = (valueOf: (member: number) => number): number =>
      members.reduce((sum, i) => sum + valueOf(i), 0);
    const grains = members.map((i) => parts[i].base.grain);
    return {
      grain: base?.grain ?? (grains.every((each) => each === "whole") ? "whole" : undefined),
      values: values[parts.length + k],
      base,
      lowest: Math.max(
        lowest,
        sumOf((i) => parts[i].lowest),
      ),
      highest: Math.max(
        lowest,
        sumOf((i) => parts[i].highest),
      ),
      measure: (spread, lead) => {
        const ofPart = (i: number): number => spread(parts[i].base, lead);
        // A sum is never less certain than if all its parts erred together.
        if (!base) return correlation.spreadOfSum(members, ofPart);
        // That does not hold of parts whose limits are mostly 0.
        return Math.min(spread(base, lead), grains.some(Boolean) ? Infinity : sumOf(ofPart));
      },
    };
  });
  return [...ofParts, ...ofTotals].map((series) => withLimits(series, parts[0].base.limits.length));
}

function withLimits(series: Reconciled, levels: number): Forecast {
  const { values, base, grain, measure } = series;
  const limit = (level: number, side: "lower" | "upper"): Float64Array => {
    const [sign, bound] = side === "lower" ? [-1, series.lowest] : [1, series.highest];
    const toLimit: Spread = (own, lead) =>
      Math.max(0, sign * (own.limits[level][side][lead] - own.values[lead]));
    const limits = values.map((value, lead) => {
      if (base?.grain) {
        // Such a limit may be on either side of the mean, and one of 0 is 0 for any mean nearby.
        const own = base.limits[level][side][lead];
        return within(series, own && own + value - base.values[lead]);
      }
      const distance = measure(toLimit, lead);
      // Sparse sales are often zero, so a limit that reached its bound must not be lifted off it.
      const reachedBound = base && sign * (base.limits[level][side][lead] - bound) >= 0;
      return reachedBound && (distance > 0 || base.values[lead] === bound)
        ? bound
        : within(series, value + sign * distance);
    });
    return grain === "whole" ? limits.map((each) => within(series, nearestWhole(each))) : limits;
  };
  return {
    values,
    standardErrors: values.map((_, lead) => measure((own, at) => own.standardErrors[at], lead)),
    limits: Array.from({ length: levels }, (_, level) => ({
      lower: limit(level, "lower"),
      upper: limit(level, "upper"),
    })),
  };
}
