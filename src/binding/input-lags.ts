// An input that acts later is a column that has been moved down. It then reaches into the future.
import { ArimaError, quote } from "../engine/errors";
import { sequence } from "../engine/math/sequence";
import type { Series } from "../series/series";
import { suggest } from "../syntax/nearest-word";
import type { InputLag } from "../syntax/parsed-model";
import { sasName } from "../syntax/statements/names";

/** One of the user's inputs, so many periods earlier. */
export interface Origin {
  readonly name: string;
  readonly lag: number;
}

export interface LaggedSeries extends Series {
  /** By name, the columns that the word `lag` made. */
  readonly origins?: ReadonlyMap<string, Origin>;
}

export function originOf({ origins }: LaggedSeries, column: string): Origin {
  return origins?.get(column) ?? { name: column, lag: 0 };
}

/** Each input that the words name gives way to a column for each of its lags, shortest first. */
export function withLags(series: Series, words: readonly InputLag[] = []): LaggedSeries {
  if (words.length === 0) return series;
  const names = words.map(({ name }) => findInput(name, series));
  const origins = new Map<string, Origin>();
  const inputs = series.inputs.flatMap((input) => {
    const { name } = input;
    const lags = words.flatMap(({ first, last }, i) =>
      names[i] === name ? sequence(first, last) : [],
    );
    if (lags.length === 0) return [input];
    return [...new Set(lags.sort((a, b) => a - b))].map((lag) => {
      const values = new Float64Array(lag + input.values.length).fill(NaN);
      values.set(input.values, lag);
      const column = { name: lag > 0 ? `lag(${name},${lag})` : name, values };
      origins.set(column.name, { name, lag });
      if (values.subarray(0, series.values.length).some(Number.isFinite)) return column;
      throw new ArimaError(
        "BAD_MODEL",
        `model: a lag of ${lag} leaves none of ${quote(name)} beside the values. Use a shorter lag.`,
      );
    });
  });
  return { ...series, inputs, origins };
}

/** An exact match first; then as SAS would import the header, in any case and with _ for blanks. */
export function findInput(typed: string, series: LaggedSeries): string {
  const names = [...new Set(series.inputs.map(({ name }) => originOf(series, name).name))];
  const found =
    names.find((name) => name === typed) ?? names.find((name) => sasName(name) === sasName(typed));
  if (found !== undefined) return found;
  const advice =
    names.length === 0
      ? "Give its column, with that header, as the inputs argument."
      : suggest(typed, names, `The inputs are ${names.join(", ")}.`);
  throw new ArimaError("BAD_INPUTS", `inputs: there is no column ${quote(typed)}. ${advice}`);
}
