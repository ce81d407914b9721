import { pastRange } from "../../../binding/input-range";
import { fitRateEffects } from "../../../engine/counts/factors";
import { note, warning } from "../../../engine/finding";
import { median } from "../../../engine/math/ranks";
import { mean, variance } from "../../../engine/math/statistics";
import { upright } from "../../../forecasting/profile/profile";
import type { Series } from "../../../series/series";
import type { Finding } from "../../findings/finding";

/** So many groups are asked what an input does. */
const MOST_LENDERS = 50;
/** Their level may move over so many rows, which leaves a promotion or a change of price to stand out. */
const MEMORY = 4;
/** Before any data, an effect over an input's usual range is about this large, on logarithms. */
const LIKELY_EFFECT = 2;

/** Of the level, so that exact data leave the equations solvable. */
const LEAST_DISPERSION = 1e-6;
/** No borrowed effect multiplies or divides a forecast by more. */
const MOST_UPLIFT = 10;

/** Takes out the inputs that never varied in a group's history, which no model of its own can estimate. */
export class InputLender {
  private readonly effects = new Map<number, LentEffect>();

  constructor(private readonly all: readonly Series[]) {}

  /** Where such an input changes in the future, it gets the effect that it has in other groups. */
  withoutIdleInputs(series: Series, lastPeriod: number): { series: Series; findings: Finding[] } {
    const { values, inputs } = series;
    const isIdle = inputs.map((_, column) => !varies(series, column));
    if (!isIdle.includes(true)) return { series, findings: [] };
    const uplift = new Float64Array(lastPeriod + 1).fill(1);
    const findings = inputs.flatMap(({ name, values: own }, column): Finding[] => {
      if (!isIdle[column]) return [];
      const { least: usual } = pastRange(own, values.length);
      const ahead = own.subarray(values.length, lastPeriod + 1);
      const changed = ahead.find((value) => Math.abs(value - usual) > 0);
      if (changed === undefined) return [note("idle-input", { name })];
      const { size, scale, groups } = this.effectOf(column);
      const factorAt = (value: number): number =>
        Math.exp(size * (scale(value) - scale(usual))) || 1;
      const held = (value: number): number =>
        Math.min(MOST_UPLIFT, Math.max(1 / MOST_UPLIFT, factorAt(value)));
      ahead.forEach((value, lead) => (uplift[values.length + lead] *= held(value)));
      return [
        warning("borrowed-effect", { name, value: changed, change: held(changed) - 1, groups }),
      ];
    });
    return {
      series: { ...series, uplift, inputs: inputs.filter((_, column) => !isIdle[column]) },
      findings,
    };
  }

  private effectOf(column: number): LentEffect {
    const known = this.effects.get(column);
    if (known) return known;
    const lenders = this.all
      .filter((series) => varies(series, column) && mean(series.values) !== 0)
      .slice(0, MOST_LENDERS);
    // Prices differ between products, and their elasticities far less.
    const isPrice = this.all.every(
      ({ inputs }) => !inputs[column].values.some((value) => value <= 0),
    );
    const scale = isPrice ? Math.log : Number;
    const sizes = Float64Array.from(lenders, (series) => effectIn(series, column, scale));
    const effect = { size: median(sizes) || 0, scale, groups: lenders.length };
    this.effects.set(column, effect);
    return effect;
  }
}

interface LentEffect {
  /** On the logarithm of the values, for each unit of the scaled input. */
  readonly size: number;
  readonly groups: number;
  scale(value: number): number;
}

function varies({ values, inputs }: Series, column: number): boolean {
  const seen = inputs[column].values.map((value, t) =>
    Number.isNaN(values[t] ?? NaN) ? NaN : value,
  );
  const { least, most } = pastRange(seen, values.length);
  return most > least;
}

function effectIn(series: Series, column: number, scale: (value: number) => number): number {
  const { values, inputs } = series;
  const sizes = upright(values, mean(values)).map((value) => Math.max(0, value));
  const order = [
    column,
    ...[...inputs.keys()].filter((other) => other !== column && varies(series, other)),
  ];
  const regressors = order.map((each) => {
    const own = values.map((_, t) => (each === column ? scale : Number)(inputs[each].values[t]));
    const centre = mean(own);
    return {
      values: own.map((value) => value - centre || 0),
      likelySize: LIKELY_EFFECT / 2 / Math.sqrt(variance(own)),
    };
  });
  const given = values.map(() => 1);
  return fitRateEffects(sizes, regressors, given, MEMORY, LEAST_DISPERSION * mean(sizes))[0].size;
}
