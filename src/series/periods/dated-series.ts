import { calendarFrom } from "../../calendar/dated-grid";
import { ArimaError } from "../../engine/errors";
import { note, warning } from "../../engine/finding";
import { isOnOrOff } from "../../engine/model/input-values";
import type { NamedColumn } from "../../engine/model/specification";
import { abridged } from "../../engine/wording";
import type { Timeline } from "../dates/timeline";
import type { ReadingFinding } from "../reading-facts";
import type { Series } from "../series";
import type { Span } from "./coverage";
import { checkLength } from "./dating";
import { bridgeHolidays, byPeriod, endOf, fromPeriod, gapsIn } from "./periods";

interface DatedValues {
  readonly name: string;
  readonly isPercent: boolean;
  readonly isRate: boolean;
  /** By row. */
  readonly numbers: Float64Array;
  readonly timeline: Timeline;
  /** The slots that the history covers, whether or not they have rows. */
  readonly span: Span;
  /** By period, from the timeline's first slot. */
  readonly inputs: readonly NamedColumn[];
  readonly place: (row: number) => string;
  readonly findings: ReadingFinding[];
}

/** Holidays and lost rows come to fewer pauses than this, by count and as a share of the periods. */
const MANY_PAUSES = { count: 4, share: 0.1 };

/** Gives each period of a span its value. `origin` is the slot of the first. Undefined if none has any. */
export function datedSeries(source: DatedValues): { series: Series; origin: number } | undefined {
  const { name, isPercent, isRate, timeline, span, findings, place } = source;
  const { rows, slots, grid } = timeline;
  checkLength(span.last - span.first + 1, "values");
  const periods = byPeriod(source.numbers, timeline, timeline.rule, span);
  const absent = slotsWithoutRows(slots, span);
  const zeros = timeline.absent === "zero" ? absent : [];
  for (const slot of zeros) periods[slot - span.first] = 0;
  const start = periods.findIndex((value) => !Number.isNaN(value));
  if (start < 0) return undefined;
  const values = periods.subarray(start, endOf(periods));
  if (values.includes(Infinity) || values.includes(-Infinity)) {
    throw new ArimaError(
      "BAD_DATA",
      "values: a repeated date's sum is too large. Use a larger unit.",
    );
  }

  const origin = span.first + start;
  const calendar = grid && calendarFrom(grid, origin);
  const unit = calendar?.unit ?? "period";
  const placeOf = (position: number): string => {
    const row: number | undefined = rows[slots.indexOf(origin + position)];
    const date = calendar?.labelAt(position);
    if (row === undefined || timeline.every) return date ?? `observation ${position + 1}`;
    return date ? `${place(row)} (${date})` : place(row);
  };
  if (origin > slots[0] && !timeline.every)
    findings.push(note("late-start", { place: placeOf(0) }));
  const zeroPositions = zeros.map((slot) => slot - origin);
  if (zeros.length > 0)
    findings.push(note("absent-zeros", { unit, places: abridged(zeroPositions, placeOf) }));
  findings.push(...gapsIn(values, unit, placeOf));
  // Evenly spaced rows in longer periods are checked by their count instead.
  if (timeline.rule === "sum" && (timeline.absent === "zero" || !timeline.every)) {
    const isBlank = (row: number, i: number): boolean =>
      !Number.isFinite(source.numbers[row]) && Number.isFinite(values[slots[i] - origin]);
    const blanks = rows.filter(isBlank);
    if (blanks.length > 0)
      findings.push(warning("blanks-in-sums", { places: abridged(blanks, place) }));
  }
  if (timeline.isAbsentAssumed && mayOmitZeros(values, absent)) {
    findings.push(warning("many-absent", { count: absent.length, periods: values.length, unit }));
  }

  if (zeros.length > 0 && source.inputs.length > 0) findings.push(note("filled-inputs"));
  const first = origin - slots[0];
  const inputs = fromPeriod(source.inputs, first, first + values.length)
    .map((input) => fillAbsent(input, zeroPositions))
    .map((input) => (calendar ? bridgeHolidays(input, values.length, calendar) : input));
  const numbering = calendar ? undefined : numberingOf(timeline, origin);
  const series = {
    name,
    isPercent,
    isRate,
    values,
    inputs,
    calendar,
    numbering,
    findings,
    placeOf,
  };
  return { series, origin };
}

function numberingOf({ times, slots }: Timeline, origin: number): Series["numbering"] {
  const last = slots.length - 1;
  const step = (times[last] - times[0]) / (slots[last] - slots[0]) || 1;
  return { first: times[0] + step * (origin - slots[0]), step };
}

function slotsWithoutRows(slots: readonly number[], { first, last }: Span): number[] {
  const absent: number[] = [];
  let i = 0;
  for (let slot = first; slot <= last; slot++) {
    while (slots[i] < slot) i++;
    if (slots[i] !== slot) absent.push(slot);
  }
  return absent;
}

/** A report of sales often has no row for a period in which nothing was sold. */
function mayOmitZeros(values: Float64Array, absent: readonly number[]): boolean {
  const pauses = absent.filter((slot, i) => slot !== absent[i - 1] + 1).length;
  return (
    pauses >= Math.max(MANY_PAUSES.count, MANY_PAUSES.share * values.length) &&
    !values.some((value) => value <= 0)
  );
}

/** A period without a row has no inputs either. A flag was off then, and a price as it last was. */
function fillAbsent(input: NamedColumn, positions: readonly number[]): NamedColumn {
  if (positions.length === 0) return input;
  const values = input.values.slice();
  const isFlag = isOnOrOff(values);
  const earliest = values.find((value) => !Number.isNaN(value)) ?? NaN;
  for (const t of positions) values[t] = isFlag ? 0 : t === 0 ? earliest : values[t - 1];
  return { ...input, values };
}
