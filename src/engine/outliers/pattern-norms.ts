import { mapped } from "../math/sequence";
import { scratchVectors } from "../math/vectors";
import type { BackwardFilter } from "./backward-filter";

/** An event after differencing, from its first row on. The last entry repeats for ever. */
export type Pattern = Float64Array;

/**
 * The squared length z′z of each pattern once whitened, for every starting row, in time linear in n.
 * Entry `lead + t` is for a start at the filter's row t, so the first `lead` entries are for starts
 * among the rows lost to differencing.
 */
export function patternNorms(
  filter: BackwardFilter,
  patterns: readonly Pattern[],
  lead: number,
): Float64Array[] {
  const { size, rows } = filter.space;
  const information = new Float64Array(size * size);
  const [coupling, scratch] = scratchVectors(2, size);
  const sums = mapped(patterns, (pattern) => new RunningNorms(filter, pattern));
  const norms = scratchVectors(patterns.length, lead + rows);
  for (let t = rows - 1; t >= 0; t--) {
    filter.moveTo(t);
    const diagonal = stepInformationBack(
      filter,
      information,
      coupling,
      scratch,
      filter.precisions[t],
    );
    for (let i = 0; i < sums.length; i++) {
      sums[i].stepBack(diagonal, coupling);
      norms[i][lead + t] = sums[i].fromPosition(0);
    }
  }
  sums.forEach((sum, i) => {
    for (let row = 0; row < lead; row++) norms[i][row] = sum.fromPosition(lead - row);
  });
  return norms;
}

/**
 * `information` gives the sum of squares of all later innovations as a quadratic form in the state.
 * Moves it back over the current row, writes into `coupling` how that row's value interacts with the
 * state, and returns the row's diagonal entry of A′A.
 */
function stepInformationBack(
  filter: BackwardFilter,
  information: Float64Array,
  coupling: Float64Array,
  scratch: Float64Array,
  precision: number,
): number {
  const { space } = filter;
  const { size, liveSize, indexes, weights, count, slot } = space;
  for (let i = 0; i < liveSize; i++) coupling[i] = filter.stepBack(information, i * size, 0);
  const diagonal = filter.stepBack(coupling, 0, precision);
  // The columns take the same step as the rows. By symmetry, their weights on the value are `coupling`.
  space.retreatColumns(information, scratch);
  if (slot >= 0) information.fill(0, slot * size, (slot + 1) * size);
  for (let i = 0; i < count; i++) {
    const row = indexes[i] * size;
    for (let k = 0; k < liveSize; k++) information[row + k] -= weights[i] * coupling[k];
  }
  return diagonal;
}

/** For each position in a pattern, the norm of the rest of it if that position is the current row. */
class RunningNorms {
  private readonly norms: Float64Array;
  /** Per position, how the rest of the pattern interacts with the state. */
  private readonly couplings: Float64Array;

  constructor(
    private readonly filter: BackwardFilter,
    private readonly pattern: Pattern,
  ) {
    this.norms = new Float64Array(pattern.length);
    this.couplings = new Float64Array(pattern.length * filter.space.size);
  }

  fromPosition(position: number): number {
    return this.norms[Math.min(position, this.pattern.length - 1)];
  }

  stepBack(diagonal: number, coupling: Float64Array): void {
    const { pattern, norms, couplings } = this;
    const { size, liveSize } = this.filter.space;
    couplings.copyWithin(0, size);
    norms.copyWithin(0, 1);
    for (let position = 0; position < pattern.length; position++) {
      const value = pattern[position];
      const offset = position * size;
      const withRest = this.filter.stepBack(couplings, offset, 0);
      if (value === 0) continue;
      norms[position] += value * (diagonal * value + 2 * withRest);
      for (let i = 0; i < liveSize; i++) couplings[offset + i] += value * coupling[i];
    }
  }
}
