import { isTotalKey } from "../../../series/groups/subtotals";
import type { MeasuredRow } from "./evidence";
import { isCost, isOfDeduction, rankOf, soundsWorkedOut } from "./names";
import { restsOn, type Rules, type Term } from "./rule";

/**
 * Revenue − Costs = Profit is also Revenue = Costs + Profit, and numbers cannot tell which was typed.
 *
 * @param all In the sheet's order, and adding up to 0.
 * @param isHeaded Whether this sheet's subtotals stand above their parts.
 */
export function resultAmong(
  rows: readonly MeasuredRow[],
  rules: Rules,
  all: readonly Term[],
  isHeaded: boolean,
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
  const isHeading = !isLessCosts && (used.length > 3 || isHeaded || soundsWorkedOut(nameOf(total)));
  return isHeading || total === used.at(-1) ? total : last;
}
