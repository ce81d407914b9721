// Scores ARIMA.COMPONENTS against the Census Bureau's adjusted series. See docs/benchmarks.md.
import { clearFitCache } from "../src/engine/cache/fit-cache";
import { evaluate } from "../src/evaluate";
import { forecastArguments, type Line, readDataSet } from "./data-sets";
import { average } from "./scores";

/** Lengths of history that end in each month of the year, and leave years to revise them. */
const ORIGINS = Array.from({ length: 12 }, (_, i) => 85 + 5 * i);
const TIMINGS = 7;

const lines = readDataSet("us-retail-adjusted") as (Line & { official: number[] })[];

function argumentsOf(line: Line, length = line.train.length): unknown[] {
  const train = line.train.slice(0, length);
  const [values, , ...rest] = forecastArguments({ ...line, train, test: [] });
  return [values, null, ...rest];
}

function adjusted(line: Line, length?: number): number[] {
  const [header, ...rows] = evaluate("ARIMA.COMPONENTS", ...argumentsOf(line, length));
  return rows.map((row) => Number(row[header.indexOf("Adjusted")]));
}

/** In points: 100 times the change in the logarithm. */
function growth(values: readonly number[]): number[] {
  return values.slice(1).map((value, t) => 100 * Math.log(value / values[t]));
}

function rootMeanSquare(errors: readonly number[]): number {
  return Math.sqrt(average(errors.map((error) => error ** 2)));
}

/** Processor time for a series, with nothing cached. */
function milliseconds(name: string): number {
  clearFitCache();
  const before = process.cpuUsage();
  for (const line of lines) evaluate(name, ...argumentsOf(line));
  return process.cpuUsage(before).user / 1000 / lines.length;
}

const scores = lines.map((line) => {
  const final = adjusted(line);
  const [own, official] = [final, line.official].map(growth);
  const firsts = ORIGINS.map((length) => adjusted(line, length));
  const revision = (read: (values: number[]) => number[]): number =>
    rootMeanSquare(
      firsts.map(read).map((first) => first[first.length - 1] - read(final)[first.length - 1]),
    );
  const figures = [
    rootMeanSquare(own.map((each, t) => each - official[t])),
    revision((values) => values.map((value) => 100 * Math.log(value))),
    revision(growth),
  ];
  return { id: line.id, figures };
});
const means = [0, 1, 2].map((i) => average(scores.map(({ figures }) => figures[i])));
console.log(
  "In points: the miss of the official growth, and revisions of the last level and growth",
);
for (const { id, figures } of [...scores, { id: "Mean", figures: means }])
  console.log(id.slice(0, 50).padEnd(52), figures.map((each) => each.toFixed(3)).join("  "));
const runs = Array.from({ length: TIMINGS }, () =>
  ["ARIMA.FORECAST", "ARIMA.COMPONENTS"].map(milliseconds),
);
const [forecast, components] = [0, 1].map((i) => Math.min(...runs.map((times) => times[i])));
console.log(
  `${components.toFixed(0)} ms, ${(components / forecast).toFixed(2)} times the forecast`,
);
