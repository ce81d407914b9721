import { normalQuantile } from "../math/distributions";

/** Up to this mean and dispersion, whole numbers are counted out one by one. */
const MOST_COUNTED = 60;

/** An amount that may well be nothing at all. */
export interface Lump {
  readonly chanceOfZero: number;
  /** Given that it is not 0. */
  readonly mean: number;
  readonly variance: number;
  readonly isWhole: boolean;
}

/** The least value that is not exceeded with some chance. */
export function lumpQuantile(
  { chanceOfZero, mean, variance, isWhole }: Lump,
  chance: number,
): number {
  if (!(chance > chanceOfZero)) return 0;
  const given = (chance - chanceOfZero) / (1 - chanceOfZero);
  return isWhole
    ? 1 + wholeQuantile(mean - 1, variance, given)
    : gammaQuantile(mean, variance, given);
}

/** Katz's (1965) family: negative binomial, Poisson or binomial, as the variance is above or below the mean. */
function wholeQuantile(mean: number, variance: number, chance: number): number {
  if (!(mean > 0)) return 0;
  const dispersion = variance / mean;
  if (mean > MOST_COUNTED || dispersion > MOST_COUNTED || !(dispersion > 0))
    return Math.round(gammaQuantile(mean, variance, chance));
  const [start, growth] = [mean / dispersion, 1 - 1 / dispersion];
  let probability = Math.exp(growth === 0 ? -mean : (start / growth) * Math.log1p(-growth));
  let count = 0;
  for (let sum = probability; sum < chance && probability > 0; sum += probability) {
    probability *= (start + growth * count) / (count + 1);
    if (probability > 0) count++;
  }
  return count;
}

/** By Wilson and Hilferty's (1931) cube root. */
function gammaQuantile(mean: number, variance: number, chance: number): number {
  const spread = variance / mean / mean / 9;
  return mean * Math.max(0, 1 - spread + normalQuantile(chance) * Math.sqrt(spread)) ** 3;
}
