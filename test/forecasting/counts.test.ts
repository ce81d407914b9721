// The count model. Expected values follow from how the data were made, or come from R where it says so.
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../src";
import { Analysis } from "../../src/analysis/analysis";
import { trackRecord } from "../../src/analysis/findings/track-record";
import { lumpQuantile } from "../../src/engine/counts/quantile";
import { readSeries } from "../../src/series/read-series";
import { formatModel } from "../../src/syntax/format-model";
import { parseModel } from "../../src/syntax/model-text";
import { daysFrom, expectWithin, monthsFrom, sumOf } from "../support/business-series";
import { normalDraws, poissonDraws, uniformDraws } from "../support/random";
import { column, records } from "../support/reference";

const WEEK = [1.2, 1.1, 1, 1, 1.3, 0.9, 0.5];

function counts(length: number, mean: (t: number) => number, seed = 1) {
  // Neighbouring seeds give related draws.
  const draw = poissonDraws(seed ** 2 * 7919);
  return Array.from({ length }, (_, t) => draw(mean(t)));
}

function ask(values, dates = monthsFrom(2020, values.length), model = null, inputs = null) {
  const [cells, when] = [column(values), dates && column(dates)];
  const table =
    (name) =>
    (horizon, options = "") =>
      records(evaluate(name, cells, horizon, model, when, inputs, options));
  return {
    forecast: table("ARIMA.FORECAST"),
    total: table("ARIMA.TOTAL"),
    backtest: table("ARIMA.BACKTEST"),
    about: (name) => evaluate(name, cells, model, when, inputs),
    text: () => evaluate("ARIMA.MODEL", cells, model, when, inputs)[0][0] as string,
    findings: () =>
      new Analysis(
        readSeries({ values: cells, dates: when, inputs }, {}),
        parseModel(model ?? "blend"),
        {},
      ).findings(12),
  };
}
const shareOf = (series) =>
  series.findings().find(({ kind }) => kind === "count-model")?.facts.share ?? 0;

describe("quantiles", () => {
  const chances = [0.05, 0.5, 0.8, 0.95, 0.99];
  // One more than each of these, which are R's qpois(p, 4), qnbinom(p, mu = 3, size = 2) and qbinom(p, 10, 0.3).
  it.each([
    [4, 4, [1, 4, 6, 8, 9]],
    [3, 7.5, [0, 2, 5, 8, 12]],
    [3, 2.1, [1, 3, 4, 5, 7]],
  ])("of whole numbers with mean %d and variance %d", (mean, variance, expected) => {
    const lump = { chanceOfZero: 0, mean: mean + 1, variance, isWhole: true };
    expect(chances.map((chance) => lumpQuantile(lump, chance) - 1)).toEqual(expected);
  });

  it("of amounts are 0 up to the chance of that, and then a gamma's", () => {
    const lump = { chanceOfZero: 0.8, mean: 200, variance: 20_000, isWhole: false };
    expect(lumpQuantile(lump, 0.8)).toBe(0);
    // R: qgamma(0.75, 2, scale = 100)
    expectWithin(lumpQuantile(lump, 0.95), 269.26, 0.01);
  });
});

describe("slow movers", () => {
  it("have a mean above 0 and whole limits that grow with the level, for periods and totals", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 1e6 }), fc.constantFrom(0.1, 0.4, 2), (seed, mean) => {
        const values = counts(36, () => mean, seed).with(5, 1);
        const series = ask(values);
        for (const row of [
          ...series.forecast(3, "level=80 99"),
          ...series.total(6, "level=80 99"),
        ]) {
          const limits = ["Lower 99%", "Lower 80%", "Upper 80%", "Upper 99%"].map(
            (name) => row[name],
          );
          expect(row.Forecast).toBeGreaterThan(0);
          expect(limits.every((limit) => Number.isInteger(limit) && limit >= 0)).toBe(true);
          expect(limits).toEqual(limits.toSorted((a, b) => a - b));
        }
      }),
      { seed: 23, numRuns: 40 },
    );
  });

  it("get a Poisson's stock for a lead time, where the history is long", () => {
    const values = counts(1500, () => 0.5);
    const [total] = ask(values, daysFrom("2020-01-01", 1500)).total(20, "percentiles=50 95");
    // R: qpois(c(0.5, 0.95), 10) is 10 and 15.
    expect(Math.abs(total.P50 - 10)).toBeLessThanOrEqual(1);
    expect(Math.abs(total.P95 - 15)).toBeLessThanOrEqual(2);
  });

  it("meet their service level", () => {
    const met = Array.from({ length: 300 }, (_, seed) => {
      const values = counts(42, () => 0.3 + (seed % 5) / 5, seed);
      const [{ P90 }] = ask(values.slice(0, 36)).total(6, "percentiles=90");
      return values.slice(36).reduce((sum, value) => sum + value) <= P90;
    });
    // Whole numbers round the level up.
    expect(met.filter(Boolean).length / 300).toBeGreaterThan(0.87);
    expect(met.filter(Boolean).length / 300).toBeLessThan(0.97);
  });

  it.each([
    ["months", 48, monthsFrom(2020, 48), 0.1],
    ["weeks", 120, daysFrom("2021-01-04", 120, 7), 0.1],
    ["days", 500, daysFrom("2021-01-04", 500), 0.1],
  ])("of %s get no closure, season or special day by chance", (_, length, dates, mean) => {
    const texts = Array.from({ length: 12 }, (_, seed) =>
      ask(
        counts(length, () => mean, seed + 1),
        dates,
      ).text(),
    );
    expect(texts.filter((text) => /closed|fourier|on\(/.test(text))).toEqual([]);
  });

  it("are not judged by a measure that rewards a forecast of 0", () => {
    const series = readSeries({ values: column(counts(48, () => 0.3)) }, {});
    const [{ facts }] = trackRecord(series, parseModel("blend"), {});
    expect(facts).toMatchObject({ measure: "rmse" });
  });

  it("are still closed on a day that never has a sale", () => {
    const values = counts(364, (t) => (t % 7 === 6 ? 0 : 0.7));
    expect(ask(values, daysFrom("2024-01-01", 364)).text()).toContain("closed(Sunday)");
  });

  it("take a season where it is clear", () => {
    const rows = ask(counts(60, (t) => (t % 12 >= 10 ? 8 : 0.4))).forecast(12);
    expectWithin(sumOf(rows.slice(10)), 16, 0.35);
    expect(sumOf(rows.slice(1, 9))).toBeLessThan(6);
  });

  it("take an input whose effect is clear, and no other", () => {
    const uniform = uniformDraws(3);
    const flags = () => Array.from({ length: 202 }, () => Number(uniform() < 0.2));
    const [promo, idle] = [flags().with(200, 0).with(201, 1), flags().with(200, 1).with(201, 0)];
    const inputs = [["Promo", "Idle"], ...promo.map((flag, t) => [flag, idle[t]])];
    const values = ["Units", ...counts(200, (t) => 0.5 * 4 ** promo[t])];
    const series = ask(values, ["Week", ...daysFrom("2021-01-04", 202, 7)], null, inputs);
    const [off, on] = series.forecast(2);
    expectWithin(on.Forecast / off.Forecast, 4, 0.3);
    const [ofPromo, ofIdle] = records(series.about("ARIMA.EFFECTS"));
    expectWithin(ofPromo.Percent, 3, 0.4);
    expect(ofIdle.Size).toBe(0);
    expect(() => series.forecast(3)).toThrow(/lacks 1 of the future values/);
  });

  it("mirror as costs, and scale as amounts", () => {
    const [uniform, normal] = [uniformDraws(5), normalDraws(6)];
    const lumps = Array.from({ length: 60 }, () =>
      uniform() < 0.3 ? 250 * Math.exp(normal() / 2) : 0,
    );
    const [[own], [cost], [large]] = [1, -1, 1000].map((unit) =>
      ask(lumps.map((value) => unit * value + 0)).total(6),
    );
    expect(own["Lower 95%"]).toBe(0);
    expectWithin(cost["Lower 95%"], -own["Upper 95%"], 1e-9);
    expectWithin(large["Upper 95%"], 1000 * own["Upper 95%"], 1e-9);
    expectWithin(large.Forecast, 1000 * own.Forecast, 1e-9);
  });
});

describe("the hand-over to ARIMA", () => {
  it("is gradual as counts grow", () => {
    const shares = [0.5, 3, 6, 30, 250, 1000].map((mean) => shareOf(ask(counts(60, () => mean))));
    expect(shares).toEqual(shares.toSorted((a, b) => b - a));
    expect([shares[0], shares[5]]).toEqual([1, 0]);
    expect(new Set(shares).size).toBe(6);
  });

  it("leaves to ARIMA a headcount, whose changes are too small for counts of events", () => {
    const values = Array.from(
      { length: 40 },
      (_, t) => 12 + Math.floor(t / 7) - Number(t % 11 === 3),
    );
    expect(shareOf(ask(values))).toBe(0);
  });

  it("follows a trend in small counts, still with whole limits", () => {
    const rows = ask(counts(48, (t) => 2 + t / 3)).forecast(12);
    expect(rows[11].Forecast).toBeGreaterThan(rows[0].Forecast + 1);
    expect(Number.isInteger(rows[11]["Upper 95%"])).toBe(true);
  });

  it.each([1, 3, 8])("leaves totals of %d a day unbiased", (mean) => {
    const dates = daysFrom("2023-01-02", 364);
    const totals = Array.from({ length: 12 }, (_, seed) =>
      sumOf(
        ask(
          counts(364, (t) => mean * WEEK[t % 7], seed + 1),
          dates,
        ).forecast(28),
      ),
    );
    expectWithin(totals.reduce((sum, total) => sum + total) / 12, 28 * mean, 0.04);
  });
});

describe("its words", () => {
  it.each([0.3, 4])("pin a forecast of %d a month exactly", (mean) => {
    const values = counts(60, (t) => mean * (1 + Math.sin((t * Math.PI) / 6)));
    const [chosen, dates] = [ask(values), monthsFrom(2020, 60)];
    const pinned = ask(values, dates, chosen.text());
    expect(chosen.text()).toContain("count");
    expect(pinned.forecast(12)).toEqual(chosen.forecast(12));
    expect(pinned.total(12)).toEqual(chosen.total(12));
  });

  it("give a season by the calendar, wherever the values start", () => {
    const text = "count season(0.5 1 2 from 2019-11)";
    expect(formatModel(parseModel(text))).toBe(text);
    // January 2020 has the third factor.
    const rows = ask([200, 50, 100, 200], monthsFrom(2020, 4), text).forecast(3);
    [50, 100, 200].forEach((value, i) => expectWithin(rows[i].Forecast, value, 1e-9));
  });

  it.each([
    ["count log", /no transform/],
    ["(0,1,1) season(1 2)", /after count or blend/],
    ["count season(1 0)", /two or more factors/],
  ])("refuse %s", (text, message) => expect(() => parseModel(text)).toThrow(message));

  it("name a value on the wrong side of 0", () => {
    expect(() => ask([3, 0, -1, 2], null, "count").forecast(1)).toThrow(/row 3 is -1/);
  });

  it("serve every formula about a model", () => {
    const series = ask(
      counts(48, () => 0.6),
      monthsFrom(2020, 48),
      "count",
    );
    for (const name of ["EXPLAIN", "RESIDUALS", "FIT", "STATS", "CHECK"])
      expect(series.about(`ARIMA.${name}`).length).toBeGreaterThan(1);
    expect(series.about("ARIMA.FIT")[0].at(-1)).toBe("Note");
    const candidates = records(evaluate("ARIMA.AUTO", column(counts(48, () => 0.6))));
    expect(candidates.filter((row) => row["In Blend"]).map((row) => row.Model)).toEqual(["count"]);
    const [model, naive] = series.backtest(6);
    expect(model.RMSE).toBeLessThan(naive.RMSE);
  });
});

describe("percentiles", () => {
  const normal = normalDraws(2);
  const series = ask(Array.from({ length: 48 }, () => 1000 + 80 * normal()));

  it.each(["forecast", "total"])("of a %s come last, and agree with its limits", (name) => {
    const [row] = series[name](6, "level=90; percentiles=5 50 95");
    expect(Object.keys(row).slice(-5)).toEqual(["Lower 90%", "Upper 90%", "P5", "P50", "P95"]);
    expect([row.P5, row.P95]).toEqual([row["Lower 90%"], row["Upper 90%"]]);
    expectWithin(row.P50, row.Forecast, 1e-9);
  });

  it.each(["0", "100", "many"])("refuses %s", (text) =>
    expect(() => series.forecast(1, `percentiles=${text}`)).toThrow(/percentiles cannot be/),
  );
});
