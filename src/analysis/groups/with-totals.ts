import { askedWords } from "../../binding/asked-words";
import { note } from "../../engine/finding";
import type { Hierarchy } from "../../engine/reconcile/hierarchy";
import { reconcile } from "../../engine/reconcile/reconcile";
import { type Bounds, boundsOf } from "../../forecasting/limits/distribution";
import { membersOf } from "../../syntax/parsed-model";
import type { SeriesAnswer } from "../each-series";
import type { Finding } from "../findings/finding";
import { type EveryLevel, forecastEveryLevel } from "./every-level";
import { aboutGroup, aboutTotal } from "./group-findings";
import type { GroupRequest } from "./group-request";
import type { GroupForecasts, GroupRow } from "./group-row";
import type { OwnForecast } from "./own-forecasts";
import { placed } from "./placed-series";
import { reconciledSummaries } from "./reconciled-summaries";
import { nested } from "./total-keys";
import { isEverNegative } from "./total-series";

/** These describe a series' own forecast, which reconciling replaces. */
const OUTDATED: readonly Finding["kind"][] = [
  "flat-forecast",
  "floor",
  "negative-forecast",
  "negative-limits",
  "above-all",
];

/** A row for each group, and for each total, which is the sum of its groups that have a forecast. */
export function forecastWithTotals(request: GroupRequest): GroupForecasts {
  const { table, totals } = request;
  const bounds = statedBounds(request);
  const own = forecastEveryLevel(unbounded(request, bounds));
  const hasForecast = (group: number): boolean => !own.ofGroups[group].failure;
  const parts = [...table.groups.keys()].filter(hasForecast);
  const hierarchy = hierarchyOf(request, bounds, own);
  const forecasts = reconcile(hierarchy);
  const all = [
    ...parts.map((group) => ({ members: [group], answer: own.ofGroups[group] })),
    ...own.sums,
  ];
  const summaries =
    request.spans.length > 0
      ? reconciledSummaries(
          {
            hierarchy,
            forecasts,
            groups: placed(table, parts),
            own: all.map(({ answer }) => answer?.value?.summary),
          },
          request,
        )
      : [];
  const byMembers = new Map(
    all.map(({ members, answer }, i) => [
      members.join(),
      { answer, forecast: forecasts[i], summary: summaries[i] },
    ]),
  );

  const ofGroups = own.ofGroups.map(({ value, failure }, group): GroupRow => {
    const { keys } = table.groups[group];
    if (failure) return { keys, failure, findings: [] };
    const findings = [...aboutGroup(table, group), ...stillTrue(value)];
    const { forecast, summary } = byMembers.get(String(group)) ?? {};
    const { lacking, forecast: base } = value;
    return { keys, forecast, summary, findings, lacking, errors: base.errors };
  });
  const ofTotals = totals.map(({ keys, members }): GroupRow => {
    const kept = members.filter(hasForecast);
    const { answer, forecast, summary } = byMembers.get(kept.join()) ?? {};
    const findings = [
      ...aboutTotal(
        table,
        kept,
        members.filter((group) => !hasForecast(group)),
      ),
      ...(kept.length > 1 ? aboutOwnModel(answer) : []),
    ];
    return { keys, forecast, summary, findings };
  });
  const { floor = -Infinity, ceiling } = bounds;
  return {
    rows: nested([...ofGroups, ...ofTotals]),
    findings: [
      ...table.findings,
      note("reconciled"),
      ...(placed(table, parts)[0].series.inputs.length > 0 ? [note("total-inputs")] : []),
      ...(floor > -Infinity ? [note("floor", { floor })] : []),
      ...(ceiling < Infinity ? [note("ceiling", { ceiling })] : []),
    ],
  };
}

/** The bounds for each group. Without a floor, each has the one that its data suggests. */
type StatedBounds = Pick<Bounds, "ceiling"> & Partial<Bounds>;

function statedBounds({ model, options }: GroupRequest): StatedBounds {
  const words = askedWords(membersOf(model), options);
  const { floor, ceiling } = boundsOf({ words }, options);
  const hasFloor = (options.floor ?? words.floor) !== undefined || ceiling < 0;
  return { floor: hasFloor ? floor : undefined, ceiling };
}

/** Totals are fitted with the groups' options, and of their bounds only zero holds for a sum too. */
function unbounded(request: GroupRequest, { floor, ceiling }: StatedBounds): GroupRequest {
  const options = {
    ...request.options,
    floor: floor && (floor < 0 ? -Infinity : 0),
    ceiling: ceiling < Infinity ? Infinity : undefined,
  };
  return { ...request, options };
}

function hierarchyOf(
  { table }: GroupRequest,
  { floor, ceiling }: StatedBounds,
  { ofGroups, sums }: EveryLevel,
): Hierarchy {
  const naturalFloor = (members: readonly number[]): number =>
    isEverNegative(placed(table, members), table.length) ? -Infinity : 0;
  const parts = ofGroups.flatMap(({ value }, group) => (value ? [{ group, value }] : []));
  const partOf = new Map(parts.map(({ group }, part) => [group, part]));
  return {
    parts: parts.map(({ group, value }) => ({
      base: value.forecast,
      lowest: floor ?? naturalFloor([group]),
      highest: ceiling,
    })),
    totals: sums.map(({ members, answer }) => ({
      members: members.flatMap((group) => partOf.get(group) ?? []),
      base: answer?.value?.forecast,
      lowest: floor === undefined ? naturalFloor(members) : -Infinity,
    })),
  };
}

function stillTrue({ findings }: OwnForecast): Finding[] {
  return findings.filter(({ kind }) => !OUTDATED.includes(kind));
}

function aboutOwnModel(answer: SeriesAnswer<OwnForecast> | undefined): Finding[] {
  if (answer?.value) return stillTrue(answer.value);
  return [note("total-follows-parts", { reason: answer?.failure.message })];
}
