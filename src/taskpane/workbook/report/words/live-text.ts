// Numbers and dates in sentences. TEXT is avoided, since its format codes differ by language.
import { MONTH_NAMES } from "../../../../calendar/civil";
import { NO_CENTS_FROM, type Notation } from "../../number-formats";
import { type Figure, isBelow, over, size, times, when, type Words, words } from "./live";

/** "plain" is for years and other numbers that stand for themselves. */
export interface DateStyle {
  readonly detail: "day" | "month" | "quarter" | "plain";
  readonly uses1904Dates?: boolean;
}

const SERIAL_OF_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1_462;
const MILLISECONDS_PER_DAY = 86_400_000;
const DIGITS = { amount: 4, gap: 2 };
/** Smaller shares get a decimal. */
const WHOLE_PERCENT_FROM = 0.095;

/** As FIXED writes it in English. */
function fixed(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString("en-US", digits);
}

/** About four digits, and every whole one: "450.4", "$17,532,118", "98.3%". */
export function amount(figure: Figure, notation: Notation, wanted = DIGITS.amount): Words {
  const { prefix, suffix, isPercent, mostDecimals } = notation;
  const { text, value } = isPercent ? times(figure, 100) : figure;
  const needed = wanted - 1 - Math.floor(Math.log10(Math.abs(value)));
  // Money has its cents or none: "$450.4" is no price.
  const isMoney = !isPercent && prefix + suffix !== "";
  const decimals = isMoney
    ? mostDecimals * Number(Math.abs(value) < NO_CENTS_FROM)
    : value
      ? Math.min(mostDecimals, Math.max(0, needed))
      : 0;
  const places = isMoney
    ? `IF(ABS(x)<${NO_CENTS_FROM},${mostDecimals},0)`
    : `IF(x=0,0,MIN(${mostDecimals},MAX(0,${wanted - 1}-INT(LOG10(ABS(x))))))`;
  const sign = { text: 'IF(x<0,"-","")', value: value < 0 ? "-" : "" };
  const digits = { text: `FIXED(ABS(x),${places})`, value: fixed(Math.abs(value), decimals) };
  const whole = words`${sign}${prefix}${digits}${suffix}`;
  return { text: `LET(x,${text},${whole.text})`, value: whole.value };
}

/** The size of a fraction: "4.2%", "33%". */
export function percent(fraction: Figure): Words {
  const { text, value } = size(fraction);
  return {
    text: `LET(x,${text},FIXED(100*x,IF(x<${WHOLE_PERCENT_FROM},1,0))&"%")`,
    value: `${fixed(100 * value, value < WHOLE_PERCENT_FROM ? 1 : 0)}%`,
  };
}

/** The size of a difference. Between percentages it is in points. */
export function gap(difference: Figure, notation: Notation): Words {
  return amount(
    size(difference),
    notation.isPercent ? { ...notation, suffix: " points" } : notation,
    DIGITS.gap,
  );
}

/** "+1,200", "-0.4 points" */
export function signed(difference: Figure, notation: Notation): Words {
  return words`${when(isBelow(difference, 0), "-", "+")}${gap(difference, notation)}`;
}

/** "4.2% higher", or by the amount where a percentage would mislead. */
export function change(difference: Figure, base: Figure, notation: Notation): Words {
  const byAmount = gap(difference, notation);
  const extent = notation.isPercent
    ? byAmount
    : when(isBelow(0, base), percent(over(difference, base)), byAmount);
  return words`${extent} ${when(isBelow(difference, 0), "lower", "higher")}`;
}

export function counted(count: Figure, noun: string): Words {
  return words`${count} ${noun}${when(isBelow(1, count), "s", "")}`;
}

export function timeOf(serial: number, uses1904Dates = false): Date {
  const days = serial + (uses1904Dates ? DAYS_FROM_1900_TO_1904 : 0) - SERIAL_OF_1970;
  return new Date(Math.round(days * MILLISECONDS_PER_DAY));
}

export function serialOf(time: Date, uses1904Dates = false): number {
  const local = time.getTime() - time.getTimezoneOffset() * 60_000;
  return (
    local / MILLISECONDS_PER_DAY + SERIAL_OF_1970 - (uses1904Dates ? DAYS_FROM_1900_TO_1904 : 0)
  );
}

/** "January 2026", "5 January 2026", "Q1 2026". */
export function date(serial: Figure | Words, { detail, uses1904Dates }: DateStyle): Words {
  if (detail === "plain") return words`${serial}`;
  const time = timeOf(Number(serial.value), uses1904Dates);
  const names = MONTH_NAMES.map((name) => `"${name}"`).join();
  const month = { text: `CHOOSE(MONTH(x),${names})`, value: MONTH_NAMES[time.getUTCMonth()] };
  const year = { text: "YEAR(x)", value: time.getUTCFullYear() };
  const day = { text: "DAY(x)", value: time.getUTCDate() };
  const quarter = { text: "INT((MONTH(x)+2)/3)", value: Math.floor(time.getUTCMonth() / 3) + 1 };
  const whole = {
    day: words`${day} ${month} ${year}`,
    month: words`${month} ${year}`,
    quarter: words`Q${quarter} ${year}`,
  }[detail];
  return { text: `LET(x,${serial.text},${whole.text})`, value: whole.value };
}

/** The first day of the month so many after that of a date. */
export function serialOfMonth(serial: number, months: number, uses1904Dates = false): number {
  const time = timeOf(serial, uses1904Dates);
  const first = Date.UTC(time.getUTCFullYear(), time.getUTCMonth() + months);
  return Math.round(serial + (first - time.getTime()) / MILLISECONDS_PER_DAY);
}
