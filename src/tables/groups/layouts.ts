import type { GroupRequest } from "../../analysis/groups/group-request";
import type { GroupRow } from "../../analysis/groups/group-row";
import { shownBy } from "../../analysis/percentiles";
import { shownPeriod, type ShownTime } from "../../analysis/planning/spans";
import { ArimaError } from "../../engine/errors";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import type { Table, TableCell } from "../formula";
import { forecastHeader, forecastTable } from "../models/forecast-table";
import { totalTable } from "../models/total-table";

/** The cells between a group's keys and its note. */
export interface GroupLayout {
  readonly header: readonly TableCell[];
  /** Rows for each group. */
  readonly height: number;
  /** None where the group has no forecast. */
  cellsOf(row: GroupRow): Table;
}

/** Dates as Excel's numbers, or as ISO text. */
export type TimeStyle = keyof ShownTime;

const LAYOUTS = {
  long: longLayout,
  wide: wideLayout,
  summary: summaryLayout,
  exceptions: exceptionsLayout,
};

type LayoutName = keyof typeof LAYOUTS;

export function layoutName({ output = "long", per, percentiles }: Options): LayoutName {
  if (percentiles && output !== "long" && output !== "summary") {
    throw new ArimaError(
      "BAD_OPTION",
      `options: output=${output} has no room for percentiles. Use output=summary for those of each total, or output=long for those of each period.`,
    );
  }
  if (per && output !== "wide" && output !== "summary") {
    throw new ArimaError(
      "BAD_OPTION",
      `options: per=${per} needs output=wide or output=summary. Add one of them, or remove per.`,
    );
  }
  if (output in LAYOUTS) return output as LayoutName;
  throw new ArimaError(
    "BAD_OPTION",
    `options: ARIMA.BY has no output=${output}. Choose from ${Object.keys(LAYOUTS).join(", ")}.`,
  );
}

export function layoutOf(name: LayoutName, request: GroupRequest, time: TimeStyle): GroupLayout {
  return LAYOUTS[name](request, time);
}

function longLayout({ whole, periods, options }: GroupRequest, time: TimeStyle): GroupLayout {
  const times = new Map(
    periods.map((period) => [period, shownPeriod(whole.calendar, period)[time]]),
  );
  const timeOf = (_: Series, period: number): number | string => times.get(period) ?? "";
  const shown = shownBy(options);
  return {
    header: forecastHeader(whole, shown),
    height: periods.length,
    cellsOf: ({ forecast }) =>
      forecast ? forecastTable(whole, { ...forecast, ...shown, periods }, timeOf).slice(1) : [],
  };
}

function wideLayout({ whole, periods, spans }: GroupRequest, time: TimeStyle): GroupLayout {
  if (spans.length > 0) {
    return {
      header: spans.map(({ label }) => label),
      height: 1,
      cellsOf: ({ summary }) => (summary ? [summary.totals.map(({ total }) => total)] : []),
    };
  }
  return {
    header: periods.map((period) => shownPeriod(whole.calendar, period)[time]),
    height: 1,
    cellsOf: ({ forecast }) => (forecast ? [[...forecast.values]] : []),
  };
}

function exceptionsLayout(): GroupLayout {
  return { header: ["At Stake"], height: 1, cellsOf: ({ stake = NaN }) => [[stake]] };
}

function summaryLayout({ options, spans }: GroupRequest, time: TimeStyle): GroupLayout {
  const shown = shownBy(options);
  const [header] = totalTable({ ...shown, rows: [] });
  return {
    header: [...header, "Backtest MAE", "Seasonal Naive MAE"],
    height: spans.length,
    cellsOf: ({ summary }) => {
      if (!summary) return [];
      return totalTable({ ...shown, rows: summary.totals }, time)
        .slice(1)
        .map((cells) => [...cells.slice(0, header.length), summary.miss, summary.naiveMiss]);
    },
  };
}
