import { counted, listed, listOf } from "../../engine/wording";
import type { Finding } from "../findings/finding";
import type { OutlookFacts, OutlookFinding } from "../outlook/outlook-facts";
import { formatNumber, type Sentences } from "./phrases";
import { sentenceOf } from "./sentence";

/** Enough for an amount as it was typed. */
const DIGITS = 12;
const LONGEST_REASON = 500;

const SENTENCES: Sentences<OutlookFacts> = {
  "sum-rule": ({ terms, more }) =>
    `Worked out as ${terms
      .map(({ name, isAdded }) => `${isAdded ? "+" : "−"} ${name}`)
      .join(" ")
      .replace(/^\+ /, "")}${more > 0 ? `, with ${counted(more, "more row")}` : ""}.`,
  "ratio-rule": ({ over, under }) =>
    `Worked out as ${over} / ${under}. Actual and Forecast are the ratios of their own periods.`,
  "no-rule": () =>
    "This is no sum of other rows in every period, so it is forecast on its own. If it should be one, check for a figure that was typed over.",
  "starts-within-year": ({ period, year }) =>
    `The values start with ${period}, so ${year} counts nothing before that. If there was more, add it.`,
  "blanks-as-zeros": ({ places }) => `Blanks count as 0, as in the totals: ${listed(places)}.`,
  adjusted: ({ from, to, unit, set, percent, add, isShared, reason }) => {
    const signed = (value: number): string => (value < 0 ? "" : "+") + formatNumber(value, DIGITS);
    const each = `${from === to ? "" : ` each ${unit}`}${isShared ? " (with other rows together)" : ""}`;
    const steps = [
      ...(set === undefined ? [] : [`to ${formatNumber(set, DIGITS)}${each}`]),
      ...(percent ? [`by ${signed(100 * percent)}%`] : []),
      ...(add ? [`by ${signed(add)}${each}`] : []),
    ];
    const time = from === to ? `for ${from}` : `from ${from} ${to ? `to ${to}` : "on"}`;
    const shown = reason.length > LONGEST_REASON ? `${reason.slice(0, LONGEST_REASON)}…` : reason;
    return `Adjusted ${listOf(steps) || "by 0"} ${time}${shown && `: ${shown}`}${/[.!?…]$/.test(shown) ? "" : "."}`;
  },
  "more-adjustments": ({ count }) => `And ${counted(count, "more adjustment")}.`,
  "adjustments-later": ({ places }) =>
    `Adjustments that start after the periods shown change nothing here: ${listed(places)}. The option horizon shows later years.`,
  "budget-in-part": ({ missing }) =>
    `The budget covers only part of this period, so there is no Gap. It lacks ${listed(missing)}. Fill that in, with 0 if nothing is planned.`,
  "budget-years": ({ year }) =>
    `The budget's year ${year.slice(0, 4)} is taken to be ${year}. To settle that, write its years like ${year}.`,
  "budget-undated": ({ from }) =>
    `The budget's periods have no year, so it is taken to start with ${from}.`,
  "sum-of-balance": () =>
    "Its periods are added up. If it is a balance, that sum means nothing: take its last period from ARIMA.FORECAST.",
  "no-budget": ({ period }) => `The budget has nothing for ${period}.`,
  "budget-lacks": ({ names }) =>
    `There is no Gap, since ${listed(names)} ${names.count > 1 ? "lack" : "lacks"} a whole budget.`,
  "budget-unmatched": ({ names }) =>
    `The budget for ${listed(names)} matches no series that has values, and is left out.`,
};

export function outlookSentenceOf(finding: OutlookFinding): string {
  const own = (SENTENCES as Record<string, ((facts: never) => string) | undefined>)[finding.kind];
  return own ? own(finding.facts as never) : sentenceOf(finding as Finding);
}
