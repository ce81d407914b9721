// Model text counts the user's periods, and a fit counts its own rows. These go between the two.
import { ArimaError, quote } from "../engine/errors";
import { differencingOf, type FourierTerm, type ShortModel } from "../engine/model/short-model";
import { EVENT_WORDS, type ModelEvent } from "../engine/model/specification";
import { formatPlace } from "../syntax/history-words";
import type { Options } from "../syntax/option-values";
import type {
  HistoryWords,
  ModelWords,
  SeasonFactors,
  WrittenEvent,
  WrittenShortModel,
} from "../syntax/parsed-model";
import { knownPeriods } from "./known-periods";
import { cycleOf, type ModelSeries, periodOf, periodsForRows, rowOf } from "./model-series";
import { periodsOf, placeAt } from "./places";

/** The text of a model that was chosen on the rows of `series`. Text counts the user's periods. */
export function writeShortModel(
  model: ShortModel,
  series: ModelSeries,
  words: ExtraWords,
  options: Pick<Options, "period">,
): WrittenShortModel {
  const known = (knownPeriods(series, options) ?? []).flatMap((period) => [
    period,
    Math.round(period),
  ]);
  const inPeriods = <Term extends { period: number }>(term: Term): Term => ({
    ...term,
    period:
      known.find((period) => cycleOf(series, period) === term.period) ??
      periodsForRows(series, term.period),
  });
  return asWritten(
    { ...model, seasonal: model.seasonal.map(inPeriods), fourier: model.fourier.map(inPeriods) },
    series,
    words,
  );
}

type ExtraWords = HistoryWords & Pick<ModelWords, "method" | "count" | "season">;

export function asWritten(
  model: ShortModel,
  series: ModelSeries,
  words: ExtraWords,
): WrittenShortModel {
  const isDefault = model.constant === (differencingOf(model).length === 0) && !model.trend;
  return {
    kind: "short",
    orders: model.orders,
    seasonal: model.seasonal,
    words: {
      ...words,
      method: words.method === "ml" || words.count ? undefined : words.method,
      transform: model.transform.kind === "none" ? undefined : model.transform,
      constant: isDefault ? undefined : model.constant,
      trend: model.trend || undefined,
      quick: model.quick,
      fourier: model.fourier,
      events: model.events.map(({ type, index, length }) => ({
        type,
        place: series.calendar ? placeAt(series, index) : placeAt(series, periodOf(series, index)),
        length,
      })),
    },
  };
}

/** A cycle that has lost its closed periods has room for fewer waves. */
export function wavesIn(series: ModelSeries, terms: readonly FourierTerm[]): FourierTerm[] {
  return terms.map(({ period, harmonics }) => {
    const rows = cycleOf(series, period);
    return { period: rows, harmonics: Math.min(harmonics, Math.floor(rows / 2)) };
  });
}

/** What the word `season` multiplies each of so many rows by. */
export function seasonFactors(
  series: ModelSeries,
  season: SeasonFactors | undefined,
  rows: number,
): Float64Array {
  if (!season) return new Float64Array(rows).fill(1);
  const { factors, from } = season;
  const first = periodsOf(from, series.rows?.whole ?? series, "season").first;
  const { length } = factors;
  return Float64Array.from(
    { length: rows },
    (_, row) => factors[(((periodOf(series, row) - first) % length) + length) % length],
  );
}

export function placeEvents({ events }: ModelWords, series: ModelSeries): ModelEvent[] {
  return events.map((event) => ({
    kind: "event",
    type: event.type,
    index: indexOfEvent(event, series),
    length: event.length,
  }));
}

export function indexOfEvent({ type, place }: WrittenEvent, series: ModelSeries): number {
  const { calendar, values } = series;
  const word = EVENT_WORDS[type];
  const text = formatPlace(place);
  const index =
    "date" in place ? calendar?.indexOf(place.date) : rowOf(series, place.observation - 1);
  if (index !== undefined && index >= 0 && index < values.length) return index;

  const last = values.length - 1;
  let problem = `lies outside the data. Use #${periodOf(series, 0) + 1} to #${periodOf(series, last) + 1}`;
  if ("date" in place && !calendar) {
    problem = `needs the dates argument. Give the dates, or count observations, as in ${word}(#50)`;
  } else if ("date" in place && calendar) {
    const fault = index === undefined ? "is not a date" : "lies outside the data";
    problem = `${fault}. Use one from ${calendar.isoAt(0)} to ${calendar.isoAt(last)}`;
  }
  throw new ArimaError("BAD_MODEL", `model: ${quote(text)} in ${word}() ${problem}.`);
}
