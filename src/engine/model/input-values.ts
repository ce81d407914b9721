import { ArimaError, quote } from "../errors";
import {
  EVENT_WORDS,
  type InputSource,
  type ModelData,
  type ModelEvent,
  type Wave,
} from "./specification";

/** A wave is turned on from row to row, and computed afresh this often so that rounding cannot build up. */
const ROWS_BETWEEN_ANCHORS = 64;

/** An input's first `length` values, undifferenced, with NaN where none was supplied. */
export function inputValues(source: InputSource, data: ModelData, length: number): Float64Array {
  const values = new Float64Array(length);
  if (source.kind === "event") return values.fill(1, source.index, eventEnd(source));
  if (source.kind === "wave") return fillWave(values, source);
  if (source.kind === "trend") return values.map((_, t) => t + 1);
  const column = data.inputs.find(({ name }) => name === source.name);
  if (!column) {
    throw new ArimaError(
      "BAD_INPUTS",
      `The model uses an input ${quote(source.name)} that is not there. Add a column with that header to inputs.`,
    );
  }
  values.fill(NaN, column.values.length).set(column.values.subarray(0, length));
  return values;
}

/** A name for messages and tables, with events placed by `place`. */
export function inputName(
  source: InputSource,
  place = (index: number): string => `#${index + 1}`,
): string {
  if (source.kind === "column") return source.name;
  if (source.kind === "wave") return `${source.shape}(${source.period},${source.harmonic})`;
  if (source.kind === "trend") return "drift";
  const length = source.type === "temporary" ? `,${source.length}` : "";
  return `${EVENT_WORDS[source.type]}(${place(source.index)}${length})`;
}

function eventEnd(event: ModelEvent): number {
  return event.type === "shift" ? Infinity : event.index + event.length;
}

function fillWave(values: Float64Array, { shape, period, harmonic }: Wave): Float64Array {
  const angleAt = (t: number): number => (2 * Math.PI * ((harmonic * (t + 1)) % period)) / period;
  const [turnSine, turnCosine] = [Math.sin(angleAt(0)), Math.cos(angleAt(0))];
  // A whole-number period repeats to the last bit, so that a seasonal difference leaves exactly 0.
  const computed = Number.isInteger(period) ? Math.min(period, values.length) : values.length;
  const isSine = shape === "sin";
  for (let anchor = 0; anchor < computed; anchor += ROWS_BETWEEN_ANCHORS) {
    let sine = Math.sin(angleAt(anchor));
    let cosine = Math.cos(angleAt(anchor));
    const end = Math.min(anchor + ROWS_BETWEEN_ANCHORS, computed);
    for (let t = anchor; t < end; t++) {
      values[t] = isSine ? sine : cosine;
      const nextSine = sine * turnCosine + cosine * turnSine;
      cosine = cosine * turnCosine - sine * turnSine;
      sine = nextSine;
    }
  }
  for (let filled = computed; filled < values.length; filled *= 2) {
    values.copyWithin(filled, 0, filled);
  }
  return values;
}

/** Whether an input is only ever on or off. */
export function isOnOrOff(values: Float64Array): boolean {
  return values.every((value) => value === 0 || value === 1 || Number.isNaN(value));
}
