import type { Calendar } from "../calendar/calendar";
import { formatRecurrence } from "../calendar/recurring/day-text";
import type { Recurrence } from "../calendar/recurring/days";
import { countDays, type PeriodDays, periodDays } from "../calendar/recurring/periods";
import { ArimaError } from "../engine/errors";
import type { ModelData } from "../engine/model/specification";
import type { Series } from "../series/series";

/** The series with an input for each recurrence, over so many of its rows. */
export function withDayColumns<Data extends ModelData>(
  data: Data,
  series: Series,
  on: readonly Recurrence[] = [],
  rows = data.values.length,
): Data {
  if (on.length === 0) return data;
  const days = daysOf(series, rows);
  const known = counted.get(days.starts.buffer) ?? new Map<string, Float64Array>();
  counted.set(days.starts.buffer, known);
  const columns = on.map((recurrence) => {
    const name = columnName(recurrence);
    let values = known.get(name);
    if (values?.length !== rows) known.set(name, (values = countDays(recurrence, days)));
    return { name, values };
  });
  const own = data.inputs.filter(({ name }) => !columns.some((column) => column.name === name));
  return { ...data, inputs: [...own, ...columns] };
}

/** As in model text, and in the table of estimates. */
export function columnName(recurrence: Recurrence): string {
  return `on(${formatRecurrence(recurrence)})`;
}

/** Every member of a blend asks for the same days. */
const latest = new WeakMap<Calendar, PeriodDays>();
const counted = new WeakMap<ArrayBufferLike, Map<string, Float64Array>>();

export function daysOf(
  { calendar, values }: Series,
  rows = values.length,
  word = "on",
): PeriodDays {
  if (!calendar)
    throw new ArimaError(
      "BAD_MODEL",
      `model: ${word}() needs the dates argument. Give the dates, or remove that word.`,
    );
  let days = latest.get(calendar);
  if (!days || days.starts.length < rows) latest.set(calendar, (days = periodDays(calendar, rows)));
  return { starts: days.starts.subarray(0, rows), lengths: days.lengths.subarray(0, rows) };
}
