import { knownPeriods } from "../../binding/known-periods";
import { ArimaError, attempt } from "../../engine/errors";
import { warning } from "../../engine/finding";
import { LIMITS } from "../../engine/limits";
import { countObserved } from "../../engine/math/statistics";
import { forecastPeriods } from "../../series/periods/periods";
import { readManySeries } from "../../series/read-series";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import { isReadable } from "../each-series";
import { dataWarnings } from "../findings/about-data";
import { type Finding, isWarning } from "../findings/finding";
import { defaultHorizon, seasonalPeriod } from "../models/seasonal-period";
import { countPeriods, readHorizon } from "../planning/horizon";
import { totalSpans } from "../planning/total-spans";
import { type DataQuery, parseReadingOptions, readRequest } from "./series-request";
import { type Trace, traceOf } from "./trace";

export interface SeriesSummary {
  readonly name: string;
  /** Periods, gaps included. */
  readonly length: number;
  readonly gaps: number;
  /** "month". Absent without dates. */
  readonly unit?: string;
  /** The shortest seasonal cycle in whole periods, or 1. */
  readonly period: number;
  readonly history: Trace;
  readonly findings: readonly Finding[];
  readonly hasNegatives: boolean;
  readonly inputNames: readonly string[];
  /** Future periods for which every input is known. Infinity without inputs. */
  readonly futureRows: number;
  readonly defaultHorizon: number;
  readonly maxHorizon: number;
  /** Horizons in calendar words that suit the dates, shortest first. */
  readonly lengths: readonly { readonly text: string; readonly periods: number }[];
  /** The year that holds the first period without an actual, and the next. None without a calendar of such periods. */
  readonly years: readonly YearSpan[];
}

export interface YearSpan {
  /** "2025", "2025/26" */
  readonly label: string;
  /** Its first day, as a serial. */
  readonly start: number;
  /** Its last day, as a horizon. */
  readonly end: string;
  /** How many periods there are to forecast through it. */
  readonly periods: number;
  /** Whether some of it has happened. */
  readonly hasBegun: boolean;
  /** Its months or quarters that are not over, each with its first and last day. */
  readonly open: readonly { readonly label: string; readonly from: number; readonly to: number }[];
}

/** Each with the shortest and the longest period, in days, that it is offered for. */
const LENGTHS = [
  ["1 day", 0.01, 0.5],
  ["2 days", 0.01, 0.5],
  ["1 week", 0.01, 1],
  ["2 weeks", 0.04, 1],
  ["4 weeks", 0.04, 7],
  ["8 weeks", 1, 7],
  ["13 weeks", 1, 7],
  ["1 month", 1, 31],
  ["3 months", 1, 92],
  ["6 months", 1, 184],
  ["1 year", 1, 366],
  ["18 months", 28, 31],
  ["2 years", 7, 366],
  ["3 years", 28, 366],
  ["5 years", 89, 366],
  ["10 years", 365, 366],
] as const;

const SHORTEST_MONTH = 28;
const LONGEST_QUARTER = 92;

function lengthsFor(series: Series): SeriesSummary["lengths"] {
  const days = series.calendar?.spanAt(0).days ?? NaN;
  return LENGTHS.filter(([, least, most]) => days >= least && days <= most).map(([text]) => ({
    text,
    periods: countPeriods(readHorizon(text) ?? 1, series),
  }));
}

function yearsOf(series: Series, { yearstart }: Options): YearSpan[] {
  const { calendar, values } = series;
  const { days = NaN } = calendar?.spanAt(0) ?? {};
  if (calendar?.style !== "serial" || !(days >= 1 && days <= LONGEST_QUARTER)) return [];
  const [first] = forecastPeriods(series, values.length, 1);
  const per = calendar.unit === "quarter" ? "quarter" : "month";
  const years = attempt(() => {
    const [{ parts }] = totalSpans(series, [first], { per: "year", yearstart });
    const both = totalSpans(series, [first, parts[parts.length - 1].period + 2], {
      per: "year",
      yearstart,
    });
    return both.slice(0, 2).map(({ label, to, time, parts }): YearSpan => {
      const [from, last] = [Math.max(first, parts[0].period), parts[parts.length - 1].period];
      const within = totalSpans(series, [from, last], { per, yearstart });
      const shift = calendar.dayOf(calendar.isoAt(0)) - calendar.cellAt(0);
      // A week that runs over into the next year would ask for that year too.
      const whole = parts.filter(({ share }) => share === 1).at(-1)?.period ?? last;
      const end =
        days > 1 && days < SHORTEST_MONTH ? calendar.isoAt(Math.max(first, whole)) : String(to.iso);
      return {
        ...{ label, end, start: (time?.start ?? NaN) - shift, hasBegun: parts[0].period < first },
        periods: countPeriods({ text: end }, series),
        open: within
          .filter(
            (span) =>
              !time || !span.time || (span.time.start >= time.start && span.time.start < time.end),
          )
          .map((span) => ({
            label: span.label,
            from: Number(span.from.cell),
            to: Number(span.to.cell),
          })),
      };
    });
  });
  // Dates before 1900 have no serials.
  return years instanceof ArimaError || !(years[0].open[0]?.from > 0) ? [] : years;
}

export function describeSeries({ data }: DataQuery): SeriesSummary {
  const { series, options } = readRequest(data);
  const { name, values, calendar, inputs } = series;
  return {
    name,
    length: values.length,
    gaps: values.length - countObserved(values),
    unit: calendar?.unit,
    period: seasonalPeriod(series, options),
    history: traceOf(series, values),
    findings: findingsOnData(series, options),
    hasNegatives: values.some((value) => value < 0),
    inputNames: inputs.map((input) => input.name),
    futureRows: futureRows(series),
    defaultHorizon: defaultHorizon(series, options),
    maxHorizon: LIMITS.horizon,
    lengths: lengthsFor(series),
    years: yearsOf(series, options),
  };
}

/** For a request with several columns of values: what is amiss in each, short of fitting it. */
export function warnOfEachSeries({
  data: { options: text, ...cells },
}: DataQuery): { name: string; warnings: Finding[] }[] {
  const options = parseReadingOptions(text);
  return readManySeries(cells, options).map((series) => ({
    name: series.name,
    warnings: isReadable(series)
      ? findingsOnData(series, options).filter(isWarning)
      : [warning("no-forecast", { reason: series.error.message })],
  }));
}

function findingsOnData(series: Series, options: Options): Finding[] {
  return [...series.findings, ...dataWarnings(series, knownPeriods(series, options) ?? [])];
}

function futureRows(series: Series): number {
  const { values, inputs } = series;
  if (inputs.length === 0) return Infinity;
  // One period more than the inputs reach, so that one is always lacking.
  const periods = forecastPeriods(
    series,
    values.length,
    inputs[0].values.length - values.length + 1,
  );
  return periods.findIndex((period) =>
    inputs.some((input) => !Number.isFinite(input.values[period])),
  );
}
