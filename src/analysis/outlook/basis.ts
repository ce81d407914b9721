// All of an outlook that takes fitting. No budget or adjustment bears on it, so it is kept between calls.
import type { Calendar } from "../../calendar/calendar";
import { ArimaError, attempt } from "../../engine/errors";
import { warning } from "../../engine/finding";
import type { GroupArguments } from "../../series/read-groups";
import type { Options } from "../../syntax/option-values";
import type { ParsedModel } from "../../syntax/parsed-model";
import { isReadable } from "../each-series";
import { groupRequest } from "../groups/group-request";
import { listTotals, nameOfRow, type RowKeys, type TotalOfGroups } from "../groups/total-keys";
import { coveragesOf, shownBy } from "../percentiles";
import { readHorizon } from "../planning/horizon";
import { aboutRow, only, readAccounts, rulesOf, withBlanksAsZeros } from "./accounts";
import { withChanceLevels } from "./chance";
import { type Forecasted, forecastLines } from "./lines";
import type { OutlookFinding } from "./outlook-facts";
import { forecastEarlier } from "./since";
import { isBalance } from "./statement/names";
import { linesOf, type Rule, type Rules } from "./statement/rule";
import { type OutlookSpan, spansOf } from "./years";

/** A line is forecast. Any other row has a rule, and a total of groups has a forecast as well. */
export interface BasisRow extends Omit<Forecasted, "findings"> {
  readonly keys: RowKeys;
  readonly name: string;
  readonly rule?: Rule;
  readonly isRate: boolean;
  /** Set for a row without any value, such as a heading. */
  readonly isEmpty?: boolean;
  readonly findings: readonly OutlookFinding[];
  /** With `since`: a line as it was forecast then, if it existed. */
  readonly was?: Forecasted;
}

export interface Basis {
  readonly headers: readonly string[];
  readonly isOfSeries: boolean;
  readonly calendar: Calendar;
  readonly now: number;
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
  const terms = [...rules.values()].flatMap((rule) => (rule.kind === "sum" ? rule.terms : []));
  const summed = new Set(terms.map(({ row }) => JSON.stringify(read.groups[row].keys)));
  const table = withBlanksAsZeros(read, summed);
  const { groups, headers, isOfSeries, now } = table;
  const lines = only(table, (row) => !rules.has(row));
  const levels = withChanceLevels(
    coveragesOf(shownBy(options)),
    lines.groups.flatMap(({ series }) => (isReadable(series) ? [series.values] : [])),
  );
  // Nobody means 2,026 periods here.
  const horizon = readHorizon(options.horizon?.replace(/^(19|2[01])\d\d$/, "$&-12-31")) ?? 1;
  const plain = { ...options, per: undefined, output: undefined, percentiles: undefined };
  const request = groupRequest(lines, model, horizon, { ...plain, level: levels });
  const spans = spansOf(request, now, options);
  const { totals = "no", since } = options;
  const sums =
    totals === "no"
      ? []
      : listTotals(
          groups.map(({ keys }) => keys),
          totals,
        );
  checkSize(groups.length + sums.length, spans.length);
  const earlier =
    since && withBlanksAsZeros(readAccounts(args, { ...options, asof: since }), summed);

  const forecasts = attempt(() => forecastLines(lines, request, spans));
  if (forecasts instanceof ArimaError) {
    if (forecasts.cure?.kind !== "future-inputs") throw forecasts;
    const text =
      "An outlook runs to the end of the year. Enter the inputs that far, or leave them out.";
    throw new ArimaError(forecasts.code, forecasts.problem, { text, cure: forecasts.cure });
  }
  const then = earlier ? forecastEarlier(earlier, lines, request, spans) : undefined;
  const own = groups.map((group, row): BasisRow => {
    const { keys, series } = group;
    const [rule, forecast] = [rules.get(row), forecasts.rows.get(keys)];
    return {
      ...{ ...forecast, keys, name: series.name, rule, was: then?.get(keys) },
      isEmpty: !isReadable(series) && series.error.code === "TOO_FEW_VALUES",
      isRate: rule ? rule.kind === "ratio" : isReadable(series) && series.isRate === true,
      findings: [
        ...aboutRow(read, row, group, rules),
        ...(isBalance(String(keys.at(-1))) ? [warning("sum-of-balance")] : []),
        ...(forecast?.findings ?? []),
      ],
    };
  });
  const byKeys = new Map([...forecasts.rows].map(([keys, row]) => [JSON.stringify(keys), row]));
  const rows = [
    ...own,
    ...sums.flatMap((sum) => totalRow(sum, byKeys.get(JSON.stringify(sum.keys)), own, rules)),
  ];
  const calendar = table.calendar as Calendar;
  return { headers, isOfSeries, calendar, now, spans, levels, rows, findings: forecasts.findings };
}

/** A row that is worked out counts only in a total of its like, as each region's profit does. */
function totalRow(
  { keys, members }: TotalOfGroups,
  forecast: Forecasted | undefined,
  rows: readonly BasisRow[],
  rules: Rules,
): BasisRow | [] {
  const kept = members.filter((row) =>
    forecast ? rows[row].totals : rules.get(row)?.kind === "sum",
  );
  if (!forecast && kept.length < members.length) return [];
  const terms = linesOf(
    rules,
    kept.map((row) => ({ row, weight: 1 })),
  );
  return {
    ...{ findings: [], ...forecast, keys, isRate: false, rule: { kind: "sum", terms } },
    name: nameOfRow(keys),
    failure: kept.length === 0 ? rows[members[0]].failure : undefined,
  };
}
