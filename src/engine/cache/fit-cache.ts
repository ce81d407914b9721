import type { ModelData } from "../model/specification";
import { bytesHeldBy } from "./memory-size";

/** For each thread: a worker of the pool has a cache of its own. */
const MAX_BYTES = 96_000_000;
/** Reaching a map's oldest entry means passing all that were deleted before it, so several go at once. */
const BYTES_FREED_AT_ONCE = 1_000_000;

/** What the heap shows beyond `bytesHeldBy`, as measured on short and long series. */
const UNSEEN_BYTES_PER_FIT = 500;

interface Entry {
  readonly columns: readonly Float64Array[];
  readonly result: unknown;
  /** In bytes. */
  readonly size: number;
}

/** In order of last use. */
const entries = new Map<string, Entry>();
let totalSize = 0;
let isKeeping = true;

/** Runs work whose results would be pushed out before their next use, and only swell the heap. */
export function keepingNothing<T>(task: () => T): T {
  const outer = isKeeping;
  isKeeping = false;
  try {
    return task();
  } finally {
    isKeeping = outer;
  }
}

/**
 * Lets formulas on the same data and model share one computation.
 *
 * @param task Everything besides the data that the result depends on. It must survive JSON.
 * @param fitsIn How many fitted models a result holds.
 */
export function cached<T>(
  data: ModelData,
  task: unknown,
  compute: (data: ModelData) => T,
  fitsIn: (result: T) => number,
): T {
  if (!isKeeping)
    return compute({ values: data.values, inputs: data.inputs, placeOf: data.placeOf });
  const columns = [data.values, ...data.inputs.map(({ values }) => values)];
  const key = JSON.stringify([columns.map(hashOf), data.inputs.map(({ name }) => name), task]);
  const known = entries.get(key);
  if (known) remove(key, known);
  if (known?.columns.every((column, i) => areEqual(column, columns[i]))) {
    add(key, known);
    return known.result as T;
  }
  const { values, inputs, placeOf } = data;
  const numbers = { values, inputs, placeOf };
  const result = compute(numbers);
  // Only errors need the names of rows, which would keep the whole sheet alive in the cache.
  delete numbers.placeOf;
  const size = bytesHeldBy([key, columns, result]) + fitsIn(result) * UNSEEN_BYTES_PER_FIT;
  add(key, { columns, result, size });
  return result;
}

export function clearFitCache(): void {
  entries.clear();
  totalSize = 0;
}

/** The newest entry always stays, however large: the next formula probably wants it. */
function add(key: string, entry: Entry): void {
  if (totalSize + entry.size > MAX_BYTES) {
    for (const [oldestKey, oldest] of entries) {
      remove(oldestKey, oldest);
      if (totalSize + entry.size <= MAX_BYTES - BYTES_FREED_AT_ONCE) break;
    }
  }
  entries.set(key, entry);
  totalSize += entry.size;
}

function remove(key: string, entry: Entry): void {
  entries.delete(key);
  totalSize -= entry.size;
}

/** FNV-1a over 32-bit words. A collision costs a recomputation, never a wrong result. */
function hashOf(values: Float64Array): number {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  let hash = 0x811c9dc5;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words[i], 0x01000193);
  return hash;
}

function areEqual(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((value, t) => Object.is(value, b[t]));
}
