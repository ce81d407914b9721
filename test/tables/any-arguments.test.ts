import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ArimaError } from "../../src/engine/errors";
import { evaluate, FORMULAS } from "../../src/evaluate";
import { proposeColumns } from "../../src/series/layout/columns";
import { normalDraws } from "../support/random";

/** For a deeper search: FUZZ_RUNS=5000 FUZZ_SEED=7 npx vitest run test/tables/any-arguments */
const SEARCH = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};

const one = (...values) => fc.constantFrom(...values);
const mostly = (usual, rare, weight = 6) =>
  fc.oneof({ arbitrary: usual, weight }, { arbitrary: rare, weight: 1 });

const cell = fc.oneof(
  fc.double(),
  fc.integer({ min: -3, max: 60_000 }),
  fc.string({ maxLength: 8 }),
  one(
    null,
    undefined,
    "",
    0,
    true,
    1e308,
    5e-324,
    2024,
    202401,
    new Date(0),
    new Date(NaN),
    {},
    [],
    { code: "#N/A" },
    { basicValue: 3 },
  ),
  one(
    "#N/A",
    "#DIV/0!",
    "NA",
    "Total",
    "Date",
    "Jan",
    "1,234",
    "(5)",
    "5%",
    "2024-01-31",
    "01/02/03",
    "2024Q1",
    "Jan-24",
    "2024-W53",
    "2024-01-01 23:00+01:00",
  ),
);
const grid = fc.oneof(
  cell,
  fc.array(cell),
  fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 12 }),
);

const SHAPES = [
  (t, noise) => 100 + t + 9 * Math.sin(t / 2) + noise,
  (_, noise) => noise,
  (_, noise) => Math.max(0, Math.round(noise)),
  (t, noise) => 2 ** t + noise,
  (t) => t,
  (t) => t % 4,
  (t) => Number(t > 9),
  () => 7,
];
const numbers = (length) =>
  fc
    .tuple(
      mostly(one(SHAPES[0]), one(...SHAPES), 1),
      mostly(one(1), one(0, -1, 1e-9, 1e12, 1e-300, 1e300)),
      fc.nat(999),
    )
    .map(([shape, scale, seed]) => {
      const draw = normalDraws(seed);
      return Array.from({ length }, (_, t) => scale * shape(t, draw()));
    });
const dates = (length) =>
  fc
    .tuple(
      one(0, 1, 1871, 45_000, 45_000, 202_401, 2_958_400),
      one(1, -1, 7, 28, 30.44, 91.3, 365.25, 1 / 24, 1 / 86_400),
    )
    .map(([first, step]) =>
      Array.from({ length }, (_, t) => first + (step > 1 ? Math.round(step * t) : step * t)),
    );

/** A sound column, now and then with a few cells spoiled: most arbitrary grids never reach a model. */
const spoiled = (line, header) =>
  fc
    .tuple(
      line,
      mostly(
        one([]),
        fc.array(fc.tuple(fc.nat(), mostly(one(null), cell, 1)), { maxLength: 3 }),
        2,
      ),
    )
    .map(([cells, faults]) => {
      const copy = [header, ...cells];
      for (const [at, fault] of faults) copy[at % copy.length] = fault;
      return copy;
    });
const range = (...lines) =>
  fc.tuple(...lines).map((columns) => columns[0].map((_, row) => columns.map((line) => line[row])));

const MODELS = [
  "auto",
  "blend",
  "0,0,0",
  "(0,1,1)",
  "(2,0,2)",
  "(1,2,0) drift",
  "(0,1,1)(0,1,1)4 log",
  "(1,0,0)(1,0,0)12 sqrt",
  "auto boxcox(-1)",
  "(1,0,0) fourier(4,2)",
  "(0,1,1) ao(#3) ls(2023-03-20) temp(#5,3)",
  "(0,1,0) & (1,0,0) log",
  "identify var=y(1) crosscorr=(x(1)); estimate q=1 input=(1$(1)/(1)x) method=uls;",
];
const PROGRAMS = [
  "proc arima; identify var=y scan esacf minic stationarity=(adf=2); run;",
  "identify var=y(1); estimate p=1 q=1 method=ml; outlier maxnum=2; forecast lead=3 id=date;",
  "identify var=x; estimate p=1; identify var=y crosscorr=x; estimate input=(/(1)x) plot; forecast lead=2 back=1;",
  "proc arima; by x; identify var=y(1,4); estimate q=(1)(4); run;",
];
const COMMON_OPTIONS = [
  "header=no",
  "period=4",
  "period=2.5",
  "period=1",
  "duplicates=sum",
  "zeros=missing",
  "dateorder=mdy",
  "decimal=comma",
  "datesystem=1904",
];
const OWN_OPTIONS = [
  "method=cls",
  "level=1 99.9",
  "back=5",
  "floor=0",
  "nlag=40",
  "p=0:8",
  "q=3",
  "dlag=4",
  "alpha=0.5",
  "maxnum=9",
  "sigma=mse",
  "signs=r",
  "ceiling=110",
  "per=week",
  "per=year",
  "yearstart=4",
];

/** Three groups, which take turns row by row. */
function longTable(length, future) {
  const rows = 3 * (length + future);
  const keys = (names, header) =>
    spoiled(fc.constant(Array.from({ length: rows }, (_, row) => names[row % 3])), header);
  const thrice = dates(length + future).map((line) => line.flatMap((date) => [date, date, date]));
  return {
    groups: fc.oneof(
      range(keys(["a", "Total", 3], "g")),
      range(keys(["a", "a", "b"], "g"), keys([1, 2, 1], "h")),
    ),
    values: range(spoiled(numbers(3 * length), "y")),
    dates: range(spoiled(thrice, "date")),
    inputs: mostly(one(null), range(spoiled(numbers(rows), "x")), 3),
    options: fc
      .tuple(
        one("", "totals=yes", "totals=all", "totals=all; floor=1"),
        one("", "output=wide", "output=summary; origins=1"),
        mostly(one(""), one(...COMMON_OPTIONS), 2),
      )
      .map((texts) => texts.join("; ")),
  };
}

function argumentsOf({ parameters, options }) {
  const own = OWN_OPTIONS.filter((text) => options.includes(text.split("=")[0]));
  return fc
    .tuple(mostly(fc.integer({ min: 20, max: 50 }), fc.nat(12), 3), one(0, 3, 12, 12))
    .chain(([length, future]) => {
      const y = spoiled(numbers(length), "y");
      const x = spoiled(numbers(length + future), "x");
      const when = spoiled(dates(length + future), "date");
      const sound = {
        values: mostly(
          range(y),
          fc.oneof(
            range(y, x),
            range(when, y),
            y.map((line) => [line]),
          ),
        ),
        dates: fc.option(range(when), { freq: 2 }),
        inputs: mostly(one(null), fc.oneof(range(x), range(x, x)), 3),
        input: range(x),
        table: range(when, y, x),
        horizon: mostly(one(null, 1, 3, 40), one("1 year", "3 days", "2024-06", 45_100), 3),

        aggregation: mostly(one(null), one(0, 4, 7)),
        model: one(null, ...MODELS),
        inputModel: one(null, ...MODELS),
        differencing: one(null, 1, "1,1", [[1, 4]], 12),
        lags: one(null, 0, "auto", 30, [[1], [2]]),
        program: one(...PROGRAMS),
        options: fc
          .subarray([...COMMON_OPTIONS, ...own], { maxLength: 2 })
          .map((texts) => texts.join("; ")),
      };
      if (parameters.includes("budget")) {
        const weeks = (count, first) =>
          fc.constant(Array.from({ length: count }, (_, t) => first + 7 * t));
        const usual = spoiled(weeks(length + future, 45_000), "date");
        const from = range(spoiled(weeks(2, 45_200), "From"), spoiled(numbers(2), "Add"));
        const plans = {
          dates: range(usual),
          budget: fc.oneof(one(null, 500), range(x), range(mostly(usual, when), x)),
          adjustments: mostly(one(null), from, 2),
          groups: one(null),
          inputs: one(null),
          options: one("", "per=quarter", "output=wide; totals=yes", "since=45100", "horizon=3"),
        };
        Object.assign(sound, plans);
      } else if (parameters.includes("groups")) Object.assign(sound, longTable(length, future));
      const all = (own = {}) =>
        fc.tuple(...parameters.map((name) => mostly(own[name] ?? sound[name], grid, 15)));
      if (!parameters.includes("timeline")) return all();
      return range(when).chain((line) =>
        all({ timeline: one(line), target_date: one(line, line.at(-1)[0], 45_100) }),
      );
    });
}

/** Returns whether there was a table. */
function expectTableOrOwnError(name, args) {
  let table;
  try {
    table = evaluate(name, ...args);
  } catch (error) {
    expect(error).toBeInstanceOf(ArimaError);
    expect(error.code, error.message).not.toBe("INTERNAL");
    expect(error.message.length).toBeLessThan(255);
    return false;
  }
  const isShowable = (value) =>
    Number.isFinite(value) || ["string", "boolean"].includes(typeof value);
  expect(table[0].length).toBeGreaterThan(0);
  expect(table.filter((row) => row.length !== table[0].length || !row.every(isShowable))).toEqual(
    [],
  );
  return true;
}

describe.each([...FORMULAS])("%s", (name, formula) => {
  it("answers any arguments with a rectangle of numbers and text, or with our own error", () => {
    let tables = 0;
    const sheetLike = fc.property(
      argumentsOf(formula),
      (args) => void (tables += Number(expectTableOrOwnError(name, args))),
    );
    fc.assert(sheetLike, SEARCH);
    expect(tables).toBeGreaterThan(SEARCH.numRuns / 20);
    const arbitrary = fc.array(grid, { maxLength: formula.parameters.length });
    fc.assert(
      fc.property(arbitrary, (args) => void expectTableOrOwnError(name, args)),
      SEARCH,
    );
  });
});

it("proposes columns within any table", () => {
  const staysWithin = (cells) => {
    const { dateParts, values, inputs, names } = proposeColumns(cells);
    const lines = [...dateParts, ...values, ...inputs];
    expect(lines.filter((line, i) => !names[line] || lines.indexOf(line) !== i)).toEqual([]);
  };
  const cells = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 12 });
  fc.assert(fc.property(cells, staysWithin), { ...SEARCH, numRuns: 5 * SEARCH.numRuns });
});
