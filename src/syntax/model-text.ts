import { quote } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { needsArima } from "./count-words";
import { NUMBER_WORDS } from "./history-words";
import { MODEL_WORDS, readWords } from "./model-words";
import { nearestWord } from "./nearest-word";
import type { AutomaticModel, ParsedModel, SingleModel } from "./parsed-model";
import { Scanner } from "./scanner";
import { readShortForm, seesShortForm } from "./short-form";
import { readStatementModel, seesStatement } from "./statements/statement-model";
import { unquote } from "./typed-text";

const AUTOMATIC = /(auto)(?:\.arima|matic)?\b|blend\b/iy;
/** Starts the last part of a mean of models, whose words go to every member. */
const SHARED = /all\b/iy;
const COUNT = /counts?\b/iy;
const EXAMPLES =
  "auto, blend, orders such as (0,1,1)(0,1,1)12, or IDENTIFY and ESTIMATE statements";

/**
 * Reads model text: auto, blend, a short form, PROC ARIMA statements, or several joined by "&".
 *
 * @param argumentName What errors call the text.
 */
export function parseModel(text: string, argumentName = "model"): ParsedModel {
  const scanner = new Scanner(unquote(text), argumentName);
  const members: (SingleModel | AutomaticModel)[] = [];
  do {
    if (members.length > 0 && scanner.match(SHARED)) {
      members.splice(0, members.length, ...withSharedWords(scanner, members));
      break;
    }
    members.push(readMember(scanner));
    scanner.checkLimit(members.length, LIMITS.members, "the number of models joined by &");
  } while (scanner.take("&"));
  for (const member of members) checkCountWords(scanner, member);
  return members.length === 1 ? members[0] : { kind: "mean", members };
}

function checkCountWords(scanner: Scanner, { kind, words }: SingleModel | AutomaticModel): void {
  if (words.season && !words.count && kind !== "blend")
    scanner.fail("season() is for the count model. Write it after count or blend.");
  if ((words.count ?? words.season) && needsArima(words))
    scanner.fail("count and season() take no transform, mean, drift or method. Remove that word.");
}

function withSharedWords(
  scanner: Scanner,
  members: readonly (SingleModel | AutomaticModel)[],
): (SingleModel | AutomaticModel)[] {
  const shared = readWords(scanner, "automatic");
  if (scanner.peek() !== "")
    scanner.fail('"all" and its words must come last. Move them to the end.');
  if (shared.constant !== undefined)
    scanner.fail('"all" cannot take mean or drift. Write that after each model.');
  return members.map((member) => {
    const own = member.words;
    const clash = (["transform", "method", "from", "season", ...NUMBER_WORDS] as const).find(
      (key) => key in own && key in shared,
    );
    if (clash ?? (member.kind === "statements" && shared.method)) {
      scanner.fail(`a model has its own ${clash ?? "method"}, and "all" gives another. Keep one.`);
    }
    const lists = (["fourier", "events", "ignore", "closed", "on", "lag"] as const).filter(
      (key) => key in own && key in shared,
    );
    const joined = lists.map((key) => [key, [...(own[key] ?? []), ...(shared[key] ?? [])]]);
    return { ...member, words: { ...own, ...shared, ...Object.fromEntries(joined) } };
  });
}

function readMember(scanner: Scanner): SingleModel | AutomaticModel {
  if (seesShortForm(scanner)) return readShortForm(scanner);
  if (scanner.match(COUNT)) {
    const words = { ...readWords(scanner, "automatic"), count: true } as const;
    return { kind: "short", orders: { p: 0, d: 0, q: 0 }, seasonal: [], words };
  }
  const automatic = scanner.match(AUTOMATIC);
  if (automatic) {
    return { kind: automatic[1] ? "auto" : "blend", words: readWords(scanner, "automatic") };
  }
  if (seesStatement(scanner)) return readStatementModel(scanner);

  const word = scanner.word() ?? scanner.expected(EXAMPLES);
  const nearest = MODEL_WORDS.includes(word.toLowerCase())
    ? `"auto ${word}"`
    : nearestWord(word, ["auto", "blend", "count", "ARIMA", "IDENTIFY"]);
  const advice = nearest ? `Did you mean ${nearest}?` : `Use ${EXAMPLES}.`;
  return scanner.fail(`a model cannot start with ${quote(word)}. ${advice}`);
}
