// What happens to the steps' choices and the report once the data is edited and the workbook reopened.
import { beforeAll, describe, expect, test } from "vitest";
import released from "../fixtures/released-report/02b8db2.json";
import seriesAFromR from "../fixtures/r/series-a-forecast.json";
import { nile, seriesA } from "../support/queries";
import { expectNear, published } from "../support/reference";
import { FROM_R } from "./support/airline";
import { month, reportOf } from "./support/report";
import { wizardOf } from "./support/wizard";
import { openWorkbench, reopen, type Workbench } from "./support/workbench";

let workbench: Workbench;
let pane: Workbench["pane"];
let grid: Workbench["grid"];
let wizard: ReturnType<typeof wizardOf>;
let report: ReturnType<typeof reportOf>;

async function use(opening: Promise<Workbench>) {
  workbench = await opening;
  ({ pane, grid } = workbench);
  [wizard, report] = [wizardOf(workbench), reportOf(workbench)];
  await wizard.idle();
}

const refocus = () => pane.evaluate(() => window.dispatchEvent(new Event("focus")));

beforeAll(() => use(openWorkbench({ empty: true })));

describe("Series A with a typo", () => {
  const [right] = seriesA.values[190];

  test("walks to ARIMA(0,1,1), one step for each double click, and names the typo", async () => {
    await grid.addSheet("Typo", seriesA.values.toSpliced(190, 1, [10 * right]));
    await grid.addTable("A1:A198");
    await wizard.open("Typo!A1");
    await wizard.press("Step by step");
    expect(await wizard.advice()).toBe("Difference once");
    for (const title of ["Identify", "Fit and check", "Outliers", "Forecast"]) {
      await pane.getByRole("button", { name: /^Next/ }).dblclick({ delay: 30 });
      await wizard.idle();
      expect(await pane.getByRole("heading", { level: 1 }).innerText()).toBe(title);
    }
    expect(await wizard.model()).toBe("(0,1,1) ao(#190)");
    expect(await wizard.text()).toMatch(/Set aside\s+[^\n]*observation 190/);
    for (const [stretch, model] of [
      ["#189 to #191", "(0,1,1)"],
      ["", "(0,1,1) ao(#190)"],
    ]) {
      await pane.getByLabel("Also set aside").fill(stretch);
      await pane.getByLabel("Also set aside").press("Enter");
      expect([await wizard.model(), await wizard.outlook()]).toEqual([
        model,
        expect.stringMatching(/about 17/),
      ]);
    }
    await report.write();
    expect(await report.text()).toContain("observation 190");
  });

  test("is all there after closing and reopening the workbook", async () => {
    const look = async () => [await report.text(), await report.chart(), await grid.pageLayout()];
    const before = await look();
    await use(reopen(workbench));
    expect(await look()).toEqual(before);
    await wizard.press("Reopen Table1");
    expect(await wizard.model()).toBe("(0,1,1) ao(#190)");
  });

  test("takes the value back once it is corrected, and says that the sheet differs", async () => {
    await grid.write("Typo!A191", [[right]]);
    await refocus();
    await pane.getByText(/has left the model/).waitFor();
    expect(await wizard.model()).toBe("(0,1,1)");
    await pane.getByText("another model: (0,1,1) ao(#190)").waitFor();
    await wizard.press("Update report");
    expect(await wizard.status()).toMatch(/is up to date\.\s*$/);
    expect(await report.text()).not.toContain("observation 190");
    expectNear((await grid.read("B12"))[0][0], seriesAFromR.next, 1e-3);
    await pane.getByText("another model").waitFor({ state: "detached" });
  });

  test("keeps its model when the data would now suggest another", async () => {
    await grid.write(
      "Typo!A2",
      seriesA.values.slice(1).map((_, t) => [17 + Math.sin(t * t)]),
    );
    await refocus();
    await wizard.goTo("Stabilise");
    await expect.poll(wizard.advice).toBe("Leave the series as it is");
    await wizard.goTo("Forecast");
    expect(await wizard.model()).toBe("(0,1,1)");
  });
});

test("the order tables go on a sheet as SAS prints them, and the choices can be removed", async () => {
  await wizard.goTo("Data");
  await wizard.expand(/Sample data/);
  await wizard.press(/^Series A/);
  await wizard.goTo("Stabilise");
  await pane.getByLabel("Difference", { exact: true }).selectOption({ label: "None" });
  await wizard.goTo("Identify");
  await wizard.expand(/Order tables/);
  await report.write("Write all three to a sheet");
  const cells = await grid.read();
  const below = (title: string) => cells[cells.findIndex(([cell]) => cell === title) + 2];
  const { scan, esacf } = published("series-a");
  expectNear(
    below("SCAN: squared canonical correlations")[2],
    scan.squaredCanonicalCorrelations[0][1],
    5e-5,
  );
  expectNear(below("ESACF: p values")[4], esacf.pValues[0][3], 5e-5);
  expect(below("MINIC: BIC").slice(0, 2)).toEqual(["AR 0", expect.any(Number)]);

  await wizard.goTo("Data");
  await pane.evaluate(`Excel.run(async ({ workbook }) => {
    for (const name of ["Typo", "x forecast", "x workings"]) workbook.worksheets.getItem(name).delete();
  })`);
  await wizard.expand(/Saved analyses/);
  await wizard.press("Remove the choices for Table1");
  await expect
    .poll(async () => JSON.stringify((await grid.settings())["arima-for-excel.analyses"]))
    .not.toContain("Table1");
  expect(await pane.getByRole("button", { name: "Reopen Table1" }).count()).toBe(0);
});

describe("the Nile beside a second column", () => {
  test("is written with the model of the steps, and the same range as in the pane", async () => {
    const rows = nile.values.map(([flow], t) => [nile.dates[t][0], flow, t ? 2 * flow : "Twice"]);
    await grid.addSheet("Rivers", rows);
    await wizard.open("Rivers!A1");
    await wizard.goTo("Outliers");
    await wizard.press("Next: Add and forecast");
    await wizard.ahead(12);
    await wizard.press("80%");
    await wizard.expand(/Forecast table/);
    expect(await wizard.outlook()).not.toContain("a year before");
    await report.write();
    expect(await grid.read(report.onWorkings("B5"))).toEqual([["(0,1,1) ls(1899)"]]);
    expect(await report.text()).toContain("shift from 1899");
    expect(await report.text()).not.toContain("a year before");
    expect(await report.table("Low (80%)")).toMatchObject(Array(2).fill({ "Year on year": "" }));
    const [first] = await report.forecast();
    const [header, row] = await pane.getByRole("table").getByRole("row").allInnerTexts();
    expect(header).toContain("Low (80%)");
    expectNear(Number(row.split("\t")[2]), first["Lower 80%"], 0.05);

    await report.set("Horizon", 1);
    expect(await report.text()).toContain("a year before");
  });

  test("goes on without the shift once the data starts after it", async () => {
    await grid.write(
      "Rivers!A2",
      nile.dates.slice(1).map(([year]) => [year + 100]),
    );
    await refocus();
    await pane.getByText(/1899 has left the model/).waitFor();
    expect(await wizard.model()).toBe("(0,1,1)");
    await wizard.press(/^OK$/);
    expect(await wizard.text()).not.toContain("has left the model");
  });
});

test("a region can be chosen, and the pane lists the days that count", async () => {
  await wizard.goTo("Data");
  await wizard.press(/^Shop/);
  await pane.getByLabel("Holidays that count").selectOption({ label: "United Kingdom" });
  await pane.getByLabel("Region", { exact: true }).selectOption({ label: "Scotland" });
  await wizard.idle();
  await wizard.expand(/Which days count/);
  const list = await pane.getByRole("table", { name: "Holidays ahead" }).innerText();
  expect(list).toMatch(/25 Dec 2025\s+Christmas Day\s+Yes/);
  expect(list).toMatch(/3 Aug 2026\s+Summer bank holiday/);
});

test("a report of an earlier release is updated where it stands, though its page was rearranged", async () => {
  await wizard.press(/^Airline/);
  await report.restore(released);
  await grid.write("'Passengers forecast'!F21", [["About February"]]);
  await grid.insert("'Passengers forecast'!18:18");
  await grid.write("'Passengers forecast'!A18", [["Mine"]]);
  await grid.write("Sheet1!A1", [["='Passengers forecast'!B21"]]);
  await grid.write("Airline!A146", [[month(-708), FROM_R.next]]);
  await wizard.open("Airline!A1");

  await wizard.press("Update report");
  expect(await wizard.status()).toMatch(/is up to date\.\s*$/);
  expect(await report.text()).toMatch(/February 1961 to January 1962[^]*Mine/);
  const february = await report.beside(month(-707));
  expect(await grid.read(february.replace("B", "F"))).toEqual([["About February"]]);
  expect(await grid.read("Sheet1!A1")).toEqual(await grid.read(february));
  expect(await grid.charts()).toHaveLength(2);
  // Its workings keep their layout.
  expect(await grid.read("'Passengers workings'!A123")).toEqual([["Coefficients"]]);
});
