import { warning } from "../../engine/finding";
import { forecastPeriods } from "../../series/periods/periods";
import type { GroupedSeries } from "../../series/read-groups";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import type { ParsedModel } from "../../syntax/parsed-model";
import { isReadable } from "../each-series";
import { defaultHorizon } from "../models/seasonal-period";
import { countPeriods, type Horizon } from "../planning/horizon";
import { type TotalSpan, totalSpans } from "../planning/total-spans";
import { placed } from "./placed-series";
import { listTotals, type TotalOfGroups } from "./total-keys";

/** What is asked of a table of groups. */
export interface GroupRequest {
  readonly table: GroupedSeries;
  readonly model: ParsedModel;
  readonly options: Options;
  /** The longest group, from the table's first period to its last. It stands for the table. */
  readonly whole: Series;
  /** The positions to forecast, on the table's calendar. */
  readonly periods: readonly number[];
  readonly totals: readonly TotalOfGroups[];
  /** The stretches of time that each row is summed over, if any. `periods` reach to their end. */
  readonly spans: readonly TotalSpan[];
}

/** Fits nothing, so that a request which is too large can be refused at once. */
export function groupRequest(
  table: GroupedSeries,
  model: ParsedModel,
  horizon: Horizon | undefined,
  options: Options,
): GroupRequest {
  const whole = onTableCalendar(table);
  const count = countPeriods(horizon ?? defaultHorizon(whole, options, model), whole);
  const asked = forecastPeriods(whole, table.length, count);
  const spans =
    options.per || options.output === "summary" ? totalSpans(whole, asked, options) : [];
  const end = spans.at(-1)?.parts.at(-1)?.period ?? 0;
  const periods =
    end > asked[count - 1]
      ? forecastPeriods(whole, table.length, end - table.length + 1).filter((t) => t <= end)
      : asked;
  const { totals: kind = "no" } = options;
  const totals =
    kind === "no"
      ? []
      : listTotals(
          table.groups.map(({ keys }) => keys),
          kind,
        );
  const isInOneCurrency = ({ members }: TotalOfGroups): boolean =>
    new Set(members.map((group) => table.currencies[group]).filter(Boolean)).size < 2;
  const request = { table, model, options, whole, periods, totals, spans };
  if (totals.every(isInOneCurrency)) return request;
  const findings = [...table.findings, warning("totals-by-currency")];
  return { ...request, table: { ...table, findings }, totals: totals.filter(isInOneCurrency) };
}

function onTableCalendar(table: GroupedSeries): Series {
  const readable = placed(table, [...table.groups.keys()]);
  const [{ series: first }] = table.groups;
  if (readable.length === 0 && !isReadable(first)) throw first.error;
  const { series, start } = readable.reduce((longest, group) =>
    group.series.values.length > longest.series.values.length ? group : longest,
  );
  const values = new Float64Array(table.length).fill(NaN);
  values.set(series.values, start);
  return { ...series, values, inputs: [], calendar: table.calendar };
}
