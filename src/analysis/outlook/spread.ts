// How far an outlook may stray: that of a line once adjusted, and that of a weighted sum of lines.
import type { Grain } from "../../engine/forecast/member-forecast";
import { ErrorCorrelation } from "../../engine/reconcile/error-correlation";
import type { Total } from "../planning/totals";
import { quantileAt } from "./chance";

/**
 * A sum's own past errors estimate its spread without bias, so their correlations are shrunk far less
 * than those that reconciling must invert.
 */
const UNCORRELATED_PERIODS = 6;
/** Beyond this skewness, Wilson and Hilferty's cube no longer has a gamma's mean. */
const MOST_SKEW = 4;

/** For each level, the distance from an outlook to its limits. With a grain it may be negative. */
export type Spread = readonly { readonly below: number; readonly above: number }[];

export interface Source {
  readonly weight: number;
  /** What is still to come, adjusted. */
  readonly rest: number;
  readonly errors: Float64Array;
  readonly spread: Spread;
  readonly grain?: Grain;
}

/**
 * Limits move with an adjustment and keep their distance, but no further than to nothing for a series
 * that has one sign. A period that is adjusted to nothing leaves no doubt.
 *
 * @param kept The share of the forecast that lies in other periods.
 */
export function spreadOf(
  { actual, forecast, total, limits }: Total,
  adjustment: number,
  kept: number,
): Spread {
  const rest = forecast + adjustment;
  const stops = (side: "lower" | "upper", sign: number): boolean =>
    adjustment !== 0 &&
    sign * rest >= 0 &&
    sign * forecast > 0 &&
    limits.every((pair) => sign * (pair[side] - actual) >= 0);
  const [mostBelow, mostAbove] = [
    stops("lower", 1) ? rest : Infinity,
    stops("upper", -1) ? -rest : Infinity,
  ];
  return limits.map(({ lower, upper }) => ({
    below: Math.min(kept * (total - lower), mostBelow),
    above: Math.min(kept * (upper - total), mostAbove),
  }));
}

/**
 * By how the sources' past errors went together. Limits that are mostly 0 say little of a sum, so such
 * a source gives its variance and its skew instead, and a sum of counts has whole limits.
 */
export function jointSpread(given: readonly Source[], levels: readonly number[]): Spread {
  const sources = given.filter(({ spread }) => spread.some(({ below, above }) => below || above));
  if (sources.length < 2) return levels.map((_, level) => weighted(sources[0], level));
  const correlation = new ErrorCorrelation(
    sources.map(({ weight, errors }) => (weight < 0 ? errors.map((error) => -error) : errors)),
    UNCORRELATED_PERIODS,
  );
  const all = [...sources.keys()];
  const moments = sources.map((source) => momentsOf(source, levels));
  const deviation = correlation.spreadOfSum(all, (i) => moments[i].deviation);
  const apart = Math.hypot(...moments.map((each) => each.deviation));
  const skew = moments.reduce(
    (sum, each, i) => sum + (sources[i].grain ? each.skew * (each.deviation / apart) ** 3 || 0 : 0),
    0,
  );
  const isWhole = sources.every(({ grain, weight }) => grain === "whole" && Math.abs(weight) === 1);
  const rest = sources.reduce((sum, each) => sum + each.weight * each.rest, 0);
  const widest = levels.indexOf(Math.max(...levels));
  const towards = (side: "below" | "above", level: number): number => {
    const [sign, z] = [side === "above" ? 1 : -1, quantileAt(levels[level])];
    const distance = (i: number, at: number): number => Math.max(0, weighted(sources[i], at)[side]);
    const even = correlation.spreadOfSum(all, (i) =>
      sources[i].grain ? z * moments[i].deviation : distance(i, level),
    );
    const furthest = all.reduce((sum, i) => sum + distance(i, widest), 0);
    const own = Math.min(furthest, even + deviation * (skewed(z, sign * skew) - z));
    return isWhole ? sign * (Math.round(rest + sign * own) - rest) : own;
  };
  return levels.map((_, i) => ({ below: towards("below", i), above: towards("above", i) }));
}

function weighted(source: Source | undefined, level: number): Spread[number] {
  if (!source) return { below: 0, above: 0 };
  const [{ weight }, { below, above }] = [source, source.spread[level]];
  return weight < 0
    ? { below: -weight * above, above: -weight * below }
    : { below: weight * below, above: weight * above };
}

/** Integrated over the limits. */
function momentsOf(source: Source, levels: readonly number[]): { deviation: number; skew: number } {
  const order = [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
  const meanOf = (power: number): number =>
    order.reduce((sum, i, k) => {
      const { below, above } = weighted(source, i);
      const [from, to] = [levels[order[k - 1] ?? i], levels[order[k + 1] ?? i]];
      return sum + ((to - from) / 400) * (above ** power + (-below) ** power);
    }, 0);
  const deviation = Math.sqrt(meanOf(2));
  return { deviation, skew: meanOf(3) / deviation ** 3 };
}

/** The quantile of a standardised gamma distribution, by Wilson and Hilferty (1931). */
function skewed(z: number, skew: number): number {
  const sixth = Math.max(-MOST_SKEW, Math.min(MOST_SKEW, skew)) / 6;
  const root = Math.max(0, 1 + sixth * (z - sixth));
  return Math.abs(sixth) < 1e-6 ? z : (root ** 3 - 1) / (3 * sixth);
}
