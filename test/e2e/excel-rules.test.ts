import { beforeAll, describe, expect, test } from "vitest";
import { month, MONTH_FORMAT, monthly, reportOf } from "./support/report";
import { openWorkbench, type Workbench } from "./support/workbench";

// The random walk's forecast is the last value.
const WALK = "(0,1,0)";
const wobble = (index: number) => 100 + ((index * 7) % 11);

let workbench: Workbench;
let grid: Workbench["grid"];
let report: ReturnType<typeof reportOf>;

beforeAll(async () => {
  workbench = await openWorkbench({ empty: true });
  grid = workbench.grid;
  report = reportOf(workbench);
  await grid.behave({ locale: "de-DE" });
});

describe("a report in a German Excel", () => {
  beforeAll(async () => {
    const rows = Array.from({ length: 40 }, (_, day) => [month(0) + day, wobble(day)]);
    await grid.addSheet("Tage", [["Tag", "Menge"], ...rows], ["dd.mm.yyyy"]);
    await report.useSelection("Tage!A1:B41");
    await report.useModel(WALK);
    await report.write();
  });

  test("does not show the system's short dates month first", async () => {
    expect(await grid.readText("A12")).toEqual([["10 Feb 2020"]]);
  });

  test("reads a setting with decimals as one number", async () => {
    await report.set("Level", 99.73);
    await report.set("Floor", 99.125);
    const [first] = await report.forecast();
    expect(Object.keys(first).filter((name) => name.startsWith("Lower"))).toEqual(["Lower 99.73%"]);
    expect(first["Lower 99.73%"]).toBe(99.125);
    await report.set("Level", 95);
    await report.set("Floor", "");
  });

  test("is copied with gaps in its chart's lines, and not with text", async () => {
    await report.press("Copy to send");
    const [series] = await grid.charts();
    expect(series.at(-1).y[0]).toBe("");
  });

  test("is updated though Excel gives its formulas by their stored names", async () => {
    await grid.behave({ showsStoredNames: true });
    await grid.write("Tage!A42", [[month(0) + 40, 77]]);
    await report.press("Update report");
    expect(await report.status()).toMatch(/is up to date\.\s*$/);
    expect((await report.forecast())[0].Forecast).toBe(77);
  });

  test("says why on the page and in the pane, where Excel gives #CALC!", async () => {
    await grid.behave({ functions: "refused" });
    await report.press("Update report");
    expect(await report.status()).toContain(`${report.onWorkings("J5")} shows #CALC!`);
    const text = await report.text();
    expect(text).toContain(report.onWorkings("J5"));
    expect(text).not.toContain("Calculating");
    await grid.behave({ functions: "answered" });
  });
});

test("a group whose code looks like a number, a date or an error can be picked", async () => {
  const codes = ["#1001", "001", "1/2"];
  const [, ...months] = monthly(20, []);
  const rows = codes.flatMap((code, i) =>
    months.map(([date], t) => [date, code, (i + 1) * wobble(t)]),
  );
  await grid.addSheet("Stores", [["Month", "Store", "Units"], ...rows], [MONTH_FORMAT]);
  await report.useSelection("Stores!A1:C61");
  await report.useModel(WALK);
  await report.write();
  await report.press("Update report");
  expect(await report.status()).toMatch(/is up to date\.\s*$/);
  for (const [i, code] of codes.entries()) {
    await grid.select("B3");
    await workbench.page.getByLabel("Pick from the cell's list").selectOption(code);
    expect(await grid.read("B3")).toEqual([[code]]);
    expect((await report.chart()).at(-1).forecast).toBeCloseTo((i + 1) * wobble(19), 6);
  }
  await report.press("Copy to send");
  expect(await grid.read("B3")).toEqual([["1/2"]]);
});
