// Marks the dates in a formula's table, so that Excel shows 22282 as 1-Jan-61. They stay numbers,
// and a format that the user gives a cell wins. The library's `evaluate` never comes this way.
import type { Formula, Table, TableCell } from "../../tables/formula";
import type { DateType } from "../messages";

/** A marked date is ten times the size of a number, and Excel on the web takes 5 MB. */
const MAX_DATES = 10_000;
/** Serials from 1927 to 2173. A Date column may hold plain years, which lie below, or yyyymm, above. */
const SERIALS = { least: 10_000, most: 100_000 };
/** It fits a column of the default width, and no country misreads it. */
const DAY_FORMAT = "d-mmm-yy";

/** With their neighbours, since the keys of ARIMA.BY may have any header. */
const DATE_HEADERS = [
  ["Date", "Forecast"],
  ["Date", "Actual"],
  ["Date", "Type"],
  ["From", "To", "Actual"],
  ["To", "Actual"],
  ["Origin", "MAE"],
];

/** Excel's formatted number. It reaches the page as plain data. */
class DateCell {
  constructor(
    readonly type: DateType,
    readonly basicValue: number,
    readonly numberFormat: string,
  ) {}

  /** The option `columns` finds a header by its text. */
  toString(): string {
    return String(this.basicValue);
  }
}

/** Dates are marked before the options `columns` and `header` take away what tells them apart. */
export function withDateCells(formula: Formula, type: DateType): Formula {
  if (formula.headerless) return formula;
  return { ...formula, compute: (args, options) => mark(formula.compute(args, options), type) };
}

function mark(table: Table, type: DateType): Table {
  const [header = []] = table;
  const columns = [...header.keys()].filter((column) =>
    DATE_HEADERS.some((names) => names.every((name, i) => header[column + i] === name)),
  );
  // A wide layout has its dates in the header.
  const dates = [...header, ...table.flatMap((row) => columns.map((column) => row[column]))].filter(
    (cell): cell is number => typeof cell === "number",
  );
  const areSerials = dates.every((date) => date >= SERIALS.least && date < SERIALS.most);
  if (dates.length === 0 || dates.length > MAX_DATES || !areSerials) return table;

  const format = dates.every(Number.isInteger) ? DAY_FORMAT : `${DAY_FORMAT} h:mm`;
  // Nothing between here and Excel looks inside a cell that is not a number.
  const dateCell = (serial: number): TableCell =>
    new DateCell(type, serial, format) as unknown as TableCell;
  return table.map((cells, row) =>
    cells.map((cell, column) =>
      typeof cell === "number" && (row === 0 || columns.includes(column)) ? dateCell(cell) : cell,
    ),
  );
}
