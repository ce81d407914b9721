// Medians and other ranks, in time linear in the count. NaN marks a gap and is skipped.

/** Its multiples scatter over the range from 0 to 1 at uneven distances. */
export const GOLDEN_SHARE = 0.618034;

export function median(values: Float64Array): number {
  const count = copyObserved(values);
  if (count === 0) return NaN;
  const upper = select(count, count >> 1);
  if (count % 2 === 1) return upper;
  let lower = -Infinity;
  for (let i = 0; i < count / 2; i++) lower = Math.max(lower, ordered[i]);
  return (lower + upper) / 2;
}

/** The value that would stand at an index if they were sorted; NaN if there is none. */
export function ranked(values: ArrayLike<number>, index: number): number {
  const count = copyObserved(values);
  return index >= 0 && index < count ? select(count, index) : NaN;
}

/** Where values are put in partial order. It is kept, since most medians are of a handful. */
let ordered = new Float64Array(0);

function copyObserved(values: ArrayLike<number>): number {
  if (ordered.length < values.length) ordered = new Float64Array(values.length);
  let count = 0;
  for (let t = 0; t < values.length; t++)
    if (!Number.isNaN(values[t])) ordered[count++] = values[t];
  return count;
}

/** Hoare's selection (1961), which leaves nothing larger before the index. */
function select(count: number, index: number): number {
  const values = ordered;
  for (let low = 0, high = count - 1, round = 1; low < high; round++) {
    // A scattered pivot, so that no trend or season makes for a bad one every time.
    const pivot = values[low + Math.floor(((round * GOLDEN_SHARE) % 1) * (high - low))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const swapped = values[i];
      values[i++] = values[j];
      values[j--] = swapped;
    }
    if (j < index) low = i;
    if (index < i) high = j;
  }
  return values[index];
}
