import { type CountFit, fitCounts, LEAST_MEMORY } from "../../engine/counts/count-fit";
import { dispersionAbout, localMeans } from "../../engine/counts/factors";
import { chiSquareUpperTail } from "../../engine/math/distributions";
import { ramp } from "../../engine/math/ramp";
import { inputName } from "../../engine/model/input-values";
import { type FourierTerm, type ShortModel, specFor } from "../../engine/model/short-model";
import { type ModelData, NO_TRANSFORM } from "../../engine/model/specification";
import type { AutoRequest } from "../choice";
import { orders } from "./trials";

/** The logarithm of the p value of a cycle. A catalogue has thousands of chances to invent one. */
const EVIDENCE = { none: Math.log(2e-3), full: Math.log(1e-4) };
const MOST_WAVES = 6;
/** A wave is worth having if it adds this much to a chi-square, twice what chance does. */
const WAVE_COST = 4;

/** In standard errors. A learned day was picked from hundreds, by a method that is not meant for counts. */
const CLEAR_DAY = 5;

export interface CountTrial {
  readonly model: ShortModel;
  readonly fit: CountFit;
  /** Among the count models. */
  readonly share: number;
}

/**
 * The count model with each cycle that recurs. Where one is in doubt, a model without it shares the weight.
 *
 * @param given For each row, a factor that is known already.
 */
export function countTrials(
  data: ModelData,
  { periods = [], fourier: asked = [], events = [], optional = [] }: AutoRequest,
  given: Float64Array,
): CountTrial[] {
  const cycles = periods
    .filter((period) => !asked.some((term) => Math.abs(term.period - period) < 1))
    .map((period) => weighCycle(data.values.map(Math.abs), given, period))
    .filter(({ weight }) => weight > 0);
  const [weakest] = [...cycles].sort((a, b) => a.weight - b.weight);
  const views = [
    { cycles, share: weakest?.weight ?? 1 },
    { cycles: cycles.filter((each) => each !== weakest), share: 1 - (weakest?.weight ?? 1) },
  ];
  return views
    .filter(({ share }) => share > 0)
    .map(({ cycles: own, share }) => {
      const model = {
        ...{ orders: orders(0, 0, 0), seasonal: [], transform: NO_TRANSFORM, constant: true },
        fourier: [...asked, ...own.map(({ term }) => term)],
        events,
      };
      const fit = fitCounts(specFor(model, data), data, given);
      const omitted = optional.filter((name) => !isClear(name, fit));
      if (omitted.length === 0) return { model, share, fit };
      const fewer = { ...model, omitted };
      return { model: fewer, share, fit: fitCounts(specFor(fewer, data), data, given) };
    });
}

function isClear(name: string, { spec, effects }: CountFit): boolean {
  const effect = effects[spec.inputs.findIndex(({ source }) => inputName(source) === name)];
  return effect && Math.abs(effect.size) > CLEAR_DAY * effect.standardError;
}

/**
 * A score test of each number of waves. Only products between different cycles count, so that one
 * large order, or one busy spell, is no season.
 */
function weighCycle(
  values: Float64Array,
  given: Float64Array,
  period: number,
): { term: FourierTerm; weight: number } {
  const means = localMeans(values, given, Math.max(LEAST_MEMORY, period));
  const errors = values.map((value, t) => value - means[t] || 0);
  const cycles = values.length / period;
  const expected = means.reduce((sum, mean, t) => (Number.isNaN(values[t]) ? sum : sum + mean), 0);
  const scale = (dispersionAbout(values, means) * expected) / 2;
  let [score, best] = [0, { harmonics: 0, score: 0 }];
  for (let harmonics = 1; harmonics <= Math.min(MOST_WAVES, period / 2); harmonics++) {
    const alone = 2 * harmonics === period ? 1 / 2 : 1;
    score += (alone * agreement(errors, period, harmonics)) / scale / Math.sqrt(1 - 1 / cycles) + 2;
    if (score - WAVE_COST * harmonics > best.score - WAVE_COST * best.harmonics)
      best = { harmonics, score };
  }
  const { harmonics } = best;
  const chance = harmonics > 0 ? chiSquareUpperTail(best.score, 2 * harmonics) : 1;
  return { term: { period, harmonics }, weight: ramp(Math.log(chance), EVIDENCE) };
}

/** The squared amplitude of a wave in some errors, less what each cycle gives by itself. */
function agreement(errors: Float64Array, period: number, harmonic: number): number {
  const angle = (2 * Math.PI * harmonic) / period;
  const [turnSine, turnCosine] = [Math.sin(angle), Math.cos(angle)];
  let [sine, cosine, allSine, allCosine, products] = [0, 1, 0, 0, 0];
  for (let t = 0, cycle = 1; t < errors.length; cycle++) {
    let [ownSine, ownCosine] = [0, 0];
    for (; t < errors.length && t < cycle * period; t++) {
      ownSine += errors[t] * sine;
      ownCosine += errors[t] * cosine;
      const next = sine * turnCosine + cosine * turnSine;
      cosine = cosine * turnCosine - sine * turnSine;
      sine = next;
    }
    products += 2 * (ownSine * allSine + ownCosine * allCosine);
    allSine += ownSine;
    allCosine += ownCosine;
  }
  return products;
}
