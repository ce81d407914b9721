// The one way from the choices to a forecast. The preview and the sheet both take it.
import type { SeriesSummary, YearSpan } from "../../analysis/guide/describe-series";
import type { FutureInputs } from "../../analysis/guide/future-inputs";
import type { SeriesRequest } from "../../analysis/guide/series-request";
import type { Statement } from "../../analysis/guide/statement";
import { isRateHeader } from "../../series/layout/column-kinds";
import { query } from "../../worker/client";
import {
  completeInputs,
  doubtAbout,
  periodsCovered,
  planInWords,
  unplannedValues,
  usualHorizon,
} from "../state/future-inputs";
import { seriesRequest } from "../state/series-request";
import { focusOf, optionText, type WizardState, YEARS } from "../state/wizard-state";
import { notationOf, valueFormat } from "../workbook/number-formats";
import { KEY_JOINT } from "../workbook/report/layout";
import type { ColumnRoles, ReportRequest, Source } from "../workbook/types";

/** Whether the model is the automatic blend, and not that of the steps. */
export function isAutomatic({ usesSteps, roles, scope }: WizardState): boolean {
  return !usesSteps || (roles.values.length > 1 && !roles.groups && scope === "each-automatic");
}

/** The columns that go into the report. A table of groups has one of values. */
export function reportedRoles(state: WizardState): ColumnRoles {
  const { roles, scope } = state;
  if (!roles.groups && scope !== "focus-only") return roles;
  const focus = focusOf(state);
  const budget = roles.budgets?.[roles.values.indexOf(focus)];
  return { ...roles, values: [focus], budgets: budget === undefined ? undefined : [budget] };
}

/** All the series of the report, where there are several. */
export function statementRequest(source: Source, state: WizardState): SeriesRequest | undefined {
  const roles = reportedRoles(state);
  return roles.groups || roles.values.length > 1
    ? seriesRequest(source, roles, state.reading, roles.values, true)
    : undefined;
}

/** The years that can be reported on. An average has no part that has happened to add to. */
export function yearsOf(
  source: Source,
  state: WizardState,
  summary: SeriesSummary,
): readonly YearSpan[] {
  return isAveraged(source, state, summary) ? [] : summary.years;
}

/** Future inputs can be set in the pane only where each row of the data is one period. */
export function canSetInputs({ roles, reading }: WizardState): boolean {
  return roles.inputs.length > 0 && !roles.groups && !reading.every;
}

/** In calendar words where there are some for it. */
export function horizonOf(
  source: Source,
  state: WizardState,
  summary: SeriesSummary,
): Pick<ReportRequest, "horizon" | "periods" | "year"> {
  const { horizon } = state;
  if (typeof horizon === "number") return { horizon, periods: horizon };
  const year = yearsOf(source, state, summary)[YEARS.indexOf(horizon ?? "")];
  if (year)
    return {
      horizon: year.end,
      periods: year.periods,
      year: { label: year.label, start: year.start },
    };
  // Inputs beside a month in progress are no plan that says how far to forecast.
  const usual =
    summary.futureRows <= openRowsOf(summary) ? summary.defaultHorizon : usualHorizon(summary);
  const length =
    summary.lengths.find(({ text }) => text === horizon) ??
    summary.lengths.find(({ periods }) => periods === usual);
  return { horizon: length?.text ?? usual, periods: length?.periods ?? usual };
}

/** Rates, averages and undated readings make no sense added up. */
export function isAveraged(
  source: Source,
  state: WizardState,
  { name, unit }: SeriesSummary,
): boolean {
  const roles = reportedRoles(state);
  const { isPercent } = notationOf(valueFormat(source, roles));
  // One margin among the amounts of a statement does not make them all rates.
  const names =
    roles.values.length > 1 ? roles.values.map((line) => state.lines?.[line] ?? name) : [name];
  return (
    state.isAveraged ??
    (isPercent ||
      !unit ||
      names.every((each) => isRateHeader(each)) ||
      state.reading.duplicates === "mean")
  );
}

/** Whether the values are percentages of a whole. */
export function isShare(source: Source, state: WizardState, { history }: SeriesSummary): boolean {
  const roles = reportedRoles(state);
  const isLone = roles.values.length === 1 && !roles.groups;
  return (
    isLone &&
    notationOf(valueFormat(source, roles)).isPercent &&
    history.points.every(({ y }) => !(y > 1))
  );
}

/** The automatic blend would hold a share at 100% anyway, but with a warning that asks whether it should. */
export function ceilingOf(
  source: Source,
  state: WizardState,
  summary: SeriesSummary,
): WizardState["ceiling"] {
  return state.ceiling ?? (isAutomatic(state) && isShare(source, state, summary) ? 1 : undefined);
}

/** The options that say what a model makes of the history. */
export function historyOptions(state: WizardState): string {
  const automatic = isAutomatic(state);
  const ignored = [state.ignore, automatic && state.keepsAll && "none"].filter(Boolean).join(", ");
  return optionText({
    ignore: ignored || undefined,
    holidays: automatic ? state.holidays : undefined,
  });
}

function openRowsOf({ findings }: SeriesSummary): number {
  return findings.reduce(
    (rows, { kind, facts }) =>
      rows +
      (kind === "unclosed-periods"
        ? facts.periods.length
        : kind === "plans-left-out"
          ? facts.places.count
          : 0),
    0,
  );
}

/** Each plan, and then any doubt about the values that it or a typed input gives. */
function plansInWords(
  state: WizardState,
  future: FutureInputs,
  names: readonly string[],
): string[] {
  const stated = state.plans.flatMap((plan) => {
    const input = state.roles.inputs.indexOf(plan.column);
    return (input >= 0 && planInWords(plan, future, input, names[input])) || [];
  });
  return [...stated, ...doubtsAbout(state, future, names)];
}

export function doubtsAbout(
  state: WizardState,
  future: FutureInputs,
  names: readonly string[],
): string[] {
  const rows = completeInputs(future, state);
  return names.flatMap((name, input) => {
    const set = rows.filter((_, t) => Number.isNaN(future.periods[t].values[input]));
    return set.map((row) => doubtAbout(future, input, name, row[input])).find(Boolean) ?? [];
  });
}

export function reportRequest(
  source: Source,
  state: WizardState,
  model: string,
  summary: SeriesSummary,
  future?: FutureInputs,
  statement?: Statement,
): ReportRequest {
  const ceiling = ceilingOf(source, state, summary);
  const { levels, floor, diagnostics, live, reading } = state;
  const { horizon, periods, year } = horizonOf(source, state, summary);
  const roles = reportedRoles(state);
  const rules = statement?.rows.flatMap(({ keys, rule }, i) =>
    rule ? [[roles.groups ? keys.join(KEY_JOINT) : roles.values[i], rule] as const] : [],
  );
  const rows = future && periods > summary.futureRows ? completeInputs(future, state) : [];
  const futureInputs = periodsCovered(rows) === periods ? rows : undefined;
  const unplanned = future && futureInputs && unplannedValues(future, state);
  return {
    ...{ source, model, horizon, periods, floor, ceiling, diagnostics, live, futureInputs },
    ...{ roles, year, yearStart: reading.yearstart, derived: new Map(rules) },
    budget: typeof state.budget === "number" ? state.budget : undefined,
    plans: future && futureInputs && plansInWords(state, future, summary.inputNames),
    length: summary.length,
    openRows: openRowsOf(summary),
    unit: summary.unit,
    every: reading.every,
    season: summary.period,
    isAveraged: isAveraged(source, state, summary),
    // The narrowest limits come first, as the chart's band expects.
    levels: [...new Set(levels)].sort((a, b) => a - b),
    options: [optionText(reading), historyOptions(state)].filter(Boolean).join("; "),
    unplanned: unplanned?.some((usual) => usual !== undefined) ? unplanned : undefined,
  };
}

/** The request for the data as the sheet has it now. Fails if none of its series can be read. */
export async function freshRequest(
  source: Source,
  state: WizardState,
  model: string,
  signal: AbortSignal,
): Promise<ReportRequest> {
  const { roles, reading } = state;
  let firstError: unknown;
  for (const line of new Set([focusOf(state), ...reportedRoles(state).values])) {
    const data = seriesRequest(source, roles, reading, [line]);
    try {
      const summary = await query("describeSeries", { data }, { signal });
      const { periods: horizon } = horizonOf(source, state, summary);
      const future = canSetInputs(state)
        ? await query("futureInputs", { data, horizon }, { signal })
        : undefined;
      const all = statementRequest(source, state);
      const statement = all && (await query("describeStatement", { data: all }, { signal }));
      return reportRequest(source, state, model, summary, future, statement);
    } catch (error) {
      signal.throwIfAborted();
      firstError ??= error;
    }
  }
  throw firstError;
}
