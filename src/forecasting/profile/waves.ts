import { ramp } from "../../engine/math/ramp";
import { mean } from "../../engine/math/statistics";
import { addScaled, dot } from "../../engine/math/vectors";
import { NO_TRANSFORM } from "../../engine/model/specification";
import { blockMeans } from "../profile/scales";
import { CHANCE, localTrendErrors, testWaves, wavePair, weightOfTests } from "./cycle-evidence";

/** A cycle is looked at in about this many blocks: a year in weeks. */
const BLOCKS = 52;
/** Changes over so many blocks are forecast: two weeks to three months of a year. */
const LEADS = [2, 4, 8, 13];
export const MOST_WAVES = 20;
const WAVES_TRIED = [1, 2, 3, 4, 6, 8, 12, 16, MOST_WAVES];
/**
 * In simulated random walks of 1.3 to 8 cycles, the share by which waves lower the errors, times the
 * number of cycles, has an exponential tail with this scale.
 */
const GAIN_BY_CHANCE = 0.112;
/** Random walks differ by about this factor in how their changes grow with the lead. */
const WANDER_BY_CHANCE = 1.25;
/** The p value of a single wave is multiplied by this, as the gain has had its chance too. */
const WAVE_ALONE = 4.5;
/** Part of a second cycle shows whether the first repeats. */
export const CYCLES_SEEN = { none: 1.15, full: 1.5 };
/** Waves swing freely over a part of the cycle that was never seen, unless it is shorter than this share of each. */
const UNSEEN_SHARE = 0.6;

export interface Waves {
  readonly harmonics: number;
  /** From 0 to 1. */
  readonly weight: number;
}

/**
 * How many waves of a long cycle help to forecast changes over weeks and months, and how sure that is.
 * Each cycle's changes are forecast from the other cycles alone. A one-step fit cannot tell, since a
 * level that wanders follows any slow wave.
 *
 * @param values Without any shorter cycle, or with one that `stride` rows hold whole.
 */
export function weighWaves(values: Float64Array, period: number, stride: number): Waves {
  const seen = ramp(values.length / period, CYCLES_SEEN);
  if (seen === 0) return { harmonics: 0, weight: 0 };
  const size = stride * Math.max(1, Math.round(period / BLOCKS / stride));
  const levels = blockMeans(values, size);
  const cycle = period / size;
  const steps = levels.map((level, t) => level - levels[t - 1]);
  const drift = mean(steps);
  const tried = WAVES_TRIED.filter((count) => 2 * count < cycle);
  const errors = new Float64Array(tried.length + 1);
  const plain = new Float64Array(LEADS.length);
  const length = Math.round(cycle);
  const leads = LEADS.map((lead) => Math.ceil((lead * cycle) / BLOCKS));

  for (let end = levels.length; end > 1; end -= length) {
    const start = end - length;
    const { changes, others } = changesElsewhere(steps, drift, start, cycle);
    const smooth = new Float64Array(length);
    const score = (slot: number): void => {
      for (const [which, lead] of leads.entries()) {
        for (let i = 0; i < length; i++) {
          let miss = levels[start + i] - levels[start + i - lead] - lead * drift;
          for (let j = 0; j < lead; j++) {
            const at = (i - j + length) % length;
            miss = others[at] > 0 ? miss - smooth[at] : NaN;
          }
          errors[slot] += Math.abs(miss) / Math.sqrt(lead) || 0;
          if (slot === 0)
            plain[which] +=
              Math.abs(levels[start + i] - levels[start + i - lead] - lead * drift) /
                Math.sqrt(lead) || 0;
        }
      }
    };
    score(0);
    for (let harmonic = 1; harmonic <= Math.max(0, ...tried); harmonic++) {
      for (const wave of wavePair(length, harmonic, length))
        addScaled(smooth, wave, (2 * dot(wave, changes)) / length);
      if (tried.includes(harmonic)) score(tried.indexOf(harmonic) + 1);
    }
  }
  const least = Math.min(...errors);
  const harmonics = tried[errors.indexOf(least) - 1] ?? 0;
  if (harmonics === 0) return { harmonics, weight: 0 };
  // Changes of a random walk grow with the root of the lead. As far as these do not, chance gains less.
  const wander = Math.min(1.05, (WANDER_BY_CHANCE * plain[LEADS.length - 1]) / plain[0] || 1);
  const score = (-(1 - least / errors[0]) * values.length) / period / (GAIN_BY_CHANCE * wander);
  // One slow wave gains little over a few months, but shows in the one-step errors.
  const noise = score > CHANCE.full ? localTrendErrors(levels, NO_TRANSFORM) : undefined;
  const alone = noise ? testWaves(noise, cycle, 1).score + Math.log(WAVE_ALONE) : 0;
  return { harmonics, weight: seen * weightOfTests([Math.min(score, alone)]) };
}

/** The most waves that the observed part of a cycle can hold in place. */
export function wavesHeldBy(values: Float64Array, period: number): number {
  const length = Math.floor(period);
  const isSeen = new Uint8Array(length);
  for (let t = 0; t < values.length; t++)
    if (!Number.isNaN(values[t])) isSeen[Math.floor(t % period) % length] = 1;
  let longest = 0;
  for (let at = 0, run = 0; at < 2 * length; at++) {
    run = isSeen[at % length] ? 0 : run + 1;
    longest = Math.max(longest, run);
  }
  return Math.min(MOST_WAVES, length >> 1, Math.ceil((UNSEEN_SHARE * period) / longest));
}

/**
 * For the cycle that begins at `start`: each block's mean change in the other cycles, and how many
 * those are. One cycle of no change is counted in, as the final fit will have one cycle more.
 */
function changesElsewhere(
  steps: Float64Array,
  drift: number,
  start: number,
  cycle: number,
): { changes: Float64Array; others: Float64Array } {
  const [changes, others] = [
    new Float64Array(Math.round(cycle)),
    new Float64Array(Math.round(cycle)),
  ];
  const reach = Math.ceil(steps.length / cycle);
  for (let k = -reach; k <= reach; k++) {
    for (let i = 0; i < changes.length && k !== 0; i++) {
      const step = steps[start + i + Math.round(k * cycle)];
      if (!Number.isFinite(step)) continue;
      changes[i] += step - drift;
      others[i]++;
    }
  }
  return { changes: changes.map((sum, i) => sum / (others[i] + 1)), others };
}
