import { closedPeriods } from "../../binding/closed-periods";
import { periodOf, visibleValues } from "../../binding/model-series";
import { indexOfEvent } from "../../binding/model-terms";
import { periodLabel } from "../../binding/period-names";
import { periodsOf } from "../../binding/places";
import { note, warning } from "../../engine/finding";
import { interpolateGaps } from "../../engine/math/vectors";
import { abridged } from "../../engine/wording";
import type { Series } from "../../series/series";
import type { ResolvedModel } from "../models/resolved-model";
import type { PlanningFinding, WhichTotal } from "./planning-facts";
import type { Part } from "./spans";

/** Gaps are interpolated if they are no more than this share of a total's periods. */
const FEW = 0.05;

/** Values that a model set aside, and by how much they exceed usual ones together. */
export interface OddValues {
  readonly places: readonly string[];
  readonly excess: number;
}

export const NO_ODD_VALUES: OddValues = { places: [], excess: 0 };

export function sumOfOdd(all: readonly OddValues[], weights?: readonly number[]): OddValues {
  return {
    places: [...new Set(all.flatMap(({ places }) => places))],
    excess: all.reduce((sum, { excess }, i) => sum + (weights?.[i] ?? 1) * excess, 0),
  };
}

export interface ActualSum {
  /** NaN where gaps leave it unknown. */
  readonly value: number;
  readonly odd: OddValues;
  readonly findings: readonly PlanningFinding[];
}

/** Sums the sheet's own values, whatever the model made of them. */
export class Actuals {
  private readonly isClosed: Uint8Array;
  private readonly interpolated: Float64Array;
  /** With a gap for each period that the model was told, or chose, to set aside. */
  private readonly trusted: Float64Array;
  /** The sheet's values, with a usual one in place of each that is ignored or a one-off. */
  private readonly usual: Float64Array;
  /** The first period on today's scale. */
  private readonly comparableFrom: number;

  constructor(private readonly model: ResolvedModel) {
    const { series, words, findings } = model;
    this.isClosed = closedPeriods(series, words.closed ?? [], series.values.length);
    this.interpolated = interpolateGaps(series.values);
    this.trusted = visibleValues(series, { ignore: words.ignore ?? [] });
    this.usual = usualValues(series, withoutOneOffs(this.trusted, model));
    const start = words.from ? Math.max(0, periodsOf(words.from, series, "from").first) : 0;
    const reasons = findings.flatMap((each) =>
      each.kind === "later-start" ? [each.facts.reason] : [],
    );
    if (!reasons.includes("recent")) this.trusted.fill(NaN, 0, start);
    this.comparableFrom = reasons.includes("new-scale") ? start : 0;
  }

  /** The periods that a mean is of: a holiday or a closed day has no rate. */
  count(parts: readonly Part[]): number {
    const { values, calendar } = this.model.series;
    const isPassed = (period: number): boolean =>
      period < values.length
        ? Number.isNaN(values[period]) &&
          (this.isClosed[period] === 1 ||
            (calendar?.frequency === "workdays" && calendar.isAbsent(period)))
        : calendar?.isAbsent(period) === true;
    return parts.reduce((count, { period, share }) => count + (isPassed(period) ? 0 : share), 0);
  }

  /** Of those of a total's parts that lie before the origin. */
  sum(all: readonly Part[], origin: number, of: WhichTotal): ActualSum {
    const { series } = this.model;
    const { values, calendar } = series;
    const parts = all.filter(({ period }) => period < origin);
    const isGap = ({ period }: Part): boolean => Number.isNaN(values[period]);
    const missing = parts.filter((part) => isGap(part) && !this.isClosed[part.period]);
    // A list of working days has no row for a holiday.
    const isHoliday = ({ period }: Part): boolean =>
      calendar?.frequency === "workdays" && calendar.isAbsent(period);
    const holidays = missing.filter(isHoliday);
    const gaps = missing.filter((part) => !isHoliday(part));
    const known = parts.filter((part) => !isGap(part));
    const setAside = known.filter(({ period }) => Number.isNaN(this.trusted[period]));

    const isFew = (some: readonly Part[]): boolean => some.length <= FEW * all.length;
    const placesOf = (some: readonly Part[]): ReturnType<typeof abridged> =>
      abridged(some, ({ period }) => periodLabel(series, period));
    if (!isFew(gaps)) {
      const facts = { of, places: placesOf(gaps), treatment: "unknown" } as const;
      return { value: NaN, odd: NO_ODD_VALUES, findings: [warning("gaps-in-total", facts)] };
    }
    const findings: PlanningFinding[] = [];
    if (gaps.length > 0)
      findings.push(
        note("gaps-in-total", { of, places: placesOf(gaps), treatment: "interpolated" }),
      );
    if (holidays.length > 0)
      findings.push(
        note("gaps-in-total", { of, places: placesOf(holidays), treatment: "passed-over" }),
      );
    const isComparable = !parts.some(({ period }) => period < this.comparableFrom);
    const odd = known.filter((part) => this.excessOf(part) !== 0);
    if (!isFew(setAside.filter((part) => !odd.includes(part))) || !isComparable)
      findings.push(note("set-aside-in-total", { of, places: placesOf(setAside) }));
    const value = [...known, ...gaps].reduce(
      (sum, { period, share }) => sum + share * this.interpolated[period],
      0,
    );
    return {
      value: isComparable || of === "total" ? value : NaN,
      odd: {
        places: odd.map(({ period }) => periodLabel(series, period)),
        excess: odd.reduce((sum, part) => sum + this.excessOf(part), 0),
      },
      findings,
    };
  }

  private excessOf({ period, share }: Part): number {
    return share * (this.model.series.values[period] - this.usual[period]);
  }
}

function withoutOneOffs(values: Float64Array, { members, history }: ResolvedModel): Float64Array {
  const kept = values.slice();
  for (const event of members.flatMap(({ written }) => written.words.events))
    if (event.type === "additive") kept[periodOf(history, indexOfEvent(event, history))] = NaN;
  return kept;
}

/** Fills each gap in the shape of the cycle before, or else with a line between its neighbours. */
function usualValues({ calendar }: Series, values: Float64Array): Float64Array {
  const line = interpolateGaps(values);
  const cycle = Math.round(calendar?.periods[0] ?? Infinity);
  const rises = interpolateGaps(values.map((value, t) => value - values[t - cycle]));
  return values.map((value, t) =>
    Number.isNaN(value) && t > cycle ? line[t - cycle] + rises[t] : line[t],
  );
}
