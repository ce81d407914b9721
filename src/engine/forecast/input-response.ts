import type { FittedModel } from "../estimate/fit";
import { interpolateGaps } from "../math/vectors";
import { continueInput, passThrough } from "./forecast";

/** What an input term would add to each row if it took some values. NaN where one is missing. */
export function inputResponse(fit: FittedModel, term: number, given: Float64Array): Float64Array {
  const values = given.slice();
  const inputFit = fit.inputFits[term];
  if (inputFit) continueInput(inputFit, values);
  const { delay } = fit.spec.inputs[term];
  return passThrough(fit, term, interpolateGaps(values)).map((effect, t) =>
    Number.isNaN(values[t - delay] ?? NaN) ? NaN : effect,
  );
}
