import { beforeAll, describe, expect, test } from "vitest";
import { expectNear } from "../support/reference";
import { openWorkbench, type Workbench } from "./support/workbench";

let workbench: Workbench;
beforeAll(async () => {
  workbench = await openWorkbench({ empty: true });
});

/** The forecast of (0,0,0) is the mean, which shows exactly which cells counted. */
const meanOf = (range: string, options = "") =>
  `=ARIMA.FORECAST(${range},1,"(0,0,0)",,,"header=no; ${options}")`;

async function expectMean(address: string, position: number, mean: number) {
  const [[obs, forecast]] = await workbench.grid.read(address);
  expect(obs).toBe(position);
  expectNear(forecast, mean, 1e-9);
}

describe.each(["null", "zero"] as const)("where blanks arrive as %s", (blanks) => {
  test("a blank is a gap, unused rows are ignored, and true zeros stay zeros", async () => {
    const { grid, setBlanks } = workbench;
    await setBlanks(blanks);
    await grid.addSheet(`It's ${blanks}`, [[4], [8], [""], [6], [0], [12], [5], [0]]);
    await grid.write("C1", [[meanOf("A1:A8")], [meanOf("A1:A40")], [meanOf("A:A")]]);
    for (const address of ["C1:D1", "C2:D2", "C3:D3"]) await expectMean(address, 9, 35 / 7);

    await grid.write("A3", [[0]]);
    await expectMean("C2:D2", 9, 35 / 8);
  });
});

test("an outlook tells a blank budget or Set from 0", async () => {
  const { grid, setBlanks } = workbench;
  await setBlanks("zero");
  const actuals = [4, 8, 6, 2, 10, 6, 5, 7, 6];
  const rows = Array.from({ length: 12 }, (_, t) => [
    Date.UTC(2025, t, 1) / 86_400_000 + 25_569,
    actuals[t] ?? "",
    t === 1 ? "" : 5,
  ]);
  await grid.addSheet("Plan", rows);
  await grid.write("E1", [
    ["From", "To", "Add", "Set"],
    [rows[9][0], "", 2, ""],
    [rows[11][0], "", "", 0],
  ]);
  const options = "header=no; columns=Outlook, Budget";
  await grid.write("J1", [[`=ARIMA.OUTLOOK(B1:B12,A1:A12,C1:C12,E1:H9,,"(0,0,0)",,"${options}")`]]);
  // The mean is 6, so the last three months are 8, 8 and 0.
  const [[outlook, budget]] = await grid.read("J1:K1");
  expectNear(outlook, 54 + 16, 1e-9);
  expect(budget).toBe("");
});

test("80 formulas at once, more than Office queues batches, all find their blank", async () => {
  const { grid, setBlanks } = workbench;
  await setBlanks("zero");
  const rows = Array.from({ length: 80 }, (_, i) => [4 + i, 8 + i, "", 6 + i, 2 + i, 10 + i]);
  await grid.addSheet("Many", rows);
  await grid.write(
    "H1",
    rows.map((_, i) => [meanOf(`A${i + 1}:F${i + 1}`)]),
  );
  (await grid.read("I1:I80")).forEach(([mean], i) => expectNear(mean, 6 + i, 1e-9));
});

test("where Excel cannot say, trailing zeros are refused until the formula settles them", async () => {
  const { grid, setBlanks, errorMessage } = workbench;
  await grid.addSheet("Silent", [[4], [8], [3], [6], [2], [13]]);
  await setBlanks("zero-unanswered");
  await grid.write("C1", [
    [meanOf("A1:A9")],
    [meanOf("A1:A9", "zeros=missing")],
    [meanOf("A1:A9", "zeros=keep")],
    [meanOf('IF(A1:A9="","",A1:A9)')],
  ]);
  expect(await errorMessage("C1")).toMatch(/row 7.*zeros=keep.*zeros=missing/);
  await expectMean("C2:D2", 7, 36 / 6);
  await expectMean("C3:D3", 10, 36 / 9);
  await expectMean("C4:D4", 7, 36 / 6);
});
