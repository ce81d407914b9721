import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addScaled, dot, scratchVectors } from "../math/vectors";
import { isLinear } from "../model/coefficients";
import type { FittedModel } from "./fit";
import { WorkingModel } from "./working-model";

/** PROC ARIMA's DELTA=. Its printed standard errors show the bias of a forward step of this size. */
const DERIVATIVE_STEP = 0.001;
/** A direction this flat, relative to the steepest, is one that the data does not determine. */
const FLAT = 1e-14;
/** A coefficient that takes this share of a flat direction has no standard error. */
const INVOLVED = 1e-6;

export interface CoefficientCovariance {
  /** Covers only the directions that the data determines. */
  readonly matrix: Matrix;
  /** Per coefficient: whether its variance is really unbounded. */
  readonly undetermined: readonly boolean[];
}

/** variance × (J′J)⁻¹, where J holds the derivatives of the vector whose squares were minimised. */
export function coefficientCovariance(fit: FittedModel): CoefficientCovariance {
  return covarianceFrom(jacobianOf(fit), fit.variance);
}

function covarianceFrom(jacobian: Float64Array[], variance: number): CoefficientCovariance {
  const size = jacobian.length;
  if (size === 0) return { matrix: new Matrix(0, 0), undetermined: [] };
  const norms = jacobian.map((column) => Math.sqrt(dot(column, column)) || 1);
  const scaled = new Matrix(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const cosine = dot(jacobian[i], jacobian[j]) / (norms[i] * norms[j]);
      scaled.set(i, j, cosine).set(j, i, cosine);
    }
  }
  const { realEigenvalues, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(scaled, {
    assumeSymmetric: true,
  });
  const flat = realEigenvalues.map((value) => value <= FLAT * size);
  const inverses = realEigenvalues.map((value, k) => (flat[k] ? 0 : variance / value));
  const unscaled = vectors.clone().divColumnVector(norms);
  return {
    matrix: unscaled.clone().mulRowVector(inverses).mmul(unscaled.transpose()),
    undetermined: norms.map((_, i) =>
      flat.some((isFlat, k) => isFlat && vectors.get(i, k) ** 2 > INVOLVED),
    ),
  };
}

function jacobianOf(fit: FittedModel): Float64Array[] {
  const model = WorkingModel.stepwise(fit).set(fit.coefficients);
  const rows = model.noise.length;
  const [base, ...jacobian] = scratchVectors(fit.coefficients.length + 1, rows);
  addScaled(base, model.whiten(), model.weight);

  linearDerivatives(model).forEach((column, i) =>
    addScaled(jacobian[model.regression.terms[i].coefficient], column, model.weight),
  );

  const forward = fit.spec.controls?.derivativeStep ?? DERIVATIVE_STEP;
  fit.layout.coefficients.forEach((coefficient, i) => {
    if (isLinear(coefficient) || fit.exact) return;
    for (const step of [forward, -forward, forward ** 2, -(forward ** 2)]) {
      const moved = fit.coefficients.slice();
      moved[i] += step;
      const innovations = model.set(moved).whiten();
      if (!Number.isFinite(model.weight * dot(innovations, innovations))) continue;
      addScaled(jacobian[i], innovations, model.weight / step);
      addScaled(jacobian[i], base, -1 / step);
      return;
    }
  });
  return jacobian;
}

/** Of the innovations. These are exact, whatever the scale of the data. */
function linearDerivatives({ regression: { terms }, filter, noise }: WorkingModel): Float64Array[] {
  const columns = terms.map(({ column, sign }) => column.map((value) => -sign * value));
  const derivatives = scratchVectors(terms.length, noise.length);
  if (terms.length > 0) filter.whiten(columns, derivatives);
  return derivatives;
}
