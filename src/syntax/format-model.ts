import type { Orders } from "../engine/model/short-model";
import { EVENT_WORDS, type Transform } from "../engine/model/specification";
import { formatSeason } from "./count-words";
import { formatHistoryWords, formatPlace } from "./history-words";
import type {
  HistoryWords,
  MeanOfModels,
  ModelWords,
  ParsedModel,
  WrittenEvent,
} from "./parsed-model";
import { formatStatements } from "./statements/format-statements";

/** The text that `parseModel` reads back as the same model. Ignored options do not come back. */
export function formatModel(model: ParsedModel): string {
  switch (model.kind) {
    case "mean":
      return formatMean(model);
    case "statements":
      return withWords(formatStatements(model), model.words);
    case "short": {
      const seasonal = model.seasonal.map((part) => `${formatOrders(part)}${part.period ?? ""}`);
      const isDifferenced = [model.orders, ...model.seasonal].some((part) => part.d > 0);
      const orders = model.words.count ? "count" : formatOrders(model.orders) + seasonal.join("");
      return withWords(orders, model.words, isDifferenced || model.words.trend ? "drift" : "mean");
    }
    default:
      return withWords(model.kind, model.words);
  }
}

const CALENDAR_WORDS = ["from", "ignore", "closed", "on", "lag"] as const;

/** The calendar's words can be long, so those that all members share are written once. */
function formatMean({ members }: MeanOfModels): string {
  const textOf = (
    { words }: MeanOfModels["members"][number],
    word: keyof HistoryWords,
  ): string | undefined => formatHistoryWords({ [word]: words[word] })[0];
  const shared = CALENDAR_WORDS.filter(
    (word) =>
      members.length > 1 &&
      members.every(
        (member) => textOf(member, word) && textOf(member, word) === textOf(members[0], word),
      ),
  );
  const without = Object.fromEntries(shared.map((word) => [word, undefined]));
  const parts = members.map((member) =>
    formatModel({ ...member, words: { ...member.words, ...without } }),
  );
  if (shared.length > 0)
    parts.push(`all ${shared.map((word) => textOf(members[0], word)).join(" ")}`);
  return parts.join(" & ");
}

function formatOrders({ p, d, q }: Orders): string {
  return `(${p},${d},${q})`;
}

function withWords(start: string, words: ModelWords, constantWord = "drift"): string {
  const parts = [start];
  if (words.transform) parts.push(formatTransform(words.transform));
  if (words.transform?.mirrored) parts.push("mirrored");
  if (words.constant !== undefined) parts.push(words.constant ? constantWord : "nomean");
  if (words.season) parts.push(formatSeason(words.season));
  parts.push(...words.fourier.map(({ period, harmonics }) => `fourier(${period},${harmonics})`));
  parts.push(...words.events.map(formatEvent));
  if (words.method) parts.push(words.method);
  if (words.quick) parts.push("quick");
  return [...parts, ...formatHistoryWords(words)].join(" ");
}

function formatTransform(transform: Transform): string {
  if (transform.kind === "boxcox") return `boxcox(${transform.lambda})`;
  return transform.kind === "none" ? "nolog" : transform.kind;
}

function formatEvent({ type, place, length }: WrittenEvent): string {
  const when = formatPlace(place);
  return `${EVENT_WORDS[type]}(${when}${type === "temporary" ? `,${length}` : ""})`;
}
