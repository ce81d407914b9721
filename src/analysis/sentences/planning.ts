import { counted, listed } from "../../engine/wording";
import type { Cause } from "../planning/effect-causes";
import type { PlanningFacts } from "../planning/planning-facts";
import { closureInWords, recurrenceInWords } from "./history";
import { formatNumber, percent, type Sentences } from "./phrases";

const COLUMNS = { total: "Actual", "year-before": "Year Before" } as const;

export const PLANNING_SENTENCES: Sentences<PlanningFacts> = {
  "gaps-in-total": ({ of, places, treatment }) =>
    ({
      unknown: `${COLUMNS[of]} is unknown, because the value is missing for ${listed(places)}. Fill in what is missing, with 0 if there was nothing.`,
      interpolated: `${COLUMNS[of]} includes an estimate, from the values on either side, for what is missing: ${listed(places)}.`,
      "passed-over": `${COLUMNS[of]} counts nothing for the working days that have no row: ${listed(places)}.`,
    })[treatment],
  "set-aside-in-total": ({ of, places }) =>
    `${of === "total" ? "Actual" : "The year before"} includes values that the model set aside (${listed(places)}), so it may not compare like with like.`,
  "odd-actual": ({ places, excess }) =>
    `Actual holds what the model set aside (${listed(places)}), about ${formatNumber(Math.abs(excess), 2)} ${excess < 0 ? "below" : "above"} the usual. If that is a slip, correct it.`,
  "odd-year-before": ({ places, change }) =>
    `The year before holds ${places.count > 1 ? "values" : "a value"} that the model set aside (${listed(places)}), so the change on it may mislead.${Number.isFinite(change) ? ` With usual values there, it would be ${change < 0 ? "−" : "+"}${percent(change)}.` : ""}`,
  "mean-of-rate": () => "This is a rate, so these figures are means and not sums.",
  "sum-of-rate": ({ mean }) =>
    `This is a rate, so read its mean, ${Number(mean.toPrecision(4))}, and not its sum.`,
  "skewed-total": ({ lift }) =>
    `Each forecast is a typical value, and high values stray further than low ones, so the total is likely to be about ${percent(lift)} above this sum. The limits allow for that.`,
  "effect-on-changes": ({ buildsUp }) =>
    buildsUp
      ? "The series is differenced and this input is not, or not alike, so the effect is on the series' changes and builds up over time."
      : "This input is differenced more than the series, so the effect is that of a change in it, and does not last.",
  "lagged-effect": ({ delay, isSpread }) =>
    [
      delay > 0 && `The effect starts ${counted(delay, "period")} later.`,
      isSpread && "It builds up over several periods, and this is their sum.",
    ]
      .filter(Boolean)
      .join(" "),
};

/** What ARIMA.EFFECTS calls a row. */
export function causeInWords(cause: Cause): string {
  switch (cause.kind) {
    case "input":
      return cause.name;
    case "days":
      return recurrenceInWords(cause.days).replace(/^./, (first) => first.toUpperCase());
    case "closed":
      return `Closed ${closureInWords(cause.closure)}`;
    case "event":
      return {
        additive: `One-off: ${cause.period}`,
        shift: `Level shift from ${cause.period}`,
        temporary: `Change for ${counted(cause.length, cause.unit)} from ${cause.period}`,
      }[cause.type];
  }
}
