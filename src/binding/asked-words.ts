import { ArimaError } from "../engine/errors";
import type { NUMBER_WORDS } from "../syntax/history-words";
import type { Options } from "../syntax/option-values";
import type { AutomaticModel, HistoryWords, SingleModel } from "../syntax/parsed-model";

export function askedWords(
  parts: readonly (SingleModel | AutomaticModel)[],
  { ignore }: Pick<Options, "ignore">,
): HistoryWords {
  return sharedWords([...parts.map(({ words }) => words), { ignore: ignore?.stretches }]);
}

/** The words of several members as one set, in which the tightest bounds hold. */
export function sharedWords(all: readonly HistoryWords[]): HistoryWords {
  const given = <T>(
    read: (words: HistoryWords) => T | readonly T[] | undefined,
  ): T[] | undefined => {
    if (all.every((words) => read(words) === undefined)) return undefined;
    const items = all.flatMap((words) => read(words) ?? []) as T[];
    return items.length > 0
      ? [...new Map(items.map((item) => [JSON.stringify(item), item])).values()]
      : undefined;
  };
  const [from, otherStart] = given((words) => words.from) ?? [];
  if (otherStart) {
    throw new ArimaError(
      "BAD_MODEL",
      "model: the models joined by & share one history, but have different from() words. Keep one.",
    );
  }
  const extreme = (
    word: (typeof NUMBER_WORDS)[number],
    pick: typeof Math.max,
  ): number | undefined => given((words) => words[word])?.reduce((a, b) => pick(a, b));
  return {
    from,
    ignore: given((words) => words.ignore),
    closed: given((words) => words.closed),
    lag: given((words) => words.lag),
    floor: extreme("floor", Math.max),
    ceiling: extreme("ceiling", Math.min),
    widen: extreme("widen", Math.max),
    doubt: extreme("doubt", Math.max),
    extrapolate: extreme("extrapolate", Math.min),
  };
}
