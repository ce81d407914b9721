// The "many products" sheets in test/fixtures/cases, and look-alikes. Expected values follow from how
// the data were made.
import { describe, expect, it } from "vitest";
import { evaluate } from "../../../src";
import { parseOptions } from "../../../src/syntax/options";
import { GROUP_FORMULAS, reportGroups } from "../../../src/tables/groups/formula";
import { expectWithin, sumOf } from "../../support/business-series";
import { caseSheet } from "../../support/cases";
import { forecastBy, longRows, month, rowsOf } from "../../support/long-tables";
import { normalDraws, poissonDraws } from "../../support/random";
import { column, records } from "../../support/reference";

/** Rows of group, date, value and any input. */
function by(rows, horizon = 12, options = "", model = null) {
  const [groups, dates, values, inputs] = [0, 1, 2, 3].map((i) =>
    i < rows[0].length
      ? column([["Product", "Date", "Units", "Promo"][i], ...rows.map((row) => row[i])])
      : null,
  );
  const report = reportGroups(
    { groups, values, dates, horizon, model, inputs },
    parseOptions(options, [...GROUP_FORMULAS["ARIMA.BY"].options, "absent"]),
  );
  const findingsOf = (name) => report.rows.find((row) => row.name === name).findings;
  return {
    ...report,
    of: (name) => rowsOf(report.table as never, name),
    found: (name, kind) => findingsOf(name).find((finding) => finding.kind === kind)?.facts,
    shared: (kind) => report.findings.find(({ facts }) => facts["kind"] === kind)?.facts,
  };
}
const sheet = (name) =>
  caseSheet(name)
    .rows.slice(1)
    .map(([date, group, ...rest]) => [group, date, ...rest]);
const season = (t) => 1 + 0.5 * Math.sin((t * Math.PI) / 6);
const normal = normalDraws(23);
const noisy = (length, mean: (t: number) => number | undefined, noise = 0.04) =>
  Array.from(
    { length },
    (_, t) => mean(t) && mean(t) * Math.exp(noise * normal() - noise ** 2 / 2),
  );
const several = (count, make) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`P${i}`, make(i)]));

describe("rare parts", () => {
  const rows = sheet("rare-parts");

  it.each(["", "totals=yes"])(
    "have a mean above 0, whole limits and few notes, with %j",
    (options) => {
      const table = records(by(rows, 12, options).table);
      expect(Math.min(...table.map((row) => row.Forecast))).toBeGreaterThan(0);
      expect(
        table.flatMap((row) => [row["Lower 95%"], row["Upper 95%"]]).every(Number.isInteger),
      ).toBe(true);
      expect(table.filter((row) => row.Note).length).toBeLessThan(4);
    },
  );

  it("have no season, and sell about 0.1 a month", () => {
    const { rows: parts } = by(rows);
    expect(parts.filter(({ forecast }) => new Set(forecast.values).size > 1)).toEqual([]);
    expectWithin(
      parts.reduce((sum, { forecast }) => sum + forecast.values[0], 0),
      3.9,
      0.2,
    );
  });

  it("get the stock for a lead time from one formula, which adds up and agrees with ARIMA.TOTAL", () => {
    const own = rows.filter(([name]) => name === "P100");
    const [alone] = records(
      evaluate(
        "ARIMA.TOTAL",
        column(own.map((row) => row[2])),
        6,
        null,
        column(own.map((row) => row[1])),
        null,
        "percentiles=95",
      ),
    );
    expect(by(rows, 6, "output=summary; origins=1; percentiles=95").of("P100")[0].P95).toBe(
      alone.P95,
    );
    const { table, of } = by(rows, 6, "output=summary; origins=1; percentiles=95; totals=yes");
    expectWithin(2 * of("Total")[0].Forecast, sumOf(records(table)), 1e-9);
    // R: qpois(0.95, 39 * 0.6) is 32.
    expect(Math.abs(of("Total")[0].P95 - 32)).toBeLessThan(7);
  });

  it("are zero where they have no row", () => {
    const sold = by(rows.filter((row) => row[2] > 0));
    expect(sold.findings.map(({ kind }) => kind)).toContain("rows-only-when-sold");
    expectWithin(
      sold.rows.reduce((sum, { forecast }) => sum + forecast.values[0], 0),
      3.9,
      0.2,
    );
  });

  it("keep half their forecast at least, where their total expects less", () => {
    const late = Array.from({ length: 30 }, (_, i) => [`New ${i}`, rows.at(-1)[1], 3]);
    const { rows: parts } = by([...rows.filter((row) => row[2] > 0), ...late], 6, "totals=yes");
    expect(Math.min(...parts.map(({ forecast }) => forecast.values[5]))).toBeGreaterThan(0);
  });

  it("unlike steady products, whose missing rows stay unknown", () => {
    const groups = several(4, (i) => noisy(36, (t) => ((t + i) % 7 === 3 ? undefined : 500)));
    expectWithin(by(longRows(groups)).of("P0")[0].Forecast, 500, 0.05);
  });
});

describe("a young product", () => {
  it("takes the season of the others, and says whose", () => {
    const rows = sheet("young-product");
    const { of, found } = by(rows);
    // It is a steady multiple of Line 1, whose last year stands for the season.
    const [line, young] = ["Line 1", "New line"].map((name) =>
      rows.filter((row) => row[0] === name).map((row) => row[2]),
    );
    const total = (values) => values.slice(-5).reduce((sum, value) => sum + value);
    of("New line").forEach(({ Forecast }, h) =>
      expectWithin(Forecast, (line.at(h - 12) * total(young)) / total(line), 0.12),
    );
    expect(found("New line", "borrowed-season")).toMatchObject({
      isYoung: true,
      lenders: { count: 6 },
    });
    const own = rows.filter(([name]) => name === "Line 1");
    const alone = records(
      evaluate(
        "ARIMA.FORECAST",
        column(own.map((row) => row[2])),
        12,
        null,
        column(own.map((row) => row[1])),
      ),
    );
    expect(of("Line 1").map((row) => row.Forecast)).toEqual(alone.map((row) => row.Forecast));
  });

  const opposite = several(6, (i) => noisy(36, (t) => 800 * season(t + 6 * (i % 2))));

  it("follows those that it resembles", () => {
    const { of } = by(
      longRows({ ...opposite, New: noisy(36, (t) => (t < 31 ? undefined : 200 * season(t))) }),
    );
    of("New").forEach(({ Forecast }, h) => expectWithin(Forecast, 200 * season(h), 0.1));
  });

  it("takes nothing where its own values are flat", () => {
    const { of, found } = by(
      longRows({ ...opposite, New: noisy(36, (t) => (t < 27 ? undefined : 200)) }),
    );
    expect(found("New", "borrowed-season")).toBeUndefined();
    of("New").forEach(({ Forecast }) => expectWithin(Forecast, 200, 0.05));
  });

  it.each([
    [17, true],
    [18, false],
  ])("of %d months borrows: %s", (age, borrows) => {
    const { found } = by(
      longRows({
        ...opposite,
        New: noisy(36, (t) => (t < 36 - age ? undefined : 200 * season(t))),
      }),
    );
    expect(found("New", "borrowed-season") !== undefined).toBe(borrows);
  });

  it("alone takes a December for no trend, and still follows a clear one", () => {
    const lastOf = (values) =>
      evaluate(
        "ARIMA.FORECAST",
        column(values),
        12,
        null,
        column(values.map((_, t) => month(t + 7))),
      )[12][1] as number;
    expectWithin(lastOf([1010, 950, 1000, 1150, 1490]), 1120, 0.1);
    expect(lastOf([1000, 1105, 1198, 1304, 1399])).toBeGreaterThan(1500);
    expect(lastOf([900, 700, 560, 430, 380, 300])).toBeLessThan(380);
  });
});

describe("a noisy product", () => {
  it.each([
    ["takes the season that its family shows", season, 0.2],
    ["takes none where they have none", () => 1, 0.25],
  ])("%s", (_, shape, tolerance) => {
    const poisson = poissonDraws(99);
    const { rows } = by(
      longRows(several(60, () => Array.from({ length: 48 }, (_, t) => poisson(0.6 * shape(t))))),
    );
    for (const lead of [2, 8])
      expectWithin(
        rows.reduce((sum, { forecast }) => sum + forecast.values[lead], 0),
        36 * shape(lead),
        tolerance,
      );
  });
});

describe("an ended product", () => {
  const rows = sheet("discontinued");

  it("is forecast at 0, and its total without it", () => {
    const { of, found } = by(rows, 12, "totals=yes");
    expect(of("Radio").flatMap((row) => [row.Forecast, row["Upper 95%"]])).toEqual(
      Array(24).fill(0),
    );
    expect(found("Radio", "ended")).toEqual({ period: "December 2023" });
    expectWithin(sumOf(of("Total")), 7800, 0.03);
  });

  it("carries on with absent=gap", () => {
    const { of, found } = by(rows, 12, "absent=gap");
    expect(sumOf(of("Radio"))).toBeGreaterThan(4000);
    expect(found("Radio", "ends-early")).toBeDefined();
  });

  const stopping = (months, wait = 1) =>
    longRows({
      Kettle: noisy(36, () => 400),
      Radio: Array.from({ length: 36 - months }, (_, t) =>
        t > 10 && t < 10 + wait ? undefined : 100 + (t % 3),
      ),
    });

  it.each([
    [5, 1, false],
    [6, 1, true],
    [8, 3, false],
    [9, 3, true],
  ])(
    "after %d months without a row, and a longest wait of %d, has ended: %s",
    (months, wait, hasEnded) => {
      expect(by(stopping(months, wait)).found("Radio", "ended") !== undefined).toBe(hasEnded);
    },
  );

  it("keeps its year before, in its total too", () => {
    const { of } = by(stopping(6), 12, "output=summary; totals=yes; origins=1");
    expect(of("Radio")[0]["Year Before"]).toBe(606);
    expectWithin(of("Total")[0]["Year Before"], 606 + of("Kettle")[0]["Year Before"], 1e-12);
  });

  it("has limits that hold 0 after a year of zeros", () => {
    const { of } = by(
      longRows({
        Kettle: noisy(48, () => 400),
        Radio: noisy(48, (t) => (t < 36 ? 500 * season(t) : 0)),
      }),
    );
    expect(of("Radio").map((row) => row["Lower 95%"])).toEqual(Array(12).fill(0));
  });
});

describe("an input that never varied", () => {
  const rows = sheet("never-promoted");

  it.each([null, "(0,0,0)", "identify var=Units crosscorr=Promo; estimate input=Promo;"])(
    "does not cost the forecast of %s",
    (model) => {
      for (const { Forecast } of by(rows, 6, "", model).of("Iron"))
        expectWithin(Forecast, 100, 0.03);
    },
  );

  it("has the others' effect when it changes, in periods and totals", () => {
    const planned = rows.map((row) =>
      row[0] === "Iron" && row[1] === rows.at(-2)[1] ? row.with(3, 1) : row,
    );
    const { of, found } = by(planned, 6);
    // A promotion adds 40% to Kettle and Fan.
    expectWithin(of("Iron")[4].Forecast, 140, 0.04);
    expect(of("Iron")[4]["Lower 95%"]).toBeGreaterThan(of("Iron")[3].Forecast);
    expect(found("Iron", "borrowed-effect")).toMatchObject({ name: "Promo", groups: 2 });
    expectWithin(
      by(planned, 6, "output=summary; origins=1").of("Iron")[0].Forecast,
      sumOf(of("Iron")),
      1e-12,
    );
  });
});

describe("notes", () => {
  const short = (count) =>
    longRows({
      Long: noisy(40, () => 50),
      ...several(count, (i) => noisy(40, (t) => (t < 20 ? undefined : 100 * (i + 1)))),
    });

  it("on a kind of product are said once, from four on", () => {
    expect(by(short(3)).found("P0", "few-cycles")).toBeDefined();
    const { found, shared, table } = by(short(4));
    expect(found("P0", "few-cycles")).toBeUndefined();
    expect(shared("few-cycles")).toMatchObject({
      of: 5,
      names: { count: 4, first: ["P3", "P2", "P1"] },
    });
    expect(records(table).filter((row) => row.Note)).toHaveLength(1);
  });

  it("are listed by the amount at stake", () => {
    const rows = longRows({
      Fine: noisy(40, () => 900),
      Small: noisy(30, () => 10),
      Large: noisy(30, () => 500),
      Broken: [...noisy(39, () => 70), "oops"],
    });
    const table = records(forecastBy(rows, 12, null, "output=exceptions"));
    expect(table.map((row) => row.Region)).toEqual(["Large", "Small", "Broken"]);
    expectWithin(table[0]["At Stake"], 6000, 0.05);
  });
});
