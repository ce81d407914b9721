// The count model, for amounts that are small, sparse or lumpy: a smoothed level (level.ts) times a
// factor for each wave, day and input (factors.ts). count-forecast.ts gives its distribution.
import { ArimaError } from "../errors";
import { checkValues } from "../estimate/validate";
import { checkWork, FEWER_ROWS_OR_TERMS } from "../estimate/work";
import { ramp } from "../math/ramp";
import { countObserved, mean, variance } from "../math/statistics";
import { inputValues, isOnOrOff } from "../model/input-values";
import type { ArimaSpec, InputTerm, ModelData } from "../model/specification";
import { fitRateEffects, type RateEffect } from "./factors";
import { type Sales, SmoothedLevel } from "./level";

/** Before any data: the first wave's amplitude, and the effect of a switch or of an input's usual range. */
const LIKELY = { wave: 0.7, input: 1.5, event: 10 };
/** In standard errors. An input's effect counts from the first, and in full from the second. */
const EVIDENCE = { none: 2, full: 3.5 };
/** Effects are measured from a level that moves over so many rows, or over the longest wave. */
export const LEAST_MEMORY = 24;
/** A first few units often begin a part's life. One large charge is no sign of more to come. */
const RISE = { sales: { none: 1, full: 3 }, size: { none: 12, full: 4 } };
/** A few values that agree are no proof of steadiness. One value varies by this share, and n by that over √n. */
const FIRST_SPREAD = 0.3;
const OPERATIONS_PER_PRODUCT = 6;

export interface CountFit {
  /** Only its inputs count. */
  readonly spec: ArimaSpec;
  readonly data: ModelData;
  /** −1 where the values are stored as negatives. `sales` are upright. */
  readonly sign: 1 | -1;
  readonly isWhole: boolean;
  readonly sales: Sales;
  /** For each input, on the logarithm of the rate, measured from that input's mean. */
  readonly effects: readonly (RateEffect & { readonly centre: number })[];
  readonly level: SmoothedLevel;
}

/** @param given For each row, a factor that is known already. */
export function fitCounts(spec: ArimaSpec, data: ModelData, given?: Float64Array): CountFit {
  checkValues(spec, data);
  const { length } = data.values;
  checkWork(OPERATIONS_PER_PRODUCT * length * spec.inputs.length ** 2, FEWER_ROWS_OR_TERMS);
  const sign = signOf(data);
  const columns = spec.inputs.map((term) => termValues(term, data, length));
  const values = data.values.map((value, t) =>
    columns.some((column) => Number.isNaN(column[t])) ? NaN : Math.abs(value),
  );
  const sold = values.filter((value) => value > 0);
  if (sold.length === 0) {
    throw new ArimaError(
      "TOO_FEW_VALUES",
      "values: count needs a value other than 0, in a period that has all its inputs. Add history, or use blend.",
    );
  }
  const isWhole = sold.every(Number.isInteger);
  const [count, size, rows] = [sold.length, mean(sold), countObserved(values)];
  // Sales that come at random vary this much even if all are of one size, which a few cannot show.
  const leastDispersion = Math.max(
    Number(isWhole),
    (FIRST_SPREAD ** 2 * size) / rows,
    (1 - count / rows) * (size + (size - Number(isWhole)) / (count + 1)),
  );
  const known = given ?? new Float64Array(length).fill(1);
  const effects = effectsOf(spec, columns, values, known, leastDispersion);
  const factors = factorsOf(effects, columns, known);
  const exposure = factors.reduce(
    (sum, each, t) => (Number.isNaN(values[t]) ? sum : sum + each),
    0,
  );
  const trustInRise = Math.max(ramp(count, RISE.sales), isWhole ? ramp(size, RISE.size) : 0);
  const sales = { values, factors, count, size, trustInRise, mean: (count * size) / exposure };
  const level = new SmoothedLevel(sales, leastDispersion);
  return { spec, data, sign, isWhole, sales, effects, level };
}

/** An input as it acts on each row. */
export function termValues(
  { source, delay }: InputTerm,
  data: ModelData,
  rows: number,
): Float64Array {
  const values = inputValues(source, data, rows);
  return delay > 0 ? values.copyWithin(delay, 0).fill(NaN, 0, delay) : values;
}

export function factorsOf(
  effects: CountFit["effects"],
  columns: readonly Float64Array[],
  given: Float64Array,
): Float64Array {
  return given.map((factor, t) =>
    effects.reduce(
      (product, { size, centre }, i) => product * Math.exp(size * (columns[i][t] - centre) || 0),
      factor,
    ),
  );
}

function signOf({ values, placeOf }: ModelData): 1 | -1 {
  const sign = mean(values) < 0 ? -1 : 1;
  const stray = values.findIndex((value) => sign * value < 0);
  if (stray < 0) return sign;
  throw new ArimaError(
    "BAD_DATA",
    `values: ${placeOf?.(stray) ?? `observation ${stray + 1}`} is ${values[stray]}, but count needs all values on one side of 0. Set it aside with the option ignore, or use blend.`,
  );
}

function effectsOf(
  { inputs }: ArimaSpec,
  columns: readonly Float64Array[],
  values: Float64Array,
  given: Float64Array,
  leastDispersion: number,
): CountFit["effects"] {
  if (inputs.length === 0) return [];
  const centres = columns.map(mean);
  const regressors = inputs.map(({ source }, i) => {
    const column = columns[i];
    const range = isOnOrOff(column) ? 1 : 2 * Math.sqrt(variance(column)) || 1;
    const likelySize =
      source.kind === "wave"
        ? LIKELY.wave / Math.sqrt(source.harmonic)
        : LIKELY[source.kind === "event" ? "event" : "input"] / range;
    return { values: column.map((value) => value - centres[i] || 0), likelySize };
  });
  const waves = inputs.map(({ source }) => (source.kind === "wave" ? source.period : 0));
  const memory = Math.max(LEAST_MEMORY, ...waves);
  return fitRateEffects(values, regressors, given, memory, leastDispersion).map((effect, i) => {
    const trust = ramp(Math.abs(effect.size) / effect.standardError, EVIDENCE);
    const size = inputs[i].source.kind === "column" ? trust * effect.size : effect.size;
    return { ...effect, size, centre: centres[i] };
  });
}
