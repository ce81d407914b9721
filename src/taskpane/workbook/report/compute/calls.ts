import { formulaName } from "../../../../functions/names";
import { dateLinesOf, hasBudgetPeriods, valueLinesOf } from "../../../state/roles";
import { type Box, box, reference } from "../../address";
import type { Diagnostic, ReportRequest, Setting, SheetCell, Source } from "../../types";
import {
  type Argument,
  type DataArgument,
  keepingBlanks,
  linesOf,
  OMITTED,
  upsideDown,
  withTypedRows,
} from "./data-arguments";
import { columnsFor, HEADER_ROW, kindOf, SETTINGS } from "../layout";

/** A call of one of our functions. The report computes it once, and writes its text. */
export interface Call {
  readonly name: string;
  readonly args: readonly unknown[];
  readonly text: string;
}

export type CallName =
  | Diagnostic
  | "model"
  | "forecast"
  | "total"
  | "history"
  | "warnings"
  | "patterns"
  | "effects"
  | "byPeriod"
  | "unplanned"
  | "unplannedTotal"
  | "summary"
  | "outlook"
  | "notes"
  | "components"
  | "forecasts";

/** Blank rows below the typed inputs, to be filled in for a longer horizon. */
const SPARE_INPUT_ROWS = 120;
/** A month of days. */
const MOST_ROWS_ON_PAGE = 31;
/** The components have a row for every period. */
const MOST_COMPONENT_ROWS = 5_000;
/** Half a year. */
const MOST_DAYS_BY_WEEK = 26 * 7;
/** A backtest holds back at most this share of the history. */
const BACKTEST_SHARE = 1 / 3;
/** The chart shows this many horizons of history, so that the forecast has a quarter of its width. */
const HISTORY = { horizons: 3, least: 24, most: 1_500 };
/** Each origin of a backtest is another fit, so long series and groups get fewer than five. */
const ORIGINS = { ofGroups: 2, ofLongSeries: 3, longFrom: 800 };

export function historyShown(periods: number): number {
  return Math.min(HISTORY.most, Math.max(HISTORY.least, HISTORY.horizons * periods));
}

/** Averages have no totals, and a statement has its own. */
export function hasTotals(request: ReportRequest): boolean {
  return kindOf(request) === "groups" && !request.isAveraged && !request.derived?.size;
}

/** What ARIMA.BY is told for a summary. */
export function summaryOptions(request: ReportRequest): string {
  return `totals=${hasTotals(request) ? "yes" : "no"}; origins=${ORIGINS.ofGroups}`;
}

/** The formulas of one report, which refer to its setting cells and to the source. */
export class Calls {
  /** The text of the Options cell. */
  readonly options: string;
  readonly typed?: DataArgument & { readonly at: Box };
  private readonly values: DataArgument;
  private readonly groups?: DataArgument;
  private readonly inputs?: DataArgument;
  private readonly dates?: DataArgument;
  private readonly inputsAhead?: DataArgument;

  /** @param reverseBelow Reverses the order of the data below this many rows of headers. */
  constructor(
    private readonly request: ReportRequest,
    reverseBelow?: number,
  ) {
    const { source, roles, futureInputs } = request;
    const argumentOf = (lines: readonly number[], keepsBlanks = true): DataArgument =>
      reverseBelow === undefined
        ? linesOf(source, lines, roles.inRows, keepsBlanks)
        : upsideDown(linesOf(source, lines, roles.inRows), reverseBelow);
    this.values = argumentOf(valueLinesOf(source, roles, roles.values));
    const dateLines = dateLinesOf(roles);
    // The functions notice a blank date that arrives as 0, so the plain reference will do.
    if (dateLines.length > 0) this.dates = argumentOf(dateLines, dateLines.length > 1);
    if (roles.groups?.length) this.groups = argumentOf(roles.groups);
    if (roles.inputs.length > 0) this.inputsAhead = this.inputs = argumentOf(roles.inputs);
    if (this.inputs && futureInputs) {
      const spare = Array<SheetCell[]>(SPARE_INPUT_ROWS).fill(roles.inputs.map(() => ""));
      const cells = [...futureInputs, ...spare];
      const at = box(
        HEADER_ROW + 1,
        columnsFor(request).typed + 1,
        cells.length,
        roles.inputs.length,
      );
      this.typed = { at, cells, text: keepingBlanks(reference(at)) };
      this.inputsAhead = withTypedRows(this.inputs, this.typed, this.values, request.openRows);
    }
    this.options = this.optionText();
  }

  get takesTypedBudget(): boolean {
    const { year, source, roles, budget } = this.request;
    const isInData = roles.budgets?.length === roles.values.length && budget === undefined;
    return year !== undefined && !source.linked?.budget && !isInData;
  }

  /** Each month or quarter of every series, and then its year. */
  ofYear(): { outlook: Call; notes?: Call } {
    const { groups, values, dates, model, horizon, inputsAhead, request } = this;
    const { source, roles, unit } = request;
    const whole = (table?: Source): Argument | undefined =>
      table && linesOf(table, [...table.cells[0].keys()], false);
    const budgetLines = hasBudgetPeriods(roles)
      ? [...dateLinesOf(roles), ...(roles.groups ?? []), ...roles.values]
      : (roles.budgets ?? []);
    const typed = this.setting("budget", request.budget ?? "");
    const budget = this.takesTypedBudget
      ? { ...typed, text: keepingBlanks(typed.text) }
      : (whole(source.linked?.budget) ?? linesOf(source, budgetLines, roles.inRows));
    const per = `per=${unit === "quarter" ? unit : "month"}${hasTotals(request) ? "; totals=yes" : ""}`;
    const adjustments = whole(source.linked?.adjustments);
    const outlook = (more: string, own?: Argument): Call =>
      call("ARIMA.OUTLOOK", [
        values,
        dates,
        budget,
        own,
        groups,
        model,
        inputsAhead,
        withHorizon(this.forecastOptions(more), horizon),
      ]);
    // The page has the adjustments apart, so it takes its warnings from an outlook that does not name them.
    return {
      outlook: outlook(per, adjustments),
      ...(adjustments && { notes: outlook(`${per}; columns=Note`) }),
    };
  }

  /** The tables that cover every group or column of values. */
  ofAll(): Partial<Record<CallName, Call>> {
    const { groups, values, dates, horizon, model, inputsAhead: inputs, request } = this;
    const year = request.year && this.ofYear();
    if (kindOf(request) === "one") return { ...year };
    if (!groups) {
      const args = [values, horizon, model, dates, inputs, this.forecastOptions()];
      return {
        summary: call("ARIMA.TOTAL", args),
        forecasts: call("ARIMA.FORECAST", args),
        ...year,
      };
    }
    const by = (output: string): Call => {
      const options = this.forecastOptions(`${summaryOptions(request)}; output=${output}`);
      return call("ARIMA.BY", [groups, values, dates, horizon, model, inputs, options]);
    };
    return {
      summary: by("summary"),
      forecast: by("long"),
      history: by(`history; last=${historyShown(request.periods)}`),
      ...year,
    };
  }

  /**
   * The tables about one column of values.
   *
   * @param position Which of several, from 1, and the cell that holds that number.
   */
  ofOne(position: {
    readonly text: string;
    readonly value: number;
  }): Partial<Record<CallName, Call>> {
    const { model, horizon, dates, inputs, inputsAhead, request } = this;
    const isAlone = kindOf(request) === "one";
    const values = isAlone
      ? this.values
      : {
          text: `INDEX(${this.values.text},0,${position.text})`,
          cells: this.values.cells.map((row) => [row[position.value - 1]]),
        };
    const ahead = (name: string, more?: string, future = inputsAhead): Call =>
      call(name, [values, horizon, model, dates, future, this.forecastOptions(more)]);
    const about = (name: string, more?: string): Call =>
      call(name, [values, model, dates, inputs, this.fitOptions(more)]);
    const explain = (output: string): Call => {
      const options = withHorizon(this.forecastOptions(`header=no; output=${output}`), horizon);
      return call("ARIMA.EXPLAIN", [values, model, dates, inputsAhead, options]);
    };
    const observed = request.length;
    const heldBack = Math.min(request.periods, Math.ceil(BACKTEST_SHARE * observed));
    const origins = observed > ORIGINS.longFrom ? `origins=${ORIGINS.ofLongSeries}` : undefined;
    const backtest = [values, { text: String(heldBack), cells: heldBack }, model, dates, inputs];
    const per = this.rollUp();
    const unplanned = isAlone && this.unplannedInputs();
    const details = {
      explain: explain("details"),
      stats: about("ARIMA.STATS"),
      check: about("ARIMA.CHECK"),
      outliers: about("ARIMA.OUTLIERS"),
      fit: about("ARIMA.FIT"),
    };
    return {
      forecast: ahead("ARIMA.FORECAST"),
      total: ahead("ARIMA.TOTAL"),
      history: about("ARIMA.RESIDUALS", `last=${historyShown(request.periods)}`),
      warnings: explain("warnings"),
      ...(isAlone && { patterns: explain("patterns") }),
      ...(isAlone && observed <= MOST_COMPONENT_ROWS && { components: ahead("ARIMA.COMPONENTS") }),
      ...(isAlone && per && { byPeriod: ahead("ARIMA.TOTAL", `per=${per}`) }),
      ...(isAlone && inputs && { effects: about("ARIMA.EFFECTS") }),
      ...(unplanned && {
        unplanned: ahead("ARIMA.FORECAST", undefined, unplanned),
        unplannedTotal: ahead("ARIMA.TOTAL", undefined, unplanned),
      }),
      model: about("ARIMA.MODEL"),
      backtest: call("ARIMA.BACKTEST", [...backtest, this.forecastOptions(origins)]),
      ...Object.fromEntries(
        Object.entries(details).filter(([name]) =>
          request.diagnostics.includes(name as Diagnostic),
        ),
      ),
    };
  }

  /** The calendar period to total by on the page, where the periods themselves would not fit. */
  rollUp(): "week" | "month" | "year" | undefined {
    const { periods, horizon, unit = "", isAveraged, year } = this.request;
    if (periods <= MOST_ROWS_ON_PAGE || isAveraged || year) return undefined;
    if (/^(month|quarter)$/.test(unit)) return "year";
    if (!/day$/.test(unit)) return undefined;
    return periods <= MOST_DAYS_BY_WEEK && !/month/.test(String(horizon)) ? "week" : "month";
  }

  /** What the user has typed on the sheet comes before the pane's choice. */
  private setting(name: Setting, chosen: SheetCell): Argument {
    return { text: reference(SETTINGS[name]), cells: this.request.edited?.[name] ?? chosen };
  }

  private get model(): Argument {
    return this.setting("model", this.request.model);
  }

  private get horizon(): Argument {
    return this.setting("horizon", this.request.horizon);
  }

  /** The typed inputs, with each that has a plan at its usual value instead. */
  private unplannedInputs(): DataArgument | undefined {
    const {
      inputs,
      typed,
      request: { unplanned },
    } = this;
    if (!inputs || !typed || !unplanned) return undefined;
    const kept = unplanned.map((usual) => Number(usual === undefined));
    const added = unplanned.map((usual) => usual ?? 0);
    const own = reference(typed.at);
    const cells = typed.cells.map((row) =>
      row.map((cell, i) => (cell === "" ? "" : (unplanned[i] ?? cell))),
    );
    const text = `IF(${own}="","",${own}*{${kept.join()}}+{${added.join()}})`;
    return withTypedRows(inputs, { text, cells }, this.values, this.request.openRows);
  }

  /** Joined to text, since a blank cell might arrive as 0. */
  private fitOptions(more = ""): Argument {
    const start = more && `${more}; `;
    return {
      text: `"${start}"&${reference(SETTINGS.options)}`,
      cells: start + this.setting("options", this.options).cells,
    };
  }

  private forecastOptions(more?: string): Argument {
    const { text, cells } = this.fitOptions(more);
    const bounds = (["floor", "ceiling"] as const).map((name) => {
      const { text: cell, cells: value } = this.setting(name, this.request[name] ?? "");
      return {
        text: `IF(${cell}="","","${name}="&${asOption(cell)}&"; ")&`,
        cells: value === "" ? "" : `${name}=${value}; `,
      };
    });
    return {
      text: `"level="&${asOption(reference(SETTINGS.level))}&"; "&${bounds[0].text}${bounds[1].text}${text}`,
      cells: `level=${this.setting("level", this.request.levels.join(" ")).cells}; ${bounds[0].cells}${bounds[1].cells}${cells}`,
    };
  }

  /** Adds what the functions cannot find out from their arguments. */
  private optionText(): string {
    const { options, source } = this.request;
    const hasZeros = [this.values, this.groups, this.dates, this.inputsAhead].some((argument) =>
      argument?.cells.some((row) => row.includes(0)),
    );
    const extras = { zeros: hasZeros && "keep", datesystem: source.uses1904Dates && "1904" };
    const added = Object.entries(extras).filter(
      ([name, value]) => value && !options.includes(`${name}=`),
    );
    return [options, ...added.map((pair) => pair.join("="))].filter(Boolean).join("; ");
  }
}

/** Excel joins a number to text with the local decimal mark, and "99,73" could be two levels. */
function asOption(cell: string): string {
  return `IF(ISNUMBER(${cell}),SUBSTITUTE(${cell},MID(3/2,2,1),"."),${cell})`;
}

function withHorizon({ text, cells }: Argument, horizon: Argument): Argument {
  return {
    text: `${text}&"; horizon="&${asOption(horizon.text)}`,
    cells: `${cells}; horizon=${horizon.cells}`,
  };
}

function call(name: string, given: readonly (Argument | undefined)[]): Call {
  const args = given.map((argument) => argument ?? OMITTED);
  return {
    name,
    args: args.map(({ cells }) => cells),
    text: `${formulaName(name)}(${args.map(({ text }) => text).join()})`,
  };
}
