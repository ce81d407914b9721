import { describe, expect, it } from "vitest";
import { evaluate, FORMULAS } from "../../src/evaluate";
import { readSeries } from "../../src/series/read-series";
import { forecastBy, longRows, month, sales } from "../support/long-tables";

const values = sales(48, 100, 1);
const months = values.map((_, t) => month(t));
const MODEL = "(0,1,1)";

describe("asof", () => {
  const takers = [...FORMULAS].filter(
    ([, { parameters, options }]) => options.includes("asof") && !parameters.includes("groups"),
  );

  it("is an option of every formula that takes a model", () => {
    const lacking = [...FORMULAS].filter(
      ([, { parameters, options }]) => parameters.includes("model") && !options.includes("asof"),
    );
    expect(lacking).toEqual([]);
  });

  it.each(takers)("gives %s as if the values ended there", (name, { parameters }) => {
    const call = (values, dates, options) => {
      const args = {
        values,
        dates,
        timeline: dates,
        target_date: month(40),
        model: MODEL,
        options,
      };
      return evaluate(name, ...parameters.map((parameter) => args[parameter]));
    };
    const spoiled = values.map((value, t) => (t === 44 ? "tbc" : value));
    expect(call(spoiled, months, "asof=2022-06")).toEqual(
      call(values.slice(0, 30), months.slice(0, 30)),
    );
  });

  const days = Array.from({ length: 900 }, (_, t) => month(0) + t);
  it.each([
    ["2022-06-01", months.map((_, t) => month(t + 1) - 1), {}, 30],
    ["2022-06-30", months, {}, 30],
    [String(month(29)), months, {}, 30],
    ["June 2022", [...months].reverse(), {}, 30],
    ["2021 Q3", months, {}, 21],
    ["2021", months, {}, 24],
    ["2021", months, { yearstart: 4 }, 27],
    ["2030-01", months, {}, 48],
    ["2020-02", days, {}, 60],
    ["2020-02-10", days, {}, 41],
    ["2020-01-12", days.filter((day) => day % 7 > 1), {}, 8],
    ["2020-06-01", days, { every: "month" }, 6],
    ["20", values.map((_, t) => t + 1), {}, 20],
  ])("ends with the period that %s names", (asof, dates, options, length) => {
    const args = { values: dates.map((_, t) => 100 + (t % 7)), dates };
    expect(readSeries(args, { ...options, asof }).values).toHaveLength(length);
  });

  it("keeps later inputs as the future", () => {
    const price = sales(48, 5, 2);
    const call = (values, options) =>
      evaluate("ARIMA.FORECAST", values, 6, MODEL, months, price, options);
    expect(call(values, "asof=2022-06")).toEqual(call(values.slice(0, 30)));
  });

  it("leaves out a group that came later", () => {
    const later = values.map((value, t) => (t < 40 ? undefined : value));
    const rows = longRows({ North: values, New: later, South: sales(48, 900, 2) });
    const earlier = rows.filter(([, date]) => date < month(30));
    expect(forecastBy(rows, 3, MODEL, "totals=yes; asof=2022-06")).toEqual(
      forecastBy(earlier, 3, MODEL, "totals=yes"),
    );
  });

  it.each([
    ["soon", months, /names no period/],
    ["30", months, /names no period/],
    ["2019-06", months, /before the first/],
    ["2022-06", null, /needs the dates/],
  ])("refuses %s", (asof, dates, message) => {
    expect(() => readSeries({ values, dates }, { asof })).toThrow(message);
  });
});
