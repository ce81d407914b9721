import { ArimaError } from "../errors";
import { mapped, sequence } from "../math/sequence";
import { mean } from "../math/statistics";
import { type FactorBlock, isLinear } from "../model/coefficients";

import { fromReflections } from "../model/reflection";
import type { ModelSetup } from "./model-setup";

/** PROC ARIMA's start for a coefficient that it knows nothing about. */
const SMALL = 0.1;
/**
 * First AR and MA coefficients to start from. Where the two nearly cancel, the likelihood often has
 * a peak at each end of the ridge that joins them.
 */
const RIDGE_STARTS = [
  { ar: 0.7, ma: 0.95 },
  { ar: 0.95, ma: 0.8 },
  { ar: -0.9, ma: -0.8 },
];
/** A seasonal pair rarely has a peak that the usual start and the first two of those all miss. */
const SEASONAL_RIDGE_STARTS = RIDGE_STARTS.slice(0, 2);
/**
 * With two terms or more on each side, a pair of complex roots can nearly cancel too, at any frequency.
 * These radii make a narrow peak in the spectrum there, a narrow dip and a broad one.
 */
const CYCLE_RADII = [
  { ar: 0.95, ma: 0.85 },
  { ar: 0.9, ma: 0.98 },
  { ar: 0.75, ma: 0.95 },
];
const STARTS_IN_A_LIST = 32;
/** In a smaller pair, such as those of the automatic blend, the ends of the ridge are enough. */
const FEWEST_TERMS_FOR_LISTS = 4;
const WIDEST_SCATTER = 0.95;
/** A slow and an alternating decay of an input's effect. */
const DENOMINATOR_STARTS = [0.8, -0.6];

/** The starting values that the model states. Without one, μ is the sample mean and the rest 0. */
export function statedCoefficients({ spec, layout, design }: ModelSetup): Float64Array {
  const coefficients = new Float64Array(layout.coefficients.length);
  const { start = {}, outerScale } = spec.controls ?? {};
  const place = (option: string, values: readonly number[] = [], slots: number[]): void => {
    if (values.length > slots.length) {
      throw new ArimaError(
        "BAD_MODEL",
        `model: ${option} gives ${values.length} starting values for ${slots.length} coefficients. Remove the extra ones.`,
      );
    }
    values.forEach((value, i) => (coefficients[slots[i]] = value));
  };
  const slotsWhere = (role: string | undefined, input: number): number[] =>
    layout.coefficients.flatMap((each, i) =>
      each.input === input && (role === undefined || each.role === role) ? [i] : [],
    );

  if (spec.mean) coefficients[0] = start.mean ?? mean(design.response);
  place("AR=", start.ar, slotsWhere("ar", -1));
  place("MA=", start.ma, slotsWhere("ma", -1));
  start.inputs?.forEach((values, input) => place("INITVAL=", values, slotsWhere(undefined, input)));
  if (outerScale) {
    layout.coefficients.forEach((each, i) => {
      if (each.role !== "numerator" || !isLinear(each)) return;
      coefficients[i] *= coefficients[layout.inputs[each.input].gain];
    });
  }
  return coefficients;
}

export function hasStatedStart({ spec }: ModelSetup): boolean {
  const { ar, ma, inputs } = spec.controls?.start ?? {};
  return [ar, ma, ...(inputs ?? [])].some((values) => values !== undefined && values.length > 0);
}

/** Close to white noise, but off the ridge where AR and MA terms cancel. */
export function neutralStart({ layout }: ModelSetup): Float64Array {
  const coefficients = new Float64Array(layout.coefficients.length);
  for (const { role, factor, offset } of layout.blocks.filter((block) => !isLinear(block))) {
    coefficients[offset] = (role === "ma" ? -SMALL : SMALL) / (factor + 1);
  }
  return coefficients;
}

/**
 * Further starts for the models whose criterion tends to have several minima.
 *
 * @param first An estimate, trusted for the factors that are not in an AR and MA pair.
 */
export function alternativeStarts(setup: ModelSetup, first: Float64Array): Float64Array[] {
  const { blocks } = setup.layout;
  const pairs = pairsOf(setup);
  const neutral = neutralStart(setup);
  const varied = (...changes: [block: FactorBlock, leadingTerm: number][]): Float64Array => {
    const coefficients = first.slice();
    const reset = [
      ...pairs.flatMap(({ ar, ma }) => [ar, ma]),
      ...mapped(changes, ([block]) => block),
    ];
    for (const { offset, lags } of reset) {
      coefficients.set(neutral.subarray(offset, offset + lags.length), offset);
    }
    for (const [{ offset }, term] of changes) coefficients[offset] = term;
    return coefficients;
  };
  return [
    ...pairs.flatMap(({ ar, ma }) =>
      (ar.lags[0] === 1 ? RIDGE_STARTS : SEASONAL_RIDGE_STARTS).map((end) =>
        varied([ar, end.ar], [ma, end.ma]),
      ),
    ),
    ...(pairs.length > 0 ? [varied()] : []),
    ...blocks
      .filter(({ role }) => role === "denominator")
      .flatMap((block) => DENOMINATOR_STARTS.map((term) => varied([block, term]))),
  ];
}

/**
 * For the larger AR and MA pairs, lists of starts from which only the most promising are worth a search.
 *
 * @param best The best estimate so far, trusted for the other factors.
 */
export function startLists(setup: ModelSetup, best: Float64Array): Float64Array[][] {
  const list = (place: (coefficients: Float64Array, step: number) => void): Float64Array[] =>
    sequence(1, STARTS_IN_A_LIST).map((step) => {
      const coefficients = best.slice();
      place(coefficients, step);
      return coefficients;
    });
  return pairsOf(setup).flatMap(({ ar, ma }) => {
    if (ar.lags.length + ma.lags.length < FEWEST_TERMS_FOR_LISTS) return [];
    const holdsCycles = [ar, ma].every(({ lags }) => lags[1] === 2 * lags[0]);
    const cycles = (holdsCycles ? CYCLE_RADII : []).map((radii) =>
      list((coefficients, step) => {
        const angle = (Math.PI * (step - 0.5)) / STARTS_IN_A_LIST;
        placeCycle(coefficients, ar, radii.ar, angle);
        placeCycle(coefficients, ma, radii.ma, angle);
      }),
    );
    const scattered = [0, STARTS_IN_A_LIST].map((skipped) =>
      list((coefficients, step) => scatter(coefficients, [ar, ma], skipped + step)),
    );
    return [...cycles, ...scattered];
  });
}

/** Spreads reflection coefficients evenly over their range, by the multiples of irrational numbers. */
function scatter(coefficients: Float64Array, blocks: readonly FactorBlock[], step: number): void {
  for (const { offset, lags } of blocks) {
    for (let i = offset; i < offset + lags.length; i++) {
      coefficients[i] = WIDEST_SCATTER * (2 * ((step * Math.sqrt(i + Math.SQRT2)) % 1) - 1);
    }
    fromReflections(coefficients, offset, lags.length);
  }
}

/** Makes a factor 1 − 2r cos(angle) B + r²B². */
function placeCycle(
  coefficients: Float64Array,
  { offset, lags }: FactorBlock,
  radius: number,
  angle: number,
): void {
  coefficients
    .fill(0, offset, offset + lags.length)
    .set([2 * radius * Math.cos(angle), -(radius ** 2)], offset);
}

/** AR and MA factors that can cancel. CLS improves spuriously where they do, and PROC ARIMA does not look there. */
function pairsOf({ spec, layout: { blocks } }: ModelSetup): { ar: FactorBlock; ma: FactorBlock }[] {
  return blocks
    .filter(({ role }) => role === "ar" && spec.method !== "cls")
    .flatMap((ar) => {
      const ma = blocks.find(({ role, lags }) => role === "ma" && lags[0] === ar.lags[0]);
      return ma ? [{ ar, ma }] : [];
    });
}
