import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expandShortModel, fitArima, WHITE_NOISE } from "../../../src";
import { minimize } from "../../../src/engine/math/minimize";
import { simulateArma } from "../../support/random";

describe("simulated mixed models whose likelihood has several peaks", () => {
  const cases = readFileSync(join(__dirname, "../../fixtures/reference/missed-peaks.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

  it.each(cases)("reach the peak of R's arima(): $model, $rLogLikelihood", (each) => {
    const [p, d, q] = each.model.match(/\d/g).map(Number);
    const model = { orders: { p, d, q }, seasonal: [], fourier: [], events: [], constant: d === 0 };
    const spec = expandShortModel({ ...model, transform: { kind: "none" } }, []);
    const fit = fitArima(spec, { values: Float64Array.from(each.values), inputs: [] });
    expect(fit.logLikelihood).toBeGreaterThan(each.rLogLikelihood - 1e-3);
  });
});

// By definition no coefficients are likelier than the estimates. The rivals all but difference the
// series. So close to two unit roots, rounding still stops about one search in ten short of them.
it("a trend and a fixed week, left undifferenced, mostly reach the peak beside the edge", () => {
  const week = [0, 4, 9, 3, 20, -30, -45];
  const spec = { ...WHITE_NOISE, mean: true, method: "ml", ar: [[1], [7]], ma: [[1], [7]] };
  const start = { mean: 140, ar: [0.999, 0.999995], ma: [0.45, 0.94] };
  const reached = Array.from({ length: 30 }, (_, i) => {
    const noise = simulateArma(400, [0.5], [], 101 + i);
    const values = Float64Array.from(noise, (value, t) => 100 + t / 4 + week[t % 7] + value);
    const [estimated, rival] = [undefined, { fixed: true, start }].map(
      (controls) => fitArima({ ...spec, controls }, { values, inputs: [] }).logLikelihood,
    );
    return estimated >= rival;
  });
  expect(reached.filter(Boolean).length).toBeGreaterThanOrEqual(22);
});

it("a search stops when its objective has had all the computing that it may", () => {
  const quartic = (allowance) => ({
    bounds: Float64Array.of(Infinity),
    isExhausted: false,
    value([x]) {
      this.isExhausted = --allowance < 0;
      return (x - 5) ** 4;
    },
    derivatives([x], gradient, hessian) {
      gradient[0] = 4 * (x - 5) ** 3;
      if (hessian) hessian[0] = 12 * (x - 5) ** 2;
    },
  });
  const outcome = (allowance) =>
    minimize(quartic(allowance), Float64Array.of(0), { decrease: 1e-12, maxIterations: 1e5 })
      .outcome;
  expect([outcome(3), outcome(1000)]).toEqual(["out of iterations", "converged"]);
});
