import { modulo, MONTH_NAMES, monthOf, monthStart } from "../../calendar/civil";
import { ArimaError, quote } from "../../engine/errors";
import { warning } from "../../engine/finding";
import { sequence } from "../../engine/math/sequence";
import { abridged } from "../../engine/wording";
import type { Budget } from "../../series/plans/read-budget";
import type { Options } from "../../syntax/option-values";
import { firstEndingAfter } from "../planning/spans";
import type { Basis } from "./basis";
import type { OutlookFinding } from "./outlook-facts";
import { nameOfKeys, type RowFinder } from "./row-finder";
import type { Term } from "./statement/rule";
import type { OutlookSpan } from "./years";

export interface SpanBudget {
  /** NaN unless the budget covers the whole span. */
  readonly amount: number;
  readonly findings: readonly OutlookFinding[];
}

export const NO_BUDGET: SpanBudget = { amount: NaN, findings: [] };

/** What one amount of a budget is for: a period of the data, or so many months from one on. */
interface Slot {
  readonly key: number;
  readonly share: number;
  /** The period of the data that it ends with. */
  readonly last: number;
}

export class Budgets {
  readonly findings: OutlookFinding[] = [];
  /** The totals of groups that have amounts, largest first. */
  private readonly totals: readonly number[];
  private readonly amounts = new Map<number, Map<number, number>>();
  private readonly slots: readonly (readonly Slot[])[];

  constructor(
    private readonly budget: Budget,
    private readonly basis: Basis,
    finder: RowFinder,
    private readonly options: Options,
  ) {
    const [year] = basis.spans.filter(({ isYear }) => isYear);
    const maySum = options.duplicates === "sum" || options.every !== undefined;
    const [rowsOf, keyOf] = [new Map<string, number[]>(), new Map<number, number>()];
    const unmatched = new Set<string>();
    for (const { keys, nth, day, amount, where } of budget.entries) {
      const id = JSON.stringify(keys);
      const rows = rowsOf.get(id) ?? finder.rowsFor(keys).filter((row) => !basis.rows[row].isEmpty);
      rowsOf.set(id, rows);
      if (rows.length === 0) {
        if (
          keys.includes(null) &&
          finder.unknownIn(keys) < 0 &&
          rowsOf.size === 1 &&
          budget.entries.every((each) => each.keys.includes(null))
        )
          throw fault(
            `budget is for the sum of several rows, and there is no such total. Add the option totals=${keys[0] === null && keys.some(Boolean) ? "all" : "yes"}, or give each its own, under ${basis.headers.join(" and ")}.`,
          );
        unmatched.add(nameOfKeys(keys));
        continue;
      }
      const row = rows[nth] ?? rows[0];
      const key = keyOf.get(day) ?? this.keyAt(Number.isNaN(day) ? (year.time?.start ?? 0) : day);
      keyOf.set(day, key);
      const own = this.amounts.get(row) ?? new Map<number, number>();
      if (own.has(key) && !maySum)
        throw fault(
          `${where()} is a second amount for the same period of ${nameOfKeys(basis.rows[row].keys)}. Keep one, or add the option duplicates=sum.`,
        );
      this.amounts.set(row, own.set(key, (own.get(key) ?? 0) + amount));
    }
    const names = abridged([...unmatched], String);
    if (names.count > 0 && this.amounts.size === 0)
      throw fault(
        `budget names ${names.first[0]}, and none of the series. Spell the names as the data does.`,
      );
    if (names.count > 0) this.findings.push(warning("budget-unmatched", { names }));
    if (budget.isYearInDoubt) this.findings.push(warning("budget-years", { year: year.label }));
    if (budget.takenFrom) this.findings.push(warning("budget-undated", { from: budget.takenFrom }));
    const sizeOf = (row: number): number => basis.rows[row].rule?.terms.length ?? 0;
    this.totals = [...this.amounts.keys()]
      .filter((row) => basis.rows[row].keys.includes(null))
      .sort((a, b) => sizeOf(b) - sizeOf(a));
    this.slots = basis.spans.map((span) => this.slotsIn(span));
  }

  /** A row's own, or else what its rule makes of its terms'. A ratio goes by its terms if it can. */
  of(row: number, span: number): SpanBudget {
    const { rows } = this.basis;
    const { rule, keys } = rows[row];
    const own = this.ownOf(row, span);
    if (!rule || (rule.kind === "sum" && own && !Number.isNaN(own.amount))) return own ?? NO_BUDGET;
    const terms = keys.includes(null) ? this.partsOf(row, rule.terms, span) : rule.terms;
    const amounts = terms.map((term) => term.weight * this.of(term.row, span).amount);
    const amount =
      rule.kind === "ratio" ? amounts[0] / amounts[1] : amounts.reduce((a, b) => a + b, 0);
    if (!Number.isNaN(amount)) return { amount, findings: [] };
    const lacking = terms.filter((_, i) => Number.isNaN(amounts[i]));
    if (own || lacking.length === amounts.length) return own ?? NO_BUDGET;
    const names = abridged(lacking, (term) => quote(rows[term.row].name));
    return { amount, findings: [warning("budget-lacks", { names })] };
  }

  /** A total's lines, but for those of a subtotal that has a budget of its own. */
  private partsOf(total: number, lines: readonly Term[], span: number): Term[] {
    const left = new Map(lines.map((line) => [line.row, line]));
    const subtotals = this.totals.filter((row) => {
      const own = this.basis.rows[row].rule?.terms ?? [];
      const isWithin =
        row !== total &&
        !Number.isNaN(this.ownOf(row, span)?.amount) &&
        own.every((term) => left.get(term.row)?.weight === term.weight);
      if (isWithin) for (const term of own) left.delete(term.row);
      return isWithin;
    });
    return [...subtotals.map((row) => ({ row, weight: 1 })), ...left.values()];
  }

  /** That of a rate is a mean. */
  private ownOf(row: number, span: number): SpanBudget | undefined {
    const { rows, spans, calendar } = this.basis;
    const own = this.amounts.get(row);
    if (!own) return undefined;
    const given = this.slots[span].filter(({ key }) => own.has(key));
    if (given.length === 0) {
      const { isYear, label } = spans[span];
      return { amount: NaN, findings: isYear ? [warning("no-budget", { period: label })] : [] };
    }
    // Nothing is due before a series starts, or on a holiday.
    const missing = this.slots[span].filter(
      ({ key, last }) =>
        !own.has(key) &&
        last >= (rows[row].line?.start ?? 0) &&
        (this.budget.months > 0 || !calendar.isAbsent(key)),
    );
    if (missing.length > 0) {
      const label = ({ key }: Slot): string =>
        this.budget.months > 0
          ? `${MONTH_NAMES[modulo(key, 12)]} ${Math.floor(key / 12)}`
          : calendar.labelAt(key);
      return {
        amount: NaN,
        findings: [warning("budget-in-part", { missing: abridged(missing, label) })],
      };
    }
    const sum = given.reduce((so, { key, share }) => so + share * (own.get(key) ?? 0), 0);
    const count = rows[row].isRate ? given.reduce((so, { share }) => so + share, 0) : 1;
    return { amount: sum / count, findings: [] };
  }

  private keyAt(day: number): number {
    const { months } = this.budget;
    if (months === 0) return firstEndingAfter(this.basis.calendar, day, this.basis.now);
    return monthOf(day) - modulo(monthOf(day) - (this.options.yearstart ?? 1) + 1, months);
  }

  /** None where an amount is for a longer time than the span, since a budget is never shared out. */
  private slotsIn({ parts, time }: OutlookSpan): Slot[] {
    const { months } = this.budget;
    if (months === 0 || !time)
      return parts.map(({ period, share }) => ({ key: period, share, last: period }));
    const [first, end] = [this.keyAt(time.start), this.keyAt(time.end)];
    if (monthStart(first) !== time.start || monthStart(end) !== time.end) return [];
    return sequence(0, (end - first) / months - 1).map((i) => ({
      key: first + i * months,
      share: 1,
      last: firstEndingAfter(
        this.basis.calendar,
        monthStart(first + (i + 1) * months) - 1,
        this.basis.now,
      ),
    }));
  }
}

function fault(message: string): ArimaError {
  return new ArimaError("BAD_ARGUMENT", message);
}
