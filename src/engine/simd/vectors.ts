import type { Workspace } from "./workspace";

/** As `dot`. */
export function dotIn(workspace: Workspace, a: Float64Array, b: Float64Array): number {
  const first = workspace.put(a);
  return workspace.loops.dot(first, a === b ? first : workspace.put(b), a.length);
}

/** As `addScaled`. */
export function addScaledIn(
  workspace: Workspace,
  target: Float64Array,
  source: Float64Array,
  scale: number,
): void {
  const sums = workspace.put(target);
  workspace.loops.addScaled(sums, workspace.put(source), scale, target.length);
  workspace.read(sums, target);
}

/** As `addProduct`. */
export function addProductIn(
  workspace: Workspace,
  matrix: Float64Array,
  width: number,
  left: Float64Array,
  right: Float64Array,
  scale: number,
): void {
  const sums = workspace.put(matrix);
  const leftAt = workspace.put(left);
  const rightAt = workspace.put(right);
  workspace.loops.addProduct(sums, width, leftAt, left.length, rightAt, right.length, scale);
  workspace.read(sums, matrix);
}

/** target += weights[i] × vectors[i], for each of the indexes */
export function addColumnsIn(
  workspace: Workspace,
  vectors: readonly Float64Array[],
  indexes: readonly number[],
  weights: Float64Array,
  target: Float64Array,
): void {
  const sums = workspace.put(target);
  const column = workspace.allot(target.length);
  for (const i of indexes) {
    workspace.write(column, vectors[i]);
    workspace.loops.addScaled(sums, column, weights[i], target.length);
  }
  workspace.read(sums, target);
}

/** products[i] = vectors[i] · other, for the indexes after the first `skipped` */
export function multiplyColumnsIn(
  workspace: Workspace,
  vectors: readonly Float64Array[],
  indexes: readonly number[],
  skipped: number,
  other: Float64Array,
  products: Float64Array,
): void {
  const copy = workspace.put(other);
  const column = workspace.allot(other.length);
  for (let at = skipped; at < indexes.length; at++) {
    workspace.write(column, vectors[indexes[at]]);
    products[indexes[at]] = workspace.loops.dot(column, copy, other.length);
  }
}
