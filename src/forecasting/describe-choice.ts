import { describeCycle } from "../binding/cycles";
import { columnName } from "../binding/day-columns";
import { type ModelSeries, periodOf } from "../binding/model-series";
import { periodLabel } from "../binding/period-names";
import { LONGEST_MONTH } from "../calendar/civil";
import type { Recurrence } from "../calendar/recurring/days";
import type { FittedModel } from "../engine/estimate/fit";
import { distinct, note, warning } from "../engine/finding";
import { mean } from "../engine/math/statistics";
import type { ArimaSpec, ModelEvent } from "../engine/model/specification";
import { applyTransform, undoTransform } from "../engine/model/transform";
import type { Choice, ModelOptions, Trial } from "./choice";
import type { ChoiceFinding, HistoryFinding } from "./facts";
import { withChristmasRuns } from "./history/days/christmas-run";
import type { CountTrial } from "./members/count-choice";
import type { MembersRequest } from "./members/request";

/** What a choice made on rows means, in the calendar's words. */
export function describeChoice(
  { members, findings: ofArima, disturbances }: Choice,
  counts: readonly CountTrial[],
  { data, request: { unsettledFrom } }: MembersRequest,
  learned: readonly Recurrence[],
  options: ModelOptions,
): (HistoryFinding | ChoiceFinding)[] {
  const isHedged = members.some(({ model }) =>
    model.events.some(({ index }) => index === unsettledFrom),
  );
  const waves = counts.flatMap(({ model }) => model.fourier.map(({ period }) => period));
  const findings = distinct([
    ...waves.map((period) => note("cycle", { period })),
    ...ofArima.filter(
      ({ kind, facts }) =>
        !(kind === "no-cycle"
          ? waves.length > 0
          : kind === "no-such-cycle" && waves.includes(facts.period)),
    ),
  ]);
  return [
    ...(unsettledFrom === undefined
      ? []
      : [warning("unsettled", { period: periodLabel(data, unsettledFrom), isHedged })]),
    ...calendarFindings(members, counts, data, learned, options),
    ...findings.map((finding) => {
      const { facts } = finding;
      const cycle = "period" in facts && facts.period && describeCycle(data, facts.period);
      return { ...finding, facts: { ...facts, ...cycle } } as ChoiceFinding;
    }),
    ...disturbances
      .filter((event) => !isAtEnd(data, event))
      .map((event) => {
        const facts = { period: labelOf(data, event) };
        return event.type === "shift" ? note("level-shift", facts) : note("one-off", facts);
      }),
  ];
}

/** A one-off at the very end, which may as well be an unfinished period or the start of a new level. */
export interface LastOneOff {
  readonly period: string;
  readonly observation: number;
}

/** The analysis words this one, beside what else it knows of the last values. */
export function lastOneOff({ disturbances }: Choice, history: ModelSeries): LastOneOff | undefined {
  const event = disturbances.find((each) => isAtEnd(history, each));
  return (
    event && { period: labelOf(history, event), observation: periodOf(history, event.index) + 1 }
  );
}

function isAtEnd({ values }: ModelSeries, { type, index, length }: ModelEvent): boolean {
  return type !== "shift" && index + length === values.length;
}

function labelOf(history: ModelSeries, { index, length }: ModelEvent): string {
  return [...new Set([index, index + length - 1])]
    .map((row) => periodLabel(history, row))
    .join(" to ");
}

/** Percentages are of the mean of the latest rows. */
const LEVEL_ROWS = 364;

/** What the chosen models make of the recurring days that were learned for them, largest effect first. */
function calendarFindings(
  members: readonly Trial[],
  counts: readonly CountTrial[],
  data: ModelSeries,
  learned: readonly Recurrence[],
  { holidays: region }: ModelOptions,
): HistoryFinding[] {
  const { calendar, values } = data;
  if (!calendar) return [];
  const level = mean(values.subarray(-LEVEL_ROWS));
  const hasOneSign = level !== 0 && !values.some((value) => value / level < 0);
  const all = learned.map((days) => {
    const name = columnName(days);
    const changes = Float64Array.of(
      ...members.map(({ fit }) => changeFrom(level, fit, name)),
      ...counts.map(({ fit }) => Math.expm1(fit.effects[termNamed(name, fit.spec)]?.size) || NaN),
    );
    return {
      days,
      change: hasOneSign || Number.isNaN(mean(changes)) ? Math.max(-1, mean(changes)) : undefined,
    };
  });
  // Seasonal terms may have taken up a day in every member.
  const effects = withChristmasRuns(all.filter(({ change }) => !Number.isNaN(change)));
  effects.sort((a, b) => Math.abs(b.change ?? 0) - Math.abs(a.change ?? 0));
  const { days: step } = calendar.spanAt(0);
  const hasHolidays = learned.flat().some(({ anchor }) => anchor.kind === "holiday");
  const isIdle = region && region !== "none" && !hasHolidays && step <= LONGEST_MONTH;
  return [
    ...(effects.length > 0 ? [note("recurring-days", { effects, isCounted: step > 1 })] : []),
    ...(isIdle ? [note("idle-holidays", { region, reason: "no-effect" })] : []),
  ];
}

function termNamed(name: string, { inputs }: ArimaSpec): number {
  return inputs.findIndex(({ source }) => source.kind === "column" && source.name === name);
}

function changeFrom(
  level: number,
  { spec, layout, coefficients }: FittedModel,
  name: string,
): number {
  const input = termNamed(name, spec);
  if (input < 0) return NaN;
  const effect = coefficients[layout.inputs[input].gain];
  return undoTransform(spec.transform, applyTransform(spec.transform, level) + effect) / level - 1;
}
