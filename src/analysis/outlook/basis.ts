// All of an outlook that takes fitting. No budget or adjustment bears on it, so it is kept between calls.
import { periodLabel } from "../../binding/period-names";
import type { Calendar } from "../../calendar/calendar";
import { PERIOD_DAYS } from "../../calendar/spacing/calendar-periods";
import { ArimaError, attempt, type Failure, failureOf } from "../../engine/errors";
import { warning } from "../../engine/finding";
import { forecastPeriods } from "../../series/periods/periods";
import type { GroupArguments } from "../../series/read-groups";
import type { Series } from "../../series/series";
import type { Options } from "../../syntax/option-values";
import type { ParsedModel } from "../../syntax/parsed-model";
import { askEachSeries, isReadable } from "../each-series";
import { forecastGroups } from "../groups/forecast-groups";
import { type GroupRequest, groupRequest } from "../groups/group-request";
import type { GroupForecasts, GroupRow } from "../groups/group-row";
import { ownForecast } from "../groups/own-forecasts";
import { listTotals, type RowKeys } from "../groups/total-keys";
import { coveragesOf, DEFAULT_LEVELS, shownBy } from "../percentiles";
import { readHorizon } from "../planning/horizon";
import type { Part } from "../planning/spans";
import { type TotalSpan, totalSpans } from "../planning/total-spans";
import type { Total } from "../planning/totals";
import { aboutRow, type Accounts, readAccounts, rulesOf, withBlanksAsZeros } from "./accounts";
import { withChanceLevels } from "./chance";
import type { OutlookFinding } from "./outlook-facts";
import { linesOf, type Rule } from "./statement/rules";

export interface OutlookSpan extends TotalSpan {
  readonly isYear: boolean;
}

/** A line is forecast. Any other row has a rule, and a total of groups has a forecast as well. */
export interface BasisRow {
  readonly keys: RowKeys;
  readonly name: string;
  readonly rule?: Rule;
  readonly isRate: boolean;
  readonly failure?: Failure;
  /** Set for a row without any value, such as a heading. */
  readonly isEmpty?: boolean;
  readonly findings: readonly OutlookFinding[];
  /** One for each span. */
  readonly totals?: readonly Total[];
  readonly line?: Line;
  /** With `since`: the same row as it was forecast then. Absent if it did not exist. */
  readonly was?: Pick<BasisRow, "totals" | "line" | "failure">;
}

export interface Line {
  /** On the table's calendar: its values from `start`, and its forecasts from `end`; 0 where it has neither. */
  readonly path: Float64Array;
  readonly start: number;
  readonly end: number;
  readonly errors?: Float64Array;
  readonly isGrainy: boolean;
}

export interface Basis {
  readonly headers: readonly string[];
  readonly isOfSeries: boolean;
  readonly calendar: Calendar;
  readonly now: number;
  /** Each year comes after its own months or quarters. */
  readonly spans: readonly OutlookSpan[];
  /** Those that were asked for come first. */
  readonly levels: readonly number[];
  /** The table's series in their order, and then any totals. */
  readonly rows: readonly BasisRow[];
  readonly findings: readonly OutlookFinding[];
}

/** @param checkSize Hears how many rows and spans there will be, before anything is fitted. */
export function basisOf(
  args: GroupArguments,
  model: ParsedModel,
  options: Options,
  checkSize: (rows: number, spans: number) => void,
): Basis {
  const read = readAccounts(args, options);
  const rules = rulesOf(read);
  const idOf = (row: number): string => JSON.stringify(read.groups[row].keys);
  const summed = new Set(
    [...rules.values()].flatMap(({ kind, terms }) =>
      kind === "sum" ? terms.map(({ row }) => idOf(row)) : [],
    ),
  );
  const table = withBlanksAsZeros(read, summed);
  const levels = withChanceLevels(
    coveragesOf(shownBy(options)),
    table.groups.flatMap(({ series }) => (isReadable(series) ? [series.values] : [])),
  );
  const lines = linesIn(table, (row) => !rules.has(row));
  const asked = requestFor(lines, model, { ...options, level: levels, percentiles: undefined });
  const spans = spansOf(asked, table.now, options);
  const sums =
    asked.totals.length > 0
      ? listTotals(
          table.groups.map(({ keys }) => keys),
          options.totals === "all" ? "all" : "yes",
        )
      : [];
  checkSize(table.groups.length + sums.length, spans.length);
  // A `since` that is at fault is refused before anything is fitted.
  const earlier =
    options.since === undefined
      ? undefined
      : withBlanksAsZeros(readEarlier(args, table, options), summed);

  const answer = attempt(() => forecastLines(lines, over(spans, asked)));
  if (answer instanceof ArimaError) {
    if (answer.cure?.kind !== "future-inputs") throw answer;
    const text =
      "An outlook runs to the end of the year. Enter the inputs that far, or leave them out.";
    throw new ArimaError(answer.code, answer.problem, { text, cure: answer.cure });
  }
  const { rows: forecasts, findings } = answer;
  const byKeys = new Map(forecasts.map((row) => [JSON.stringify(row.keys), row]));
  const byGroup = new Map(forecasts.map((row) => [row.keys, row]));
  const own = table.groups.map((group, row): BasisRow => {
    const { keys, series } = group;
    const rule = rules.get(row);
    const forecast = byGroup.get(keys);
    return {
      ...{ keys, name: series.name, rule, ...figuresOf(forecast, lines, spans, asked, 0) },
      isEmpty: !isReadable(series) && series.error.code === "TOO_FEW_VALUES",
      isRate: rule ? rule.kind === "ratio" : isReadable(series) && series.isRate === true,
      findings: [...aboutRow(read, row, group, rules), ...(forecast?.findings ?? [])],
    };
  });
  const totals = sums.flatMap(({ keys, members }): BasisRow | [] => {
    const forecast = byKeys.get(JSON.stringify(keys));
    // A row that is worked out counts only in a total of its like, as each region's profit does.
    const kept = members.filter((row) =>
      forecast ? !rules.has(row) && !own[row].failure : rules.get(row)?.kind === "sum",
    );
    if (!forecast && kept.length < members.length) return [];
    const terms = linesOf(
      rules,
      kept.map((row) => ({ row, weight: 1 })),
    );
    const name = keys.map((key) => key ?? "Total").join(" / ");
    const { summary, findings = [] } = forecast ?? {};
    return {
      keys,
      name,
      rule: { kind: "sum", terms },
      isRate: false,
      totals: summary?.totals,
      findings,
    };
  });
  const { headers, isOfSeries, now } = table;
  const basis = {
    headers,
    isOfSeries,
    now,
    calendar: table.calendar as Calendar,
    spans,
    levels,
    findings,
  };
  const rows = [...own, ...totals];
  return { ...basis, rows: earlier ? withEarlier(rows, earlier, basis, asked) : rows };
}

function linesIn(table: Accounts, isLine: (row: number) => boolean): Accounts {
  const kept = <T>(all: readonly T[]): T[] => all.filter((_, row) => isLine(row));
  return { ...table, groups: kept(table.groups), currencies: kept(table.currencies) };
}

function requestFor(table: Accounts, model: ParsedModel, options: Options): GroupRequest {
  // Nobody means 2,026 periods here.
  const horizon = readHorizon(options.horizon?.replace(/^(19|2[01])\d\d$/, "$&-12-31"));
  return groupRequest(table, model, horizon ?? 1, {
    ...options,
    per: undefined,
    output: undefined,
  });
}

function spansOf({ whole, periods }: GroupRequest, now: number, options: Options): OutlookSpan[] {
  const { yearstart, horizon, output } = options;
  const [first] = forecastPeriods(whole, now, 1);
  const years = totalSpans(whole, [first, periods[periods.length - 1]], { per: "year", yearstart });
  const days = whole.calendar?.spanAt(now).days ?? 0;
  const shortest = (["month", "quarter"] as const).find((each) => days < 1.4 * PERIOD_DAYS[each]);
  const { per = output === "wide" ? shortest : undefined } = options;
  return years.slice(0, horizon ? undefined : 1).flatMap((year) => {
    const { start = 0, end = 0 } = year.time ?? {};
    const ends = [year.parts[0].period, year.parts[year.parts.length - 1].period + 1];
    const within = per && per !== "year" ? totalSpans(whole, ends, { per, yearstart }) : [];
    return [
      ...within
        .filter(({ time = { start, end } }) => time.end > start && time.start < end)
        .map((span) => ({ ...span, isYear: false })),
      { ...year, isYear: true },
    ];
  });
}

/** The same request, for these spans of a calendar that starts `offset` periods before its own. */
function over(spans: readonly TotalSpan[], request: GroupRequest, offset = 0): GroupRequest {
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

export function endOf(spans: readonly TotalSpan[]): number {
  return Math.max(...spans.map(({ parts }) => parts[parts.length - 1].period + 1));
}

/** Groups and totals are forecast as ARIMA.BY does it, and other series as ARIMA.TOTAL does. */
function forecastLines(table: Accounts, request: GroupRequest): GroupForecasts {
  const { groups, isOfSeries, now } = table;
  if (!isOfSeries || request.totals.length > 0) return forecastGroups(request);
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

function figuresOf(
  row: GroupRow | undefined,
  { groups, length }: Accounts,
  spans: readonly TotalSpan[],
  request: GroupRequest,
  offset: number,
): Pick<BasisRow, "totals" | "line" | "failure"> {
  const { forecast, lacking = [], errors, failure, summary } = row ?? {};
  const group = groups.find(({ keys }) => keys === row?.keys);
  if (!group || !isReadable(group.series)) return { totals: summary?.totals, failure };
  const [start, { values }] = [group.start + offset, group.series];
  const path = new Float64Array(Math.max(endOf(spans), length + offset));
  [...values, ...lacking].forEach((value, t) => (path[start + t] = value || 0));
  const { periods } = over(spans, request, offset);
  forecast?.values.forEach((value, lead) => (path[periods[lead] + offset] = value));
  return {
    totals: summary?.totals,
    failure,
    line: {
      path,
      start,
      end: start + values.length,
      errors,
      isGrainy: forecast?.grain !== undefined,
    },
  };
}

function readEarlier(
  args: GroupArguments,
  { calendar, length }: Accounts,
  options: Options,
): Accounts {
  const earlier = readAccounts(args, { ...options, asof: options.since });
  const end = calendar?.indexOf(earlier.calendar?.isoAt(earlier.length) ?? "") ?? 0;
  if (end <= length) return earlier;
  throw new ArimaError(
    "BAD_OPTION",
    "options: since is later than asof. Give since an earlier period.",
  );
}

function withEarlier(
  rows: readonly BasisRow[],
  earlier: Accounts,
  { calendar, spans }: Omit<Basis, "rows">,
  { model, options }: GroupRequest,
): BasisRow[] {
  const idsOf = (all: readonly { keys: RowKeys }[]): string[] => {
    const seen = new Map<string, number>();
    return all.map(({ keys }) => {
      const id = JSON.stringify(keys);
      return id + seen.set(id, (seen.get(id) ?? 0) + 1).get(id);
    });
  };
  const [ids, earlierIds] = [idsOf(rows), idsOf(earlier.groups)];
  const isLine = new Set(ids.filter((_, row) => !rows[row].rule));
  // A series without any value by then did not exist.
  const lines = linesIn(
    earlier,
    (row) => isLine.has(earlierIds[row]) && isReadable(earlier.groups[row].series),
  );
  const offset = calendar.indexOf(earlier.calendar?.isoAt(0) ?? "") ?? 0;
  const request = requestFor(lines, model, {
    ...options,
    level: DEFAULT_LEVELS,
    horizon: undefined,
  });
  const forecasts = attempt(() => forecastLines(lines, over(spans, request, offset)).rows);
  if (forecasts instanceof ArimaError) {
    const { code, message } = failureOf(forecasts);
    throw new ArimaError(code, `With the values through ${options.since}: ${message}`);
  }
  const byGroup = new Map(forecasts.map((row) => [row.keys, row]));
  const byId = new Map(earlier.groups.map(({ keys }, row) => [earlierIds[row], byGroup.get(keys)]));
  return rows.map((row, i) => {
    const was = byId.get(ids[i]);
    return was ? { ...row, was: figuresOf(was, lines, spans, request, offset) } : row;
  });
}
