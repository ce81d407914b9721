// A series and a model meet here. `Analysis` fits them once (models/), and answers each question
// through the file named for it. What the user should be told is gathered by findings/, and put into
// words by sentences/. identify/ studies a series before it has a model, and guide/ serves the pane.
import { withDayColumns } from "../binding/day-columns";
import { withLags } from "../binding/input-lags";
import type { ModelSeries } from "../binding/model-series";
import { attempt } from "../engine/errors";
import type { FittedModel } from "../engine/estimate/fit";
import { sequence } from "../engine/math/sequence";
import { countObserved } from "../engine/math/statistics";
import type { PastErrors } from "../forecasting/member";
import type { Series } from "../series/series";
import type { Options } from "../syntax/option-values";
import type { MeanOfModels, ParsedModel } from "../syntax/parsed-model";
import type { Finding } from "./findings/finding";
import { gatherFindings } from "./findings/gather";
import { forecastAt, forecastSeries, type SeriesForecast } from "./forecast";
import type { WhiteNoiseCheck } from "./identify/correlations";
import { fitSpec } from "./models/fit-spec";
import { checkModelWork } from "./models/model-work";
import { resolveModel } from "./models/resolve-model";
import type { ResolvedModel } from "./models/resolved-model";
import { defaultHorizon } from "./models/seasonal-period";
import { countPeriods, type Horizon } from "./planning/horizon";
import { type Totals, totalsOf } from "./planning/totals";
import { oneStepErrors, residualCheck } from "./residuals";
import { type FitStatistics, statisticsOf } from "./statistics";

/** All that can be asked about a model of a series. The model is fitted when first needed. */
export class Analysis {
  private resolved?: ResolvedModel;
  private readonly forecasts = new Map<number, SeriesForecast>();

  constructor(
    /** As it was read. */
    readonly data: Series,
    readonly model: ParsedModel,
    readonly options: Options,
  ) {}

  /** The user's series, unless NOMISS has shortened it. */
  get series(): Series {
    return this.fitted().series;
  }

  /** The rows that the fits were made on. */
  get history(): ModelSeries {
    return this.fitted().history;
  }

  /** The first member, which is the one that questions about a single model describe. */
  get fit(): FittedModel {
    return this.fits[0];
  }

  /** A count model has no such fit, so a regression on the same terms stands in for it. */
  get fits(): FittedModel[] {
    const { members, history } = this.fitted();
    return members.map(
      ({ fit, spec, written }) =>
        fit ?? fitSpec(spec, withDayColumns(history, history, written.words.on)),
    );
  }

  /** A model that gives the same numbers without any automatic choice. */
  get pinned(): MeanOfModels {
    return { kind: "mean", members: this.fitted().members.map(({ written }) => written) };
  }

  get defaultHorizon(): number {
    const usual = defaultHorizon(this.series, this.options, this.pinned);
    // An input that acts later takes the forecast some way without any plan for it.
    return this.history.origins ? Math.min(usual, this.suppliedPeriods()) : usual;
  }

  forecast(horizon?: Horizon): SeriesForecast {
    const count = this.periodsIn(horizon);
    const forecast =
      this.forecasts.get(count) ?? forecastSeries(this.fitted(), count, this.options);
    this.forecasts.set(count, forecast);
    return forecast;
  }

  /** One row for the whole horizon, or with the option `per` one for each period that it touches. */
  totals(horizon?: Horizon): Totals {
    return totalsOf(this.fitted(), this.periodsIn(horizon), this.options);
  }

  /** A forecast of the gap that holds a period, from the values before it. */
  bridge(period: number): SeriesForecast {
    const { values } = this.series;
    let [first, last] = [period, period];
    while (Number.isNaN(values[first - 1])) first--;
    while (Number.isNaN(values[last + 1])) last++;
    const options = { ...this.options, back: values.length - first };
    return forecastAt(this.fitted(), sequence(first, last), options);
  }

  statistics(): FitStatistics {
    return statisticsOf(this.fit);
  }

  errors(): PastErrors {
    return oneStepErrors(this.fitted());
  }

  residualCheck(): WhiteNoiseCheck {
    return residualCheck(this.fit, this.options);
  }

  /** Warnings and notes about the data, the model and a forecast of that length, in reading order. */
  findings(horizon: Horizon = this.suppliedHorizon(), record?: readonly Finding[]): Finding[] {
    return gatherFindings(
      this.fitted(),
      attempt(() => this.forecast(horizon)),
      this.options,
      record,
    );
  }

  /** As `findings`, for a question that needs no forecast, and so no future inputs. */
  findingsOfFit(): Finding[] {
    return gatherFindings(this.fitted(), undefined, this.options);
  }

  /** For the questions that are functions of their own, so that the add-in can load them on first use. */
  fitted(): ResolvedModel {
    if (!this.resolved) checkModelWork(this.model, [this.data], this.options);
    return (this.resolved ??= resolveModel(this.model, this.data, this.options));
  }

  private periodsIn(horizon: Horizon = this.defaultHorizon): number {
    return countPeriods(horizon, this.series, this.options.back);
  }

  /** Inputs that end sooner than the default horizon show which one the user has in mind. */
  private suppliedHorizon(): number {
    return Math.min(this.defaultHorizon, this.suppliedPeriods());
  }

  private suppliedPeriods(): number {
    const { inputs, values: history } = withLags(this.series, this.fitted().words.lag);
    return Math.min(
      ...inputs.map(({ values }) => countObserved(values.subarray(history.length)) || Infinity),
    );
  }
}
