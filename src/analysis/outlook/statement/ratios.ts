import { isTelling, type MeasuredRow } from "./evidence";
import type { Term } from "./rule";

/** As a fraction or in percent, and of costs with either sign. */
const SCALES = [1, 100, -1, -100];
/** A row that is not known for a rate is tried on so many of the nearest rows, and of the largest. */
const FEW = 24;

/** For each row that is the ratio of two others: its numerator, weighted by the scale, and its denominator. */
export function findRatios(rows: readonly MeasuredRow[]): Map<number, Term[]> {
  const ratios = new Map<number, Term[]>();
  const bySize = [...rows.keys()].sort((a, b) => rows[a].size - rows[b].size);
  const amounts = bySize.filter((row) => !rows[row].isRate && rows[row].size > 0);
  const terms = new Set<number>();
  // Profit over the margin gives the revenue too, but the ratio is the smallest of the three.
  for (const row of bySize) {
    const own = rows[row];
    if (terms.has(row) || (!own.isRate && own.unit >= 1) || !isTelling(own, 0, own.isRate))
      continue;
    const distance = (other: number): number => Math.abs(other - row);
    const others = amounts
      .filter((other, i) => own.isRate || 2 * distance(other) <= FEW || i >= amounts.length - FEW)
      .filter((other) => other !== row && !ratios.has(other))
      .sort((a, b) => distance(a) - distance(b));
    const found = ratioAmong(rows, own, others);
    if (found) ratios.set(row, found);
    for (const term of found ?? []) terms.add(term.row);
  }
  return ratios;
}

function ratioAmong(
  rows: readonly MeasuredRow[],
  own: MeasuredRow,
  others: readonly number[],
): Term[] | undefined {
  const { values, unit, size } = own;
  const peak = Math.max(values.indexOf(size), values.indexOf(-size));
  for (const over of others) {
    for (const under of others) {
      const [a, b] = [rows[over], rows[under]];
      for (const weight of over === under ? [] : SCALES) {
        if (!(missAt(peak, own, a, b, weight) <= slackAt(peak, own, a, b, weight))) continue;
        const misses = values.map((_, t) => missAt(t, own, a, b, weight));
        if (misses.some((miss, t) => miss > slackAt(t, own, a, b, weight))) continue;
        const miss = misses.reduce((most, each) => Math.max(most, each || 0), unit / 2);
        if (isTelling(own, miss, own.isRate))
          return [
            { row: over, weight },
            { row: under, weight: 1 },
          ];
      }
    }
  }
  return undefined;
}

/** A sheet shows 0, or nothing, where it cannot divide. */
function missAt(
  t: number,
  own: MeasuredRow,
  a: MeasuredRow,
  b: MeasuredRow,
  scale: number,
): number {
  return Math.abs(own.values[t] - (b.amounts[t] && (scale * a.amounts[t]) / b.amounts[t]));
}

function slackAt(
  t: number,
  own: MeasuredRow,
  a: MeasuredRow,
  b: MeasuredRow,
  scale: number,
): number {
  const ofParts = Math.abs(scale) * a.unit + Math.abs(own.values[t]) * b.unit;
  return own.unit + (b.amounts[t] && ofParts / Math.abs(b.amounts[t]));
}
