import { cyclesIn, describeCycle, isSameCycle } from "../../binding/cycles";
import { cycleOf, periodOf } from "../../binding/model-series";
import { periodLabel } from "../../binding/period-names";
import { note, warning } from "../../engine/finding";
import { median } from "../../engine/math/ranks";
import { countObserved, largestMagnitude, mean } from "../../engine/math/statistics";
import { chanceOfZeros, tallyOf } from "../../forecasting/history/chance-of-zeros";
import { isIntermittent } from "../../forecasting/profile/intermittent";
import { upright } from "../../forecasting/profile/profile";
import { runningTotal } from "../../forecasting/profile/running-total";
import { CYCLES_SEEN } from "../../forecasting/profile/waves";
import type { Series } from "../../series/series";
import type { ResolvedModel } from "../models/resolved-model";
import type { Finding } from "./finding";

/** A last value is suspect below this share of what its neighbours suggest… */
const INCOMPLETE_SHARE = 0.75;
/** …if it also falls this many times further short than values usually stray. */
const UNUSUAL_SHORTFALL = 5;
const RECENT_VALUES = 60;
const FEWEST_TO_JUDGE = 5;
/** A run of zeros is remarkable if the earlier zeros make it less likely than this. */
const CHANCE_OF_ZEROS = 0.001;
/** The last values are remarkable at this multiple of all before them, until a fifth of the history is so. */
const JUMP = { times: 2, share: 0.2 };
/** Of the history's total. */
const DOMINANT_SHARE = 0.8;
/** Below so many cycles a season is known only roughly. */
const CYCLES_TO_TRUST = 3;

/**
 * What about the data should make an analyst doubt any forecast of it.
 *
 * @param model If there is one yet. What it has explained needs no warning.
 */
export function dataWarnings(
  given: Series,
  periods: readonly number[],
  model?: ResolvedModel,
): Finding[] {
  const series = { ...given, values: upright(given.values, mean(given.values)) };
  const seen = model?.history ?? given;
  const dominant = restsOnOneValue(seen, model);
  const running = runningTotal(series);
  const [period, sign] = [Math.round(periods[0] ?? 1), Math.sign(mean(given.values))];
  const ofEnd =
    dominant || running.length > 0
      ? undefined
      : (zerosAtEnd(series) ??
        highLastValues(series, model) ??
        incompleteLastPeriod(series, period, sign, model));
  return [
    // Zeros on closed days, or before a launch, are no sign of occasional demand.
    dominant ??
      (model?.members.some(({ written }) => written.words.count)
        ? undefined
        : intermittentDemand(seen)),
    ...running,
    ofEnd ?? (model?.lastOneOff && note("one-off", model.lastOneOff)),
    // A longer cycle matters once the data spans it: three months of days are not about years.
    ...periods
      .filter((each, i) => i === 0 || each <= series.values.length)
      .map((each) => tooFewCycles(series, each, model)),
  ].filter((finding) => finding !== undefined);
}

function intermittentDemand({ values }: Series): Finding | undefined {
  if (!isIntermittent(values)) return undefined;
  const zeros = values.filter((value) => value === 0).length;
  return warning("intermittent", { zeros, count: countObserved(values) });
}

function restsOnOneValue(series: Series, model?: ResolvedModel): Finding | undefined {
  const sizes = series.values.map(Math.abs);
  const [largest, count] = [largestMagnitude(sizes), countObserved(sizes)];
  const row = sizes.indexOf(largest);
  const hasTerm = model?.members[0].spec.inputs.some(
    ({ source }) => source.kind === "event" && source.index === row,
  );
  if (hasTerm || count <= FEWEST_TO_JUDGE || !(largest > DOMINANT_SHARE * count * mean(sizes)))
    return undefined;
  return warning("rests-on-one-value", {
    period: periodLabel(series, row),
    value: series.values[row],
  });
}

/** A few values far above all others may be a new level, an event or a slip. The data cannot yet say. */
function highLastValues(series: Series, model?: ResolvedModel): Finding | undefined {
  const { values } = series;
  const highest = values.slice();
  for (let t = 1; t < values.length; t++) highest[t] = Math.max(highest[t - 1], values[t] || 0);
  for (
    let count = 1, least = Infinity;
    count <= Math.min(RECENT_VALUES, JUMP.share * values.length);
    count++
  ) {
    const first = values.length - count;
    // A closed day among them does not end the run.
    if (values[first]) least = Math.min(least, values[first]);
    const times = least / highest[first - 1];
    if (count > 1 && times > JUMP.times && times < Infinity)
      return warning("high-last-values", {
        count,
        from: periodLabel(series, first),
        times,
        setAside: model?.lastOneOff,
      });
  }
  return undefined;
}

/** Formulas for periods still to come often give 0, which reads as a business that has stopped. */
function zerosAtEnd(series: Series): Finding | undefined {
  let [run, longest, first] = [0, 0, 0];
  series.values.forEach((value, t) => {
    if (value === 0 && run++ === 0) first = t;
    if (value === 0 || Number.isNaN(value)) return;
    // Zeros before the first sale say nothing of the pauses between sales.
    if (first > 0) longest = Math.max(longest, run);
    run = 0;
  });
  if (run < 2 || run <= 2 * longest) return undefined;
  const earlier = tallyOf(series.values.subarray(series.values.findIndex(Boolean), first));
  if (earlier.count < FEWEST_TO_JUDGE || chanceOfZeros(run, earlier, 1 / 2) > CHANCE_OF_ZEROS)
    return undefined;
  return warning("zeros-at-end", { count: run, from: periodLabel(series, first) });
}

function incompleteLastPeriod(
  series: Series,
  period: number,
  sign: number,
  model?: ResolvedModel,
): Finding | undefined {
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
  const label = periodLabel(series, last);
  const facts = { value: sign * values[last] + 0, period: label, expected: sign * expected };
  if (!model) return warning("low-last-value", facts);
  const { history, findings } = model;
  const isSeen = periodOf(history, history.values.length - 1) === last;
  const isExplained = findings.some(
    (each) =>
      (each.kind === "closed" && !isSeen && values[last] === 0) ||
      (each.kind === "set-aside" && each.facts.to === label),
  );
  return isExplained
    ? undefined
    : warning("low-last-value", {
        ...facts,
        setAside: model.lastOneOff ?? (isSeen ? undefined : {}),
      });
}

function tooFewCycles(series: Series, period: number, model?: ResolvedModel): Finding | undefined {
  const cycles = series.values.length / period;
  if (cycles >= CYCLES_TO_TRUST) return undefined;
  const isModelled = model?.members.some(({ spec }) =>
    cyclesIn(spec).some((rows) => isSameCycle(rows, cycleOf(model.history, period))),
  );
  const isLearnable = cycles >= CYCLES_SEEN.full;
  return warning("few-cycles", {
    ...describeCycle(series, period),
    cycles,
    isLearnable,
    isModelled,
  });
}
