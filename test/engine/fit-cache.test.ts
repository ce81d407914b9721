import { beforeEach, describe, expect, it, vi } from "vitest";
import { cached, clearFitCache, keepingNothing } from "../../src/engine/cache/fit-cache";
import { bytesHeldBy } from "../../src/engine/cache/memory-size";

const data = (values, inputs = []) => ({ values: Float64Array.from(values), inputs });

describe("the fit cache", () => {
  const compute = vi.fn(() => ({}));
  const ask = (series, task = "model") => cached(series, task, compute, () => 1);
  beforeEach(() => {
    clearFitCache();
    compute.mockClear();
  });

  it("shares one result between equal data, gaps included", () => {
    expect(ask(data([1, NaN, 3]))).toBe(ask(data([1, NaN, 3])));
    expect(compute).toHaveBeenCalledTimes(1);
  });

  it("tells apart values, inputs and models", () => {
    ask(data([1, 2]));
    ask(data([1, 2.0000000001]));
    ask(data([1, 2], [{ name: "x", values: Float64Array.of(0, 1) }]));
    ask(data([1, 2]), "another model");
    expect(compute).toHaveBeenCalledTimes(4);
  });

  it("keeps 1,000 results of the size of a monthly blend", () => {
    // Twelve members, each with a transformed and a differenced copy of twelve years.
    const blend = vi.fn(() => Array.from({ length: 24 }, () => new Float64Array(144)));
    for (let i = 0; i < 2000; i++) cached(data([i % 1000]), "blend", blend, () => 12);
    expect(blend).toHaveBeenCalledTimes(1000);
  });

  it("keeps nothing of work that says so, and goes on afterwards", () => {
    keepingNothing(() => [ask(data([7])), ask(data([7]))]);
    expect(ask(data([7]))).toBe(ask(data([7])));
    expect(compute).toHaveBeenCalledTimes(3);
  });

  it("forgets the least recently used when long series fill its memory", () => {
    const [kept, dropped] = [ask(data([-1])), ask(data([-2]))];
    // Each takes 2 MB.
    for (let level = 0; level < 50; level++) {
      ask({ values: new Float64Array(250_000).fill(level), inputs: [] });
      ask(data([-1]));
    }
    expect(ask(data([-1]))).toBe(kept);
    expect(ask(data([-2]))).not.toBe(dropped);
  });
});

describe("the size of a result", () => {
  it("counts a buffer once and whole, however many views of it there are", () => {
    const whole = new Float64Array(100_000);
    const fit = { first: whole.subarray(0, 100), members: [{ whole }, new Map([[1, whole]])] };
    expect(bytesHeldBy(fit) / whole.byteLength).toBeCloseTo(1, 2);
    expect(bytesHeldBy(fit.first)).toBeGreaterThan(whole.byteLength);
  });

  it("counts the objects around a few numbers, and survives a cycle", () => {
    const fit = { coefficients: Float64Array.of(1) };
    fit.self = fit;
    expect(bytesHeldBy(fit)).toBeGreaterThan(200);
  });
});
