import { type FilterPlan, planForecaster, planPresample } from "../filter/choice";
import type { ForecastingFilter, NoiseFilter } from "../filter/noise-filter";
import { scratchVector } from "../math/vectors";
import { Arma } from "../model/arma";
import type { Method } from "../model/specification";
import type { ModelSetup } from "./model-setup";
import { Regression } from "./regression";
import { planSearch } from "./work";

/** The buffers for running one model over its data, reused for every set of coefficients. */
export class WorkingModel<Filter extends NoiseFilter = NoiseFilter> {
  readonly filter: Filter;
  readonly regression: Regression;

  /** The differenced response less the mean and the inputs' effects. */
  readonly noise: Float64Array;
  /** The scaled innovations of the latest `whiten`. */
  readonly innovations: Float64Array;
  private readonly noiseColumn: readonly Float64Array[];
  private readonly innovationColumn: readonly Float64Array[];

  private constructor(
    readonly setup: ModelSetup,
    readonly method: Method,
    readonly arma: Arma,
    readonly plan: FilterPlan<Filter>,
  ) {
    const filter = (this.filter = plan.create());
    const { spec, layout, design } = setup;
    this.regression = new Regression(
      spec,
      layout,
      design.inputs,
      design.start,
      design.levels.length,
    );

    this.noise = scratchVector(design.response.length);
    this.innovations = scratchVector(design.response.length + (filter.extraRows ?? 0));
    this.noiseColumn = [this.noise];
    this.innovationColumn = [this.innovations];
  }

  /** Its innovations are one-step errors, and it can forecast. */
  static stepwise(setup: ModelSetup): WorkingModel<ForecastingFilter> {
    const { spec, design } = setup;
    const arma = new Arma(spec);
    return new WorkingModel(setup, spec.method, arma, planForecaster(arma, design, spec.method));
  }

  /** Its innovations need only have the right sums of squares and products. */
  static forSums(setup: ModelSetup, method = setup.spec.method): WorkingModel {
    const arma = new Arma(setup.spec);
    return new WorkingModel(setup, method, arma, planSearch(setup, arma, method));
  }

  /** The same by the presample filter, whatever it costs. */
  static presampled(setup: ModelSetup): WorkingModel {
    const arma = new Arma(setup.spec);
    return new WorkingModel(setup, setup.spec.method, arma, planPresample(arma, setup.design));
  }

  set(coefficients: Float64Array): this {
    this.noise.set(this.setup.design.response);
    this.regression.addTo(this.noise, coefficients, -1);
    return this.setArma(coefficients);
  }

  /** Leaves the noise as it is. */
  setArma(coefficients: Float64Array): this {
    this.arma.set(coefficients, this.setup.layout);
    return this;
  }

  whiten(variances?: Float64Array): Float64Array {
    this.filter.whiten(this.noiseColumn, this.innovationColumn, variances);
    return this.innovations;
  }

  /**
   * Every method minimises the sum of squares of weight × innovations. For ML the weight is the
   * geometric mean of √f in the latest pass. NaN where the process is not stationary.
   */
  get weight(): number {
    const { logDeterminant, residualCount } = this.filter.pass;
    if (this.method === "ml") return Math.exp(logDeterminant / (2 * residualCount));
    return Number.isNaN(logDeterminant) ? NaN : 1;
  }
}
