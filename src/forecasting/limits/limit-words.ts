import { heldInRange } from "../../binding/input-range";
import type { FittedModel } from "../../engine/estimate/fit";
import { note } from "../../engine/finding";
import { sizeForDoubt } from "../../engine/forecast/arima-forecast";
import { strengthOfInput } from "../../engine/forecast/estimation-error";
import { mean } from "../../engine/math/statistics";
import { inputName } from "../../engine/model/input-values";
import type { ModelData, Transform } from "../../engine/model/specification";
import { transformSlope } from "../../engine/model/transform";
import { trendDegree } from "../../engine/model/trend-degree";
import type { HistoryWords } from "../../syntax/parsed-model";
import type { Choice } from "../choice";
import type { HistoryFinding } from "../facts";
import type { HistoryPlan } from "../history/plan";
import { isGrowing, youthOf } from "../members/traits";
import type { Profile } from "../profile/profile";
import { wideningFor } from "./widening";

/** A pattern that has held for n periods may still move by this share over n in the next. */
const DOUBT = 0.25;
/** Over a cycle, a young series drifts by about this share beyond what its few values show. */
export const YOUNG_DOUBT = 0.2;
/** A series with a third of that in noise of its own needs none. */
const NOISE_CREDIT = 3;
/** An input's effect is trusted beyond its past range by this many widths of it for each unit of its t value. */
const EXTRAPOLATION = { perUnit: 0.25, least: 1, most: 5 };

export interface LimitWords {
  wordsFor(transform: Transform): HistoryWords;
  readonly findings: readonly HistoryFinding[];
}

/** The words that bound and widen an automatic forecast. Those that the user gave stay. */
export function limitWords(
  { isBounded, sign, whole, periods }: Profile,
  plan: HistoryPlan,
  choice: Choice,
  asked: HistoryWords,
): LimitWords {
  // A count model has no need to be widened, and can neither fit exactly nor cross zero.
  const [fit, second] = [choice.members.at(0)?.fit, choice.members.at(1)];
  const isTrending = fit && fit.spec.transform.kind !== "log" && trendDegree(fit.spec) > 1;
  // With the word, one model's limits keep some width at a bound, as a blend's do.
  const mayMeetBound =
    !second && isBounded && isTrending && (whole === 1 || !isGrowing(fit.data.values));
  const widen = asked.widen ?? (fit && wideningFor(plan, choice));
  const doubt = asked.doubt ?? doubtFor(choice, periods[0]) ?? (mayMeetBound ? 0 : undefined);
  const extrapolate = asked.extrapolate ?? extrapolationFor(plan.history, fit);
  return {
    findings: [
      ...(widen && !asked.widen ? [note("widened", { factor: widen })] : []),
      ...(doubt && !asked.doubt && fit?.exact ? [note("doubted", { doubt })] : []),
    ],
    wordsFor: ({ kind }) => {
      const zero = fit && isBounded && kind !== "log" && kind !== "sqrt" ? 0 : undefined;
      const floor = asked.floor ?? (sign > 0 ? zero : undefined);
      const ceiling = asked.ceiling ?? (sign < 0 ? zero : whole === 1 ? whole : undefined);
      return { floor, ceiling, widen, doubt, extrapolate };
    },
  };
}

/** No forecast from data is certain. This makes up what the errors lack of the least that there can be. */
function doubtFor({ members }: Choice, cycle = 1): number | undefined {
  if (members.length === 0) return undefined;
  const errors = members.map(({ fit: { variance, spec, data } }) => {
    const size = sizeForDoubt(data.values);
    return Math.sqrt(variance) / transformSlope(spec.transform, size) / size;
  });
  const [{ fit }] = members;
  const least = DOUBT / Math.max(1, fit.residualCount - fit.coefficients.length);
  const young =
    fit.exact || members.some(({ model }) => model.seasonal.length + model.fourier.length > 0)
      ? 0
      : youthOf(fit.data.values, cycle);
  const lacking = Math.max(
    least - NOISE_CREDIT * mean(Float64Array.from(errors)),
    (young * YOUNG_DOUBT) / Math.sqrt(cycle),
  );
  return lacking > 0 ? Number(lacking.toPrecision(2)) : undefined;
}

/** Set where an input's future lies further out than its effect can be trusted. */
function extrapolationFor(
  { values, inputs }: ModelData,
  fit: FittedModel | undefined,
): number | undefined {
  const { perUnit, least, most } = EXTRAPOLATION;
  const limits = inputs.flatMap(({ name, values: own }) => {
    const isBeyond = (widths: number): boolean =>
      heldInRange(own, values.length, widths).some((held, t) => Math.abs(held - own[t]) > 0);
    if (!isBeyond(least)) return [];
    if (!fit) return [least];
    const term = fit.spec.inputs.findIndex(({ source }) => inputName(source) === name);
    const trusted = Math.round(perUnit * strengthOfInput(fit, term)) || 0;
    const widths = Math.min(most, Math.max(least, trusted));
    return isBeyond(widths) ? [widths] : [];
  });
  return limits.length > 0 ? Math.min(...limits) : undefined;
}
