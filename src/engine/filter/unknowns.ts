import type { Design } from "../estimate/design";
import { factorInPlace } from "../math/cholesky";
import { scratchVector, scratchVectors } from "../math/vectors";

/** A gap's column with less than this share left repeats earlier ones, and costs no residual. */
const DEPENDENT = 1e-9;

/** A number that the data lacks, and the differenced rows that it enters. */
export interface Unknown {
  /** Counted from `design.start`, so it is negative for a level that differencing uses up. */
  readonly row: number;
  /** A level enters every row that its differences reach; anything else enters its own row alone. */
  readonly isLevel: boolean;
}

/** A design's missing levels and skipped rows, in order. */
export function unknownsOf({ gaps, start, differencing }: Design): Unknown[] {
  const unknowns: Unknown[] = [];
  if (!gaps) return unknowns;
  const add = (flags: Uint8Array, from: number, isLevel: boolean): void => {
    for (let at = flags.indexOf(1, from); at >= 0; at = flags.indexOf(1, at + 1)) {
      unknowns.push({ row: at - start, isLevel });
    }
  };
  add(gaps.missing, start - differencing.degree, true);
  const levels = unknowns.length;
  add(gaps.skipped, start, false);
  if (unknowns.length > levels) unknowns.sort((a, b) => a.row - b.row);
  return unknowns;
}

/** Whether each first enters the data in a row of its own, and by ±1. Their columns are then independent. */
export function beginApart(unknowns: readonly Unknown[], design: Design): boolean {
  const taken = new Set<number>();
  for (const unknown of unknowns) {
    const first =
      unknown.row >= 0
        ? { row: unknown.row, weight: 1 }
        : entriesOf(unknown, design, design.response.length).at(0);
    if (!first || Math.abs(first.weight) !== 1 || taken.has(first.row)) return false;
    taken.add(first.row);
  }
  return true;
}

/** Leaves out the gaps whose columns repeat earlier ones, as in a season that is always missing. */
export function independentUnknowns(design: Design): Unknown[] {
  const unknowns = unknownsOf(design);
  if (beginApart(unknowns, design)) return unknowns;
  const size = unknowns.length;
  const products = scratchVector(size * size);
  const byRow = new Map<number, { index: number; weight: number }[]>();
  unknowns.forEach((unknown, index) => {
    for (const { row, weight } of entriesOf(unknown, design, design.response.length)) {
      const sharing = [...(byRow.get(row) ?? []), { index, weight }];
      byRow.set(row, sharing);
      for (const other of sharing) products[index * size + other.index] += weight * other.weight;
    }
  });
  factorInPlace(products, size, DEPENDENT);
  return unknowns.filter((_, i) => products[i * size + i] < Infinity);
}

/** What one unit of an unknown adds to each differenced row from 0 up to `end`. */
export function entriesOf(
  { row, isLevel }: Unknown,
  { differencing }: Design,
  end: number,
): { row: number; weight: number }[] {
  return [0, ...(isLevel ? differencing.lags : [])]
    .map((lag) => ({ row: row + lag, weight: differencing.terms[lag] }))
    .filter((entry) => entry.row >= 0 && entry.row < end);
}

/** The same as columns. They differ only by a shift, so they are views of two vectors and take no room. */
export function columnsOf(
  unknowns: readonly Unknown[],
  { differencing }: Design,
  end: number,
): Float64Array[] {
  const [ofRow, ofLevel] = scratchVectors(2, 2 * end + differencing.degree + 1);
  ofRow[end] = 1;
  ofLevel.set(differencing.terms, end);
  return unknowns.map(({ row, isLevel }) => {
    const from = end - Math.max(row, -differencing.degree - 1);
    return (isLevel ? ofLevel : ofRow).subarray(from, from + end);
  });
}
