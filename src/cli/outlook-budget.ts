// The budget of --table outlook: as the flag gives it, or else what the sheet holds beside its actuals.
import { plainCell } from "../series/cells/cells";
import { readAxis } from "../series/dates/axis";
import type { DataSheet } from "../series/files/data-sheet";
import { isPlanWord } from "../series/layout/column-kinds";
import type { ColumnProposal } from "../series/layout/columns";
import { lineIn, rangeOf } from "./forecast-ranges";
import { UsageError } from "./usage-error";

type Lines = readonly number[];

export interface BudgetChoice {
  /** Those that hold nothing but the budget. */
  readonly lines: Lines;
  readonly range?: unknown;
  readonly sentence?: string;
}

export function chooseBudget(
  sheet: DataSheet,
  proposal: ColumnProposal,
  {
    values,
    dates,
    groups,
    inputs,
  }: Readonly<Record<"values" | "dates" | "groups" | "inputs", Lines>>,
  named: Lines | undefined,
): BudgetChoice {
  const { names, roles, inRows } = proposal;
  if (named?.length === 0) return { lines: [] };
  if (named && named.length !== values.length) {
    throw new UsageError(
      `There are ${values.length} series, and --budget names ${named.length}. Give one for each, in their order, or choose the series with --value.`,
    );
  }
  const plans = [...names.keys()].filter(
    (line) => roles[line] === "plan" && ![...values, ...inputs].includes(line),
  );
  const budgets = plans.filter((line) => /budget/i.test(names[line]));
  const lines = named ?? [budgets, plans].find(({ length }) => length === values.length);
  if (lines) {
    // "Costs budget" goes with "Costs", in whatever order they stand.
    const wordsOf = (line: number): string =>
      names[line].replace(/budget|plan|actuals?|\W/giu, "").toLowerCase();
    const paired = values.map(
      (value) => lines.find((line) => wordsOf(line) === wordsOf(value)) ?? -1,
    );
    const ordered = named || paired.includes(-1) ? lines : paired;
    const sentence = `Budget: ${ordered.map((line) => names[line]).join(", ")}.`;
    return { lines, range: rangeOf(sheet, ordered, proposal), sentence };
  }
  const { tags = [] } =
    readAxis(dates.map((line) => lineIn(sheet, line, inRows).map(plainCell))) ?? {};
  const tag = tags.slice(proposal.headerCount).find((each) => isPlanWord(String(each)));
  if (!tag)
    return { lines: [], sentence: "Budget: none. Name its column or its file with --budget." };
  const range = rangeOf(sheet, [...dates, ...groups, ...values], proposal);
  return { lines: [], range, sentence: `Budget: the periods marked ${String(tag)}.` };
}
