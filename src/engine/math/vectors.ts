import { addProductIn, addScaledIn, dotIn } from "../simd/vectors";
import { workspaceFor } from "../simd/workspace";

/** Σ a[t] b[t] over the length of `a`. */
export function dot(a: Float64Array, b: Float64Array): number {
  const workspace = workspaceFor(a.length);
  return workspace ? dotIn(workspace, a, b) : dotAt(a, 0, b, 0, a.length);
}

/** The same for stretches that start at `i` and `j`. Four running sums keep the processor busy. */
export function dotAt(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  length: number,
): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  const end = i + length;
  for (; i + 4 <= end; i += 4, j += 4) {
    first += a[i] * b[j];
    second += a[i + 1] * b[j + 1];
    third += a[i + 2] * b[j + 2];
    fourth += a[i + 3] * b[j + 3];
  }
  let sum = first + third + (second + fourth);
  for (; i < end; i++, j++) sum += a[i] * b[j];
  return sum;
}

/** target += scale · source */
export function addScaled(target: Float64Array, source: Float64Array, scale: number): void {
  const workspace = workspaceFor(target.length);
  if (workspace) return addScaledIn(workspace, target, source, scale);
  for (let t = 0; t < target.length; t++) target[t] += scale * source[t];
}

/** matrix += scale · left right′, in the top left corner of a matrix whose rows have `width` entries */
export function addProduct(
  matrix: Float64Array,
  width: number,
  left: Float64Array,
  right: Float64Array,
  scale: number,
): void {
  // Rows with a weight of 0 are skipped here, but copied for SIMD.
  const workspace = workspaceFor((left.length * right.length) / 4);
  if (workspace) return addProductIn(workspace, matrix, width, left, right, scale);
  for (let i = 0, row = 0; i < left.length; i++, row += width) {
    const weight = scale * left[i];
    if (weight !== 0) for (let k = 0; k < right.length; k++) matrix[row + k] += weight * right[k];
  }
}

export function leadingZeros(vector: Float64Array): number {
  let count = 0;
  while (count < vector.length && vector[count] === 0) count++;
  return count;
}

/** Writes `source` into `target` from its last entry to its first. They may be the same vector. */
export function reverseInto(target: Float64Array, source: Float64Array): Float64Array {
  if (target !== source) target.set(source);
  return target.reverse();
}

/** Numbers in a block of scratch space. Longer vectors get memory of their own. */
const BLOCK_LENGTH = 4096;
const NO_NUMBERS = new Float64Array(0);
let block = new ArrayBuffer(0);
let used = BLOCK_LENGTH;

/**
 * A vector of zeros for working in, not for results. Giving a typed array its own memory costs as
 * much as filtering a short series, so small ones are cut from a shared block, never to be reused.
 */
export function scratchVector(length: number): Float64Array {
  if (length === 0) return NO_NUMBERS;
  if (length > BLOCK_LENGTH / 4) return new Float64Array(length);
  if (used + length >= BLOCK_LENGTH) {
    block = new ArrayBuffer(BLOCK_LENGTH * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  used += length;
  return new Float64Array(block, (used - length) * Float64Array.BYTES_PER_ELEMENT, length);
}

export function scratchVectors(count: number, length: number): Float64Array[] {
  const vectors: Float64Array[] = [];
  for (let i = 0; i < count; i++) vectors.push(scratchVector(length));
  return vectors;
}

/** A copy with each NaN on the line between its neighbours, or level with the nearest at an end. */
export function interpolateGaps(values: Float64Array): Float64Array {
  const filled = values.slice();
  let previous = -1;
  for (let t = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    const from = previous < 0 ? values[t] : values[previous];
    for (let gap = previous + 1; gap < t; gap++) {
      filled[gap] = from + ((values[t] - from) * (gap - previous)) / (t - previous);
    }
    previous = t;
  }
  return filled.fill(previous < 0 ? 0 : values[previous], previous + 1);
}
