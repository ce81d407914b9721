import { cyclesIn } from "../../binding/cycles";
import { withDayColumns } from "../../binding/day-columns";
import { heldInRange } from "../../binding/input-range";
import type { ModelSeries } from "../../binding/model-series";
import { seasonFactors } from "../../binding/model-terms";
import { type CountFit, fitCounts } from "../../engine/counts/count-fit";
import { countForecast } from "../../engine/counts/count-forecast";
import type { RateEffect } from "../../engine/counts/factors";
import type { MemberForecast } from "../../engine/forecast/member-forecast";
import type { ArimaSpec } from "../../engine/model/specification";
import type { SingleModel } from "../../syntax/parsed-model";
import type { Influence, Makeup, Member, PastErrors, PredictionRequest } from "../member";

export class CountMember implements Member {
  readonly weight: number;
  readonly spec: ArimaSpec;

  constructor(
    private readonly counts: CountFit,
    readonly written: SingleModel,
  ) {
    this.weight = written.words.weight ?? 1;
    this.spec = counts.spec;
  }

  static fitted(spec: ArimaSpec, data: ModelSeries, written: SingleModel): CountMember {
    const given = seasonFactors(data, written.words.season, data.values.length);
    return new CountMember(fitCounts(spec, data, given), written);
  }

  predict({ history, words, origin, steps }: PredictionRequest): MemberForecast {
    const { counts, weight, written } = this;
    const rows = counts.data.values.length;
    const end = Math.max(origin + steps, rows);
    const inputs = history.inputs.map(({ name, values }) => ({
      name,
      values: heldInRange(values, rows, words.extrapolate),
    }));
    const data = withDayColumns({ ...counts.data, inputs }, history, written.words.on, end);
    const given = seasonFactors(history, written.words.season, end);
    return countForecast({ ...counts, data }, steps, origin, given, { ...words, weight });
  }

  makeup(): Makeup {
    const { spec, effects } = this.counts;
    const influences = spec.inputs.flatMap(({ source, delay }, i): Influence[] => {
      if (source.kind !== "column" && source.kind !== "event") return [];
      const effectOf = (values: Float64Array): Float64Array =>
        values.map((_, t) => effects[i].size * values[t - delay]);
      return [{ source, effectOf }];
    });
    const given = this.written.words.season?.factors.length;
    const side = this.counts.sign < 0 && ({ mirrored: true } as const);
    return {
      cycles: [...cyclesIn(spec), ...(given ? [given] : [])],
      transform: { kind: "log", ...side },
      influences,
    };
  }

  get rateEffects(): readonly RateEffect[] {
    return this.counts.effects;
  }

  pastErrors(): PastErrors {
    const { sales, sign, level } = this.counts;
    const means = level.path().map((value, t) => value * sales.factors[t]);
    return {
      fitted: means.map((mean) => sign * mean),
      standardized: means.map(
        (mean, t) => (sign * (sales.values[t] - mean)) / (Math.sqrt(level.dispersion * mean) || 1),
      ),
    };
  }
}
