import { mean } from "../../math/statistics";
import { addScaled, dot } from "../../math/vectors";
import { inputValues } from "../../model/input-values";
import { blockMeans } from "../history/scales";

/** A cycle is looked at in about this many blocks: a year in weeks. */
const BLOCKS = 52;
/** Changes over so many blocks are forecast: two weeks to three months of a year. */
const LEADS = [2, 4, 8, 13];
export const MOST_WAVES = 20;
const WAVES_TRIED = [1, 2, 3, 4, 6, 8, 12, 16, MOST_WAVES];
/** Waves must lower the errors by this share. */
const LEAST_GAIN = 0.03;
/** Part of a second cycle shows whether the first repeats. */
export const CYCLES_TO_COMPARE = 1.4;

/**
 * How many waves of a long cycle help to forecast changes over weeks and months; 0 if none do. Each
 * cycle's changes are forecast from the other cycles alone. A one-step fit cannot tell, since a
 * level that wanders follows any slow wave.
 *
 * @param values Without any shorter cycle, or with one that `stride` rows hold whole.
 */
export function wavesThatHelp(values: Float64Array, period: number, stride: number): number {
  const size = stride * Math.max(1, Math.round(period / BLOCKS / stride));
  const levels = blockMeans(values, size);
  const cycle = period / size;
  const steps = levels.map((level, t) => level - levels[t - 1]);
  const drift = mean(steps);
  const tried = WAVES_TRIED.filter((count) => 2 * count < cycle);
  const errors = new Float64Array(tried.length + 1);
  const length = Math.round(cycle);
  const leads = LEADS.map((lead) => Math.ceil((lead * cycle) / BLOCKS));

  for (let end = levels.length; end > 1; end -= length) {
    const start = end - length;
    const { changes, others } = changesElsewhere(steps, drift, start, cycle);
    const smooth = new Float64Array(length);
    const score = (slot: number): void => {
      for (const lead of leads) {
        for (let i = 0; i < length; i++) {
          let miss = levels[start + i] - levels[start + i - lead] - lead * drift;
          for (let j = 0; j < lead; j++) {
            const at = (i - j + length) % length;
            miss = others[at] > 0 ? miss - smooth[at] : NaN;
          }
          errors[slot] += Math.abs(miss) / Math.sqrt(lead) || 0;
        }
      }
    };
    score(0);
    for (let harmonic = 1; harmonic <= Math.max(0, ...tried); harmonic++) {
      addWave(smooth, changes, harmonic);
      if (tried.includes(harmonic)) score(tried.indexOf(harmonic) + 1);
    }
  }
  const least = Math.min(...errors);
  return least < (1 - LEAST_GAIN) * errors[0] ? tried[errors.indexOf(least) - 1] : 0;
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

/** Adds to `smooth` what one harmonic has of `changes`. */
function addWave(smooth: Float64Array, changes: Float64Array, harmonic: number): void {
  const { length } = changes;
  for (const shape of ["sin", "cos"] as const) {
    const wave = inputValues(
      { kind: "wave", shape, period: length, harmonic },
      { values: changes, inputs: [] },
      length,
    );
    addScaled(smooth, wave, (2 * dot(wave, changes)) / length);
  }
}
