import { type ModelSeries, periodsForRows } from "../../binding/model-series";
import {
  type Decomposition,
  type DecompositionRequest,
  decompose,
  LEAST_FACTOR,
} from "../../engine/components/decompose";
import { centred } from "../../engine/math/centred";
import { interruptionsIn } from "../../forecasting/history/interruptions";
import { isIntermittent } from "../../forecasting/profile/intermittent";
import { profileOf, upright } from "../../forecasting/profile/profile";
import type { ResolvedModel } from "../models/resolved-model";
import { type Layer, type Layers, layersOf, mapEffects, withAll, without } from "./layers";
import { countsDays, isCounted, NO_EFFECTS, ownEffects } from "./own-effects";

/** A remainder of so many times the usual size, about eight standard deviations, is an event. */
const ODD = 12;
const SHORTEST_MONTH = 28;

/** By row, in the data's units. With the remainder they add up to the values. */
export interface RowParts {
  readonly trend: Float64Array;
  readonly season: Float64Array;
  readonly calendar: Float64Array;
  readonly inputs: readonly { readonly name: string; readonly values: Float64Array }[];
  /** Those that last. */
  readonly events: Float64Array;
  /** 1 where the value had no say in the other parts. */
  readonly isOdd: Uint8Array;
  readonly isAmounts: boolean;
}

/** Some rows' values, continued by forecasts, and the inputs behind those. */
export interface Scenario {
  readonly view: ModelSeries;
  readonly ahead: Float64Array;
}

/** @param planned The view with other future inputs, which change only their own part. */
export function splitRows(
  model: ResolvedModel,
  cycles: readonly number[],
  { view, ahead }: Scenario,
  planned?: ModelSeries,
): RowParts {
  const observed = view.values.length;
  const rows = observed + ahead.length;
  const values = new Float64Array(rows);
  values.set(view.values);
  values.set(ahead, observed);
  const isSparse = isIntermittent(view.values);
  const isOdd = new Uint8Array(rows);
  const withoutOdd = (some: Float64Array, oneOffs: readonly number[]): Float64Array => {
    for (const row of oneOffs) isOdd[row] = 1;
    return some.map((value, t) => (isOdd[t] ? NaN : value));
  };

  const known = layersOf(model, view, rows, (days) => countsDays(view) && isCounted(days));
  // A holiday's day stands out from the ordinary ones. What every December has belongs to the season.
  const isMonths = (view.calendar?.spanAt(0).days ?? 0) >= SHORTEST_MONTH;
  const [counted, days] = [known.counted, known.days].map((layer) =>
    mapEffects(layer, (each) =>
      isMonths ? centred(each, Math.round(cycles[0] ?? 1), observed) : each,
    ),
  );
  const explained = without(view.values, [days, ...othersIn(known)]);
  const { sign, isBounded } = profileOf(view, { period: [] });
  // A model that was written out has set no collapse aside.
  const periods = cycles.map((cycle) => periodsForRows(view, cycle));
  const collapses = isSparse
    ? []
    : interruptionsIn({ ...view, values: upright(explained, sign) }, periods);
  for (const { first, last } of collapses) isOdd.fill(1, first, last + 1);
  const plain = withoutOdd(explained, known.oneOffs);
  const own = isSparse ? NO_EFFECTS : ownEffects({ ...view, values: plain }, cycles, rows);
  // The forecast has only the members' calendar.
  const future = mapEffects(counted, (each) => each.slice().fill(0, 0, observed));
  const calendars = [...(own.calendar ? [own.calendar, future] : [counted]), days];
  const clean = withoutOdd(
    without(values, [...calendars, ...othersIn(known), own.shifts]),
    own.oneOffs,
  );
  const isForecastBent = collapses.length > 0;
  const request = { cycles, observed, isAmounts: isBounded, isSparse, isForecastBent };
  const { trend, fitted, isProportional, oddness } = trendAndSeason(clean, sign, request);
  for (let t = 0; t < observed; t++) if (oddness[t] > ODD) isOdd[t] = 1;

  // Inputs and events are put back on the adjusted series, so that none of the season is left in them.
  const shown = planned ? layersOf(model, planned, rows, () => false) : known;
  const rebuilt = [own.shifts, ...othersIn(shown).reverse()];
  const isSeen = (t: number): boolean => t < observed && !isOdd[t] && !Number.isNaN(clean[t]);
  const expected = withAll(fitted, [...rebuilt, ...calendars]);
  const whole = values.map((value, t) => (isSeen(t) ? value : expected[t]));
  const withoutCalendar = without(whole, calendars);
  const adjusted = withAll(
    trend.map((level, t) => {
      const factor = isProportional ? Math.max(LEAST_FACTOR, fitted[t] / level || 0) : 1;
      return isSeen(t) ? level + (clean[t] - fitted[t]) / factor : level;
    }),
    rebuilt,
  ).map((value, t) => (isBounded && sign * value < 0 && sign * whole[t] >= 0 ? 0 : value));
  return {
    ...onTrend(trend, [own.shifts, shown.shifts], shown),
    isOdd,
    isAmounts: isBounded,
    season: withoutCalendar.map((value, t) => (cycles.length > 0 ? value - adjusted[t] : 0)),
    calendar: whole.map((value, t) => value - withoutCalendar[t]),
  };
}

function othersIn({ inputs, temporary, shifts }: Layers): Layer[] {
  return [...inputs.map(({ layer }) => layer).reverse(), temporary, shifts];
}

/** A level shift is never larger than when it came. Any growth since then is the trend's. */
function onTrend(
  trend: Float64Array,
  shifts: readonly Layer[],
  { temporary, inputs }: Layers,
): Pick<RowParts, "trend" | "events" | "inputs"> {
  const shifted = withAll(trend, shifts);
  const rowLate = (effects: Float64Array): Float64Array =>
    effects.map((_, t) => effects[t - 1] ?? 0);
  const unshifted = withAll(
    trend,
    shifts.map((layer) => mapEffects(layer, rowLate)),
  );
  let sum = 0;
  const steps = shifted.map((value, t) => {
    sum += value - unshifted[t];
    const inProportion = value - trend[t];
    return Math.max(Math.min(sum, inProportion), Math.min(0, Math.max(sum, inProportion)));
  });
  let level = shifted;
  const added = (layer: Layer): Float64Array => {
    const before = level;
    level = withAll(before, [layer]);
    return level.map((value, t) => value - before[t]);
  };
  return {
    trend: shifted.map((value, t) => value - steps[t]),
    events: added(temporary).map((change, t) => change + steps[t]),
    inputs: inputs.map(({ name, layer }) => ({ name, values: added(layer) })),
  };
}

function trendAndSeason(
  values: Float64Array,
  sign: number,
  request: DecompositionRequest,
): Decomposition {
  const { cycles, observed, isAmounts } = request;
  const parts = decompose(upright(values, sign), request);
  const trend = parts.trend.map((level) => (isAmounts ? Math.max(0, level) : level));
  const fitted = parts.fitted.map((value, t) => value + trend[t] - parts.trend[t]);
  // Without a season the forecast is all trend, so the trend is led to where the forecast starts.
  const step = sign * values[observed] - trend[observed] || 0;
  for (let t = 0; t < trend.length && cycles.length === 0; t++) {
    const share = Math.exp((2 * Math.PI * (t - observed)) / parts.cutoff);
    trend[t] = t < observed ? trend[t] + share * step : sign * values[t] || trend[t];
    fitted[t] = trend[t];
  }
  return { ...parts, trend: upright(trend, sign), fitted: upright(fitted, sign) };
}
