import { withDayColumns } from "../../binding/day-columns";
import type { ModelSeries } from "../../binding/model-series";
import { termValues } from "../../engine/counts/count-fit";
import type { Interval } from "../../engine/forecast/sums";
import { normalQuantile } from "../../engine/math/distributions";
import { mean } from "../../engine/math/statistics";
import { isOnOrOff } from "../../engine/model/input-values";
import type { Member } from "../../forecasting/member";
import type { Cause, CauseInMember } from "./effect-causes";

interface RateEffectInUnits {
  readonly cause: Cause;
  readonly size: number;
  readonly fraction: number;
  readonly limits: readonly Interval[];
}

/** What each cause is worth in a count model, at the level of so many recent rows. */
export function rateEffectsIn(
  { spec, written, rateEffects = [] }: Member,
  causes: readonly CauseInMember[],
  history: ModelSeries,
  recent: number,
  levels: readonly number[],
  stepOf?: (input: string) => number | undefined,
): RateEffectInUnits[] {
  const data = withDayColumns(history, history, written.words.on);
  return causes.map(({ cause, terms }) => {
    const step = (cause.kind === "input" && stepOf?.(cause.name)) || 1;
    const size = step * terms.reduce((sum, term) => sum + rateEffects[term].size, 0);
    const error = step * Math.hypot(...terms.map((term) => rateEffects[term].standardError));
    const input = termValues(spec.inputs[terms[0]], data, data.values.length);
    // Something that is either on or off is measured from the level with it off.
    const isSwitch = isOnOrOff(input);
    const without = data.values.map((value, t) => value / Math.exp(isSwitch ? size * input[t] : 0));
    const level = mean(without.subarray(-recent)) || mean(without);
    const at = (chance: number): number =>
      level * Math.expm1(size + normalQuantile(chance) * error);
    const limits = levels.map((each) => {
      const ends = [at((1 - each / 100) / 2), at((1 + each / 100) / 2)];
      return { lower: Math.min(...ends), upper: Math.max(...ends) };
    });
    const fraction = level > 0 ? Math.expm1(size) : NaN;
    return { cause, size: level * Math.expm1(size), fraction, limits };
  });
}
