import { isIntermittent } from "../../engine/auto/intermittent";
import { CYCLES_TO_TRUST, hasTwoCycles } from "../../engine/auto/season-choice";
import { warning } from "../../engine/finding";
import { median } from "../../engine/math/ranks";
import { countObserved } from "../../engine/math/statistics";
import type { Series } from "../../series/series";
import { runningTotal } from "../history/running-total";
import { periodLabel } from "../period-names";
import { describeCycle } from "./cycles";
import type { Finding } from "./finding";

/** A last value is suspect below this share of what its neighbours suggest… */
const INCOMPLETE_SHARE = 0.75;
/** …if it also falls this many times further short than values usually stray. */
const UNUSUAL_SHORTFALL = 5;
const RECENT_VALUES = 60;
const FEWEST_TO_JUDGE = 5;
/** A run of zeros is remarkable if the earlier zeros make it less likely than this. */
const CHANCE_OF_ZEROS = 0.001;

/** What about the data should make an analyst doubt any forecast of it. */
export function dataWarnings(series: Series, periods: readonly number[]): Finding[] {
  return [
    intermittentDemand(series),
    ...runningTotal(series),
    zerosAtEnd(series) ?? incompleteLastPeriod(series, Math.round(periods[0] ?? 1)),
    // A longer cycle matters once the data spans it: three months of days are not about years.
    ...periods
      .filter((period, i) => i === 0 || period <= series.values.length)
      .map((period) => tooFewCycles(series, period)),
  ].filter((finding) => finding !== undefined);
}

function intermittentDemand({ values }: Series): Finding | undefined {
  if (!isIntermittent(values)) return undefined;
  const zeros = values.filter((value) => value === 0).length;
  return warning("intermittent", { zeros, count: countObserved(values) });
}

/** Formulas for periods still to come often give 0, which reads as a business that has stopped. */
function zerosAtEnd(series: Series): Finding | undefined {
  let [run, longest, zeros, first] = [0, 0, 0, 0];
  series.values.forEach((value, t) => {
    if (value === 0 && run++ === 0) first = t;
    if (value === 0 || Number.isNaN(value)) return;
    // Zeros before the first sale say nothing of the pauses between sales.
    if (first > 0) [longest, zeros] = [Math.max(longest, run), zeros + run];
    run = 0;
  });
  const earlier = countObserved(series.values.subarray(0, first));
  const chance = ((zeros + 1 / 2) / (earlier + 1)) ** run;
  if (run < 2 || run <= 2 * longest || earlier < FEWEST_TO_JUDGE || chance > CHANCE_OF_ZEROS)
    return undefined;
  return warning("zeros-at-end", { count: run, from: periodLabel(series, first) });
}

function incompleteLastPeriod(series: Series, period: number): Finding | undefined {
  const { values } = series;
  const last = values.length - 1;
  // A value is expected to follow its predecessor as it did one cycle earlier.
  const lag = period > 1 && last > period + FEWEST_TO_JUDGE ? period : 0;
  const expectedAt = (t: number): number =>
    lag > 0 ? (values[t - 1] * values[t - lag]) / values[t - lag - 1] : values[t - 1];
  const first = Math.max(lag + 1, last - RECENT_VALUES);
  const strays = Float64Array.from({ length: Math.max(0, last - first) }, (_, i) =>
    Math.abs(values[first + i] / expectedAt(first + i) - 1),
  );
  if (countObserved(strays) < FEWEST_TO_JUDGE) return undefined;
  const expected = expectedAt(last);
  const share = values[last] / expected;
  const isShort = expected > 0 && expected < Infinity && share >= 0 && share < INCOMPLETE_SHARE;
  const isLowest = values[last] < Math.min(values[last - 1], values[last - (lag || 2)]);
  // Three low values running are a lower level, not a period cut short.
  if (values[last] >= INCOMPLETE_SHARE * Math.max(values[last - 1], values[last - 2]))
    return undefined;
  const shortfall = -Math.log(share);
  if (!(isShort && isLowest && shortfall > UNUSUAL_SHORTFALL * median(strays))) return undefined;
  return warning("low-last-value", {
    value: values[last],
    period: periodLabel(series, last),
    expected,
  });
}

function tooFewCycles(series: Series, period: number): Finding | undefined {
  const cycles = series.values.length / period;
  if (cycles >= CYCLES_TO_TRUST) return undefined;
  const isLearnable = hasTwoCycles(period, series.values.length);
  return warning("few-cycles", { ...describeCycle(series, period), cycles, isLearnable });
}
