import { Matrix, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { smooth } from "../../../src/engine/components/smoother";
import { normalDraws } from "../../support/random";

describe("Whittaker's smoother", () => {
  it("solves (W + λ D′D) x = W y, with gaps and weights", () => {
    const [draw, length, cutoff] = [normalDraws(1), 30, 9];
    const values = Float64Array.from({ length }, (_, t) => (t % 7 === 0 ? NaN : 50 + t + draw()));
    const weights = values.map((value, t) => (Number.isNaN(value) ? 0 : 1 / (1 + (t % 3))));
    const differences = Matrix.zeros(length - 2, length);
    for (let t = 0; t < length - 2; t++) [1, -2, 1].forEach((c, k) => differences.set(t, t + k, c));
    const penalty = differences.transpose().mmul(differences);
    const dense = solve(
      Matrix.diag([...weights]).add(penalty.mul((2 * Math.sin(Math.PI / cutoff)) ** -4)),
      Matrix.columnVector([...values].map((value, t) => weights[t] * value || 0)),
    );
    smooth(values, weights, cutoff).curve.forEach((x, t) =>
      expect(x).toBeCloseTo(dense.get(t, 0), 8),
    );
  });

  it("keeps half of a wave as long as its cutoff", () => {
    const wave = Float64Array.from({ length: 401 }, (_, t) => Math.cos((2 * Math.PI * t) / 20));
    expect(
      smooth(
        wave,
        wave.map(() => 1),
        20,
      ).curve[200],
    ).toBeCloseTo(0.5, 8);
  });
});
