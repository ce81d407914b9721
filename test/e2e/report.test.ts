import { beforeAll, describe, expect, test } from "vitest";
import released from "../fixtures/released-report/airline.json";
import { airline } from "../support/queries";
import { expectNear } from "../support/reference";
import { AIRLINE_MODEL, FROM_R } from "./support/airline";
import { columnLetters } from "../../src/taskpane/workbook/address";
import { month, MONTH_FORMAT, monthly, reportOf } from "./support/report";
import { openWorkbench, type Workbench } from "./support/workbench";

// Most of these use the random walk (0,1,0), whose forecast is the last value.
const WALK = "(0,1,0)";
const wobble = (index: number) => 100 + ((index * 7) % 11);

let workbench: Workbench;
let grid: Workbench["grid"];
let report: ReturnType<typeof reportOf>;

beforeAll(async () => {
  workbench = await openWorkbench();
  grid = workbench.grid;
  report = reportOf(workbench);
});

async function start(name: string, rows: (string | number)[][], shownAs: string) {
  await grid.addSheet(name, rows, [MONTH_FORMAT]);
  await report.useSelection(shownAs);
}

describe("a live report with every table", () => {
  beforeAll(async () => {
    await report.useModel(AIRLINE_MODEL);
    await report.expand(/What goes on the sheet/);
    for (const name of ["Coefficients", "Fit statistics", "Ljung-Box test", "Outliers"]) {
      await workbench.pane.getByRole("checkbox", { name }).check();
    }
    expect(await report.write()).toBe("Passengers forecast");
  });

  test("shows R's forecast in its table, its summary and its chart", async () => {
    const rows = await report.forecast();
    expect(rows).toHaveLength(12);
    expectNear(rows[0].Forecast, FROM_R.next, FROM_R.tolerance);
    const text = await report.text();
    expect(text).toMatch(/^Forecast of Passengers\n.*\nJanuary 1961 to December 1961: a total of/);
    expect(await report.status()).not.toContain("chart");
    expect(await grid.readText("A12:B12")).toEqual([["Jan 1961", "450.4"]]);

    const titles = (await grid.read(report.onWorkings("A1:A200"))).flat();
    expect(titles.slice(0, titles.indexOf("What was done, and why"))).toContain("Coefficients");

    // Three years are drawn, and no more are asked for.
    expect(await report.table("Standardized", report.workings())).toHaveLength(36);
    const points = await report.chart();
    expect(points).toHaveLength(36 + 12);
    expect(points[0]).toMatchObject({ history: 340, forecast: "#N/A" });
    expect(points[35]).toMatchObject({ history: 432, forecast: 432, lower: 432, upper: 432 });
    expect(points[47]).toMatchObject({
      date: rows[11].Date,
      history: "#N/A",
      forecast: rows[11].Forecast,
      lower: rows[11]["Lower 95%"],
    });
    expectNear(points[47].upper, rows[11]["Upper 95%"], 1e-9);
  });

  test("takes no notice of a sum below the forecast, or of hidden workings", async () => {
    const before = [await report.text(), await report.chart()];
    await grid.write(report.onWorkings("J18"), [["Total", "=SUM(K6:K17)"]]);
    await workbench.pane.evaluate(`Excel.run(async (context) => {
      context.workbook.worksheets.getItem("${report.workings()}").getRange("J1:CZ1").columnHidden = true;
    })`);
    await grid.select("'Passengers forecast'!A1");
    expect([await report.text(), await report.chart()]).toEqual(before);
    await grid.write(report.onWorkings("J18"), [["", ""]]);
  });

  test("follows the data, and takes a cleared cell for a gap even where Excel cannot say", async () => {
    await workbench.setBlanks("zero-unanswered");
    await grid.write("Airline!B144", [[""]]);
    expectNear(
      (await report.forecast())[0].Forecast,
      FROM_R.nextWithNovember1960Missing,
      FROM_R.tolerance,
    );
    expect((await report.chart())[34].history).toBe("#N/A");
    await workbench.setBlanks("null");
  });

  test("has room for a longer horizon, more levels and more coefficients", async () => {
    await report.set("Horizon", 120);
    await report.set("Level", "50 80 90 95 99");
    await report.set("Model", "(1,1,1) log fourier(12,5) & (0,1,1)");
    const rows = await report.forecast();
    expect(rows).toHaveLength(120);
    expect(await report.table("Parameter", report.workings())).toHaveLength(2 + 10);
    expect(await report.errors()).toEqual([]);
    expect((await report.chart()).at(-1)).toMatchObject({
      date: rows[119].Date,
      lower: rows[119]["Lower 99%"],
    });
    expect(await grid.readText("A131")).toEqual([["Dec 1970"]]);
  });

  test("says why when a setting is wrong", async () => {
    await report.set("Horizon", "soon");
    const place = report.onWorkings("J5");
    expect(await report.text()).toContain(
      `A setting or the data cannot be used. Select ${place} to read why.`,
    );
    expect(await report.text()).not.toContain("#");
    expect(await report.chart()).toMatchObject([{ date: month(-709) }]);
    expect(await workbench.errorMessage(place)).toMatch(/^horizon/);
    await report.set("Horizon", 1);
  });
});

test("a report that the first release wrote goes on calculating", async () => {
  await grid.write("Airline!B144", [airline.values[143]]);
  await grid.addSheet("Released", [[""]]);
  for (const { row, column, rows } of released)
    await grid.write(`${columnLetters(column)}${row + 1}`, rows);
  const rows = await report.table("Std Error");
  expectNear(rows[0].Forecast, FROM_R.next, FROM_R.tolerance);
  const cells = await grid.read();
  expect(cells[1][0]).toMatch(/^Next period: 450\.4, likely/);
  expect(cells.flat().filter((cell) => /^#[A-Z/\d]+[!?]$/.test(String(cell)))).toEqual([]);
  const points = await report.table("Limits");
  expect(points.at(-1)).toMatchObject({ Date: rows[11].Date, Forecast: rows[11].Forecast });
  expect(points.at(-13)).toMatchObject({ History: 432 });
  // Its sheet would otherwise go on calculating during every later test.
  await workbench.pane.evaluate(`Excel.run(async ({ workbook }) => {
    for (const name of ["Released", "Passengers forecast", "Passengers workings"]) workbook.worksheets.getItem(name).delete();
  })`);
});

test("new rows of a table flow in, and its month stays beside a note", async () => {
  await grid.addSheet("Orders", monthly(20, ['[a] "b" #1\'s'], wobble), [MONTH_FORMAT]);
  const table = await grid.addTable("A1:B21");
  await grid.select("B5");
  await report.useSelection(table);
  await report.useModel(WALK);
  await report.ahead(2);
  expect(await report.write()).toBe(`a "b" #1's forecast`);
  await grid.write("Orders!A22", [[month(20), 250]]);
  expect(await grid.read("A11:B14")).toEqual([
    ["Total", 500],
    [month(20), ""],
    [month(21), 250],
    [month(22), 250],
  ]);
  expect((await report.chart())[20]).toMatchObject({ date: month(20), history: 250 });
});

test("columns of a table with totals that lie apart follow a new name, and the update still knows its cells", async () => {
  const rows = monthly(
    20,
    ["Sales ($)", "Note", "Cost (€)"],
    wobble,
    () => "n",
    (i) => 2 * wobble(i) + (i % 3),
  );
  await grid.addSheet("Apart", [...rows, ["", 7, "", 7]], [MONTH_FORMAT]);
  const table = await grid.addTable("A1:D22", true);
  await report.useSelection(table);
  await report.useModel(WALK);
  await workbench.pane.getByRole("radio", { name: /with the model for/ }).check();
  await report.write();
  await grid.write("Apart!B1", [["Net (£)"]]);
  expect(await report.table("Year on year")).toMatchObject([
    { Series: "Net (£)", Forecast: 12 * wobble(19) },
    { Series: "Cost (€)", Forecast: 12 * (2 * wobble(19) + 1) },
  ]);
  await report.press("Update report");
  expect(await report.status()).toMatch(/^Forecast is up to date\.\s*$/);
});

test("several series get a row each, one click forecasts those that can be read, and names stay text", async () => {
  const broken = (index: number) => (index === 5 ? "oops" : wobble(index));
  const rows = monthly(
    20,
    ["Broken", "=1+1", "Note", "<b>", "<b>"],
    broken,
    () => 7,
    () => "n",
    () => 20,
    () => 50,
  );
  await start("Bob's Q1", rows, "'Bob''s Q1'!A1:F21");
  await report.write("Forecast now");
  expect(await report.text()).toMatch(
    /Worth a look\n• Broken: .*"oops".*\n• <b> \(4\) \(600\.0\) and 2 more: /,
  );

  await report.set("Horizon", 3);
  await grid.write("B3", [["Broken"]]);
  expect(await report.text()).toMatch(/There is no forecast\. .*"oops"/);
  await grid.write("B3", [["<b> (4)"]]);
  const summary = await report.table("Year on year");
  expect(summary.map(({ Series, Forecast }) => [Series, Forecast])).toEqual([
    ["Broken", ""],
    ["=1+1", 21],
    ["<b>", 60],
    ["<b> (4)", 150],
  ]);
  expect((await report.chart()).slice(-4).map(({ forecast }) => forecast)).toEqual(
    Array(4).fill(50),
  );
  expect(await report.errors()).toEqual([]);
});

// Sales are ten times the price, plus a little, and the price is known one month ahead.
const price = (index: number) => 5 + ((index * 3) % 7);
const sales = (index: number) => (index < 24 ? 10 * price(index) + (index % 2) / 1000 : "");
const forecasts = async () => (await report.forecast()).map(({ Forecast }) => Math.round(Forecast));

test("typed future inputs go on the sheet, where they can be changed and continued", async () => {
  await start("Priced", monthly(25, ["Sales", "+Price"], sales, price), "Priced!A1:C26");
  await report.useModel("(0,0,0)");
  await report.ahead(2);
  await workbench.pane.getByLabel("+Price, February 2022").fill("20");
  await report.write();
  expect(await forecasts()).toEqual([10 * price(24), 200]);
  expect(await grid.read(report.onWorkings("K5:K7"))).toEqual([["+Price"], [price(24)], [20]]);

  await grid.write(report.onWorkings("K7"), [[30], [0]]);
  await report.set("Horizon", 3);
  expect((await forecasts()).map(Math.abs)).toEqual([10 * price(24), 300, 0]);
});

test("an update is refused where it would move a typed input to another date", async () => {
  await report.ahead(1);
  await grid.write("Priced!B26", [[10 * price(24)]]);
  await report.press("Update report");
  expect(await workbench.pane.getByRole("alert").innerText()).toContain("another date");
  expect(await grid.read(report.onWorkings("K7"))).toEqual([[30]]);
});

test("typed future inputs also continue data that is newest first", async () => {
  const [header, ...rows] = monthly(25, ["Sales", "+Price"], sales, price);
  await start("Newest", [header, ...rows.reverse()], "Newest!A1:C26");
  await report.useModel("(0,0,0)");
  await report.ahead(2);
  await workbench.pane.getByLabel("+Price, February 2022").fill("20");
  await report.write();
  expect(await forecasts()).toEqual([10 * price(24), 200]);
  expect(await report.errors()).toEqual([]);
});

test("a report that is canceled halfway leaves no sheet", async () => {
  await start("Canceled", monthly(20, ["Units"], wobble), "Canceled!A1:B21");
  const before = await grid.sheetNames();
  await grid.behave({ stallsAt: "Merge" });
  await workbench.pane.getByRole("button", { name: "Forecast now" }).click();
  await expect.poll(grid.sheetNames).toHaveLength(before.length + 2);
  await workbench.pane.getByRole("button", { name: "Cancel" }).click();
  await grid.behave({ stallsAt: "" });
  await workbench.pane.getByText("was canceled").waitFor();
  expect(await grid.sheetNames()).toEqual(before);
});

describe("when Excel objects", () => {
  const shown = (text: RegExp) => workbench.pane.getByText(text).first().waitFor();

  async function expectRefusal(text: RegExp) {
    const before = await grid.sheetNames();
    await report.press("Forecast now");
    await shown(text);
    expect(await grid.sheetNames()).toEqual(before);
  }

  beforeAll(async () => {
    await grid.addSheet("Plain", monthly(20, ["Units"], wobble), [MONTH_FORMAT]);
    await grid.select("A:B");
    await report.useSelection("Plain!A1:B21");
  });

  test("a selection of several areas gets advice", async () => {
    await grid.select("A1:A21", "B1:B21");
    await report.press("Use selection");
    await shown(/Select one block of cells/);
  });

  test("a protected workbook gets advice", async () => {
    await workbench.page.getByLabel("Protect workbook").check();
    await expectRefusal(/Turn off Review > Protect Workbook/);
    await workbench.page.getByLabel("Protect workbook").uncheck();
  });

  test("a cell being edited gets advice", async () => {
    await workbench.startTyping("E1", "draft");
    await expectRefusal(/A cell is being edited/);
    await grid.cancelEditing();
  });

  test("a write that breaks off leaves no sheet", async () => {
    await grid.behave({ failingMember: "Range.merge" });
    await expectRefusal(/Nothing was changed/);
  });

  test("a chart that fails is left out, and the rest is kept", async () => {
    await grid.behave({ failingMember: "Series.setValues" });
    await report.write("Forecast now");
    await shown(/could not draw the chart/);
    expect(await grid.charts()).toEqual([]);
    expect(await report.forecast()).not.toEqual([]);
  });

  test("where it calculates only when asked, fixed values say what the formulas said", async () => {
    await grid.behave({ failingMember: "" });
    const live = (await report.text()).split("\n").slice(2);
    await grid.behave({ calculationMode: "Manual" });
    await report.press("Update report");
    expect(await report.status()).toContain("calculates only when asked");
    await report.write("Write fixed values instead");
    await grid.behave({ calculationMode: "Automatic" });
    expect(await grid.formulas()).toEqual({});
    expect((await report.text()).split("\n").slice(2)).toEqual(live);
    expect(await report.chart()).toHaveLength(20 + 12);
  });

  test("a refused format spares the charts", async () => {
    await grid.behave({ failingMember: "Axis.baseTimeUnit" });
    expect(await report.write("New report")).toBe("Units forecast 3");
    await shown(/refused some of the chart's formatting/);
    expect(await grid.charts()).toHaveLength(2);
  });
});
