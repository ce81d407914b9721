// A series as trend, season, calendar, inputs, events and a remainder. The members' effects are taken
// off (layers.ts), then any more that a simple model finds (own-effects.ts). What is left is extended
// by the forecast and smoothed (split-rows.ts). Here the model's rows become the user's periods.
import { closedPeriods } from "../../binding/closed-periods";
import { isSameCycle } from "../../binding/cycles";
import { knownPeriods } from "../../binding/known-periods";
import {
  cycleOf,
  type ModelSeries,
  modelSeries,
  periodOf,
  rowOf,
} from "../../binding/model-series";
import { unlessFailed } from "../../engine/errors";
import { sharesOf, weightedMean } from "../../engine/forecast/combine";
import { sequence } from "../../engine/math/sequence";
import { countObserved, mean } from "../../engine/math/statistics";
import { interpolateGaps } from "../../engine/math/vectors";
import { boundsOf } from "../../forecasting/limits/distribution";
import type { Options } from "../../syntax/option-values";
import type { Closure } from "../../syntax/parsed-model";
import type { Analysis } from "../analysis";
import type { Finding } from "../findings/finding";
import type { ResolvedModel } from "../models/resolved-model";
import type { Horizon } from "../planning/horizon";
import { type RowParts, type Scenario, splitRows } from "./split-rows";

/** How far the forecast extends the series: so many longest cycles, within these rows. */
const EXTENSION = { cycles: 3, least: 12, most: 400 };
/** What came before the model's start is of a piece with the rest if its size is within this factor. */
const ALIKE = { factor: 3, rows: 24 };
/** Dates that close for so many days are an off season, and fewer a holiday. */
const DAYS_IN_SEASON = 14;

/** One period, in the data's units. The six parts add up to `value`. */
export interface ComponentRow {
  /** Its position in the series, continued past the end. */
  readonly period: number;
  /** The actual or the forecast. NaN in a gap, as are `remainder` and `adjusted`. */
  readonly value: number;
  readonly trend: number;
  readonly season: number;
  readonly calendar: number;
  readonly inputs: number;
  /** `inputs`, in the order of `inputNames`. */
  readonly byInput: readonly number[];
  readonly events: number;
  readonly remainder: number;
  /** `value` less `season` and `calendar`. */
  readonly adjusted: number;
}

export interface Components {
  /** Every period of the history, then those of the forecast. */
  readonly rows: readonly ComponentRow[];
  readonly inputNames: readonly string[];
  /** The cycles that make up the season, in the model's rows, shortest first. */
  readonly cycles: readonly number[];
  readonly findings: readonly Finding[];
}

/** The rows of the history are the same whatever the horizon and the planned inputs. */
export function componentsOf(analysis: Analysis, horizon?: Horizon): Components {
  const model = analysis.fitted();
  const { series, history, words } = model;
  const { options } = analysis;
  const { length } = series.values;
  const cycles = cyclesOf(model, options);
  const forecast = horizon === undefined ? undefined : analysis.forecast(horizon);
  const periods = [...sequence(0, length - 1), ...(forecast?.periods ?? [])];
  const end = periods[periods.length - 1] + 1;
  const stepsTo = (period: number): number => rowOf(history, period) + 1 - history.values.length;

  const longest = Math.ceil(cycles.at(-1) ?? 0);
  const usual = Math.max(EXTENSION.least, Math.min(EXTENSION.most, EXTENSION.cycles * longest));
  const steady = steadyScenario(model, Math.max(usual, stepsTo(length)), options);
  const past = splitRows(model, cycles, steady);
  let future = past;
  if (forecast && (history.inputs.length > 0 || stepsTo(end) > steady.ahead.length)) {
    const ahead = new Float64Array(stepsTo(end)).fill(NaN);
    const longer = steadyScenario(model, Math.max(steady.ahead.length, ahead.length), options);
    future = splitRows(model, cycles, longer, { view: history, ahead });
  }
  const start = periodOf(history, 0);
  const early = start > 0 ? earlyParts(model, cycles) : undefined;

  const closures = words.closed ?? [];
  const isOffSeason = closedPeriods(series, closures.filter(isSeasonal), end);
  const isClosed = closedPeriods(series, closures, end);
  const openShare = openShareOf(model, past, isOffSeason.subarray(0, length), options);
  const rows = periods.map((period, i): ComponentRow => {
    const isFuture = period >= length;
    const value = forecast && isFuture ? forecast.values[i - length] : series.values[period];
    const { view, parts } =
      early && period < start ? early : { view: history, parts: isFuture ? future : past };
    const row = Math.max(0, rowOf(view, period));
    const byInput = past.inputs.map((_, k) =>
      isClosed[period] ? 0 : (parts.inputs[k]?.values[row] ?? 0),
    );
    const inputs = byInput.reduce((sum, each) => sum + each, 0);
    const level = parts.trend[row] + parts.events[row];
    let [trend, events] = [openShare * parts.trend[row], openShare * parts.events[row]];
    let season = isOffSeason[period] ? -(trend + events) : parts.season[row];
    if (!isOffSeason[period]) season += (1 - openShare) * level;
    let calendar = isClosed[period] ? -(trend + events + season) : parts.calendar[row];
    const excess = (): number => value - (trend + season + calendar + inputs + events);

    const isSetAside = parts.isOdd[row] || isClosed[period] || !Number.isFinite(view.values[row]);
    if (isFuture) {
      if (cycles.length > 0) season += excess();
      else trend += excess();
    } else if (isSetAside && !Number.isNaN(value)) {
      // A collapse takes the season down with it. A windfall comes on top.
      const share = Math.max(0, value / (value - excess()));
      if (parts.isProportional && share < 1 && !isClosed[period])
        [season, calendar] = [share * season, share * calendar];
      events += excess();
    }
    const remainder = isFuture || isSetAside ? 0 * value : excess();
    const adjusted = value - season - calendar;
    return { period, value, trend, season, calendar, inputs, byInput, events, remainder, adjusted };
  });
  const findings =
    cycles.length > 0 ? [] : analysis.findingsOfFit().filter(({ kind }) => kind === "few-cycles");
  return { rows, inputNames: past.inputs.map(({ name }) => name), cycles, findings };
}

/** Those that half of the blend has. A lag of 52 weeks stands for the calendar's year. */
function cyclesOf({ series, history, members }: ResolvedModel, options: Options): number[] {
  const own = members.map((member) => member.makeup().cycles);
  const shares = sharesOf(members);
  const known = (knownPeriods(series, options) ?? []).map((period) => cycleOf(history, period));
  const all = [...known, ...own.flat().sort((a, b) => Number(b % 1 > 0) - Number(a % 1 > 0))];
  const shareOf = (cycle: number): number =>
    shares.reduce(
      (sum, share, m) => sum + (own[m].some((each) => isSameCycle(each, cycle)) ? share : 0),
      0,
    );
  return all
    .filter((cycle, i) => all.findIndex((each) => isSameCycle(each, cycle)) === i)
    .filter((cycle) => shareOf(cycle) > 0.49)
    .sort((a, b) => a - b);
}

/** The forecast with every input held at its last value. */
function steadyScenario(model: ResolvedModel, steps: number, options: Options): Scenario {
  const { history, members, words } = model;
  const origin = history.values.length;
  const inputs = history.inputs.map((input) => {
    const known = input.values.subarray(0, origin);
    const values = new Float64Array(origin + steps).fill(interpolateGaps(known)[origin - 1]);
    values.set(known);
    return { ...input, values };
  });
  const view = { ...history, inputs };
  const request = { history: view, words, origin, steps, isBlended: false };
  const forecasts = unlessFailed(() => members.map((member) => member.predict(request).values));
  const { floor, ceiling } = boundsOf(model, options);
  const ahead = forecasts ? weightedMean(forecasts, sharesOf(members)) : new Float64Array(steps);
  return {
    view,
    ahead: ahead.map((value) =>
      forecasts && Number.isFinite(value) ? Math.min(ceiling, Math.max(floor, value)) : NaN,
    ),
  };
}

/** For the periods before the model's start, which have no say in the later ones. */
function earlyParts(
  model: ResolvedModel,
  cycles: readonly number[],
): { view: ModelSeries; parts: RowParts } {
  const { series, history, words } = model;
  const whole = modelSeries(series, { ...words, from: undefined }, history.rows?.isThinned);
  const count = rowOf(whole, periodOf(history, 0));
  const before = whole.values.subarray(0, count);
  const sizeOf = (values: Float64Array): number => mean(values.map(Math.abs));
  const ratio = sizeOf(before.slice(-ALIKE.rows)) / sizeOf(history.values.slice(0, ALIKE.rows));
  const ahead = new Float64Array(0);
  if (count === 0 || (ratio < ALIKE.factor && ratio > 1 / ALIKE.factor))
    return { view: whole, parts: splitRows(model, cycles, { view: whole, ahead }) };
  // On another scale, the model's effects mean nothing.
  const view = { ...whole, values: before };
  const own = cycles.filter((cycle) => countObserved(before) >= 2 * cycle);
  const scenario = { view, ahead: Float64Array.of(NaN) };
  return { view, parts: splitRows({ ...model, members: [] }, own, scenario) };
}

function isSeasonal(closure: Closure): boolean {
  if ("cycle" in closure) return true;
  const { anchor } = closure;
  if (anchor.kind !== "dates") return anchor.kind === "weekday" || anchor.kind === "every-day";
  const months = (anchor.last.month - anchor.first.month + 12) % 12;
  return 30 * months + anchor.last.day - anchor.first.day >= DAYS_IN_SEASON;
}

/** The mean of the latest cycle, closed periods included, over that of its open ones. */
function openShareOf(
  { series, history }: ResolvedModel,
  { trend, season, events, isProportional }: RowParts,
  isOffSeason: Uint8Array,
  options: Options,
): number {
  const { length } = isOffSeason;
  if (!isOffSeason.includes(1)) return 1;
  const spanned = (knownPeriods(series, options) ?? []).filter((period) => period <= length);
  const count = Math.round(spanned.at(-1) ?? length);
  const factors = Float64Array.from(sequence(length - count, length - 1), (period) => {
    const row = rowOf(history, period);
    const factor = isProportional ? 1 + season[row] / (trend[row] + events[row]) : 1;
    return isOffSeason[period] ? 0 : factor;
  });
  return mean(factors);
}
