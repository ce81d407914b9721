// A forecast keeps only the effects that are beyond doubt. A past month is better read with all that
// is likely, so here a simple model looks again for the calendar's effects, one-offs and level shifts.
import { daysOf } from "../../binding/day-columns";
import type { ModelSeries } from "../../binding/model-series";
import { modulo, weekdayOf } from "../../calendar/civil";
import { type Anchor, type Days, type Recurrence, shifted } from "../../calendar/recurring/days";
import { countDays } from "../../calendar/recurring/periods";
import { type ColumnGroup, shrunkRegression } from "../../engine/components/shrunk-regression";
import { unlessFailed } from "../../engine/errors";
import { fitArima, type FittedModel } from "../../engine/estimate/fit";
import { WorkingModel } from "../../engine/estimate/working-model";
import { centred } from "../../engine/math/centred";
import { chiSquareUpperTail } from "../../engine/math/distributions";
import { independentColumns } from "../../engine/math/independent-columns";
import { sequence } from "../../engine/math/sequence";
import { countObserved, mean } from "../../engine/math/statistics";
import { addScaled, dot } from "../../engine/math/vectors";
import { inputValues } from "../../engine/model/input-values";
import { specFor } from "../../engine/model/short-model";
import type { ModelEvent } from "../../engine/model/specification";
import { transformSlope } from "../../engine/model/transform";
import { type EventKind, findOutliers, type Outlier } from "../../engine/outliers/search";
import { EASTER, THANKSGIVING } from "../../forecasting/history/days/day-candidates";
import { localTrendModel } from "../../forecasting/profile/cycle-evidence";
import { LONGEST_SHORT_CYCLE } from "../../forecasting/profile/detect-periods";
import { scalesOf } from "../../forecasting/profile/scales";
import type { Layer } from "./layers";

const ROWS = { least: 12, most: 1500, cycles: 3 };
const YEARS_FOR_CALENDAR = 3;
/** In standard errors. A lesser outlier is kept from bending the calendar, but stays in the remainder. */
const OUTLIER = { suspect: 3.8, event: 5, rounds: 3, rowsAtDouble: 10, rowsPerEvent: 10 };
const KINDS: readonly EventKind[] = [
  { type: "additive", length: 1 },
  { type: "shift", length: 1 },
];
/**
 * In log likelihood: most series feel no calendar at all, so the first effect costs more. What accrues by
 * the day is likely to feel a leap day, the weekdays and Easter together, so they share a cost.
 */
const COST = { any: 2, usual: 3.5, rare: 4.5, byDay: 2, onceByDay: 1 };

const FIRST_MONDAY_OF_SEPTEMBER: Anchor = { kind: "nth-weekday", nth: 1, weekday: 0, month: 9 };
/** Days that fall now in one month and now in the next. */
const MOVING: readonly (readonly [Days, cost: number])[] = [
  [shifted(EASTER, -8, -1), COST.usual],
  [shifted(EASTER, -15, -1), COST.rare],
  [shifted(EASTER, -2, 1), COST.rare],
  [shifted(EASTER, 0), COST.rare],
  [shifted(THANKSGIVING, 1, 9), COST.rare],
  [shifted(FIRST_MONDAY_OF_SEPTEMBER, -9, -1), COST.rare],
];

export interface OwnEffects {
  /** Absent where the members' own calendar stands. Nothing after the history. */
  readonly calendar?: Layer;
  readonly shifts: Layer;
  readonly oneOffs: readonly number[];
}

export const NO_EFFECTS: OwnEffects = { shifts: [], oneOffs: [] };

/** Whether the calendar that is estimated here stands in for a member's term. */
export function isCounted(recurrence: Recurrence): boolean {
  return recurrence.every(
    ({ anchor }) =>
      ["every-day", "weekday", "easter"].includes(anchor.kind) ||
      (anchor.kind === "dates" && anchor.first.month === 2 && anchor.first.day === 29),
  );
}

export function countsDays({ calendar, values }: ModelSeries): boolean {
  const perYear = { monthly: 12, quarterly: 4 }[calendar?.frequency as string];
  return countObserved(values) >= YEARS_FOR_CALENDAR * (perYear ?? Infinity);
}

/** @param view Its values are without the members' effects, but for those that `isCounted` picks out. */
export function ownEffects(view: ModelSeries, cycles: readonly number[], rows: number): OwnEffects {
  const { values } = view;
  const [cycle = 1] = cycles;
  const count = countObserved(values);
  const isSimple = cycles.length < 2 && cycle <= LONGEST_SHORT_CYCLE && Number.isInteger(cycle);
  if (!isSimple || count > ROWS.most || count < Math.max(ROWS.least, ROWS.cycles * cycle))
    return NO_EFFECTS;

  const groups = countsDays(view) ? calendarGroups(view, cycle) : [];
  const usual = groups.slice(0, 4).flatMap(({ columns }) => columns);
  let fit = fitSimply(values, cycle, usual, []);
  if (!fit) return NO_EFFECTS;
  const scale = 1 + OUTLIER.rowsAtDouble / count;
  const alpha = chiSquareUpperTail((OUTLIER.suspect * scale) ** 2, 1);
  const found: Outlier[] = [];
  // Gross outliers bend the fit that judges the others, so it is made again without them.
  for (let round = 0; round < OUTLIER.rounds; round++) {
    const maxCount = count / OUTLIER.rowsPerEvent - found.length;
    const more = findOutliers(fit, { kinds: KINDS, alpha, maxCount, sigma: "robust" });
    const isGross = more.some(({ chiSquare }) => chiSquare > (OUTLIER.event * scale) ** 2);
    found.push(...more);
    const refitted = isGross && fitSimply(values, cycle, usual, found);
    if (!refitted) break;
    fit = refitted;
  }

  const { transform } = fit.spec;
  const layerOf = (effects: Float64Array): Layer => [{ share: 1, transform, effects }];
  const pulses = found.map((event) => inputValues(event, view, rows));
  const { calendar, sizes, strengths } = estimate(fit, groups, pulses, view);
  const shifts = new Float64Array(rows);
  const oneOffs: number[] = [];
  found.forEach((event, i) => {
    if (!(strengths[i] > OUTLIER.event * scale)) return;
    if (event.type === "shift") addScaled(shifts, pulses[i], sizes[i]);
    else oneOffs.push(event.index);
  });
  const days = new Float64Array(rows);
  days.set(calendar);
  return {
    calendar: groups.length > 0 ? layerOf(days) : undefined,
    shifts: layerOf(shifts),
    oneOffs,
  };
}

/** The period's length comes first. */
function calendarGroups(view: ModelSeries, cycle: number): ColumnGroup[] {
  const days = daysOf(view);
  const { starts, lengths } = days;
  const weekdays = sequence(0, 6).map((weekday) =>
    lengths.map((length, t) => {
      const first = modulo(weekday - weekdayOf(Math.floor(starts[t])), 7);
      return Math.ceil((length - first) / 7) - length / 7;
    }),
  );
  const weekends = weekdays[5].map((saturdays, t) => saturdays + weekdays[6][t]);
  return [
    { columns: [centred(lengths, cycle)], cost: COST.rare },
    { columns: [weekends], cost: COST.usual },
    { columns: weekdays, cost: COST.usual },
    ...MOVING.map(([rule, cost]) => {
      const [from, to] = rule.offsets ?? [0, 0];
      const shares = countDays([rule], days).map((count) => count / (to - from + 1));
      return { columns: [centred(shares, cycle)], cost };
    }),
  ];
}

/** Box and Jenkins's airline model, or without a season a local trend. */
function fitSimply(
  given: Float64Array,
  period: number,
  columns: readonly Float64Array[],
  events: readonly ModelEvent[],
): FittedModel | undefined {
  // A fit must start and end with a value, which the unknown effect of an input may have cost.
  const values = given.slice();
  const observed = given.filter(Number.isFinite);
  if (Number.isNaN(values[0])) values[0] = observed[0];
  if (Number.isNaN(values.at(-1))) values[values.length - 1] = observed[observed.length - 1];
  const isNew = independentColumns(values, columns);
  const inputs = columns.flatMap((each, i) => (isNew[i] ? [{ name: `${i}`, values: each }] : []));
  const local = localTrendModel(scalesOf(values).bounded);
  const seasonal = period > 1 ? [{ ...local.orders, period }] : [];
  const model = { ...local, seasonal, constant: period === 1, events };
  const data = { values, inputs };
  return unlessFailed(() => fitArima(specFor(model, data), data, "rough"));
}

/** Regression on what the model's filter leaves of the series and of each column. */
function estimate(
  fit: FittedModel,
  groups: readonly ColumnGroup[],
  pulses: readonly Float64Array[],
  view: ModelSeries,
): Estimate {
  const { design, spec, residualCount } = fit;
  const { length } = view.values;
  const { filter } = WorkingModel.stepwise(fit).set(fit.coefficients);
  const whiten = (columns: readonly Float64Array[]): Float64Array[] => {
    const results = columns.map(() => new Float64Array(length - design.start));
    const differenced = columns.map((column) =>
      design.differencing.multiply(column.slice(0, length)).subarray(design.start),
    );
    if (columns.length > 0) filter.whiten(differenced, results);
    return results;
  };
  const drift = spec.mean ? [inputValues({ kind: "trend" }, view, length)] : [];
  const whitened = [{ columns: [...pulses, ...drift] }, ...groups].map((group) => ({
    ...group,
    columns: whiten(group.columns),
  }));
  const fitWith = (known: Float64Array, isByDay: boolean, count = groups.length): Estimate => {
    const [response] = whiten([design.levels.map((level, t) => level - known[t])]);
    const priced = whitened
      .slice(0, count + 1)
      .map((group: ColumnGroup) =>
        isByDay && group.cost === COST.usual ? { ...group, cost: COST.onceByDay } : group,
      );
    const { coefficients, evidence, variance } = shrunkRegression(response, priced, residualCount);
    const calendar = known.slice();
    groups
      .slice(0, count)
      .forEach(({ columns }, g) =>
        columns.forEach((column, i) => addScaled(calendar, column, coefficients[g + 1][i])),
      );
    const [sizes] = coefficients;
    const strengths = whitened[0].columns.map(
      (column, i) => Math.abs(sizes[i]) * Math.sqrt(dot(column, column) / variance),
    );
    return { calendar, sizes, strengths, evidence };
  };
  const none = fitWith(new Float64Array(length), false, 0);
  if (groups.length === 0) return none;
  const plain = fitWith(new Float64Array(length), false);
  // Few leap days are ever seen, but what accrues by the day gains a day's worth from each.
  const level = mean(view.values);
  const perDay = (level * transformSlope(spec.transform, level)) / mean(daysOf(view).lengths);
  const byDay = fitWith(
    groups[0].columns[0].map((days) => days * perDay),
    true,
  );
  const evidence = Math.max(plain.evidence, byDay.evidence - COST.byDay);
  if (!(evidence - COST.any > none.evidence)) return none;
  return evidence === plain.evidence ? plain : byDay;
}

interface Estimate {
  readonly calendar: Float64Array;
  /** Of the outliers, and those in standard errors. */
  readonly sizes: Float64Array;
  readonly strengths: readonly number[];
  readonly evidence: number;
}
