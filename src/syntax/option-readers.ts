import { REGION } from "../calendar/recurring/public-holidays";
import { monthNumber } from "../calendar/written/month-names";
import { ArimaError, quote } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { parseStretch } from "./history-words";
import { nearestWord } from "./nearest-word";
import type { OptionName, Options, OrderRange } from "./option-values";
import { toNumber, unquote } from "./typed-text";

type Reader<T> = (text: string, name: string) => T;

/** Nobody asks for limits that cover less than half, so "95,45" is one level and "80,95" two. */
const LOWEST_USUAL_LEVEL = 50;
/** After a comma these could as well be a second period as the decimals of the first. */
const USUAL_PERIODS = [3, 4, 6, 7, 12, 24, 48, 52, 168];

const YES_OR_NO = { yes: true, no: false, true: true, false: false, on: true, off: false };

/** How each option's value is read. */
export const OPTION_READERS: { readonly [N in OptionName]-?: Reader<NonNullable<Options[N]>> } = {
  header: meaning({ ...YES_OR_NO, 1: true, 0: false }, "yes or no"),
  columns: readColumns,
  period: readPeriods,
  duplicates: meaning({
    sum: "sum",
    mean: "mean",
    average: "mean",
    last: "last",
    count: "count",
  } as const),
  every: choice("day", "week", "month", "quarter", "year"),
  absent: choice("zero", "gap"),
  partial: choice("keep", "skip"),
  zeros: choice("keep", "missing"),
  dateorder: choice("dmy", "mdy"),
  decimal: choice("point", "comma"),
  datesystem: meaning({ 1900: 1900, 1904: 1904 } as const),
  output: choice(
    "all",
    "values",
    "p",
    "orders",
    "correlations",
    "long",
    "wide",
    "summary",
    "lower",
    "upper",
    "details",
    "warnings",
    "patterns",
    "leads",
    "origins",
    "history",
    "exceptions",
  ),
  p: orderRange(LIMITS.tableOrder),
  q: orderRange(LIMITS.tableOrder),
  perror: orderRange(LIMITS.errorOrder),
  nlag: wholeNumber(1, LIMITS.lag),
  alpha: readAlpha,
  dlag: wholeNumber(1, LIMITS.lag),
  type: readTypes,
  method: choice("ml", "uls", "cls"),
  signs: choice("sas", "r"),
  level: readLevels,
  percentiles: readLevels,
  back: wholeNumber(0, LIMITS.observations),
  floor: bound(-Infinity),
  ceiling: bound(Infinity),
  ignore: readIgnored,
  holidays: readRegion,
  asof: (text) => text,
  since: (text) => text,
  per: choice("week", "month", "quarter", "year"),
  yearstart: readMonth,
  origins: wholeNumber(1, LIMITS.horizon),
  last: wholeNumber(1, LIMITS.observations),
  horizon: (text) => text,
  totals: meaning(
    { yes: "yes", all: "all", no: "no", true: "yes", false: "no" } as const,
    "yes, all or no",
  ),
  maxnum: wholeNumber(1, LIMITS.events),
  maxpct: readPercentage,
  sigma: choice("robust", "mse"),
};

function refuse(name: string, text: string, wanted: string): never {
  throw new ArimaError("BAD_OPTION", `options: ${name} cannot be ${quote(text)}. Use ${wanted}.`);
}

function checkLimit(value: number, limit: number, what: string): void {
  if (value > limit) {
    throw new ArimaError("LIMIT_EXCEEDED", `options: ${what} can be at most ${limit}. Lower it.`);
  }
}

function meaning<T>(meanings: Readonly<Record<string, T>>, wanted?: string): Reader<T> {
  const words = Object.keys(meanings);
  return (text, name) => {
    const word = text.toLowerCase();
    if (Object.hasOwn(meanings, word)) return meanings[word];
    const nearest = nearestWord(word, words);
    const all = wanted ?? `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
    return refuse(name, text, nearest ? `${all}; probably ${nearest}` : all);
  };
}

function choice<const T extends string>(...words: T[]): Reader<T> {
  return meaning(Object.fromEntries(words.map((word) => [word, word])));
}

function wholeNumber(min: number, limit: number): Reader<number> {
  return (text, name) => {
    const value = /^\d+$/.test(text) ? Number(text) : NaN;
    if (!(value >= min)) refuse(name, text, `a whole number from ${min} to ${limit}`);
    checkLimit(value, limit, name);
    return value;
  };
}

/** "0:8", or "8" for the same. */
function orderRange(limit: number): Reader<OrderRange> {
  return (text, name) => {
    const ends = /^(?:(\d+) ?(?::|-|–|\.\.|to) ?)?(\d+)$/i.exec(unbracket(text));
    const [min, max] = [Number(ends?.[1] ?? 0), Number(ends?.[2])];
    if (!(min <= max)) refuse(name, text, `a range of orders, such as ${name}=0:8`);
    checkLimit(max, limit, name);
    return { min, max };
  };
}

function readAlpha(text: string, name: string): number {
  const alpha = toNumber(text.replace(/%$/, "")) / (text.endsWith("%") ? 100 : 1);
  return alpha > 0 && alpha < 1 ? alpha : refuse(name, text, "a level between 0 and 1, like 0.05");
}

function readPercentage(text: string, name: string): number {
  const share = toNumber(text.replace(/%$/, ""));
  return share > 0 && share <= 100 ? share : refuse(name, text, "a percentage above 0, up to 100");
}

function bound(none: number): Reader<number> {
  return (text, name) => {
    if (/^none$/i.test(text)) return none;
    const mayBeThousands = /^-?[1-9]\d{0,2},\d{3}$/.test(text);
    const value = mayBeThousands ? NaN : toNumber(text.replace(/ ?%$/, "e-2"));
    return Number.isNaN(value)
      ? refuse(name, text, "a number without thousands separators, or none")
      : value;
  };
}

function readIgnored(text: string, name: string): NonNullable<Options["ignore"]> {
  // A comma before a year alone is that of "March 1, 2020".
  const items = text.replace(/(\p{L} \d\d?),( \d{4})/gu, "$1$2").split(/ ?[,;] ?/);
  const listed = items.filter((item) => !/^none$/i.test(item));
  checkLimit(listed.length, LIMITS.events, "the number of stretches to ignore");
  const example = "dates or stretches, as in ignore=2020-03 to 2021-06, 2022-12-24";
  return {
    stretches: listed.map((item) => parseStretch(item) ?? refuse(name, item, example)),
    isComplete: listed.length < items.length,
  };
}

function readMonth(text: string, name: string): number {
  const month = /^(0?[1-9]|1[0-2])$/.test(text) ? Number(text) : monthNumber(text);
  return month || refuse(name, text, "a month from 1 to 12, such as 4 for April");
}

function readRegion(text: string, name: string): string {
  if (/^(none|off)$/i.test(text)) return "none";
  const region = text.toUpperCase().replace(/[_.]/g, "-").replace(/^UK\b/, "GB");
  return REGION.test(region)
    ? region
    : refuse(name, text, "a country's or region's ISO code, such as US or ES-MD, or none");
}

function readLevels(text: string, name: string): number[] {
  const isFraction = (whole: string, rest: string): boolean =>
    whole === "0" ||
    /^\d%?$/.test(rest) ||
    (Number(whole) >= LOWEST_USUAL_LEVEL && parseInt(rest) < LOWEST_USUAL_LEVEL);
  const levels = numberList(text.replace(/ %/g, "%"), isFraction).map((item) => {
    const value = toNumber(item.replace(/%$/, ""));
    // A cell formatted as 95% holds 0.95. Rounding keeps 0.57 from becoming 56.99999999999999.
    return value < 1 && !item.endsWith("%") ? Number((value * 100).toPrecision(12)) : value;
  });
  if (levels.length === 0 || !levels.every((level) => level > 0 && level < 100)) {
    refuse(name, text, `percentages between 0 and 100, such as ${name}=80 95`);
  }
  checkLimit(levels.length, LIMITS.levels, `the number of ${name === "level" ? "levels" : name}`);
  return [...new Set(levels)];
}

function readPeriods(text: string, name: string): number[] {
  if (/^(none|no)$/i.test(text)) return [1];
  const isFraction = (whole: string, rest: string): boolean => {
    if (Number(rest) >= Number(whole)) return false;
    if (!USUAL_PERIODS.includes(Number(rest))) return true;
    return refuse(name, text, `${whole}.${rest} for one period or ${rest} ${whole} for two`);
  };
  const periods = [...new Set(numberList(text, isFraction).map(toNumber))].sort((a, b) => a - b);
  const isNone = periods.length === 1 && periods[0] === 1;
  if (!isNone && (periods.length === 0 || !periods.every((period) => period >= 2))) {
    refuse(name, text, "the number of rows in a cycle, such as 12, or 1 for no season");
  }
  checkLimit(periods.length, LIMITS.cycles, "the number of periods");
  checkLimit(Math.max(...periods), LIMITS.lag, name);
  return periods;
}

/** Splits a list in which a comma between digits may be a separator or a decimal mark. */
function numberList(text: string, isFraction: (whole: string, rest: string) => boolean): string[] {
  const items: string[] = [];
  for (const group of unbracket(text).split(/[ ;]/)) {
    const parts = group.split(",").filter(Boolean);
    for (let i = 0; i < parts.length; i++) {
      const [whole, rest = ""] = parts.slice(i, i + 2);
      const isOneNumber = /^\d+$/.test(whole) && /^\d+%?$/.test(rest) && isFraction(whole, rest);
      items.push(isOneNumber ? `${whole}.${parts[++i]}` : whole);
    }
  }
  return items;
}

/** Names hold blanks, so commas part them; a comma between digits is that of "Lower 97,5%". */
function readColumns(text: string, name: string): string[] {
  const names = text
    .replace(/(\d),(\d)/g, "$1.$2")
    .split(/[,;]|["”] ["“]/)
    .map((column) => column.replace(/["'“”„‘’(){}]/g, "").trim())
    .filter(Boolean);
  return names.length > 0 ? names : refuse(name, text, "headers, such as columns=Date, Forecast");
}

function readTypes(text: string, name: string): string[] {
  const words = unbracket(text)
    .toLowerCase()
    .replace(/\b(zero|single)[ _-]mean/g, "$1mean")
    .replace(
      / ?\(([^()]*)\)/g,
      (_, list: string) => `(${list.split(/[ ,;]/).filter(Boolean).join(",")})`,
    )
    .match(/(?:\([^()]*\)|[^ ,;])+/g);
  return words?.map(unquote) ?? refuse(name, text, "words, such as type=ao ls");
}

function unbracket(text: string): string {
  return /^c?[({[](.*)[)}\]]$/.exec(text)?.[1].trim() ?? text;
}
