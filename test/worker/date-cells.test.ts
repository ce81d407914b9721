import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/evaluate";
import { runJob } from "../../src/worker/jobs/run-job";
import { serial } from "../support/reference";

const column = (cell, length = 24) => Array.from({ length }, (_, t) => [cell(t)]);
const month = (t) =>
  serial(`${2020 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, 0)}-01`);
/** As large as serials, so that only their column tells them from dates. */
const values = column((t) => 45_000 + ((t * 37) % 11) + (t === 9 ? 500 : 0));
const dates = column(month);
const MODEL = "(0,0,0)";

/** The formats in a formula's last row. Without them, its table must be the library's. */
async function spill(name, ...args) {
  const outcome = await runJob({ kind: "formula", name, args, dateType: "Double" });
  const table = structuredClone(outcome.value);
  expect(table.map((row) => row.map((cell) => cell.basicValue ?? cell))).toEqual(
    evaluate(name, ...args),
  );
  return table;
}

const datedColumns = (row) => [...row.keys()].filter((i) => typeof row[i] === "object");

describe("dates in a spill", () => {
  it("are Excel's formatted numbers", async () => {
    const [, [date]] = await spill("ARIMA.FORECAST", values, 1, MODEL, dates);
    expect(date).toEqual({
      type: "Double",
      basicValue: serial("2022-01-01"),
      numberFormat: "d-mmm-yy",
    });
  });

  const keys = [["From"], ...column(() => 45_001)];
  const long = [keys, [["Sales"], ...values], [["Date"], ...dates], 2, MODEL, null];
  it.each([
    ["ARIMA.FORECAST", [values, 2, MODEL, dates, null, "header=no; columns=Forecast Date"], [1]],
    ["ARIMA.FORECAST", [values.map(([v]) => [v, v]), 2, MODEL, dates], [1]],
    ["ARIMA.RESIDUALS", [values, MODEL, dates], [0]],
    ["ARIMA.OUTLIERS", [values, MODEL, dates], [1]],
    ["ARIMA.TOTAL", [values, 3, MODEL, dates], [1, 2]],
    ["ARIMA.BY", long, [1]],
    ["ARIMA.BY", [...long, "output=summary"], [2, 3]],
    ["ARIMA.AT", [month(25), values, dates, MODEL], []],
    ["ARIMA.FORECAST", [values, 2, MODEL], []],
    ["ARIMA.FORECAST", [values, 2, MODEL, column((t) => 1990 + t)], []],
    ["ARIMA.FORECAST", [values, 2, MODEL, column((t) => 202001 + (t % 12) + (t > 11) * 100)], []],
  ])("are marked in %s, and nothing else is (%#)", async (name, args, columns) => {
    expect(datedColumns((await spill(name, ...args)).at(-1))).toEqual(columns);
  });

  it("are marked in the header of a wide layout", async () => {
    expect((await spill("ARIMA.BY", ...long, "output=wide")).map(datedColumns)).toEqual([
      [1, 2],
      [],
    ]);
  });

  it("show any time of day", async () => {
    const hours = column((t) => 45_000 + t / 24);
    const [, [first]] = await spill("ARIMA.FORECAST", values, 2, MODEL, hours);
    expect(first.numberFormat).toBe("d-mmm-yy h:mm");
  });

  it("stay plain where they are so many that the result might grow too large", async () => {
    const [many, days] = [(t) => (t * 37) % 11, (t) => 20_000 + t].map((f) => column(f, 10_001));
    expect(datedColumns((await spill("ARIMA.RESIDUALS", many, MODEL, days))[1])).toEqual([]);
  });
});
