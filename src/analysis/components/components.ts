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

/** The forecast extends the series by a cycle, or until it has so many, within these rows. */
const EXTENSION = { cycles: 3, least: 12, most: 400 };
/** What came before the model's start is of a piece with the rest if its size is within this factor. */
const ALIKE = { factor: 3, rows: 24 };
/** A cycle counts if so much of the blend has it. */
const SHARE_FOR_CYCLE = 1 / 3;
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
  /** The periods of the history, then those of the forecast. */
  readonly rows: readonly ComponentRow[];
  readonly inputNames: readonly string[];
  /** The cycles that make up the season, in the model's rows, shortest first. */
  readonly cycles: readonly number[];
  readonly findings: readonly Finding[];
}

/**
 * The rows of the history are the same whatever the horizon and the planned inputs.
 *
 * @param first The first period that is wanted.
 */
export function componentsOf(analysis: Analysis, horizon?: Horizon, first = 0): Components {
  const model = analysis.fitted();
  const { series, history, words } = model;
  const { options } = analysis;
  const { length } = series.values;
  const cycles = cyclesOf(model, options);
  const forecast = horizon === undefined ? undefined : analysis.forecast(horizon);
  const periods = [...sequence(first, length - 1), ...(forecast?.periods ?? [])];
  const end = periods[periods.length - 1] + 1;
  const stepsTo = (period: number): number => rowOf(history, period) + 1 - history.values.length;

  const longest = Math.ceil(cycles.at(-1) ?? 0);
  const wanted = Math.max(
    EXTENSION.least,
    longest,
    EXTENSION.cycles * longest - history.values.length,
  );
  const usual = 1 + Math.min(EXTENSION.most, wanted);
  const steady = steadyScenario(model, Math.max(usual, stepsTo(length)), options);
  const past = splitRows(model, cycles, steady);
  let future = past;
  if (forecast && (history.inputs.length > 0 || stepsTo(end) > steady.ahead.length)) {
    const longer = steadyScenario(model, Math.max(steady.ahead.length, stepsTo(end)), options);
    future = splitRows(model, cycles, longer, history);
  }
  const start = periodOf(history, 0);
  const early = start > first ? earlyParts(model, cycles) : undefined;

  const closures = words.closed ?? [];
  const isOffSeason = closedPeriods(series, closures.filter(isSeasonal), end);
  const isClosed = closedPeriods(series, closures, end);
  const openShare = openShareOf(model, past, isOffSeason.subarray(0, length), options);
  const rows = periods.map((period, i): ComponentRow => {
    const isFuture = period >= length;
    const value =
      forecast && isFuture ? forecast.values[first + i - length] : series.values[period];
    const { view, parts } =
      early && period < start ? early : { view: history, parts: isFuture ? future : past };
    const row = rowOf(view, period);
    const closure = isOffSeason[period] ? "season" : isClosed[period] ? "calendar" : undefined;
    const own = partsAt(parts, Math.max(0, row), openShare, closure);
    // A forecast has no remainder, and nor has a value that was set aside.
    const isSetAside = closure ?? (parts.isOdd[row] || !Number.isFinite(view.values[row]));
    const isStopped = value === 0 && !closure && own.events * own.trend < 0;
    const ahead = cycles.length > 0 ? "season" : "trend";
    const taker =
      isStopped || (isSetAside && !isFuture) ? "events" : isFuture ? ahead : "remainder";
    const expected = (): number => own.trend + own.season + own.calendar + own.inputs + own.events;
    // A collapse takes the season down with it. A windfall comes on top.
    const share = Math.max(0, value / expected());
    if (taker === "events" && !closure && parts.isAmounts && share < 1) {
      own.season *= share;
      own.calendar *= share;
    }
    if (Number.isNaN(value)) own.remainder = NaN;
    else own[taker] += value - expected();
    return { period, value, ...own, adjusted: value - own.season - own.calendar };
  });
  const findings =
    cycles.length > 0 ? [] : analysis.findingsOfFit().filter(({ kind }) => kind === "few-cycles");
  return { rows, inputNames: past.inputs.map(({ name }) => name), cycles, findings };
}

type Parts = Record<"trend" | "season" | "calendar" | "inputs" | "events" | "remainder", number>;

/** @param closure For a closed period, the part that takes it to 0. */
function partsAt(
  parts: RowParts,
  row: number,
  openShare: number,
  closure?: "season" | "calendar",
): Parts & Pick<ComponentRow, "byInput"> {
  const [trend, events] = [parts.trend[row], parts.events[row]];
  const byInput = parts.inputs.map(({ values }) => (closure ? 0 : values[row]));
  const own = {
    trend: openShare * trend,
    season: parts.season[row] + (1 - openShare) * (trend + events),
    calendar: closure ? 0 : parts.calendar[row],
    inputs: byInput.reduce((sum, each) => sum + each, 0),
    byInput,
    events: openShare * events,
    remainder: 0,
  };
  if (closure) own[closure] -= own.trend + own.season + own.events;
  return own;
}

/** A lag of 52 weeks stands for the calendar's year. */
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
    .filter((cycle) => shareOf(cycle) >= SHARE_FOR_CYCLE)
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
  { trend, season, events, isAmounts }: RowParts,
  isOffSeason: Uint8Array,
  options: Options,
): number {
  const { length } = isOffSeason;
  if (!isOffSeason.includes(1)) return 1;
  const spanned = (knownPeriods(series, options) ?? []).filter((period) => period <= length);
  const count = Math.round(spanned.at(-1) ?? length);
  const factors = Float64Array.from(sequence(length - count, length - 1), (period) => {
    const row = rowOf(history, period);
    const factor = isAmounts ? 1 + (season[row] / (trend[row] + events[row]) || 0) : 1;
    return isOffSeason[period] ? 0 : factor;
  });
  return mean(factors);
}
