/** Zeros are ordinary where this share of the other values are 0 or counts this small. */
const ORDINARY = { share: 0.1, sale: 3 };
/** A catalogue has thousands of such series, each a new chance to be wrong. */
const CAUTION = 10;

/** Of some periods that were observed. */
export interface Tally {
  readonly count: number;
  readonly zeros: number;
  /** The zeros and the small counts. */
  readonly small: number;
}

export function tallyOf(values: Iterable<number>): Tally {
  let [count, zeros, small] = [0, 0, 0];
  for (const value of values) {
    if (!Number.isNaN(value)) count++;
    if (value === 0) zeros++;
    if (Number.isInteger(value) && Math.abs(value) <= ORDINARY.sale) small++;
  }
  return { count, zeros, small };
}

export function without(all: Tally, some: Tally): Tally {
  return {
    count: all.count - some.count,
    zeros: all.zeros - some.zeros,
    small: all.small - some.small,
  };
}

/**
 * The chance that so many periods, picked beforehand, would all be 0.
 *
 * @param unseen How many zeros to add to those of the other periods, since one may yet come.
 */
export function chanceOfZeros(zeros: number, others: Tally, unseen: number): number {
  const byShare = ((others.zeros + unseen) / (others.count + 2 * unseen)) ** zeros;
  if (others.small <= ORDINARY.share * others.count) return byShare;
  // Fisher's exact test. The share itself is uncertain, and the periods were picked for their zeros.
  let exact = CAUTION;
  for (let i = 1; i <= zeros; i++) exact *= (others.zeros + i) / (others.count + i);
  return Math.max(byShare, exact);
}
