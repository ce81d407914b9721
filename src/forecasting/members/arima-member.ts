import { cyclesIn } from "../../binding/cycles";
import { withDayColumns } from "../../binding/day-columns";
import { heldInRange } from "../../binding/input-range";
import type { FittedModel } from "../../engine/estimate/fit";
import { residualsOf } from "../../engine/estimate/residuals";
import { arimaForecast } from "../../engine/forecast/arima-forecast";
import { inputResponse } from "../../engine/forecast/input-response";
import type { MemberForecast } from "../../engine/forecast/member-forecast";
import { inputName } from "../../engine/model/input-values";
import type { ArimaSpec } from "../../engine/model/specification";
import type { SingleModel } from "../../syntax/parsed-model";
import type { Makeup, Member, PastErrors, PredictionRequest } from "../member";

export class ArimaMember implements Member {
  readonly weight: number;
  readonly spec: ArimaSpec;

  constructor(
    readonly fit: FittedModel,
    readonly written: SingleModel,
  ) {
    this.weight = written.words.weight ?? 1;
    this.spec = fit.spec;
  }

  predict({
    history,
    words,
    origin,
    steps,
    isBlended,
    isTrial,
  }: PredictionRequest): MemberForecast {
    const { fit, weight } = this;
    const rows = fit.data.values.length;
    const isForecast = (name: string): boolean =>
      fit.spec.inputs.some(({ source, model }) => model && inputName(source) === name);
    const inputs = history.inputs.map(({ name, values }) => ({
      name,
      values:
        isTrial && isForecast(name)
          ? values.subarray(0, rows)
          : heldInRange(values, rows, words.extrapolate),
    }));
    const data = withDayColumns(
      { ...fit.data, inputs },
      history,
      this.written.words.on,
      Math.max(origin + steps, rows),
    );
    const variance = fit.variance * (words.widen ?? 1) ** 2;
    return arimaForecast(
      { ...fit, data, variance, weight, doubt: words.doubt },
      steps,
      origin,
      isBlended,
    );
  }

  pastErrors(): PastErrors {
    const { fitted, scaled } = residualsOf(this.fit);
    const sigma = Math.sqrt(this.fit.variance) || 1;
    return { fitted, standardized: scaled.map((error) => error / sigma) };
  }

  makeup(): Makeup {
    const { fit } = this;
    const influences = fit.spec.inputs.flatMap(({ source }, term) =>
      source.kind === "column" || source.kind === "event"
        ? [{ source, effectOf: (values: Float64Array) => inputResponse(fit, term, values) }]
        : [],
    );
    return { cycles: cyclesIn(fit.spec), transform: fit.spec.transform, influences };
  }
}
