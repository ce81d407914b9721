// The series of a report, a row each with its total, and the one that the page shows. The totals are
// those of the horizon, or in a report on a year that year's rows of the outlook.
import { NOTE_HEADER } from "../../../../tables/note-column";
import { sheetReference, box } from "../../address";
import type { Notation } from "../../number-formats";
import type { SheetCell } from "../../types";
import { hasTotals } from "../compute/calls";
import { KEY_JOINT, kindOf, POSITION_ROW, TOTAL } from "../layout";
import { constant, type Figure, type Live, type Words } from "../words/live";
import { rateNotations } from "../words/sentences";
import { type Line, roomFor, type Spill } from "./spill";
import type { Workings } from "./workings";

export interface Member {
  /** As the page has it. */
  readonly name: string;
  readonly keys: readonly string[];
  /** Its place in the list, found by its name. */
  readonly position: Figure;
  /** Whether it is worked out from others. */
  readonly isSum: boolean;
  /** Set if it is a rate among amounts. */
  readonly rate?: Notation;
}

export interface SeriesList {
  readonly table: Spill;
  /** The header of the total. */
  readonly total: "Total" | "Outlook";
  readonly members: readonly Member[];
  readonly count: Figure;
  readonly names: Line<string>;
  readonly picked: Figure;
  /** The row of the table for the series at a position, or at several. */
  rowOf(position: Figure): Figure;
  cell(header: string, position?: Figure): Live<SheetCell>;
  /** The keys of that series, joined. */
  keyOf(position?: Figure): Words;
}

/** Excel allows 255 characters in a formula's text. */
const LONGEST_LITERAL = 250;

/** ARIMA.TOTAL warns against the sum of a rate, but the page shows the mean. */
function withoutAdviceOnRates({ text, value }: Live<SheetCell>): Words {
  const [start, end] = ["This is a rate, so", "not its sum."];
  const rest = `TRIM(LEFT(said,FIND("${start}",said)-1)&MID(said,FIND("${end}",said)+${end.length},LEN(said)))`;
  return {
    text: `LET(said,${text}&"",IFERROR(${rest},said))`,
    value: String(value)
      .replace(new RegExp(`${start}.*?${end} ?`), "")
      .trim(),
  };
}

/** @param pickRow The row of the page that has the list to pick from. */
export function planSeries(workings: Workings, pickRow: number): SeriesList {
  const { request, position: lead, keyCount } = workings.report;
  const { year, roles, derived } = request;
  const kind = kindOf(request);
  const table = workings.table(year ? "outlook" : kind === "one" ? "total" : "summary");
  const total = year ? "Outlook" : TOTAL;
  const period = table.column("Period");
  const rows = period.values.flatMap((label, i) => (!year || label === year.label ? i + 1 : []));
  const listed = year
    ? `LET(i,SEQUENCE(${table.count.text}),FILTER(i,INDEX(${period.text},i)&""="${year.label}"))`
    : `SEQUENCE(${table.count.text})`;
  const notes = workings.report.results.notes && workings.table("notes").column(0);
  const cellIn = (header: string, row: Figure): Live<SheetCell> => {
    if (header !== NOTE_HEADER) return table.cell(header, row);
    if (notes)
      return { text: `INDEX(${notes.text},${row.text})`, value: notes.values[row.value - 1] };
    return withoutAdviceOnRates(table.cell(header, row));
  };
  const all = table.names("").values;
  const keys = rows.map((row) => all[row - 1]);
  if (kind === "one") {
    const row = year
      ? workings.figure("Row of the year", { text: `INDEX(${listed},1)`, value: rows[0] })
      : constant(1);
    return {
      ...{ table, total, members: [], count: constant(1), picked: constant(1) },
      names: { text: "", values: [] },
      rowOf: () => row,
      cell: (header) => cellIn(header, row),
      keyOf: () => constant(""),
    };
  }

  const room = roomFor(rows.length);
  const { Row } = workings.block("names", { Row: { text: listed, values: rows } }, room, 1);
  const count = workings.figure("Series", { text: `COUNT(${Row.text})`, value: rows.length });
  const grandTotal = Array(keyCount).fill(TOTAL).join(KEY_JOINT);
  // Two columns may share a header.
  const names = keys.map((key, i) => {
    if (kind === "groups") return key === grandTotal ? TOTAL : key;
    const isFirst = keys.findIndex((other) => other.toLowerCase() === key.toLowerCase()) === i;
    return isFirst ? key : `${key} (${i + 1})`;
  });
  const naming =
    kind === "groups"
      ? `IF(key="${grandTotal}","${TOTAL}",key)`
      : 'IF(XMATCH(key,key)<i,key&" ("&i&")",key)';
  const text = `LET(i,SEQUENCE(${count.text}),key,${table.names(`INDEX(${Row.text},i)`).text},${naming})`;
  const { Name } = workings.block("names", { Name: { text, values: names } }, room);

  const pick = sheetReference({ ...box(pickRow, 1), sheetName: workings.names.page });
  const picked = workings.figure(
    "Series picked",
    { text: `XMATCH(${pick}&"",${Name.text})`, value: lead },
    POSITION_ROW,
  );
  const rowOf = ({ text, value }: Figure): Figure => ({
    text: `INDEX(${Row.text},${text})`,
    value: rows[value - 1],
  });
  const rates = rateNotations(request, keys);
  const members = names.map((name, i): Member => {
    const own = table.rows[rows[i] - 1].slice(0, keyCount).map(String);

    const rule = derived?.get(kind === "columns" ? roles.values[i] : keys[i]);
    // One that has been renamed is still in its place.
    const inPlace = `IF(${count.text}=${names.length},${i + 1},NA())`;
    const byName = `IFERROR(XMATCH(${constant(name).text},${Name.text}),${inPlace})`;
    return {
      ...{ name, keys: own },
      position: { text: name.length > LONGEST_LITERAL ? inPlace : byName, value: i + 1 },
      isSum: rule !== undefined || (hasTotals(request) && own.includes(TOTAL)),
      rate: rates[i],
    };
  });
  return {
    ...{ table, total, members, count, picked, rowOf },
    names: Name,
    cell: (header, position = picked) => cellIn(header, rowOf(position)),
    keyOf: (position = picked) => ({
      text: table.names(rowOf(position).text).text,
      value: keys[position.value - 1],
    }),
  };
}
