import { addProduct } from "../math/vectors";
import type { Arma } from "../model/arma";
import type { StateSpace } from "./state-space";

/** The diffuse part holds small whole numbers and ratios of them, so less than this is rounding. */
const DIFFUSE_TOLERANCE = 1e-7;

/**
 * The Kalman covariance, relative to σ². A level about which nothing is known has infinite variance,
 * kept apart as in the exact diffuse filter of Koopman (1997). Matrices are full and row-major.
 */
export class StateCovariance {
  /** How the state responds to the current row's error. */
  readonly gain: Float64Array;
  private readonly finite: Float64Array;
  private readonly diffuse: Float64Array;
  private readonly finiteRow: Float64Array;
  private readonly diffuseRow: Float64Array;
  private readonly psi: Float64Array;
  private readonly autocovariances: Float64Array;
  private readonly scratch: Float64Array;
  private finiteVariance = 0;
  private diffuseVariance = 0;
  private unknownCount = 0;

  constructor(
    private readonly arma: Arma,
    private readonly space: StateSpace,
  ) {
    const { size, armaSize } = space;
    this.gain = new Float64Array(size);
    this.finite = new Float64Array(size * size);
    this.diffuse = new Float64Array(size * size);
    this.finiteRow = new Float64Array(size);
    this.diffuseRow = new Float64Array(size);
    this.scratch = new Float64Array(size);
    this.psi = new Float64Array(armaSize);
    this.autocovariances = new Float64Array(armaSize + 1);
  }

  /** Starts from the stationary distribution, or from rest. False if there is no such distribution. */
  reset(stationary: boolean): boolean {
    const { finite, psi, autocovariances } = this;
    const { size, armaSize, unknownSlots } = this.space;
    this.arma.psiWeights(psi);
    finite.fill(0);
    this.diffuse.fill(0);
    for (const slot of unknownSlots) this.diffuse[slot * size + slot] = 1;
    this.unknownCount = unknownSlots.length;
    if (!stationary) {
      this.advance();
      return true;
    }
    if (!this.arma.autocovariances(autocovariances)) return false;
    for (let lag = 0; lag < armaSize; lag++) {
      let covariance = autocovariances[lag];
      for (let i = 0; i + lag < armaSize; i++) {
        finite[i * size + i + lag] = finite[(i + lag) * size + i] = covariance;
        covariance -= psi[i] * psi[i + lag];
      }
    }
    return true;
  }

  /** The variance of the current row's error: infinite if it involves an unknown level. */
  predict(): number {
    this.finiteVariance = this.project(this.finite, this.finiteRow);
    this.diffuseVariance = this.unknownCount > 0 ? this.project(this.diffuse, this.diffuseRow) : 0;
    return this.diffuseVariance > DIFFUSE_TOLERANCE ? Infinity : this.finiteVariance;
  }

  /** Learns from the current row. */
  observe(): void {
    const { gain, finiteRow, diffuseRow, finite, scratch } = this;
    const { size } = this.space;
    if (this.diffuseVariance <= DIFFUSE_TOLERANCE) {
      for (let i = 0; i < gain.length; i++) gain[i] = finiteRow[i] / this.finiteVariance;
      addProduct(finite, size, gain, finiteRow, -1);
      return;
    }
    for (let i = 0; i < gain.length; i++) {
      gain[i] = diffuseRow[i] / this.diffuseVariance;
      scratch[i] = finiteRow[i] - gain[i] * this.finiteVariance;
    }
    addProduct(finite, size, gain, scratch, -1);
    addProduct(finite, size, finiteRow, gain, -1);
    addProduct(this.diffuse, size, gain, diffuseRow, -1);
    if (--this.unknownCount === 0) this.diffuse.fill(0);
  }

  /** Keeps the current row's missing level in a slot. If `unknown`, the model says nothing of it. */
  remember(slot: number, unknown: boolean): void {
    this.gain.fill(0)[slot] = -1;
    this.setSlot(this.finite, slot, this.finiteRow, this.finiteVariance);
    if (this.unknownCount > 0) {
      this.setSlot(this.diffuse, slot, this.diffuseRow, this.diffuseVariance);
    }
    if (unknown) {
      this.diffuse[slot * this.space.size + slot] += 1;
      this.unknownCount++;
    }
  }

  /** Moves on by one row: T P T′ + ψψ′. */
  advance(): void {
    const { finite, scratch, psi, space } = this;
    const { size, armaSize } = space;
    const { lags, terms } = this.arma.ar;
    scratch.fill(0);
    for (let j = 0; j < lags.length; j++) {
      const row = (armaSize - lags[j]) * size;
      for (let k = 0; k < size; k++) scratch[k] -= terms[lags[j]] * finite[row + k];
    }
    finite.copyWithin(0, size, armaSize * size).set(scratch, (armaSize - 1) * size);
    for (let i = 0; i < size; i++) space.advance(finite, i * size);
    addProduct(finite, size, psi, psi, 1);
  }

  private project(matrix: Float64Array, row: Float64Array): number {
    for (let i = 0; i < row.length; i++) row[i] = this.space.observe(matrix, i * row.length);
    return this.space.observe(row, 0);
  }

  private setSlot(matrix: Float64Array, slot: number, row: Float64Array, variance: number): void {
    const { size } = this.space;
    for (let i = 0; i < size; i++) matrix[i * size + slot] = matrix[slot * size + i] = row[i];
    matrix[slot * size + slot] = variance;
  }
}
