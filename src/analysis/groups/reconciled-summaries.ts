import type { Forecast } from "../../engine/forecast/combine";
import type { BaseForecast, Hierarchy } from "../../engine/reconcile/hierarchy";
import { limitsAround } from "../../engine/reconcile/limits";
import { sumOfOdd } from "../planning/actuals";
import type { Part } from "../planning/spans";
import type { TotalSpan } from "../planning/total-spans";
import { compared, type Total } from "../planning/totals";
import type { GroupRequest } from "./group-request";
import type { PlacedSeries } from "./placed-series";
import type { Summary } from "./summary";

/** A hierarchy once reconciled. Lists are of its parts, then of its totals. */
interface Reconciled {
  readonly hierarchy: Hierarchy;
  readonly groups: readonly PlacedSeries[];
  readonly forecasts: readonly Forecast[];
  /** Of each series' own forecast. A total may have none. */
  readonly own: readonly (Summary | undefined)[];
}

/** Moves each summary to the sum of the reconciled forecasts, so that summaries add up too. */
export function reconciledSummaries(reconciled: Reconciled, request: GroupRequest): Summary[] {
  const leads = new Map(request.periods.map((period, lead) => [period, lead]));
  const bySpan = request.spans.map((span, s) => totalsIn(span, s, reconciled, leads));
  return reconciled.own.map((own, i) => ({
    totals: bySpan.map((totals) => totals[i]),
    miss: own?.miss ?? NaN,
    naiveMiss: own?.naiveMiss ?? NaN,
  }));
}

/** @param leads That of each period of the table's calendar that is forecast. */
function totalsIn(
  { parts, yearBefore = [] }: TotalSpan,
  span: number,
  { hierarchy, groups, forecasts, own: summaries }: Reconciled,
  leads: ReadonlyMap<number, number>,
): Total[] {
  const own = summaries.map((summary) => summary?.totals[span]);
  const sumOf = (some: readonly Part[], valueAt: (period: number) => number | undefined): number =>
    some.reduce((sum, { period, share }) => sum + share * (valueAt(period) ?? 0), 0);
  const forecastIn = (some: readonly Part[], { values }: Forecast): number =>
    sumOf(some, (period) => values[leads.get(period) ?? -1]);

  const ofGroups = groups.map(({ series, start }, i) => {
    const [total, { base }] = [own[i] as Total, hierarchy.parts[i]];
    const end = start + series.values.length;
    // Periods that a group lacks at the end of the table are forecast too, but not reconciled.
    const isLacking = parts.some(({ period }) => period >= end && !leads.has(period));
    const lacking = isLacking ? total.forecast - forecastIn(parts, base) : 0;
    // With a horizon of over a year, the year before holds forecasts too.
    const ahead = forecastIn(yearBefore, forecasts[i]);
    const alone = total.yearBefore + (ahead - forecastIn(yearBefore, base));
    // A group that had not yet started has no year before, but adds what it had to that of a total.
    const had = sumOf(yearBefore, (period) => series.values[period - start]) + ahead;
    const forecast = forecastIn(parts, forecasts[i]) + lacking;
    return {
      row: { ...total, forecast, yearBefore: alone },
      inTotal: start > yearBefore[0]?.period ? had : alone,
    };
  });
  const ofTotals = hierarchy.totals.map(({ members }) => {
    const rows = members.map((i) => ofGroups[i].row);
    return {
      ...rows.reduce((longest, row) => (row.periodsBefore > longest.periodsBefore ? row : longest)),
      actual: rows.reduce((sum, { actual }) => sum + actual, 0),
      forecast: rows.reduce((sum, { forecast }) => sum + forecast, 0),
      yearBefore: members.reduce((sum, i) => sum + ofGroups[i].inTotal, 0),
      oddBefore: sumOfOdd(rows.map(({ oddBefore }) => oddBefore)),
      // A total's own would be about its filled-in history, which is not what the row shows.
      findings: [],
    };
  });
  const rows = [...ofGroups.map(({ row }) => row), ...ofTotals];
  return limitsAround(
    overSpan(hierarchy, own),
    rows.map(({ forecast }) => Float64Array.of(forecast)),
  ).map(({ limits }, i) => {
    const { actual, forecast } = rows[i];
    return compared({
      ...rows[i],
      total: actual + forecast,
      limits: limits.map(({ lower, upper }) => ({
        lower: actual + lower[0],
        upper: actual + upper[0],
      })),
    });
  });
}

/** The hierarchy with what is forecast of a span as its only period. */
function overSpan({ parts, totals }: Hierarchy, own: readonly (Total | undefined)[]): Hierarchy {
  const summed = (i: number, base: BaseForecast): BaseForecast => {
    const { actual = NaN, forecast = NaN, limits = [] } = own[i] ?? {};
    return {
      values: Float64Array.of(forecast),
      standardErrors: Float64Array.of(0),
      limits: limits.map(({ lower, upper }) => ({
        lower: Float64Array.of(lower - actual),
        upper: Float64Array.of(upper - actual),
      })),
      errors: base.errors,
      grain: base.grain,
    };
  };
  return {
    parts: parts.map(({ base, lowest, highest }, i) => {
      const { periods, pastPeriods } = own[i] as Total;
      const times = (bound: number): number => bound * (periods - pastPeriods) || 0;
      return { base: summed(i, base), lowest: times(lowest), highest: times(highest) };
    }),
    totals: totals.map((total, k) => ({
      ...total,
      // Gaps in a total's history leave it no limits of its own.
      base:
        total.base && !Number.isNaN(own[parts.length + k]?.actual)
          ? summed(parts.length + k, total.base)
          : undefined,
    })),
  };
}
