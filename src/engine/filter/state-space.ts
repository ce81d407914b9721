import type { Design } from "../estimate/design";
import type { Arma } from "../model/arma";
import { unknownsOf } from "./unknowns";

/**
 * The shape of the Kalman state for a series with gaps. It holds the noise and its forecasts,
 * followed by one slot for each missing level that differencing can still reach: the error of that
 * level's stand-in. Observed levels are known and take no room, which keeps the state small.
 * Rows count from `design.start`, and any rows past the data are missing.
 */
export class StateSpace {
  readonly armaSize: number;
  readonly size: number;
  /** Slots of levels that were missing before row 0, about which nothing is known at first. */
  readonly unknownSlots: number[] = [];
  /** The current row's value is Σ weights[i] × state[indexes[i]] over the first `count` entries. */
  readonly indexes: Int32Array;
  readonly weights: Float64Array;
  count = 1;
  /** The current row's slot if its level is missing, or else −1. */
  slot = -1;
  /** How much of the state matters to the current row and later ones: no slots, far from any gap. */
  liveSize: number;
  /** By row: whether it is missing, or within reach of a missing level. */
  private readonly isNearGap: Uint8Array;
  /** By row + reach: the state index of a missing level, or −1. */
  private readonly slots: Int32Array;
  private readonly reach: number;

  constructor(
    private readonly arma: Arma,
    private readonly design: Design,
    readonly rows: number,
  ) {
    const { differencing } = design;
    const reach = differencing.degree;
    const capacity = slotsNeeded(design, rows);
    this.reach = reach;
    this.armaSize = arma.stateSize;
    this.liveSize = this.size = this.armaSize + capacity;
    this.isNearGap = new Uint8Array(rows);
    this.slots = new Int32Array(rows + reach).fill(-1);
    for (const [seen, t] of missingLevels(design, rows).entries()) {
      this.slots[t + reach] = this.armaSize + (seen % capacity);
      this.isNearGap.fill(1, Math.max(0, t), t + reach + 1);
      if (t < 0) this.unknownSlots.push(this.slots[t + reach]);
    }
    this.indexes = new Int32Array(differencing.lags.length + 1);
    this.weights = new Float64Array(differencing.lags.length + 1).fill(1);
  }

  /** Makes a row current. */
  moveTo(t: number): void {
    const { lags, terms } = this.design.differencing;
    this.count = 1;
    for (let j = 0; j < lags.length; j++) {
      const slot = this.slots[t + this.reach - lags[j]];
      if (slot < 0) continue;
      this.indexes[this.count] = slot;
      this.weights[this.count++] = -terms[lags[j]];
    }
    this.slot = this.slots[t + this.reach];
    this.liveSize = this.isNearGap[t] ? this.size : this.armaSize;
  }

  isSkipped(t: number): boolean {
    return this.design.gaps?.skipped[this.design.start + t] === 1;
  }

  /** The current row's value according to the state at `offset`. */
  observe(states: Float64Array, offset: number): number {
    let sum = 0;
    for (let i = 0; i < this.count; i++) sum += this.weights[i] * states[offset + this.indexes[i]];
    return sum;
  }

  /** Corrects the state at `offset` for the current row's one-step error, and moves it on. */
  update(
    states: Float64Array,
    offset: number,
    error: number,
    gains: Float64Array,
    gainOffset = 0,
  ): void {
    if (this.slot >= 0) states[offset + this.slot] = 0;
    for (let i = 0; i < this.size; i++) states[offset + i] += gains[gainOffset + i] * error;
    this.advance(states, offset);
  }

  /** Moves the state at `offset` on by one row. */
  advance(states: Float64Array, offset: number): void {
    const { lags, terms } = this.arma.ar;
    const last = offset + this.armaSize - 1;
    let next = 0;
    for (let j = 0; j < lags.length; j++) next -= terms[lags[j]] * states[last + 1 - lags[j]];
    for (let i = offset; i < last; i++) states[i] = states[i + 1];
    states[last] = next;
  }

  /** The transpose of `advance`. Returns the result's product with a gain, which costs little more. */
  retreat(states: Float64Array, offset: number, gains: Float64Array, gainOffset: number): number {
    const { armaSize, liveSize } = this;
    const { lags, terms } = this.arma.ar;
    let product = 0;
    let carried = 0;
    for (let i = 0; i < armaSize; i++) {
      const entry = states[offset + i];
      states[offset + i] = carried;
      product += gains[gainOffset + i] * carried;
      carried = entry;
    }
    for (let j = 0; j < lags.length; j++) {
      const change = terms[lags[j]] * carried;
      states[offset + armaSize - lags[j]] -= change;
      product -= gains[gainOffset + armaSize - lags[j]] * change;
    }
    for (let i = armaSize; i < liveSize; i++) product += gains[gainOffset + i] * states[offset + i];
    return product;
  }

  /** The transpose of `advance` for each column of a square matrix, with a row's room to work in. */
  retreatColumns(matrix: Float64Array, leaving: Float64Array): void {
    const { size, armaSize, liveSize } = this;
    const { lags, terms } = this.arma.ar;
    const last = (armaSize - 1) * size;
    for (let k = 0; k < liveSize; k++) leaving[k] = matrix[last + k];
    matrix.copyWithin(size, 0, last).fill(0, 0, size);
    for (let j = 0; j < lags.length; j++) {
      const row = (armaSize - lags[j]) * size;
      for (let k = 0; k < liveSize; k++) matrix[row + k] -= terms[lags[j]] * leaving[k];
    }
  }
}

/** The most missing levels that differencing reaches at once. */
export function slotsNeeded(design: Design, rows: number): number {
  const missing = missingLevels(design, rows);
  let most = 0;
  for (let first = 0, last = 0; last < missing.length; last++) {
    while (missing[first] < missing[last] - design.differencing.degree) first++;
    most = Math.max(most, last - first + 1);
  }
  return most;
}

/** Their rows, in order. Those past the data are missing too. */
function missingLevels(design: Design, rows: number): number[] {
  const missing: number[] = [];
  for (const { row, isLevel } of unknownsOf(design)) if (isLevel) missing.push(row);
  for (let row = design.response.length; row < rows; row++) missing.push(row);
  return missing;
}
