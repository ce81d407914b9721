// Sheets as finance systems keep them, from the file to the report. The numbers that they were made
// with are in test/cli/sheets.test.ts; here the pane must read them as the command does.
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { casePath } from "../support/cases";
import { reportOf } from "./support/report";
import { wizardOf } from "./support/wizard";
import { openWorkbench, type Workbench } from "./support/workbench";

let workbench: Workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ empty: true });
});

async function open(name: string, buffer = readFileSync(casePath(name))) {
  const { page, grid } = workbench;
  await page
    .getByLabel("Open CSV or xlsx")
    .setInputFiles({ name: `${name}.csv`, mimeType: "text/csv", buffer });
  await expect.poll(grid.activeSheet).toBe(name);
  await grid.select("B2");
  const wizard = wizardOf(workbench);
  await wizard.press("Use selection");
  await workbench.pane
    .getByText(new RegExp(`${name}'?!A1:`))
    .first()
    .waitFor();
  await wizard.idle();
  return wizard;
}

// The other layouts are among the tests of the report's plan.
test.each([
  ["scenario-rows", /42 months, January 2022 to June 2025/, /2025: an outlook/],
  ["count-rows", /the number of rows[^]*Not used: Priority/, /total of about/],
  ["pivot-compact-items", /8 years, 2017 to 2024[^]*by Row Labels/, /Lamp/],
])("%s is read in the pane, and makes a report", async (name, said, written) => {
  const wizard = await open(name);
  expect(await wizard.text()).toMatch(said);
  const report = reportOf(workbench);
  await report.write("Forecast now");
  expect(await report.errors()).toEqual([]);
  expect(await report.text()).toMatch(written);
});

test("months that are not closed are named, and the pane's own field keeps them", async () => {
  const wizard = await open("future-postings");
  expect(await wizard.text()).toMatch(/42 months[^]*October 2025[^]*“Keep them”/);
  await wizard.expand(/Season and reading options/);
  await workbench.pane
    .getByLabel("Last periods that look unfinished")
    .selectOption({ label: "Keep them" });
  await expect.poll(wizard.text).toMatch(/46 months/);
});

test("a price beside units is an input, and its plan starts on time after months not yet closed", async () => {
  const rows = Array.from({ length: 30 }, (_, t) => {
    const price = 5 + (t % 4) / 2;
    return `${2022 + Math.floor(t / 12)}-${(t % 12) + 1},${Math.round(900 - 80 * price + 9 * Math.sin(t * t))},${price}`;
  });
  const wizard = await open(
    "priced",
    Buffer.from(["Month,Units,Price", ...rows, "2024-7,90,5", "2024-8,20,5"].join("\n")),
  );
  expect(await wizard.text()).toMatch(/Forecasting Units, allowing for Price/);
  const { pane } = workbench;
  await pane.getByLabel("From", { exact: true }).selectOption({ label: "September 2024" });
  for (const [typed, said] of [
    ["", "It is 5.5 now"],
    ["-10", "so the effect of −10 is a guess. For a cut, type -10%"],
    ["-10%", "From 5.5 now to 4.95"],
  ]) {
    await pane.getByLabel("Planned Price").fill(typed);
    expect(await wizard.text()).toContain(said);
  }
  await wizard.press("Plan Price for these dates");
  await pane.getByLabel("Planned Price").fill("$7.00");
  await wizard.press("Plan Price for these dates");
  expect(await pane.getByRole("button", { name: /^Remove the plan/ }).count()).toBe(1);
  const report = reportOf(workbench);
  await report.write("Forecast now");
  // A higher price sells less, and only September has it.
  const [july, august, september, october] = (await report.forecast()).map(
    ({ Forecast }) => Forecast,
  );
  expect([july, august, september, october].map((units) => units < 420)).toEqual([
    false,
    false,
    true,
    false,
  ]);
  expect(await report.text()).toContain("Price is 7 for September 2024.");
  await wizard.press(/^Remove the plan/);
  expect(await wizard.outlook()).toContain("a total of about");
});
