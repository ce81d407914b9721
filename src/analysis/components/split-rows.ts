import type { ModelSeries } from "../../binding/model-series";
import { type Decomposition, decompose, LEAST_FACTOR } from "../../engine/components/decompose";
import { isIntermittent } from "../../forecasting/profile/intermittent";
import { profileOf, upright } from "../../forecasting/profile/profile";
import type { ResolvedModel } from "../models/resolved-model";
import { centred, type Layer, type Layers, layersOf, withLayer } from "./layers";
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
  readonly isProportional: boolean;
}

/** Some rows' values, continued by forecasts, and the inputs behind those. */
export interface Scenario {
  readonly view: ModelSeries;
  readonly ahead: Float64Array;
}

/**
 * @param steady Settles the trend and the season.
 * @param shown The parts are of this, which may be shorter, and have other future inputs.
 */
export function splitRows(
  model: ResolvedModel,
  cycles: readonly number[],
  steady: Scenario,
  shown = steady,
): RowParts {
  const { view } = steady;
  const observed = view.values.length;
  const rows = observed + steady.ahead.length;
  const known = layersOf(model, view, rows, countsDays(view) ? isCounted : () => false);
  const isSparse = isIntermittent(view.values);
  const isMonths = (view.calendar?.spanAt(0).days ?? 0) >= SHORTEST_MONTH;
  const centre = (layer: Layer): Layer =>
    layer.map((each) => ({
      ...each,
      effects: isMonths
        ? centred(each.effects, Math.round(cycles[0] ?? 1), observed)
        : each.effects,
    }));
  const [counted, days] = [known.counted, known.days].map(centre);
  const rest = ({ inputs, events }: Layers): Layer[] => [
    ...inputs.map(({ layer }) => layer),
    events,
  ];

  const isOdd = new Uint8Array(rows);
  const withoutOdd = (values: Float64Array, oneOffs: readonly number[]): Float64Array => {
    for (const row of oneOffs) isOdd[row] = 1;
    return values.map((value, t) => (isOdd[t] ? NaN : value));
  };
  const plain = withoutOdd(without(view.values, [days, ...rest(known)]), known.oneOffs);
  const own = isSparse ? NO_EFFECTS : ownEffects({ ...view, values: plain }, cycles, rows);
  // The forecast has only the members' calendar.
  const future = counted.map((each) => ({
    ...each,
    effects: each.effects.slice().fill(0, 0, observed),
  }));
  const calendars = [...(own.calendar ? [own.calendar, future] : [counted]), days];
  const clean = without(joined(steady, rows), [...calendars, ...rest(known), own.shifts]);
  const { trend, fitted, isProportional, oddness } = trendAndSeason(
    { ...view, values: withoutOdd(clean, own.oneOffs) },
    observed,
    cycles,
    isSparse,
  );
  for (let t = 0; t < observed; t++) if (!isSparse && oddness[t] > ODD) isOdd[t] = 1;

  // Inputs and events are put back on the adjusted series, so that none of the season is left in them.
  const layers = shown === steady ? known : layersOf(model, shown.view, rows, () => false);
  const values = joined(shown, rows);
  const expected = withAll(fitted, [...calendars, ...rest(layers), own.shifts].reverse());
  const whole = values.map((value, t) =>
    isOdd[t] || Number.isNaN(value + clean[t]) ? expected[t] : value,
  );
  const withoutCalendar = without(whole, calendars);
  const base = trend.map((level, t) => {
    if (t >= observed || isOdd[t] || Number.isNaN(clean[t])) return level;
    const factor = isProportional ? Math.max(LEAST_FACTOR, fitted[t] / level) : 1;
    return level + (clean[t] - fitted[t]) / factor;
  });
  let adjusted: Float64Array = base;
  const added = (...some: Layer[]): Float64Array => {
    const before = adjusted;
    adjusted = withAll(before, some);
    return adjusted.map((value, t) => value - before[t]);
  };
  const events = added(own.shifts, layers.events);
  const inputs = layers.inputs.map(({ name, layer }) => ({ name, values: added(layer) }));
  return {
    ...{ trend, inputs, events, isOdd, isProportional },
    season: withoutCalendar.map((value, t) => (cycles.length > 0 ? value - adjusted[t] : 0)),
    calendar: whole.map((value, t) => value - withoutCalendar[t]),
  };
}

function joined({ view, ahead }: Scenario, rows: number): Float64Array {
  const values = new Float64Array(rows).fill(NaN);
  values.set(view.values);
  values.set(ahead, view.values.length);
  return values;
}

function without(values: Float64Array, layers: readonly Layer[]): Float64Array {
  return layers.reduce((each, layer) => withLayer(each, layer, -1), values);
}

/** An effect that is unknown counts as none. */
function withAll(values: Float64Array, layers: readonly Layer[]): Float64Array {
  return layers.reduce(
    (before, layer) =>
      withLayer(before, layer, 1).map((value, t) => (Number.isFinite(value) ? value : before[t])),
    values,
  );
}

function trendAndSeason(
  series: ModelSeries,
  observed: number,
  cycles: readonly number[],
  isSparse: boolean,
): Decomposition {
  const past = { ...series, values: series.values.subarray(0, observed) };
  const { sign, isBounded } = profileOf(past, { period: [] });
  const mayBeProportional = isBounded && !isSparse && past.values.some((value) => sign * value > 0);
  const parts = decompose(upright(series.values, sign), { cycles, observed, mayBeProportional });
  const trend = parts.trend.map((level) => (isBounded ? Math.max(0, level) : level));
  const fitted = parts.fitted.map((value, t) => value + trend[t] - parts.trend[t]);
  // Without a season the forecast is all trend, so the trend is led to where the forecast starts.
  const step = sign * series.values[observed] - trend[observed] || 0;
  for (let t = 0; t < trend.length && cycles.length === 0; t++) {
    const share = Math.exp((2 * Math.PI * (t - observed)) / parts.cutoff);
    trend[t] = t < observed ? trend[t] + share * step : sign * series.values[t] || trend[t];
    fitted[t] = trend[t];
  }
  return { ...parts, trend: upright(trend, sign), fitted: upright(fitted, sign) };
}
