import { fitWarnings } from "../analysis/findings/about-fit";
import { fitSpec } from "../analysis/models/fit-spec";
import { firstStretch } from "../analysis/models/resolve-model";
import { mapWithProgress } from "../analysis/progress";
import { sentenceOf } from "../analysis/sentences/sentence";
import { ArimaError, attempt } from "../engine/errors";
import { chargedWork } from "../engine/estimate/admission";
import type { FittedModel } from "../engine/estimate/fit";
import { checkWork } from "../engine/estimate/work";
import type { ArimaSpec } from "../engine/model/specification";
import type { Series } from "../series/series";
import type { Forecast } from "../syntax/statements/forecast";
import { type Group, groupsOf } from "./data/by-groups";
import { type DataSet, hasColumn } from "./data/data-set";
import { type LabelledSeries, labelledSeries } from "./data/labelled-series";
import { listEstimate } from "./listing/estimate-output";
import { computeForecast, intervalNote, listForecast } from "./listing/forecast-output";
import { listIdentify } from "./listing/identify-output";
import { listOutliers } from "./listing/outlier-output";
import { shownCell } from "./listing/shared-tables";
import { OutputDataSet } from "./output-data-set";
import { at, type ProgramRun } from "./program-run";
import type { ArimaStep, DataSetUse, Estimation, Identification } from "./program/steps";

/** The rows gathered for each OUT=, which belongs to a FORECAST statement or to the step. */
type Outputs = Map<DataSetUse, OutputDataSet>;

/** Runs PROC ARIMA once per BY group. A group that fails is reported in its place. */
export function runArimaStep(step: ArimaStep, run: ProgramRun): void {
  const groups = at(step.place, () =>
    groupsOf(run.dataSets.analyse(step.source, step.where), step.by, step.byRuns),
  );
  const outputs: Outputs = new Map();
  const failures: ArimaError[] = [];
  mapWithProgress(groups, (group) => {
    const label = group.keys.map(({ name, value }) => `${name} = ${shownCell(value)}`).join(", ");
    if (label) run.listing.heading(`BY ${label}`);
    try {
      new GroupRun(step, group, outputs, run).runAll();
    } catch (error) {
      if (!(error instanceof ArimaError) || error.code === "LIMIT_EXCEEDED") throw error;
      run.listing.note(error.message, "ERROR");
      if (failures.push(error) === groups.length) throw failures[0];
    }
  });
  if (step.by.length > 0) outputs.forEach((data, out) => saveOutput(out, data, run));
}

/** A fault in the options of OUT= matters only to a step that reads it. */
function saveOutput(out: DataSetUse, data: DataSet, { dataSets }: ProgramRun): void {
  const failure = attempt(() => dataSets.save(out, { data, origin: dataSets.withAnalysed() }));
  if (failure instanceof ArimaError) {
    dataSets.save(out, new ArimaError(failure.code, `in OUT=${out.name}, ${failure.message}`));
  }
}

/** The statements of a step on one group of rows. */
class GroupRun {
  /** The latest model of each variable, for prewhitening. */
  private readonly fits = new Map<string, FittedModel>();
  private readonly shownNotes = new Set<string>();
  private data: DataSet;

  constructor(
    private readonly step: ArimaStep,
    private readonly group: Group,
    private readonly outputs: Outputs,
    private readonly run: ProgramRun,
  ) {
    this.data = group.data;
  }

  runAll(): void {
    mapWithProgress(this.step.identifications, (identification) => {
      const labelled = at(identification.place, () => this.identify(identification));
      mapWithProgress(identification.estimations, (estimation) => {
        const fit = at(estimation.place, () =>
          this.estimate(labelled.series, estimation, identification),
        );
        for (const use of estimation.uses) {
          at(use.place, () => {
            if (use.kind === "forecast") this.forecast(labelled, fit, use.options, use.out);
            else if (this.prints({})) listOutliers(this.run.listing, labelled, fit, use.options);
          });
        }
      });
    });
  }

  private identify(identification: Identification): LabelledSeries {
    const { step, run } = this;
    const { options, source, estimations } = identification;
    if (source && step.by.length === 0) this.data = run.dataSets.analyse(source, step.where);
    if (options.clear) this.fits.clear();
    // A series and the inputs modelled before it must be put in the same order.
    const shared = step.identifications.find(
      ({ id }) => id !== undefined && hasColumn(this.data, id),
    );
    const id = identification.id ?? shared?.id;

    const inputs = [
      ...(options.crosscorr ?? []).map(({ name }) => name),
      ...estimations.flatMap(({ spec }) => columnsOf(spec)),
    ];
    const roles = { response: options.var.name, inputs, id };
    const whole = labelledSeries(this.data, roles, run.options);
    const series = options.nomiss ? firstStretch(whole.series) : whole.series;
    const notes = [...whole.notes, ...series.findings.map(sentenceOf)];
    for (const note of notes.filter((text) => !this.shownNotes.has(text))) {
      this.shownNotes.add(note);
      run.listing.note(note);
    }
    if (this.prints(options)) listIdentify(run.listing, series, options, this.fits);
    return { ...whole, series };
  }

  private estimate(
    series: Series,
    { spec, options }: Estimation,
    identification: Identification,
  ): FittedModel {
    const { run } = this;
    const fit = fitSpec(spec, series);
    run.work += chargedWork(fit);
    checkWork(run.work, "Share the statements or BY groups among several formulas.");
    this.fits.set(series.name, fit);
    for (const warning of fitWarnings(fit)) run.listing.note(sentenceOf(warning), "WARNING");
    if (this.prints(options))
      listEstimate(run.listing, series, fit, options, identification.options.nlag, this.fits);
    return fit;
  }

  private forecast(
    labelled: LabelledSeries,
    fit: FittedModel,
    options: Forecast,
    out = this.step.out,
  ): void {
    const { step, run } = this;
    const rows = computeForecast(labelled.series, fit, options);
    if (rows.shortfall) run.listing.note(rows.shortfall);
    if (this.prints(options)) listForecast(run.listing, labelled, rows, options);
    const note = intervalNote(labelled.labels, options);
    if (note) run.notes.add(note);

    if (out === undefined) {
      if (options.nooutall) run.notes.add("NOOUTALL in FORECAST has no effect without OUT=.");
      return;
    }
    const output = this.outputs.get(out) ?? new OutputDataSet();
    output.add(this.group, labelled, rows, options);
    this.outputs.set(out, output);
    // Without BY, a later IDENTIFY of this step may read it.
    if (step.by.length === 0) saveOutput(out, output, run);
    run.notes.add(
      `OUT=${out.name} is kept only for later steps of this program. PROC PRINT lists it.`,
    );
  }

  private prints({ noprint }: { readonly noprint?: true }): boolean {
    const isSilent = this.step.noprint || noprint;
    if (isSilent) this.run.notes.add("NOPRINT left some tables out.");
    return !isSilent;
  }
}

/** The inputs of a model, and those of its inputs' own models. */
function columnsOf({ inputs }: ArimaSpec): string[] {
  return inputs.flatMap(({ source, model }) => [
    ...(source.kind === "column" ? [source.name] : []),
    ...(model ? columnsOf(model) : []),
  ]);
}
