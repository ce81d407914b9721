// What the sections say and hold today. The model is the random walk, whose forecast is the last
// value. That the formulas give the same is for the browser tests.
import { expect, test, vi } from "vitest";
import { describeSeries } from "../../../src/analysis/guide/describe-series";
import { describeData } from "../../../src/taskpane/advice/data";
import { seriesRequest } from "../../../src/taskpane/state/series-request";
import { rolesInWords } from "../../../src/taskpane/steps/data/column-fields";
import { openAfresh } from "../../../src/taskpane/state/open-data";
import { computeReport } from "../../../src/taskpane/workbook/report/compute/compute-report";
import {
  isSameForecast,
  keptRows,
  parseKept,
} from "../../../src/taskpane/workbook/report/compute/kept";
import { planReport } from "../../../src/taskpane/workbook/report/plan/plan-report";
import { worthComparing } from "../../../src/taskpane/workbook/report/sections/comparison";
import { freshRequest } from "../../../src/taskpane/writing/report-request";
import { caseSheet } from "../../support/cases";
import { simulateArma } from "../../support/random";
import { serial } from "../../support/reference";
import { sourceOf } from "../support";

vi.mock("../../../src/worker/client", async () => {
  const { evaluate } = await import("../../../src/evaluate");
  const { QUERIES } = await import("../../../src/analysis/guide");
  return {
    compute: async (name, args) => evaluate(name, ...args),
    query: async (name, argument) => QUERIES[name](argument),
  };
});

const month = (t: number) => serial(new Date(Date.UTC(2020, t)).toISOString());
const wobble = (t: number) => 100 + ((t * 7) % 11);
const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);
const table = (header: string[], count: number, row: (t: number) => unknown[]) => [
  header,
  ...Array.from({ length: count }, (_, t) => row(t)),
];
/** To September 2022, which has 104. */
const SALES = table(["Month", "Sales"], 33, (t) => [month(t), wobble(t)]);

async function planOf(
  cells,
  choices = {},
  { formats = ["mmm yyyy"], linked = undefined, kept = undefined } = {},
) {
  const source = {
    ...sourceOf(
      cells,
      cells[0].map((_, i) => formats[i] ?? "General"),
    ),
    linked,
  };
  const state = { ...(await openAfresh(source)).state, ...choices };
  const request = await freshRequest(source, state, "(0,1,0)", new AbortController().signal);
  const report = await computeReport(request, {});
  const plan = planReport(report, { page: "P", periods: "M", workings: "W" }, kept);
  const rowsOf = (id: string, layout = plan.page) =>
    layout.sections.find((section) => section.id === id).rows;
  const values = (id: string, layout = plan.page) =>
    rowsOf(id, layout).map(({ cells }) =>
      cells.flatMap(({ value, spill = [] }) => [value, ...spill]),
    );
  return { report, plan, rowsOf, values, said: (id: string) => values(id).flat().join("\n") };
}

test.each([
  ["6 months", {}, "October 2022 to March 2023: a total of about 624.0", month(33), 6],
  ["this year", {}, "2022: an outlook of about 1,260", month(24), 12],
  ["next year", {}, "2023: an outlook of about 1,248", month(36), 12],
  ["this year", { yearstart: 4 }, "2022/23: an outlook of about 1,253", month(27), 12],
])(
  "for %s %j the table covers the headline's periods and adds up to it",
  async (horizon, reading, start, first, count) => {
    const { said, values } = await planOf(SALES, { horizon, reading });
    expect(said("headline")).toContain(start);
    const column = Math.max(1, values("head")[1].indexOf("Outlook"));
    const rows = values("rows");
    expect([rows[0][0], rows.length]).toEqual([first, count]);
    expect(sum(rows.map((row) => row[column]))).toBeCloseTo(values("total")[0][column], 9);
  },
);

test.each([
  ["13 weeks", "Week", 14],
  ["1 year", "Month", 13],
])("days for %s are totalled by the %s, and still add up", async (horizon, unit, count) => {
  const days = table(["Day", "Sales"], 100, (t) => [month(0) + t, wobble(t)]);
  const { values } = await planOf(days, { horizon }, { formats: ["yyyy-mm-dd"] });
  const rows = values("rows");
  expect([values("head")[1][0], rows.length]).toEqual([unit, count]);
  expect(sum(rows.map((row) => row[1]))).toBeCloseTo(values("total")[0][1], 6);
  // The last is cut short, and the limits of its whole would not be its own.
  expect(rows.map((row) => row[2] === "")).toEqual(rows.map((_, i) => i === count - 1));
});

test("a typed budget and adjustments lead the page, and the table has each part apart", async () => {
  const adjustments = sourceOf([
    ["From", "To", "Percent", "Reason"],
    [month(34), month(34), 0.5, "A fair"],
  ]);
  const { said, values } = await planOf(
    SALES,
    { horizon: "this year", budget: 1400 },
    { linked: { adjustments } },
  );
  expect(said("headline")).toMatch(
    /about 1,312.*\nThat is 88 below the budget of 1,400\. The chance.*\nActuals 948\.0, forecast 312\.0, adjustments \+52\./,
  );
  expect(said("adjustments")).toContain("November 2022: +50%. A fair");
  expect(said("warnings")).not.toContain("A fair");
  expect(values("rows")[10].slice(0, 5)).toEqual([month(34), "", 104, 52, 156]);
});

test.each([
  ["actual-and-budget", (rows) => rows.slice(-12).map((row) => row[2])],
  [
    "scenario-rows",
    (rows) =>
      rows
        .filter(([, kind]) => kind === "Budget")
        .slice(-12)
        .map((row) => row[2]),
  ],
])("the budget of %s is found", async (name, budgetIn) => {
  const { rows } = caseSheet(name);
  const { values } = await planOf(rows);
  const column = values("head")[1].indexOf("Budget");
  expect(values("rows").flatMap((row) => row[column] || [])).toEqual(budgetIn(rows));
});

test("a rate's page gives its mean, with no warning about its sum", async () => {
  const { said } = await planOf(
    table(["Month", "Renewal rate"], 48, (t) => [month(t), wobble(t) / 200]),
    {},
    { formats: ["mmm yyyy", "0.0%"] },
  );
  expect(said("headline")).toMatch(/an average of about 55\.0%, [\d.]+ points higher/);
  expect(said("warnings")).not.toContain("sum");
});

test.each([
  [
    "year-part-filled",
    "33 months, January 2023 to September 2025",
    /Licences and Total/,
    /^Total .*Licences/,
  ],
  [
    "actual-budget-columns",
    "24 months, January 2023 to December 2024",
    /against the budget/,
    /Wages/,
  ],
  ["year-over-months", "36 months, January 2022 to December 2024", /Kettle/, /Kettle/],
  ["mixed-currency", "months", /Amount by Currency/, /USD.*JPY|JPY.*USD/],
])("%s is read as the command reads it, and makes a report", async (name, extent, roles, rows) => {
  const cells = caseSheet(name).rows.map((row) => row.map((cell) => cell ?? ""));
  const open = await openAfresh(sourceOf(cells));
  const { roles: own, reading } = open.state;
  const data = seriesRequest(open.source, own, reading, own.values.slice(0, 1));
  expect(describeData(describeSeries({ data })).headline).toContain(extent);
  expect(rolesInWords(open)).toMatch(roles);
  const { values } = await planOf(cells, {}, { formats: [] });
  expect([...values("total"), ...values("rows")].map(([label]) => label).join(" ")).toMatch(rows);
});

test("quarters are called so, and money has no cents", async () => {
  const quarters = table(["Quarter", "Sales"], 12, (t) => [month(3 * t), 10.01 * wobble(t)]);
  const { said, rowsOf, values } = await planOf(
    quarters,
    {},
    { formats: ["mmm yyyy", "$#,##0.00"] },
  );
  expect(said("headline")).toMatch(/^Q1 2023 to Q4 2023: a total of about \$4,004,/);
  expect([values("rows")[0][0], rowsOf("rows")[0].cells[1].style.numberFormat]).toEqual([
    "Q1 2023",
    "$#,##0",
  ]);
});

test("the page says what qualifies its total, and each warning once", async () => {
  const { said } = await planOf(SALES.slice(0, 31).with(25, [month(24), ""]));
  expect(said("warnings")).toMatch(
    /^Year Before is unknown, because the value is missing for January/m,
  );
  expect(said("warnings").match(/The data covers only 2.5 years/g)).toHaveLength(1);
});

test("a table of years by quarters is one series", async () => {
  const years = table(["Year", "Q1", "Q2", "Q3", "Q4"], 4, (i) => [
    2020 + i,
    ...[0, 1, 2, 3].map((q) => wobble(4 * i + q)),
  ]);
  const { values } = await planOf(years, {}, { formats: [] });
  expect(values("rows")[0].slice(0, 2)).toEqual(["Q1 2024", wobble(15)]);
});

test("a statement opens with its bottom line, foots in every month, and has its margin in points", async () => {
  const cells = caseSheet("profit-and-loss").rows;
  const { plan, values, rowsOf } = await planOf(cells, {}, { formats: [] });
  expect(values("total")[0][0]).toBe("Operating profit");
  const rows = values("rows", plan.periods);
  expect(rows.map(([name]) => name)).toEqual(cells.slice(1).map(([name]) => name));
  for (let column = 1; column <= 12; column++) {
    const [goods, services, revenue, cost, gross, , payroll, rent, overheads, profit] = rows.map(
      (row) => row[column],
    );
    expect(revenue).toBeCloseTo(goods + services, 6);
    expect(gross).toBeCloseTo(revenue - cost, 6);
    expect(overheads).toBeCloseTo(payroll + rent, 6);
    expect(profit).toBeCloseTo(gross - overheads, 6);
  }
  expect(rowsOf("rows")[5].cells.at(-1).style.numberFormat).toContain("points");
});

test("exceptions come largest first, and those with one reason are told once", async () => {
  const stores = ["Small", "Large", "Sound", "Cut", "Middle"];
  const steps = simulateArma(48, [], [], 1);
  const sizes = [1, 50, 100, 20, 5];
  const cells = table(["Month", ...stores], 48, (t) => [
    month(t),
    ...sizes.map((size, i) =>
      i === 3 && t === 5
        ? "oops"
        : [0, 1, 4].includes(i) && t < 28
          ? ""
          : size * (100 + sum(steps.slice(0, t))),
    ),
  ]);
  const lines = (await planOf(cells)).said("exceptions").split("\n").slice(1);
  expect(lines).toEqual([
    expect.stringMatching(/^• Cut: .*oops/),
    expect.stringMatching(/^• Large \([\d,]+\) and 2 more: /),
  ]);
});

async function keep(cells, keptOn: number, choices, linked = undefined) {
  const { report, rowsOf } = await planOf(cells, choices, { linked });
  const { outlook, forecast } = report.results;
  const year = outlook && {
    label: report.request.year.label,
    dates: rowsOf("rows").map(({ key }) => key),
  };
  return keptRows((outlook ?? forecast).table, year).map((row) => [keptOn, ...row]);
}

test("what has moved: actuals, a restated month, and an adjustment that hurt", async () => {
  const adjustments = sourceOf([
    ["From", "To", "Add"],
    [month(33), month(34), 30],
  ]);
  const choices = { horizon: "this year" };
  const forecasts = parseKept(await keep(SALES, month(33), choices, { adjustments }));
  const later = [...SALES.with(26, [month(25), wobble(25) + 7]), [month(33), 110]];
  const { said, plan } = await planOf(later, choices, { kept: { sheetName: "K", forecasts } });
  expect(said("moved")).toContain("For 1 month since it said 134.0; the actual was 110.0");
  expect(said("moved")).toContain(
    "adjustments hurt: the forecast missed by 24 with them, and would have missed by 6.0 without",
  );
  const fixed = await planOf(
    later,
    { ...choices, live: false },
    { kept: { sheetName: "K", forecasts } },
  );
  const { points } = plan.page.sections.find(({ id }) => id === "moved").rows[1].chart;
  const block = fixed.plan.workings.contents.find(
    ({ at }) => at.row === points.row && at.column === points.column,
  );
  expect(block.rows.map(([label]) => label.slice(1).replace("\n", " "))).toEqual([
    ...[
      "Kept 1,320",
      "Restated +7.0",
      "Actuals -24",
      "Forecast +12",
      "Adjustments -30",
      "Now 1,285",
    ],
  ]);
});

test("of several forecasts kept from one month's data only the last is compared, and today's displaces none", async () => {
  const rows = [];
  for (const [i, length] of [31, 32, 32, 32, 32, 34].entries())
    rows.push(...(await keep(SALES.slice(0, length), i, { horizon: 6 })));
  const all = parseKept(rows);
  expect(all.map((each) => isSameForecast(each, all[1]))).toEqual([
    false,
    true,
    true,
    true,
    true,
    false,
  ]);
  expect(worthComparing(all, month(33)).map(({ keptOn }) => keptOn)).toEqual([4, 0]);
  expect(worthComparing(all.slice(5), month(33))).toHaveLength(1);
});
