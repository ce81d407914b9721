import { closedPeriods } from "../../binding/closed-periods";
import { type Cycle, describeCycle } from "../../binding/cycles";
import { periodOf, periodsForRows } from "../../binding/model-series";
import { unitOf } from "../../binding/period-names";
import {
  DAYS_PER_YEAR,
  MONTH_NAMES,
  partsOf,
  WEEKDAY_NAMES,
  weekdayOf,
} from "../../calendar/civil";
import { ArimaError, attempt, unlessFailed } from "../../engine/errors";
import { note } from "../../engine/finding";
import { largestMagnitude, mean, variance } from "../../engine/math/statistics";
import { difference } from "../../engine/model/differencing";
import type { Series } from "../../series/series";
import type { Analysis } from "../analysis";
import { effectsOf, mayBeChance } from "../planning/effects";
import { countPeriods, type Horizon } from "../planning/horizon";
import { type ComponentRow, type Components, componentsOf } from "./components";
import type { ChangePart, DriverFinding, InputDriver, SeasonPeak } from "./driver-facts";

/** A part is not named below this share of the largest, or of the total. */
const NEGLIGIBLE = { ofLargest: 0.02, ofTotal: 1e-4 };
/** An input is told per 1% if its standard deviation is within these shares of its mean. */
const SPREAD_FOR_PERCENT = { least: 0.005, most: 0.35 };
/** Percentages above this are stored as 40, and not as 0.4. */
const LARGEST_FRACTION = 2;
const ROWS_FOR_LEVEL = 12;
const PERIODS_WITHOUT_CYCLE = 12;
const LONGEST_COMPARISON = 400;

/**
 * Why the coming periods differ from the same ones before, what each input is worth, and when the
 * season is high and low.
 *
 * @param horizon How much to compare. By default and at most a year, or as far as the inputs go.
 */
export function driversOf(analysis: Analysis, horizon?: Horizon): DriverFinding[] {
  const { series } = analysis;
  if (analysis.options.back) return [];
  const { distance, isYear } = distanceOf(analysis);
  const wanted = Math.min(distance, horizon ? countPeriods(horizon, series) : Infinity);
  const forecast = attempt(() => analysis.forecast(wanted));
  const cure = forecast instanceof ArimaError ? forecast.cure : undefined;
  const count = cure?.kind === "future-inputs" ? cure.reachable : wanted;
  const first = Math.min(periodOf(analysis.history, 0), series.values.length - distance);
  const components =
    (count > 0 && unlessFailed(() => componentsOf(analysis, count, first))) ||
    componentsOf(analysis, undefined, first);
  const inputs = inputDrivers(analysis);
  const drivers = [
    ...changeSplit(series, components, distance, isYear, inputs),
    ...inputs.map((facts) => note("input-effect", facts)),
    ...seasonPeaks(analysis, components),
  ];
  if (!series.isPercent) return drivers;
  const points = largestMagnitude(series.values) <= LARGEST_FRACTION ? 100 : 1;
  return drivers.map((each) => ({ ...each, facts: { ...each.facts, points } }) as DriverFinding);
}

/** A year. Where the history or the periods are too short for that, the longest cycle that fits. */
function distanceOf(analysis: Analysis): { distance: number; isYear: boolean } {
  const { calendar, values } = analysis.series;
  const most = Math.min(values.length, LONGEST_COMPARISON);
  if (calendar) {
    const end = calendar.spanAt(values.length).start;
    for (let distance = 1; distance <= most; distance++) {
      const { start, days } = calendar.spanAt(values.length - distance);
      if (Math.abs(end - start - DAYS_PER_YEAR) < Math.max(0.8, Math.min(days / 2, 14)))
        return { distance, isYear: true };
    }
  }
  const cycles = [...(analysis.options.period ?? calendar?.periods ?? []), analysis.defaultHorizon];
  const fitting = cycles.map(Math.round).filter((cycle) => cycle > 1 && cycle <= most);
  const distance = fitting.length > 0 ? Math.max(...fitting) : PERIODS_WITHOUT_CYCLE;
  return { distance: Math.min(most, distance), isYear: false };
}

function changeSplit(
  series: Series,
  { rows, inputNames }: Components,
  distance: number,
  isYear: boolean,
  inputs: readonly InputDriver[],
): DriverFinding[] {
  const { length } = series.values;
  const next = rows.filter(({ period }) => period >= length && period - distance < length);
  const last = next.map(({ period }) => rows[period - distance - rows[0].period]);
  const isMean = series.isRate === true || series.isPercent;
  const sumOf = (some: readonly ComponentRow[], read: (row: ComponentRow) => number): number =>
    some.reduce((sum, row) => sum + read(row), 0) / (isMean ? some.length : 1);
  const changeIn = (read: (row: ComponentRow) => number): number =>
    sumOf(next, read) - sumOf(last, read);
  const [before, after] = [last, next].map((some) =>
    sumOf(some, ({ value, trend, season, calendar, inputs: own, events }) =>
      Number.isNaN(value) ? trend + season + calendar + own + events : value,
    ),
  );
  if (!Number.isFinite(after - before) || (before === 0 && after === 0)) return [];
  const all: ChangePart[] = [
    ...(["trend", "season", "calendar", "events"] as const).map((kind) => ({
      kind,
      name: kind,
      amount: changeIn((row) => row[kind]),
    })),
    ...inputNames.flatMap((name, i) =>
      inputs.some((input) => input.name === name)
        ? [{ kind: "input" as const, name, amount: changeIn((row) => row.byInput[i] ?? 0) }]
        : [],
    ),
  ].sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount));
  const least = Math.max(
    NEGLIGIBLE.ofLargest * Math.abs(all[0].amount),
    NEGLIGIBLE.ofTotal * Math.abs(before),
  );
  const parts = all.filter(({ amount }) => Math.abs(amount) > least);
  const rest = parts.reduce((left, { amount }) => left - amount, after - before);
  const span = { count: next.length, distance, unit: unitOf(series), isYear, isMean };
  return [note("change-split", { ...span, before, after, parts, rest })];
}

/** Those whose effect is beyond chance. */
function inputDrivers(analysis: Analysis): InputDriver[] {
  const { series, options } = analysis;
  if (series.inputs.length === 0) return [];
  const steps = new Map(
    series.inputs.map(({ name, values }) => [
      name,
      stepOf(values.subarray(0, series.values.length)),
    ]),
  );
  const { rows } = effectsOf(
    analysis.fitted(),
    { ...options, level: undefined },
    (name) => steps.get(name)?.step,
  );
  return rows.flatMap((effect) => {
    const { cause, size, fraction, findings: timing } = effect;
    const step = cause.kind === "input" && steps.get(cause.name);
    if (!step || mayBeChance(effect)) return [];
    const share = Number.isNaN(fraction) || series.isPercent ? undefined : fraction;
    return [{ name: cause.name, ...step, size, fraction: share, of: series.name, timing }];
  });
}

/** One unit may be far more than an input has ever moved, or far too little to notice. */
function stepOf(values: Float64Array): Pick<InputDriver, "per" | "step"> {
  const known = values.filter(Number.isFinite);
  if (known.every((value) => value === 0 || value === 1)) return { per: "switch", step: 1 };
  const spread = Math.sqrt(variance(known)) / mean(known);
  const { least, most } = SPREAD_FOR_PERCENT;
  if (known.every((value) => value > 0) && spread > least && spread < most)
    return { per: "percent", step: mean(known.subarray(-ROWS_FOR_LEVEL)) / 100 };
  const moves = difference(known, [1]).filter((move) => move !== 0);
  return { per: "move", step: Number(mean(moves.map(Math.abs)).toPrecision(1)) || 1 };
}

/** Each cycle's own, from its latest turn or so. Closed periods have a finding already. */
function seasonPeaks(analysis: Analysis, { rows, cycles }: Components): DriverFinding[] {
  const { series, history, words } = analysis.fitted();
  const { length } = series.values;
  const longest = Math.round(periodsForRows(history, cycles.at(-1) ?? 0));
  const isClosed = closedPeriods(series, words.closed ?? [], rows[rows.length - 1].period + 1);
  const first = Math.max(0, length - longest - rows[0].period);
  const latest = rows.slice(first, first + longest).filter(({ period }) => !isClosed[period]);
  const isOneSign = [1, -1].some((sign) => latest.every(({ adjusted }) => !(sign * adjusted < 0)));
  return cycles.flatMap((rowCount) => {
    const cycle = describeCycle(history, rowCount);
    const periods = Math.round(periodsForRows(history, rowCount));
    const byLabel = new Map<string, ComponentRow[]>();
    for (const row of latest) {
      const label = labelIn(cycle, periods, series, row.period);
      const own = byLabel.get(label) ?? [];
      byLabel.set(label, own).get(label)?.push(row);
    }
    const peaks = [...byLabel].map(([label, own]): SeasonPeak => {
      const size = mean(Float64Array.from(own, ({ season }) => season));
      const level = mean(Float64Array.from(own, (row) => row.trend + row.inputs + row.events));
      const hasShare = isOneSign && level !== 0 && !series.isPercent;
      return { label, size, fraction: hasShare ? size / Math.abs(level) : undefined };
    });
    peaks.sort((a, b) => (b.fraction ?? b.size) - (a.fraction ?? a.size));
    const [high, low] = [peaks[0], peaks[peaks.length - 1]];
    return high?.size > low?.size ? [note("season-peaks", { cycle, high, low })] : [];
  });
}

function labelIn({ span }: Cycle, periods: number, { calendar }: Series, period: number): string {
  if (!calendar || !span || span === "quarter") return `period ${(period % periods) + 1}`;
  const { start, days } = calendar.spanAt(period);
  if (span === "day") return calendar.isoAt(period).slice(11, 16) || "00:00";
  if (span === "week") return WEEKDAY_NAMES[weekdayOf(Math.floor(start))];
  if (span === "month") return `day ${partsOf(Math.floor(start))[2]}`;
  const monthAt = (day: number): string => MONTH_NAMES[partsOf(Math.floor(day))[1] - 1];
  return days > 45
    ? `${monthAt(start + 15)} to ${monthAt(start + days - 15)}`
    : monthAt(start + days / 2);
}
