// The forecasts of an outlook's lines, and of any totals of groups.
import { periodLabel } from "../../binding/period-names";
import type { Failure } from "../../engine/errors";
import { warning } from "../../engine/finding";
import type { Grain } from "../../engine/forecast/member-forecast";
import { forecastPeriods } from "../../series/periods/periods";
import type { Series } from "../../series/series";
import { askEachSeries, isReadable } from "../each-series";
import type { Finding } from "../findings/finding";
import { forecastGroups } from "../groups/forecast-groups";
import type { GroupRequest } from "../groups/group-request";
import type { GroupForecasts, GroupRow } from "../groups/group-row";
import { ownForecast } from "../groups/own-forecasts";
import type { RowKeys } from "../groups/total-keys";
import type { Part } from "../planning/spans";
import type { TotalSpan } from "../planning/total-spans";
import type { Total } from "../planning/totals";
import type { Accounts } from "./accounts";
import { endOf } from "./years";

export interface Forecasted {
  readonly failure?: Failure;
  readonly findings: readonly Finding[];
  /** One for each span. */
  readonly totals?: readonly Total[];
  /** Absent for a total, and for a series that could not be read. */
  readonly line?: Line;
}

export interface Line {
  /** On the table's calendar: its values from `start`, and its forecasts from `end`; 0 where it has neither. */
  readonly path: Float64Array;
  readonly start: number;
  readonly end: number;
  readonly errors?: Float64Array;
  readonly grain?: Grain;
}

/**
 * @param offset The period, on the spans' calendar, with which the table starts.
 * @returns The rows by their keys, which for a group are the table's own list.
 */
export function forecastLines(
  table: Accounts,
  asked: GroupRequest,
  spans: readonly TotalSpan[],
  offset = 0,
): { rows: Map<RowKeys, Forecasted>; findings: readonly Finding[] } {
  const request = over(spans, asked, offset);
  // Groups and totals are forecast as ARIMA.BY does it, and other series as ARIMA.TOTAL does.
  const isApart = table.isOfSeries && request.totals.length === 0;
  const { rows, findings } = isApart ? forecastApart(table, request) : forecastGroups(request);
  const groups = new Map<RowKeys, Accounts["groups"][number]>(
    table.groups.map((group) => [group.keys, group]),
  );
  const lineOf = ({
    keys,
    forecast,
    lacking = new Float64Array(),
    errors,
  }: GroupRow): Line | undefined => {
    const group = groups.get(keys);
    if (!group || !isReadable(group.series)) return undefined;
    const [start, { values }] = [group.start + offset, group.series];
    const path = new Float64Array(Math.max(endOf(spans), table.length + offset));
    [...values, ...lacking].forEach((value, t) => (path[start + t] = value || 0));
    forecast?.values.forEach((value, lead) => (path[request.periods[lead] + offset] = value));
    return { path, start, end: start + values.length, errors, grain: forecast?.grain };
  };
  const forecasted = rows.map((row): [RowKeys, Forecasted] => [
    row.keys,
    {
      failure: row.failure,
      findings: row.findings,
      totals: row.summary?.totals,
      line: lineOf(row),
    },
  ]);
  return { rows: new Map(forecasted), findings };
}

function over(spans: readonly TotalSpan[], request: GroupRequest, offset: number): GroupRequest {
  const { whole, table } = request;
  const moved = (parts: readonly Part[]): Part[] =>
    parts.map(({ period, share }) => ({ period: period - offset, share }));
  const end = Math.max(endOf(spans) - offset, table.length + 1);
  const periods = forecastPeriods(whole, table.length, end - table.length).filter(
    (t, i) => t < end || i === 0,
  );
  const own = spans.map((span) => ({
    ...span,
    parts: moved(span.parts),
    yearBefore: span.yearBefore && moved(span.yearBefore),
  }));
  return { ...request, periods, spans: own };
}

function forecastApart({ groups, now }: Accounts, request: GroupRequest): GroupForecasts {
  const all = groups.map(({ series }) => series);
  const rows = askEachSeries(all, request.model, request.options, (analysis, i) =>
    ownForecast(analysis, groups[i].start, request),
  ).map(({ value, failure }, i): GroupRow => {
    const [{ keys, start }, series] = [groups[i], all[i] as Series];
    if (failure) return { keys, failure, findings: [] };
    const [period, tableEnd] = [series.values.length, now - start].map((end) =>
      periodLabel(series, end - 1),
    );
    const late =
      start + series.values.length < now ? [warning("ends-early", { period, tableEnd })] : [];
    return {
      ...value,
      keys,
      errors: value.forecast.errors,
      findings: [...late, ...value.findings],
    };
  });
  return { rows, findings: [] };
}
