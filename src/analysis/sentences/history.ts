import { dayOf, modulo, MONTH_NAMES, partsOf, WEEKDAY_NAMES } from "../../calendar/civil";
import { formatAnchor, formatHours } from "../../calendar/recurring/day-text";
import {
  type Anchor,
  ANY_HOLIDAY,
  BRIDGE_DAY,
  type Days,
  LAST,
  type Recurrence,
} from "../../calendar/recurring/days";
import { quote } from "../../engine/errors";
import { counted, listed, listOf } from "../../engine/wording";
import type { HistoryFacts } from "../../forecasting/facts";
import { formatLag } from "../../syntax/lag-word";
import type { Closure } from "../../syntax/parsed-model";
import { asNewLevel, type Sentences, unitsOf } from "./phrases";

const UNDO = "Add ignore=none to the options to keep it.";
/** More recurring days than this are only counted. ARIMA.EFFECTS lists them all. */
const MOST_DAYS_NAMED = 6;
const SHORTEST_STRETCH = 5;
const COMMON_YEAR = 2001;

export const HISTORY_SENTENCES: Sentences<HistoryFacts> = {
  "later-start": ({ period, reason }) =>
    ({
      asked: `The model uses the history from ${period} on.`,
      launch: `The zeros before ${period} look like the time before a launch, and were left out. Add ignore=none to the options to keep them.`,
      "new-scale": `The values before ${period} are on quite another scale, as after a change of unit, and were left out. Add ignore=none to the options to keep them.`,
      recent: `The history is long, so the model is fitted to its recent part, from ${period} on.`,
    })[reason],
  "set-aside": ({ from, to, reason }) => {
    const stretch = from === to ? from : `${from} to ${to}`;
    return reason === "asked"
      ? `${stretch} was set aside, as asked.`
      : `${stretch} was set aside as an interruption: the values collapsed and then recovered. ${UNDO}`;
  },
  "nothing-to-ignore": ({ stretch }) =>
    `${quote(stretch)} lies outside the data, so there was nothing to ignore. Check that date.`,
  unsettled: ({ period, isHedged }) =>
    `Since ${period} the series has stayed below its level before the interruption. ${isHedged ? "Some of the models expect it to recover fully and the others do not, so the forecast lies between." : "The forecast takes that for the new normal, and will be too low if the recovery goes on."}`,
  widened: ({ factor }) =>
    `The limits are ${Math.round(100 * (factor - 1))}% wider than the models alone suggest, because of what was set aside or because the latest values have been less steady. The model "blend widen(1)" leaves them as they are.`,
  "one-off": ({ period, observation }) =>
    `The value for ${period} is far out of line, and is set aside as a one-off.${asNewLevel(observation)}`,
  "level-shift": ({ period }) =>
    `The level jumps at ${period}. The jump is treated as a single event, not as a trend.`,
  doubted: () =>
    "The history has no errors to judge by, so the limits allow for the pattern to change. The longer it has held, the narrower they are.",
  "stray-signs": ({ places, sign }) =>
    `${counted(places.count, "value")} ${sign > 0 ? "below" : "above"} zero, unlike the rest, ${places.count === 1 ? "was" : "were"} set aside as a refund or correction would be: ${listed(places)}. Add ignore=none to the options to keep every value.`,
  "odd-values": ({ places }) =>
    `${counted(places.count, "value")} far out of line ${places.count === 1 ? "was" : "were"} set aside: ${listed(places)}. Add ignore=none to the options to keep every value.`,
  closed: ({ closures, isLearned, exceptions }) => {
    const when = listOf(closures.map(closureInWords));
    return isLearned
      ? `The series is always 0 ${when}${exceptions ? `, but for ${counted(exceptions, "period")}` : ""}, so the forecast is 0 then too. Add holidays=none to the options to turn this off.`
      : `The forecast is 0 ${when}, as asked.`;
  },
  "recurring-days": ({ effects, isCounted }) => {
    const named = effects
      .slice(0, MOST_DAYS_NAMED)
      .map(
        ({ days, change }) =>
          recurrenceInWords(days) +
          (change === undefined ? "" : ` (${changeInWords(change)}${isCounted ? " each" : ""})`),
      );
    if (effects.length > named.length) named.push(`${effects.length - named.length} more`);
    return `The forecast allows for ${listOf(named)}. Add holidays=none to the options to turn this off.`;
  },
  "moving-stretch": ({ days, most }) =>
    `The yearly spell of ${daysInWords(days)} has begun or ended up to ${counted(most, "day")} early or late, so the forecast may be off at its edges. Those days were set aside. If you know its dates, mark them in an input.`,
  "idle-holidays": ({ region, reason }) =>
    ({
      written: `holidays=${region} has no effect on a model that is written out. Add on(${region} holiday) to the model, or use blend.`,
      undated: `holidays=${region} has no effect without dates. Give the dates argument.`,
      coarse: `holidays=${region} has no effect on periods longer than a month.`,
      "no-effect": `The public holidays of ${region} make no clear difference in this history, so the forecast leaves them out.`,
    })[reason],
  "input-lag": ({ name, lags, unit }) => {
    const [first, last] = [lags[0], lags[lags.length - 1]];
    const when = `${first < last ? `${first} to ` : ""}${counted(last, unit)} later`;
    const free =
      first > 0
        ? `, so the first ${unitsOf(unit, first)} of the forecast can do without its future`
        : "";
    return `The history shows that ${name} acts ${when}${free}. The model "blend ${formatLag({ name, first: 0, last: 0 })}" makes it act at once.`;
  },
  "running-total": ({ restart }) =>
    `The values look like a running total that starts again every ${restart}. Forecast each period's own amount instead: its total less the one before.`,
  "held-at-floor": ({ floor }) =>
    `The forecast and its limits are held at ${floor} or more. Add floor=none to the options to let them go lower.`,
  "held-at-ceiling": ({ ceiling, isForecast }) =>
    `${isForecast ? "The forecast" : "The upper limit"} reaches ${ceiling === 1 ? "100%" : ceiling} and is held there, as ceiling=${ceiling} would do. If the values can go higher, add ceiling=none to the options.`,
  "above-all": ({ whole }) =>
    `The forecast passes ${whole === 1 ? "100%" : whole}, which the series never has. If it is a share, add ceiling=${whole} to the options.`,
};

/** "the day after the 4th Thursday of November" */
export function recurrenceInWords(recurrence: Recurrence): string {
  return recurrence.map(daysInWords).join(" or ");
}

function daysInWords({ anchor, offsets, only, hours }: Days): string {
  const base = anchorInWords(anchor);
  const days = !offsets
    ? base
    : (stretchInWords(anchor, offsets) ?? `${offsetsInWords(offsets)} ${base}`);
  const qualified = !only
    ? days
    : only === "observed"
      ? `${days} or its nearest weekday`
      : days
        ? `${days} on ${only}`
        : only;
  return [qualified, hours && `from ${formatHours(hours)}`].filter(Boolean).join(" ");
}

function anchorInWords(anchor: Anchor): string {
  const text = formatAnchor(anchor);
  if (anchor.kind === "weekday") return `${text}s`;
  if (anchor.kind !== "holiday") return /^(\d\w\w|first|last) /.test(text) ? `the ${text}` : text;
  if (anchor.name === ANY_HOLIDAY) return `a public holiday in ${anchor.region}`;
  return anchor.name === BRIDGE_DAY ? "a working day between a holiday and a weekend" : anchor.name;
}

/** "the 44 days from the Saturday nearest 23 July", which is easier to picture than its anchor. */
function stretchInWords(anchor: Anchor, [from, to]: readonly [number, number]): string | undefined {
  if (anchor.kind !== "nth-weekday" || !anchor.month || anchor.nth === LAST) return undefined;
  if (to - from < SHORTEST_STRETCH - 1) return undefined;
  const [, month, day] = partsOf(dayOf(COMMON_YEAR, anchor.month, 7 * anchor.nth - 3) + from);
  const weekday = WEEKDAY_NAMES[modulo(anchor.weekday + from, 7)];
  return `the ${to - from + 1} days from the ${weekday} nearest ${day} ${MONTH_NAMES[month - 1]}`;
}

function offsetsInWords([from, to]: readonly [number, number]): string {
  if (from === 0) return `the ${to + 1} days from`;
  if (to === 0) return `the ${1 - from} days up to`;
  if (from < 0 && to > 0) return `${counted(-from, "day")} before to ${counted(to, "day")} after`;
  const [near, far] = [Math.abs(from), Math.abs(to)].sort((a, b) => a - b);
  const count =
    near === 1
      ? `the ${far > 1 ? `${far} days` : "day"}`
      : `${near === far ? near : `${near} to ${far}`} days`;
  return `${count} ${from > 0 ? "after" : "before"}`;
}

export function closureInWords(closure: Closure): string {
  if ("cycle" in closure) return `in period ${closure.position} of every ${closure.cycle}`;
  const words = daysInWords(closure);
  if (closure.anchor.kind === "every-day" && !closure.only) return words;
  if (closure.anchor.kind === "dates" && words.includes(" to ")) return `from ${words}`;
  return `${closure.anchor.kind === "dates" && !/\d/.test(words) ? "in" : "on"} ${words}`;
}

function changeInWords(change: number): string {
  return `usually ${Number((100 * Math.abs(change)).toPrecision(2))}% ${change < 0 ? "lower" : "higher"}`;
}
