import type { Box } from "../../address";
import type { Rows } from "../../sheet-plan";
import type { SheetCell } from "../../types";
import { columnOf, KEY_JOINT } from "../layout";

/** The sheet of kept forecasts. The first releases wrote the first six columns. */
export const KEPT_HEADER = [
  "Kept on",
  "Series",
  "Period",
  "Forecast",
  "Low",
  "High",
  "Adjustment",
  "State",
  "Each is a",
] as const;
/** The State of a period that had happened. Its Forecast is then its actual. */
export const CLOSED = "Actual";

export interface KeptRow {
  readonly name: string;
  readonly date: SheetCell;
  /** With any adjustment. */
  readonly forecast: number;
  readonly adjustment: number;
  readonly isClosed: boolean;
}

export interface KeptForecast {
  /** A serial, with the time of day. */
  readonly keptOn: number;
  /** Its rows of the sheet's first column. */
  readonly at: Box;
  /** What each period is, where that is not the data's own: "month". */
  readonly unit: string;
  readonly rows: readonly KeptRow[];
}

/** The sheet of kept forecasts, as it is now. */
export interface Kept {
  readonly sheetName: string;
  /** Oldest first. */
  readonly forecasts: readonly KeptForecast[];
}

/** A table of forecasts, or of a year's outlook, as rows of that sheet from its second column on. */
export function keptRows(
  [header, ...rows]: Rows,
  year?: { readonly label: string; readonly unit?: string; readonly dates: readonly SheetCell[] },
): Rows {
  const keys = year ? header.lastIndexOf("Period") : header.lastIndexOf("Forecast") - 1;
  const cell = (row: Rows[number], title: string): SheetCell => row[columnOf(header, title, keys)];
  const rowOf = (row: Rows[number], date: SheetCell, amount: string): Rows[number] => [
    ...[row.slice(0, keys).join(KEY_JOINT), date],
    ...[amount, "Lower", "Upper"].map((title) => cell(row, title)),
  ];
  if (!year) return known(rows.map((row) => [...rowOf(row, row[keys], "Forecast"), "", "", ""]));
  const series = rows.flatMap((row, i) =>
    String(row[keys]) === year.label ? [rows.slice(i - year.dates.length, i)] : [],
  );
  // A forecast of 0 is no actual.
  const latest = Math.max(
    ...series.map((own) => own.map((row) => Boolean(cell(row, "Actual"))).lastIndexOf(true)),
  );
  return known(
    series.flatMap((own) =>
      own.map((row, t) => [
        ...rowOf(row, year.dates[t], "Outlook"),
        ...[
          cell(row, "Adjustment"),
          t <= latest && !cell(row, "Forecast") ? CLOSED : "",
          year.unit ?? "",
        ],
      ]),
    ),
  );
}

/** A series that failed has no forecast. */
function known(rows: Rows): Rows {
  return rows.filter(([, , amount]) => typeof amount === "number");
}

export function parseKept(cells: Rows): KeptForecast[] {
  const byTime = new Map<number, number[]>();
  cells.forEach(([keptOn, , , forecast], row) => {
    if (typeof keptOn !== "number" || typeof forecast !== "number") return;
    if (!byTime.has(keptOn)) byTime.set(keptOn, []);
    byTime.get(keptOn)?.push(row);
  });
  const forecasts = [...byTime].map(([keptOn, rows]) => ({
    keptOn,
    at: { row: rows[0], column: 0, rowCount: rows[rows.length - 1] - rows[0] + 1, columnCount: 1 },
    unit: String(cells[rows[0]][KEPT_HEADER.length - 1] ?? ""),
    rows: rows.map((row) => {
      const [, name, date, forecast, , , adjustment, state] = cells[row];
      return {
        ...{ name: String(name), date, forecast: Number(forecast) },
        ...{ adjustment: Number(adjustment) || 0, isClosed: state === CLOSED },
      };
    }),
  }));
  return forecasts.sort((a, b) => a.keptOn - b.keptOn);
}

/** The first period that was still to come. */
export function originOf({ rows }: KeptForecast): SheetCell | undefined {
  const closed = new Set(rows.filter(({ isClosed }) => isClosed).map(({ date }) => date));
  return rows.find(({ date }) => !closed.has(date))?.date;
}

export function isSameForecast({ rows }: KeptForecast, other: KeptForecast): boolean {
  // A sheet keeps 15 digits.
  const keyOf = ({ name, date, forecast, adjustment }: KeptRow): string =>
    [name, date, forecast.toPrecision(12), adjustment.toPrecision(12)].join();
  return (
    rows.length === other.rows.length && rows.every((row, i) => keyOf(row) === keyOf(other.rows[i]))
  );
}
