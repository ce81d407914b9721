// Ordinary edits to the data and to the report, and what an update makes of them. The model is the
// random walk, whose forecast is the last value.
import { beforeAll, describe, expect, test } from "vitest";
import ofGroups from "../fixtures/released-report/11f037d.json";
import { month, MONTH_FORMAT, monthly, reportOf } from "./support/report";
import { openWorkbench, reopen, type Workbench } from "./support/workbench";

const WALK = "(0,1,0)";
const wobble = (index: number) => 100 + ((index * 7) % 11);
const UP_TO_DATE = /is up to date\.\s*$/;

let workbench: Workbench;
let grid: Workbench["grid"];
let report: ReturnType<typeof reportOf>;

async function use(opening: Promise<Workbench>) {
  workbench = await opening;
  grid = workbench.grid;
  report = reportOf(workbench);
}
const cell = async (address: string) => (await grid.read(address))[0][0];
const removeSheets = (...names: string[]) =>
  workbench.pane.evaluate(`Excel.run(async ({ workbook }) => {
    for (const name of ${JSON.stringify(names)}) workbook.worksheets.getItem(name).delete();
  })`);

beforeAll(() => use(openWorkbench({ empty: true })));

describe("one series", () => {
  test("Keep twice keeps once, and a page that is behind its data is not copied", async () => {
    await grid.addSheet("Sales", monthly(36, ["Revenue"], wobble), [MONTH_FORMAT]);
    await report.useSelection("Sales!A1:B37");
    await report.useModel(WALK);
    await report.ahead(6);
    await report.write();
    await report.press("Keep forecast");
    await report.press("Keep forecast");
    expect(await report.status()).toContain("already kept");
    expect(await grid.read("Kept forecasts")).toHaveLength(1 + 6);

    await grid.write("Sales!A38", [[month(36), 200]]);
    await report.press("Copy to send");
    expect(await report.footer()).toMatch(/Nothing was copied.*Update report/);
  });

  test("after edits to both sheets, the update finds the series, and each note its month", async () => {
    const [january, june] = [await report.beside(month(36)), await report.beside(month(41))];
    await grid.write(await report.beside(month(36), "F"), [["About January"], ["About February"]]);
    await grid.write(await report.beside(month(39)), [[999]]);
    await grid.write(`B${Number(june.slice(1)) + 1}`, [[`=SUM(${january}:${june})`]]);
    const below = Number((await report.beside(month(38))).slice(1)) + 1;
    await grid.insert(`${below}:${below}`);
    await grid.write(`A${below}`, [["Below March"]]);
    await grid.write("A4", [["Over the warnings"]]);
    await grid.write("A1", [["Board pack"]]);
    await grid.insert("3:3");
    await grid.write("A3", [["A comment"]]);

    await grid.renameSheet("Sales", "Ledger 2023");
    await grid.insert("'Ledger 2023'!B:B");
    await grid.write("'Ledger 2023'!B1", [["Budget"], ...Array(37).fill([150])]);
    await workbench.pane.evaluate(`Excel.run(async ({ workbook }) => {
      workbook.worksheets.getItem("Ledger 2023").getRange("B1:B45").numberFormat = [["0"]];
    })`);
    await grid.insert("'Ledger 2023'!1:1");
    await grid.write("'Ledger 2023'!D9", [["Checked"]]);
    await use(reopen(workbench));
    await grid.select("'Ledger 2023'!C5");
    await report.useSelection("'Ledger 2023'!A2:D39");
    await report.press("Update report");
    expect(await report.status()).toMatch(
      /^Revenue forecast is up to date\. What you entered in A1 /,
    );

    const text = await report.text();
    expect(text).toMatch(
      /^Board pack\n.*'Ledger 2023'!A2:D39.*\nA comment\nFebruary 2023 to July 2023: a total of about 1,200/,
    );
    expect(text).toMatch(/There are no warnings about this forecast.\nOver the warnings/);
    expect(text).toContain(`For 1 month since it said ${wobble(35)}.0; the actual was 200.0`);
    const page = await grid.read();
    const rows = page.slice(page.findIndex(([label]) => label === "Total") + 1);
    expect(
      rows.map(([label, forecast, , , moved, note]) => [label, forecast, moved, note]),
    ).toEqual([
      [month(37), 200, "", "About February"],
      [month(38), 200, "", ""],
      ["Below March", "", "", ""],
      [month(39), 200, 999, ""],
      ...[40, 41, 42].map((t) => [month(t), 200, "", ""]),
      [month(36), "", "", "About January"],
      ["", "", "", ""],
      ["", 1200, "", ""],
    ]);
    expect(await workbench.pane.locator("main").innerText()).toContain(
      "Forecasting Revenue, against Budget",
    );
  });

  test("a page whose table is blocked is not copied", async () => {
    await grid.write("'Revenue workings'!B6", [[9]]);
    await grid.settled();
    await report.press("Copy to send");
    expect(await report.footer()).toMatch(/Nothing was copied.* shows #SPILL!/);
    await grid.write("'Revenue workings'!B6", [[6]]);
  });

  test("an update changes nothing on a protected sheet, and finishes one that broke off", async () => {
    await grid.write("'Ledger 2023'!A40", [[month(37), 150, 300]]);
    const before = await grid.read();
    await grid.behave({ protectedSheets: ["Revenue forecast"] });
    await report.press("Update report");
    expect(await report.footer()).toContain(
      '"Revenue forecast" is protected, so nothing was changed',
    );
    expect(await grid.read()).toEqual(before);

    await grid.behave({
      protectedSheets: [],
      failingMember: "Range.copyFrom",
      usesBeforeFailing: 1,
    });
    await report.press("Update report");
    expect(await report.footer()).toContain("The update broke off");
    expect(await report.text()).toContain("did not finish");
    expect(await report.text()).not.toContain("a total of");

    // Nor does it matter that the sheet cannot be shown.
    await grid.behave({ failingMember: "Worksheet.activate" });
    await report.press("Update report");
    expect(await report.text()).toContain("March 2023 to August 2023: a total of about 1,800");
    expect(await cell(await report.beside(month(37), "F"))).toBe("About February");
    expect(await cell(await report.beside(month(39), "E"))).toBe(999);
    await report.write("Copy to send");
    await grid.behave({ failingMember: "" });
  });

  test("a second report of the same cells has its own choices, and the buttons follow the one on show", async () => {
    await report.ahead(2);
    expect(await report.write("New report")).toBe("Revenue forecast 2");
    await grid.select("'Revenue forecast'!A1");
    await report.press("Keep forecast");
    expect(await grid.read("Kept forecasts")).toHaveLength(1 + 6 + 6);

    await grid.write("'Ledger 2023'!A41", [[month(38), 150, 400]]);
    await grid.insert("'Revenue workings'!3:4");
    await report.expand(/Reports in this workbook/);
    await report.press(/^Update Revenue forecast$/);
    expect(await report.status()).toContain('"Revenue workings" had been rearranged');
    expect(await report.text()).toContain("April 2023 to September 2023: a total of about 2,400");
    await report.press("Update Revenue forecast 2");
    expect(await report.text()).toContain("April 2023 to May 2023: a total of about 800");
  });
});

test("months across take in a new month and a new account", async () => {
  await removeSheets(...(await grid.sheetNames()).slice(1));
  const rows = monthly(20, ["North", "South"], wobble, (t) => 2 * wobble(t + 3));
  await grid.addSheet(
    "Wide",
    [0, 1, 2].map((line) => rows.map((row) => row[line])),
  );
  await report.useSelection("Wide!A1:U3");
  await report.useModel(WALK);
  await report.ahead(2);
  await report.write();
  await grid.write(await report.beside("South", "H"), [["About the South"]]);

  await grid.insert("Wide!3:3");
  await grid.write("Wide!A3", [["East", ...rows.slice(1).map((_, t) => 30 + ((t * 5) % 7))]]);
  await grid.write("Wide!A5", [["West", ...rows.slice(1).map((_, t) => 60 + ((t * t) % 13))]]);
  await grid.write("Wide!V1", [[month(20)], [101], [31], [202], [61]]);
  await grid.write("Wide!W3", [["Estimated"]]);
  await report.press("Update report");
  expect(await report.status()).toMatch(UP_TO_DATE);
  expect((await grid.read("Forecast by month")).slice(2).map((row) => row.slice(0, 4))).toEqual([
    ["Series", month(21), month(22), "Forecast"],
    ...Object.entries({ North: 101, East: 31, South: 202, West: 61 }).map(([name, last]) => [
      name,
      last,
      last,
      2 * last,
    ]),
  ]);
  expect(await cell(await report.beside("South", "H"))).toBe("About the South");
  await removeSheets("Forecast", "Forecast by month", "Workings");
});

test("an earlier release's report and kept forecast are taken over, with a new group counted apart", async () => {
  await report.restore(ofGroups);
  await grid.write("'Units forecast'!A40", [["My remark"]]);
  await grid.renameSheet("Sales", "Units sold");
  const east = Array.from({ length: 21 }, (_, t) => [month(t), "East", 10 + (t % 3)]);
  await grid.write("'Units sold'!A42", [
    [month(20), "North", 110],
    [month(20), "South", 220],
    ...east,
  ]);
  await workbench.pane.evaluate(() => window.dispatchEvent(new Event("focus")));
  await report.goTo("Data");
  await report.expand(/Reports in this workbook/);
  await report.press("Update Units forecast");
  expect(await report.status()).toMatch(UP_TO_DATE);

  const text = await report.text();
  expect(text).toContain("My remark");
  expect(text).not.toMatch(/Needs a look|#/);
  // North and South ended at 101 and 202.
  expect(text).toContain("For 1 month since it said 303.0; the actual was 330.0, 8.9% higher.");
  expect(text).toContain("For 11 months still ahead it said 3,333; it is now 3,630");
  expect(text).toContain("New since then, and counted apart: East.");
  const waterfall = (await grid.charts()).find(([first]) => first.name === "Base");
  expect(waterfall[0].x).toEqual([
    "Kept\n3,636",
    "Actuals\n+27",
    "Forecast\n+297",
    "Groups\n+144",
    "Now\n4,104",
  ]);
  expect(await report.table("Year on year")).toMatchObject([
    { Series: "Total", Forecast: expect.closeTo(12 * 342) },
    ...["North", "South", "East"].map((Series) => ({ Series })),
  ]);
});
