// The count model, and the season that it may be given.
import { quote } from "../engine/errors";
import { LIMITS } from "../engine/limits";
import { formatPlace, parsePlace, readBrackets } from "./history-words";
import type { ModelWords, SeasonFactors } from "./parsed-model";
import type { Scanner } from "./scanner";
import { toNumber } from "./typed-text";

const EXAMPLE = "season(0.8 1 1.3 0.9 from 2024-01)";
const FACTORS = { least: 0.001, most: 1000 };

export function readSeason(scanner: Scanner): SeasonFactors {
  const text = readBrackets(scanner, EXAMPLE);
  const [list, start = "#1"] = text.split(/ from /i);
  const factors = list.split(/[,;]? |;/).map(toNumber);
  const from = parsePlace(start);
  scanner.checkLimit(factors.length, LIMITS.lag, "the number of factors in season()");
  const { least, most } = FACTORS;
  if (from && factors.length > 1 && factors.every((each) => each >= least && each <= most))
    return { factors, from };
  return scanner.fail(
    `season takes two or more factors from ${least} to ${most}, and the period of the first, as in ${EXAMPLE}, not ${quote(text)}.`,
  );
}

export function formatSeason({ factors, from }: SeasonFactors): string {
  return `season(${factors.join(" ")} from ${formatPlace(from)})`;
}

/** Whether words say something that only an ARIMA model can do. */
export function needsArima({ transform, constant, method }: ModelWords): boolean {
  return (transform && transform.kind !== "none") === true || constant !== undefined || !!method;
}
