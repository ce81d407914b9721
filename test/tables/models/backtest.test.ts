import { describe, expect, it } from "vitest";
import { evaluate } from "../../../src";
import { caseSheet } from "../../support/cases";
import { column, expectNear, records, sheet } from "../../support/reference";

const passengers = [...sheet("airline").numbers("passengers")];
const average = (values) => values.reduce((a, b) => a + b) / values.length;
const backtest = (values, ...rest) => records(evaluate("ARIMA.BACKTEST", column(values), ...rest));

describe("ARIMA.BACKTEST", () => {
  it("scores exactly what ARIMA.FORECAST gives from the values before each origin", () => {
    const trials = [120, 132].flatMap((origin) => {
      const history = passengers.slice(0, origin);
      const scale = average(history.slice(12).map((value, t) => Math.abs(value - history[t])));
      return records(evaluate("ARIMA.FORECAST", column(history), 12)).map((row, h) => {
        const actual = passengers[origin + h];
        const inside = row["Lower 95%"] <= actual && actual <= row["Upper 95%"];
        return {
          actual,
          value: row.Forecast,
          error: Math.abs(actual - row.Forecast),
          scale,
          inside,
        };
      });
    });
    const over = (measure) => average(trials.map(measure));
    const [model] = backtest(passengers, 12, null, null, null, "origins=2");
    expectNear(
      model.MAE,
      over((t) => t.error),
      1e-9,
    );
    expectNear(model.RMSE, Math.sqrt(over((t) => t.error ** 2)), 1e-9);
    expectNear(
      model.MAPE,
      over((t) => (100 * t.error) / t.actual),
      1e-9,
    );
    expectNear(
      model.sMAPE,
      over((t) => (200 * t.error) / (t.actual + t.value)),
      1e-9,
    );
    expectNear(
      model.MASE,
      over((t) => t.error / t.scale),
      1e-9,
    );
    expectNear(
      model.Coverage,
      over((t) => (t.inside ? 100 : 0)),
      1e-9,
    );
  });

  it("compares with repeating the last value and the last cycle", () => {
    const rows = backtest(passengers, 12, "(0,1,1)(0,1,1)12 log", null, null, "origins=1");
    const held = passengers.slice(132);
    expect(rows.map((row) => row.Method)).toEqual(["Model", "Naive", "Seasonal naive"]);
    expectNear(rows[1].MAE, average(held.map((y) => Math.abs(y - passengers[131]))), 1e-9);
    expectNear(rows[2].MAE, average(held.map((y, h) => Math.abs(y - passengers[120 + h]))), 1e-9);
  });

  it("does not foresee an event after the origin", () => {
    const at = (model) => backtest(passengers, 12, model, null, null, "origins=1");
    expect(at("(0,1,1)(0,1,1)12 ls(#140)")).toEqual(at("(0,1,1)(0,1,1)12"));
  });

  it("skips gaps, and says so when an origin had to be left out", () => {
    const rows = backtest(passengers.slice(0, 24).with(22, null), 3, "(0,1,1)(0,1,1)12");
    expect(rows[0].MAE).toBeGreaterThan(0);
    expect(rows[0].Note).toMatch(/2 of 5 origins left out/);
  });

  it("gives the errors by lead and by origin", () => {
    // A random walk repeats the value before each origin.
    const trials = [138, 141].map((origin) =>
      [0, 1, 2].map((h) => ({
        actual: passengers[origin + h],
        error: passengers[origin - 1] - passengers[origin + h],
        naive: passengers[origin + h - 12] - passengers[origin + h],
      })),
    );
    const rowOf = (some) => {
      const share = (measure) =>
        (100 * average(some.map(measure))) / average(some.map((t) => t.actual));
      return [
        average(some.map((t) => Math.abs(t.error))),
        ...[(t) => Math.abs(t.error), (t) => t.error, (t) => Math.abs(t.naive)].map(share),
      ].map((value) => expect.closeTo(value, 9));
    };
    const table = (output) =>
      evaluate(
        "ARIMA.BACKTEST",
        passengers,
        3,
        "(0,1,0) nomean",
        null,
        null,
        `origins=2; period=12; output=${output}`,
      );
    const [header, ...leads] = table("leads");
    expect(header).toEqual(["Lead", "MAE", "WAPE", "Bias", "Seasonal Naive WAPE", "Coverage"]);
    expect(leads.map((row) => row.slice(0, 5))).toEqual([
      ...[0, 1, 2].map((h) => [h + 1, ...rowOf(trials.map((trial) => trial[h]))]),
      ["All", ...rowOf(trials.flat())],
    ]);
    const [, first, second, all] = table("origins");
    expect([first, second].map((row) => row.slice(0, 5))).toEqual([
      [138, ...rowOf(trials[0])],
      [141, ...rowOf(trials[1])],
    ]);
    expect(all).toEqual(leads[3]);
    expect(all[5]).toBe(
      backtest(passengers, 3, "(0,1,0) nomean", null, null, "origins=2")[0].Coverage,
    );
    expect(() => table("wide")).toThrow(/output=leads/);
  });

  it("neither starts nor scores within a stretch that is set aside", () => {
    const { columns } = caseSheet("collapse-and-refund");
    const rows = records(
      evaluate("ARIMA.BACKTEST", columns(1), 12, null, columns(0), null, "output=origins"),
    );
    // March to September 2020.
    expect(rows.filter(({ Origin }) => Origin >= 43_891 && Origin <= 44_075)).toEqual([]);
    expect(rows.at(-1).WAPE).toBeLessThan(5);
    const origins = (ignore) =>
      backtest(
        passengers,
        12,
        "(0,1,1)",
        null,
        null,
        `output=origins; origins=1; ignore=${ignore}`,
      )[0].Origin;
    expect(["#133 to #135", "#130 to #132", "#129 to #131"].map(origins)).toEqual([132, 117, 132]);
  });

  it("refuses a horizon that leaves nothing to learn from", () => {
    expect(() => backtest(passengers.slice(0, 13), 12)).toThrow(
      /at least 15 values, and there are 13/,
    );
  });
});
