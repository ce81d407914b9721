import { largestMagnitude } from "../math/statistics";
import { dotAt, reverseInto, scratchVector, scratchVectors } from "../math/vectors";
import type { Arma } from "../model/arma";
import type { LagPolynomial } from "../model/lag-polynomial";

/** The response to a pulse has died away once it stays below this. */
const FADED = 1e-18;
const ROWS_BETWEEN_CHECKS = 64;

/** A unit in one row, or the differences of a unit in one level. */
export interface Pulse {
  readonly row: number;
  readonly isLevel: boolean;
}

/**
 * Products of pulses that have passed through φ(B) / θ(B) from a zero start. Every response is a
 * shifted copy of the first, so one more filtering gives the products at all distances, and they need
 * only be corrected for what runs past the last row.
 */
export class PulseProducts {
  /** Rows until a response has died away, or all of them. */
  span = 0;
  /** By kind of pulse: 0 for a row and 1 for a level. */
  private readonly responses: Float64Array[];
  /** By the two kinds, and then by distance from the far end: a product, and its count of terms. */
  private readonly sums: Float64Array[];
  private readonly counts: Float64Array[];

  /** @param differencing Left out if no pulse is a level. */
  constructor(
    private readonly arma: Arma,
    private readonly rows: number,
    private readonly differencing?: LagPolynomial,
  ) {
    const kinds = differencing ? 2 : 1;
    this.responses = scratchVectors(kinds, rows);
    this.sums = scratchVectors(kinds * kinds, rows);
    this.counts = this.sums.map(() => scratchVector(rows));
  }

  /** Follows a change of the coefficients. */
  update(): void {
    const { responses, sums, differencing } = this;
    const { ar, ma } = this.arma;
    const span = (this.span = this.respond());
    const plain = responses[0].subarray(0, span);
    for (let kind = 0; kind < responses.length; kind++) {
      const response = kind === 0 ? plain : responses[kind].subarray(0, span);
      if (kind > 0) differencing?.multiply(copyInto(response, plain));
      const withRow = sums[kind * responses.length].subarray(0, span);
      ma.divide(ar.multiply(reverseInto(withRow, response)));
      differencing?.multiply(copyInto(sums[2 * kind + 1].subarray(0, span), withRow));
    }
    for (const counts of this.counts) counts.fill(Infinity, 0, span);
  }

  /** After an update, ask in order of the later pulse's row: each sum goes on from the last at its distance. */
  between(earlier: Pulse, later: Pulse): number {
    const distance = later.row - earlier.row;
    const at = this.span - 1 - distance;
    if (at < 0) return 0;
    const pair = Number(earlier.isLevel) * this.responses.length + Number(later.isLevel);
    const sums = this.sums[pair];
    const had = Math.min(this.counts[pair][at], at + 1);
    const wanted = this.rows - later.row;
    if (wanted >= had) return sums[at];
    const first = this.responses[Number(later.isLevel)];
    const second = this.responses[Number(earlier.isLevel)];
    this.counts[pair][at] = wanted;
    return (sums[at] =
      wanted < had - wanted
        ? dotAt(first, 0, second, distance, wanted)
        : sums[at] - dotAt(first, wanted, second, wanted + distance, had - wanted));
  }

  /** Writes the response to a unit in one row for as long as it lasts, and returns how long that is. */
  private respond(): number {
    const { ar, ma } = this.arma;
    const response = this.responses[0];
    const memory = Math.max(ma.degree, this.differencing?.degree ?? 0);
    let end = Math.min(this.rows, ar.degree + 2 * memory + ROWS_BETWEEN_CHECKS);
    response.fill(0, 0, end).set(ar.terms.subarray(0, end));
    ma.divide(response, 0, 0, end);
    while (end < this.rows && largestMagnitude(response.subarray(end - memory, end)) > FADED) {
      const further = Math.min(this.rows, 2 * end);
      ma.divide(response.fill(0, end, further), 0, end, further);
      end = further;
    }
    return end;
  }
}

function copyInto(target: Float64Array, source: Float64Array): Float64Array {
  target.set(source);
  return target;
}
