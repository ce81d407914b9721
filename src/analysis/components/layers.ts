// What the members ascribe to recurring days, inputs and events. Each is a layer that can be taken off
// a series or put back on, on every member's own scale.
import { columnName, withDayColumns } from "../../binding/day-columns";
import { originOf } from "../../binding/input-lags";
import { heldInRange, pastRange } from "../../binding/input-range";
import { type ModelSeries, periodOf, rowOf } from "../../binding/model-series";
import type { Recurrence } from "../../calendar/recurring/days";
import { sharesOf } from "../../engine/forecast/combine";
import { mean } from "../../engine/math/statistics";
import { addScaled } from "../../engine/math/vectors";
import { inputValues } from "../../engine/model/input-values";
import type { InputSource, Transform } from "../../engine/model/specification";
import { applyTransform, inDomain, undoTransform } from "../../engine/model/transform";
import type { ResolvedModel } from "../models/resolved-model";

/** Each member's share, and what it adds to each row on its scale. */
export type Layer = readonly {
  readonly share: number;
  readonly transform: Transform;
  readonly effects: Float64Array;
}[];

export interface Layers {
  /** The recurring days that `isCounted` picks out, and the others. */
  readonly counted: Layer;
  readonly days: Layer;
  readonly inputs: readonly { readonly name: string; readonly layer: Layer }[];
  readonly temporary: Layer;
  readonly shifts: Layer;
  /** The rows of events that last one period. */
  readonly oneOffs: readonly number[];
}

/** NaN where an effect is unknown. */
export function without(values: Float64Array, layers: readonly Layer[]): Float64Array {
  return layers.reduce((rest, layer) => moved(rest, layer, -1), values);
}

/** An effect that is unknown counts as none. */
export function withAll(values: Float64Array, layers: readonly Layer[]): Float64Array {
  return layers.reduce((sum, layer) => moved(sum, layer, 1), values);
}

function moved(values: Float64Array, layer: Layer, sign: 1 | -1): Float64Array {
  const result = layer.length > 0 ? values.slice() : values;
  for (const { share, transform, effects } of layer) {
    for (let t = 0; t < values.length; t++) {
      if (effects[t] === 0 || !inDomain(transform, values[t])) continue;
      const scaled = applyTransform(transform, values[t]) + sign * effects[t];
      const change = undoTransform(transform, scaled) - values[t];
      if (sign < 0 || Number.isFinite(change)) result[t] += share * change;
    }
  }
  return result;
}

export function mapEffects(layer: Layer, change: (effects: Float64Array) => Float64Array): Layer {
  return layer.map((each) => ({ ...each, effects: change(each.effects) }));
}

/** @param view The model's history, or more of the series in the same kind of rows. */
export function layersOf(
  { history, members, words }: ResolvedModel,
  view: ModelSeries,
  rows: number,
  isCounted: (days: Recurrence) => boolean,
): Layers {
  const earlier = rowOf(view, periodOf(history, 0));
  const shares = sharesOf(members);
  const layers = new Map<string, Layer[number][]>();
  const oneOffs = new Set<number>();
  const inputs = view.inputs.map((input) => ({
    ...input,
    values: heldInRange(input.values, view.values.length, words.extrapolate),
  }));
  members.forEach((member, m) => {
    const { transform, influences } = member.makeup();
    const { on = [] } = member.written.words;
    const data = withDayColumns({ values: view.values, inputs }, view, on, rows);
    const own = new Map<string, Float64Array>();
    const add = (key: string, effects: Float64Array, sign = 1): void => {
      const sum = own.get(key) ?? new Float64Array(rows);
      addScaled(sum, effects, sign);
      own.set(key, sum);
    };
    for (const { source, effectOf } of influences) {
      const valuesOf = (each: InputSource): Float64Array => inputValues(each, data, rows);
      if (source.kind === "event") {
        const index = source.index + earlier;
        if (source.type === "additive") oneOffs.add(index);
        else add(source.type, effectOf(valuesOf({ ...source, index })));
        continue;
      }
      const days = on.find((each) => columnName(each) === source.name);
      const key = !days
        ? `=${originOf(history, source.name).name}`
        : isCounted(days)
          ? "counted"
          : "days";
      add(key, effectOf(valuesOf(source)));
      if (days) continue;
      const usual = usualValue(inputValues(source, history, history.values.length));
      add(key, effectOf(new Float64Array(rows).fill(usual)), -1);
    }
    for (const [key, effects] of own)
      layers.set(key, [...(layers.get(key) ?? []), { share: shares[m], transform, effects }]);
  });
  return {
    counted: layers.get("counted") ?? [],
    days: layers.get("days") ?? [],
    inputs: [...layers].flatMap(([key, layer]) =>
      key.startsWith("=") ? [{ name: key.slice(1), layer }] : [],
    ),
    temporary: layers.get("temporary") ?? [],
    shifts: layers.get("shift") ?? [],
    oneOffs: [...oneOffs],
  };
}

/** What an input's effect is measured from: 0 for a promotion, which is at times off, and else its mean. */
function usualValue(values: Float64Array): number {
  return pastRange(values, values.length).least === 0 ? 0 : mean(values);
}
