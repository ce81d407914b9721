import { quote } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import type { FourierTerm } from "../engine/model/short-model";
import { EVENT_WORDS, type EventType, type Transform } from "../engine/model/specification";
import { readSeason } from "./count-words";
import { HISTORY_WORDS, parsePlace, readBrackets, readHistoryWord } from "./history-words";
import { suggest } from "./nearest-word";
import type { HistoryWords, ModelWords, WrittenEvent } from "./parsed-model";
import type { Scanner } from "./scanner";
import { toNumber } from "./typed-text";

/** What the words follow, which decides how a constant may be asked for. */
type Subject = "automatic" | "differenced" | "undifferenced" | "statements";

/** Beyond this power the transformed values of ordinary data lose all their digits. */
const LARGEST_LAMBDA = 5;

const TRANSFORMS = new Map<string, Transform>([
  ["log", { kind: "log" }],
  ["ln", { kind: "log" }],
  ["sqrt", { kind: "sqrt" }],
  ["nolog", { kind: "none" }],
]);
const CONSTANTS = new Map([
  ...["drift", "mean", "constant", "intercept", "nonzeromean"].map((word) => [word, true] as const),
  ...["nodrift", "nomean", "noconstant", "noint", "zeromean"].map((word) => [word, false] as const),
]);
const EVENTS = new Map(
  Object.entries(EVENT_WORDS).map(([type, word]) => [word, type as EventType]),
);
export const MODEL_WORDS = [
  ..."log sqrt boxcox nolog drift nodrift mean nomean fourier ao ls temp ml uls cls".split(" "),
  ...HISTORY_WORDS,
  "mirrored",
  "season",
  "quick",
];

/** Commas, and the small words of R's "Regression with ARIMA(…) errors" and "with drift". */
const FILLER = /[,;+]|(?:with|and|errors)\b/iy;
const TWO_WORDS = /(?:non[-\s]?zero|zero|no)\s+(?:mean|drift|constant)\b|box[-\s]cox\b/iy;

/** Reads transforms and generated regressors, up to "&" or the end. */
export function readWords(scanner: Scanner, subject: Subject): ModelWords {
  const choices: { -readonly [Word in keyof ModelWords]?: ModelWords[Word] } = {};
  const fourier: FourierTerm[] = [];
  const events: WrittenEvent[] = [];
  let history: HistoryWords = {};
  let isMirrored = false;
  while (scanner.peek() !== "" && scanner.peek() !== "&") {
    if (scanner.match(FILLER)) continue;
    const typed =
      scanner.match(TWO_WORDS)?.[0] ?? scanner.word() ?? scanner.expected("a word such as log");
    const word = typed.toLowerCase().replace(/[-\s]/g, "");
    const [constant, event] = [CONSTANTS.get(word), EVENTS.get(word)];
    const historyWord = HISTORY_WORDS.find((each) => each === word);
    if (historyWord) {
      history = readHistoryWord(scanner, historyWord, history);
    } else if (word === "boxcox" || TRANSFORMS.has(word)) {
      if (choices.transform) scanner.fail(`${quote(typed)} is a second transform. Keep one.`);
      choices.transform = TRANSFORMS.get(word) ?? readBoxCox(scanner);
    } else if (word === "season") {
      if (choices.season) scanner.fail("season is given twice. Keep one.");
      choices.season = readSeason(scanner);
    } else if (word === "quick") {
      if (subject === "statements")
        scanner.fail('"quick" cannot follow statements. ESTIMATE takes CONVERGE= instead.');
      choices.quick = true;
    } else if (word === "mirrored") {
      isMirrored = true;
    } else if (constant !== undefined) {
      if (subject === "statements") {
        scanner.fail(
          `${quote(typed)} cannot follow statements. ESTIMATE fits a mean unless it has the option NOCONSTANT.`,
        );
      }
      if (subject === "undifferenced" && word === "drift") choices.trend = true;
      if (choices.constant === !constant) {
        scanner.fail(`${quote(typed)} contradicts an earlier word. Keep one of the two.`);
      }
      choices.constant = constant;
    } else if (word === "ml" || word === "uls" || word === "cls") {
      if (subject === "statements" || choices.method) {
        scanner.fail(`${quote(typed)} is a second method. Keep one; statements take METHOD=.`);
      }
      choices.method = word;
    } else if (word === "fourier") {
      fourier.push(readFourier(scanner));
      scanner.checkLimit(fourier.length, LIMITS.cycles, "the number of fourier() terms");
    } else if (event) {
      events.push(readEvent(scanner, event));
      scanner.checkLimit(events.length, LIMITS.events, "the number of events");
    } else {
      const advice = suggest(typed, MODEL_WORDS, `The words are ${MODEL_WORDS.join(" ")}.`);
      scanner.fail(`${quote(typed)} is not a model word. ${advice}`);
    }
  }
  if (isMirrored) {
    if (!choices.transform || choices.transform.kind === "none")
      return scanner.fail('"mirrored" needs a transform. Write it as in log mirrored.');
    choices.transform = { ...choices.transform, mirrored: true };
  }
  return { ...choices, ...history, fourier, events };
}

/** Parts "365,25,4" at its last separator, so that the first value may have a comma of its own. */
function splitAtLast(text: string): [first: string, count: number] {
  const parts = /^(.*)[,;] ?(\d+)$/.exec(text);
  return parts ? [parts[1], Number(parts[2])] : [text, NaN];
}

function readBoxCox(scanner: Scanner): Transform {
  const text = readBrackets(scanner, "boxcox(0.5)");
  const lambda = toNumber(text.replace(/^(lambda|λ) ?=/i, ""));
  if (!(Math.abs(lambda) <= LARGEST_LAMBDA)) {
    scanner.fail(
      `boxcox takes a power from -${LARGEST_LAMBDA} to ${LARGEST_LAMBDA}, as in boxcox(0.5), not ${quote(text)}.`,
    );
  }
  return { kind: "boxcox", lambda };
}

function readFourier(scanner: Scanner): FourierTerm {
  const text = readBrackets(scanner, "fourier(365.25,4)");
  const [first, harmonics] = splitAtLast(text);
  const period = toNumber(first);
  if (!(period >= 2 && harmonics >= 1)) {
    scanner.fail(
      `fourier takes a period of 2 or more and a number of waves, as in fourier(365.25,4), not ${quote(text)}.`,
    );
  }
  scanner.checkLimit(period, LIMITS.observations, "the period of fourier()");
  scanner.checkLimit(harmonics, LIMITS.harmonics, "the number of waves in fourier()");
  if (2 * harmonics > period) {
    scanner.fail(
      `a period of ${period} has room for ${Math.floor(period / 2)} waves in fourier(), not ${harmonics}. Ask for fewer.`,
    );
  }
  return { period, harmonics };
}

function readEvent(scanner: Scanner, type: EventType): WrittenEvent {
  const word = EVENT_WORDS[type];
  const tail = type === "temporary" ? ",3" : "";
  const example = `${word}(2020-03-01${tail}) or ${word}(#50${tail})`;
  const text = readBrackets(scanner, example);
  const [first, length] = type === "temporary" ? splitAtLast(text) : [text, 1];
  const place = parsePlace(first);
  if (!place || !(length >= 1)) {
    const wanted = `a date or an observation number${tail ? ", then a length" : ""}`;
    return scanner.fail(`${word} takes ${wanted}, as in ${example}, not ${quote(text)}.`);
  }
  scanner.checkLimit(length, LIMITS.observations, `the length of ${word}()`);
  if ("observation" in place) {
    scanner.checkLimit(
      place.observation,
      LIMITS.observations + LIMITS.horizon,
      "the observation number",
    );
  }
  return { type, place, length };
}
