import { BYTES, roomFor, type Terms, type Workspace } from "./workspace";

/** WebAssembly's memory never shrinks, so columns go in batches of at most this many numbers: 16 MB. */
const MOST_IN_A_BATCH = 2e6;

/** Where Chandrasekhar's recursions stand. */
export interface Recursions {
  readonly ar: Terms;
  readonly gain: Float64Array;
  /** Like each state, it has two entries more than the gain. */
  readonly change: Float64Array;
  /** One column's after another. */
  states: Float64Array;
  /** f in the next row. */
  variance: number;
}

/** Runs the recursions from zero states over some columns. Returns Σ ln f, or NaN if they fail. */
export function recurseIn(
  workspace: Workspace,
  recursions: Recursions,
  columns: readonly Float64Array[],
  results: readonly Float64Array[],
  variances?: Float64Array,
): number {
  const { ar, gain, change, states } = recursions;
  const rows = columns[0].length;
  const stride = roomFor(rows);
  const batch = Math.ceil(MOST_IN_A_BATCH / rows);
  for (let first = 0; ; first += batch) {
    const count = Math.min(batch, columns.length - first);
    const terms = workspace.clear().putTerms(ar);
    const gainAt = workspace.put(gain);
    const changeAt = workspace.put(change);
    const statesAt = workspace.allot(count * change.length);
    const pairsAt = workspace.allot(count * change.length);
    const variancesAt = workspace.allot(rows + 1);
    const columnsAt = workspace.put(columns[first]);
    for (let c = 1; c < count; c++) workspace.put(columns[first + c]);
    // A column without a partner is paired with itself.
    if (count % 2 === 0) workspace.put(columns[first + count - 1]);
    workspace.fill(variancesAt, 1, recursions.variance);

    const logDeterminant = workspace.loops.chandrasekhar(
      terms,
      ar.lags.length,
      gain.length,
      gainAt,
      changeAt,
      statesAt,
      pairsAt,
      columnsAt,
      count,
      stride,
      rows,
      variancesAt,
    );

    for (let c = 0; c < count; c++) {
      workspace.read(columnsAt + c * stride, results[first + c], 0, rows);
    }
    workspace.read(statesAt, states, first * change.length, (first + count) * change.length);
    if (first + count < columns.length) continue;
    workspace.read(gainAt, gain);
    workspace.read(changeAt, change);
    if (variances) workspace.read(variancesAt, variances, 0, rows);
    recursions.variance = workspace.numberAt(variancesAt + rows * BYTES);
    return logDeterminant;
  }
}
