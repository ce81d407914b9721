// What the report says in words. The pane's preview says the same, from constants.
import { notationOf, type Notation, SHORTEST_MONTH, valueFormat } from "../../number-formats";
import type { ReportRequest, SheetCell } from "../../types";
import {
  constant,
  type Figure,
  isBelow,
  isKnown,
  isSame,
  lines,
  type Live,
  minus,
  orZero,
  over,
  plus,
  size,
  when,
  type Words,
  words,
} from "./live";
import {
  amount,
  change,
  counted,
  date,
  type DateStyle,
  gap,
  percent,
  signed,
  timeOf,
} from "./live-text";

/** How one report words its numbers and dates. */
export interface Voice {
  readonly notation: Notation;
  readonly dates: DateStyle;
  readonly unit: string;
  readonly isAveraged: boolean;
  readonly isOfYear?: boolean;
  /** What the seasonal naive rule repeats: "last year". */
  readonly season: string;
}

/** A row of ARIMA.TOTAL. */
export interface TotalFigures {
  readonly periods: Figure;
  readonly from: Figure | Words;
  readonly to: Figure | Words;
  readonly total: Figure;
  readonly yearBefore: Figure;
  /** "95%" */
  readonly level: Words;
  readonly lower: Figure;
  readonly upper: Figure;
}

/** Mean absolute errors in a backtest. */
export interface Misses {
  readonly own: Figure;
  /** The model's, in percent of the values. */
  readonly ownPercent: Figure;
  readonly naive: Figure;
  readonly seasonal: Figure;
}

/** A year's row of ARIMA.OUTLOOK. */
export interface YearFigures extends Omit<TotalFigures, "periods" | "from" | "to"> {
  readonly label: string;
  readonly actual: Figure;
  readonly forecast: Figure;
  readonly adjustment: Figure;
  readonly budget: Figure;
  readonly chance: Figure;
}

/** Errors that differ by less than this share count as a tie. */
const TIE = 0.02;
/** No chance is known more closely than this. */
const SURE = 0.01;

const PERIODS_IN_YEAR: Record<string, number | undefined> = { year: 1, quarter: 4, month: 12 };
const DAYS_IN_53_WEEKS = 371;

const SEASONS: Record<string, string | undefined> = {
  "12 month": "last year",
  "4 quarter": "last year",
  "52 week": "last year",
  "365 day": "last year",
  "7 day": "last week",
  "5 working day": "last week",
  "6 working day": "last week",
  "24 hour": "the day before",
};

/** Whether a series, known by its line or a group by its name, is a ratio of two others. */
function isRatio({ derived }: ReportRequest, series: number | string): boolean {
  return (derived?.get(series) ?? "sum") !== "sum";
}

/** The lines of values, but for the rates among the amounts of a statement. */
export function amountLines(request: ReportRequest): readonly number[] {
  const { source, roles } = request;
  const amounts = roles.values.filter(
    (line) =>
      !isRatio(request, line) &&
      !notationOf(valueFormat(source, { ...roles, values: [line] })).isPercent,
  );
  return amounts.length > 0 ? amounts : roles.values;
}

/** For each series in turn, how it is written if it is such a rate. @param names Their keys, joined. */
export function rateNotations(
  request: ReportRequest,
  names: readonly string[],
): (Notation | undefined)[] {
  const { source, roles, derived } = request;
  const amounts = amountLines(request);
  return names.map((name, i) => {
    const line = roles.values[roles.groups ? 0 : i];
    const series = roles.groups ? name : line;
    if (!isRatio(request, series) && amounts.includes(line)) return undefined;
    return notationOf(
      derived?.get(series) === "share" ? "0.0%" : valueFormat(source, { ...roles, values: [line] }),
    );
  });
}

/** @param span The first and last day of the forecast, as ARIMA.TOTAL gives them. */
export function voiceOf(request: ReportRequest, span: readonly SheetCell[]): Voice {
  const { source, roles, unit, season, periods, isAveraged, yearStart = 1 } = request;
  const [from, to] = span.map(Number);
  const { uses1904Dates } = source;
  // Plain years and yyyymm numbers lie closer together than the days of such periods would.
  const isLong = /month|quarter|year/.test(unit ?? "");
  const days = to + 1 - from;
  const isSerial =
    unit !== undefined && (isLong ? days >= SHORTEST_MONTH * periods && to < 1e5 : days > 0);
  const isWholeMonths = [from, to + 1].every(
    (day) => timeOf(day, uses1904Dates).getUTCDate() === 1,
  );
  const isQuarters =
    unit === "quarter" && yearStart === 1 && timeOf(from, uses1904Dates).getUTCMonth() % 3 === 0;
  const whole = isQuarters ? "quarter" : "month";
  return {
    notation: notationOf(valueFormat(source, { ...roles, values: amountLines(request) })),
    dates: {
      detail: !isSerial ? "plain" : isLong && isWholeMonths ? whole : "day",
      uses1904Dates,
    },
    unit: unit ?? "period",
    isOfYear: request.year !== undefined,
    isAveraged,
    season: season > 1 ? (SEASONS[`${season} ${unit}`] ?? "the last season") : "the last value",
  };
}

/** Beyond a year, the same periods a year before are partly the forecast itself, and no comparison. */
export function isWithinYear(
  { periods, from, to }: Pick<TotalFigures, "periods" | "from" | "to">,
  request: ReportRequest,
): Live<boolean> {
  const { dates, unit } = voiceOf(request, [from.value, to.value]);
  return dates.detail === "plain"
    ? isBelow(periods, 1 + (PERIODS_IN_YEAR[unit] ?? request.season))
    : isBelow(minus(to as Figure, from as Figure), DAYS_IN_53_WEEKS);
}

function summedUp(
  total: Figure,
  periods: Figure,
  { isAveraged }: Pick<Voice, "isAveraged">,
): Figure {
  return isAveraged ? over(total, periods) : total;
}

/** "January 2026 to December 2026" */
export function spanInWords({ periods, from, to }: TotalFigures, voice: Voice): Words {
  if (voice.unit === "period") return words`Next ${counted(periods, voice.unit)}`;
  const [first, last] = [date(from, voice.dates), date(to, voice.dates)];

  const span = words`${first}${when(isSame(first, last), "", words` to ${last}`)}`;
  const isWithinDays = /hour|minute|second/.test(voice.unit);
  return isWithinDays ? words`Next ${counted(periods, voice.unit)}, ${span}` : span;
}

/** "a total of about 5,010, 6.1% higher than a year before" */
export function totalInWords({ periods, total, yearBefore }: TotalFigures, voice: Voice): Words {
  const [now, before] = [total, yearBefore].map((sum) => summedUp(sum, periods, voice));
  const kind = when(isBelow(1, periods), voice.isAveraged ? "an average of " : "a total of ", "");
  const growth = words`, ${change(minus(now, before), before, voice.notation)} than a year before`;
  return words`${kind}about ${amount(now, voice.notation)}${when(isKnown(yearBefore), growth, "")}`;
}

export function rangeInWords(
  { periods, level, lower, upper }: Omit<TotalFigures, "from" | "to">,
  voice: Pick<Voice, "notation" | "isAveraged">,
): Words {
  const [low, high] = [lower, upper].map((sum) =>
    amount(summedUp(sum, periods, voice), voice.notation),
  );
  return when(isKnown(lower), words`It is ${level} likely to be between ${low} and ${high}.`, "");
}

export function headline(figures: TotalFigures, voice: Voice): Words {
  const outlook = words`${spanInWords(figures, voice)}: ${totalInWords(figures, voice)}.`;
  return lines([outlook, rangeInWords(figures, voice)]);
}

/** @param planned The names of the inputs that have a plan. */
export function whatIf(
  figures: TotalFigures,
  unplannedTotal: Figure,
  planned: string,
  voice: Voice,
): Words {
  const { periods, total } = figures;
  // The headline of a year is about other periods.
  const span = voice.isOfYear ? words`${spanInWords(figures, voice)}. ` : "";
  const [withPlan, without] = [total, unplannedTotal].map((sum) => summedUp(sum, periods, voice));
  const effect = minus(withPlan, without);
  const show = (figure: Figure): Words => amount(figure, voice.notation);
  const verb = when(isBelow(effect, 0), "takes away", "adds");
  return words`${span}With the plan for ${planned}: ${show(withPlan)}. Without it: ${show(without)}. The plan ${verb} ${gap(effect, voice.notation)}.`;
}

/** The model beside the better of the two naive rules. */
export function verdict({ own, ownPercent, naive, seasonal }: Misses, voice: Voice): Words {
  const byAmount = words`${gap(own, voice.notation)} off`;
  const miss = voice.notation.isPercent
    ? byAmount
    : when(isKnown(ownPercent), words`${percent(over(ownPercent, 100))} off`, byAmount);
  const against = (rival: Figure, name: string): Words => {
    const slack = { text: `(${TIE}*${rival.text})`, value: TIE * rival.value };
    const excess = minus(own, rival);
    return when(
      isBelow(slack, size(excess)),
      when(
        isBelow(excess, 0),
        words`, ${percent(over(excess, rival))} better than repeating ${name}.`,
        `. That is worse than simply repeating ${name}, so treat the forecast with care.`,
      ),
      `, no better than repeating ${name}.`,
    );
  };
  const isSeasonalBest = {
    text: `IF(ISNUMBER(${naive.text}),IF(ISNUMBER(${seasonal.text}),${seasonal.text}<${naive.text},FALSE),TRUE)`,
    value: Number.isNaN(naive.value) || seasonal.value < naive.value,
  };
  const comparison = when(
    isSeasonalBest,
    against(seasonal, voice.season),
    against(naive, "the last value"),
  );
  return when(
    isKnown(own),
    words`Tried on past data, each ${voice.unit}'s forecast was typically ${miss}${comparison}`,
    "There is too little history to try the forecast on past data.",
  );
}

/** @param cell The figure under a header of ARIMA.OUTLOOK, or under the first that starts so. */
export function yearFigures(
  label: string,
  level: Words,
  cell: (header: string) => Figure,
): YearFigures {
  return {
    ...{ label, level, total: cell("Outlook"), yearBefore: cell("Year Before") },
    ...{ actual: cell("Actual"), forecast: cell("Forecast"), adjustment: cell("Adjustment") },
    ...{
      budget: cell("Budget"),
      chance: cell("Chance"),
      lower: cell("Lower"),
      upper: cell("Upper"),
    },
  };
}

/** The outlook, the gap to budget, what the outlook is made of, and its range. Some may be empty. */
export function yearInWords(figures: YearFigures, { notation }: Voice): Words[] {
  const { label, total, yearBefore, actual, forecast, adjustment, budget, chance } = figures;
  const show = (figure: Figure): Words => amount(figure, notation);
  const growth = words`, ${change(minus(total, yearBefore), yearBefore, notation)} than a year before`;
  const over = minus(total, budget);
  const odds = when(
    isBelow(chance, SURE),
    "under 1%",
    when(isBelow(1 - SURE, chance), "over 99%", percent(chance)),
  );
  const making = when(isKnown(chance), words` The chance of reaching it is ${odds}.`, "");
  const isAdjusted = isBelow(0, size(orZero(adjustment)));
  const parts = [
    when(isBelow(0, size(orZero(actual))), words`Actuals ${show(actual)}, forecast`, "Forecast"),
    words` ${show(forecast)}`,
    when(isAdjusted, words`, adjustments ${signed(adjustment, notation)}`, ""),
  ];
  const hasParts = isBelow(0, plus(size(orZero(actual)), size(orZero(adjustment))));
  return [
    words`${label}: an outlook of about ${show(total)}${when(isKnown(yearBefore), growth, "")}`,
    when(
      isKnown(budget),
      words`That is ${gap(over, notation)} ${when(isBelow(over, 0), "below", "above")} the budget of ${show(budget)}.${making}`,
      "",
    ),
    // The parts of a rate do not add up.
    notation.isPercent
      ? constant("")
      : when(hasParts, words`${parts[0]}${parts[1]}${parts[2]}.`, ""),
    rangeInWords({ ...figures, periods: constant(1) }, { notation, isAveraged: false }),
  ];
}

/** Whether a row's note only says how the row is worked out from others, which is no warning. */
export function isRuleAlone(note: string): boolean {
  return /^Worked out as (?!.*\. [A-Z](?!ctual and))/.test(note);
}
