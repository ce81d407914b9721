import { ramp } from "../../engine/math/ramp";
import { type Entrant, identityOf } from "../members/fit-recipes";
import type { Groundwork } from "../members/groundwork";
import { succeeded } from "../members/trials";
import { errorAhead } from "./error-ahead";
import { plausibilityIn, steadyModel } from "./last-check";

/**
 * How far a member's errors ahead exceed the least: the logarithm of their ratio, times the root of
 * the number of separate trials. On a short history even a large ratio may be chance.
 */
const BEHIND = { none: 2, full: 1 };
/** A fit flatters itself on its first few trials. Days and hours always have plenty. */
const TRIALS = { spent: 4, ofDays: 60 };
/** Forecasts are judged over four weeks of days, two days of hours, or else about a dozen rows. */
const HORIZON = { days: 28, cycles: 2, others: 13 };
/** A copy of the last cycle counts by the ratio of its errors to the best of the rest. */
const REPEAT_RATIO = { none: 1, full: 0.8 };
/** Where the last check leaves less of the weight than this, a steady level makes it up. */
const LEAST_KEPT = 0.5;

const STEADY = { why: "the history supports little of the others' growth" };
const NOTES = {
  absurd: "Left out: its forecast goes far beyond what the history supports.",
  behind: "Its forecasts over many periods have had larger errors than the others'.",
} as const;

export interface Judged extends Entrant {
  /** Its mean error many steps ahead, where that was needed. Infinite for one that is out. */
  readonly error: number;
  /** Why it is out, if it is. */
  readonly note: string;
}

/** Scales each weight by the last check, and by how the model's forecasts have done. */
export function judge(
  ground: Groundwork,
  entrants: readonly Entrant[],
  ranksAll = false,
): Judged[] {
  const { data, season, shared, intermittent } = ground;
  const plausibilityOf = plausibilityIn(ground);
  const isFine = season.lag > 1 && shared.method === "cls";
  const horizon = isFine ? Math.max(HORIZON.days, HORIZON.cycles * season.lag) : HORIZON.others;
  const from = Math.max(
    0,
    ...entrants.map(({ result }) => (succeeded(result) ? result.fit.design.start : 0)),
  );
  const separate = Math.floor((data.values.length - from) / horizon) - TRIALS.spent;
  // Errors say little about occasional sales.
  const trials = intermittent ? 0 : isFine ? TRIALS.ofDays : Math.max(0, separate);
  const needsErrors = ranksAll || trials > 0 || entrants.some(isRepeat);

  const checked = entrants.map((entrant): Judged => {
    const { result } = entrant;
    const out = (note: string): Judged => ({ ...entrant, weight: 0, error: Infinity, note });
    if (!succeeded(result)) return out(`Could not be fitted. ${result.message}`);
    const weight = entrant.weight * plausibilityOf(result.fit);
    if (weight === 0) return out(NOTES.absurd);
    const error = needsErrors && !result.fit.exact ? errorAhead(result.fit, from, horizon) || 0 : 0;
    return { ...entrant, weight, error, note: NOTES.behind };
  });
  const fitted = checked.filter((each) => !isRepeat(each));
  const [least, leastFitted] = [checked, fitted].map((some) =>
    Math.min(...some.map(({ error }) => error)),
  );
  const judged = checked.map((each) => {
    const behind =
      each.error > least && trials > 0 ? Math.log(each.error / least) * Math.sqrt(trials) : 0;
    const merit = isRepeat(each)
      ? ramp(each.error / leastFitted, REPEAT_RATIO)
      : ramp(behind, BEHIND);
    return { ...each, weight: each.weight * merit };
  });

  const offered = entrants.filter((each) => !isRepeat(each) && succeeded(each.result));
  const kept = totalOf(fitted) / totalOf(offered) || 0;
  if (kept >= LEAST_KEPT) return judged;
  const result = steadyModel(ground, plausibilityOf);
  const isSame = ({ model }: Judged): boolean =>
    identityOf(model, data) === identityOf(result.model, data);
  const weight =
    (kept > 0 ? totalOf(judged) * (LEAST_KEPT / kept - 1) : 1) + totalOf(judged.filter(isSame));
  const steady = {
    model: result.model,
    result,
    recipe: STEADY,
    weight,
    error: 0,
    note: NOTES.behind,
  };
  return [...judged.filter((each) => !isSame(each)), steady];
}

function isRepeat({ recipe }: Entrant): boolean {
  return recipe.model?.repeats === true;
}

function totalOf(entrants: readonly Entrant[]): number {
  return entrants.reduce((sum, { weight }) => sum + weight, 0);
}
