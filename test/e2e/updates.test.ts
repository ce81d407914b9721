import { beforeAll, expect, test } from "vitest";
import { serial } from "../support/reference";
import { wizardOf } from "./support/wizard";
import { openWorkbench, type Workbench } from "./support/workbench";

// The host's files change under one open workbook. A request for a file that is `gone` gets a 404,
// until the add-in asks past the cache for a lasting name: from then on it is on the new release.

/** Thanksgiving in the United States, and the Mid-Autumn Festival by China's lunar calendar. */
const PEAKS = "2021-11-25 2022-11-24 2023-11-23 2021-09-21 2022-09-10 2023-09-29 2024-09-17"
  .split(" ")
  .map((day) => serial(day));

let workbench: Workbench;
let gone: RegExp | undefined = /taskpane\.\w+\.js/;
let late: RegExp | undefined;
const requested: string[] = [];

beforeAll(async () => {
  const prepare = (page) =>
    page.context().route(/\/addin\/.*\.js/, async (route) => {
      const file = route.request().url().split("/").at(-1);
      requested.push(file);
      if (/\?\d{13}$/.test(file)) gone = undefined;
      if (late?.test(file)) await new Promise((resolve) => setTimeout(resolve, 2_000));
      return gone?.test(file) ? route.fulfill({ status: 404 }) : route.continue();
    });
  workbench = await openWorkbench({ empty: true, prepare });
  // A pane that was still opening would take the new sheet for its data, and start a worker.
  await wizardOf(workbench).idle();
  const days = Array.from({ length: 1200 }, (_, t) => serial("2021-06-19") + t);
  await workbench.grid.addSheet(
    "Data",
    days.map((day, t) => [day, 100 + ((t * 37) % 11) + (PEAKS.includes(day) ? 80 : 0)]),
  );
});

async function spill(formula: string, address: string) {
  await workbench.grid.write("D1", [[formula]]);
  return workbench.grid.read(address);
}

const fetches = (name: string) => requested.filter((file) => file.startsWith(name)).length;

/** Every worker of one release has the same address. */
const releasesTried = () => new Set(requested.filter((file) => file.startsWith("worker-"))).size;

test("a cached script whose pane is gone gets the latest release's pane", async () => {
  await workbench.pane.getByRole("button", { name: "Formulas" }).waitFor();
  expect([fetches("taskpane."), await workbench.pane.locator("#load-failure").count()]).toEqual([
    2, 0,
  ]);
});

test("a worker that is gone gives way to the latest release's", async () => {
  gone = /^(worker|in-place)\./;
  expect(await spill('=ARIMA.FORECAST(B1:B1200,1,"(0,1,0)")', "D2")).toEqual([[1201]]);
  expect(releasesTried()).toBe(1);
});

test("the holiday calendars come on first use, even after a second update", async () => {
  expect(fetches("holidays.")).toBe(0);
  gone = /^holidays\./;
  const effects = async (region: string) => {
    const formula = `=ARIMA.EFFECTS(B1:B1200,"auto",A1:A1200,,"holidays=${region}")`;
    return (await spill(formula, "D1:F40")).join();
  };
  expect(await effects("US")).toMatch(/Thanksgiving/);
  expect(await effects("CN")).toMatch(/Mid.Autumn/);
  expect(releasesTried()).toBe(2);
});

test("dates spill as dates in Microsoft 365, and stay numbers", async () => {
  const { grid } = workbench;
  const forecast = (horizon) => `=ARIMA.FORECAST(B1:B1200,${horizon},"(0,1,0)",A1:A1200)`;
  await spill(forecast(1), "D2");
  expect(await grid.readText("D2")).toEqual([[String(serial("2024-10-01"))]]);
  await grid.behave({ version: "365" });
  expect(await spill(forecast(2), "D1:D2")).toEqual([["Date"], [serial("2024-10-01")]]);
  expect(await grid.readText("D2")).toEqual([["1-Oct-24"]]);
});

test("formulas wait for a script that arrives after Office's own", async () => {
  late = /^functions\./;
  // This restarts the add-in.
  await workbench.grid.behave({ version: "2021" });
  expect(await spill('=ARIMA.FORECAST(B1:B1200,1,"(0,1,0)")', "D1:D2")).toEqual([["Obs"], [1201]]);
  late = undefined;
});

test("without its script, the page still says that it has not loaded", async () => {
  gone = /^functions\./;
  await workbench.reloadPane();
  const failure = workbench.pane.getByText("The add-in has not loaded");
  expect(await failure.isVisible()).toBe(false);
  await workbench.pane.evaluate("document.getAnimations().forEach((each) => each.finish())");
  expect(await failure.isVisible()).toBe(true);
});
