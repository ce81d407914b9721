import { ArimaError, attempt, failureOf } from "../../engine/errors";
import { isReadable, type SeriesAnswer } from "../each-series";
import type { GroupRequest } from "./group-request";
import { type OwnForecast, ownForecasts } from "./own-forecasts";
import { placed, type PlacedSeries } from "./placed-series";
import type { TotalOfGroups } from "./total-keys";
import { totalSeries } from "./total-series";

/** Forecasts that do not yet add up. */
export interface EveryLevel {
  readonly ofGroups: readonly SeriesAnswer<OwnForecast>[];
  /** The groups that each total is left with, where they are several and differ from any other's. */
  readonly sums: readonly {
    readonly members: readonly number[];
    /** Absent where the sum has no history to model. */
    readonly answer?: SeriesAnswer<OwnForecast>;
  }[];
}

/** @throws ArimaError if no group can be forecast. */
export function forecastEveryLevel(request: GroupRequest): EveryLevel {
  const { table, totals } = request;
  const { groups } = table;
  const historiesOf = (sums: readonly number[][]): (PlacedSeries & { id: string })[] =>
    sums.flatMap((members) => {
      // The fall to 0 of a group that has ended will not come again.
      const living = members.filter((group) => groups[group].endedAfter === undefined);
      const history =
        living.length > 0 && totalSeries("Total", placed(table, living), table.length);
      return history ? [{ ...history, id: members.join() }] : [];
    });

  const expected = historiesOf(distinctSums(totals, (group) => isReadable(groups[group].series)));
  const answers = ownForecasts([...groups, ...expected], request);
  const ofGroups = answers.slice(0, groups.length);
  const [{ failure }] = ofGroups;
  if (failure && ofGroups.every((answer) => answer.failure)) throw ArimaError.from(failure);
  const ofSums = new Map(expected.map(({ id }, i) => [id, answers[groups.length + i]]));

  // A group that could be read but not fitted is in the history of totals that must leave it out.
  const sums = distinctSums(totals, (group) => !ofGroups[group].failure);
  const changed = historiesOf(sums.filter((members) => !ofSums.has(members.join())));
  const refitted = changed.length > 0 ? attempt(() => ownForecasts(changed, request)) : [];
  changed.forEach(({ id }, i) =>
    ofSums.set(
      id,
      refitted instanceof ArimaError ? { name: id, failure: failureOf(refitted) } : refitted[i],
    ),
  );
  return {
    ofGroups,
    sums: sums.map((members) => ({ members, answer: ofSums.get(members.join()) })),
  };
}

/** A total of one group, or of the same groups as another, is no new evidence and needs no fit. */
function distinctSums(
  totals: readonly TotalOfGroups[],
  isKept: (group: number) => boolean,
): number[][] {
  const sums = totals
    .map(({ members }) => members.filter(isKept))
    .filter(({ length }) => length > 1);
  return [...new Map(sums.map((members) => [members.join(), members])).values()];
}
