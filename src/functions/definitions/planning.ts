// Excel shows these comments as help, line breaks included, so each text stays on one line.
import { calculate } from "../calculate";

/**
 * Shows where the year will end against budget, with the chance of making it, your own adjustments and what has moved.
 * @customfunction ARIMA.OUTLOOK
 * @requiresParameterAddresses
 * @param values The actuals: one series, or several in columns or rows, such as the accounts of a statement. Headers are allowed.
 * @param dates The date of each value.
 * @param [budget] One number for the year, a range like values that runs on into the future, or a table with its own headers and dates.
 * @param [adjustments] A table with the headers From, To, Add, Percent or Set, Reason, and Series or the group columns.
 * @param [groups] For a long table, the columns that tell its rows apart, such as Account.
 * @param [model] "blend" (the default), "auto", or a model such as "(0,1,1)(0,1,1)12 log".
 * @param [inputs] Other columns that explain the values, through the end of the year.
 * @param [options] Settings, such as "per=quarter; yearstart=4", "output=wide" or "since=2025-06".
 */
export function outlook(
  values: unknown[][],
  dates: unknown[][],
  budget: unknown[][],
  adjustments: unknown[][],
  groups: unknown[][],
  model: unknown[][],
  inputs: unknown[][],
  options: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return calculate(
    "ARIMA.OUTLOOK",
    { values, dates, budget, adjustments, groups, model, inputs, options },
    invocation,
  );
}

/**
 * Totals the forecast, with a range for the total and the change on the year before. Can give each month, quarter or year.
 * @customfunction ARIMA.TOTAL
 * @requiresParameterAddresses
 * @param values The history, in one column or row. A header is allowed. Several columns are several series.
 * @param [horizon] How far to total: a number of periods, a length such as "1 year", or an end date. By default one seasonal cycle, or 12.
 * @param [model] "blend" (the default), "auto", or a model such as "(0,1,1)(0,1,1)12 log".
 * @param [dates] The date of each value. Needed for calendar periods and the year before.
 * @param [inputs] Other columns that explain the values. Rows past the last value are their future.
 * @param [options] Settings, such as "per=year; yearstart=4".
 */
export function total(
  values: unknown[][],
  horizon: unknown[][],
  model: unknown[][],
  dates: unknown[][],
  inputs: unknown[][],
  options: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return calculate("ARIMA.TOTAL", { values, horizon, model, dates, inputs, options }, invocation);
}

/**
 * Gives one number for a date: the actual if there is one, and otherwise the forecast. Takes the arguments of FORECAST.ETS.
 * @customfunction ARIMA.AT
 * @requiresParameterAddresses
 * @param target_date The date to give a number for, or a range of dates.
 * @param values The history, in one column or row. A header is allowed.
 * @param timeline The date, or the number, of each value.
 * @param [model] "blend" (the default), "auto", or a model such as "(0,1,1)(0,1,1)12 log". A number is FORECAST.ETS's seasonality.
 * @param [options] Settings, such as "output=upper; level=80". A number is FORECAST.ETS's data completion.
 * @param [aggregation] As in FORECAST.ETS: 1 averages the values of a repeated date, and 7 sums them.
 */
export function at(
  target_date: unknown[][],
  values: unknown[][],
  timeline: unknown[][],
  model: unknown[][],
  options: unknown[][],
  aggregation: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return calculate(
    "ARIMA.AT",
    { target_date, values, timeline, model, options, aggregation },
    invocation,
  );
}

/**
 * Shows what each input, holiday and event is worth, in the data's units and as a percentage, with limits.
 * @customfunction ARIMA.EFFECTS
 * @requiresParameterAddresses
 * @param values The history, in one column or row. A header is allowed. Several columns are several series.
 * @param [model] "blend" (the default), "auto", or a model such as "(0,1,1)(0,1,1)12 log".
 * @param [dates] The date of each value. Needed for the effects of the calendar.
 * @param [inputs] Other columns that explain the values, such as price or promotions, row by row.
 * @param [options] Settings, such as "holidays=US; level=80".
 */
export function effects(
  values: unknown[][],
  model: unknown[][],
  dates: unknown[][],
  inputs: unknown[][],
  options: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return calculate("ARIMA.EFFECTS", { values, model, dates, inputs, options }, invocation);
}

/**
 * Splits the values into trend, season, calendar, inputs, events and a remainder, and gives the seasonally adjusted series.
 * @customfunction ARIMA.COMPONENTS
 * @requiresParameterAddresses
 * @param values The history, in one column or row. A header is allowed. Several columns are several series.
 * @param [horizon] How far to go on into the forecast: a number of periods, a length such as "1 year", or an end date. By default not at all.
 * @param [model] "blend" (the default), "auto", or a model such as "(0,1,1)(0,1,1)12 log".
 * @param [dates] The date of each value. Needed for weekdays, leap days, Easter and holidays.
 * @param [inputs] Other columns that explain the values. Rows past the last value are their future.
 * @param [options] Settings, such as "holidays=US; columns=Date Adjusted".
 */
export function components(
  values: unknown[][],
  horizon: unknown[][],
  model: unknown[][],
  dates: unknown[][],
  inputs: unknown[][],
  options: unknown[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return calculate(
    "ARIMA.COMPONENTS",
    { values, horizon, model, dates, inputs, options },
    invocation,
  );
}
