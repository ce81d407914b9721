import type { ModelSeries } from "../binding/model-series";
import type { RateEffect } from "../engine/counts/factors";
import type { FittedModel } from "../engine/estimate/fit";
import type { MemberForecast } from "../engine/forecast/member-forecast";
import type { ArimaSpec, ColumnSource, ModelEvent, Transform } from "../engine/model/specification";
import type { HistoryWords, SingleModel } from "../syntax/parsed-model";

/** One model of a series, alone or in a mean of models. Forecasts, totals and backtests ask only this. */
export interface Member {
  /** Text that pins it. */
  readonly written: SingleModel;
  readonly weight: number;
  /** Its terms, on the rows of the history. */
  readonly spec: ArimaSpec;
  /** For the tables of coefficients. Only an ARIMA model has one. */
  readonly fit?: FittedModel;
  /** What a count model has in its place: the effect of each input term on the logarithm of its rate. */
  readonly rateEffects?: readonly RateEffect[];
  /** The joint distribution of the rows from an origin on. */
  predict(request: PredictionRequest): MemberForecast;
  /** By row, with NaN where nothing is predicted. */
  pastErrors(): PastErrors;
  /** What it allows for beside a level and a trend. */
  makeup(): Makeup;
}

export interface Makeup {
  /** The lengths of its seasonal cycles, in rows. */
  readonly cycles: readonly number[];
  /** The scale on which the influences add up: logarithms, for factors. */
  readonly transform: Transform;
  readonly influences: readonly Influence[];
}

/** An input, a column of recurring days or an event. */
export interface Influence {
  readonly source: ColumnSource | ModelEvent;
  /** What it would add to each row if it took these values. NaN where that is unknown. */
  effectOf(values: Float64Array): Float64Array;
}

export interface PredictionRequest {
  /** The future of the inputs is read from here. */
  readonly history: ModelSeries;
  /** Those that hold for all members. */
  readonly words: HistoryWords;
  readonly origin: number;
  readonly steps: number;
  readonly isBlended: boolean;
  /** In a backtest, an input that has its own model is forecast too. */
  readonly isTrial?: boolean;
}

export interface PastErrors {
  readonly fitted: Float64Array;
  /** In standard deviations. */
  readonly standardized: Float64Array;
}
