import { ArimaError, attempt } from "../../engine/errors";
import { note, warning } from "../../engine/finding";
import type { Interval, SumForecast } from "../../engine/forecast/sums";
import { sequence } from "../../engine/math/sequence";
import { abridged } from "../../engine/wording";
import { Distribution } from "../../forecasting/limits/distribution";
import { forecastPeriods } from "../../series/periods/periods";
import { type ForecastOptions, forecastOrigin } from "../forecast";
import type { ResolvedModel } from "../models/resolved-model";
import { coveragesOf, type ShownLimits, shownBy } from "../percentiles";
import { Actuals, NO_ODD_VALUES, type OddValues } from "./actuals";
import type { PlanningFinding } from "./planning-facts";
import type { Part } from "./spans";
import { type SpanOptions, type TotalSpan, totalSpans } from "./total-spans";

/** Skew is worth a word once it lifts the likely total by this share of it… */
const NOTABLE_LIFT = 0.02;
/** …and by this share of the way to the upper limit. */
const NOTABLE_SHARE_OF_RANGE = 0.25;
/** Odd values that move a total by less than this share hardly show in a rounded change. */
const NOTABLE_EXCESS = 0.005;

/** Figures that are unknown are NaN. */
export interface Total extends Pick<TotalSpan, "label" | "from" | "to"> {
  /** How many periods it covers, how many of them have happened, and how many the year before has. */
  readonly periods: number;
  readonly pastPeriods: number;
  readonly periodsBefore: number;
  /** The part that has happened. */
  readonly actual: number;
  /** The sum of the forecasts for the rest. */
  readonly forecast: number;
  readonly total: number;
  /** Holds forecasts too, where that time is not over. */
  readonly yearBefore: number;
  /** The values in it that the model set aside. */
  readonly oddBefore: OddValues;
  /** As a fraction of `yearBefore`. */
  readonly change: number;
  /** Of `total`, for each level and percentile. */
  readonly limits: readonly Interval[];
  readonly findings: readonly PlanningFinding[];
}

export interface Totals extends ShownLimits {
  readonly rows: readonly Total[];
  /** Without `per` even a rate is summed, since reports divide that sum by its periods. */
  readonly isSumOfRate?: boolean;
}

export type TotalOptions = ForecastOptions & SpanOptions;

/** The total of the next periods, or one for each calendar period that they touch. */
export function totalsOf(model: ResolvedModel, horizon: number, options: TotalOptions): Totals {
  const origin = forecastOrigin(model, options.back);
  const spans = totalSpans(model.series, forecastPeriods(model.series, origin, horizon), options);
  const rows = totalsOver(model, spans, options);
  const { isRate = false } = model.series;
  const isMean = isRate && options.per !== undefined;
  return {
    ...shownBy(options),
    isSumOfRate: isRate && !isMean,
    rows: isMean ? rows.map(asMean) : rows,
  };
}

/** Sums, even of a rate. */
export function totalsOver(
  model: ResolvedModel,
  spans: readonly TotalSpan[],
  options: TotalOptions,
): Total[] {
  const origin = forecastOrigin(model, options.back);
  const sums = futureSums(
    model,
    [...spans.map(({ parts }) => parts), ...spans.map(({ yearBefore = [] }) => yearBefore)],
    options,
  );
  const actuals = new Actuals(model);
  return spans.map(({ label, from, to, parts, yearBefore: earlier }, i): Total => {
    const { value: forecast, median, limits } = sums[i];
    const { value: actual, odd, findings } = actuals.sum(parts, origin, "total");
    const before = earlier && actuals.sum(earlier, origin, "year-before");
    const total = actual + forecast;
    const lift = median - forecast;
    const isSkewed =
      lift > NOTABLE_LIFT * Math.abs(total) &&
      lift > NOTABLE_SHARE_OF_RANGE * (limits[0].upper - forecast);
    return compared({
      ...{ label, from, to, actual, forecast, total },
      periods: actuals.count(parts),
      pastPeriods: actuals.count(parts.filter(({ period }) => period < origin)),
      periodsBefore: actuals.count(earlier ?? []),
      yearBefore: before ? before.value + sums[spans.length + i].value : NaN,
      oddBefore: before?.odd ?? NO_ODD_VALUES,
      limits: limits.map(({ lower, upper }) => ({ lower: actual + lower, upper: actual + upper })),
      findings: [
        ...findings,
        ...(Math.abs(odd.excess) > NOTABLE_EXCESS * Math.abs(total)
          ? [warning("odd-actual", { places: abridged(odd.places, String), excess: odd.excess })]
          : []),
        ...(before?.findings ?? []),
        ...(isSkewed && total > 0 ? [note("skewed-total", { lift: lift / total })] : []),
      ],
    });
  });
}

/** Works out the change on the year before, afresh if the row already has one. */
export function compared(row: Omit<Total, "change">): Total {
  const { total, yearBefore, oddBefore } = row;
  // A change from a loss, or from nothing, is no fraction.
  const changeOn = (base: number): number => (base > 0 ? total / base - 1 : NaN);
  return {
    ...row,
    change: changeOn(yearBefore),
    findings: [
      ...oddYearBefore(yearBefore, oddBefore, changeOn),
      ...row.findings.filter(({ kind }) => kind !== "odd-year-before"),
    ],
  };
}

export function oddYearBefore(
  yearBefore: number,
  { excess, places }: OddValues,
  changeOn: (base: number) => number,
): PlanningFinding[] {
  if (!(Math.abs(excess) > NOTABLE_EXCESS * Math.abs(yearBefore))) return [];
  const facts = { places: abridged(places, String), change: changeOn(yearBefore - excess) };
  return [warning("odd-year-before", facts)];
}

/** Each figure as the mean of its own periods, so that `total` lies between `actual` and `forecast`. */
export function asMean(row: Total): Total {
  const { periods, pastPeriods, periodsBefore, oddBefore } = row;
  return compared({
    ...row,
    actual: row.actual / pastPeriods,
    forecast: row.forecast / (periods - pastPeriods),
    total: row.total / periods,
    yearBefore: row.yearBefore / periodsBefore,
    oddBefore: { ...oddBefore, excess: oddBefore.excess / periodsBefore },
    limits: row.limits.map(({ lower, upper }) => ({
      lower: lower / periods,
      upper: upper / periods,
    })),
    findings: [note("mean-of-rate"), ...row.findings],
  });
}

/** For each list of parts, the sum of those that are forecast. */
function futureSums(
  model: ResolvedModel,
  lists: readonly (readonly Part[])[],
  options: TotalOptions,
): SumForecast[] {
  const { values, calendar } = model.series;
  const origin = forecastOrigin(model, options.back);
  const last = Math.max(origin, ...lists.map((parts) => parts.at(-1)?.period ?? 0));
  const sums = lists.map((parts) =>
    parts
      .filter(
        ({ period }) => period >= origin && (period < values.length || !calendar?.isAbsent(period)),
      )
      .map(({ period, share }) => ({ at: period - origin, share })),
  );
  const forecasts = attempt(() =>
    new Distribution(model, origin, sequence(origin, last), options).ofSums(
      sums,
      coveragesOf(shownBy(options)),
    ),
  );
  if (!(forecasts instanceof ArimaError)) return forecasts;
  if (!options.per || forecasts.cure?.kind !== "future-inputs") throw forecasts;
  throw new ArimaError(forecasts.code, forecasts.problem, {
    text: `With per=${options.per} the forecast runs to the end of the last ${options.per}. Enter the inputs that far, or remove the option.`,
    cure: forecasts.cure,
  });
}
