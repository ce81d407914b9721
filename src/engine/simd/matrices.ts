import { roomFor, type Workspace } from "./workspace";

/** As `factorInPlace`. */
export function factorIn(
  workspace: Workspace,
  matrix: Float64Array,
  size: number,
  tolerance: number,
): number {
  const copy = workspace.put(matrix);
  const firstDependent = workspace.loops.cholesky(copy, size, tolerance);
  workspace.read(copy, matrix);
  return firstDependent;
}

/** As `projectOut`. */
export function projectOutIn(
  workspace: Workspace,
  columns: readonly Float64Array[],
  sizes: Float64Array,
): void {
  const rows = columns[0].length;
  const stride = roomFor(rows);
  const sizesAt = workspace.allot(sizes.length);
  const first = workspace.put(columns[0]);
  for (let c = 1; c < columns.length; c++) workspace.put(columns[c]);
  workspace.loops.projectOut(first, columns.length, sizes.length, stride, rows, sizesAt);
  workspace.read(sizesAt, sizes);
  for (let c = 0; c < columns.length - sizes.length; c++) {
    workspace.read(first + c * stride, columns[c]);
  }
}
