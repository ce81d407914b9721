/** The whole numbers from `first` to `last`; none if `last` is smaller. */
export function sequence(first: number, last: number): number[] {
  const numbers: number[] = [];
  for (let number = first; number <= last; number++) numbers.push(number);
  return numbers;
}

/** The rows from 0 that pass a test, without first listing them all. */
export function rowsWhere(length: number, passes: (row: number) => boolean): number[] {
  const rows: number[] = [];
  for (let row = 0; row < length; row++) if (passes(row)) rows.push(row);
  return rows;
}

/**
 * `list.map`, for lists that a fit's inner loops read. V8 lays out the result of `map` in one way until
 * its caller is optimised and in another after that, and then compiles every reader again.
 */
export function mapped<Item, Result>(
  list: readonly Item[],
  resultOf: (item: Item, index: number) => Result,
): Result[] {
  const results: Result[] = [];
  for (let i = 0; i < list.length; i++) results.push(resultOf(list[i], i));
  return results;
}
