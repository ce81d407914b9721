import { originOf } from "../../binding/input-lags";
import { knownPeriods } from "../../binding/known-periods";
import type { ArimaError } from "../../engine/errors";
import type { FittedModel } from "../../engine/estimate/fit";
import { note } from "../../engine/finding";
import { sharesOf } from "../../engine/forecast/combine";
import { countObserved } from "../../engine/math/statistics";
import type { ArimaSpec } from "../../engine/model/specification";
import { trendDegree } from "../../engine/model/trend-degree";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import type { SeriesForecast } from "../forecast";
import type { ResolvedModel } from "../models/resolved-model";
import { dataWarnings } from "./about-data";
import { fitAndErrorWarnings } from "./about-fit";
import { forecastFindings } from "./about-forecast";
import { type Finding, isWarning } from "./finding";
import { recentGrowth } from "./growth";

/** The kinds that say what a model left out of the history. */
const SET_ASIDE: readonly Finding["kind"][] = [
  "later-start",
  "set-aside",
  "stray-signs",
  "odd-values",
  "one-off",
];

/**
 * What matters most comes first: warnings, what was changed or set aside, the patterns found, the
 * track record, and then what describes the forecast and the data.
 *
 * @param forecast Or the error that stands in its way.
 */
export function gatherFindings(
  resolved: ResolvedModel,
  forecast: SeriesForecast | ArimaError | undefined,
  options: Options,
  record: readonly Finding[] = [],
): Finding[] {
  const { series, members, isAutomatic, findings: chosen } = resolved;
  const specs = members.map(({ spec }) => spec);
  const fits = members.flatMap(({ fit }) => fit ?? []);
  const findings = [
    ...series.findings,
    ...dataWarnings(series, knownPeriods(series, options) ?? seasonsOf(specs), resolved),
    ...chosen.filter(({ kind }) => SET_ASIDE.includes(kind)),
    ...chosen.filter(({ kind }) => !SET_ASIDE.includes(kind)),
    ...(isAutomatic ? recentGrowth(resolved.history) : []),
    ...aboutInputs(resolved, specs),
    ...describeCounts(resolved),
    ...record,
    ...(forecast ? forecastFindings(resolved, forecast, options) : []),
    // One member on its boundary is no fault in a blend, which is there to hedge.
    ...(members.length === 1 && fits.length === 1 ? fitAndErrorWarnings(fits[0], isAutomatic) : []),
    describeData(series),
    ...(fits.length > 1 ? [describeBlend(fits)] : []),
  ];
  return [...findings.filter(isWarning), ...findings.filter((finding) => !isWarning(finding))];
}

function describeData(series: Series): Finding {
  const { name, values, calendar } = series;
  const { length } = values;
  const span = calendar && {
    unit: calendar.unit,
    from: calendar.labelAt(0),
    to: calendar.labelAt(length - 1),
  };
  return note("data", { name, length, gaps: length - countObserved(values), span });
}

function aboutInputs({ series, history }: ResolvedModel, specs: readonly ArimaSpec[]): Finding[] {
  const sources = specs.flatMap((spec) => spec.inputs.map(({ source }) => source));
  const names = series.inputs.map(({ name }) => name);
  const used = names.filter((name) =>
    sources.some(
      (source) => source.kind === "column" && originOf(history, source.name).name === name,
    ),
  );
  const unused = names.filter((name) => !used.includes(name));
  return [
    ...(used.length > 0 ? [note("inputs-used", { names: used })] : []),
    ...(unused.length > 0 ? [note("unused-inputs", { names: unused })] : []),
  ];
}

function describeCounts({ members, history: { values } }: ResolvedModel): Finding[] {
  const shares = sharesOf(members).filter((_, m) => members[m].written.words.count);
  if (shares.length === 0) return [];
  const share = shares.length === members.length ? 1 : shares.reduce((sum, each) => sum + each);
  const zeros = values.filter((value) => value === 0).length;
  return [note("count-model", { share, zeros, count: countObserved(values) })];
}

function seasonsOf(specs: readonly ArimaSpec[]): number[] {
  return [...new Set(specs.flatMap((spec) => spec.differencing.filter((lag) => lag > 1)))];
}

function describeBlend(fits: readonly FittedModel[]): Finding {
  const specs = fits.map(({ spec }) => spec);
  return note("blend", {
    members: specs.length,
    trending: specs.filter((spec) => trendDegree(spec) > 1).length,
    logged: specs.filter(({ transform }) => transform.kind === "log").length,
  });
}
