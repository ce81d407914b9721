import { describe, expect, it } from "vitest";
import { withBatchAnswerer } from "../../../src/analysis/each-series";
import { evaluate } from "../../../src/evaluate";
import { reachBatch } from "../../../src/worker/jobs/split-task";
import { forecastBy, longRows, month, rowsOf, sales } from "../../support/long-tables";
import { across, bySeries, monthsOf, outlook, outlookTable, sum } from "./support";

// January 2020 to August 2023.
const values = sales(44, 100, 1);
const other = sales(44, 900, 2);
const dates = monthsOf(44);
const last = values[43];
const pick = (row, names) => names.map((name) => row[name]);
const SHARED = ["Period", "Actual", "Forecast", "Year Before", "Lower 95%", "Upper 95%"];

function longTable(groups) {
  const rows = [["Region", "Product", "Date", "Units"], ...longRows(groups)];
  const columns = (from, to) => rows.map((row) => row.slice(from, to));
  return { groups: columns(0, 2), dates: columns(2, 3), values: columns(3, 4) };
}
const GROUPS = {
  "North/Kettle": values,
  "North/Fan": other,
  "South/Kettle": sales(44, 300, 3),
  "South/Fan": sales(44, 50, 4).map((value, t) => (t < 26 ? undefined : value)),
};

describe("an outlook", () => {
  it("has the columns of the contract, and the figures of a random walk", () => {
    const [header, row] = outlookTable({ values, dates, budget: 1700 });
    expect(header.join()).toBe(
      "Period,Actual,Forecast,Adjustment,Outlook,Budget,Gap,Chance,Year Before,Change,Lower 95%,Upper 95%,Note",
    );
    const [actual, before] = [sum(values.slice(36)), sum(values.slice(24, 36))];
    const year = actual + 4 * last;
    const expected = [
      actual,
      4 * last,
      0,
      year,
      1700,
      year - 1700,
      row[7],
      before,
      year / before - 1,
    ];
    expect(row.slice(0, 10)).toEqual([
      "2023",
      ...expected.map((value) => expect.closeTo(value, 8)),
    ]);
  });

  const days = (step, count) => Array.from({ length: count }, (_, t) => month(0) + step * t);
  it.each([
    ["months", dates, "blend", ""],
    ["a fiscal year", dates, "(0,1,1) log", "yearstart=4"],
    ["weeks", days(7, 140), "(0,1,1)", ""],
    ["days", days(1, 600), "(0,1,1)", ""],
  ])("agrees with ARIMA.TOTAL to the digit for %s", (_, dates, model, options) => {
    const values = sales(dates.length, 100, 5);
    const [total] = rowsOf(
      evaluate("ARIMA.TOTAL", values, 1, model, dates, null, `per=year; ${options}`),
    );
    const [row] = outlook({ values, dates, model, options });
    expect(pick(row, [...SHARED, "Outlook"])).toEqual(pick(total, [...SHARED, "Total"]));

    const months = outlook({ values, dates, model, options: `per=month; ${options}` });
    expect(months).toHaveLength(13);
    expect(sum(months.slice(0, 12).map((each) => each.Outlook))).toBeCloseTo(row.Outlook, 6);
  });

  it("agrees with ARIMA.TOTAL for several series, of which one is young and one late", () => {
    const young = values.map((value, t) => (t < 39 ? null : value / 2));
    const sheet = across({ Old: other, Young: young, Late: sales(43, 70, 6), More: values });
    const totals = rowsOf(evaluate("ARIMA.TOTAL", sheet.values, 1, null, null, null, "per=year"));
    const rows = outlook({ ...sheet, model: null });
    expect(rows.map((row) => pick(row, SHARED))).toEqual(totals.map((row) => pick(row, SHARED)));
  });

  it.each(["no", "yes", "all"])("agrees with ARIMA.BY to the digit with totals=%s", (totals) => {
    const [model, options] = ["(0,1,1)", `totals=${totals}`];
    const by = rowsOf(
      forecastBy(longRows(GROUPS), 1, model, `${options}; per=year; output=summary`),
    );
    const rows = outlook({ ...longTable(GROUPS), model, options });
    const names = ["Region", "Product", ...SHARED];
    expect(rows.map((row) => pick(row, names))).toEqual(by.map((row) => pick(row, names)));
  });

  it("stays in the year of most series, though one is typed ahead", () => {
    const rows = bySeries(outlook(across({ A: values, B: other, Rent: Array(48).fill(900) })));
    expect(pick(rows.Rent, ["Period", "Actual", "Forecast"])).toEqual(["2023", 10_800, 0]);
    expect(rows.A.Forecast).toBeCloseTo(4 * last, 8);
  });

  it("shows later years with horizon, and each month across with output=wide", () => {
    const periods = (options) => outlook({ values, dates, options }).map((row) => row.Period);
    expect(periods("horizon=2024")).toEqual(["2023", "2024"]);
    expect(periods("horizon=6 months; yearstart=10")).toEqual(["2022/23", "2023/24"]);
    const [header, row] = outlookTable({ values, dates, options: "output=wide" });
    expect(header.slice(11, 14)).toEqual(["December 2023", "Period", "Actual"]);
    expect(row.slice(0, 12)).toEqual([
      ...values.slice(36),
      ...Array(4).fill(expect.closeTo(last, 8)),
    ]);
  });

  it("gives a rate's means, and a change on a loss by its size", () => {
    const [rate] = outlook({ values: ["Average price", ...values], dates: ["Month", ...dates] });
    expect(rate.Outlook).toBeCloseTo((sum(values.slice(36)) + 4 * last) / 12, 8);
    const [loss] = outlook({ values: values.map((value) => -value), dates });
    expect(loss.Change).toBeCloseTo(-outlook({ values, dates })[0].Change, 8);
  });

  it("warns where the values start within the year", () => {
    const from = (t) => outlook({ values: values.slice(t), dates: dates.slice(t) })[0].Note;
    expect(from(37)).toContain("start with February 2023");
    expect(from(36)).not.toContain("start with");
  });

  it("needs dates, and inputs for the whole year, and its options in their place", () => {
    expect(() => outlook({ values, dates, inputs: sales(46, 5, 9) })).toThrow(/end of the year/);
    expect(() => outlook({ values, dates, groups: "per=month" })).toThrow(/probably meant/);
    expect(() => outlook({ values })).toThrow(/needs calendar dates/);
  });
});

describe("Chance", () => {
  it.each([
    ["Upper 95%", 0.025],
    ["Lower 95%", 0.975],
    ["Upper 80%", 0.1],
    ["Outlook", 0.5],
  ])("at %s is %f", (column, chance) => {
    const adjustments = [
      ["From", "Percent"],
      ["2023-11", 0.2],
    ];
    const args = { values, dates, adjustments, model: "blend", options: "level=80 95" };
    const budget = outlook(args)[0][column];
    expect(outlook({ ...args, budget })[0].Chance).toBeCloseTo(chance, 9);
  });

  it("is the normal probability for a random walk", () => {
    // Four steps ahead sum to a variance of (1 + 4 + 9 + 16) σ², and Φ(−1) = 0.158655.
    const sigma = evaluate("ARIMA.FORECAST", values, 1, "(0,1,0) nomean")[1][2];
    const budget = outlook({ values, dates })[0].Outlook + Math.sqrt(30) * sigma;
    expect(outlook({ values, dates, budget })[0].Chance).toBeCloseTo(0.158655, 5);
  });

  it("agrees with percentiles, which are ARIMA.TOTAL's", () => {
    const [model, options] = ["blend", "per=year; percentiles=20 95"];
    const [total] = rowsOf(evaluate("ARIMA.TOTAL", values, 1, model, dates, null, options));
    const [row] = outlook({ values, dates, model, options, budget: total.P20 });
    expect(pick(row, ["P20", "P95", "Chance"])).toEqual([
      total.P20,
      total.P95,
      expect.closeTo(0.8, 9),
    ]);
  });

  it("of a count includes its budget", () => {
    const values = dates.map((_, t) => [0, 1, 0, 0, 0, 1, 0][t % 7] + Number(t % 11 === 3));
    const chance = (budget) => outlook({ values, dates, model: null, budget })[0].Chance;
    // The share of ARIMA.TOTAL's percentiles 1, 3, … 99 that reach the budget.
    const percentiles = [0, 20, 40, 60, 80].flatMap((from) => {
      const list = Array.from({ length: 10 }, (_, i) => from + 2 * i + 1).join(" ");
      return evaluate(
        "ARIMA.TOTAL",
        values,
        1,
        null,
        dates,
        null,
        `per=year; percentiles=${list}`,
      )[1].slice(10, 20);
    });
    const actual = sum(values.slice(36));
    expect(chance(actual)).toBe(1);
    for (const budget of [actual + 1, actual + 2, actual + 4]) {
      const share = percentiles.filter((value) => value >= budget).length / 50;
      // Percentiles are 2 points apart, and the limits behind Chance 2.5.
      expect(Math.abs(chance(budget) - share)).toBeLessThan(0.0225);
    }
    expect(chance(actual + 1.2)).toBe(chance(actual + 2));
  });

  it("is 1 or 0 for a period that is over", () => {
    const budget = [...values.slice(0, 37), values[37] + 1, ...Array(10).fill(1)];
    const [january, february] = outlook({ values, dates, budget, options: "per=month" });
    expect([january.Chance, february.Chance]).toEqual([1, 0]);
  });
});

describe("since", () => {
  it("splits a random walk's move into actuals and forecasts", () => {
    const adjustments = [
      ["From", "Add"],
      ["2023-12", 7],
    ];
    const [row] = outlook({ values, dates, adjustments, options: "since=2023-05" });
    const then = values[40];
    expect(pick(row, ["Was", "Actuals Moved", "Forecast Moved", "Adjustment"])).toEqual(
      [
        sum(values.slice(36, 41)) + 7 * then,
        sum(values.slice(41)) - 3 * then,
        4 * (last - then),
        7,
      ].map((value) => expect.closeTo(value, 8)),
    );
  });

  it.each(["2023-03", "2022-10"])("is the outlook as of %s, for groups and totals", (since) => {
    const late = values.map((value, t) => (t < 40 ? undefined : value));
    const args = { ...longTable({ ...GROUPS, "West/Fan": late }), model: "(0,1,1)" };
    const rows = outlook({ ...args, options: `totals=yes; since=${since}` });
    const then = outlook({ ...args, options: `totals=yes; asof=${since}; horizon=2023` });
    for (const row of rows) {
      const was = then.find((each) =>
        ["Region", "Product", "Period"].every((name) => each[name] === row[name]),
      );
      expect(row.Was).toBeCloseTo(was?.Outlook ?? 0, 6);
      expect(row.Was + row["Actuals Moved"] + row["Forecast Moved"]).toBeCloseTo(row.Outlook, 6);
    }
  });
});

describe("a new budget or adjustment", () => {
  const args = across({ A: sales(44, 10, 7), B: other });

  it("forecasts nothing again", () => {
    outlook(args);
    const adjustments = [
      ["From", "Add"],
      ["2023-12", 7],
    ];
    const refuse = () => expect.unreachable();
    expect(withBatchAnswerer(refuse, () => outlook({ ...args, adjustments }))).toHaveLength(2);
  });

  it("still reaches its series on a thread that is asked to share them", () => {
    outlook(args);
    expect(reachBatch(() => outlook(args)).all).toHaveLength(2);
  });
});
