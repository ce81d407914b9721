// Scores ARIMA.COMPONENTS against the Census Bureau's adjusted series. See docs/benchmarks.md.
import { clearFitCache } from "../src/engine/cache/fit-cache";
import { evaluate } from "../src/evaluate";
import { forecastArguments, type Line, readDataSet } from "./data-sets";
import { average } from "./scores";

const ORIGINS = [109, 122, 135];
const TIMINGS = 3;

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

/** The least processor time of some runs, each with nothing cached. */
function milliseconds(name: string): number {
  const times = Array.from({ length: TIMINGS }, () => {
    clearFitCache();
    const before = process.cpuUsage();
    for (const line of lines) evaluate(name, ...argumentsOf(line));
    return process.cpuUsage(before).user / 1000 / lines.length;
  });
  return Math.min(...times);
}

const scores = lines.map((line) => {
  const [own, official] = [adjusted(line), line.official].map(growth);
  const miss = rootMeanSquare(own.map((each, t) => each - official[t]));
  const revision = rootMeanSquare(
    ORIGINS.map((length) => growth(adjusted(line, length))[length - 2] - own[length - 2]),
  );
  console.log(line.id.slice(0, 50).padEnd(52), miss.toFixed(3), revision.toFixed(3));
  return { miss, revision };
});
console.log(`Miss of the official growth  ${average(scores.map(({ miss }) => miss)).toFixed(3)}`);
console.log(`Revision of the last month   ${average(scores.map((s) => s.revision)).toFixed(3)}`);
const [forecast, components] = ["ARIMA.FORECAST", "ARIMA.COMPONENTS"].map(milliseconds);
console.log(
  `${components.toFixed(0)} ms, ${(components / forecast).toFixed(2)} times the forecast`,
);
