// The figures of one row in one span: of a line, of a sum of lines, and of a ratio of two rows.
import { NO_ODD_VALUES, type OddValues, sumOfOdd } from "../planning/actuals";
import type { Part } from "../planning/spans";
import type { Total } from "../planning/totals";
import type { BasisRow } from "./basis";
import type { OutlookSpan } from "./years";

/** All of them add up over rows. NaN is unknown. */
export interface Figures {
  readonly actual: number;
  readonly forecast: number;
  readonly adjustment: number;
  readonly yearBefore: number;
  readonly oddBefore: OddValues;
  /** The outlook as it was, and what it then expected of the periods that are still to come. */
  readonly was: number;
  readonly wasAhead: number;
}

const AMOUNTS = ["actual", "forecast", "adjustment", "yearBefore", "was", "wasAhead"] as const;

/** A sum counts what a line has, even where the line alone has no year before, or no forecast. */
export function figuresOfLine(
  { totals, line, was }: BasisRow,
  adjusted: Float64Array | undefined,
  { parts, yearBefore: earlier }: OutlookSpan,
  span: number,
): Figures {
  const { path = [], start = 0, end = 0 } = line ?? {};
  const total = totals?.[span];
  const changeIn = (some: readonly Part[]): number =>
    adjusted ? sumOver(some, (t) => adjusted[t] - path[t]) : 0;
  const had = (some: readonly Part[]): number => sumOver(some, (t) => path[t]);
  const isWhole = total && earlier && earlier[0].period >= start;
  const then = was?.line?.path ?? [];
  return {
    actual: total?.actual ?? had(parts),
    forecast: total?.forecast ?? 0,
    adjustment: changeIn(parts),
    yearBefore: earlier ? (isWhole ? total.yearBefore : had(earlier)) + changeIn(earlier) : NaN,
    oddBefore: total?.oddBefore ?? NO_ODD_VALUES,
    was: was?.totals?.[span].total ?? sumOver(parts, (t) => then[t]),
    wasAhead: sumOver(parts, (t) => (t < end ? 0 : then[t])),
  };
}

export function sumOver(
  parts: readonly Part[],
  valueAt: (period: number) => number | undefined,
): number {
  return parts.reduce((sum, { period, share }) => sum + share * (valueAt(period) ?? 0), 0);
}

export function weightedSum(all: readonly Figures[], weights: readonly number[]): Figures {
  const sums = AMOUNTS.map((name) => [
    name,
    all.reduce((sum, each, i) => sum + weights[i] * each[name], 0),
  ]);
  const oddBefore = sumOfOdd(
    all.map((each) => each.oddBefore),
    weights,
  );
  return { ...(Object.fromEntries(sums) as Record<(typeof AMOUNTS)[number], number>), oddBefore };
}

/** What a row shows. Those of a rate or a ratio are each for their own periods, and so do not add up. */
export interface Shown extends Omit<Figures, "wasAhead"> {
  readonly outlook: number;
  readonly actualsMoved: number;
  readonly forecastMoved: number;
}

export function shownAsSum(figures: Figures): Shown {
  const { actual, forecast, adjustment, was, wasAhead } = figures;
  return {
    ...figures,
    outlook: actual + forecast + adjustment,
    actualsMoved: actual - (was - wasAhead),
    forecastMoved: forecast - wasAhead,
  };
}

export function shownAsRatio(over: Figures, under: Figures, scale: number): Shown {
  const ratio = (read: (figures: Figures) => number): number => (scale * read(over)) / read(under);
  const unadjusted = ratio(({ actual, forecast }) => actual + forecast);
  const outlook = ratio(({ actual, forecast, adjustment }) => actual + forecast + adjustment);
  const [was, withActuals] = [
    ratio(({ was }) => was),
    ratio(({ actual, wasAhead }) => actual + wasAhead),
  ];
  const yearBefore = ratio((each) => each.yearBefore);
  const usualBefore = ratio((each) => each.yearBefore - each.oddBefore.excess);
  return {
    ...{ outlook, yearBefore, was },
    actual: ratio(({ actual }) => actual),
    forecast: ratio(({ forecast }) => forecast),
    adjustment: outlook - unadjusted,
    oddBefore: { ...sumOfOdd([over.oddBefore, under.oddBefore]), excess: yearBefore - usualBefore },
    actualsMoved: withActuals - was,
    forecastMoved: unadjusted - withActuals,
  };
}

/** A mean is the ratio of a sum to the count of its periods. */
export function countsOf({ periods, pastPeriods, periodsBefore }: Total): Figures {
  const ahead = periods - pastPeriods;
  return {
    actual: pastPeriods,
    forecast: ahead,
    adjustment: 0,
    yearBefore: periodsBefore,
    oddBefore: NO_ODD_VALUES,
    was: periods,
    wasAhead: ahead,
  };
}
