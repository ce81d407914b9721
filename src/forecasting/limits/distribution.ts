import { closedPeriods } from "../../binding/closed-periods";
import { type ModelSeries, rowOf } from "../../binding/model-series";
import { ArimaError } from "../../engine/errors";
import { combine, type Forecast, nearestWhole } from "../../engine/forecast/combine";
import type { MemberForecast } from "../../engine/forecast/member-forecast";
import { forecastSums, type Hold, type SumForecast } from "../../engine/forecast/sums";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import type { HistoryWords } from "../../syntax/parsed-model";
import type { Member, PredictionRequest } from "../member";

/** A limit keeps this share of its distance from a forecast that is held at a bound. */
const KEPT_AT_BOUND = 0.25;

export interface Bounds {
  readonly floor: number;
  readonly ceiling: number;
}

/** Model text fitted to a series: one member, or several whose forecasts are averaged. */
export interface FittedMembers {
  readonly series: Series;
  /** What the members see of it. */
  readonly history: ModelSeries;
  readonly members: readonly Member[];
  /** Those that hold for all members. */
  readonly words: HistoryWords;
}

type BoundOptions = Pick<Options, "floor" | "ceiling">;

/** What may happen in some periods and in any total of them. Closures and bounds are applied here alone. */
export class Distribution {
  private readonly members: readonly MemberForecast[];
  /** For each period, its place among the members' steps; −1 where it is closed, and so exactly 0. */
  private readonly leads: readonly number[];
  private readonly uplift: readonly number[];
  private readonly hold: Hold;

  /** @param periods Increasing, and none before `start`, the number of periods to forecast from. */
  constructor(
    { series, history, members, words }: FittedMembers,
    start: number,
    periods: readonly number[],
    options: BoundOptions & Pick<PredictionRequest, "isTrial">,
  ) {
    // Periods that were set aside at the very end are forecast unseen.
    const origin = Math.min(rowOf(history, start), history.values.length);
    const isClosed =
      words.closed && closedPeriods(series, words.closed, periods[periods.length - 1] + 1);
    this.leads = periods.map((period) =>
      isClosed?.[period] ? -1 : rowOf(history, period) - origin,
    );
    this.uplift = periods.map((period) => series.uplift?.[period] ?? 1);
    const steps = this.leads.reduce((most, lead) => Math.max(most, lead + 1), 1);
    const request = {
      history,
      words,
      origin,
      steps,
      isBlended: members.length > 1,
      isTrial: options.isTrial,
    };
    this.hold = holdWithin(
      boundsOf({ words }, options),
      request.isBlended || words.doubt !== undefined,
    );
    this.members = members.map((member) => member.predict(request));
  }

  /** @param levels Coverages in percent. */
  ofPeriods(levels: readonly number[]): Forecast {
    const { leads, hold, uplift } = this;
    const { values, standardErrors, limits, ...grain } = combine(this.members, levels);
    const byPeriod = (read: (lead: number, times: number) => number): Float64Array =>
      new Float64Array(leads.length).map((_, i) => read(leads[i], uplift[i]));
    const shown = (byLead: Float64Array): Float64Array =>
      byPeriod((lead, times) =>
        lead < 0 ? hold(0, 0) : hold(times * byLead[lead], times * values[lead]),
      );
    const limit = (byLead: Float64Array): Float64Array =>
      grain.grain === "whole"
        ? shown(byLead).map((each, i) => (uplift[i] === 1 ? each : nearestWhole(each)))
        : shown(byLead);
    return {
      ...grain,
      values: shown(values),
      standardErrors: byPeriod((lead, times) => times * (standardErrors[lead] ?? 0)),
      limits: limits.map(({ lower, upper }) => ({ lower: limit(lower), upper: limit(upper) })),
    };
  }

  /** @param sums Each lists increasing positions among the periods, and how much of each counts. */
  ofSums(
    sums: readonly (readonly { readonly at: number; readonly share: number }[])[],
    levels: readonly number[],
  ): SumForecast[] {
    const weighted = sums.map((parts) => {
      const open = parts.filter(({ at }) => this.leads[at] >= 0);
      return {
        leads: Int32Array.from(open, ({ at }) => this.leads[at]),
        weights: Float64Array.from(open, ({ at, share }) => share * this.uplift[at]),
      };
    });
    return forecastSums(this.members, weighted, levels, this.hold);
  }
}

/** An option overrides the model's own word. */
export function boundsOf({ words }: Pick<FittedMembers, "words">, options: BoundOptions): Bounds {
  const { floor = words.floor ?? -Infinity, ceiling = words.ceiling ?? Infinity } = options;
  if (floor <= ceiling) return { floor, ceiling };
  throw new ArimaError(
    "BAD_OPTION",
    `options: the floor, ${floor}, is above the ceiling, ${ceiling}. Change one of them, or set it to none.`,
  );
}

/** @param keepsWidth False for one model without `doubt`, whose limits are only cut off. */
function holdWithin({ floor, ceiling }: Bounds, keepsWidth: boolean): Hold {
  const share = keepsWidth ? KEPT_AT_BOUND : 0;
  return (value, forecast) => {
    const distance = value - forecast;
    const kept =
      distance > 0
        ? Math.max(value, floor + share * distance)
        : Math.min(value, ceiling + share * distance);
    return Math.min(ceiling, Math.max(floor, Number.isFinite(distance) ? kept : value));
  };
}
