import type { Workspace } from "./workspace";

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
