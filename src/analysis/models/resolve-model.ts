import { sharedWords } from "../../binding/asked-words";
import { distinct, note } from "../../engine/finding";
import type { ModelOptions } from "../../forecasting/choice";
import { type HistoryPlan, planHistory } from "../../forecasting/history/plan";
import { ArimaMember } from "../../forecasting/members/arima-member";
import { CountMember } from "../../forecasting/members/count-member";
import { type AutomaticForecast, forecastAutomatically } from "../../forecasting/pipeline";
import { readText } from "../../series/cells/arguments";
import type { Series } from "../../series/series";
import { parseModel } from "../../syntax/model-text";
import {
  type AutomaticModel,
  isAutomatic,
  membersOf,
  type ParsedModel,
  type SingleModel,
} from "../../syntax/parsed-model";
import { mapWithProgress, reportProgress } from "../progress";
import { bindModel } from "./bind-model";
import { fitSpec } from "./fit-spec";
import type { ResolvedModel } from "./resolved-model";

export function readModel(argument: unknown, fallback: AutomaticModel["kind"]): ParsedModel {
  return parseModel(readText(argument, "model") ?? fallback);
}

/** Settles what the model sees of the series, then chooses and fits each member. */
export function resolveModel(
  model: ParsedModel,
  whole: Series,
  options: ModelOptions,
): ResolvedModel {
  const parts = membersOf(model);
  const isCut = parts.some((part) => part.kind === "statements" && part.firstStretchOnly);
  const series = isCut ? firstStretch(whole) : whole;
  let plan: HistoryPlan | undefined;
  const chosenFirst = [...parts.filter(isAutomatic), ...parts.filter((part) => !isAutomatic(part))];
  const results = mapWithProgress(chosenFirst, (part) => {
    if (!isAutomatic(part))
      return resolveWritten(part, (plan ??= planHistory(series, parts, options)), options);
    const chosen = forecastAutomatically(series, part, parts, options, reportProgress);
    plan = chosen.plan;
    return resolveChosen(chosen);
  });
  const resolved = parts.map((part) => results[chosenFirst.indexOf(part)]);
  const { history, findings } = plan ?? planHistory(series, parts, options);
  const members = resolved.flatMap((each) => each.members);
  return {
    series,
    history,
    members,
    words: sharedWords(members.map(({ written }) => written.words)),
    lastOneOff: results[0].lastOneOff,
    isAutomatic: parts.some(isAutomatic),
    findings: distinct([...findings, ...resolved.flatMap((each) => each.findings)]),
  };
}

/** The values before the first gap, as PROC ARIMA's NOMISS takes them. */
export function firstStretch(series: Series): Series {
  const gap = series.values.findIndex(Number.isNaN);
  if (gap < 0) return series;
  const cut = note("first-stretch", { count: gap, place: series.placeOf(gap) });
  return { ...series, values: series.values.subarray(0, gap), findings: [...series.findings, cut] };
}

type Resolved = Pick<ResolvedModel, "members" | "findings" | "lastOneOff">;

function resolveChosen({
  plan,
  choice,
  counts,
  findings,
  lastOneOff,
  write,
}: AutomaticForecast): Resolved {
  const members = choice.members.map(({ model, fit }) => {
    const written = write(model, fit.weight);
    const { method = "ml" } = written.words;
    const data = { ...plan.history, ...fit.data };
    const own = method === fit.spec.method ? fit : fitSpec({ ...fit.spec, method }, data);
    return new ArimaMember(own, written);
  });
  return { members: [...members, ...counts], findings, lastOneOff };
}

function resolveWritten(part: SingleModel, plan: HistoryPlan, options: ModelOptions): Resolved {
  const { spec, written, data } = bindModel(part, plan.history, options);
  const { from, ignore, closed, lag } = plan.words;
  const words = { ...written.words, from, ignore, closed, lag };
  if (words.count)
    return { members: [CountMember.fitted(spec, data, { ...written, words })], findings: [] };
  return {
    members: [new ArimaMember(fitSpec(spec, data), { ...written, words })],
    findings: part.kind === "statements" ? part.findings : [],
  };
}
