import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitArima, WHITE_NOISE } from "../../../src";
import { WorkingModel } from "../../../src/engine/estimate/working-model";
import { ConditionalFilter } from "../../../src/engine/filter/conditional";
import { GapProjectionFilter } from "../../../src/engine/filter/gap-projection";
import { GapRegressionFilter } from "../../../src/engine/filter/gap-regression";
import { KalmanFilter } from "../../../src/engine/filter/kalman";
import { PresampleFilter } from "../../../src/engine/filter/presample";
import { predict } from "../../../src/engine/forecast/forecast";
import { denseFilter, fixedModels, sumOfProducts } from "../../support/dense-arma";
import { simulateArma } from "../../support/random";
import { expectNear } from "../../support/reference";

const LENGTH = 40;
const RUNS = { seed: 20, numRuns: 60 };
const seeds = fc.integer({ min: 1, max: 1e6 });
const gapsFrom = (first) =>
  fc.uniqueArray(fc.integer({ min: first, max: LENGTH - 2 }), { minLength: 1, maxLength: 7 });

function compare(model, seed, gaps) {
  const values = simulateArma(LENGTH, [0.5], [], seed);
  const data = {
    values: Float64Array.from(values, (v, t) => (gaps.includes(t) ? NaN : v)),
    inputs: [],
  };
  const dense = denseFilter(model, LENGTH, gaps);
  const innovations = dense.whiten(values);
  const n = innovations.length - gaps.length;
  const sumOfSquares = sumOfProducts(innovations, innovations);
  const logLikelihood =
    -(n * Math.log((2 * Math.PI * sumOfSquares) / n) + n + dense.logDeterminant) / 2;
  return { fit: fitArima(model.spec, data), values, n, sumOfSquares, logLikelihood };
}

describe("the exact likelihood equals a dense Cholesky computation", () => {
  it.each([
    ["without gaps", fc.constant([])],
    ["with gaps", gapsFrom(5)],
  ])("%s", (_name, gapLists) => {
    fc.assert(
      fc.property(fixedModels, seeds, gapLists, (model, seed, gaps) => {
        const { fit, n, logLikelihood } = compare(model, seed, gaps);
        expect(fit.residualCount).toBe(n);
        expectNear(fit.logLikelihood, logLikelihood, 1e-7);
      }),
      RUNS,
    );
  });

  // There the two determinants differ by a constant that depends on the differencing alone.
  it("in its sum of squares, with gaps among the rows that differencing uses up", () => {
    fc.assert(
      fc.property(fixedModels, seeds, gapsFrom(2), (model, seed, later) => {
        const { fit, n, sumOfSquares } = compare(model, seed, [1, ...later]);
        expect(fit.residualCount).toBe(n);
        expectNear(fit.sumOfSquares / sumOfSquares, 1, 1e-8);
      }),
      RUNS,
    );
  });
});

describe("every exact filter", () => {
  const anyGaps = fc.oneof(
    fc.constant([]),
    gapsFrom(1),
    fc.constant([1, 5, 9, 13, 17, 21, 25, 29, 33, 37]),
  );
  const forAnyModel = (check) =>
    fc.assert(
      fc.property(fixedModels, seeds, anyGaps, (model, seed, gaps) => {
        const compared = compare(model, seed, gaps);
        const { arma, noise } = WorkingModel.stepwise(compared.fit).set(compared.fit.coefficients);
        check({ ...compared, arma, noise, model, gaps, design: compared.fit.design });
      }),
      RUNS,
    );

  const forSums = [PresampleFilter, GapProjectionFilter];

  it.each(forSums)("for sums gives the dense sum of squares and determinant (%#)", (Filter) => {
    fc.assert(
      fc.property(
        fixedModels,
        seeds,
        fc.oneof(fc.constant([]), gapsFrom(1)),
        (model, seed, gaps) => {
          const { fit, n, sumOfSquares } = compare(model, seed, gaps);
          const { arma, noise } = WorkingModel.stepwise(fit).set(fit.coefficients);
          const filter = new Filter(arma, fit.design);
          const innovations = new Float64Array(noise.length + (filter.extraRows ?? 0));
          filter.whiten([noise], [innovations]);
          expect(filter.pass.residualCount).toBe(n);
          expectNear(sumOfProducts(innovations, innovations) / sumOfSquares, 1, 1e-8);
          const { logDeterminant } = denseFilter(model, LENGTH, gaps);
          expectNear(filter.pass.logDeterminant, logDeterminant, 1e-7);
        },
      ),
      RUNS,
    );
  });

  it("has the Kalman filter's likelihood wherever it says that its own is final", () => {
    const said = new Set();
    forAnyModel(({ arma, noise, design }) => {
      const [kalman, projection] = [KalmanFilter, GapProjectionFilter].map((Filter) => {
        const filter = new Filter(arma, design);
        filter.whiten([noise], [noise.slice()]);
        return filter;
      });
      said.add(projection.hasFinalLikelihood);
      if (!projection.hasFinalLikelihood) return;
      expect(projection.pass.residualCount).toBe(kalman.pass.residualCount);
      expectNear(projection.pass.logDeterminant, kalman.pass.logDeterminant, 1e-7);
    });
    expect(said.size).toBe(2);
  });

  it("gives the Kalman filter's one-step errors and forecasts by regressing gaps out", () => {
    forAnyModel(({ arma, noise, design }) => {
      const [kalman, regression] = [KalmanFilter, GapRegressionFilter].map((Filter) => {
        const filter = new Filter(arma, design);
        const [errors, variances] = [noise.slice(), noise.slice()];
        filter.whiten([noise], [errors], variances);
        const { logDeterminant, residualCount } = filter.pass;
        const future = filter.forecast([noise], 15);
        // A season that is always missing has no forecast.
        const offsets = future.offsets[0].filter((_, h) => future.variances[h] < Infinity);
        return [
          ...errors,
          ...variances,
          logDeterminant,
          residualCount,
          ...offsets,
          ...future.variances,
        ];
      });
      expect(regression.length).toBe(kalman.length);
      kalman.forEach((value, i) => {
        if (Number.isFinite(value)) expectNear(regression[i], value, 1e-7 * (1 + Math.abs(value)));
        else expect(regression[i]).toBe(value);
      });
    });
  });

  // For any x and y, (Ax)′(Ay) = y′(A′Ax).
  it.each([PresampleFilter, ConditionalFilter])("that can, transposes itself (%#)", (Filter) => {
    forAnyModel(({ arma, noise, design }) => {
      const filter = new Filter(arma, design);
      const other = Float64Array.from(simulateArma(noise.length, [], [], 7));
      const results = [0, 1].map(() => new Float64Array(noise.length + (filter.extraRows ?? 0)));
      filter.whiten([noise, other], results);
      const back = new Float64Array(noise.length);
      filter.transpose(results[0], back);
      const product = sumOfProducts(results[0], results[1]);
      expectNear(sumOfProducts(other, back), product, 1e-8 * (1 + Math.abs(product)));
    });
  });
});

describe("the one-step forecast", () => {
  it("is the next value that adds least to the dense sum of squares", () => {
    const gapLists = fc.oneof(fc.constant([]), gapsFrom(1));
    fc.assert(
      fc.property(fixedModels, seeds, gapLists, (model, seed, gaps) => {
        const { fit, values } = compare(model, seed, gaps);
        const { whiten } = denseFilter(model, LENGTH + 1, gaps);
        const [base, unit] = [whiten([...values, 0]), whiten([...values.map(() => 0), 1])];
        const best = -sumOfProducts(base, unit) / sumOfProducts(unit, unit);
        expectNear(predict(fit, 1).means[0], best, 1e-7);
      }),
      RUNS,
    );
  });
});

describe("long series, on which the filters settle into a steady state", () => {
  // An AR(1) value depends on the last one observed, k rows back: mean φᵏy, variance (1 − φ²ᵏ)/(1 − φ²).
  it.each([[[]], [[700, 701, 1500]]])("match AR(1)'s closed form with gaps at %j", (gaps) => {
    const phi = 0.8;
    const values = simulateArma(2000, [phi], [], 3).map((v, t) => (gaps.includes(t) ? NaN : v));
    let [sumOfSquares, last] = [values[0] ** 2 * (1 - phi ** 2), 0];
    for (let t = 1; t < values.length; t++) {
      if (gaps.includes(t)) continue;
      const decay = phi ** (t - last);
      sumOfSquares += ((values[t] - decay * values[last]) ** 2 * (1 - phi ** 2)) / (1 - decay ** 2);
      last = t;
    }
    const spec = { ...WHITE_NOISE, ar: [[1]], controls: { fixed: true, start: { ar: [phi] } } };
    const fit = fitArima(spec, { values: Float64Array.from(values), inputs: [] });
    expectNear(fit.sumOfSquares / sumOfSquares, 1, 1e-11);
  });
});
