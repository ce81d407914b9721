import { ArimaError, quote } from "../errors";
import { countObserved, hasGaps } from "../math/statistics";
import { inputName, inputValues } from "../model/input-values";
import type { InputTerm, ModelData } from "../model/specification";

/** An input's values as far as a forecast reads them: its delay spares the last rows. */
export function neededValues(term: InputTerm, data: ModelData, end: number): Float64Array {
  return inputValues(term.source, data, Math.max(0, end - term.delay));
}

/** Refuses a forecast of the rows from `origin` on, in the name of the input that runs out first. */
export function checkSupplied(
  terms: readonly InputTerm[],
  columns: readonly Float64Array[],
  origin: number,
  horizon: number,
): void {
  const futures = terms.map((term, i) => columns[i].subarray(Math.max(0, origin - term.delay)));
  if (!futures.some(hasGaps)) return;
  const ends = futures.map((future) => future.findIndex(Number.isNaN));
  const reachable = Math.min(...ends.filter((end) => end >= 0));
  const [term, future] = [terms[ends.indexOf(reachable)], futures[ends.indexOf(reachable)]];
  const lacking = future.length - countObserved(future);
  const shorter = reachable > 0 ? `, or set horizon to ${reachable}` : "";
  throw new ArimaError(
    "BAD_INPUTS",
    `Input ${quote(inputName(term.source))} lacks ${lacking} of the future values needed to forecast ${horizon} ahead.`,
    {
      text: `Enter them below its history and extend the inputs range${shorter}.`,
      cure: { kind: "future-inputs", reachable },
    },
  );
}
