// One measurement in a process of its own, so that its peak memory belongs to it alone.
// Usage: measure.ts followed by ours RACE, npm RACE, long SET, cold SET, gaps TRIAL COUNT, largest NAME or
// growth NAME ROWS.

import { createRequire } from "node:module";
import { GOLDEN_SHARE } from "../src/engine/math/ranks";
import { asColumn, forecastArguments, type Line } from "./data-sets";
import { evaluate } from "./library";
import {
  firstLines,
  GAP_TRIALS,
  type GapTrial,
  GROWTH,
  type Largest,
  LARGEST,
  LOGS,
  LONG_SETS,
  type LongSet,
  MONTHLY_SETS,
  type Race,
  RACES,
  sampleOf,
} from "./workloads";

export interface Measurement {
  /** CPU time of all threads, per series or call. */
  readonly milliseconds: number;
  readonly peakMegabytes: number;
}

type NpmArima = new (options: Record<string, unknown>) => {
  train(values: readonly number[]): { predict(horizon: number): unknown };
};

/** A different first value in every pass keeps the fit cache from answering. */
const NUDGE = 1e-12;
const SERIES_IN_A_SAMPLE = 50;
const MOST_ROWS_TO_WARM_UP = 20_000;

function cpuMilliseconds(work: () => void): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** An untimed round comes first, since JavaScript and WebAssembly both speed up as they run. */
function timeRounds<T>(
  series: readonly T[],
  rounds: number,
  passes: number,
  forecast: (series: T) => void,
): number {
  const run = (): void => {
    for (let pass = 0; pass < passes; pass++) series.forEach(forecast);
  };
  run();
  const times = Array.from({ length: rounds }, () => cpuMilliseconds(run));
  return Math.min(...times) / (passes * series.length);
}

function timeOurs({ series, orders, period, horizon, rounds, passes }: Race): number {
  const season = period > 1 ? `(${orders?.slice(3)})${period}` : "";
  const model = orders ? `(${orders.slice(0, 3)})${season}` : null;
  const options = orders ? null : `period=${period}`;
  return timeRounds(series().map(asColumn), rounds, passes.ours, (values) => {
    values[0][0] *= 1 + NUDGE;
    evaluate("ARIMA.FORECAST", values, horizon, model, null, null, options);
  });
}

function timeNpm({ series, orders = [], period, horizon, rounds, passes }: Race): number {
  const Arima = createRequire(__filename)("arima") as NpmArima;
  const [p, d, q, P, D, Q] = orders;
  const options = { p, d, q, P, D, Q, s: period > 1 ? period : 0, verbose: false };
  return timeRounds(series(), rounds, passes.npm ?? 1, (values) =>
    new Arima(options).train(values).predict(horizon),
  );
}

/** The untimed round leaves out the last value, so that the fit cache cannot answer the timed one. */
function timeLongSet(set: LongSet): number {
  const lines = sampleOf(set);
  for (const line of lines) {
    const train = line.train.slice(0, Math.min(line.train.length - 1, MOST_ROWS_TO_WARM_UP));
    evaluate("ARIMA.FORECAST", ...forecastArguments({ ...line, train }));
  }
  return timeLines(lines);
}

function timeLines(lines: readonly Line[]): number {
  const calls = lines.map((line) => forecastArguments(line));
  return (
    cpuMilliseconds(() => calls.forEach((call) => evaluate("ARIMA.FORECAST", ...call))) /
    calls.length
  );
}

function timeGaps({ values, model, options, passes }: GapTrial, gaps: number): number {
  const cells = asColumn(values());
  const withGaps: (number | null)[][] = [...cells];
  for (let i = 1; i <= gaps; i++)
    withGaps[Math.floor(((i * GOLDEN_SHARE) % 1) * cells.length)] = [null];
  return timeRounds([withGaps], 5, passes, (column) => {
    cells[0][0] *= 1 + NUDGE;
    evaluate("ARIMA.FORECAST", column, 24, model, null, null, options ?? null);
  });
}

function timeLargest({ series, values, model }: Largest): number {
  const count = Math.min(series, SERIES_IN_A_SAMPLE);
  const columns = Array.from({ length: count }, (_, i) => asColumn(values(i + 1)));
  const forecast = (column: (number | null)[][]): void => {
    column[0][0] = Number(column[0][0]) * (1 + NUDGE);
    evaluate("ARIMA.FORECAST", column, 12, model);
  };
  if (series === 1) return cpuMilliseconds(() => forecast(columns[0]));
  return series * timeRounds(columns, 1, 1, forecast);
}

function measure(kind: string, name: string, count: number): number {
  if (kind === "long") return timeLongSet({ ...LONG_SETS, ...MONTHLY_SETS }[name]);
  if (kind === "cold") return timeLines(firstLines(LONG_SETS[name]));
  if (kind === "gaps") return timeGaps(GAP_TRIALS[name], count);
  if (kind === "largest") return timeLargest(LARGEST[name]);
  if (kind === "ours") return timeOurs(RACES[name]);
  if (kind === "npm") return timeNpm(RACES[name]);
  // A small call first, so that compiling the code is not counted against the rows.
  const callOf = { ...GROWTH, ...LOGS }[name];
  evaluate(...callOf(2_000));
  const call = callOf(count);
  return cpuMilliseconds(() => evaluate(...call));
}

const [kind, name, count] = process.argv.slice(2);
const result: Measurement = {
  milliseconds: measure(kind, name, Number(count)),
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(result));
