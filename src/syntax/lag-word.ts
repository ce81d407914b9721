import { LIMITS } from "../engine/limits";
import type { InputLag } from "./parsed-model";
import type { Scanner } from "./scanner";

const EXAMPLE = "lag(Leads,3) or lag(Leads,0 to 2)";
/** Up to the last comma, with any brackets of its own, as in Spend (EUR). */
const PLAIN_NAME = /(?:[^()]|\([^()]*\))+?(?=[,;][^,;()]*\))/y;
const PERIODS = /[,;]\s*(\d+)(?:\s*(?:to|[-–:])\s*(\d+))?\s*\)/iy;

/** Reads the brackets after the word, and adds them to those of the words before. */
export function readLag(scanner: Scanner, earlier: readonly InputLag[] = []): InputLag[] {
  const refuse = (): never =>
    scanner.fail(`lag takes an input's header and a number of periods, as in ${EXAMPLE}.`);
  if (!scanner.take("(")) refuse();
  const isQuoted = scanner.sees(/["'“„‘]/y);
  const name = isQuoted ? scanner.name() : (scanner.match(PLAIN_NAME)?.[0].trim() ?? refuse());
  const [, from, to = from] = scanner.match(PERIODS) ?? refuse();
  const [first, last] = [Number(from), Number(to)].sort((a, b) => a - b);
  scanner.checkLimit(last, LIMITS.lag, "the number of periods in lag()");
  const all = [...earlier, { name, first, last }];
  const terms = all.reduce((sum, each) => sum + each.last - each.first + 1, 0);
  scanner.checkLimit(terms, LIMITS.inputs, "the number of terms that lag() adds");
  return all;
}

export function formatLag({ name, first, last }: InputLag): string {
  const isPlain = /^[\p{L}\d_]+(?: [\p{L}\d_]+)*$/u.test(name);
  const periods = first === last ? first : `${first} to ${last}`;
  return `lag(${isPlain ? name : `'${name.replaceAll("'", "''")}'`},${periods})`;
}
