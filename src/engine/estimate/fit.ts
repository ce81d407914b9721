import { ArimaError } from "../errors";
import type { Minimum } from "../math/minimize";
import { isRounding, largestMagnitude } from "../math/statistics";
import { dot } from "../math/vectors";
import { type FactorBlock, layOutCoefficients } from "../model/coefficients";
import { inputValues } from "../model/input-values";
import type { ArimaSpec, InputTerm, ModelData } from "../model/specification";
import { admitFit } from "./admission";
import { Criterion } from "./criterion";
import { buildDesign } from "./design";
import { searchFully } from "./full-search";
import type { ModelSetup } from "./model-setup";
import { EDGE, searchRoughly } from "./search";
import { statedCoefficients } from "./starting-values";
import { checkEnoughValues, checkModelSize, checkValues, redundancyError } from "./validate";
import { WorkingModel } from "./working-model";

/** The normal equations can magnify rounding by the inverse of this. */
const NEARLY_EXACT = 1e-9;

export interface FittedModel extends ModelSetup {
  readonly data: ModelData;
  /** In the order of `layout`, with Box-Jenkins signs and ω₀ inside its numerator factor. */
  readonly coefficients: Float64Array;
  readonly residualCount: number;
  /** Of the scaled innovations. */
  readonly sumOfSquares: number;
  /** The sum of squares over n − k, as in SAS. */
  readonly variance: number;
  /** Of the transformed series. Infinite for an exact fit. */
  readonly logLikelihood: number;
  /** The mean and inputs leave no noise at all. AR and MA coefficients are then 0. */
  readonly exact: boolean;
  readonly converged: boolean;
  readonly iterations: number;
  /** Factors with a root on or inside the unit circle, or very nearly. */
  readonly factorsOnEdge: readonly FactorBlock[];
  /** Per input term, the fit of its own model if it has one. */
  readonly inputFits: readonly (FittedModel | undefined)[];
}

/**
 * Estimates a model.
 *
 * @param effort "rough" makes one quick search, for ranking candidates.
 * @throws ArimaError if the data cannot support the model.
 */
export function fitArima(
  spec: ArimaSpec,
  data: ModelData,
  effort: "full" | "rough" = "full",
): FittedModel {
  const setup = setUpModel(spec, data);
  admitFit(setup);
  const criterion = new Criterion(WorkingModel.forSums(setup));
  const { space, coefficients } = criterion;
  const isExactAtWhiteNoise = fitWhiteNoise(criterion, data);

  let search: Pick<Minimum, "outcome" | "iterations"> = { outcome: "converged", iterations: 0 };
  if (spec.controls?.fixed) coefficients.set(statedCoefficients(setup));
  else if (!isExactAtWhiteNoise) {
    search = effort === "full" ? searchFully(criterion) : searchRoughly(criterion);
  }

  const { filter } = criterion.model;
  const isFinal = filter.hasFinalLikelihood ?? "forecast" in filter;
  const model = isFinal ? criterion.model : WorkingModel.stepwise(setup);
  const innovations = model.set(coefficients).whiten();
  const { residualCount: n, logDeterminant } = model.filter.pass;
  const exact = isRounding(largestMagnitude(innovations), setup.design.levels);
  const sumOfSquares = exact ? 0 : dot(innovations, innovations);
  if (!Number.isFinite(dot(innovations, innovations) + logDeterminant)) throw unstableError(spec);
  const factorsOnEdge = space.blocks.filter(
    (block) => block.role !== "numerator" && space.largestReflection(block, coefficients) > EDGE,
  );
  return {
    spec,
    layout: setup.layout,
    design: setup.design,
    data,
    coefficients,
    residualCount: n,
    sumOfSquares,
    variance: sumOfSquares / (spec.controls?.noDegreesOfFreedom ? n : n - coefficients.length),
    logLikelihood: -(n * Math.log((2 * Math.PI * sumOfSquares) / n) + n + logDeterminant) / 2,
    exact,
    // On the edge, rounding ends a search that has nowhere left to go.
    converged:
      search.outcome === "stalled" ? factorsOnEdge.length > 0 : search.outcome === "converged",
    iterations: search.iterations,
    factorsOnEdge,
    inputFits: spec.inputs.map((term) => fitInput(term, data)),
  };
}

/** Checks a model against its data and lines the two up. */
export function setUpModel(spec: ArimaSpec, data: ModelData): ModelSetup {
  const layout = layOutCoefficients(spec);
  checkModelSize(spec, layout);
  checkValues(spec, data);
  const setup = { spec, layout, design: buildDesign(spec, data) };
  checkEnoughValues(setup, data, data.values.length - setup.design.start);
  return setup;
}

/** Ordinary regression, which shows whether the model is estimable. True if it leaves no error. */
function fitWhiteNoise(criterion: Criterion, data: ModelData): boolean {
  const { model } = criterion;
  const { levels } = model.setup.design;
  const origin = new Float64Array(criterion.bounds.length);
  criterion.value(origin);
  checkEnoughValues(model.setup, data, model.filter.pass.residualCount);
  if (model.setup.spec.controls?.fixed) return false;
  const redundant = criterion.linear.findRedundant();
  if (redundant >= 0) throw redundancyError(model.setup, redundant);
  if (!isRounding(NEARLY_EXACT * largestMagnitude(model.innovations), levels)) return false;
  // A second solution removes the first one's rounding error.
  criterion.settleAt(origin);
  return isRounding(largestMagnitude(model.innovations), levels);
}

/** An input's own model uses the rows up to the end of the response. */
function fitInput({ source, model }: InputTerm, data: ModelData): FittedModel | undefined {
  if (!model) return undefined;
  return fitArima(model, {
    values: inputValues(source, data, data.values.length),
    inputs: data.inputs,
  });
}

function unstableError(spec: ArimaSpec): ArimaError {
  return new ArimaError(
    "FIT_FAILED",
    spec.controls?.fixed
      ? "model: the coefficients fixed by NOEST are not stationary, or make the errors explode. Change them, or difference the series."
      : "model: no stable coefficients fit these values. Difference the series, or try a simpler model such as auto.",
  );
}
