import { Analysis } from "../../src/analysis/analysis";
import { readSeries } from "../../src/series/read-series";
import { parseModel } from "../../src/syntax/model-text";

const SERIAL_OF_1970 = 25_569;
const serialOf = (time: number) => time / 86_400_000 + SERIAL_OF_1970;

export const listOf = <T>(length: number, at: (t: number) => T) =>
  Array.from({ length }, (_, t) => at(t));
export const asRange = (values: unknown[]) => values.map((value) => [value]);
/** From January 2012. */
export const months = (length: number) => listOf(length, (t) => [serialOf(Date.UTC(2012, t, 1))]);
/** From Monday 4 January 2021. */
export const days = (length: number, step = 1) =>
  listOf(length, (t) => [serialOf(Date.UTC(2021, 0, 4)) + step * t]);

/** Each month's share above or below the trend. They add up to 0. */
export const SEASON = [-0.2, -0.15, 0, 0.05, 0.1, 0.2, 0.3, 0.1, -0.05, -0.1, -0.25, 0];

export function analysisOf(values, dates, inputs = null, model = "blend", options = {}) {
  const series = readSeries({ values: asRange(values), dates, inputs }, options);
  return new Analysis(series, parseModel(model), options);
}
