import { describe, expect, it } from "vitest";
import { evaluate } from "../../../src/evaluate";
import { caseSheet } from "../../support/cases";
import { normalDraws, simulateArma, uniformDraws } from "../../support/random";
import { column, expectNear, records, serial, sheet } from "../../support/reference";

const Z = 1.959963984540054;
const AIRLINE = "(0,1,1)(0,1,1)12 log";
const airline = sheet("airline");
const passengers = [...airline.numbers("passengers")];
const months = airline.rows.slice(1).map(([date]) => [date]);

const sum = (values) => values.reduce((total, value) => total + value, 0);
const totals = (...args) => records(evaluate("ARIMA.TOTAL", ...args));
const forecasts = (...args) => records(evaluate("ARIMA.FORECAST", ...args));
const estimates = (...args) => records(evaluate("ARIMA.FIT", ...args)).map((row) => row.Estimate);
const sigmaOf = (...args) => evaluate("ARIMA.STATS", ...args)[3][1] as number;
const halfWidth = (row) => (row["Upper 95%"] - row["Lower 95%"]) / 2;
const dated = (first, count, step = 1) =>
  Array.from({ length: count }, (_, t) => [serial(first) + step * t]);
const noisy = (count, level) => simulateArma(count, [], [], 5).map((noise) => level + noise);

describe("a total", () => {
  it("carries its series' warnings, and has no Note without any", () => {
    const cutShort = column([...passengers.slice(0, -1), 90]);
    expect(totals(cutShort, 12, null, months)[0].Note).toMatch(/The last value, 90 for December/);
    expect(totals(column(passengers), 12, null, months)[0]).not.toHaveProperty("Note");
    const effects = evaluate(
      "ARIMA.EFFECTS",
      column(passengers),
      AIRLINE,
      months,
      null,
      "holidays=US",
    );
    expect(records(effects)[0].Note).toMatch(/^holidays=US has no effect/);
  });

  it("of occasional daily sales is near their mean, which is far above their median", () => {
    // Poisson counts with a mean of 1 a day, and twice that on one day of the week.
    const results = [1, 2, 3, 4].map((seed) => {
      const draw = uniformDraws(seed);
      const counts = Array.from({ length: 840 }, (_, t) => {
        let [count, product] = [0, draw()];
        for (; product > Math.exp(t % 7 ? -1 : -2); count++) product *= draw();
        return [count];
      });
      return totals(counts, 70, null, dated("2022-01-03", 840))[0].Total;
    });
    expectNear(sum(results) / results.length, 80, 0.12 * 80);
  });
});

describe("the limits of a total", () => {
  it("are those derived for an ARIMA(0,1,1)", () => {
    // The shock k periods before the end adds 1 + k(1 − θ) to the total.
    const values = sheet("nile").rows.map(([, flow]) => [flow]);
    const [theta] = estimates(values, "(0,1,1)");
    const weights = Array.from({ length: 10 }, (_, k) => 1 + k * (1 - theta));
    const [row] = totals(values, 10, "(0,1,1)");
    expectNear(halfWidth(row), Z * sigmaOf(values, "(0,1,1)") * Math.hypot(...weights), 1e-6);
    expectNear(row.Total, sum(forecasts(values, 10, "(0,1,1)").map((f) => f.Forecast)), 1e-8);
  });

  it("count the error in a mean once for each period, in a mean of models", () => {
    // For white noise the variance is σ²(h + h²/n). R: qt(0.975, 39) is 2.022691.
    const values = column(noisy(40, 50));
    const [row] = totals(values, 20, "(0,0,0) & (0,0,0) ml");
    const expected = 2.022691 * sigmaOf(values, "(0,0,0)") * Math.sqrt(20 + 400 / 40);
    expectNear(halfWidth(row), expected, 1e-4);
  });

  it("carry the shocks of an input that is forecast", () => {
    // y = βx + noise with x a random walk: the shock k periods before the end adds β(k + 1).
    let level = 0;
    const x = simulateArma(80, [], [], 2).map((step) => (level += step));
    const y = column(noisy(80, 0).map((noise, t) => 3 * x[t] + noise));
    const inputs = column(["x", ...x]);
    const model =
      "identify var=x(1); estimate noint; identify var=y crosscorr=x; estimate input=x noint;";
    const values = [["y"], ...y];
    const [first] = forecasts(values, 1, model, null, inputs);
    const own = sigmaOf(values, model, null, inputs) ** 2;
    const variance = 3 * own + (1 + 4 + 9) * (first["Std Error"] ** 2 - own);
    expectNear(halfWidth(totals(values, 3, model, null, inputs)[0]), Z * Math.sqrt(variance), 1e-6);
  });

  it.each([
    ["the airline model", passengers, AIRLINE, 24, Math.log, Math.exp, 0.004],
    [
      "noisy logarithms",
      noisy(200, 9).map((v) => Math.exp(v / 2.5)),
      "(1,0,0) log",
      12,
      Math.log,
      Math.exp,
      0.012,
    ],
    [
      "square roots",
      noisy(200, 5).map((v) => v * v),
      "(1,0,0) sqrt",
      12,
      Math.sqrt,
      (v) => v * v,
      0.012,
    ],
  ])("agree with a simulation of %s", (_, history, model, horizon, transform, undo, tolerance) => {
    const values = column(history);
    const [a, b] = estimates(values, model);
    const psi = Array.from({ length: horizon }, (_, k) => {
      if (model !== AIRLINE) return b ** k;
      const monthly = (j) => (j < 0 ? 0 : j === 0 ? 1 : 1 - a);
      return monthly(k) + (1 - b) * monthly(k - 12);
    });
    const centres = forecasts(values, horizon, model).map((row) => transform(row.Forecast));
    const [draw, sigma] = [normalDraws(1), sigmaOf(values, model)];
    const simulated = Float64Array.from({ length: 30_000 }, () => {
      const errors = new Array(horizon).fill(0);
      for (let j = 0; j < horizon; j++) {
        const shock = sigma * draw();
        for (let h = j; h < horizon; h++) errors[h] += shock * psi[h - j];
      }
      return sum(centres.map((centre, h) => undo(centre + errors[h])));
    }).sort();
    const [row] = totals(values, horizon, model);
    expectNear(row["Lower 95%"] / simulated[750], 1, tolerance);
    expectNear(row["Upper 95%"] / simulated[29_250], 1, tolerance);
  });

  it.each([AIRLINE, "blend", "(1,1,0) & (0,1,1) sqrt ceiling(520)"])(
    "are ARIMA.FORECAST's for single periods under %s, with a gap near the end",
    (model) => {
      const values = column(passengers.map((value, t) => (t === 141 ? null : value)));
      const expected = forecasts(values, 14, model, months, null, "level=80");
      totals(values, 14, model, months, null, "level=80; per=month").forEach((row, h) => {
        for (const name of ["Forecast", "Lower 80%", "Upper 80%"])
          expectNear(row[name], expected[h][name], 1e-5, name);
      });
    },
  );

  it("hold the total where skew lifts the likely one above it, and say so", () => {
    const [row] = totals(column(noisy(300, 3).map(Math.exp)), 365, "(0,0,0) log");
    expect(row["Lower 95%"]).toBeLessThan(row.Total);
    // The mean of a lognormal with σ = 1 is exp(1/2) times its median.
    expect(row["Upper 95%"]).toBeGreaterThan(Math.exp(0.5) * row.Total);
    expect(row.Note).toMatch(/likely to be about \d+% above/);
  });

  it.each(["blend", "(0,1,0) floor(0) & (1,1,1) log"])(
    "stay of the data's size after a crash under %s",
    (model) => {
      const { columns } = caseSheet("crash-at-end");
      const args = [columns(1), 6, model, columns(0)];
      const [row] = totals(...args);
      expect(row["Upper 95%"]).toBeLessThan(
        1.001 * sum(forecasts(...args).map((f) => f["Upper 95%"])),
      );
      // The sheet's years are all under 7,000, and the exponential alone would reach billions.
      expect(row["Upper 95%"]).toBeLessThan(1e6);
      expect(row["Lower 95%"]).toBeGreaterThanOrEqual(0);
      const last = totals(...args, null, "per=year").at(-1);
      expectNear(last["Upper 95%"], forecasts(...args).at(-1)["Upper 95%"], 1e-3);
    },
  );
});

describe("ARIMA.TOTAL", () => {
  const values = column(passengers);

  it("sets the horizon against the year before", () => {
    const [row] = totals(values, null, AIRLINE, months);
    expect(row).toMatchObject({
      Period: "Next 12 months",
      From: serial("1961-01-01"),
      To: serial("1961-12-31"),
      Actual: 0,
      "Year Before": 5714,
    });
    expect(row.Change).toBeCloseTo(row.Total / 5714 - 1, 12);
  });

  it("joins actuals and forecasts in a fiscal year", () => {
    const rows = totals(values, 4, AIRLINE, months, null, "per=year; yearstart=April");
    const ahead = forecasts(values, 15, AIRLINE, months).map((row) => row.Forecast);
    expect(rows.map((row) => row.Period)).toEqual(["1960/61", "1961/62"]);
    expect(rows[0]).toMatchObject({
      From: serial("1960-04-01"),
      Actual: sum(passengers.slice(-9)),
      "Year Before": sum(passengers.slice(-21, -9)),
    });
    expectNear(rows[0].Total, rows[0].Actual + sum(ahead.slice(0, 3)), 1e-8);
    expectNear(rows[1].Total, sum(ahead.slice(3)), 1e-8);
    expectNear(rows[1]["Year Before"], rows[0].Total, 1e-8);
    expect(
      totals(values, 4, AIRLINE, months, null, "per=quarter; yearstart=4").map((row) => row.Period),
    ).toEqual(["1960/61 Q4", "1961/62 Q1"]);
  });

  it("never counts a gap as 0", () => {
    const gappy = column(passengers.map((value, t) => (t === 137 ? null : value)));
    const [now, next] = totals(gappy, 12, AIRLINE, months, null, "per=year; yearstart=4");
    expect(now).toMatchObject({ Actual: "", Total: "", Change: "", "Lower 95%": "" });
    expect(now.Note).toMatch(/Actual is unknown.*June 1960/);
    expect(next["Year Before"]).toBe("");

    const days = column(Array.from({ length: 100 }, (_, t) => (t === 95 ? null : t)));
    const [april] = totals(days, 1, "(0,2,0)", dated("2023-01-01", 100), null, "per=month");
    expect(april.Actual).toBe(945);
    expect(april.Note).toMatch(/estimate.*6 April 2023/);
  });

  it("compares with the real values of a year that was set aside, and says so", () => {
    const [row] = totals(values, 12, AIRLINE, months, null, "ignore=1960-03 to 1960-05");
    expect(row["Year Before"]).toBe(5714);
    expect(row.Note).toMatch(/set aside \(March 1960/);
  });

  it("shares a week between months by its days", () => {
    // 70 a week from Monday 2 January 2023, to the week of 8 April 2024.
    const rows = totals(
      column(new Array(67).fill(70)),
      4,
      "(0,1,0)",
      dated("2023-01-02", 67, 7),
      null,
      "per=month",
    );
    expect(rows.map((row) => [row.Period, row.Actual, row.Total, row["Year Before"]])).toEqual([
      ["April 2024", 140, expect.closeTo(300), expect.closeTo(300)],
      ["May 2024", 0, expect.closeTo(310), expect.closeTo(310)],
    ]);
  });

  it("adds nothing for closed days, and compares weeks with the same weekdays", () => {
    const days = dated("2023-01-02", 399);
    const sales = column(noisy(399, 100).map((value, t) => (t % 7 === 6 ? 0 : value)));
    const [row] = totals(sales, 7, "(0,0,0) closed(Sunday)", days, null, "per=week");
    expect(row.Period).toBe("Week of 5 February 2024");
    expectNear(row["Year Before"], sum(sales.slice(35, 42).flat()), 1e-9);
    expectNear(
      halfWidth(row),
      Z * Math.sqrt(6) * sigmaOf(sales, "(0,0,0) closed(Sunday)", days),
      1e-6,
    );
  });

  it("counts observations without dates, and knows a year only from a stated period", () => {
    expect(totals(values, 12, AIRLINE)[0]).toMatchObject({ From: 145, To: 156, "Year Before": "" });
    expect(totals(values, 12, AIRLINE, null, null, "period=12")[0]["Year Before"]).toBe(5714);
    expect(() => totals(values, 12, AIRLINE, null, null, "per=year")).toThrow(/needs the dates/);
  });

  it("refuses to split the data's periods", () => {
    expect(() => totals(values, 12, AIRLINE, months, null, "per=week")).toThrow(/shorter than/);
    const options = "every=quarter; per=year; yearstart=2";
    expect(() => totals(values, 4, "(0,1,0)", months, null, options)).toThrow(/yearstart=1/);
  });

  it("stacks several series under one Note column", () => {
    const two = passengers.map((value, t) => [value, t === 137 ? null : 2 * value]);
    const table = evaluate("ARIMA.TOTAL", two, 12, AIRLINE, months);
    expect(table[0].slice(-2)).toEqual(["Upper 95%", "Note"]);
    expect(table.map((row) => row[11])).toEqual(["Note", "", expect.stringMatching(/June 1960/)]);
  });
});

describe("horizon", () => {
  const count = (horizon, dates) =>
    forecasts(column(noisy(dates?.length ?? 30, 9)), horizon, "(0,0,0)", dates).length;
  const workdays = dated("2025-03-03", 89).filter((_, t) => t % 7 < 5);

  it.each([
    ["1 year", months, 12],
    ["1.5 Years", months, 18],
    ["2 quarters", months, 6],
    ["1961-06", months, 6],
    ["1961 Q3", months, 9],
    [serial("1961-03-15"), months, 3],
    [196103, months, 3],
    ["1 year", dated("2022-01-03", 60, 7), 52],
    ["1 year", dated("2023-12-02", 30), 366],
    ["2024-02", dated("2023-12-02", 30), 60],
    ["2 days", dated("2024-01-01", 48, 1 / 24), 48],
    [serial("2024-01-03"), dated("2024-01-01", 48, 1 / 24), 24],
    ["2024-01-03 05:00", dated("2024-01-01", 48, 1 / 24), 6],
    // These end on Friday 30 May 2025. June has 21 weekdays, and the 7th is a Saturday.
    ["1 month", workdays, 21],
    ["2025-06-07", workdays, 5],
    ["10 working days", workdays, 10],
    ["3 periods", null, 3],
    ["3", null, 3],
    [[[3]], null, 3],
  ])("%s has the right number of periods", (horizon, dates, expected) => {
    expect(count(horizon, dates)).toBe(expected);
  });

  it.each([
    ["1 year", null, /needs the dates/],
    ["1960-06", months, /before the first forecast, for January 1961/],
    [10_001, months, /over the limit/],
    ["900 years", months, /more than 10000 periods/],
    ["6 moons", months, /a length such as "6 months"/],
    [2.5, months, /whole number/],
    [0, months, /whole number/],
    [true, months, /whole number/],
    [10_001, null, /at most 10000/],
  ])("%s is refused with a reason", (horizon, dates, message) => {
    expect(() => count(horizon, dates)).toThrow(message);
  });

  it("may be text in a backtest too", () => {
    const backtest = (horizon) =>
      evaluate("ARIMA.BACKTEST", column(passengers), horizon, "(0,1,0)", months);
    expect(backtest("6 months")).toEqual(backtest(6));
  });
});
