import type { OptionName } from "../../src/syntax/option-values";

type OptionHelp = readonly [example: string, meaning: string, byDefault: string];

/** Typed by option name, so that a new option cannot go undocumented. Text is Markdown. */
export const OPTION_HELP: Readonly<Record<OptionName, OptionHelp>> = {
  header: ["no", "Whether to show the header row", "`yes`"],
  columns: ["Date, Forecast", "The columns to keep, by header", "All"],
  period: [
    "12",
    "Rows in a seasonal cycle. May be fractional, or several; `1` for no season",
    "From the dates, else from the values",
  ],
  duplicates: [
    "sum",
    "What to do with a repeated date: `sum`, `mean` or `last`. `count` counts the rows of each period, whatever they hold",
    "An error",
  ],
  every: [
    "month",
    "First combines the rows by `day`, `week`, `month`, `quarter` or `year`: by their sum, or as `duplicates` says",
    "The dates' own spacing",
  ],
  absent: [
    "zero",
    "What a period without a row is: `zero` or `gap`",
    "`zero` in a log that is summed, else `gap`",
  ],
  partial: [
    "keep",
    "`keep` takes as history the last periods that look unfinished, and rows that look dated ahead. `skip` also leaves out one low last value",
    "Left out, with a warning",
  ],
  zeros: [
    "missing",
    "`missing` treats zeros in the values as gaps. `keep` says that they are real, where Excel cannot tell them from empty cells",
    "Zeros are real",
  ],
  dateorder: [
    "dmy",
    "How to read a text date such as 01/02/2024: `dmy` or `mdy`",
    "From the whole column",
  ],
  decimal: [
    "comma",
    "The decimal mark in numbers stored as text: `point` or `comma`",
    "From the whole column",
  ],
  datesystem: ["1904", "The workbook's date system: `1900` or `1904`", "From the dates, else 1900"],
  method: [
    "cls",
    "Maximum likelihood (`ml`), or unconditional (`uls`) or conditional (`cls`) least squares",
    "`ml`; `cls` for statements",
  ],
  signs: [
    "r",
    "The sign of MA coefficients: as in `sas` and Box and Jenkins, or reversed as in `r`",
    "`sas`",
  ],
  level: ["80 95", "The percentage of outcomes that the limits should hold", "95"],
  percentiles: [
    "50 95",
    "Adds `P50` and `P95`: the amounts that are not exceeded with those chances",
    "None",
  ],
  back: [
    "12",
    "Starts the forecast this many rows before the end. The model is still fitted to all rows",
    "0",
  ],
  floor: [
    "0",
    "The lowest forecast or limit to show, or `none`",
    "Under `auto` and `blend`, 0 for a series that was never negative",
  ],
  ceiling: [
    "1",
    "The highest forecast or limit to show, or `none`",
    "Under `auto` and `blend`, 1 for a series of shares",
  ],
  ignore: [
    "2020-03 to 2021-06, 2022-12-24",
    "Periods to treat as gaps. With `none`, alone or in the list, `auto` and `blend` set nothing else aside",
    "What `auto` and `blend` find",
  ],
  holidays: [
    "US",
    "Offers the public and bank holidays and major festivals of a country, or of a region such as `ES-MD`, to `auto` and `blend`. `none` turns off all their calendar effects",
    "Recurring days are learned from the history alone",
  ],
  asof: [
    "2025-06",
    "Gives the result as if the values ended with this period. Later inputs stay, as the future",
    "The last value",
  ],
  since: [
    "2025-06",
    "Adds `Was`, the outlook from the values through this period, and what has moved it since",
    "No comparison",
  ],
  per: [
    "quarter",
    "Gives a total for each `week`, `month`, `quarter` or `year` that the horizon touches. ARIMA.BY needs `output=wide` or `summary` for it",
    "One total for the horizon",
  ],
  yearstart: [
    "4",
    "The month in which the years and quarters of `per` start, and with them periods such as FY24-P01",
    "1",
  ],
  origins: ["10", "How many points to cut the history at", "5"],
  last: ["36", "Lists only this many of the latest periods of history", "All"],
  horizon: [
    "1 year",
    "The horizon of the forecast that is explained, or through which an outlook shows whole years",
    "That of ARIMA.FORECAST; this year",
  ],
  totals: [
    "yes",
    "`yes` adds a grand total and a subtotal for each leading run of the group columns, and `all` one for every choice of them. All levels add up",
    "`no`",
  ],
  output: [
    "orders",
    "One block alone: `values`, `p` or `orders` from an order table, or `correlations` from ARIMA.FIT. For ARIMA.BY, the layout: `long`, `wide`, `summary`, `history` or `exceptions`. For ARIMA.OUTLOOK, `wide`. For ARIMA.BACKTEST, `leads` or `origins`. For ARIMA.AT, a limit: `lower` or `upper`. For ARIMA.EXPLAIN, `details`, `warnings` or `patterns`",
    "All blocks; the estimates; `long`; the forecast; a summary",
  ],
  nlag: ["36", "How many lags to show or test", "Up to 24; up to 48 in ARIMA.CHECK"],
  maxnum: ["10", "The most outliers to find", "5"],
  maxpct: [
    "5",
    "The most outliers to find, as a percentage of the rows",
    "2, unless `maxnum` is given",
  ],
  alpha: ["0.01", "The p-value below which a result counts as significant", "0.05"],
  type: [
    "trend",
    "For tests, any of `zero`, `mean` and `trend`. For outliers, any of `additive`, `shift` and `temp(3,6)`, which lists lengths",
    "All tests; `additive shift`",
  ],
  sigma: ["mse", "How the outlier search measures the usual error: `robust` or `mse`", "`robust`"],
  p: ["0:8", "The AR orders to try", "`0:5`"],
  q: ["0:8", "The MA orders to try", "`0:5`"],
  perror: [
    "8:11",
    "The orders to try for the autoregression that supplies MINIC's errors",
    "From `p` and `q`",
  ],
  dlag: ["12", "The lag of the difference to test for, up to 12", "1"],
};
