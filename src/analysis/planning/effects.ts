import { knownPeriods } from "../../binding/known-periods";
import { cycleOf } from "../../binding/model-series";
import type { FittedModel } from "../../engine/estimate/fit";
import { distinct, note } from "../../engine/finding";
import { sharesOf } from "../../engine/forecast/combine";
import { inputEffects } from "../../engine/forecast/input-effects";
import type { Interval } from "../../engine/forecast/sums";
import { normalQuantile, studentQuantile } from "../../engine/math/distributions";
import { mean } from "../../engine/math/statistics";
import { inputValues, isOnOrOff } from "../../engine/model/input-values";
import type { ArimaSpec, InputTerm } from "../../engine/model/specification";
import { applyTransform, undoTransform } from "../../engine/model/transform";
import type { Options } from "../../syntax/option-values";
import { DEFAULT_LEVELS } from "../forecast";
import type { ResolvedModel } from "../models/resolved-model";
import { seasonalPeriod } from "../models/seasonal-period";
import { type Cause, type CauseInMember, causesIn } from "./effect-causes";
import type { PlanningFinding } from "./planning-facts";
import { rateEffectsIn } from "./rate-effects";

/** The latest level is the mean of the longest cycle that the data spans, and of at least so many values. */
const FEWEST_FOR_LEVEL = 4;
const ORDER: readonly Cause["kind"][] = ["input", "days", "closed", "event"];

export interface Effect {
  readonly cause: Cause;
  /** In the data's units, at the latest level, for one unit of an input or one occurrence. */
  readonly size: number;
  /** As a share of the level. NaN unless that is positive. */
  readonly fraction: number;
  /** Of `size`, for each level. */
  readonly limits: readonly Interval[];
  readonly findings: readonly PlanningFinding[];
}

export interface Effects {
  readonly levels: readonly number[];
  readonly rows: readonly Effect[];
}

/** How many units of an input to give the effect of, where not one. */
type Steps = (input: string) => number | undefined;

/** What each input, recurring day and event is worth. For several members, their mean. */
export function effectsOf(model: ResolvedModel, options: Options, stepOf?: Steps): Effects {
  const { history, members, words } = model;
  const { level: levels = DEFAULT_LEVELS } = options;
  const cycles = knownPeriods(history, options) ?? [seasonalPeriod(history, options)];
  const { length } = history.values;
  const spanned = cycles
    .map((cycle) => Math.round(cycleOf(history, cycle)))
    .filter((rows) => rows <= length);
  const recent = Math.min(length, Math.max(FEWEST_FOR_LEVEL, ...spanned));

  const shares = sharesOf(members);
  const byCause = new Map<string, SharedEffect[]>();
  for (const [m, member] of members.entries()) {
    const causes = causesIn(member, history);
    const effects = member.fit
      ? effectsIn(member.fit, causes, recent, levels, stepOf)
      : rateEffectsIn(member, causes, history, recent, levels, stepOf);
    for (const [i, sized] of effects.entries()) {
      const effect = { ...sized, findings: qualify(member.spec, causes[i]) };
      const key = JSON.stringify(effect.cause);
      byCause.set(key, [...(byCause.get(key) ?? []), { effect, share: shares[m] }]);
    }
  }
  const size = -mean(history.values.subarray(-recent));
  const closures = (words.closed ?? []).map((closure): Effect => ({
    cause: { kind: "closed", closure },
    size,
    fraction: -1,
    limits: levels.map(() => ({ lower: size, upper: size })),
    findings: [],
  }));
  const rows = [...[...byCause.values()].map(meanEffect), ...closures];
  return { levels, rows: ORDER.flatMap((kind) => rows.filter(({ cause }) => cause.kind === kind)) };
}

export function mayBeChance({ limits: [{ lower, upper }] }: Effect): boolean {
  return !(lower * upper > 0);
}

function effectsIn(
  fit: FittedModel,
  causes: readonly CauseInMember[],
  recent: number,
  levels: readonly number[],
  stepOf?: Steps,
): Omit<Effect, "findings">[] {
  const { spec, residualCount, coefficients } = fit;
  const { transform } = spec;
  // As for the p-values of ARIMA.FIT.
  const quantiles = levels
    .map((level) => (1 + level / 100) / 2)
    .map((tail) =>
      spec.method === "ml"
        ? normalQuantile(tail)
        : studentQuantile(tail, residualCount - coefficients.length),
    );
  const effects = inputEffects(
    fit,
    causes.map(({ terms }) => terms),
  );
  return causes.map(({ cause, terms }, i) => {
    const step = (cause.kind === "input" && stepOf?.(cause.name)) || 1;
    const [size, standardError] = [step * effects[i].size, step * effects[i].standardError];
    const term = spec.inputs[terms[0]];
    const level = levelWithout(fit, term, isAligned(term, spec.differencing) ? size : 0, recent);
    const inUnits = (change: number): number =>
      transform.kind === "none"
        ? change
        : undoTransform(transform, applyTransform(transform, level) + change) - level;
    return {
      cause,
      size: inUnits(size),
      fraction: level > 0 ? inUnits(size) / level : NaN,
      limits: quantiles.map((quantile) => ({
        lower: inUnits(size - quantile * standardError),
        upper: inUnits(size + quantile * standardError),
      })),
    };
  });
}

/** Something that is either on or off is measured from the level with it off. A price is never off. */
function levelWithout(fit: FittedModel, term: InputTerm, size: number, recent: number): number {
  const { values } = fit.data;
  const { transform } = fit.spec;
  const input = inputValues(term.source, fit.data, values.length);
  const isSwitch = isOnOrOff(input);
  const without = values.slice(-recent).map((value, i) => {
    const isOn = isSwitch && input[values.length - recent + i - term.delay] === 1;
    return isOn ? undoTransform(transform, applyTransform(transform, value) - size) : value;
  });
  return mean(without);
}

function isAligned({ differencing }: InputTerm, ofSeries: readonly number[]): boolean {
  return [...differencing].sort().join() === [...ofSeries].sort().join();
}

function qualify(
  { inputs, differencing }: ArimaSpec,
  { cause, terms, lag = 0 }: CauseInMember,
): PlanningFinding[] {
  const term = inputs[terms[0]];
  const hasOtherTerms = cause.kind === "input" && terms.length > 1;
  if (!isAligned(term, differencing))
    return [
      note("effect-on-changes", { buildsUp: term.differencing.length <= differencing.length }),
    ];
  const isSpread = hasOtherTerms || term.numerator.length + term.denominator.length > 0;
  const delay = lag + term.delay;
  return isSpread || delay > 0 ? [note("lagged-effect", { delay, isSpread })] : [];
}

interface SharedEffect {
  readonly effect: Effect;
  /** The member's, in the blend. */
  readonly share: number;
}

/** A member without the cause gives it no effect. As in a forecast, disagreement widens the limits. */
function meanEffect(own: readonly SharedEffect[]): Effect {
  const [{ effect: first }] = own;
  const average = (of: (effect: Effect) => number): number =>
    own.reduce((sum, { effect, share }) => sum + share * of(effect), 0);
  const size = average((effect) => effect.size);
  const reach = (level: number, side: keyof Interval): number =>
    average((effect) => Math.hypot(effect.limits[level][side] - effect.size, effect.size - size)) +
    Math.max(0, 1 - average(() => 1)) * Math.abs(size);
  return {
    ...first,
    findings: distinct(own.flatMap(({ effect }) => effect.findings)),
    size,
    fraction: average((effect) => effect.fraction),
    limits: first.limits.map((_, level) => ({
      lower: size - reach(level, "lower"),
      upper: size + reach(level, "upper"),
    })),
  };
}
