import { describe, expect, it } from "vitest";
import { evaluate } from "../../../src/evaluate";
import { forecastBy, longRows, month, rowsOf, sales, worstSum } from "../../support/long-tables";

const MODEL = "(0,1,1)";
const north = sales(36, 100, 1);
const south = sales(36, 900, 2);
const sum = (values) => values.reduce((all, value) => all + value, 0);
const alone = (name, values, horizon) =>
  evaluate(
    name,
    values.map((value) => [value]),
    horizon,
    MODEL,
    values.map((_, t) => [month(t)]),
  );

describe("output=summary", () => {
  it("gives each group ARIMA.TOTAL's row and ARIMA.BACKTEST's misses", () => {
    const table = forecastBy(
      longRows({ North: north, South: south }),
      "6 months",
      MODEL,
      "output=summary",
    );
    const [header, total] = alone("ARIMA.TOTAL", south, 6);
    const [, own, , seasonalNaive] = alone("ARIMA.BACKTEST", south, 6);
    expect(table[0].slice(0, 13)).toEqual([
      "Region",
      ...header,
      "Backtest MAE",
      "Seasonal Naive MAE",
    ]);
    expect(table[2].slice(0, 13)).toEqual(["South", ...total, own[1], seasonalNaive[1]]);
    expect(table).toHaveLength(3);
  });

  it("totals the same periods for a group that ends early", () => {
    const rows = longRows({ North: north, South: south.slice(0, 33) });
    const [early] = rowsOf(forecastBy(rows, 6, "(0,1,0)", "output=summary"), "South");
    expect(early).toMatchObject({
      From: month(36),
      To: month(42) - 1,
      Note: expect.stringMatching(/end with/),
    });
    expect(early.Total).toBeCloseTo(6 * south[32], 6);
    expect(early["Year Before"]).toBeCloseTo(sum(south.slice(24, 30)), 6);
    // Of a random walk's nine steps, the first four count six times in the sum, and the rest 5 to 1.
    const variance = sum(south.slice(1, 33).map((value, t) => (value - south[t]) ** 2)) / 32;
    const spread = Math.sqrt(variance * (4 * 36 + 25 + 16 + 9 + 4 + 1));
    expect((early["Upper 95%"] - early.Total) / spread).toBeCloseTo(1.96, 2);
  });

  it.each([6, 18])(
    "adds up with totals, and agrees with the long form, %i months ahead",
    (horizon) => {
      const late = sales(36, 300, 3).slice(27);
      const rows = longRows({ North: north, South: south, New: [...Array(27), ...late] });
      const table = forecastBy(rows, horizon, MODEL, "output=summary; totals=yes; origins=1");
      const long = forecastBy(rows, horizon, MODEL, "totals=yes");
      const forecastsOf = (key) => rowsOf(long, key).map((row) => row.Forecast);
      expect(worstSum(table, 1).miss).toBeLessThan(1e-9);
      for (const row of rowsOf(table)) {
        expect(row.Total).toBeCloseTo(sum(forecastsOf(row.Region)), 8);
        // Errors partly cancel, so the range is narrower than the sum of the months' ranges.
        const widths = rowsOf(long, row.Region).map((each) => each["Upper 95%"] - each.Forecast);
        expect(row["Upper 95%"] - row.Total).toBeGreaterThan(widths[0]);
        expect(row["Upper 95%"] - row.Total).toBeLessThan(sum(widths));
      }
      // The year before is what was sold, which for the new group is nothing at first.
      const sold = north.map((value, t) => value + south[t] + (late[t - 27] ?? 0));
      const yearBefore = sum([...sold, ...forecastsOf("Total")].slice(24, 24 + horizon));
      const [total] = rowsOf(table, "Total");
      expect(total["Year Before"]).toBeCloseTo(yearBefore, 6);
      expect(total.Change).toBeCloseTo(total.Total / yearBefore - 1, 9);
      expect(rowsOf(table, "New")[0]["Year Before"]).toBe("");
    },
  );

  it("keeps the forecast of a group that is too short for a backtest", () => {
    const rows = longRows({ North: north, New: [...Array(33), 5, 7, 6] });
    expect(rowsOf(forecastBy(rows, 2, "(0,1,0)", "output=summary"), "New")).toMatchObject([
      { Total: 12, "Backtest MAE": "", Note: expect.stringMatching(/There is no backtest/) },
    ]);
  });

  it("refuses at once where the backtests are too much work", () => {
    const rows = longRows(
      Object.fromEntries(Array.from({ length: 60 }, (_, i) => [`G${i}`, sales(36, i + 1, i)])),
    );
    expect(() => forecastBy(rows, 2, null, "output=summary; origins=10000")).toThrow(/origins=1,/);
  });
});

describe("per", () => {
  const lines = { North: sales(32, 100, 1), South: sales(32, 900, 2) };
  const yearly = (values, options) =>
    evaluate(
      "ARIMA.TOTAL",
      values,
      8,
      MODEL,
      values.map((_, t) => month(t)),
      null,
      options,
    );

  it("gives each group ARIMA.TOTAL's rows, or with output=wide its totals", () => {
    const options = "per=quarter; yearstart=2";
    const [, ...expected] = yearly(lines.South, options);
    const by = (output) => forecastBy(longRows(lines), 8, MODEL, `${options}; output=${output}`);
    const rows = by("summary").filter(([key]) => key === "South");
    expect(rows.map((row) => row.slice(1, 11))).toEqual(expected.map((row) => row.slice(0, 10)));
    expect([0, 2].map((row) => by("wide")[row].slice(0, 4))).toEqual([
      ["Region", ...expected.map((row) => row[0])],
      ["South", ...expected.map((row) => row[5])],
    ]);
  });

  it("adds up, with a group that starts within the year and one that reports late", () => {
    const young = sales(32, 50, 3).map((value, t) => (t < 26 ? undefined : value));
    const rows = longRows({ ...lines, Young: young, Late: sales(30, 70, 4) });
    const table = forecastBy(rows, 1, MODEL, "per=year; output=summary; totals=yes");
    for (const name of ["Actual", "Forecast", "Total"])
      expect(worstSum(table, 1, name).miss).toBeLessThan(1e-8);
    const [total] = rowsOf(table, "Total");
    const thisYear = rows.filter(([, date]) => date >= month(24)).map((row) => row[2]);
    expect(total.Actual).toBeCloseTo(sum(thisYear), 8);
    expect(total["Lower 95%"]).toBeGreaterThan(total.Actual);
    expect(total["Upper 95%"]).toBeGreaterThan(total.Total);
    // Six months of about 90.
    expect(rowsOf(table, "Late")[0].Forecast / 6).toBeGreaterThan(80);
  });

  it("needs a layout that has room for it", () => {
    expect(() => forecastBy(longRows(lines), 1, MODEL, "per=year")).toThrow(/output=wide/);
  });
});
