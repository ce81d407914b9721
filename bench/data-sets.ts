import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** One line of a data set. docs/benchmarks.md gives the sources and the format. */
export interface Line {
  readonly id: string;
  readonly period: number;
  readonly train: readonly (number | null)[];
  readonly test: readonly (number | null)[];
  readonly step?: "hour" | "day" | "week" | "month" | "year";
  /** The first value's date, where the dates are real. */
  readonly start?: string;
  readonly country?: string;
  /** Where the line is one group of a table. */
  readonly keys?: Readonly<Record<string, string>>;
}

/** Each set's lag: errors are scaled by the history's mean absolute change over so many periods. */
export const DATA_SETS = {
  "m3-monthly": 12,
  "m3-quarterly": 4,
  "m3-yearly": 1,
  daily: 7,
  hourly: 24,
  "m4-hourly": 24,
  "m4-weekly": 1,
  "m4-yearly": 1,
  "nn5-daily": 1,
  "pasta-daily": 7,
  "store-weekly": 1,
  "us-retail": 12,
} as const;

export type DataSetName = keyof typeof DATA_SETS;
export type CountSetName = "car-parts" | "hospital";

const SERIAL_OF_1970 = 25_569;
const MILLISECONDS_PER_DAY = 86_400_000;
const UNDATED_PERIODS: Readonly<Record<string, string>> = { hour: "24 168", week: "52.18" };

/** The data is not ours to ship. */
export function readDataSet(
  name: DataSetName | CountSetName | "tourism-groups" | "us-retail-adjusted",
): Line[] {
  const folder = process.env.M3_FOLDER ?? join(__dirname, "../../shared/benchmarks");
  const file = join(folder, `${name}.jsonl`);
  if (!existsSync(file)) throw new Error(`${file} is missing. Set M3_FOLDER to its folder.`);
  const lines = readFileSync(file, "utf8").trim().split("\n");
  // A history that never changes gives errors no scale.
  return lines
    .map((line) => JSON.parse(line) as Line)
    .filter(({ train }) => new Set(train.filter((value) => value !== null)).size > 1);
}

/** About so many lines, evenly spread over a set. */
export function sampleOf(name: DataSetName | CountSetName, count: number): Line[] {
  const lines = readDataSet(name);
  return lines.filter((_, i) => i % Math.ceil(lines.length / count) === 0);
}

/** ARIMA.FORECAST's arguments for a line: its dates where they are real, and else its period. */
export function forecastArguments(
  line: Line,
  model: string | null = null,
  options = "",
): unknown[] {
  const { train, test, start, step = "", period } = line;
  const dates = start ? train.map((_, t) => [serialAt(start, step, t)]) : null;
  const season = start ? "" : `period=${UNDATED_PERIODS[step] ?? period}; `;
  return [asColumn(train), test.length, model, dates, null, season + options];
}

export function serialAt(start: string, step: string, t: number): number {
  const first = new Date(start.includes("T") ? `${start}Z` : start);
  if (step === "month") first.setUTCMonth(first.getUTCMonth() + t);
  const days = { hour: t / 24, day: t, week: 7 * t }[step] ?? 0;
  return first.getTime() / MILLISECONDS_PER_DAY + SERIAL_OF_1970 + days;
}

export function asColumn<Cell>(values: readonly Cell[]): Cell[][] {
  return values.map((value) => [value]);
}
