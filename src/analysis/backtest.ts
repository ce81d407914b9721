import { askedWords } from "../binding/asked-words";
import { visibleValues } from "../binding/model-series";
import { indexOfEvent } from "../binding/model-terms";
import { periodsIn } from "../binding/places";
import { ArimaError, attempt, failureOf, unlessFailed } from "../engine/errors";
import { checkWork } from "../engine/estimate/work";
import { note } from "../engine/finding";
import {
  Accuracy,
  type AccuracySummary,
  naiveForecast,
  rollingOrigins,
} from "../engine/forecast/accuracy";
import type { Forecast } from "../engine/forecast/combine";
import { sequence } from "../engine/math/sequence";
import { planHistory } from "../forecasting/history/plan";
import { profileOf } from "../forecasting/profile/profile";
import type { Series } from "../series/series";
import type { Options } from "../syntax/option-values";
import {
  type AutomaticModel,
  isAutomatic,
  membersOf,
  type ParsedModel,
  type SingleModel,
  type Stretch,
} from "../syntax/parsed-model";
import { answerBatch, type SeriesAnswer } from "./each-series";
import type { Finding } from "./findings/finding";
import { DEFAULT_LEVELS, forecastAt } from "./forecast";
import { chargeFor } from "./models/model-work";
import { resolveModel } from "./models/resolve-model";
import { defaultHorizon, seasonalPeriod } from "./models/seasonal-period";

export const DEFAULT_ORIGINS = 5;
/** The default horizon holds back no more than this share of the data. */
const LARGEST_DEFAULT_SHARE = 1 / 3;

export interface Backtest {
  readonly model: AccuracySummary;
  readonly naive: AccuracySummary;
  readonly seasonalNaive: AccuracySummary;
  /** Oldest first. */
  readonly trials: readonly Trial[];
  readonly findings: readonly Finding[];
}

/** The forecasts from one origin, by lead. */
export interface Trial {
  /** How many periods it saw. */
  readonly origin: number;
  /** NaN where a period is no test. */
  readonly actuals: Float64Array;
  readonly forecast: Forecast;
  readonly seasonalNaive: Float64Array;
}

export function defaultBacktestHorizon(
  series: Series,
  options: Options,
  model?: ParsedModel,
): number {
  return Math.min(defaultHorizon(series, options, model), longestBacktestHorizon(series));
}

/** Unless the user asks for more. */
export function longestBacktestHorizon({ values }: Series): number {
  return Math.ceil(LARGEST_DEFAULT_SHARE * values.length);
}

/**
 * Accuracy by rolling origin. At each origin the model is chosen and fitted afresh from the values
 * before it. An origin at which the model cannot be fitted is left out for every method.
 */
export function backtest(
  series: Series,
  model: ParsedModel,
  options: Options,
  horizon = defaultBacktestHorizon(series, options, model),
): Backtest {
  const spaced = rollingOrigins(series.values, horizon, options.origins ?? DEFAULT_ORIGINS);
  checkWork(
    spaced.length * chargeFor(model, [series], options),
    "Ask for fewer with origins=1, or use fewer rows.",
  );
  const levels = (options.level ?? DEFAULT_LEVELS).slice(0, 1);
  const accuracies = Array.from({ length: 3 }, () => new Accuracy(options.floor, options.ceiling));

  // What is set aside is no test of a forecast, and no place to start one from.
  const { asked, stretches } = setAside(series, model, options);
  const scored = visibleValues(series, { ignore: [...asked, ...stretches] });
  const origins = outside(stretches, spaced, series);
  const all = origins.map((origin) => ({ ...series, values: series.values.subarray(0, origin) }));
  const answer = (index: number): SeriesAnswer<{ period: number; forecasts: Forecast[] }> => {
    const [origin, history, { name }] = [origins[index], all[index], series];
    const value = attempt(() => {
      const resolved = resolveModel(asKnownAt(origin, model, series), history, options);
      const period = seasonalPeriod(history, options, model);
      const forecasts = [
        forecastAt(resolved, sequence(origin, origin + horizon - 1), {
          ...options,
          level: levels,
          isTrial: true,
        }),
        naiveForecast(history.values, 1, horizon, levels[0]),
        naiveForecast(history.values, period, horizon, levels[0]),
      ];
      return { period, forecasts };
    });
    return value instanceof ArimaError ? { name, failure: failureOf(value) } : { name, value };
  };
  const answers = answerBatch({ all, model, options, answer });
  const failures = answers.flatMap(({ failure }) => failure ?? []);
  const trials = answers.flatMap(({ value }, index): Trial[] => {
    if (!value) return [];
    const [origin, { period, forecasts }] = [origins[index], value];
    const actuals = scored.subarray(origin, origin + horizon);
    forecasts.forEach((each, i) => accuracies[i].add(each, actuals, all[index].values, period));
    const { floor = -Infinity, ceiling = Infinity } = options;
    const seasonalNaive = forecasts[2].values.map((each) =>
      Math.min(ceiling, Math.max(floor, each)),
    );
    return [{ origin, actuals, forecast: forecasts[0], seasonalNaive }];
  });
  if (failures.length === origins.length) {
    const { code, message } = failures[failures.length - 1];
    throw new ArimaError(code, `With the last ${horizon} periods held back: ${message}`);
  }

  const [own, naive, seasonalNaive] = accuracies.map((accuracy) => accuracy.summary());
  const findings: Finding[] = failures
    .slice(0, 1)
    .map(({ message }) =>
      note("skipped-origins", { count: failures.length, origins: origins.length, reason: message }),
    );
  const count = spaced.filter((origin) => !origins.includes(origin)).length;
  if (count > 0) findings.push(note("origins-set-aside", { count, origins: spaced.length }));
  return { model: own, naive, seasonalNaive, trials, findings };
}

/** What the user ignores, and the runs of periods that the user or the model, seeing all values, does. */
function setAside(
  series: Series,
  model: ParsedModel,
  options: Options,
): Record<"asked" | "stretches", readonly Stretch[]> {
  const parts = membersOf(model);
  const { ignore: asked = [] } = askedWords(parts, options);
  const plan = parts.some(isAutomatic)
    ? unlessFailed(() => planHistory(series, parts, options, profileOf(series, options)))
    : undefined;
  const stretches = (plan?.words.ignore ?? asked).filter((stretch) => {
    const { first, last } = periodsIn(stretch, series);
    return last > first;
  });
  return { asked, stretches };
}

/** If all origins lie within such stretches, one comes before them, as far as its horizon reaches. */
function outside(stretches: readonly Stretch[], origins: number[], series: Series): number[] {
  const ranges = stretches.map((stretch) => periodsIn(stretch, series));
  const isClear = (origin: number): boolean =>
    ranges.every(({ first, last }) => origin <= first || origin > last + 1);
  const clear = origins.filter(isClear);
  if (clear.length > 0) return clear;
  const horizon = series.values.length - origins[origins.length - 1];
  const start = Math.min(
    ...ranges.filter(({ last }) => last + 1 >= origins[0]).map(({ first }) => first),
  );
  return start > 2 * horizon && isClear(start - horizon) ? [start - horizon] : origins;
}

/** An event that is still to come cannot be estimated, nor foreseen. */
function asKnownAt(origin: number, model: ParsedModel, series: Series): ParsedModel {
  const members = membersOf(model).map((part): SingleModel | AutomaticModel => {
    const events = part.words.events.filter((event) => indexOfEvent(event, series) < origin);
    return { ...part, words: { ...part.words, events } };
  });
  return { kind: "mean", members };
}
