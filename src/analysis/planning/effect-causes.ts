// What a model's input terms stand for, in the user's terms.
import { columnName, daysOf } from "../../binding/day-columns";
import { originOf } from "../../binding/input-lags";
import type { ModelSeries } from "../../binding/model-series";
import { periodLabel, unitOf } from "../../binding/period-names";
import { ANY_HOLIDAY, type Recurrence } from "../../calendar/recurring/days";
import { countDays } from "../../calendar/recurring/periods";
import { dot } from "../../engine/math/vectors";
import type { EventType } from "../../engine/model/specification";
import type { Member } from "../../forecasting/member";
import type { Closure } from "../../syntax/parsed-model";

export type Cause =
  | { readonly kind: "input"; readonly name: string }
  | { readonly kind: "days"; readonly days: Recurrence }
  | { readonly kind: "closed"; readonly closure: Closure }
  | {
      readonly kind: "event";
      readonly type: EventType;
      readonly period: string;
      readonly length: number;
      readonly unit: string;
    };

export interface CauseInMember {
  readonly cause: Cause;
  /** The positions of the input terms whose effects add up to its own. The first is its own term. */
  readonly terms: readonly number[];
  /** Of the first term's column. */
  readonly lag?: number;
}

export function causesIn({ spec, written }: Member, history: ModelSeries): CauseInMember[] {
  const recurrences = new Map(written.words.on?.map((days) => [columnName(days), days]));
  const termsNamed = (name: string): number[] =>
    spec.inputs.flatMap(({ source }, i) =>
      source.kind === "column" && originOf(history, source.name).name === name ? [i] : [],
    );
  return spec.inputs.flatMap(({ source }, i): CauseInMember[] => {
    if (source.kind === "event") {
      const { type, index, length } = source;
      const period = periodLabel(history, index);
      return [
        { cause: { kind: "event", type, period, length, unit: unitOf(history) }, terms: [i] },
      ];
    }
    if (source.kind !== "column") return [];
    const { name, lag } = originOf(history, source.name);
    const own = termsNamed(name);
    const days = recurrences.get(source.name);
    if (own[0] !== i) return [];
    if (!days) return [{ cause: { kind: "input", name }, terms: own, lag }];
    // A named holiday's coefficient is its departure from all holidays together.
    const pools = [...recurrences].filter(
      ([, other]) => other !== days && isAnyHoliday(other) && liesWithin(days, other, history),
    );
    const terms = [...own, ...pools.flatMap(([name]) => termsNamed(name))];
    return [{ cause: { kind: "days", days }, terms }];
  });
}

function isAnyHoliday(recurrence: Recurrence): boolean {
  return recurrence.some(({ anchor }) => anchor.kind === "holiday" && anchor.name === ANY_HOLIDAY);
}

/** Whether most of some days in the history are among others too. */
function liesWithin(days: Recurrence, others: Recurrence, history: ModelSeries): boolean {
  const periods = daysOf(history);
  const own = countDays(days, periods);
  const theirs = countDays(others, periods);
  const either = countDays([...days, ...others], periods);
  const common = own.map((count, t) => count + theirs[t] - either[t]);
  return 2 * dot(common, own) > dot(own, own);
}
