import { ArimaError, quote } from "../errors";
import { mapped } from "../math/sequence";
import { hasGaps, isRounding, largestMagnitude, mean } from "../math/statistics";
import { interpolateGaps } from "../math/vectors";
import { difference, rowsLostTo } from "../model/differencing";
import { inputName, inputValues } from "../model/input-values";
import { degreeOf, LagPolynomial } from "../model/lag-polynomial";
import type { ArimaSpec, InputTerm, ModelData } from "../model/specification";
import { transformSeries } from "../model/transform";

/** The data as a model sees it: transformed, differenced and lined up. */
export interface Design {
  /** The first row that can have a residual. */
  readonly start: number;
  readonly differencing: LagPolynomial;
  /** The transformed response. A gap holds a stand-in, whose error the filters carry as unknown. */
  readonly levels: Float64Array;
  /** The differenced response from row `start` on, less `center`. */
  readonly response: Float64Array;
  readonly center: number;
  /** Per input term, its differenced values by row. */
  readonly inputs: readonly Float64Array[];
  readonly gaps?: Gaps;
}

/** Flags by row. */
export interface Gaps {
  /** The response's level is unknown. */
  readonly missing: Uint8Array;
  /** An input's effect is unknown, so the row says nothing about the noise. */
  readonly skipped: Uint8Array;
}

/** @param center The mean to remove, where an earlier fit has settled it. */
export function buildDesign(spec: ArimaSpec, data: ModelData, center?: number): Design {
  const { length } = data.values;
  const transformed = transformSeries(spec.transform, data.values);
  const supplied = mapped(spec.inputs, ({ source }) => inputValues(source, data, length));
  const lost = rowsLostTo(spec.differencing);
  const start = Math.max(lost, ...spec.inputs.map((term, i) => firstUsableRow(term, supplied[i])));
  const gaps = findGaps(spec, transformed, supplied, start);
  const levels = gaps ? interpolateGaps(transformed) : transformed;
  const response = difference(levels, spec.differencing).subarray(start - lost);
  center ??= spec.controls?.center ? mean(difference(transformed, spec.differencing)) : 0;
  if (center !== 0) for (let t = 0; t < response.length; t++) response[t] -= center;
  return {
    start,
    differencing: LagPolynomial.differencing(spec.differencing),
    levels,
    response,
    center,
    inputs: mapped(spec.inputs, (term, i) => differenceInput(term, supplied[i])),
    gaps,
  };
}

/** A design cut short after `count` rows of its response. */
export function firstRows(design: Design, count: number): Design {
  const { start, levels, response, gaps } = design;
  const end = start + count;
  return {
    ...design,
    levels: levels.subarray(0, end),
    response: response.subarray(0, count),
    gaps: gaps && {
      missing: gaps.missing.subarray(0, end),
      skipped: gaps.skipped.subarray(0, end),
    },
  };
}

/** Rows before the first difference repeat it, so that a transfer function starts at rest. */
export function differenceInput(term: InputTerm, values: Float64Array): Float64Array {
  const isComplete = !hasGaps(values);
  if (isComplete && term.differencing.length === 0) return values;
  const result = isComplete ? values.slice() : interpolateGaps(values);
  for (const lag of term.differencing) {
    for (let t = result.length - 1; t >= lag; t--) result[t] -= result[t - lag];
  }
  const first = firstValueRow(values) + Math.min(rowsLostTo(term.differencing), values.length);
  result.fill(result[first] ?? 0, 0, first);
  return isRounding(largestMagnitude(result), values) ? result.fill(0) : result;
}

function firstValueRow(values: Float64Array): number {
  const row = values.findIndex((value) => !Number.isNaN(value));
  return row < 0 ? values.length : row;
}

function firstUsableRow(term: InputTerm, values: Float64Array): number {
  const memory = Math.max(degreeOf(term.numerator), degreeOf(term.denominator));
  return firstValueRow(values) + rowsLostTo(term.differencing) + term.delay + memory;
}

function findGaps(
  spec: ArimaSpec,
  response: Float64Array,
  supplied: readonly Float64Array[],
  start: number,
): Gaps | undefined {
  const { length } = response;
  const isComplete = supplied.map((values) => !hasGaps(values));
  if (!hasGaps(response) && !isComplete.includes(false)) return undefined;
  const missing = new Uint8Array(length);
  for (let row = 0; row < length; row++) if (Number.isNaN(response[row])) missing[row] = 1;
  const skipped = new Uint8Array(length);
  spec.inputs.forEach((term, i) => {
    if (isComplete[i]) return;
    // Differenced like the response, an input's gap costs one row; otherwise each row it touches.
    const alike = sortedText(term.differencing) === sortedText(spec.differencing);
    const touched = alike ? [0] : [0, ...LagPolynomial.differencing(term.differencing).lags];
    const flags = alike ? missing : skipped;
    for (let row = firstValueRow(supplied[i]); row + term.delay < length; row++) {
      if (!Number.isNaN(supplied[i][row])) continue;
      if (term.numerator.length + term.denominator.length > 0) throw transferGapError(term, row);
      for (const lag of touched) {
        if (row + term.delay + lag < length) flags[row + term.delay + lag] = 1;
      }
    }
  });
  return missing.includes(1) || skipped.includes(1, start) ? { missing, skipped } : undefined;
}

function sortedText(lags: readonly number[]): string {
  return [...lags].sort().join();
}

function transferGapError(term: InputTerm, row: number): ArimaError {
  return new ArimaError(
    "BAD_INPUTS",
    `Input ${quote(inputName(term.source))} has no value at observation ${row + 1}, and a transfer function needs them all. Fill it in, or use the input as a plain regressor.`,
  );
}
