// Which rows of a statement are worked out from others: ratios first, and then signed sums. The rows
// are read in order, and each is sought among those that no subtotal has yet taken up.
import { isTotalKey } from "../../../series/groups/subtotals";
import {
  hasShapeOf,
  isTelling,
  measure,
  type MeasuredRow,
  roundingOf,
  type StatementRow,
} from "./evidence";
import { isCost, isOfDeduction, rankOf, soundsWorkedOut } from "./names";
import { findRatios } from "./ratios";
import { amongRuns, byRegression, type Term } from "./signed-sums";

/** A ratio has two terms: its numerator, whose weight may be 100 for a percentage, and its denominator. */
export interface Rule {
  readonly kind: "sum" | "ratio";
  readonly terms: readonly Term[];
}

/** By row. No rule leads back to its own row, and no ratio is a term. */
export type Rules = Map<number, Rule>;

/** The more often the sign changes within a run, the shorter the runs that can all be tried. */
const RUNS = [
  { changes: 0, length: Infinity },
  { changes: 1, length: 60 },
  { changes: 2, length: 16 },
  { changes: 5, length: 10 },
];
/** Up to this many rows get every search. Among more, the slow ones are for rows whose names invite them. */
const FEW_ROWS = 64;

export function findRules(given: readonly StatementRow[]): Rules {
  const rows = measure(given);
  const ratios = new Map(
    [...findRatios(rows)].map(([row, terms]): [number, Rule] => [row, { kind: "ratio", terms }]),
  );
  const order = [...rows.keys()].filter((row) => !ratios.has(row) && !rows[row].isRate);
  return new Map([...ratios, ...findSums(rows, order)]);
}

/** The rows without a rule that a sum comes to, each with its weight. */
export function linesOf(rules: Rules, terms: readonly Term[]): Term[] {
  const weights = new Map<number, number>();
  for (const { row, weight } of terms) {
    const rule = rules.get(row);
    for (const line of rule ? linesOf(rules, rule.terms) : [{ row, weight: 1 }])
      weights.set(line.row, (weights.get(line.row) ?? 0) + weight * line.weight);
  }
  return [...weights].flatMap(([row, weight]) => (weight === 0 ? [] : { row, weight }));
}

export function restsOn(rules: Rules, row: number, other: number): boolean {
  return row === other || !!rules.get(row)?.terms.some((term) => restsOn(rules, term.row, other));
}

function findSums(rows: readonly MeasuredRow[], order: readonly number[]): Rules {
  const rules: Rules = new Map();
  const taken = new Set<number>();
  let open: number[] = [];
  order.forEach((row, position) => {
    const target = rows[row];
    const judge = (terms: Term[]): [number, Rule] | undefined => judged(rows, rules, row, terms);
    const isLikely =
      order.length <= FEW_ROWS || position === order.length - 1 || soundsWorkedOut(target.name);
    let found: [number, Rule] | undefined;
    if (target.size > 0 && (isLikely || isTelling(target, 0, false))) {
      for (const { changes, length } of RUNS) {
        const run = isLikely && changes === 1 ? open : open.slice(0, length);
        found ??= amongRuns(rows, target, run, changes, judge);
      }
    }
    if (!found && target.size > 0 && isLikely) {
      const earlier = order.slice(0, position).reverse();
      const subtotals = earlier.filter((each) => rules.has(each));
      const near = [...new Set([...open.slice(0, FEW_ROWS / 2), ...subtotals, ...earlier])];
      found = byRegression(rows, target, near.slice(0, FEW_ROWS), judge);
      // One line from anywhere may be added back, as depreciation is.
      for (const other of near.slice(1))
        found ??= amongRuns(rows, target, [near[0], other], 1, judge);
    }
    // A subtotal may also stand above its parts.
    if (!found && target.varies) {
      found = amongRuns(rows, target, order.slice(position + 1), 0, (terms) => {
        const rule = judge(terms);
        return rule?.[0] === row && terms[0].weight > 0 ? rule : undefined;
      });
    }
    if (found) rules.set(...found);
    const [result, { terms }] = found ?? [row, { terms: [] }];
    for (const term of terms) taken.add(term.row);
    open = [...new Set([result, ...open])].filter((each) => !taken.has(each));
  });
  return rules;
}

/** If the terms give the target in every period, and not by chance: the row to work out, and how. */
function judged(
  rows: readonly MeasuredRow[],
  rules: Rules,
  target: number,
  terms: readonly Term[],
): [number, Rule] | undefined {
  const all = [...terms, { row: target, weight: -1 }];
  const rounding = roundingOf(all.map(({ row }) => rows[row]));
  let miss = 0;
  for (const [t, value] of rows[target].values.entries()) {
    if (Number.isNaN(value)) continue;
    const rest = all.reduce((sum, { row, weight }) => sum + weight * rows[row].amounts[t], 0);
    miss = Math.max(miss, Math.abs(rest));
    if (miss > rounding) return undefined;
  }
  // Terms may cancel, as lines do that are added back to a profit.
  const lines = linesOf(rules, all);
  const fewest = (lines.length < all.length ? lines : all).sort((a, b) => a.row - b.row);
  const result = resultAmong(rows, rules, fewest);
  if (!result || fewest.some(({ weight }) => Math.abs(weight) !== 1)) return undefined;
  const whole = rows[result.row];
  const parts = fewest.filter((term) => term !== result);
  const isNamed = soundsWorkedOut(whole.name);
  if (!isTelling(whole, miss, isNamed)) return undefined;
  if (!isNamed && parts.every(({ row }) => hasShapeOf(whole, rows[row]))) return undefined;
  const signed = parts.map(({ row, weight }) => ({ row, weight: -weight * result.weight }));
  return [result.row, { kind: "sum", terms: signed }];
}

/**
 * Revenue − Costs = Profit is also Revenue = Costs + Profit, and numbers cannot tell which was typed.
 *
 * @param all In the sheet's order, and adding up to 0.
 */
function resultAmong(
  rows: readonly MeasuredRow[],
  rules: Rules,
  all: readonly Term[],
): Term | undefined {
  const nameOf = ({ row }: Term): string => rows[row].name;
  const used = all.filter(({ row }) => rows[row].size > 0);
  const free = used.filter(
    ({ row }) => !rules.has(row) && !all.some((t) => t.row !== row && restsOn(rules, t.row, row)),
  );
  const last = free.at(-1);
  const named = free.reduce<Term | undefined>(
    (best, term) => (rankOf(nameOf(term)) >= (best ? rankOf(nameOf(best)) : 1) ? term : best),
    undefined,
  );
  const total = free
    .filter((term) => used.every((other) => other === term || other.weight !== term.weight))
    .at(-1);
  if (used.length === 2)
    return named ?? free.filter((term) => soundsWorkedOut(nameOf(term))).at(-1);
  const isFooter =
    total === used.at(-1) && total && [isTotalKey, isCost].some((is) => is(nameOf(total)));
  if (named && !isFooter) return named;
  if (!total) return last;
  const isLessCosts =
    !isCost(nameOf(total)) && used.some((term) => term !== total && isOfDeduction(nameOf(term)));
  const standsAbove = [...rules].some(([row, { terms }]) => terms.every((term) => term.row > row));
  const isHeading =
    !isLessCosts && (used.length > 3 || standsAbove || soundsWorkedOut(nameOf(total)));
  return isHeading || total === used.at(-1) ? total : last;
}
