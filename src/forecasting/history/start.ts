import { periodOf } from "../../binding/model-series";
import { periodLabel } from "../../binding/period-names";
import { placeAt } from "../../binding/places";
import { note } from "../../engine/finding";
import { median } from "../../engine/math/ranks";
import { countObserved } from "../../engine/math/statistics";
import type { HistoryFacts } from "../facts";
import { chanceOfZeros, tallyOf } from "./chance-of-zeros";
import type { Learned, Scene } from "./detector";

/** Values that differ by this factor are in other units, or of another business. */
const NEW_SCALE = 20;
/** On each side of a change of scale, so many values show that it is one. */
const FEWEST_ON_A_SCALE = 8;
/** A run of zeros is no launch if the later zeros make it likelier than this. */
const CHANCE_OF_ZEROS = 0.01;
const FEWEST_ZEROS = 2;
/** Fewer sales after zeros are occasional ones. */
const FEWEST_SALES = 3;

export function detectLaunch(scene: Scene): Learned | undefined {
  return startAt(scene, launchRow(scene.history.values), "launch");
}

export function detectNewScale(scene: Scene): Learned | undefined {
  return startAt(scene, newScaleRow(scene.history.values), "new-scale");
}

export function startAt(
  { series, history, mayStartAt }: Scene,
  row: number,
  reason: HistoryFacts["later-start"]["reason"],
): Learned | undefined {
  const period = periodOf(history, row);
  if (row <= 0 || !mayStartAt(period)) return undefined;
  return {
    words: { from: placeAt(series, period) },
    findings: [note("later-start", { period: periodLabel(series, period), reason })],
  };
}

/** The first row after the zeros that precede a launch; 0 if there are none. */
function launchRow(values: Float64Array): number {
  const first = values.findIndex((value) => value !== 0 && !Number.isNaN(value));
  const zeros = countObserved(values.subarray(0, Math.max(0, first)));
  if (zeros < FEWEST_ZEROS) return 0;
  const later = tallyOf(values.subarray(first));
  const sales = later.count - later.zeros;
  return sales >= FEWEST_SALES && chanceOfZeros(zeros, later, 1) < CHANCE_OF_ZEROS ? first : 0;
}

/** The first row after the latest abrupt change of scale that has lasted; 0 if there is none. */
function newScaleRow(values: Float64Array): number {
  const { rows, logs } = positiveLogs(values);
  const jump = Math.log(NEW_SCALE);
  for (let i = logs.length - FEWEST_ON_A_SCALE; i >= FEWEST_ON_A_SCALE; i--) {
    const sign = Math.sign(logs[i] - logs[i - 1]);
    if (sign * (logs[i] - logs[i - 1]) < jump / 2) continue;
    const [before, after] = [
      logs.subarray(i - FEWEST_ON_A_SCALE, i),
      logs.subarray(i, i + FEWEST_ON_A_SCALE),
    ];
    if (sign * (median(after) - median(before)) < jump) continue;
    // Nights and low seasons come back, and after an interruption the old scale does.
    const middle = (median(after) + median(before)) / 2;
    if (
      logs.every(
        (value, j) =>
          sign * (value - middle) > 0 === j >= i ||
          (j < i - FEWEST_ON_A_SCALE && isEarlierScale(logs, j, i)),
      )
    )
      return rows[i];
  }
  return 0;
}

function positiveLogs(values: Float64Array): { rows: Int32Array; logs: Float64Array } {
  const rows = new Int32Array(values.length);
  const logs = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++) {
    if (!(values[t] > 0)) continue;
    rows[count] = t;
    logs[count++] = Math.log(values[t]);
  }
  return { rows, logs: logs.subarray(0, count) };
}

/** A series may have changed its scale more than once, but then never back to the present one. */
function isEarlierScale(logs: Float64Array, j: number, change: number): boolean {
  return Math.abs(logs[j] - logs[change]) > Math.log(NEW_SCALE) / 2;
}
