import { commonDivisor } from "../../calendar/spacing/spacing";
import type { Cell } from "../cells/cells";

const TOTAL_LABEL =
  /(^|\P{L})((sub|grand)?tota[al]+[esx]*|totaux|sum|summe|somme|suma|gesamt\p{L}*|\p{L}+summe|ergebnis|average|avg|mean|median|min(imum)?|max(imum)?|count|ytd|overall|all)($|\P{L})|[合小总][计計]/iu;

/** Totals of figures that were rounded on export are a little off. */
const SUM_TOLERANCE = 1e-4;
/** Enough earlier subtotals to reach back a year from monthly ones. */
const REMEMBERED_TOTALS = 20;
/** Small counts, of items or of boxes of ten, add up to their neighbour by chance. */
const SMALLEST_TELLING_COUNT = 20;
/** How many times its largest term a sum must be to stand out: a subtotal, and a lone total. */
const SUBTOTAL_RATIO = 2;
const LONE_TOTAL_RATIO = 3;

export function isTotalLabel(cell: Cell | undefined): boolean {
  return typeof cell === "string" && TOTAL_LABEL.test(cell);
}

function matches(value: number, sum: number): boolean {
  return Math.abs(value - sum) <= SUM_TOLERANCE * Math.abs(sum);
}

/**
 * Which of the rows without a date add up the dated rows: all of them, or those between it and
 * another such row above or below.
 *
 * @param undated Increasing row numbers.
 */
export function sumsAmong(numbers: Float64Array, undated: readonly number[]): Set<number> {
  const running = [0];
  let sum = 0;
  for (let row = 0; row < numbers.length; row++) {
    if (row === undated[running.length - 1]) running.push(sum);
    else sum += numbers[row] || 0;
  }
  running.push(sum);
  const isSum = (row: number, i: number): boolean => {
    const near = running.slice(Math.max(0, i - REMEMBERED_TOTALS), i + REMEMBERED_TOTALS);
    const here = running[i + 1];
    return (
      matches(numbers[row], sum) ||
      near.some((other, k) => {
        const isAbove = k + Math.max(0, i - REMEMBERED_TOTALS) <= i;
        return matches(numbers[row], isAbove ? here - other : other - here);
      })
    );
  };
  return new Set(undated.filter(isSum));
}

/** Totals that only their size gives away: subtotals all the way down, or one total at either end. */
export function unlabelledTotals(numbers: Float64Array): number[] {
  const subtotals = regularSubtotals(numbers);
  if (subtotals.length > 0 && !mayBeChance(numbers, subtotals)) return subtotals;
  const first = numbers.findIndex((value) => !Number.isNaN(value));
  let last = numbers.length - 1;
  while (last > first && Number.isNaN(numbers[last])) last--;
  return [last, first].filter((row) => isLoneTotal(numbers, row) && !mayBeChance(numbers, [row]));
}

function mayBeChance(numbers: Float64Array, totals: readonly number[]): boolean {
  const sizes = numbers.map(Math.abs).filter((size) => size > 0);
  if (!sizes.every(Number.isInteger)) return false;
  const unit = commonDivisor(sizes);
  return totals.some((row) => Math.abs(numbers[row]) < SMALLEST_TELLING_COUNT * unit);
}

function isTelling(value: number, sum: number, largest: number, ratio: number): boolean {
  return matches(value, sum) && Math.abs(sum) > ratio * largest;
}

function isLoneTotal(numbers: Float64Array, total: number): boolean {
  let sum = 0;
  let largest = 0;
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row];
    if (row === total || Number.isNaN(value)) continue;
    sum += value;
    if (Math.abs(value) > largest) largest = Math.abs(value);
  }
  if (!isTelling(numbers[total], sum, largest, LONE_TOTAL_RATIO)) return false;
  // Ten 10s and then 100 is more likely a steady series with one round outlier.
  return numbers.some((value, row) => row !== total && value !== 0 && Math.abs(value) < largest);
}

function regularSubtotals(numbers: Float64Array): number[] {
  const rows: number[] = [];
  /** The running sum of the data at the top and at each total. */
  const marks = [0];
  let sum = 0;
  let largest = 0;
  let run = 0;
  let longestRun = 0;
  for (let row = 0; row < numbers.length; row++) {
    const value = numbers[row];
    if (Number.isNaN(value)) continue;
    // A total of totals comes straight after a subtotal, or ends the column.
    const mayNest = rows.length > 0 && (run === 0 || row === numbers.length - 1);
    if (
      isTelling(value, sum - marks[rows.length], largest, SUBTOTAL_RATIO) ||
      (mayNest && isSumSinceAny(value, sum, marks))
    ) {
      rows.push(row);
      marks.push(sum);
      longestRun = Math.max(longestRun, run);
      largest = run = 0;
    } else {
      sum += value;
      if (Math.abs(value) > largest) largest = Math.abs(value);
      run++;
    }
  }
  // An exact seasonal pattern, such as 10, 10, 10, 30, has the same "subtotal" every time.
  const varies = rows.some((row) => numbers[row] !== numbers[rows[0]]);
  return varies && run <= longestRun ? rows : [];
}

function isSumSinceAny(value: number, sum: number, marks: readonly number[]): boolean {
  const starts = [0, ...marks.slice(-REMEMBERED_TOTALS, -2)];
  return starts.some((start) => start !== sum && matches(value, sum - start));
}
