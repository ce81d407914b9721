// Scores forecasts of counts, where MASE would reward a forecast of 0. See docs/benchmarks.md.
import { evaluate } from "../src/evaluate";
import { forecastArguments, type Line } from "./data-sets";
import { average } from "./scores";

const PERCENTILES = [80, 90, 95, 99];
const LEVELS = PERCENTILES.map((percentile) => 2 * percentile - 100);

export type CountScores = Record<"RMSSE" | "loss" | "totalLoss" | "bias", number>;

export function scoreCounts(lines: readonly Line[], model = "blend"): CountScores {
  const scores = lines
    .filter(({ test }) => test.some((value) => value !== null))
    .map((line) => scoreLine(line, model));
  const of = (name: keyof (typeof scores)[0]): number => average(scores.map((each) => each[name]));
  const bias = 100 * (of("forecast") / of("actual") - 1);
  return { RMSSE: of("RMSSE"), loss: of("loss"), totalLoss: of("totalLoss"), bias };
}

function scoreLine(
  line: Line,
  model: string,
): Record<"RMSSE" | "loss" | "totalLoss" | "forecast" | "actual", number> {
  const args = forecastArguments(line, model, `level=${LEVELS.join(" ")}`);
  const [header, ...rows] = evaluate("ARIMA.FORECAST", ...args);
  const [totalHeader, total] = evaluate("ARIMA.TOTAL", ...args);
  const [train, test] = [line.train, line.test].map((part) => part.map((value) => value ?? NaN));
  const changes = train.slice(1).map((value, t) => value - train[t]);
  const scale = average(changes.map(Math.abs));
  const pinball = (actual: number, names: unknown[], row: unknown[]): number =>
    PERCENTILES.reduce((sum, percentile, i) => {
      const error = actual - Number(row[names.indexOf(`Upper ${LEVELS[i]}%`)]);
      return sum + (error * (percentile / 100 - Number(error < 0))) / scale / PERCENTILES.length;
    }, 0);
  const errors = test.map((actual, h) => Number(rows[h][1]) - actual);
  return {
    RMSSE: Math.sqrt(average(errors.map((e) => e * e)) / average(changes.map((e) => e * e))),
    loss: average(test.map((actual, h) => pinball(actual, header, rows[h]))),
    totalLoss: pinball(average(test) * test.length, totalHeader, total) / test.length,
    forecast: (average(test) + average(errors)) / scale,
    actual: average(test) / scale,
  };
}
