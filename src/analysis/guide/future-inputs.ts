import { periodLabel } from "../../binding/period-names";
import { forecastPeriods } from "../../series/periods/periods";
import { placeOf } from "./model-choice";
import { type DataQuery, readRequest } from "./series-request";

/** Each list of values has an entry per input, NaN where the sheet has none. */
export interface FutureInputs {
  /** The latest value of each input in the history. */
  readonly lastKnown: readonly number[];
  /** An "occasion", such as a promotion, is 0 most of the time and now and then 1, by no rule. */
  readonly kinds: readonly ("occasion" | "amount")[];
  /** The least and the most that each has been. */
  readonly ranges: readonly (readonly [number, number])[];
  readonly periods: readonly {
    readonly place: string;
    readonly label: string;
    readonly values: readonly number[];
  }[];
}

/** A flag that comes back this surely after a cycle follows the calendar, as "Weekend" does. */
const REGULAR_SHARE = 0.9;
/** Many holidays move about the year, so less will do for a year of days. */
const REGULAR_SHARE_OF_DAYS = 0.5;

/** A flag that went on and stayed on marks a lasting change instead. */
function isOccasion(values: Float64Array, cycles: readonly number[]): boolean {
  const on = [...values.keys()].filter((t) => values[t] === 1);
  const comesBack = (cycle: number): boolean => {
    const due = on.filter((t) => t + cycle < values.length);
    // A year of days may be matched by date or by weekday.
    const lags = cycle > 364 && cycle < 366 ? [364, 365, 366] : [Math.round(cycle)];
    const repeated = due.filter((t) => lags.some((lag) => values[t + lag] === 1));
    return repeated.length > (lags.length > 1 ? REGULAR_SHARE_OF_DAYS : REGULAR_SHARE) * due.length;
  };
  return (
    values.every((value) => value === 0 || value === 1 || Number.isNaN(value)) &&
    2 * on.length < values.length &&
    on.some((t) => values[t + 1] === 0) &&
    !cycles.some(comesBack)
  );
}

export function futureInputs({
  data,
  horizon,
}: DataQuery & { readonly horizon: number }): FutureInputs {
  const { series } = readRequest(data);
  const {
    inputs,
    values: { length },
  } = series;
  return {
    lastKnown: inputs.map(
      ({ values }) => values.subarray(0, length).filter(Number.isFinite).at(-1) ?? NaN,
    ),
    ranges: inputs.map(({ values }) => {
      const known = values.subarray(0, length).filter(Number.isFinite).sort();
      return [known[0], known[known.length - 1]];
    }),
    kinds: inputs.map(({ values }) =>
      isOccasion(values.subarray(0, length), series.calendar?.periods ?? [])
        ? "occasion"
        : "amount",
    ),
    periods: forecastPeriods(series, length, horizon).map((period) => ({
      place: placeOf(series, period),
      label: periodLabel(series, period),
      values: inputs.map(({ values }) => values[period] ?? NaN),
    })),
  };
}
