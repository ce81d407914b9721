import { columnName, withDayColumns } from "../../binding/day-columns";
import { findInput } from "../../binding/input-lags";
import { cycleOf, type ModelSeries } from "../../binding/model-series";
import { asWritten, placeEvents, wavesIn } from "../../binding/model-terms";
import { ArimaError } from "../../engine/errors";
import { inputName } from "../../engine/model/input-values";
import {
  differencingOf,
  generatedSources,
  regressor,
  type ShortModel,
  specFor,
} from "../../engine/model/short-model";
import { type ArimaSpec, type InputTerm, NO_TRANSFORM } from "../../engine/model/specification";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import type { SingleModel, StatementModel, WrittenShortModel } from "../../syntax/parsed-model";
import { seasonalPeriod } from "./seasonal-period";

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
  const data = withDayColumns(series, series, model.words.on);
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
    written: asWritten(inPeriods, series, { ...model.words, method }),
    data,
  };
}

function lagIn(series: ModelSeries, period: number): number {
  return Math.max(1, Math.round(cycleOf(series, period)));
}

/** Gives a specification's inputs the series' own spelling of their names. */
export function bindInputNames(spec: ArimaSpec, series: ModelSeries): ArimaSpec {
  const inputs = spec.inputs.map((term) => {
    if (term.source.kind !== "column") return term;
    const { name } = term.source;
    const source = {
      ...term.source,
      name: series.origins?.has(name) ? name : findInput(name, series),
    };
    return { ...term, source, model: term.model && bindInputNames(term.model, series) };
  });
  return { ...spec, inputs };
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
    quick: words.quick,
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
      inputs: [...withLaggedTerms(named, series), ...days, ...generated],
    },
    written: { ...model, spec: stated },
  };
}

/** The inputs that the word `lag` names act that much later, and are added where no statement has them. */
function withLaggedTerms(spec: ArimaSpec, series: ModelSeries): InputTerm[] {
  const columns = [...(series.origins ?? [])];
  const unnamed = [...new Set(columns.map(([, { name }]) => name))]
    .filter((name) => !spec.inputs.some(({ source }) => inputName(source) === name))
    .map((name) => regressor({ kind: "column", name }, spec.differencing));
  return [...spec.inputs, ...unnamed].flatMap((term) => {
    const own = columns.filter(([, { name }]) => name === inputName(term.source));
    if (own.length === 0) return [term];
    // All read one column, so that they share the errors of the input's own forecast.
    const [[name, first]] = own;
    const source = { kind: "column", name } as const;
    return own.map(([, { lag }]) => ({ ...term, source, delay: term.delay + lag - first.lag }));
  });
}
