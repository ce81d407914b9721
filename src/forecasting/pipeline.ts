// The automatic forecast, in five stages. Each is a folder, and builds on the last without undoing it.
//
//   profile/  what kind of series this is
//   history/  what to leave out of it, and which days recur
//   members/  which models to fit
//   blend/    how much each counts, after a last check of its forecast
//   limits/   the bounds and the widening, as model words, and the distribution that they give
import { columnName } from "../binding/day-columns";
import { cycleOf } from "../binding/model-series";
import { seasonFactors, writeShortModel } from "../binding/model-terms";
import { cached } from "../engine/cache/fit-cache";
import type { ShortModel } from "../engine/model/short-model";
import { type ModelData, NO_TRANSFORM } from "../engine/model/specification";
import type { Series } from "../series/series";
import { needsArima } from "../syntax/count-words";
import { LEAST_WEIGHT } from "../syntax/history-words";
import type { AutomaticModel, SingleModel, WrittenShortModel } from "../syntax/parsed-model";
import { blendOf, pickOne } from "./blend/blend";
import { weighCounts } from "./blend/hand-over";
import type { AutoRequest, Choice, ModelOptions } from "./choice";
import { describeChoice, type LastOneOff, lastOneOff } from "./describe-choice";
import type { ChoiceFinding, HistoryFinding } from "./facts";
import { type HistoryPlan, planHistory } from "./history/plan";
import { limitWords } from "./limits/limit-words";
import type { Member } from "./member";
import { countTrials } from "./members/count-choice";
import { CountMember } from "./members/count-member";
import { exactChoice } from "./members/exact-pattern";
import { fitRecipes } from "./members/fit-recipes";
import { layGroundwork } from "./members/groundwork";
import { membersRequest } from "./members/request";
import { type Counting, countingOf } from "./profile/counting";
import { profileOf } from "./profile/profile";

type Kind = AutomaticModel["kind"];
type Progress = (fraction: number) => void;

const NO_COUNTS: Counting = { sparse: 0, small: 0, isSkewed: false };
const ALL_COUNTS: Counting = { ...NO_COUNTS, sparse: 1 };
const NO_ARIMA: Choice = { members: [], candidates: [], findings: [], disturbances: [] };

export interface AutomaticForecast {
  readonly plan: HistoryPlan;
  /** The ARIMA models, of which a blend of sparse values has none, and the count models. */
  readonly choice: Choice;
  readonly counts: readonly Member[];
  readonly findings: readonly (HistoryFinding | ChoiceFinding)[];
  readonly lastOneOff?: LastOneOff;
  /** The text of a member or another candidate, with every word that pins it. */
  write(model: ShortModel, weight?: number): WrittenShortModel;
}

/** @param parts All that the model text joins by &, which share one history. */
export function forecastAutomatically(
  series: Series,
  { kind, words }: AutomaticModel,
  parts: readonly (SingleModel | AutomaticModel)[],
  options: ModelOptions,
  onProgress?: Progress,
): AutomaticForecast {
  const profile = profileOf(series, options);
  const plan = planHistory(series, parts, options, profile);
  const wanted = membersRequest(plan, words, options);
  const { data, request, on } = wanted;
  const mayCount =
    kind === "blend" && !needsArima({ ...words, method: options.method ?? words.method });
  const counting = words.season ? ALL_COUNTS : mayCount ? countingOf(data.values) : NO_COUNTS;
  const transform = request.transform ?? (counting.isSkewed ? NO_TRANSFORM : undefined);
  const choice =
    counting.sparse === 1
      ? NO_ARIMA
      : chooseOnce(kind, data, { ...request, transform }, onProgress);
  const trials =
    counting.sparse + counting.small > 0
      ? countTrials(
          data,
          {
            ...request,
            periods: request.periods ?? profile.periods.map((period) => cycleOf(data, period)),
          },
          seasonFactors(data, words.season, data.values.length),
        )
      : [];
  const counted = weighCounts(trials, counting, choice);
  const limits = limitWords(profile, plan, choice, words);

  const { from, ignore, closed, lag } = plan.words;
  const write = (model: ShortModel, share = 1): WrittenShortModel => {
    const weight = Math.max(LEAST_WEIGHT, share * (words.weight ?? 1));
    const own = {
      ...{ from, ignore, closed, lag, ...limits.wordsFor(model.transform) },
      on: on?.filter((days) => !model.omitted?.includes(columnName(days))),
      weight: weight === 1 ? undefined : weight,
      ...(trials.some((trial) => trial.model === model)
        ? ({ count: true, season: words.season } as const)
        : { method: options.method ?? words.method ?? model.method }),
    };
    return writeShortModel(model, plan.history, own, options);
  };
  const counts = counted.map(
    ({ model, fit, weight }) => new CountMember(fit, write(model, weight)),
  );
  const described = describeChoice(
    choice,
    counted,
    wanted,
    on?.slice(words.on?.length) ?? [],
    options,
  );
  const findings = [...described, ...limits.findings];
  return { plan, choice, counts, findings, lastOneOff: lastOneOff(choice, plan.history), write };
}

/** The two stages that need only numbers. */
export function choose(
  kind: Kind,
  data: ModelData,
  request: AutoRequest = {},
  onProgress?: Progress,
): Choice {
  const exact = request.differences ? undefined : exactChoice(data, request);
  if (exact) return exact;
  const ground = layGroundwork(data, request);
  return kind === "auto" ? pickOne(ground) : blendOf(ground, fitRecipes(ground, onProgress));
}

/** `choose`, shared by all formulas on the same data. */
export function chooseOnce(
  kind: Kind,
  series: Series,
  request: AutoRequest,
  onProgress?: Progress,
): Choice {
  return cached(
    series,
    [kind, request],
    (data) => choose(kind, data, request, onProgress),
    ({ members }) => members.length,
  );
}
