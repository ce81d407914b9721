import { ArimaError, quote } from "../../engine/errors";
import {
  differencingOf,
  type FourierTerm,
  generatedSources,
  regressor,
  type ShortModel,
  specFor,
} from "../../engine/model/short-model";
import {
  type ArimaSpec,
  EVENT_WORDS,
  type ModelEvent,
  NO_TRANSFORM,
} from "../../engine/model/specification";
import type { Series } from "../../series/series";
import { formatPlace } from "../../syntax/history-words";
import { suggest } from "../../syntax/nearest-word";
import type { Options } from "../../syntax/option-values";
import type {
  ModelWords,
  SingleModel,
  StatementModel,
  WrittenEvent,
  WrittenShortModel,
} from "../../syntax/parsed-model";
import { sasName } from "../../syntax/statements/names";
import { columnName, withDayColumns } from "../history/day-columns";
import {
  cycleOf,
  type ModelSeries,
  periodOf,
  periodsForRows,
  rowOf,
} from "../history/model-series";
import { placeAt } from "../history/places";
import { knownPeriods, seasonalPeriod } from "./seasonal-period";

/** Model text whose names, dates and periods have been looked up in a series. */
export interface BoundModel {
  readonly spec: ArimaSpec;
  /** Text that gives the same model without help from options. */
  readonly written: SingleModel;
  /** The series, with an input for each entry of `on`. */
  readonly data: ModelSeries;
}

type BindOptions = Pick<Options, "period" | "method">;

export function bindModel(
  model: SingleModel,
  series: ModelSeries,
  options: BindOptions,
): BoundModel {
  const { on, floor, ceiling, widen } = model.words;
  const data = withDayColumns(series, series, on);
  if (model.kind === "statements") return { ...bindStatements(model, data, options), data };
  const method = options.method ?? model.words.method ?? "ml";
  const inPeriods = shortModelOf(model, series, options);
  const seasonal = inPeriods.seasonal.map((part) => ({
    ...part,
    period: lagIn(series, part.period),
  }));
  const inRows = { ...inPeriods, seasonal, fourier: wavesIn(series, inPeriods.fourier) };
  return {
    spec: { ...specFor(inRows, data), method },
    written: asWritten(inPeriods, series, { on, floor, ceiling, widen, method }),
    data,
  };
}

/** The text of a model that was chosen on the rows of `series`. Text counts the user's periods. */
export function writeShortModel(
  model: ShortModel,
  series: ModelSeries,
  words: ExtraWords,
  options: BindOptions,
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

type ExtraWords = Pick<ModelWords, "on" | "floor" | "ceiling" | "widen" | "method">;

function asWritten(model: ShortModel, series: ModelSeries, words: ExtraWords): WrittenShortModel {
  const isDefault = model.constant === (differencingOf(model).length === 0) && !model.trend;
  const { on, floor, ceiling, widen, method } = words;
  return {
    kind: "short",
    orders: model.orders,
    seasonal: model.seasonal,
    words: {
      on,
      floor,
      ceiling,
      widen,
      method: method === "ml" ? undefined : method,
      transform: model.transform.kind === "none" ? undefined : model.transform,
      constant: isDefault ? undefined : model.constant,
      trend: model.trend || undefined,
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

function lagIn(series: ModelSeries, period: number): number {
  return Math.max(1, Math.round(cycleOf(series, period)));
}

/** Gives a specification's inputs the series' own spelling of their names. */
export function bindInputNames(spec: ArimaSpec, series: Series): ArimaSpec {
  const inputs = spec.inputs.map((term) => {
    if (term.source.kind !== "column") return term;
    const source = { ...term.source, name: findInput(term.source.name, series) };
    return { ...term, source, model: term.model && bindInputNames(term.model, series) };
  });
  return { ...spec, inputs };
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

function shortModelOf(model: WrittenShortModel, series: Series, options: BindOptions): ShortModel {
  const { orders, words } = model;
  const seasonal = model.seasonal.map((part) => ({
    ...part,
    period: part.period ?? requirePeriod(series, options),
  }));
  return {
    orders,
    seasonal,
    transform: words.transform ?? NO_TRANSFORM,
    constant: words.constant ?? differencingOf({ orders, seasonal }).length === 0,
    trend: words.trend,
    fourier: words.fourier,
    events: placeEvents(words, series),
  };
}

function requirePeriod(series: Series, options: BindOptions): number {
  const period = seasonalPeriod(series, options);
  if (period > 1) return period;
  throw new ArimaError(
    "BAD_MODEL",
    "model: it has a seasonal part, but the data shows no period. Write the period after that part, as in (0,1,1)(0,1,1)12.",
  );
}

function bindStatements(
  model: StatementModel,
  series: ModelSeries,
  options: BindOptions,
): Omit<BoundModel, "data"> {
  const { words } = model;
  const stated = { ...model.spec, method: options.method ?? model.spec.method };
  const named = bindInputNames(stated, series);
  const generated = generatedSources({
    fourier: words.fourier,
    events: placeEvents(words, series),
  }).map((source) => regressor(source, stated.differencing));
  const days = (words.on ?? []).map((recurrence) =>
    regressor({ kind: "column", name: columnName(recurrence) }, stated.differencing),
  );
  return {
    spec: {
      ...named,
      transform: words.transform ?? named.transform,
      inputs: [...named.inputs, ...days, ...generated],
    },
    written: { ...model, spec: stated },
  };
}

/** An exact match first; then as SAS would import the header, in any case and with _ for blanks. */
function findInput(typed: string, series: Series): string {
  const names = series.inputs.map(({ name }) => name);
  const found =
    names.find((name) => name === typed) ?? names.find((name) => sasName(name) === sasName(typed));
  if (found !== undefined) return found;
  const advice =
    names.length === 0
      ? "Give its column, with that header, as the inputs argument."
      : suggest(typed, names, `The inputs are ${names.join(", ")}.`);
  throw new ArimaError("BAD_INPUTS", `inputs: there is no column ${quote(typed)}. ${advice}`);
}
