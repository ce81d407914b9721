// The months or quarters of a report on a year, and each series' figures for them.
import type { SheetCell } from "../../types";
import { asFigure, constant, type Figure, type Live } from "../words/live";
import { serialOfMonth } from "../words/live-text";
import { type YearFigures, yearFigures } from "../words/sentences";
import type { Shown } from "./figures";
import type { SeriesList } from "./series-list";
import type { Workings } from "./workings";

export interface YearPeriod {
  readonly label: string;
  /** As the data dates it; or the first day, where the data has days or weeks. */
  readonly date: number;
  /** How many rows of the outlook it lies above the year's own. */
  readonly above: number;
}

export interface Year {
  readonly periods: readonly YearPeriod[];
  /** Set where those are not the data's own periods. */
  readonly unit?: "month";
  readonly figures: YearFigures;
  readonly hasBudget: boolean;
  readonly hasAdjustments: boolean;
  /** Of the series at a position, by default the one shown. */
  cell(header: string, period: YearPeriod, position?: Figure): Live<SheetCell>;
  /** All the periods, down a column or along a row. */
  line(header: string, isAcross: boolean, position?: Figure): { text: string; values: SheetCell[] };
}

export function planYear(workings: Workings, series: SeriesList, shown: Shown): Year | undefined {
  const { year, unit = "", source } = workings.report.request;
  if (!year) return undefined;
  const { table, picked } = series;
  const row = series.rowOf(picked).value - 1;
  const [labels, owners] = [table.column("Period").values, table.names("").values];
  const isQuarters = unit === "quarter";
  // The data may start within the year.
  let count = 0;
  while (count < (isQuarters ? 4 : 12) && owners[row - count - 1] === owners[row]) count++;
  const isOwn = isQuarters || unit === "month";
  const dates = [...workings.pastDates, ...shown.rows.map(([date]) => date)]
    .map(Number)
    .filter((date) => date < serialOfMonth(year.start, 12, source.uses1904Dates));
  const periods = labels.slice(row - count, row).map((label, i) => ({
    label: String(label),
    above: count - i,
    date: isOwn
      ? dates[dates.length - count + i]
      : serialOfMonth(year.start, 12 - count + i, source.uses1904Dates),
  }));

  const cell = (header: string, above: Figure, position = picked): Live<SheetCell> => {
    const { text, value } = series.rowOf(position);
    return table.cell(header, { text: `${text}-${above.text}`, value: value - above.value });
  };
  const level = workings.figure("Level of the outlook", table.level);
  return {
    periods,
    unit: isOwn ? undefined : "month",
    figures: yearFigures(year.label, level, (header) =>
      workings.figure(`${header} of the year`, asFigure(series.cell(header))),
    ),
    hasBudget: table.column("Budget").values.some((budget) => budget !== ""),
    hasAdjustments: source.linked?.adjustments !== undefined,
    cell: (header, { above }, position) => cell(header, constant(above), position),
    line: (header, isAcross, position) => ({
      text: cell(
        header,
        { text: `SEQUENCE(${isAcross ? `1,${count}` : `${count},1`},${count},-1)`, value: 0 },
        position,
      ).text,
      values: periods.map(({ above }) => cell(header, constant(above), position).value),
    }),
  };
}
