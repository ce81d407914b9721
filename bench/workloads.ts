import { uniformDraws } from "../test/support/random";
import { asColumn, type Line, readDataSet } from "./data-sets";
import { arma22, hours, logAirline, seasonal } from "./series";

/** A forecast that we and our peers all make. */
export interface Race {
  readonly series: () => (readonly number[])[];
  readonly period: number;
  readonly horizon: number;
  /** p, d, q, P, D and Q. Without them each side chooses its own model. */
  readonly orders?: readonly number[];
  /** Each side is timed this many times and its best counts, which removes most of the noise. */
  readonly rounds: number;
  /** Passes over the series in a round, for us and for each peer. The peers are slow enough to need fewer. */
  readonly passes: { readonly ours: number; readonly r: number; readonly npm?: number };
}

/** auto.arima takes seconds a series, so both sides run an evenly spaced sample. */
const M3_SAMPLE_STEP = 24;

export const RACES: Readonly<Record<string, Race>> = {
  "Airline (0,1,1)(0,1,1)12": {
    series: () => [logAirline()],
    period: 12,
    horizon: 12,
    orders: [0, 1, 1, 0, 1, 1],
    rounds: 10,
    passes: { ours: 3000, r: 40, npm: 150 },
  },
  "Automatic, M3 monthly": {
    series: () =>
      readDataSet("m3-monthly")
        .filter((_, i) => i % M3_SAMPLE_STEP === 0)
        .map(({ train }) => train as number[]),
    period: 12,
    horizon: 18,
    rounds: 1,
    passes: { ours: 3, r: 1 },
  },
  "Weekly (0,1,1)(0,1,1)52, 260 points": {
    series: () => [seasonal(260, 52)],
    period: 52,
    horizon: 52,
    orders: [0, 1, 1, 0, 1, 1],
    rounds: 3,
    passes: { ours: 300, r: 1, npm: 1 },
  },
  "ARMA(2,2), 10,000 points": {
    series: () => [arma22(10_000)],
    period: 1,
    horizon: 12,
    orders: [2, 0, 2, 0, 0, 0],
    rounds: 3,
    // npm's arima runs out of memory at this length.
    passes: { ours: 10, r: 3 },
  },
  "ARMA(2,2), 100,000 points": {
    series: () => [arma22(100_000)],
    period: 1,
    horizon: 12,
    orders: [2, 0, 2, 0, 0, 0],
    rounds: 3,
    passes: { ours: 1, r: 1 },
  },
};

/** Series on which the default forecast is timed against R's stlf, the fastest peer. */
export interface LongSet {
  /** Every so many lines are timed, the same on both sides. */
  readonly step: number;
  readonly lines: () => Line[];
  /** The seasons that stlf is told of. */
  readonly periods: readonly number[];
}

const FIRST_SERIES = 20;
const [DAILY, HOURLY, WEEKLY] = [[7, 365.25], [24, 168], [52.18]];

export const LONG_SETS: Readonly<Record<string, LongSet>> = {
  daily: { step: 2, lines: () => readDataSet("daily"), periods: DAILY },
  hourly: { step: 1, lines: () => readDataSet("hourly"), periods: HOURLY },
  "nn5-daily": { step: 3, lines: () => readDataSet("nn5-daily"), periods: DAILY },
  "pasta-daily": { step: 2, lines: () => readDataSet("pasta-daily"), periods: DAILY },
  "m4-hourly": { step: 8, lines: () => readDataSet("m4-hourly"), periods: HOURLY },
  "m4-weekly": { step: 7, lines: () => readDataSet("m4-weekly"), periods: WEEKLY },
  "145,000 hours": { step: 1, lines: () => [hoursLine(145_000)], periods: HOURLY },
};

/** Months, on which a slow mover is timed against an ordinary series. */
export const MONTHLY_SETS: Readonly<Record<string, LongSet>> = {
  "car-parts": { step: 1, lines: () => readDataSet("car-parts"), periods: [12] },
  "m3-monthly": { step: 3, lines: () => readDataSet("m3-monthly"), periods: [12] },
};

/** What a user waits for, before the code has warmed up. */
export function firstLines(set: LongSet): Line[] {
  return sampleOf(set).slice(0, FIRST_SERIES);
}

export function sampleOf({ lines, step }: LongSet): Line[] {
  return lines().filter((_, i) => i % step === 0);
}

function hoursLine(count: number): Line {
  const test = Array<null>(168).fill(null);
  return { id: "hours", period: 24, step: "hour", start: "2005-01-01", train: hours(count), test };
}

/** Forecasts that are timed with a few gaps and with none. */
export interface GapTrial {
  readonly values: () => number[];
  readonly model: string | null;
  readonly options?: string;
  readonly passes: number;
}

export const FEW_GAPS = 5;

export const GAP_TRIALS: Readonly<Record<string, GapTrial>> = {
  "Airline (0,1,1)(0,1,1)12": { values: logAirline, model: "(0,1,1)(0,1,1)12", passes: 3000 },
  "(1,0,1)(0,1,1)7, 750 days": {
    values: () => seasonal(750, 7),
    model: "(1,0,1)(0,1,1)7",
    passes: 100,
  },
  "(2,0,1)(0,1,1)24(0,1,1)168, 10,000 hours": {
    values: () => hours(10_000),
    model: "(2,0,1)(0,1,1)24(0,1,1)168",
    passes: 1,
  },
  "Automatic, the airline's months": {
    values: logAirline,
    model: null,
    options: "period=12",
    passes: 60,
  },
  "Automatic, 1,500 days": {
    values: () => seasonal(1_500, 7),
    model: null,
    options: "period=7",
    passes: 20,
  },
};

/** A formula's name and arguments. */
type Call = [name: string, ...args: unknown[]];

const FIRST_DAY = 10_000;
const WEEKLY_MODEL = "(1,0,0)(0,1,1)7";
const days = (rows: number): number[][] => Array.from({ length: rows }, (_, t) => [FIRST_DAY + t]);
const daily = (rows: number): number[][] => asColumn(seasonal(rows, 7));

/** Calls whose time and memory should grow no faster than their rows. */
export const GROWTH: Readonly<Record<string, (rows: number) => Call>> = {
  "Forecast, written model": (rows) => [
    "ARIMA.FORECAST",
    daily(rows),
    28,
    WEEKLY_MODEL,
    days(rows),
  ],
  "The same with 1% gaps": (rows) => {
    const values = daily(rows).map((row, t) => (t % 100 === 50 ? [null] : row));
    return ["ARIMA.FORECAST", values, 28, WEEKLY_MODEL, days(rows)];
  },
  "The same from text, newest first": (rows) => {
    const values = daily(rows).map(([value]) => [`$${value.toFixed(2)}`]);
    const dates = days(rows).map(([day]) => [
      new Date(day * 86_400_000).toISOString().slice(0, 10),
    ]);
    return ["ARIMA.FORECAST", values.reverse(), 28, WEEKLY_MODEL, dates.reverse()];
  },
  "Estimates with 50 inputs": (rows) => {
    const inputs = Array.from({ length: 50 }, (_, i) => arma22(rows, i + 2));
    const table = inputs[0].map((_, t) => inputs.map((input) => input[t]));
    return ["ARIMA.FIT", asColumn(arma22(rows)), "(1,0,1)", null, table];
  },
  "Forecast, automatic": (rows) => ["ARIMA.FORECAST", daily(rows), 28, null, days(rows)],
  "Outlier search": (rows) => ["ARIMA.OUTLIERS", daily(rows), WEEKLY_MODEL],
  "SCAN, ESACF and MINIC": (rows) => ["ARIMA.ORDERS", daily(rows)],
};

/** A formula that is among the slowest that are accepted. One of many series is timed on a sample of them. */
export interface Largest {
  readonly series: number;
  readonly values: (seed: number) => (number | null)[];
  readonly model: string;
}

const withGaps = (values: number[], every: number): (number | null)[] =>
  values.map((value, t) => (t % every === 9 ? null : value));

export const LARGEST: Readonly<Record<string, Largest>> = {
  "ARMA(12,12), 250,000 points": { series: 1, values: () => hours(250_000), model: "(12,0,12)" },
  "(2,0,2)(1,1,1)24, 100,000 hours, 1% gaps": {
    series: 1,
    values: () => withGaps(hours(100_000), 97),
    model: "(2,0,2)(1,1,1)24",
  },
  "Automatic, 5,000 series of 240 months": {
    series: 5_000,
    values: (seed) => seasonal(240, 12, seed),
    model: "blend",
  },
  "(3,1,3)(2,1,2)12, the same series": {
    series: 5_000,
    values: (seed) => seasonal(240, 12, seed),
    model: "(3,1,3)(2,1,2)12",
  },
};

/** Ten years of months for each of many products. */
export function productList(count: number, firstSeed = 1): Call {
  const products = Array.from({ length: count }, (_, i) => seasonal(120, 12, firstSeed + i));
  const values = products[0].map((_, t) => products.map((product) => product[t]));
  return ["ARIMA.FORECAST", values, 12, null, null, null, "period=12"];
}

const LOG = { days: 1096, products: 5_000, start: Date.UTC(2021, 0, 1) };
const LOG_MODEL = "(0,1,1)";

/** Orders at random times in three years, in no order, with their dates as text. */
function orderLog(rows: number): Record<"products" | "amounts" | "times", unknown[][]> {
  const random = uniformDraws(1);
  const column = (cell: () => unknown): unknown[][] => Array.from({ length: rows }, () => [cell()]);
  return {
    products: column(() => 1 + Math.floor(LOG.products * random())),
    amounts: column(() => Math.ceil(100 * random())),
    times: column(() => new Date(LOG.start + LOG.days * 86_400_000 * random()).toISOString()),
  };
}

/** Calls that reduce a log to a few periods, so that nearly all of their time is reading. */
export const LOGS: Readonly<Record<string, (rows: number) => Call>> = {
  "A log by day": (rows) => {
    const { amounts, times } = orderLog(rows);
    return ["ARIMA.FORECAST", amounts, 28, LOG_MODEL, times, null, "every=day"];
  },
  "A log by month and 5,000 products": (rows) => {
    const { products, amounts, times } = orderLog(rows);
    return ["ARIMA.BY", products, amounts, times, 3, LOG_MODEL, null, "every=month"];
  },
};
