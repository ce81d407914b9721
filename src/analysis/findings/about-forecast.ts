import { heldInRange, pastRange } from "../../binding/input-range";
import { rowOf } from "../../binding/model-series";
import { periodLabel } from "../../binding/period-names";
import { partsOf } from "../../calendar/civil";
import { ArimaError } from "../../engine/errors";
import { note, warning } from "../../engine/finding";
import type { Limits } from "../../engine/forecast/combine";
import { largestMagnitude } from "../../engine/math/statistics";
import { inputName } from "../../engine/model/input-values";
import { boundsOf } from "../../forecasting/limits/distribution";
import { wholeOf } from "../../forecasting/profile/profile";
import type { Options } from "../../syntax/option-values";
import type { SeriesForecast } from "../forecast";
import type { ResolvedModel } from "../models/resolved-model";
import type { Finding } from "./finding";

/** A forecast looks flat when it moves by less than this share of its first standard error. */
const FLAT_SHARE = 0.25;
/** A forecast is remarkable beyond this multiple of the largest value so far. */
const FAR_BEYOND = 3;
/** An input is remarkable so many widths of its past range beyond it. */
const OUT_OF_RANGE = 1;
/** A horizon is taken for a mistyped year up to this far past the data's. */
const MOST_YEARS_AHEAD = 50;

export function forecastFindings(
  model: ResolvedModel,
  forecast: SeriesForecast | ArimaError,
  options: Options,
): Finding[] {
  if (forecast instanceof ArimaError) return [warning("no-forecast", { reason: forecast.message })];
  const { values, standardErrors } = forecast;
  const { floor, ceiling } = boundsOf(model, options);
  const range = Math.max(...values) - Math.min(...values);
  const level = values[values.length - 1];
  // A short horizon may miss a pattern that the model has.
  const isFlat =
    !model.findings.some(({ kind }) => kind === "cycle" || kind === "recurring-days") &&
    values.length > 1 &&
    range <= FLAT_SHARE * standardErrors[0] &&
    level !== floor &&
    level !== ceiling;
  const isCertain = model.members.every(({ fit }) => fit?.exact) && !model.words.doubt;
  return [
    ...horizonLikeYear(model, values.length),
    ...inputsOutOfRange(model, forecast),
    ...beyondHistory(model, forecast),
    ...(isCertain ? [warning("certain-forecast")] : []),
    ...(isFlat ? [note("flat-forecast", { level, isExactlyFlat: range === 0 })] : []),
    ...aboutFloor(model, forecast, options),
    ...aboutCeiling(model, forecast, options),
  ];
}

function horizonLikeYear({ series }: ResolvedModel, count: number): Finding[] {
  const { calendar, values } = series;
  if (!calendar) return [];
  const ahead = count - partsOf(calendar.spanAt(values.length).start)[0];
  const isYear = ahead >= 0 && ahead <= MOST_YEARS_AHEAD;
  return isYear ? [warning("horizon-like-year", { count, unit: calendar.unit })] : [];
}

function beyondHistory({ series }: ResolvedModel, { periods, values }: SeriesForecast): Finding[] {
  const largest = largestMagnitude(series.values);
  const first = values.findIndex((value) => !(Math.abs(value) <= FAR_BEYOND * largest));
  if (first < 0 || largest === 0) return [];
  const times = values.every(Number.isFinite) ? largestMagnitude(values) / largest : Infinity;
  return [warning("beyond-history", { period: periodLabel(series, periods[first]), times })];
}

function inputsOutOfRange(model: ResolvedModel, { periods }: SeriesForecast): Finding[] {
  const { series, history, members, words } = model;
  const used = members.flatMap(({ spec }) => spec.inputs.map(({ source }) => inputName(source)));
  const rows = history.values.length;
  return history.inputs.flatMap(({ name, values }) => {
    const { least, most } = pastRange(
      values,
      rows,
      Math.min(OUT_OF_RANGE, words.extrapolate ?? Infinity),
    );
    const excessAt = (period: number): number =>
      Math.max(least - values[rowOf(history, period)], values[rowOf(history, period)] - most) || 0;
    const worst = periods.reduce((so, period) => (excessAt(period) > excessAt(so) ? period : so));
    if (!used.includes(name) || !(excessAt(worst) > 0)) return [];
    const row = rowOf(history, worst);
    const [value, held] = [values[row], heldInRange(values, rows, words.extrapolate)[row]];
    const facts = { name, value, period: periodLabel(series, worst), ...pastRange(values, rows) };
    return [warning("input-out-of-range", { ...facts, heldAt: held === value ? undefined : held })];
  });
}

function aboutFloor(
  { series, words }: ResolvedModel,
  forecast: SeriesForecast,
  { floor }: Options,
): Finding[] {
  if (floor !== undefined) return Number.isFinite(floor) ? [note("floor", { floor })] : [];
  const { periods, values, limits } = forecast;
  if (words.floor !== undefined) {
    return reaches(forecast, "lower", words.floor)
      ? [note("held-at-floor", { floor: words.floor })]
      : [];
  }
  if (series.values.some((value) => value < 0)) return [];
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0)
    return [warning("negative-forecast", { period: periodLabel(series, periods[negative]) })];
  return limits.some(({ lower }) => lower.some((value) => value < 0))
    ? [note("negative-limits")]
    : [];
}

function aboutCeiling(
  { series, words }: ResolvedModel,
  forecast: SeriesForecast,
  { ceiling }: Options,
): Finding[] {
  if (ceiling !== undefined) {
    const isForecast = forecast.values.includes(ceiling);
    return Number.isFinite(ceiling) ? [note("ceiling", { ceiling, isForecast })] : [];
  }
  if (words.ceiling === undefined) {
    const whole = wholeOf(series);
    return whole && forecast.values.some((value) => value > whole)
      ? [warning("above-all", { whole })]
      : [];
  }
  const facts = { ceiling: words.ceiling, isForecast: forecast.values.includes(words.ceiling) };
  // Costs that are stored as negatives stop at 0, as amounts do at their floor.
  if (facts.isForecast && words.ceiling !== 0) return [warning("held-at-ceiling", facts)];
  return reaches(forecast, "upper", words.ceiling) ? [note("held-at-ceiling", facts)] : [];
}

/** A closed period, whose limits have no width, does not count. */
function reaches(
  { limits, standardErrors }: SeriesForecast,
  side: keyof Limits,
  bound: number,
): boolean {
  return limits.some((pair) =>
    pair[side].some((value, i) => value === bound && standardErrors[i] > 0),
  );
}
