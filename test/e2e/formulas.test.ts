import { beforeAll, expect, test } from "vitest";
import { expectNear, published, records, serial } from "../support/reference";
import { AIRLINE_MODEL, FROM_R } from "./support/airline";
import { openWorkbench, type Workbench } from "./support/workbench";

let workbench: Workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
});

test("the workbench opens on sample sheets whose formulas work", async () => {
  const { grid, page } = workbench;
  expect(await grid.sheetNames()).toEqual([
    "Airline",
    "Shop (made up)",
    "Regions",
    "Statement",
    "Series A",
    "Ozone",
    "Nile",
  ]);
  await expect
    .poll(() => page.locator('[data-u-comp="defined-name"] input').inputValue())
    .toBe("A1:B145");
  const spills = {
    "Airline!P2:Q2": ["Date", "Forecast"],
    "'Series A'!C2:D2": ["Type", "Lags"],
    "Ozone!G2:H2": ["Date", "Forecast"],
    "Nile!D3:F3": [29, 1899, "Shift"],
    "Nile!D10:E10": ["Parameter", "Estimate"],
    "Regions!F12:G12": ["Total", "Total"],
  };
  for (const [address, row] of Object.entries(spills))
    expect(await grid.read(address)).toEqual([row]);
});

test("a typed forecast spills with dates, and follows an edit of the data", async () => {
  const { grid, type } = workbench;
  await type("Airline!D1", `=ARIMA.FORECAST(B1:B145,12,"${AIRLINE_MODEL}",A1:A145)`);
  const forecast = records(await grid.read("D1:H14"));
  expect(forecast.map((row) => row.Date).slice(-2)).toEqual([serial("1961-12-01"), ""]);
  expect(await grid.readText("D2")).toEqual([["Jan 1961"]]);
  expectNear(forecast[0].Forecast, FROM_R.next, FROM_R.tolerance);
  expectNear(forecast[11].Forecast, FROM_R.twelfth, FROM_R.tolerance);

  await type("Airline!B145", "500");
  const [[next]] = await grid.read("E2");
  expectNear(next, FROM_R.nextAfterLastIs500, FROM_R.tolerance);
});

test("typed SCAN and ADF formulas spill SAS's published numbers, and follow an edit", async () => {
  const { grid, type } = workbench;
  const { scan, adf } = published("series-a");
  await type("'Series A'!L1", "=ARIMA.SCAN(A1:A198)");
  await type("'Series A'!L30", "=ADF.TEST(A1:A198,5)");
  const read = async () => ({
    correlation: (await grid.read("L1:M8")).find(([label]) => label === "AR 0")?.[1],
    tau: records(await grid.read("L30:T33"))[1].Tau,
  });
  const before = await read();
  expectNear(before.correlation, scan.squaredCanonicalCorrelations[0][0], 0.00005);
  expectNear(before.tau, adf.rows[4].tau, 0.005);

  await grid.write("A100", [[25]]);
  const after = await read();
  // One wild value weakens every autocorrelation, and with it the case for a unit root.
  expect(after.correlation).toBeLessThan(Number(before.correlation) / 2);
  expect(after.tau).toBeLessThan(before.tau);
});

test("a bad cell gives #VALUE! with a message that names its row, until it is mended", async () => {
  const { grid, errorMessage } = workbench;
  await grid.addSheet("Bad", [["Sales"], [5], [7], ["oops"], [6], [8], [9]]);
  await grid.write("C1", [['=ARIMA.FORECAST(A1:A7,1,"(0,1,0)")']]);
  expect(await grid.read("C1")).toEqual([["#VALUE!"]]);
  expect(await errorMessage("C1")).toMatch(/row 4.*"oops"/);

  await grid.write("A4", [[4]]);
  // A random walk's forecast is its last value.
  expect(await grid.read("C1:D2")).toEqual([
    ["Obs", "Forecast"],
    [7, 9],
  ]);
  await expect.poll(() => workbench.page.locator("#cell-error").isHidden()).toBe(true);
});

test("a formula can take its model from another that is still busy", async () => {
  const { grid } = workbench;
  await grid.addSheet("Chain", [[5], [7], [4], [6], [8], [9]]);
  await grid.write("C1", [['=ARIMA.MODEL(A1:A6,"(0,1,0)")'], ["=ARIMA.FORECAST(A1:A6,1,C1)"]]);
  expect(await grid.read("C3:D3")).toEqual([[7, 9]]);
});

test("a budget row fills to the right, and a total and a slip reach the sheet", async () => {
  const { grid, errorMessage } = workbench;
  const months = ["01", "02", "03", "04", "05", "06", "07", "08"].map((m) =>
    serial(`2024-${m}-01`),
  );
  await grid.addSheet(
    "Plan",
    [5, 7, 4, 6, 8, 9].map((value, t) => [months[t], value]),
  );
  const cell = (column) => `=ARIMA.AT(${column}1,$B$1:$B$6,$A$1:$A$6,"(0,1,0)")`;
  await grid.write("D1", [months.slice(4), [..."DEFG"].map(cell)]);
  // A random walk's forecast is its last value.
  expect(await grid.read("D2:G2")).toEqual([[8, 9, 9, 9]]);

  await grid.write("D4", [['=ARIMA.TOTAL(B1:B6,G1,"(0,1,0)",A1:A6,,"per=year")']]);
  expect(records(await grid.read("D4:M5"))).toMatchObject([{ Actual: 39, Total: 39 + 6 * 9 }]);

  await grid.write("D7", [["=ARIMA.FORECAST(B1:B6,A1:A6)"]]);
  expect(await grid.read("D7")).toEqual([["#VALUE!"]]);
  expect(await errorMessage("D7")).toContain("=ARIMA.FORECAST(values, , , dates)");
});
