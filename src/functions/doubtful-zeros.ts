import type { ParameterName } from "../tables/formula";

export type Cells = unknown[][];

/** Zeros that look like blank cells. Positions count from the argument's first cell. */
export interface DoubtfulZeros {
  /** Where the first of them is, for a message: "row 146". */
  readonly place: string;
  includes(row: number, column: number): boolean;
}

/** In data that has zeros anyway, a last run is odd only if this much longer than any other. */
const ODD_RUN_RATIO = 2;

/** In a reference that Excel did not vouch for, any zero may be an empty cell. */
export function unverifiedZeros(name: ParameterName, cells: Cells): DoubtfulZeros | undefined {
  const all = allZeros(cells);
  if (!all || name === "values" || name === "dates" || name === "timeline") return all;
  // Blank or not, a 0 in a column of zeros and ones means "no". `zeros=missing` leaves it so.
  const isFlag = cells[0].map(
    (_, column) =>
      cells.some((row) => row[column] === 1) &&
      cells.every((row) => !isNumber(row[column]) || row[column] === 0 || row[column] === 1),
  );
  return { ...all, includes: (_, column) => !isFlag[column] };
}

/** Excel cannot be asked about an array or a computed argument. Its zeros are real unless odd. */
export function oddZeros(name: ParameterName, cells: Cells): DoubtfulZeros | undefined {
  // The reader of groups takes a 0 among names for a blank, and one among numbers for a key.
  if (["groups", "table", "adjustments"].includes(name)) return undefined;
  if (name === "dates" || name === "timeline") return allZeros(cells);
  if (name === "values") return trailingZeros(cells, isUnlikeEarlierRuns);
  // A promotion flag ends in zeros as a matter of course; a price does not.
  return trailingZeros(cells, (before) => !before.includes(0) && before.some(isNumber));
}

function allZeros(cells: Cells): DoubtfulZeros | undefined {
  const row = cells.findIndex((line) => line.includes(0));
  if (row < 0) return undefined;
  const column = `column ${cells[row].indexOf(0) + 1}`;
  const ofColumn = cells[0].length > 1 ? ` of ${column}` : "";
  return { place: cells.length === 1 ? column : `row ${row + 1}${ofColumn}`, includes: () => true };
}

type RunTest = (before: unknown[], runLength: number) => boolean;

function trailingZeros(cells: Cells, isOdd: RunTest): DoubtfulZeros | undefined {
  const acrossRow = cells.length === 1;
  const lines = acrossRow ? cells : cells[0].map((_, column) => cells.map((row) => row[column]));
  const starts = lines.map((line) => {
    const start = startOfLastRun(line, (cell) => cell === 0);
    const runLength = line.length - start;
    return runLength > 0 && isOdd(line.slice(0, start), runLength) ? start : Infinity;
  });
  const first = starts.findIndex(Number.isFinite);
  if (first < 0) return undefined;
  const column = lines.length > 1 ? ` of column ${first + 1}` : "";
  return {
    place: `${acrossRow ? "column" : "row"} ${starts[first] + 1}${column}`,
    includes: (row, column) => (acrossRow ? column >= starts[0] : row >= starts[column]),
  };
}

function isUnlikeEarlierRuns(before: unknown[], runLength: number): boolean {
  let longest = 0;
  let run = 0;
  for (const cell of before) {
    run = cell === 0 ? run + 1 : 0;
    longest = Math.max(longest, run);
  }
  return before.some(isNumber) && runLength > ODD_RUN_RATIO * longest;
}

function isNumber(cell: unknown): boolean {
  return typeof cell === "number";
}

function startOfLastRun<T>(items: readonly T[], belongs: (item: T) => boolean): number {
  let start = items.length;
  while (start > 0 && belongs(items[start - 1])) start--;
  return start;
}
