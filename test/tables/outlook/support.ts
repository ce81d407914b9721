import { evaluate, FORMULAS } from "../../../src/evaluate";
import { month, rowsOf } from "../../support/long-tables";

/** A random walk: each forecast is the last value, so that expected figures need no fit. */
const WALK = "(0,1,0) nomean";
export const sum = (values) => values.reduce((all, value) => all + value, 0);
export const monthsOf = (length) => Array.from({ length }, (_, t) => month(t));

/** ARIMA.OUTLOOK with named arguments. */
export function outlookTable(args) {
  const named = { model: WALK, ...args };
  return evaluate(
    "ARIMA.OUTLOOK",
    ...FORMULAS.get("ARIMA.OUTLOOK").parameters.map((name) => named[name]),
  );
}

/** Its rows as objects keyed by header. */
export const outlook = (args) => rowsOf(outlookTable(args));

/** Accounts down the side and months across, from January 2020. */
export function across(accounts: Record<string, readonly unknown[]>, first = 0) {
  const length = Math.max(...Object.values(accounts).map((values) => values.length));
  const dates = ["Account", ...monthsOf(first + length).slice(first)];
  const values = [dates, ...Object.entries(accounts).map(([name, own]) => [name, ...own])];
  return { values, dates: [dates] };
}

export const bySeries = (rows) => Object.fromEntries(rows.map((row) => [row.Series, row]));
