// Box and Jenkins's way to find when an input acts. The input is filtered until it is noise, and the
// series is filtered alike. Their correlation at each lag then shows that lag's own effect.
import { findInput } from "../../binding/input-lags";
import { periodOf, visibleValues } from "../../binding/model-series";
import { unitOf } from "../../binding/period-names";
import { note } from "../../engine/finding";
import { yuleWalker } from "../../engine/identify/yule-walker";
import { Basis } from "../../engine/math/basis";
import { centred } from "../../engine/math/centred";
import { studentTwoSidedP } from "../../engine/math/distributions";
import { sequence } from "../../engine/math/sequence";
import { countObserved, hasGaps } from "../../engine/math/statistics";
import { dot, dotAt } from "../../engine/math/vectors";
import { difference } from "../../engine/model/differencing";
import type { InputLag } from "../../syntax/parsed-model";
import { RECENT_ROWS } from "../profile/detect-periods";
import { proportional } from "../profile/scales";
import type { Learned, Scene } from "./detector";

const LONGEST = { lag: 31, filter: 13, rowsPerLag: 6 };
const FEWEST_ROWS = 20;
/** The p value that a lag needs, shared among all that are tried. */
const CHANCE = 0.025;
/** Lag 0, or one beside a known lag, counts as one of only so many. */
const NEIGHBOURS = 4;
/** A lag must explain this share of the filtered series, however sure it is. */
const LEAST_SHARE = 0.01;

export function detectLags({
  series,
  history,
  profile,
  known,
}: Pick<Scene, "series" | "history" | "profile" | "known">): Learned | undefined {
  const settled = known.words.lag?.map(({ name }) => findInput(name, series)) ?? [];
  const open = series.inputs.filter(({ name }) => !settled.includes(name));
  if (open.length === 0) return undefined;
  const end = series.values.length;
  const start = Math.max(periodOf(history, 0), end - RECENT_ROWS);
  const values = visibleValues(series, known.words).subarray(start);
  const rows = countObserved(values);
  if (rows < FEWEST_ROWS) return undefined;

  // Two series with a season each would seem to follow one another, so the season is taken out first.
  const cycles = profile.periods.map(Math.round).filter((cycle) => 2 * cycle <= values.length);
  const changesIn = (column: Float64Array): Float64Array =>
    [1, ...cycles].reduce((rest, cycle) => centred(rest, cycle), difference(column, [1]));
  const response = changesIn(proportional(values));
  const inputs = series.inputs.map((input) => changesIn(input.values.subarray(start, end)));
  const longest = Math.min(LONGEST.lag, Math.floor(rows / LONGEST.rowsPerLag));
  const kept = 1 - (cycles.at(-1) ?? 1) / values.length;

  const found = open.flatMap((input) => {
    // The latest values will be the first forecasts' inputs.
    if (hasGaps(input.values.subarray(end - longest, end))) return [];
    const own = inputs[series.inputs.indexOf(input)];
    const order = Math.min(LONGEST.filter, Math.ceil(longest / 2));
    const filter = whitenerOf(own, order);
    const others = inputs.filter((each) => each !== own).map(filter);
    const freedom = kept * (countObserved(response) - order) - inputs.length - 1;
    const test = { freedom, longest, tried: longest * open.length };
    const lags = clearLags(filter(response), filter(own), others, test, response);
    return lags.length > 0 ? [{ name: input.name, lags }] : [];
  });
  if (found.length === 0) return undefined;
  return {
    words: { lag: [...(known.words.lag ?? []), ...found.flatMap(asWords)] },
    findings: found.map((facts) => note("input-lag", { ...facts, unit: unitOf(series) })),
  };
}

/** The autoregression that turns an input into noise. A gap counts as no change. */
function whitenerOf(input: Float64Array, order: number): (values: Float64Array) => Float64Array {
  const known = input.map((value) => value || 0);
  const correlations = Float64Array.from(
    sequence(0, order),
    (lag) => dotAt(known, 0, known, lag, known.length - lag) / dot(known, known),
  );
  const weights = yuleWalker(correlations).at(-1) ?? [];
  return (values) =>
    values.map((value, t) => {
      let error = value || 0;
      for (let i = 0; i < weights.length; i++) error -= weights[i] * (values[t - 1 - i] || 0);
      return error;
    });
}

interface Test {
  readonly freedom: number;
  readonly longest: number;
  readonly tried: number;
}

/** The strongest lag is taken and the rest are tried again, so that a strong one hides no other. */
function clearLags(
  response: Float64Array,
  input: Float64Array,
  others: readonly Float64Array[],
  { freedom, longest, tried }: Test,
  unfiltered: Float64Array,
): number[] {
  const seen = (column: Float64Array, lag = 0): Float64Array =>
    column.map((_, t) => (Number.isNaN(unfiltered[t]) ? 0 : (column[t - lag] ?? 0)));
  const columns = sequence(0, longest).map((lag) => seen(input, lag));
  const total = dot(seen(response), response);
  const chancesBeside = (taken: readonly number[]): number[] => {
    const [basis, rest] = [new Basis(), seen(response)];
    for (const column of others) basis.add(seen(column), rest);
    for (const lag of taken) basis.add(columns[lag], rest);
    const left = freedom - taken.length;
    return columns.map((column) => {
      const products = basis.directionOf(column)?.map((weight, t) => weight * rest[t]);
      if (!products || left < 1) return 1;
      const effect = products.reduce((sum, product) => sum + product);
      // One odd value in each series is no evidence, so the most telling period is left out.
      const best = products.reduce((most, each) => Math.max(most, Math.sign(effect) * each), 0);
      const firm = Math.abs(effect) - best;
      if (!(firm > 0 && effect ** 2 > LEAST_SHARE * total)) return 1;
      const sigma = Math.sqrt(Math.max(0, dot(rest, rest) - effect ** 2) / left);
      return studentTwoSidedP(Math.min(firm / sigma, 1 / Number.EPSILON), left);
    });
  };
  const lags: number[] = [];
  for (;;) {
    const chances = chancesBeside([0, ...lags]).map((chance, lag) =>
      lags.some((other) => Math.abs(other - lag) === 1) ? chance * NEIGHBOURS : chance * tried,
    );
    const least = Math.min(...chances);
    if (!(least < CHANCE)) break;
    lags.push(chances.indexOf(least));
  }
  if (lags.length > 0 && chancesBeside(lags)[0] * NEIGHBOURS < CHANCE) lags.push(0);
  return lags.sort((a, b) => a - b);
}

function asWords({ name, lags }: { name: string; lags: readonly number[] }): InputLag[] {
  const lasts = lags.filter((lag) => !lags.includes(lag + 1));
  const firsts = lags.filter((lag) => !lags.includes(lag - 1));
  return firsts.map((first, i) => ({ name, first, last: lasts[i] }));
}
