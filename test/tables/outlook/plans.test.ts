import { describe, expect, it } from "vitest";
import { LIMITS } from "../../../src";
import { caseSheet } from "../../support/cases";
import { longRows, month, sales } from "../../support/long-tables";
import { across, bySeries, monthsOf, outlook, sum } from "./support";

// To August 2023. Under a random walk, each month's forecast is 100 for A and 300 for B.
const [A, B] = [100, 300].map((level, seed) => [...sales(43, level, seed + 1), level]);
const dates = monthsOf(44);
const sheet = across({ A, B });
const year = monthsOf(48).slice(36);
const twelve = (amount) => Array(12).fill(amount);
const NAMES = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const blanks = (count) => Array(count).fill(null);

const rows = [
  ["Region", "Product", "Month", "Units"],
  ...longRows({ "N/x": A, "N/y": B, "S/x": sales(44, 50, 3) }),
];
const columns = (from, to) => rows.map((row) => row.slice(from, to));
const grouped = { groups: columns(0, 2), dates: columns(2, 3), values: columns(3, 4) };

describe("a budget", () => {
  const budgets = (args) => outlook(args).map((row) => row.Budget);

  it("without a year is for the outlook's, unless a heading names another, and says so", () => {
    const budget = (corner) => [
      [corner, ...NAMES],
      ["A", ...NAMES.map((_, i) => 2001 + i)],
    ];
    const found = outlook({
      ...sheet,
      budget: budget("Account"),
      options: "yearstart=4;per=quarter",
    });
    expect(found.slice(0, 4).map((row) => row.Budget)).toEqual([6015, 6024, 6033, 6006]);
    expect(found[4].Note).toContain("2023-04");
    expect(budgets({ ...sheet, budget: budget("Budget 2024") })).toEqual(["", ""]);
  });

  it.each([
    ["one number", 120],
    ["text", "120"],
    ["a number under its label", ["Budget", 120]],
    ["a column that runs past the dates", Array(48).fill(10)],
    ["one with a header, and blank before this year", ["Budget", ...blanks(36), ...twelve(10)]],
    ["a table", [["Month", "Budget"], ...year.map((date) => [date, 10])]],
    ["month ends", [["Plan", "Date"], ...year.map((_, t) => [10, month(37 + t) - 1])]],
    ["quarters", [["Quarter", "Budget"], ...[1, 2, 3, 4].map((q) => [`2023 Q${q}`, 30])]],
    ["months without a year", [NAMES, twelve(10)]],
    ["such months down", [["Month", "Budget"], ...NAMES.map((name) => [name, 10])]],
    ["quarters without a year", [["Q1", "Q2", "Q3", "Q4"], Array(4).fill(30)]],
    [
      "a year, a month and an amount that could be a day",
      [["Year", "Month", "Budget"], ...NAMES.map((name) => [2023, name, 10])],
    ],
    [
      "years",
      [
        ["Year", "Budget"],
        [2022, 99],
        [2023, 120],
      ],
    ],
    [
      "one year",
      [
        ["Year", "Budget"],
        [2023, 120],
      ],
    ],
    [
      "a row under its months",
      [
        ["", ...year],
        ["Budget", ...twelve(10)],
      ],
    ],
    [
      "a table with the actuals too",
      [["Month", "Actual", "Budget"], ...year.map((date) => [date, 7, 10])],
    ],
  ])("of one series may be %s", (_, budget) => {
    expect(budgets({ values: A, dates, budget })).toEqual([120]);
  });

  it("lines up without the header that the values have", () => {
    const budget = [...blanks(36), ...year.map((_, t) => t + 1)];
    const args = { values: ["Sales", ...A], dates: ["Month", ...monthsOf(48)], budget };
    expect(budgets({ ...args, options: "per=quarter" })).toEqual([6, 15, 24, 33, 78]);
  });

  it.each([
    ["a block without names", [1, 2].map((amount) => [...blanks(37), ...twelve(amount)])],
    ["this year's months, in another order", across({ b: twelve(2), a: twelve(1) }, 36).values],
    ["a column for each", [["Month", "B", "A"], ...year.map((date) => [date, 2, 1])]],
    [
      "a long table",
      [
        ["Account", "Month", "Amount"],
        ...year.flatMap((date) => [
          ["A", date, 1],
          ["B", date, 2],
        ]),
      ],
    ],
    [
      "a list of names",
      [
        ["Series", "Budget"],
        ["B", 24],
        ["A", 12],
      ],
    ],
    ["a column beside the rows", ["FY23", 12, 24]],
  ])("of several series may be %s", (_, budget) => {
    expect(budgets({ ...sheet, budget })).toEqual([12, 24]);
  });

  it("of groups adds up from any level", () => {
    const args = { ...grouped, options: "totals=yes" };
    const byRegion = [
      ["Region", "Budget"],
      ["N", 5],
      ["S", 7],
    ];
    expect(budgets({ ...args, budget: byRegion })).toEqual(["", "", 5, "", 7, 12]);
    const wide = [
      ["Region", "Product", ...year],
      ["N", "y", ...twelve(2)],
      ["N", "x", ...twelve(1)],
      ["S", "x", ...twelve(3)],
    ];
    expect(budgets({ ...args, budget: wide })).toEqual([12, 24, 36, 36, 36, 72]);
    expect(budgets({ ...args, budget: 9 })).toEqual(["", "", "", "", "", 9]);
    expect(() => outlook({ ...grouped, budget: byRegion })).toThrow(/totals=yes/);
  });

  it("may be by month for days or weeks", () => {
    const budget = [["Month", "Budget"], ...year.map((date) => [date, 10])];
    for (const step of [1, 7]) {
      const days = Array.from({ length: 560 / step }, (_, t) => month(24) + step * t);
      const args = {
        values: sales(days.length, 9, 1),
        dates: days,
        budget,
        options: "per=quarter",
      };
      expect(budgets(args)).toEqual([30, 30, 30, 30, 120]);
    }
  });

  it("is taken from a table's own budget columns", () => {
    const { rows } = caseSheet("actual-budget-columns");
    const [first] = outlook({ values: rows, budget: rows, options: "asof=2024-06" });
    expect(first.Budget).toBe(600_000);
  });

  it("that covers part of the year gives no Gap, and says what it lacks", () => {
    const budget = across({ A: twelve(1), B: twelve(2).slice(0, 11) }, 36).values;
    const {
      A: whole,
      B: part,
      Total: total,
    } = bySeries(outlook({ ...sheet, budget, options: "totals=yes" }));
    expect(whole.Budget).toBe(12);
    for (const row of [part, total])
      expect([row.Budget, row.Gap, row.Chance]).toEqual(["", "", ""]);
    expect(part.Note).toContain("December 2023");
    expect(total.Note).toContain('"B"');
  });

  it("is never shared out, nor taken for another year", () => {
    expect(
      budgets({ values: A, dates, budget: 120, options: "per=quarter; horizon=2024" }).filter(
        Boolean,
      ),
    ).toEqual([120]);
    expect(
      budgets({
        values: A,
        dates,
        budget: [
          ["Month", "Budget"],
          [month(36), 10],
        ],
      }),
    ).toEqual([""]);
  });

  it("names a fiscal year by its start, and says so where that is in doubt", () => {
    const rowFor = (name) =>
      outlook({
        values: A,
        dates,
        budget: [
          ["Year", "Budget"],
          [name, 9],
        ],
        options: "yearstart=4",
      })[0];
    expect(rowFor("2023/24")).toMatchObject({ Budget: 9, Note: "" });
    expect(rowFor("FY2023")).toMatchObject({ Budget: 9, Note: expect.stringContaining("2023/24") });
  });

  it("warns of an account that the values lack", () => {
    const [first] = outlook({
      ...sheet,
      budget: [
        ["Series", "Budget"],
        ["A", 1],
        ["C", 2],
      ],
    });
    expect(first.Note).toContain('"C"');
  });

  it.each([
    [{ values: A, dates, budget: twelve(10) }, /12 rows, and values has 44/],
    [{ values: A, dates, budget: "lots" }, /budget row 1 holds "lots"/],
    [{ values: A, dates, budget: [...blanks(40), "tbc", ...twelve(1)] }, /budget row 41/],
    [
      {
        values: A,
        dates,
        budget: [
          ["Month", "Budget"],
          [month(36), 1],
          [month(37), 1],
          [month(37), 1],
        ],
      },
      /row 4 is a second/,
    ],
    [
      {
        values: A,
        dates,
        budget: [
          ["Month", "Budget"],
          ["Jan", 1],
          ["Feb", 1],
        ],
      },
      /row 2: "Jan" is no date/,
    ],
    [{ ...sheet, budget: 100 }, /totals=yes/],
    [
      {
        ...sheet,
        budget: [
          ["Series", "Budget"],
          ["X", 1],
        ],
      },
      /"X"/,
    ],
  ])("is refused with its place and a cure: %#", (args, message) => {
    expect(() => outlook(args)).toThrow(message);
  });
});

describe("adjustments", () => {
  const HEADER = ["Series", "From", "To", "Add", "Percent", "Set", "Reason"];
  const adjusted = (...rows) => outlook({ ...sheet, adjustments: [HEADER, ...rows] });
  const _ = null;

  it.each([
    ["Add to each month", [["A", "2023-10", "2023-11", 5]], [10, 0]],
    ["last without To", [["a ", month(45), _, 5]], [15, 0]],
    ["take a quarter", [["B", "2023 Q4", "2023 Q4", _, 0.1]], [0, 90]],
    ["take a percentage as text", [["B", "Dec 2023", _, _, "150%"]], [0, 450]],
    ["Set each month", [["A", "2023-11", _, _, _, 40]], [-120, 0]],
    ["share an Add by forecast", [[_, "2023-12", _, 40]], [10, 30]],
    ["share a Set", [["Total", "2023-12", _, _, _, 200]], [-50, -150]],
    [
      "apply in order",
      [
        ["A", "2023-12", _, 20],
        ["A", "2023-12", _, _, 0.5],
      ],
      [80, 0],
    ],
    ["leave actuals alone", [["A", "2023-01", "2023-09", 5]], [5, 0]],
    [
      "ignore the past and blank rows",
      [
        ["Gone", "2022-01", "2023-08", 5],
        [_, _, _],
      ],
      [0, 0],
    ],
    ["take zeros for blanks", [[0, "2023-12", 0, 40, 0, 0, 0]], [10, 30]],
  ])("%s", (_, rows, expected) => {
    expect(adjusted(...rows).map((row) => row.Adjustment)).toEqual(
      expected.map((value) => expect.closeTo(value, 8)),
    );
  });

  it("move the limits, and leave no doubt of what is set to nothing", () => {
    const [[plain], [moved], [shut]] = [
      [],
      [["A", "2023-10", _, 5]],
      [["A", "2023-09", _, _, _, 0]],
    ].map((rows) => adjusted(...rows));
    for (const name of ["Outlook", "Lower 95%", "Upper 95%"]) {
      expect(moved[name] - plain[name]).toBeCloseTo(15, 8);
      expect(shut[name]).toBeCloseTo(sum(A.slice(36)), 8);
    }
  });

  it("take a fiscal quarter as the outlook names it, and dates of the 1904 system", () => {
    const quarter = [
      ["From", "To", "Add"],
      ["2023/24 Q4", "2023/24 Q4", 5],
    ];
    const rows = outlook({
      values: A,
      dates,
      adjustments: quarter,
      options: "yearstart=4; per=quarter",
    });
    expect(rows.map((row) => Math.round(row.Adjustment))).toEqual([0, 0, 0, 15, 15]);
    const [row] = outlook({
      ...{ values: A, dates: dates.map((date) => date - 1462), budget: Array(48).fill(1) },
      adjustments: [
        ["From", "Add"],
        [month(47) - 1462, 5],
      ],
      options: "datesystem=1904",
    });
    expect(row).toMatchObject({ Period: "2023", Budget: 12, Adjustment: expect.closeTo(5, 8) });
  });

  it("reach a group's totals", () => {
    const adjustments = [
      ["Add", "Product", "From"],
      [6, "y", "2023-12"],
    ];
    const all = outlook({ ...grouped, adjustments, options: "totals=yes" });
    expect(all.map((row) => Math.round(row.Adjustment))).toEqual([0, 6, 6, 0, 0, 6]);
  });

  it("give their reason as text, and say if they lie beyond the year", () => {
    const [first] = adjusted(["A", "2023-12", _, 1, _, _, "=SUM(A1)"], ["A", "2032-01", _, 1]);
    expect(first.Note).toMatch(/^Adjusted.*=SUM\(A1\).*row 3/);
  });

  it.each([
    [["Aa", "2023-10", _, 5], /row 2: there is no Series "Aa". Did you mean A/],
    [["A", "2023-11", "2023-10", 5], /row 2: To is before From/],
    [["A", "2023-10", _, _, 10], /row 2: .*type 10% or 0.1/],
    [["A", "autumn", _, 5], /row 2: From holds "autumn"/],
    [["A", _, _, 5], /row 2: From is blank/],
    [["A", "2023-10"], /row 2: there is no amount/],
    [["A", "2023-10", _, "5k"], /row 2: Add holds "5k"/],
  ])("are refused with the row and a cure: %j", (row, message) => {
    expect(() => adjusted(row)).toThrow(message);
  });

  it("are refused without headers, with an unknown one, or past the limit", () => {
    const call = (adjustments) => () => outlook({ ...sheet, adjustments });
    expect(call([["2023-10", 5]])).toThrow(/no header From/);
    expect(
      call([
        ["From", "Add", "Regoin"],
        ["2023-10", 5, "A"],
      ]),
    ).toThrow(/column 3/);
    const rows = (count) => [["From", "Add"], ...Array(count).fill(["2023-12", 4])];
    expect(call(rows(LIMITS.adjustments))()[0].Adjustment).toBeCloseTo(LIMITS.adjustments, 6);
    expect(call(rows(LIMITS.adjustments + 1))).toThrow(/limit is 1000/);
  });
});
