import { checkSupplied, neededValues } from "../forecast/future-inputs";
import type { MemberForecast, Spread, WeightedLeads } from "../forecast/member-forecast";
import { countObserved } from "../math/statistics";
import { type CountFit, factorsOf, termValues } from "./count-fit";
import { type Lump, lumpQuantile } from "./quantile";

/** Orders are seldom as alike as a few of them look: their dispersion is at least `most`, or `sales` over their number. */
const SIZES = { most: 2, sales: 30 };

/** What model text adds to a fit. */
export interface CountWords {
  readonly weight: number;
  readonly widen?: number;
  /** How far the level may drift in a period besides, as a share of it. */
  readonly doubt?: number;
}

/**
 * A period or any total has the mean, the variance and the chance of 0 that sales at random, at a rate
 * that is itself uncertain, would give it. Nothing is simulated.
 *
 * @param given For each row up to the last that is forecast, a factor that is known already.
 */
export function countForecast(
  fit: CountFit,
  horizon: number,
  origin: number,
  given: Float64Array,
  { weight, widen = 1, doubt = 0 }: CountWords,
): MemberForecast {
  const { spec, data, sign, isWhole, sales } = fit;
  const end = origin + horizon;
  const needed = spec.inputs.map((term) => neededValues(term, data, end));
  checkSupplied(spec.inputs, needed, origin, horizon);
  const columns = spec.inputs.map((term) => termValues(term, data, end).subarray(origin));
  const factors = factorsOf(fit.effects, columns, given.subarray(origin, end));
  const level = fit.level.at(origin);
  const dispersion = fit.level.dispersion * widen ** 2;
  const wander = dispersion * level.wander + (doubt * level.value) ** 2;
  const unknown = dispersion * level.variance + level.disagreement;
  const perSale = amountPerSale(fit, dispersion);
  const { persistence } = fit.level;
  const surplus = sales.values[origin - 1] / sales.factors[origin - 1] - level.value || 0;
  const own = factors.map(
    (factor, lead) => factor * (level.value + surplus * persistence ** (lead + 1)),
  );

  const spreadAround = (centre: Float64Array): Spread => {
    const means = centre.map((value) => Math.max(0, sign * value));
    const momentsOf = ({ leads, weights }: WeightedLeads): Moments => {
      let [mean, noise, echo, distance, later, drift] = [0, 0, 0, 0, 0, 0];
      for (let i = leads.length - 1; i >= 0; i--) {
        const lead = leads[i];
        mean += weights[i] * means[lead];
        const spread = weights[i] * Math.sqrt(means[lead]);
        noise += spread * (spread + 2 * echo);
        distance += weights[i] * (means[lead] - own[lead]);
        later += weights[i] * factors[lead];
        const steps = lead - (i > 0 ? leads[i - 1] : -1);
        drift += later ** 2 * steps;
        echo = (echo + spread) * persistence ** steps;
      }
      const ofRate = unknown * later ** 2 + wander * drift + distance ** 2;
      return { mean, ofRate, variance: dispersion * noise + ofRate };
    };
    const lumpOf = ({ mean, ofRate, variance }: Moments): Lump => {
      // The Laplace transform of a gamma rate. A whole amount that is not 0 is at least 1.
      const shape = mean ** 2 / ofRate;
      const none = Math.exp(-shape * Math.log1p(mean / perSale / shape)) || 0;
      const chanceOfZero = mean > 0 ? Math.max(none, isWhole ? 1 - mean : 0) : 1;
      const sized = mean / (1 - chanceOfZero);
      const spread = (variance + mean ** 2) / (1 - chanceOfZero) - sized ** 2;
      const least = Math.min(SIZES.most, SIZES.sales / sales.count) * (sized - 1);
      return {
        chanceOfZero,
        isWhole,
        mean: sized,
        variance: Math.max(spread, isWhole ? least : 0),
      };
    };
    const quantile = (lump: Lump, chance: number): number =>
      sign * lumpQuantile(lump, sign > 0 ? chance : 1 - chance) + 0;
    const one = { leads: new Int32Array(1), weights: Float64Array.of(1) };
    const moments = Array.from(means, (_, lead) => {
      one.leads[0] = lead;
      return momentsOf(one);
    });
    const lumps = moments.map(lumpOf);
    return {
      standardErrors: means.map((_, lead) => Math.sqrt(moments[lead].variance)),
      quantiles: (chance) => means.map((_, lead) => quantile(lumps[lead], chance)),
      termsOf: (sum) => {
        const total = momentsOf(sum);
        const lump = lumpOf(total);
        let latest = { chance: NaN, value: NaN };
        return (term, chance) => {
          if (chance !== latest.chance) latest = { chance, value: quantile(lump, chance) };
          return (latest.value * means[sum.leads[term]]) / total.mean || 0;
        };
      },
    };
  };
  const values = own.map((value) => sign * value);
  return { weight, values, spreadAround, grain: isWhole ? "whole" : "lumpy" };
}

interface Moments {
  readonly mean: number;
  readonly variance: number;
  /** The part of the variance that is doubt about the rate. */
  readonly ofRate: number;
}

/** The size of one sale that explains the history's zeros, and for counts no less than a negative binomial's. */
function amountPerSale({ sales, isWhole }: CountFit, dispersion: number): number {
  const rows = countObserved(sales.values);
  const ofZeros = (sales.count * sales.size) / rows / -Math.log1p(-sales.count / rows);
  return isWhole ? Math.max(ofZeros, (dispersion - 1) / Math.log(dispersion) || 1) : ofZeros;
}
