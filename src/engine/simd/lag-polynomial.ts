import { BYTES, type Terms, type Workspace } from "./workspace";

/** As `LagPolynomial.multiply`, for a polynomial with terms. */
export function multiplyIn(
  workspace: Workspace,
  polynomial: Terms,
  values: Float64Array,
  before: number,
): Float64Array {
  const terms = workspace.putTerms(polynomial);
  const rows = putRows(workspace, polynomial, values, before, 0, values.length);
  const result = workspace.allot(values.length);
  workspace.loops.multiply(terms, polynomial.lags.length, rows, result, values.length);
  workspace.read(result, values);
  return values;
}

/** As `LagPolynomial.divide`, for a polynomial with terms. */
export function divideIn(
  workspace: Workspace,
  polynomial: Terms,
  values: Float64Array,
  before: number,
  from: number,
  to: number,
): Float64Array {
  const terms = workspace.putTerms(polynomial);
  const rows = putRows(workspace, polynomial, values, before, from, to);
  workspace.loops.divide(terms, polynomial.lags.length, rows, to - from);
  workspace.read(rows, values, from, to);
  return values;
}

/** Copies in some rows, after all that their lags reach. Returns the address of row `from`. */
function putRows(
  workspace: Workspace,
  { terms }: Terms,
  values: Float64Array,
  before: number,
  from: number,
  to: number,
): number {
  const first = Math.max(0, from - (terms.length - 1));
  const lacking = terms.length - 1 - (from - first);
  workspace.allot(lacking);
  const copy = workspace.put(to - first < values.length ? values.subarray(first, to) : values);
  workspace.fill(copy - lacking * BYTES, lacking, before);
  return copy + (from - first) * BYTES;
}
