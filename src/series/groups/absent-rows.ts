// What it means that a group has no row in a period in which others have one.
import { mean, variance } from "../../engine/math/statistics";
import type { Timeline } from "../dates/timeline";
import type { Span } from "../periods/coverage";
import { byPeriod } from "../periods/periods";

/** A report leaves out its zeros if its groups pause this often between them. */
const FEWEST_PAUSES = 4;
/** Any of these makes a zero likely: many periods without a row, a sale of few units, or sales that vary widely. */
const LIKELY_ZERO = { absent: 0.4, units: 3, spread: 0.5 };
/** A group of some rows has ended after a silence of so many periods and days, and so many times its longest wait. */
const SILENCE = { rows: 3, periods: 6, days: 21, waits: 3 };
/** For quarters and years, the waits alone decide. */
const LONG_PERIOD_DAYS = 80;
/** Among occasional sales, such a silence must also be this unlikely. */
const CHANCE_OF_SILENCE = 0.001;

/**
 * The groups that have a row only when they sold something.
 *
 * @param numbers By row.
 */
export function omittingZeros(
  whole: Timeline,
  own: readonly Timeline[],
  numbers: Float64Array,
  { last }: Span,
): Set<number> {
  if (!whole.isAbsentAssumed || numbers.includes(0)) return new Set();
  // A period that no group has may have been lost.
  const reported = [...new Set(whole.slots)].filter((slot) => slot <= last);
  const ranks = new Map(reported.map((slot, rank) => [slot, rank]));
  let pauses = 0;
  const likely = [...own.keys()].filter((group) => {
    const { slots, rows } = own[group];
    const held = [...new Set(slots)].flatMap((slot) => ranks.get(slot) ?? []);
    const absent = 1 - held.length / (reported.length - held[0]);
    const sales = Float64Array.from(rows, (row) => Math.abs(numbers[row]));
    const isLikely =
      absent >= LIKELY_ZERO.absent ||
      sellsFewUnits(own[group], numbers) ||
      (absent > 0 && Math.sqrt(variance(sales)) >= LIKELY_ZERO.spread * mean(sales));
    if (isLikely) pauses += held.filter((rank, i) => rank > held[i - 1] + 1).length;
    return isLikely;
  });
  return new Set(pauses >= FEWEST_PAUSES ? likely : []);
}

/** Whether some period had only a few units, so that one without any is no surprise. */
export function sellsFewUnits(timeline: Timeline, numbers: Float64Array): boolean {
  return byPeriod(numbers, timeline, timeline.rule).some(
    (sum) => Number.isInteger(sum) && Math.abs(sum) <= LIKELY_ZERO.units,
  );
}

/**
 * Whether a group's rows stopped far longer ago than it ever waited for one.
 *
 * @param daysEach How long a period is, or NaN.
 */
export function hasEnded({ slots, absent }: Timeline, { last }: Span, daysEach: number): boolean {
  const silence = last - slots[slots.length - 1];
  const isLong = silence >= SILENCE.periods || daysEach > LONG_PERIOD_DAYS;
  if (!isLong || silence * daysEach < SILENCE.days || slots.length < SILENCE.rows) return false;
  const held = [...new Set(slots)];
  const wait = held.reduce((most, slot, i) => Math.max(most, slot - held[i - 1] || 1), 1);
  if (silence < SILENCE.waits * wait) return false;
  // Fisher's exact test.
  const life = last - silence - held[0] + 1;
  let chance = 1;
  for (let i = 1; i <= silence; i++) chance *= (life - held.length + i) / (life + i);
  return absent === "gap" || chance < CHANCE_OF_SILENCE;
}
