// What workbooks and programs were promised at commit 43e247b. Later releases may only add to it.
// This is the one test whose expected values are the project's own output: they show that nothing
// has changed, not that it is right. The fixture was recorded at that commit, and is never edited.
import { describe, expect, it } from "vitest";
import * as library from "../src";
import released from "./fixtures/released/43e247b.json";
import { withBatchAnswerer } from "../src/analysis/each-series";
import { admitFit, chargedWork } from "../src/engine/estimate/admission";
import { setUpModel } from "../src/engine/estimate/fit";
import { sequence } from "../src/engine/math/sequence";
import { FORMULAS } from "../src/evaluate";
import { COMMON_OPTIONS } from "../src/syntax/option-values";
import { runCommand } from "./cli/run-command";
import { findExamples, readArgument } from "./docs/formula-examples";
import { expectNear, sheet } from "./support/reference";

/** A faster search may stop elsewhere within its tolerance of about 1e-6 in each coefficient. */
const RELATIVE_TOLERANCE = 1e-4;

const call = (formula) => {
  const [{ name, args }] = findExamples(formula);
  return library.evaluate(name, ...args.map(readArgument));
};

describe("the release", () => {
  it("still has its exports, error codes and limits", () => {
    const kinds = Object.fromEntries(
      Object.entries(library).map(([name, value]) => [name, typeof value]),
    );
    expect(kinds).toMatchObject(released.exports);
    expect(library.ERROR_CODES).toEqual(expect.arrayContaining(released.errorCodes));
    expect(Object.keys(library.LIMITS)).toEqual(expect.arrayContaining(released.limits));
  });

  it("still gives an automatic choice's reasons as sentences", () => {
    const data = { values: sheet("airline").numbers("passengers"), inputs: [] };
    for (const choice of [library.chooseBestModel(data), library.chooseBlend(data)]) {
      expect(Object.keys(choice)).toEqual(expect.arrayContaining(released.selection));
      expect(choice.reasons[0]).toMatch(/repeats/);
    }
  });

  it.each(Object.entries(released.formulas))(
    "still has the arguments and options of %s",
    (name, { parameters, options }) => {
      const formula = FORMULAS.get(name);
      expect(formula.parameters.slice(0, parameters.length)).toEqual(parameters);
      expect([...COMMON_OPTIONS, ...formula.options]).toEqual(expect.arrayContaining(options));
    },
  );

  it.each(Object.entries(released.headers))("still has the columns of %s", (formula, header) => {
    expect(call(formula)[0].slice(0, header.length)).toEqual(header);
  });

  it.each(Object.entries(released.results))("still gives the result of %s", (formula, table) => {
    const now = call(formula);
    table.forEach((row, r) =>
      row.forEach((cell, c) => {
        if (typeof cell !== "number") expect(now[r][c]).toBe(cell);
        else
          expectNear(
            now[r][c],
            cell,
            RELATIVE_TOLERANCE * Math.max(Math.abs(cell), 0.1),
            `row ${r}, column ${c}`,
          );
      }),
    );
  });

  it.each(
    Object.entries(released.flags).flatMap(([command, flags]) =>
      flags.map((flag) => [command, flag]),
    ),
  )("still takes %s %s", async (command, flag) => {
    // The first flag that a command does not know is the one that it names.
    const { stderr } = await runCommand(command, ...flag.split(" "), "--no-such-flag");
    expect(stderr).toContain("--no-such-flag");
  });
});

describe("the work that the release accepted", () => {
  const seriesWithGaps = (rows, every) =>
    Float64Array.from({ length: rows }, (_, t) => (t % every === 9 ? NaN : Math.sin(t * t)));
  const setUp = (factors, differencing, rows, every) =>
    setUpModel(
      { ...library.WHITE_NOISE, mean: true, ar: factors, ma: factors, differencing },
      { values: seriesWithGaps(rows, every), inputs: [] },
    );

  // The last number is the release's own estimate, which it accepted up to 2e11.
  it.each([
    ["four years of hours with gaps", [[1, 2], [24]], [24], 35_000, 80, 18_454_702_368],
    [
      "the longest series with a few gaps",
      [sequence(1, 5)],
      [1, 52],
      250_000,
      5_000,
      17_082_886_662,
    ],
    ["fifty coefficients", [sequence(1, 25)], [], 250_000, NaN, 69_836_025_000],
  ])("is still accepted for %s", (_name, factors, differencing, rows, every, work) => {
    const setup = setUp(factors, differencing, rows, every);
    expect(() => admitFit(setup)).not.toThrow();
    expect(chargedWork(setup)).toBeLessThanOrEqual(work);
  });

  it("is still accepted for 780 series of days with gaps, the most that it took", () => {
    const days = Array.from(seriesWithGaps(5_000, 20), (value) =>
      Array(780).fill(Number.isNaN(value) ? null : value),
    );
    const stopBeforeFitting = () => {
      throw new Error("Accepted");
    };
    const forecast = () => library.evaluate("ARIMA.FORECAST", days, 7, "(1,1,1)(1,1,1)7");
    expect(() => withBatchAnswerer(stopBeforeFitting, forecast)).toThrow(/Accepted/);
  });
});
