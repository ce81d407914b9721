// What a row's name says of its place in a statement. Names only settle what the numbers leave open.
import { isTotalKey } from "../../../series/groups/subtotals";

const RESULT =
  /profit|\bmargin|\bmarge|\bebi?t|\b(net|operating) (income|loss|cash)|income before|earnings|\bresult|résultat|ergebnis|rohertrag|gewinn|deckungsbeitrag|^contribution$|surplus|b[eé]n[eé]fic(e|io)\b|\butile|winst|lucro|прибыль/i;
const GROSS = /gross|brut|roh|contribution|deckung|валов/i;
const HEADING =
  /^((net|gross|operating) )?(revenues?|sales|turnover|income|overheads?|costs|expenses|opex|umsatz)$/i;
const COST =
  /cost|cogs|expen[sd]|purchas|payment|return|discount|opex|overhead|kosten|aufwand|charges|gastos/i;
const BALANCE =
  /\b(balance|head ?count|ftes?|on hand)$|^(opening|closing|ending) (cash|inventory|stock)$|^(inventory|(accounts )?(receivable|payable)s?)$/i;

/** A result outranks a total, and one after all costs a gross one. 0 for any other name. */
export function rankOf(name: string): number {
  const asResult = !RESULT.test(name) ? 0 : GROSS.test(name) ? 2 : 4;
  return asResult + Number(isTotalKey(name));
}

export function isNetResult(name: string): boolean {
  return RESULT.test(name) && !GROSS.test(name);
}

/** Whether it is counted at a moment, so that its periods do not add up. */
export function isBalance(name: string): boolean {
  return BALANCE.test(name.trim());
}

/** Whether such a row is often worked out from others. */
export function soundsWorkedOut(name: string): boolean {
  return rankOf(name) > 0 || HEADING.test(name.trim());
}

export function isCost(name: string): boolean {
  return COST.test(name);
}

/** Whether it is what is taken away from another row, or what is then left. */
export function isOfDeduction(name: string): boolean {
  return isCost(name) || /^net\b/i.test(name);
}
