// The words that tie a model to the calendar, or say what it sees of the history and shows of the
// future: from, ignore, closed, on, lag, and those that take a number.
import { formatDays, formatRecurrence, parseDays } from "../calendar/recurring/day-text";
import type { Recurrence } from "../calendar/recurring/days";
import { quote } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { formatLag, readLag } from "./lag-word";
import type { Closure, HistoryWords, Place, Stretch } from "./parsed-model";
import type { Scanner } from "./scanner";
import { toNumber, unquote } from "./typed-text";

export const NUMBER_WORDS = [
  "floor",
  "ceiling",
  "widen",
  "doubt",
  "extrapolate",
  "weight",
] as const;
export const HISTORY_WORDS = ["from", "ignore", "closed", "on", "lag", ...NUMBER_WORDS] as const;
export const MOST_WIDENING = 100;
export const LEAST_WEIGHT = 0.001;

type HistoryWord = (typeof HISTORY_WORDS)[number];

const EXAMPLES: Readonly<Record<Exclude<HistoryWord, "lag">, string>> = {
  from: "from(2021-07-01) or from(#50)",
  ignore: "ignore(2020-03 to 2021-06, #50)",
  closed: "closed(Sunday, 25 December)",
  on: "on(25 December, Easter -2, last day of the month)",
  floor: "floor(0)",
  ceiling: "ceiling(1)",
  widen: "widen(1.2)",
  doubt: "doubt(0.05)",
  extrapolate: "extrapolate(2)",
  weight: "weight(0.5)",
};

const RANGES: Readonly<Partial<Record<HistoryWord, readonly [least: number, most: number]>>> = {
  widen: [1, MOST_WIDENING],
  doubt: [0, 10],
  extrapolate: [0, 1e9],
  weight: [LEAST_WEIGHT, 1000],
};

/** Reads the brackets after one of these words, and adds it to the words before. */
export function readHistoryWord(
  scanner: Scanner,
  word: HistoryWord,
  earlier: HistoryWords,
): HistoryWords {
  if (word === "lag") return { ...earlier, lag: readLag(scanner, earlier.lag) };
  const text = readBrackets(scanner, EXAMPLES[word]);
  const refuse = (typed: string): never =>
    scanner.fail(`${word} cannot take ${quote(typed)}. Write it as in ${EXAMPLES[word]}.`);
  const list = <T>(before: readonly T[] = [], parse: (item: string) => T | undefined): T[] => {
    const items = [...before, ...text.split(/ ?[,;] ?/).map((item) => parse(item) ?? refuse(item))];
    scanner.checkLimit(items.length, LIMITS.events, `the number of entries in ${word}()`);
    return items;
  };
  if (word === "ignore") return { ...earlier, ignore: list(earlier.ignore, parseStretch) };
  if (word === "closed") return { ...earlier, closed: list(earlier.closed, parseClosure) };
  if (word === "on") return { ...earlier, on: list(earlier.on, parseRecurrence) };
  if (word in earlier) scanner.fail(`${word} is given twice. Keep one.`);
  if (word === "from") return { ...earlier, from: parsePlace(text) ?? refuse(text) };
  const value = toNumber(text);
  const [least, most] = RANGES[word] ?? [-Infinity, Infinity];
  return { ...earlier, [word]: value >= least && value <= most ? value : refuse(text) };
}

/** A text for each word that is there, in a fixed order. */
export function formatHistoryWords(words: HistoryWords): string[] {
  const { from, ignore, closed, on } = words;
  const texts: Partial<Record<HistoryWord, string>> = {
    from: from && formatPlace(from),
    ignore: ignore?.map(formatStretch).join(", "),
    closed: closed?.map(formatClosure).join(", "),
    on: on?.map(formatRecurrence).join(", "),
  };
  for (const word of NUMBER_WORDS) texts[word] = words[word]?.toString();
  return HISTORY_WORDS.flatMap((word) => {
    if (word === "lag") return words.lag?.map(formatLag).join(" ") || [];
    return texts[word] ? `${word}(${texts[word]})` : [];
  });
}

/** What stands between the brackets after a word. */
export function readBrackets(scanner: Scanner, example: string): string {
  const inside =
    scanner.match(/\(([^()]*)\)/y)?.[1] ?? scanner.expected(`brackets, as in ${example},`);
  return inside.replace(/\s+/g, " ").trim();
}

export function parsePlace(text: string): Place | undefined {
  const date = unquote(text);
  if (!date.startsWith("#")) return /^[^"'“”„‘’()]+$/.test(date) ? { date } : undefined;
  const observation = Number(/^# ?(\d+)$/.exec(date)?.[1]);
  return observation >= 1 ? { observation } : undefined;
}

export function formatPlace(place: Place): string {
  return "date" in place ? place.date : `#${place.observation}`;
}

/** "2020-03 to 2021-06", or one period. */
export function parseStretch(text: string): Stretch | undefined {
  const ends = text.split(/ (?:to|-|–) /i).map(parsePlace);
  const [first, last] = [ends[0], ends.at(-1)];
  return first && last && ends.length <= 2 ? { first, last } : undefined;
}

export function formatStretch({ first, last }: Stretch): string {
  return [...new Set([first, last].map(formatPlace))].join(" to ");
}

function parseClosure(text: string): Closure | undefined {
  const found = /^# ?(\d+) of (\d+)$/i.exec(text);
  if (!found) return parseDays(text);
  const [position, cycle] = [Number(found[1]), Number(found[2])];
  return position >= 1 && position <= cycle && cycle <= LIMITS.lag
    ? { position, cycle }
    : undefined;
}

function formatClosure(closure: Closure): string {
  return "cycle" in closure ? `#${closure.position} of ${closure.cycle}` : formatDays(closure);
}

function parseRecurrence(text: string): Recurrence | undefined {
  const rules = text.split(/ or /i).map(parseDays);
  return rules.every((days) => days !== undefined) ? rules : undefined;
}
