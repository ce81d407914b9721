// Where the year will end. accounts.ts reads the series and has statement/ find which are worked out
// from others, basis.ts forecasts the rest, adjust.ts and budgets.ts place the planner's figures, and
// this file joins them for each row and span.
import { quote } from "../../engine/errors";
import { note, warning } from "../../engine/finding";
import type { Interval } from "../../engine/forecast/sums";
import { abridged } from "../../engine/wording";
import type { Adjustment } from "../../series/plans/read-adjustments";
import type { Budget } from "../../series/plans/read-budget";
import type { Options } from "../../syntax/option-values";
import { oddYearBefore } from "../planning/totals";
import { adjust, type Adjusted } from "./adjust";
import type { Basis } from "./basis";
import { Budgets, NO_BUDGET } from "./budgets";
import { chanceOf, ROUNDING } from "./chance";
import {
  countsOf,
  type Figures,
  figuresOfLine,
  type Shown,
  shownAsRatio,
  shownAsSum,
  sumOver,
  weightedSum,
} from "./figures";
import type { OutlookFinding } from "./outlook-facts";
import { RowFinder } from "./row-finder";
import { jointSpread, type Spread, spreadOf } from "./spread";
import { linesOf, type Rules, type Term } from "./statement/rule";

const MOST_ADJUSTMENTS_TOLD = 5;
/** A business may be shut for the first days of its year. */
const NEW_YEAR_DAYS = 7;

/** One row in one span. NaN is unknown. */
export interface Outlook extends Shown {
  readonly budget: number;
  readonly chance: number;
  readonly change: number;
  /** For each of the basis' levels. */
  readonly limits: readonly Interval[];
  readonly findings: readonly OutlookFinding[];
}

export interface Outlooks {
  /** By row and then span, as in the basis. None for a row that failed. */
  readonly rows: readonly (readonly Outlook[])[];
  /** What holds for the whole table. */
  readonly findings: readonly OutlookFinding[];
}

export function outlooksOf(
  basis: Basis,
  budget: Budget | undefined,
  adjustments: readonly Adjustment[],
  options: Options,
): Outlooks {
  const rules: Rules = new Map(basis.rows.flatMap(({ rule }, row) => (rule ? [[row, rule]] : [])));
  const finder = new RowFinder(basis, rules);
  const adjusted = adjust(basis, adjustments, finder, rules);
  const budgets = budget && new Budgets(budget, basis, finder, options);
  const spans = basis.spans.map(
    (_, span) => new SpanOutlook(basis, span, rules, adjusted, budgets),
  );
  return {
    rows: basis.rows.map(({ failure }, row) => (failure ? [] : spans.map((span) => span.of(row)))),
    findings: [
      ...basis.findings,
      ...lateStart(basis),
      ...adjusted.findings,
      ...(budgets?.findings ?? []),
    ],
  };
}

function lateStart({ calendar, spans }: Basis): OutlookFinding[] {
  const [{ time, label }] = spans.filter(({ isYear }) => isYear);
  const isLate =
    time &&
    calendar.spanAt(-1).start >= time.start &&
    calendar.spanAt(0).start > time.start + NEW_YEAR_DAYS;
  return isLate
    ? [warning("starts-within-year", { period: calendar.labelAt(0), year: label })]
    : [];
}

class SpanOutlook {
  private readonly ofLines: readonly Figures[];

  constructor(
    private readonly basis: Basis,
    private readonly span: number,
    private readonly rules: Rules,
    private readonly adjusted: Adjusted,
    private readonly budgets: Budgets | undefined,
  ) {
    this.ofLines = basis.rows.map((row, i) =>
      figuresOfLine(row, adjusted.lines.get(i)?.path, basis.spans[span], span),
    );
  }

  of(row: number): Outlook {
    const { rows, spans, levels } = this.basis;
    const { rule, totals, was } = rows[row];
    const total = totals?.[this.span];
    const { shown: figures, spread, lines } = this.worked(row);
    const unknown = { was: NaN, actualsMoved: NaN, forecastMoved: NaN };
    const shown = {
      ...figures,
      ...(was?.failure && unknown),
      ...(!rule && Number.isNaN(total?.yearBefore) && { yearBefore: NaN }),
    };
    const { outlook, yearBefore, oddBefore } = shown;
    const isAsForecast =
      total && outlook === total.total && shown.adjustment === 0 && !rows[row].isRate;
    // A whole limit stays whole, whatever adding up its distance has lost.
    const at = (distance: number): number => {
      const [value, whole] = [outlook + distance, Math.round(outlook + distance) + 0];
      return Math.abs(value - whole) < ROUNDING * Math.abs(distance) ? whole : value;
    };
    const limits = isAsForecast
      ? total.limits
      : spread.map(({ below, above }) => ({ lower: at(-below), upper: at(above) }));
    const budget = this.budgets?.of(row, this.span) ?? NO_BUDGET;
    const changeOn = (base: number): number => (outlook - base) / Math.abs(base);
    const failed = lines.filter((line) => rows[line.row].failure);
    const names = abridged(failed, (line) => quote(rows[line.row].name));
    return {
      ...{ ...shown, limits, budget: budget.amount, change: changeOn(yearBefore) },
      chance: chanceOf(budget.amount, limits, levels),
      findings: [
        ...(failed.length > 0 && spans[this.span].isYear
          ? [warning("total-leaves-out", { names })]
          : []),
        ...this.causesIn(row),
        ...budget.findings,
        ...oddYearBefore(yearBefore, oddBefore, changeOn),
        ...(total?.findings.filter(({ kind }) => kind !== "odd-year-before") ?? []),
        ...(rows[row].isRate && !rule && spans[this.span].isYear ? [note("mean-of-rate")] : []),
      ],
    };
  }

  private worked(row: number): { shown: Shown; spread: Spread; lines: readonly Term[] } {
    const { rule, isRate, totals } = this.basis.rows[row];
    if (rule?.kind === "ratio") {
      const [over, under] = rule.terms.map((term) => this.sumOf(this.linesIn(term.row)));
      const scale = rule.terms[0].weight;
      const shown = shownAsRatio(over, under, scale);
      // To first order, a ratio's error is that of its numerator less the ratio times its denominator's.
      const divisor = shownAsSum(under).outlook;
      const weights = [scale / divisor, -shown.outlook / divisor];
      const lines = linesOf(
        this.rules,
        rule.terms.map((term, i) => ({ ...term, weight: weights[i] })),
      );
      return { shown, spread: this.jointSpreadOf(lines), lines };
    }
    const lines = this.linesIn(row);
    const sum = this.sumOf(lines);
    const total = totals?.[this.span];
    if (!total) return { shown: shownAsSum(sum), spread: this.jointSpreadOf(lines), lines };
    // A total of groups keeps the very digits that ARIMA.BY gives it.
    const figures = { ...sum, actual: total.actual, forecast: total.forecast };
    const spread = spreadOf(total, sum.adjustment, this.keptOf(lines));
    if (!isRate) return { shown: shownAsSum(figures), spread, lines };
    return {
      shown: shownAsRatio(figures, countsOf(total), 1),
      spread: spread.map(({ below, above }) => ({
        below: below / total.periods,
        above: above / total.periods,
      })),
      lines,
    };
  }

  private linesIn(row: number): Term[] {
    return linesOf(this.rules, [{ row, weight: 1 }]);
  }

  private sumOf(lines: readonly Term[]): Figures {
    return weightedSum(
      lines.map(({ row }) => this.ofLines[row]),
      lines.map(({ weight }) => weight),
    );
  }

  private jointSpreadOf(lines: readonly Term[]): Spread {
    const known = lines.flatMap(({ row, weight }) => {
      const { totals, line } = this.basis.rows[row];
      if (!totals || !line?.errors) return [];
      const { forecast, adjustment } = this.ofLines[row];
      const spread = spreadOf(totals[this.span], adjustment, this.keptOf([{ row, weight }]));
      const { errors, grain } = line;
      return { weight, rest: forecast + adjustment, errors, spread, grain };
    });
    return known.length > 0 ? jointSpread(known, this.basis.levels) : [];
  }

  /** The share of some lines' forecasts that lies in periods which are not adjusted to nothing. */
  private keptOf(lines: readonly Term[]): number {
    if (!lines.some(({ row }) => this.adjusted.lines.has(row))) return 1;
    const { parts } = this.basis.spans[this.span];
    let [kept, whole] = [0, 0];
    for (const { row } of lines) {
      const { path = [], end = 0 } = this.basis.rows[row].line ?? {};
      const adjusted = this.adjusted.lines.get(row)?.path ?? path;
      whole += sumOver(parts, (t) => (t < end ? 0 : Math.abs(path[t])));
      kept += sumOver(parts, (t) => (t < end || adjusted[t] === 0 ? 0 : Math.abs(path[t])));
    }
    return whole > 0 ? kept / whole : 1;
  }

  private causesIn(row: number): OutlookFinding[] {
    const { parts } = this.basis.spans[this.span];
    const causes = (this.adjusted.lines.get(row)?.causes ?? [])
      .filter(({ first, last }) => parts.some(({ period }) => period >= first && period <= last))
      .map(({ finding }) => finding);
    const count = causes.length - MOST_ADJUSTMENTS_TOLD;
    return count > 0 ? [...causes.slice(0, -count), note("more-adjustments", { count })] : causes;
  }
}
