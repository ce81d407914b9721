// The preview of a report on a year, from the table that the sheet will hold and in the sheet's words.
import type { ForecastPreview } from "../../analysis/guide/preview-forecast";
import type { ChartPoint } from "../../analysis/guide/trace";
import type { Table } from "../../tables/formula";
import { NOTE_HEADER } from "../../tables/note-column";
import { leadOf } from "../workbook/report/compute/compute-report";
import { columnOf, isGrandTotal, KEY_JOINT, kindOf } from "../workbook/report/layout";
import { asFigure, constant } from "../workbook/report/words/live";
import { serialOfMonth, timeOf } from "../workbook/report/words/live-text";
import {
  isRuleAlone,
  rateNotations,
  voiceOf,
  yearFigures,
  yearInWords,
} from "../workbook/report/words/sentences";
import type { ReportRequest } from "../workbook/types";
import type { Advice } from "./advice";
import { inPaneWords } from "./reading";

export interface YearPreview {
  readonly name: string;
  readonly advice: Advice;
  readonly chart: Pick<ForecastPreview, "levels" | "history" | "forecast">;
  readonly budget: readonly ChartPoint[];
}

/**
 * @param notes The same rows with only their notes, from before any adjustment.
 * @param focus The line of the series to show, where each is a line of the source.
 */
export function previewYear(
  [header, ...rows]: Table,
  notes: Table,
  request: ReportRequest,
  focus: number,
): YearPreview {
  const { year = { label: "", start: 0 }, source, roles, unit } = request;
  const keys = header.lastIndexOf("Period");
  const cell = (row: number, title: string): Table[number][number] =>
    rows[row][columnOf(header, title, keys)];
  const nameOf = (row: number): string => rows[row].slice(0, keys).join(KEY_JOINT);
  const years = [...rows.keys()].filter((row) => rows[row][keys] === year.label);
  const lead = leadOf(
    request,
    years.map((row) => (cell(row, "Outlook") === "" ? undefined : nameOf(row))),
  );
  const row = years[kindOf(request) === "columns" ? roles.values.indexOf(focus) : lead - 1];
  const noteOf = (at: number): string =>
    inPaneWords(String(notes[at + 1][notes[0].lastIndexOf(NOTE_HEADER)]));

  const plain = voiceOf(request, []);
  const notation = rateNotations(request, years.map(nameOf))[years.indexOf(row)] ?? plain.notation;
  const voice = { ...plain, notation };
  const level = constant(`${request.levels[0]}%`);
  const figures = yearFigures(year.label, level, (title) => asFigure(constant(cell(row, title))));
  const [headline, ...reasons] = yearInWords(figures, voice).map(({ value }) => value);
  const isWarned = (at: number): boolean => noteOf(at) !== "" && !isRuleAlone(noteOf(at));
  const others = years.filter((at) => at !== row && isWarned(at)).length;
  const about = keys > 0 ? `This is ${isGrandTotal(nameOf(row)) ? "the total" : nameOf(row)}.` : "";

  const months = unit === "quarter" ? 3 : 1;
  const own = [...rows.keys()].filter(
    (at) => at < row && at >= row - 12 / months && nameOf(at) === nameOf(row),
  );
  const point = (at: number, title: string): ChartPoint => ({
    x: timeOf(
      serialOfMonth(year.start, 12 - months * (row - at), source.uses1904Dates),
      source.uses1904Dates,
    ).getTime(),
    y: asFigure(constant(cell(at, title))).value,
    label: String(cell(at, "Period")),
  });
  const firstOpen = own.find((at) => cell(at, "Forecast")) ?? own[0];
  return {
    name: keys > 0 ? nameOf(row) : "",
    advice: {
      tone: isWarned(row) || others > 0 ? "caution" : "idea",
      headline: Number.isNaN(figures.total.value) ? `${year.label}: there is no outlook` : headline,
      reasons: [
        reasons[0],
        reasons.slice(1).filter(Boolean).join(" "),
        about,
        isWarned(row) ? noteOf(row) : "",
        others > 0 ? `The report lists warnings about ${others} more series.` : "",
      ].filter(Boolean),
    },
    chart: {
      levels: request.levels.slice(0, 1),
      history: {
        axis: "time",
        points: own.filter((at) => at < firstOpen).map((at) => point(at, "Outlook")),
      },
      forecast: own
        .filter((at) => at >= firstOpen)
        .map((at) => ({
          ...point(at, "Outlook"),
          limits: [{ lower: point(at, "Lower").y, upper: point(at, "Upper").y }],
        })),
    },
    budget: own.map((at) => point(at, "Budget")).filter(({ y }) => Number.isFinite(y)),
  };
}
