import { ArimaError } from "../errors";
import { buildDesign, differenceInput } from "../estimate/design";
import type { FittedModel } from "../estimate/fit";
import { Regression } from "../estimate/regression";
import { WorkingModel } from "../estimate/working-model";
import type { ForecastingFilter } from "../filter/noise-filter";
import { mapped } from "../math/sequence";
import { addScaled, scratchVector } from "../math/vectors";
import { Arma } from "../model/arma";
import { inputName } from "../model/input-values";
import { LagPolynomial } from "../model/lag-polynomial";
import type { InputTerm, Transform } from "../model/specification";
import { transformSlope, undoTransform } from "../model/transform";
import { checkSupplied, neededValues } from "./future-inputs";

/** A normal distribution per lead, on the scale of `transform`. */
export interface Prediction {
  readonly transform: Transform;
  readonly means: Float64Array;
  readonly variances: Float64Array;
}

/** By name, the inputs that their own models forecast: what one typical shock to each does. */
type Shocks = Map<string, { readonly from: number; readonly effect: Float64Array }>;

/** One of the independent runs of shocks behind a forecast's errors, with a shock at every lead. */
export interface ShockRun {
  /** The lead of the first shock. Negative for an input that ends before the series does. */
  readonly start: number;
  /** What a typical shock does to the series, by the time since. */
  readonly effect: Float64Array;
  /** In place, the response to a series of shocks, in proportion to `effect`. Quicker than convolving. */
  readonly filter?: (shocks: Float64Array) => Float64Array;
}

/** An input over history and future, and the shocks that make it uncertain. */
interface InputPath {
  readonly values: Float64Array;
  readonly shocks: Shocks;
}

/**
 * Forecasts as PROC ARIMA does: the exact finite-sample predictor (under CLS, the recursion), with
 * variances from the ψ weights and no allowance for error in the coefficients.
 *
 * @param origin How many rows of the data to use. The coefficients are not estimated again.
 */
export function predict(
  fit: FittedModel,
  horizon: number,
  origin = fit.data.values.length,
): Prediction {
  return new Predictor(fit, horizon, origin).predict();
}

/** Forecasts from one origin. */
export class Predictor {
  private readonly model: WorkingModel<ForecastingFilter>;
  private readonly future: Regression;
  private readonly paths: readonly InputPath[];

  constructor(
    private readonly fit: FittedModel,
    readonly horizon: number,
    private readonly origin: number,
  ) {
    const { spec, layout, data } = fit;
    const design =
      origin === data.values.length
        ? fit.design
        : buildDesign(
            spec,
            { ...data, values: data.values.subarray(0, origin) },
            fit.design.center,
          );
    this.model = WorkingModel.stepwise({ spec, layout, design });
    this.paths = mapped(spec.inputs, (term, i) => this.inputPath(term, fit.inputFits[i]));
    checkSupplied(
      spec.inputs,
      mapped(this.paths, ({ values }) => values),
      origin,
      horizon,
    );
    const inputs = mapped(spec.inputs, (term, i) => differenceInput(term, this.paths[i].values));
    this.future = new Regression(spec, layout, inputs, origin, origin + horizon);
  }

  predict(): Prediction {
    const { fit, horizon } = this;
    const { means, relativeVariances } = this.run();
    const variances = relativeVariances ?? accumulateSquares(shockResponse(fit, horizon));
    if (relativeVariances?.includes(Infinity)) throw undeterminedError(variances.indexOf(Infinity));
    variances.forEach((relative, h) => (variances[h] = relative * fit.variance));
    // The shocks of different inputs count as independent.
    for (const { from, effect } of this.inputShocks().values()) {
      const added = accumulateSquares(effect);
      variances.forEach((_, h) => (variances[h] += added[this.origin + h - from] ?? 0));
    }
    return { transform: fit.spec.transform, means, variances };
  }

  /** The series' own shocks, then those of each input that is forecast. */
  shockRuns(): ShockRun[] {
    const { spec, coefficients, layout, design, variance } = this.fit;
    const { ar, ma } = new Arma(spec).set(coefficients, layout);
    const filter = (shocks: Float64Array): Float64Array =>
      design.differencing.divide(ar.divide(ma.multiply(shocks)));
    const own = shockResponse(this.fit, this.horizon).map((psi) => psi * Math.sqrt(variance));
    const ofInputs = [...this.inputShocks().values()];
    return [
      { start: 0, effect: own, filter },
      ...ofInputs.map(({ from, effect }) => ({ start: from - this.origin, effect })),
    ];
  }

  /** After `predict`: per linear term, how far the forecasts move for each unit of its column. */
  linearSlopes(): readonly Float64Array[] {
    const { model, future, fit } = this;
    const { vectors } = model.set(fit.coefficients).regression.columns;
    // The term's own future, less what the noise would have predicted of it.
    return mapped(model.filter.forecast(vectors, this.horizon).offsets, (offsets, i) => {
      const slopes = fit.design.differencing.divide(future.terms[i].column.slice());
      addScaled(slopes, offsets, -1);
      return slopes;
    });
  }

  private run(): { means: Float64Array; relativeVariances?: Float64Array } {
    const { model, origin, horizon } = this;
    const { coefficients } = this.fit;
    const { levels, differencing, center } = model.setup.design;
    const { offsets, variances } = model.set(coefficients).filter.forecast([model.noise], horizon);
    const known = differencing.degree;
    const path = new Float64Array(known + horizon).fill(center);
    path.set(levels.subarray(origin - known));
    const means = this.future.addTo(path.subarray(known), coefficients, 1);
    differencing.divide(path, 0, known);
    addScaled(means, offsets[0], 1);
    return { means, relativeVariances: variances };
  }

  private inputPath(term: InputTerm, inputFit: FittedModel | undefined): InputPath {
    const { origin, horizon } = this;
    const values = neededValues(term, this.fit.data, origin + horizon);
    const { from = 0, own } = inputFit ? continueInput(inputFit, values) : {};
    let shocks: Shocks = new Map();
    if (inputFit && own) {
      const sigma = Math.sqrt(inputFit.variance);
      const effect = shockResponse(inputFit, own.horizon).map((psi) => psi * sigma);
      shocks = own.inputShocks().set(inputName(term.source), { from, effect });
      const slope = transformSlope(inputFit.spec.transform, values[from]);
      for (const shock of shocks.values()) shock.effect.set(shock.effect.map((x) => x / slope));
    }
    return { values, shocks };
  }

  /** Each shock's effect on the series, summed over all the transfer functions that carry it. */
  private inputShocks(): Shocks {
    const total: Shocks = new Map();
    this.paths.forEach(({ shocks }, i) => {
      for (const [name, { from, effect }] of shocks) {
        const input = new Float64Array(this.origin + this.horizon - from);
        input.set(effect);
        const earlier = total.get(name)?.effect;
        const passed = passThrough(this.fit, i, input);
        total.set(name, { from, effect: passed.map((x, h) => x + (earlier?.[h] ?? 0)) });
      }
    });
    return total;
  }
}

/** What some values of an input term add to the series, if it has always been 0 before them. */
export function passThrough(
  { spec, layout, coefficients, design }: FittedModel,
  position: number,
  values: Float64Array,
): Float64Array {
  const term = spec.inputs[position];
  // Zeros in front put the transfer function at rest.
  const lead = design.start + 1;
  const input = new Float64Array(lead + values.length);
  input.set(values, lead);
  const alone = new Regression(
    { ...spec, mean: false, inputs: [term] },
    { ...layout, inputs: [layout.inputs[position]] },
    [LagPolynomial.differencing(term.differencing).multiply(input)],
    lead,
    input.length,
  );
  return design.differencing.divide(alone.addTo(new Float64Array(values.length), coefficients, 1));
}

/** Puts the forecast of an input's own model in place of the blanks at the end of its values. */
export function continueInput(inputFit: FittedModel, values: Float64Array): Continued {
  let from = values.length;
  while (from > 0 && Number.isNaN(values[from - 1])) from--;
  if (from === values.length) return { from };
  // Supplied future values count as observed, so the input's model goes on from the last of them.
  const data = { ...inputFit.data, values: values.slice(0, from) };
  const design = buildDesign(inputFit.spec, data, inputFit.design.center);
  const own = new Predictor({ ...inputFit, data, design }, values.length - from, from);
  const { transform, means } = own.predict();
  means.forEach((mean, h) => (values[from + h] = undoTransform(transform, mean)));
  return { from, own };
}

interface Continued {
  /** The first row that was forecast, and what forecast it. */
  readonly from: number;
  readonly own?: Predictor;
}

/** The ψ weights: how the undifferenced series responds to one unit shock. */
function shockResponse(fit: FittedModel, length: number): Float64Array {
  const arma = new Arma(fit.spec).set(fit.coefficients, fit.layout);
  return fit.design.differencing.divide(arma.psiWeights(scratchVector(length)));
}

function accumulateSquares(weights: Float64Array): Float64Array {
  let sum = 0;
  return weights.map((weight) => (sum += weight * weight));
}

function undeterminedError(lead: number): ArimaError {
  return new ArimaError(
    "BAD_DATA",
    `values: period ${lead + 1} ahead cannot be forecast, because its season is missing from every cycle. Fill in one of those gaps, or use a model without seasonal differencing.`,
  );
}
