import { BYTES, MOST_AT_ONCE, roomFor, type Terms, type Workspace } from "./workspace";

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
  const { gain, change, states } = recursions;
  const rows = columns[0].length;
  const batch = Math.ceil(MOST_AT_ONCE / rows);
  for (let first = 0; ; first += batch) {
    const count = Math.min(batch, columns.length - first);
    const logDeterminant = run(workspace, recursions, columns, first, count);
    readColumns(workspace, results, rows, first, count);
    workspace.read(at.states, states, first * change.length, (first + count) * change.length);
    if (first + count < columns.length) continue;
    workspace.read(at.gain, gain);
    workspace.read(at.change, change);
    if (variances) workspace.read(at.variances, variances, 0, rows);
    recursions.variance = workspace.numberAt(at.variances + rows * BYTES);
    return logDeterminant;
  }
}

/** The same followed by `projectOut`, whose regressors need never leave the workspace. */
export function recurseAndProjectIn(
  workspace: Workspace,
  recursions: Recursions,
  columns: readonly Float64Array[],
  results: readonly Float64Array[],
  sizes: Float64Array,
): number {
  const rows = columns[0].length;
  const logDeterminant = run(workspace, recursions, columns, 0, columns.length);
  if (Number.isNaN(logDeterminant)) return NaN;
  const sizesAt = workspace.allot(sizes.length);
  workspace.loops.projectOut(
    at.columns,
    columns.length,
    sizes.length,
    roomFor(rows),
    rows,
    sizesAt,
  );
  workspace.read(sizesAt, sizes);
  readColumns(workspace, results, rows, 0, results.length);
  return logDeterminant;
}

/** Where the latest run left its vectors. */
const at = { gain: 0, change: 0, states: 0, variances: 0, columns: 0 };

function run(
  workspace: Workspace,
  { ar, gain, change, variance }: Recursions,
  columns: readonly Float64Array[],
  first: number,
  count: number,
): number {
  const rows = columns[0].length;
  const terms = workspace.clear().putTerms(ar);
  at.gain = workspace.put(gain);
  at.change = workspace.put(change);
  at.states = workspace.allot(count * change.length);
  const pairs = workspace.allot(count * change.length);
  at.variances = workspace.allot(rows + 1);
  at.columns = workspace.put(columns[first]);
  for (let c = 1; c < count; c++) workspace.put(columns[first + c]);
  // A column without a partner is paired with itself.
  if (count % 2 === 0) workspace.put(columns[first + count - 1]);
  workspace.fill(at.variances, 1, variance);
  return workspace.loops.chandrasekhar(
    terms,
    ar.lags.length,
    gain.length,
    at.gain,
    at.change,
    at.states,
    pairs,
    at.columns,
    count,
    roomFor(rows),
    rows,
    at.variances,
  );
}

function readColumns(
  workspace: Workspace,
  results: readonly Float64Array[],
  rows: number,
  first: number,
  count: number,
): void {
  for (let c = 0; c < count; c++) {
    workspace.read(at.columns + c * roomFor(rows), results[first + c], 0, rows);
  }
}
