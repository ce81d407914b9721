// Desktop Excel may pass an empty cell as 0, which would silently ruin a forecast.
import type { ParameterName } from "../tables/formula";
import { type Cells, type DoubtfulZeros, oddZeros, unverifiedZeros } from "./doubtful-zeros";
import { findEmptyCells } from "./empty-cells";
import type { EmptyTest } from "./read-empty-cells";

export interface Argument {
  readonly name: ParameterName;
  readonly cells: Cells;
  /** Absent for a constant, an array or a computed argument. */
  readonly address?: string;
}

type ZerosOption = "keep" | "missing";

const DATA: readonly ParameterName[] = [
  "groups",
  "values",
  "dates",
  "timeline",
  "inputs",
  "input",
  "table",
  "budget",
  "adjustments",
];
const TEXT: readonly ParameterName[] = ["model", "inputModel", "program", "options"];

/** An Excel that has passed one blank in a range as null passes them all so. */
let blanksArriveAsNull = false;

/** True for the arguments that hold observations rather than settings. */
export function holdsData(name: ParameterName): boolean {
  return DATA.includes(name);
}

/**
 * Gives back each argument's cells, with null for every blank that arrived as 0.
 *
 * @throws If zeros may be blanks, Excel cannot say, and the `zeros` option does not settle it.
 */
export function restoreBlanks(args: readonly Argument[]): Promise<Cells[]> {
  blanksArriveAsNull ||= args.some((each) => isRangeOfSeveral(each) && holds(each.cells, null));
  const zeros = zerosOption(args);
  // ARIMA.AT takes FORECAST.ETS's numbers, of which 0 is one, where other formulas take text.
  const takesNumbers = args.some(({ name }) => name === "aggregation");
  return Promise.all(
    args.map((argument) => {
      const isText = TEXT.includes(argument.name) && !(takesNumbers && isLone(argument.cells));
      return restore(argument, isText, zeros);
    }),
  );
}

async function restore(
  argument: Argument,
  isText: boolean,
  zeros: ZerosOption | undefined,
): Promise<Cells> {
  const { name, cells, address } = argument;
  if (!holds(cells, 0) || marksItsBlanks(argument)) return cells;

  if (address === undefined) {
    // A skipped argument may arrive as a lone 0, which is neither a range of data nor any text.
    if (isLone(cells) && (isText || holdsData(name))) return [[null]];
    return holdsData(name) ? settle(argument, oddZeros(name, cells), zeros) : cells;
  }
  const isEmpty = await findEmptyCells(address, cells.length, cells[0].length);
  if (isEmpty) return blankZeros(cells, isEmpty);
  // No model, program or option name is 0, so such a row can only have been empty.
  if (isText) return blankZeros(cells, (row) => cells[row][0] === 0);
  return settle(argument, unverifiedZeros(name, cells), zeros);
}

function settle(
  { name, cells }: Argument,
  doubtful: DoubtfulZeros | undefined,
  zeros: ZerosOption | undefined,
): Cells {
  if (!doubtful || zeros === "keep") return cells;
  if (zeros === "missing") return blankZeros(cells, doubtful.includes);
  throw new Error(
    isLone(cells)
      ? `${name}: the cell is 0 or empty, and Excel could not say which. Enter the formula again, or type the value into the formula.`
      : `${name}: the zeros from ${doubtful.place} may be empty cells, and Excel could not say. Use IF(range="","",range) for the range, or add the option "zeros=keep" if they are real zeros or "zeros=missing" if they are blanks.`,
  );
}

/** A null shows that this Excel tells blanks apart; a computed "" that the formula does. */
function marksItsBlanks(argument: Argument): boolean {
  const { cells, address } = argument;
  if (blanksArriveAsNull && isRangeOfSeveral(argument)) return true;
  return address === undefined && (holds(cells, null) || holds(cells, ""));
}

/** Excel may treat a lone cell differently, so it proves nothing and is always asked about. */
function isRangeOfSeveral({ cells, address }: Argument): boolean {
  return address !== undefined && !isLone(cells);
}

export function isLone(cells: Cells): boolean {
  return cells.length === 1 && cells[0].length === 1;
}

function holds(cells: Cells, value: unknown): boolean {
  return cells.some((row) => row.includes(value));
}

function blankZeros(cells: Cells, isEmpty: EmptyTest): Cells {
  return cells.map((line, row) =>
    line.map((cell, column) => (cell === 0 && isEmpty(row, column) ? null : cell)),
  );
}

/** Only the choice is needed here. The worker checks the options in full. */
function zerosOption(args: readonly Argument[]): ZerosOption | undefined {
  const text =
    args
      .find(({ name }) => name === "options")
      ?.cells.flat()
      .join(" ") ?? "";
  return /\bzeros\W+(keep|missing)\b/.exec(text.toLowerCase())?.[1] as ZerosOption | undefined;
}
