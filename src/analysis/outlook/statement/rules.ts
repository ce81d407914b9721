// Which rows of a statement are worked out from others: ratios first, and then signed sums. The rows
// are read in order, and each is sought among those that no subtotal has yet taken up.
import {
  hasShapeOf,
  isTelling,
  measure,
  type MeasuredRow,
  roundingOf,
  type StatementRow,
} from "./evidence";
import { soundsWorkedOut } from "./names";
import { findRatios } from "./ratios";
import { resultAmong } from "./result";
import { linesOf, type Rule, type Rules, type Term } from "./rule";
import { amongRuns, byRegression } from "./signed-sums";

/** The more often the sign changes within a run, the shorter the runs that can all be tried. */
const RUNS = [
  { changes: 0, length: Infinity },
  { changes: 1, length: 60 },
  { changes: 2, length: 16 },
  { changes: 5, length: 10 },
];
/** Up to this many rows get every search. Among more, the slow ones are for rows whose names invite them. */
const FEW_ROWS = 64;
/** A second rule for a row must leave no more than this share of the first one's squared misses. */
const CLOSER = 0.8;

interface Found {
  readonly row: number;
  readonly terms: readonly Term[];
  /** The sum of its squared misses. */
  readonly misfit: number;
}

type Judge = (terms: Term[]) => Found | undefined;

export function findRules(given: readonly StatementRow[]): Rules {
  const rows = measure(given);
  const ratios = new Map(
    [...findRatios(rows)].map(([row, terms]): [number, Rule] => [row, { kind: "ratio", terms }]),
  );
  const order = [...rows.keys()].filter((row) => !ratios.has(row) && !rows[row].isRate);
  const sums = findSums(rows, order, false);
  // One subtotal that plainly stands above its parts tells how to read those that might not.
  const isHeaded = [...sums].some(([row, { terms }]) => terms.every((term) => term.row > row));
  return new Map([...ratios, ...(isHeaded ? findSums(rows, order, true) : sums)]);
}

function findSums(
  rows: readonly MeasuredRow[],
  order: readonly number[],
  isHeaded: boolean,
): Rules {
  const rules: Rules = new Map();
  const taken = new Set<number>();
  let open: number[] = [];
  order.forEach((row, position) => {
    const target = rows[row];
    const isLikely =
      order.length <= FEW_ROWS || position === order.length - 1 || soundsWorkedOut(target.name);
    const amongEarlier = (judge: Judge): Found | undefined => {
      if (target.size === 0 || !(isLikely || isTelling(target, 0, false))) return undefined;
      let found: Found | undefined;
      for (const { changes, length } of RUNS) {
        const run = isLikely && changes === 1 ? open : open.slice(0, length);
        found ??= amongRuns(rows, target, run, changes, judge);
      }
      if (found || !isLikely) return found;
      const earlier = order.slice(0, position).reverse();
      const subtotals = earlier.filter((each) => rules.has(each));
      const near = [...new Set([...open.slice(0, FEW_ROWS / 2), ...subtotals, ...earlier])];
      found = byRegression(rows, target, near.slice(0, FEW_ROWS), judge);
      // One line from anywhere may be added back, as depreciation is.
      for (const other of near.slice(1))
        found ??= amongRuns(rows, target, [near[0], other], 1, judge);
      return found;
    };
    // A subtotal may also stand above its parts.
    const amongLater = (judge: Judge): Found | undefined =>
      amongRuns(rows, target, target.varies ? order.slice(position + 1) : [], 0, (terms) => {
        const found = judge(terms);
        return found?.row === row && terms[0].weight > 0 ? found : undefined;
      });

    // A small line can be left out within rounding, so the search goes on while a rule fits closer.
    let best: Found | undefined;
    const judge: Judge = (terms) => {
      const found = judged(rows, rules, row, terms, isHeaded);
      const isCloser = !best || (found?.row === best.row && found.misfit < CLOSER * best.misfit);
      return isCloser ? found : undefined;
    };
    while (best?.misfit !== 0) {
      const found = amongEarlier(judge) ?? amongLater(judge);
      if (!found) break;
      best = found;
    }
    if (best) rules.set(best.row, { kind: "sum", terms: best.terms });
    for (const term of best?.terms ?? []) taken.add(term.row);
    open = [...new Set([best?.row ?? row, ...open])].filter((each) => !taken.has(each));
  });
  return rules;
}

/** If the terms give the target in every period, and not by chance: the row to work out, and how. */
function judged(
  rows: readonly MeasuredRow[],
  rules: Rules,
  target: number,
  terms: readonly Term[],
  isHeaded: boolean,
): Found | undefined {
  const all = [...terms, { row: target, weight: -1 }];
  const rounding = roundingOf(all.map(({ row }) => rows[row]));
  let [miss, misfit] = [0, 0];
  for (const [t, value] of rows[target].values.entries()) {
    if (Number.isNaN(value)) continue;
    const rest = all.reduce((sum, { row, weight }) => sum + weight * rows[row].amounts[t], 0);
    miss = Math.max(miss, Math.abs(rest));
    if (miss > rounding) return undefined;
    if (Math.abs(rest) > rows[target].unit / 100) misfit += rest ** 2;
  }
  // Terms may cancel, as lines do that are added back to a profit.
  const lines = linesOf(rules, all);
  const fewest = (lines.length < all.length ? lines : all).sort((a, b) => a.row - b.row);
  const result = resultAmong(rows, rules, fewest, isHeaded);
  if (!result || fewest.some(({ weight }) => Math.abs(weight) !== 1)) return undefined;
  const whole = rows[result.row];
  const parts = fewest.filter((term) => term !== result);
  const isNamed = soundsWorkedOut(whole.name);
  if (!isTelling(whole, miss, isNamed)) return undefined;
  if (!isNamed && parts.every(({ row }) => hasShapeOf(whole, rows[row]))) return undefined;
  const signed = parts.map(({ row, weight }) => ({ row, weight: -weight * result.weight }));
  return { row: result.row, terms: signed, misfit };
}
