// Each loop in WebAssembly must give the digits of its TypeScript twin, which the other tests check
// against R, SAS and dense algebra. A second copy of the engine is loaded without WebAssembly.

import fc from "fast-check";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { simulateArma } from "../support/random";

const RUNS = { seed: 11, numRuns: 150 };

async function loadEngine(webAssembly) {
  vi.resetModules();
  const engine = {
    ...(await import("../../src")),
    ...(await import("../../src/engine/filter/chandrasekhar")),
    ...(await import("../../src/engine/math/cholesky")),
    ...(await import("../../src/engine/math/columns")),
    ...(await import("../../src/engine/math/vectors")),
    ...(await import("../../src/engine/model/arma")),
    ...(await import("../../src/engine/model/lag-polynomial")),
    ...(await import("../../src/engine/simd/workspace")),
  };
  vi.stubGlobal("WebAssembly", webAssembly);
  const workspace = engine.workspaceFor(Infinity);
  vi.unstubAllGlobals();
  return { ...engine, workspace };
}

let simd;
let plain;

beforeAll(async () => {
  simd = await loadEngine(WebAssembly);
  plain = await loadEngine(undefined);
});

afterEach(() => vi.restoreAllMocks());

/** Adding 0 makes −0 and 0 alike. */
const digits = (result) => result.flatMap((part) => [part].flat().flatMap(numbersOf));
const numbersOf = (part) =>
  typeof part === "number" ? [part + 0] : Array.from(part, (x) => x + 0);

function expectTwins(compute) {
  // What earlier calls left in memory must not matter.
  new Float64Array(simd.workspace.loops.memory.buffer).fill(NaN, 0, 50_000);
  const cleared = vi.spyOn(simd.workspace, "clear");
  const result = digits(compute(simd));
  expect(cleared).toHaveBeenCalled();
  cleared.mockRestore();
  expect(result).toEqual(digits(compute(plain)));
}

const noise = (length, seed) => Float64Array.from(simulateArma(length, [], [], seed));
const lateNoise = (length, seed) => noise(length, seed).fill(0, 0, (seed * 37) % length);
const seeds = fc.integer({ min: 1, max: 1e6 });
const lengths = fc.integer({ min: 128, max: 300 });
const factors = (minLength) =>
  fc.array(fc.constantFrom([1], [1, 2], [2], [1, 2, 3], [7], [12, 24], [350]), {
    minLength,
    maxLength: 3,
  });
/** Small enough for every factor to be stable. */
const coefficients = (seed) => noise(20, seed).map((x) => 0.3 * Math.tanh(x));

describe("WebAssembly", () => {
  it("is used where it exists, and not where it is missing or forbidden", async () => {
    expect(simd.workspace).toBeDefined();
    expect(plain.workspace).toBeUndefined();
    function Module() {
      throw new WebAssembly.CompileError("Refused by the content security policy");
    }
    const forbidden = await loadEngine({ Module });
    expect(forbidden.workspace).toBeUndefined();
    const ones = new Float64Array(1000).fill(1);
    expect(forbidden.dot(ones, ones)).toBe(1000);
  });
});

describe("gives the same digits as TypeScript", () => {
  it("in products and sums of columns", () => {
    fc.assert(
      fc.property(lengths, fc.integer({ min: 1, max: 6 }), seeds, (rows, count, seed) =>
        expectTwins(({ Columns, addScaled, dot }) => {
          const vectors = Array.from({ length: count }, (_, i) => noise(rows, seed + i));
          const columns = new Columns(vectors);
          const gram = new Float64Array(count * count);
          columns.gram(gram, (i) => vectors[i]);
          const sum = columns.addTo(noise(rows, 1), noise(count, seed));
          addScaled(sum, noise(rows + 3, 2), 0.7);
          return [gram, sum, dot(sum, sum), dot(sum, noise(rows + 3, 3))];
        }),
      ),
      RUNS,
    );
  });

  it("in adding a product of two vectors to a matrix", () => {
    fc.assert(
      fc.property(fc.integer({ min: 23, max: 40 }), seeds, (size, seed) =>
        expectTwins(({ addProduct }) => {
          const matrix = noise((size + 2) ** 2, 1);
          addProduct(matrix, size + 2, lateNoise(size, seed), noise(size, seed + 1), -1);
          return [matrix];
        }),
      ),
      RUNS,
    );
  });

  it("in applying a lag polynomial and its inverse, to any stretch and past a gap", () => {
    const ends = fc.tuple(fc.nat(40), fc.nat(40));
    fc.assert(
      fc.property(factors(1), lengths, ends, seeds, (lags, rows, [from, after], seed) =>
        expectTwins(({ LagPolynomial }) => {
          const polynomial = new LagPolynomial(lags).set(coefficients(seed), 0);
          const values = noise(from + rows + after, seed);
          if (seed % 4 === 0) values[100] = NaN;
          return [
            polynomial.multiply(values.slice(), seed % 3),
            polynomial.divide(values.slice(), seed % 3, from, from + rows),
          ];
        }),
      ),
      RUNS,
    );
  });

  function chandrasekhar({ Arma, ChandrasekharFilter, LagPolynomial }, spec, columns, seed) {
    const arma = new Arma(spec).set(coefficients(seed), { ar: 0, ma: 10 });
    const filter = new ChandrasekharFilter(arma, LagPolynomial.differencing([1]));
    const results = columns.map((column) => column.slice());
    const variances = columns[0].slice();
    filter.whiten(columns, results, variances);
    expect(filter.pass.logDeterminant).not.toBeNaN();
    const forecasts = columns.map((_, c) => filter.offsetsOf(c, 15));
    return {
      results,
      rest: [filter.pass.logDeterminant, forecasts, filter.futureVariances(15)],
      variances,
    };
  }

  it("in Chandrasekhar's recursions, and the forecasts that follow", () => {
    const specs = fc.record({ ar: factors(0), ma: factors(0) });
    fc.assert(
      fc.property(
        specs,
        lengths,
        fc.integer({ min: 1, max: 6 }),
        seeds,
        (spec, rows, count, seed) =>
          expectTwins((engine) => {
            const columns = Array.from({ length: count }, (_, i) => lateNoise(rows, seed + i));
            const { results, variances, rest } = chandrasekhar(engine, spec, columns, seed);
            return [results, variances, ...rest];
          }),
      ),
      RUNS,
    );
  });

  it("on more columns than its memory takes at once", () => {
    const { buffer } = simd.workspace.loops.memory;
    const long = noise(100_050, 1);
    const columns = Array.from({ length: 45 }, (_, i) => long.subarray(i, i + 100_000));
    expectTwins((engine) => {
      const { results, rest } = chandrasekhar(engine, { ar: [[1]], ma: [[1]] }, columns, 5);
      return [results.map((result) => result.subarray(-5)), ...rest];
    });
    expect(simd.workspace.loops.memory.buffer === buffer).toBe(true);
  });

  it("on vectors for which its memory has to grow", () => {
    const long = new Float64Array(3e6).fill(0.1);
    expectTwins(({ dot }) => [dot(long, long.slice())]);
  });

  it("in Cholesky's factor, with or without a dependent row", () => {
    fc.assert(
      fc.property(fc.integer({ min: 8, max: 30 }), seeds, (size, seed) =>
        expectTwins(({ dot, factorInPlace }) => {
          const repeats = seed % 2 === 0;
          const rows = Array.from({ length: size }, (_, i) =>
            noise(50, repeats && i === 5 ? seed : seed + i),
          );
          const matrix = Float64Array.from(rows.flatMap((a) => rows.map((b) => dot(a, b))));
          expect(factorInPlace(matrix, size, 1e-9)).toBe(repeats ? 5 : -1);
          return [matrix];
        }),
      ),
      RUNS,
    );
  });

  it("in regressing columns out", () => {
    fc.assert(
      fc.property(lengths, fc.integer({ min: 1, max: 5 }), seeds, (rows, count, seed) =>
        expectTwins(({ Arma, ChandrasekharFilter, LagPolynomial }) => {
          const arma = new Arma({ ar: [[1]], ma: [[7]] }).set(coefficients(seed), { ar: 0, ma: 1 });
          const filter = new ChandrasekharFilter(arma, LagPolynomial.differencing([]));
          const columns = Array.from({ length: 2 + count }, (_, i) => lateNoise(rows, seed + i));
          const results = [new Float64Array(rows), new Float64Array(rows)];
          const sizes = new Float64Array(count);
          filter.whitenAndProject(columns, results, sizes);
          expect(sizes[count - 1]).toBeGreaterThan(0);
          return [results, sizes, filter.pass.logDeterminant];
        }),
      ),
      RUNS,
    );
  });

  it.each([
    ["months", 120, 12, [], null],
    ["months with gaps", 120, 12, [3, 50, 51, 117], null],
    ["days with gaps", 900, 7, [100, 101, 640], null],
    ["hours under a written model", 2000, 24, [700], "(2,0,1)(0,1,1)24(0,1,1)168"],
  ])("in a whole forecast of %s", (_name, length, period, gaps, model) => {
    const cells = simulateArma(length, [0.7], [], 3).map((value, t) => [
      gaps.includes(t) ? null : 100 + t / 20 + 10 * Math.sin((2 * Math.PI * t) / period) + value,
    ]);
    const forecast = ({ evaluate }) =>
      evaluate("ARIMA.FORECAST", cells, 24, model, null, null, `period=${period}`);
    expect(forecast(simd)).toEqual(forecast(plain));
  });
});
