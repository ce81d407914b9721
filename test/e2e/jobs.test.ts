// The ordinary jobs, on the sheets of test/fixtures/cases. Expected figures follow from how those
// were made. With SCREENSHOTS set to a folder, each job leaves pictures there.
import { beforeAll, expect, test } from "vitest";
import { STATEMENT_SAMPLE } from "../../src/taskpane/samples/statement";
import { caseSheet, casePath } from "../support/cases";
import { expectNear, serial } from "../support/reference";
import { reportOf } from "./support/report";
import { wizardOf } from "./support/wizard";
import { openWorkbench, type Workbench } from "./support/workbench";

let workbench: Workbench;
let pane: Workbench["pane"];
let grid: Workbench["grid"];
let wizard: ReturnType<typeof wizardOf>;
let report: ReturnType<typeof reportOf>;

beforeAll(async () => {
  workbench = await openWorkbench({ empty: true });
  ({ pane, grid } = workbench);
  [wizard, report] = [wizardOf(workbench), reportOf(workbench)];
  await workbench.setPaneWidth(320);
  await wizard.idle();
});

async function open(name: string) {
  await workbench.page.locator("#file").setInputFiles(casePath(name));
  await expect.poll(grid.activeSheet).toContain(name.slice(0, 20));
  await wizard.press("Use selection");
}

async function choose(label: string, option: string) {
  await pane.getByLabel(label, { exact: true }).selectOption({ label: option });
  await wizard.idle();
}

async function picture(name: string) {
  if (!process.env.SCREENSHOTS) return;
  await grid.settled();
  await workbench.page.waitForTimeout(500);
  await workbench.page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

/** The number that follows some words. */
const after = (words: string, text: string) =>
  Number(
    text
      .split(words)[1]
      .match(/[\d,.]*\d/)[0]
      .replaceAll(",", ""),
  );
const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

/** Writes the report, which must say what the preview said. */
async function writeAsPreviewed() {
  const previewed = await wizard.outlook();
  await report.write("Forecast now");
  expect(await wizard.status()).toMatch(/^The report is on the new sheet [^.]+\.\s*$/);
  const text = await report.text();
  expect(text).toContain(previewed);
  expect(await report.errors()).toEqual([]);
  return text;
}

test("next year's total, with what was set aside and which holidays count", async () => {
  await open("collapse-old");
  await choose("How far ahead", "1 year");
  const outlook = await wizard.outlook();
  expect(outlook).toMatch(
    /^January 2026 to December 2026: a total of about \$[\d,]+, [\d.]+% higher than a year before$/,
  );
  expectNear(after("about", outlook), 17.5e6, 0.03 * 17.5e6);
  expect(await wizard.text()).toMatch(/2020 was set aside as an interruption/);
  expect(await wizard.text()).toContain("Office is set up for United States");
  await picture("1-pane");

  await pane.getByLabel("Set unusual periods aside").uncheck();
  expect(await wizard.outlook()).not.toBe(outlook);
  await pane.getByLabel("Set unusual periods aside").check();

  const text = await writeAsPreviewed();
  expect(text).toMatch(/typically [\d.]+% off, \d+% better than repeating last year/);
  expect(text).toContain("It needs the ARIMA for Excel add-in");
  expect(text).not.toMatch(/blend|\(\d,\d,\d\)|=/);
  expect((await grid.read(report.onWorkings("B10")))[0][0]).not.toContain("holidays");
  expect(await grid.pageLayout()).toMatchObject({
    zoom: { horizontalFitToPages: 1, verticalFitToPages: 1 },
  });
  const points = await report.chart();
  expect(points).toHaveLength(36 + 12);
  await picture("1-report");

  await wizard.expand(/What drives the forecast/);
  await pane.getByRole("img", { name: /Seasonally adjusted/ }).waitFor();
  await wizard.press(/What drives the forecast/);
  await wizard.press("Copy to send");
  expect(await grid.activeSheet()).toBe("Revenue to send");
  expect(await grid.formulas()).toEqual({});
  expect(await report.text()).toContain(outlook);
  expect((await report.chart()).at(-1).forecast).toBe(points.at(-1).forecast);
  await picture("1-copy");
});

test("a statement's month: budget, an adjustment, the actuals, what moved, and a copy", async () => {
  await wizard.expand(/Sample data/);
  await wizard.press(/^Statement/);
  const [, ...ledger] = STATEMENT_SAMPLE.rows;
  const september = serial("2025-09-01");
  const ofProfit = (column: number) =>
    sum(
      ledger
        .filter(([date, account]) => date >= serial("2025-01-01") && account === "Operating profit")
        .map((row) => Number(row[column])),
    );
  await wizard.expand(/Budget and adjustments/);
  await pane.getByLabel("Account").selectOption("1");
  await pane.getByLabel("Amount").fill("$8,000");
  expect(await wizard.text()).toContain("Give the reason");
  await pane.getByLabel("Reason").fill("=New contract");
  await wizard.press("Add the adjustment");
  await picture("6-pane");
  const text = await writeAsPreviewed();
  expect(after("the budget of", text)).toBe(ofProfit(3));
  expect(text).toMatch(/The chance of reaching it is \d+%/);
  expect(text).toContain("Services, September 2025: +8,000. =New contract");
  const [profit] = await report.table("Chance");
  expect(profit).toMatchObject({
    Series: "Operating profit",
    Actual: ofProfit(2),
    Adjustment: expect.closeTo(8000),
  });
  const budget = (await grid.charts())[0].find(({ name }) => name === "Budget");
  expect(sum(budget.y)).toBe(ofProfit(3));
  await picture("6-report");
  await wizard.press("Keep forecast");

  // September comes in as forecast, with three quarters of the contract.
  const before = await report.table("Note", "Forecast by month");
  const actuals = before.map((row) => Math.round(row[september]));
  const [goods, , , cost, , payroll, premises] = actuals;
  const services = actuals[1] - 2000;
  const gross = goods + services - cost;
  const closed = [
    goods,
    services,
    goods + services,
    cost,
    gross,
    payroll,
    premises,
    gross - payroll - premises,
  ];
  await grid.write(
    `Statement!C${ledger.findIndex(([date]) => date === september) + 2}`,
    closed.map((amount) => [amount]),
  );
  await grid.write("Adjustments!A3", [
    ["Payroll", serial("2025-11-01"), "", 1500, "", "", "A new hire"],
  ]);
  await wizard.press("Update report");
  expect(await wizard.status()).toMatch(/is up to date\.\s*$/);
  const now = await report.text();
  expect(now).toContain(await wizard.outlook());
  expect(now).toMatch(
    /Your adjustments helped: the forecast missed by (2,00|1,99)\d with them, and would have missed by (6,00|5,99)\d/,
  );
  const steps = (await grid.charts())
    .find(([first]) => first.name === "Base")[0]
    .x.map((label: string) => label.split("\n"));
  expect(steps.map(([name]) => name)).toEqual([
    "Kept",
    "Actuals",
    "Forecast",
    "Adjustments",
    "Now",
  ]);
  const [kept, beaten, revised, adjusted, outlook] = steps.map(([, amount]) =>
    Number(amount.replaceAll(",", "")),
  );
  expect([kept, adjusted, outlook]).toEqual([
    Math.round(profit.Outlook),
    -3000,
    after("outlook of about", now),
  ]);
  expectNear(beaten, -2000, 3);
  expectNear(kept + beaten + revised + adjusted, outlook, 2);
  await picture("7-report");

  await wizard.press("Copy to send");
  expect(await grid.formulas()).toEqual({});
  expect(await grid.charts()).toHaveLength(2);
  const months = await report.table("Note", "Forecast by month to send");
  for (const column of [september, serial("2025-12-01"), "Outlook"]) {
    const line = months.map((row) => row[column]);
    expectNear(line[0] + line[1] - line[3] - line[5] - line[6], line[7], 1e-6);
  }
  expect(months[2].Note).toContain("Goods + Services");
  await picture("7-copy");
});

test("by region and product, with subtotals and a list to pick from", async () => {
  const rows = caseSheet("regions-and-products").rows as (string | number)[][];
  // One group's last month is incomplete.
  const last = rows.at(-1);
  await open("regions-and-products");
  await grid.write(`D${rows.length}`, [[Math.round(Number(last[3]) / 10)]]);
  await wizard.press("Use selection");
  expect(await wizard.text()).toContain("Forecasting Units by Region and Product.");
  await picture("2-pane");
  const text = await writeAsPreviewed();

  const summary = await report.table("Year on year");
  expect(summary[0].Series).toBe("Total");
  expect(text).toContain(`• ${last[1]} / ${last[2]} (`);
  const forecastOf = (pattern: RegExp) =>
    sum(summary.filter(({ Series }) => pattern.test(Series)).map(({ Forecast }) => Forecast));
  expect(summary.filter(({ Series }) => !Series.includes("Total"))).toHaveLength(24);
  expectNear(forecastOf(/^North \/ (?!Total)/), forecastOf(/^North \/ Total/), 1e-6);
  expectNear(forecastOf(/\/ Total$/), after("total of about", text), 1);
  await picture("2-report");

  await grid.select("B3");
  await workbench.page.getByLabel("Pick from the cell's list").selectOption("North / Kettle");
  const points = await report.chart();
  const kettles = rows.filter(([, region, product]) => region === "North" && product === "Kettle");
  expect(points.slice(0, 36).map(({ history }) => history)).toEqual(
    kettles.slice(-36).map((row) => row[3]),
  );
  expectNear(
    sum(points.slice(36).map(({ forecast }) => forecast)),
    forecastOf(/^North \/ Kettle/),
    1e-6,
  );
  await picture("2-picked");
});

test("monthly sales from a log of orders", async () => {
  await open("orders");
  await choose("Combine rows by", "Month");
  expect(await wizard.advice()).toBe("35 months, January 2021 to November 2023, no gaps");
  expect(await wizard.text()).toContain("Forecasting Amount.");
  await picture("3-pane");
  await writeAsPreviewed();
  const rows = await report.forecast();
  expect(rows[0].Date).toBe(serial("2023-12-01"));
  expectNear(sum(rows.map(({ Forecast }) => Forecast)) / rows.length, 1640, 0.15 * 1640);
  await picture("3-report");
});

test("what if we promote in week 3?", async () => {
  await open("christmas-and-promotions");
  expect(await wizard.text()).toContain("Forecasting Sales, allowing for Promo.");
  await choose("How far ahead", "4 weeks");
  await choose("From", "15 December 2025");
  await choose("To", "21 December 2025");
  await wizard.press("Plan Promo for these dates");
  await picture("4-pane");
  const text = await writeAsPreviewed();

  const rows = (await report.table("Without plan")).slice(1);
  const promoted = rows.filter((row) => Math.abs(row.Forecast - row["Without plan"]) > 1e-6);
  expect(promoted).toEqual(rows.slice(14, 21));
  const week = (column: string) => sum(promoted.map((row) => row[column]));
  expectNear(week("Forecast") / week("Without plan") - 1, 0.3, 0.05);
  expect(text).toContain((await wizard.text()).match(/With the plan.*/)[0]);
  expectNear(after("With the plan for Promo:", text), sum(rows.map((row) => row.Forecast)), 1);
  expectNear(after("Without it:", text), sum(rows.map((row) => row["Without plan"])), 1);
  expect(text).toContain("Promo is 1 for 15 December 2025 to 21 December 2025.");
  expect(text).toMatch(/Promo adds \d\d%/);
  await picture("4-report");
});

test("a rate is a percentage everywhere, and is offered its ceiling", async () => {
  await open("renewal-rate");
  await pane.getByLabel("Never above 100%").uncheck();
  expect(after("average of about", await wizard.outlook())).toBeGreaterThan(100);
  await pane.getByLabel("Never above 100%").check();
  expect(await wizard.outlook()).toMatch(/an average of about \d+\.\d+%, [\d.]+ points higher/);
  expect(await pane.locator("main svg text", { hasText: "100%" }).count()).toBeGreaterThan(0);
  await picture("5-pane");
  const text = await writeAsPreviewed();
  expect(text).toMatch(/typically [\d.]+ points off/);
  for (const row of await report.forecast()) expect(row["Upper 95%"]).toBeLessThanOrEqual(1);
  const top = (await grid.read("A1:A40")).flat().indexOf("Month") + 2;
  for (const cell of (await grid.readText(`B${top}:D${top + 11}`)).flat())
    expect(cell).toMatch(/^[\d.]+%$/);
  await picture("5-report");
});
