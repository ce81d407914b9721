import { type Box, box, sheetReference } from "../../address";
import { dateFormat, notationOf, sharedFormat, valueFormat } from "../../number-formats";
import { type Rows, SheetPlan } from "../../sheet-plan";
import type { SheetCell } from "../../types";
import type { CallName } from "../compute/calls";
import type { Report } from "../compute/compute-report";
import {
  type Columns,
  columnsFor,
  dateWidth,
  HEADER_ROW,
  kindOf,
  PROBLEM_ROW,
  STYLES,
  widthOf,
} from "../layout";
import { asFigure, type Figure, type Live } from "../words/live";
import { amountLines, rateNotations } from "../words/sentences";
import { type Line, Spill } from "./spill";

export interface SheetNames {
  readonly page: string;
  readonly workings: string;
  /** Of the sheet with every series' periods, which only a report of several has. */
  readonly periods: string;
}

export type TableName = CallName & keyof Columns;

/** The sheet of workings while it is being planned, with ways to refer to what it holds. */
export class Workings {
  readonly plan: SheetPlan;
  readonly columns: Columns;
  readonly formats: { readonly amount: string; readonly date: string };
  /** In points, of a column of amounts and of one of dates. */
  readonly widths: { readonly amount: number; readonly date: number };
  /** The cells that call the add-in. */
  readonly callCells: Box[] = [];
  private nextFigure = PROBLEM_ROW + 1;

  constructor(
    readonly report: Report,
    readonly names: SheetNames,
  ) {
    const { request, results } = report;
    const { source, roles } = request;
    this.plan = new SheetPlan(request.live);
    this.plan.joinsBelow = PROBLEM_ROW;
    this.columns = columnsFor(request);

    const amounts = amountLines(request);
    const all = this.table(results.forecasts ? "forecasts" : "forecast");
    const [series, forecasts, errors] = [all.names(""), all.column(1), all.column(2)].map(
      ({ values }) => values,
    );
    const each = [...new Set(series.map(String))];
    const rates = rateNotations(request, each);
    const sizes = new Map(each.flatMap((name, i) => (rates[i] ? [] : [[name, 0]])));
    series.forEach((name, i) => {
      const [size, most] = [
        Math.abs(Number(forecasts[i])) + Number(errors[i]),
        sizes.get(String(name)),
      ];
      if (most !== undefined) sizes.set(String(name), Math.max(most, size));
    });
    const amount = sharedFormat(
      [...sizes.values()],
      valueFormat(source, { ...roles, values: amounts }),
    );
    // Rows that are totalled by month are no longer the days that the sheet shows.
    const own =
      roles.inRows || roles.date === undefined || request.every
        ? undefined
        : source.numberFormats[roles.date];
    const isDated = all.header[all.keys] === "Date";
    const date = isDated ? dateFormat(this.pastDates.map(Number), own, request.unit) : "General";
    this.formats = { amount, date };

    const { prefix, suffix } = notationOf(amount);
    const largest = [...sizes.values()].reduce((a, b) => Math.max(a, b), 1);
    const digits = Math.log10(largest * Math.max(request.periods, request.season)) + 1;
    const decimals = /\.0+/.exec(amount)?.[0].length ?? 0;
    // A sign, and a separator after every three digits.
    const characters = 1 + (4 / 3) * digits + decimals + prefix.length + suffix.length;
    this.widths = { amount: widthOf(characters), date: dateWidth(date) };
  }

  get pastDates(): readonly SheetCell[] {
    const history = this.table("history");
    return history.keys > 0 ? history.header.slice(history.keys) : history.column(0).values;
  }

  /** For use on any sheet. */
  address(at: Box): string {
    return sheetReference({ ...at, sheetName: this.names.workings });
  }

  table(name: TableName, room?: number): Spill {
    const { request, results, keyCount } = this.report;
    const isKeyed =
      (kindOf(request) === "groups" && name !== "notes") || /summary|forecasts|outlook/.test(name);
    const rows = results[name]?.table ?? [[]];
    return new Spill(
      rows,
      this.columns[name],
      isKeyed ? keyCount : 0,
      (at) => this.address(at),
      room,
    );
  }

  /** Columns of the report's own, each a formula that spills or else plain values. */
  block<T extends Record<string, Line>>(
    name: keyof Columns,
    lines: T,
    room: number,
    offset = 0,
  ): { [K in keyof T]: T[K] & { readonly at: Box } } {
    const entries = Object.entries(lines).map(([title, { text, values }], i) => {
      const at = this.place(name, offset + i, room);
      const rows: Rows = values.map((value) => [value]);
      this.plan.text(box(HEADER_ROW, at.column), title, {
        ...STYLES.header,
        width: this.widths.amount,
      });
      if (text) this.plan.formula(at, text, rows);
      else this.plan.values(at, rows);
      return [title, { text: this.address(at), values, at }];
    });
    return Object.fromEntries(entries);
  }

  /** Some rows of one column, from the first below the header. */
  place(name: keyof Columns, offset: number, rowCount: number): Box {
    return box(HEADER_ROW + 1, this.columns[name] + offset, rowCount);
  }

  /** Gives a value a labelled cell of its own, which keeps the page's formulas short. */
  figure<T extends SheetCell>(label: string, live: Live<T>, row = this.nextFigure++): Live<T> {
    const at = box(row, this.columns.figures + 1);
    this.plan.values(box(row, this.columns.figures), [[label]]);
    this.plan.formula(at, live.text, [[live.value]]);
    return { text: this.address(at), value: live.value };
  }

  /** As `figure`, for a cell that holds a number or nothing. */
  number(label: string, live: Live<SheetCell>): Figure {
    return this.figure(label, asFigure(live));
  }
}
