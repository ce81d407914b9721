import type { ColumnRoles, Source } from "./types";

/** Quoted text, escapes, padding, and bracketed colours, conditions and currencies. */
const LITERALS = /"[^"]*"|[\\_*].|\[[^\]]*\]/g;
const UNIT = /[%\p{Sc}]/u;
const SIGNIFICANT_DIGITS = 4;
const LEAST_DIGITS = 2;
const PLAIN_DECIMALS = /^#,##0\.0+$/;
/** Beyond these sizes a number is easier to read with an exponent. */
const PLAIN_SIZES = { least: 1e-4, most: 1e13 };
/** Serials from 1927 to 2173. Plain years and counters lie below, yyyymm numbers above. */
const SERIALS = { least: 10_000, most: 100_000 };
export const SHORTEST_MONTH = 28;
/** From this size on, cents are false precision in a forecast. */
export const NO_CENTS_FROM = 100;
const MOST_DECIMALS = 12;
/** How Excel reports the system's short date in any country: github.com/OfficeDev/office-js/issues/229. */
const SYSTEM_DATE = /^m\/d\/y+(?= h:mm$|$)/;

/** How an amount is written in a sentence: "$" before it, or "%" after it and times 100. */
export interface Notation {
  readonly prefix: string;
  readonly suffix: string;
  readonly isPercent: boolean;
  readonly mostDecimals: number;
}

export function isDateFormat(format: string): boolean {
  return /[dmyhs]/i.test(format.replace(LITERALS, ""));
}

/** Decimals that show about four digits of a number of this size. */
function decimalsFor(size: number): number {
  return Math.max(0, SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(size || 1)));
}

/** The format that all the values share. Numbers kept as text, such as "85.6%", imply theirs. */
export function valueFormat(
  { cells, numberFormats, rowFormats }: Source,
  roles: ColumnRoles,
): string {
  const formats = roles.values.map((line) => {
    const format = roles.inRows
      ? (rowFormats?.[line] ?? numberFormats.at(-1))
      : numberFormats[line];
    if (format && UNIT.test(format)) return format;
    const last = (roles.inRows ? cells[line] : cells.map((row) => row[line]))
      .filter((cell) => /\d/.test(String(cell)))
      .at(-1);
    const [, before, after] = /^-?(\p{Sc})?[-\d\s.,]+([%\p{Sc}])?$/u.exec(String(last)) ?? [];
    if (after === "%") return "0.0%";
    return before ? `"${before}"#,##0.00` : after ? `#,##0.00" ${after}"` : "General";
  });
  return new Set(formats).size === 1 ? formats[0] : "General";
}

export function notationOf(format: string): Notation {
  // "[$€-407]" is a currency with its locale, and "[$-409]" a locale alone.
  const [section] = format.replace(/\[\$([^\]-]*)[^\]]*\]/g, '"$1"').split(";");
  const digits = section.replace(LITERALS, (literal) => " ".repeat(literal.length));
  const isPercent = digits.includes("%");
  const currency = /\p{Lu}*\p{Sc}|\p{Lu}{3}/u.exec(section);
  const isBefore = currency !== null && currency.index < digits.search(/[0#]/);
  const decimals = /\.(0+)/.exec(digits)?.[1].length ?? 0;
  return {
    prefix: isBefore ? currency[0].replace(/\p{Lu}$/u, "$& ") : "",
    suffix: isPercent ? "%" : currency && !isBefore ? ` ${currency[0]}` : "",
    isPercent,
    mostDecimals: isPercent ? Math.max(1, decimals) : currency ? decimals : MOST_DECIMALS,
  };
}

/** Keeps the sheet's own currency or percent format. */
export function amountFormat(size: number, sheetFormat = "General"): string {
  if (UNIT.test(sheetFormat) && !isDateFormat(sheetFormat)) {
    return size >= NO_CENTS_FROM && !notationOf(sheetFormat).isPercent
      ? sheetFormat.replace(/0\.0+/g, "0")
      : sheetFormat;
  }
  if (size > 0 && (size < PLAIN_SIZES.least || size > PLAIN_SIZES.most)) return "0.000E+00";
  return `#,##0.${"0".repeat(decimalsFor(size))}`.replace(/\.$/, "");
}

/**
 * One format for series of different sizes. It is that of the largest, unless that would leave the
 * smallest fewer than two digits.
 */
export function sharedFormat(sizes: readonly number[], sheetFormat: string): string {
  const known = sizes.filter((size) => size > 0);
  const [least, most] = [Math.min, Math.max].map((pick) =>
    known.reduce((a, b) => pick(a, b), known[0] ?? 1),
  );
  const size = Math.min(most, least * 10 ** (SIGNIFICANT_DIGITS - LEAST_DIGITS));
  // Beside thousands, one decimal will do.
  return amountFormat(
    most >= 10 * NO_CENTS_FROM ? Math.max(size, NO_CENTS_FROM) : size,
    sheetFormat,
  );
}

/** An axis has round numbers, which need no fixed decimals. */
export function axisFormat(amountFormat: string): string {
  if (amountFormat === "0.00%") return "0.0%";
  if (!PLAIN_DECIMALS.test(amountFormat)) return amountFormat;
  return amountFormat.replace(/#,##0\.0+$/, "General");
}

/** Keeps the sheet's own date format, where that is known. */
export function dateFormat(
  dates: readonly number[],
  sheetFormat = "General",
  unit?: string,
): string {
  // A file's months come as first days, which is no way to show them.
  if (unit === "month" && sheetFormat === "yyyy-mm-dd") return "mmm yyyy";
  if (isDateFormat(sheetFormat))
    return sheetFormat.replace(SYSTEM_DATE, unit === "month" ? "mmm yyyy" : "d mmm yyyy");
  const [last, previous] = [dates[dates.length - 1], dates[dates.length - 2]];
  if (last < SERIALS.least || last > SERIALS.most) return "General";
  if (!dates.every(Number.isInteger)) return "yyyy-mm-dd hh:mm";
  return last - previous >= SHORTEST_MONTH ? "mmm yyyy" : "yyyy-mm-dd";
}
