import axe from "axe-core";
import { beforeAll, describe, expect, test } from "vitest";
import { parseSaved } from "../../src/taskpane/state/saved-states";
import version1 from "../fixtures/saved-analysis/version-1.json";
import { simulateArma } from "../support/random";
import { column } from "../support/reference";
import { month, MONTH_FORMAT, monthly } from "./support/report";
import { STEPS, wizardOf } from "./support/wizard";
import { openWorkbench, type Workbench } from "./support/workbench";

const SETTING = "arima-for-excel.analyses";
const wobble = (index: number) => 100 + ((index * index) % 17);

let workbench: Workbench;
let page: Workbench["page"];
let pane: Workbench["pane"];
let grid: Workbench["grid"];
let wizard: ReturnType<typeof wizardOf>;

beforeAll(async () => {
  workbench = await openWorkbench({ empty: true, reducedMotion: "reduce" });
  ({ page, pane, grid } = workbench);
  wizard = wizardOf(workbench);
  await workbench.setPaneWidth(320);
  await wizard.idle();
});

/** axe finds nothing, and nothing is cut off at the side. */
async function expectAccessible() {
  await wizard.idle();
  // A button that was just enabled keeps its disabled colours until its transition has run.
  await pane.evaluate(async () => {
    const transitions = document.getAnimations().filter((each) => each instanceof CSSTransition);
    await Promise.allSettled(transitions.map((each) => each.finished));
  });
  if (!(await pane.evaluate("window.axe !== undefined"))) await pane.evaluate(axe.source);
  const { violations } = await pane.evaluate<axe.AxeResults>(
    `axe.run({ resultTypes: ["violations"] })`,
  );
  const findings = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.failureSummary} ${node.html}`),
  );
  expect(findings).toEqual([]);
  expect(await pane.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth)).toBe(
    0,
  );
}

const focused = () => pane.locator(":focus");

describe.each(["dark", "light"] as const)(
  "accessibility at 320 px in the %s theme",
  (colorScheme) => {
    beforeAll(async () => {
      await page.emulateMedia({ colorScheme });
      await grid.select("H20");
      await workbench.reloadPane();
      await wizard.idle();
    });

    test("without data, the pane offers samples", async () => {
      expect(await pane.locator(`[style*="color-scheme: ${colorScheme}"]`).count()).toBe(1);
      await expectAccessible();
      await wizard.press(/^Ozone/);
      expect(await grid.activeSheet()).toMatch(/^Ozone/);
      expect(await wizard.advice()).toMatch(/^216 months/);
    });

    test.each(STEPS)("axe finds nothing on %s, with every section open", async (step) => {
      await wizard.goTo(step);
      await wizard.expand();
      await expectAccessible();
    });

    test("axe finds nothing on the future inputs or on the formulas", async () => {
      await wizard.ahead(14);
      await expectAccessible();
      await wizard.press("Formulas");
      await expectAccessible();
      await wizard.press("Back to the steps");
    });
  },
);

describe("getting around", () => {
  test("each formula in the reference links to a help page of the build", async () => {
    await wizard.press("Formulas");
    const urls = await pane
      .getByRole("link")
      .evaluateAll((links) => links.map((link) => link.href));
    expect(urls.length).toBeGreaterThan(0);
    for (const url of urls) expect((await page.request.get(url)).status(), url).toBe(200);
    await wizard.press("Back to the steps");
  });

  test("the keyboard lands on each step's title, and moves through a heat map by arrows", async () => {
    await pane.getByRole("button", { name: "3 Identify" }).press("Enter");
    await wizard.idle();
    await expect.poll(() => focused().innerText()).toBe("Identify");

    await pane.getByRole("radio", { name: "SCAN", exact: true }).focus();
    for (const key of ["Tab", "ArrowDown", "ArrowRight", "ArrowRight", "Enter"])
      await page.keyboard.press(key);
    await expect.poll(wizard.model).toMatch(/^\(1,0,2\)/);
    await expect.poll(() => focused().getAttribute("aria-label")).toMatch(/^AR 1, MA 2/);
  });
});

describe("choices", () => {
  test("going back loses nothing, and chosen orders follow a new difference", async () => {
    await wizard.goTo("Stabilise");
    await pane.getByLabel("Difference", { exact: true }).selectOption({ label: "Once" });
    await wizard.goTo("Forecast");
    expect(await wizard.model()).toMatch(/^\(1,1,2\)/);
    expect(await pane.getByLabel("Months ahead").inputValue()).toBe("14");
  });

  test("an invalid horizon hides the forecast and blocks the writing", async () => {
    await wizard.press("Repeat the last values");
    expect(await wizard.outlook()).toMatch(/to February 1974:/);
    await pane.getByLabel("Months ahead").fill("20000");
    expect(await wizard.text()).not.toContain("a year before");
    expect(await pane.getByRole("button", { name: "Write to sheet" }).isDisabled()).toBe(true);
  });

  test("a repeated date is named by its row on the sheet and cured by one click", async () => {
    await grid.addSheet(
      "Twice",
      [["Sales by month", ""], ["", ""], ...monthly(40, ["Sales"], wobble), [month(4), 3]],
      [MONTH_FORMAT],
    );
    await wizard.open("Twice!A5");
    expect(await pane.getByRole("alert").innerText()).toMatch(/row 44 .* row 8 /);
    await expectAccessible();
    await wizard.press("Add them up");
    expect(await wizard.advice()).toBe("40 months, January 2020 to April 2023, no gaps");
    await expect.poll(() => focused().innerText()).toBe("Data and forecast");
  });

  test("an edit on the sheet shows when the pane regains the focus", async () => {
    await grid.write("Twice!B20", [[""]]);
    await pane.evaluate(() => window.dispatchEvent(new Event("focus")));
    await expect.poll(wizard.advice).toMatch(/1 gap$/);
  });

  test("rows added below a range come in, unless the selection stopped short on purpose", async () => {
    const refocus = () => pane.evaluate(() => window.dispatchEvent(new Event("focus")));
    await grid.addSheet("Grows", monthly(20, ["Sales"], wobble), [MONTH_FORMAT]);
    await grid.write("C1", Array(30).fill(["beside"]));
    await wizard.open("Grows!A1:B21");
    await grid.write("A22", [[month(20), 90]]);
    await refocus();
    await expect.poll(wizard.advice).toMatch(/^21 months/);
    expect(await wizard.text()).toContain("Grows!A1:B22");

    await wizard.open("Grows!A1:B16");
    await grid.write("B5", [[""]]);
    await refocus();
    await expect.poll(wizard.advice).toMatch(/^15 months.*1 gap$/);
  });

  test("the direction of the series can be changed, and is remembered", async () => {
    const square = Array.from({ length: 9 }, (_, i) =>
      Array.from({ length: 7 }, (_, j) => wobble(3 * i + j)),
    );
    await grid.addSheet("Square", square);
    await wizard.open("Square!A1");
    expect(await wizard.advice()).toMatch(/^9 values/);
    await wizard.expand(/reading options/);
    await pane.getByLabel("Each series runs").selectOption({ label: "Along a row" });
    await expect.poll(wizard.advice).toMatch(/^7 values/);
    await wizard.open("Square!A1");
    await pane.getByText("Your earlier choices for this data are back").waitFor();
    expect(await wizard.advice()).toMatch(/^7 values/);
  });

  test("long work can be canceled and shows no earlier result meanwhile", async () => {
    await grid.addSheet("Long", [["Reading"], ...column(simulateArma(2_000, [0.5], [], 1))]);
    await wizard.open("Long!A1");
    await wizard.goTo("Identify");
    await pane
      .getByLabel("Model text")
      .fill("(5,0,5)(2,0,2)24 & (4,0,4)(2,0,2)48 & (3,0,5)(2,0,2)60");
    await pane.getByRole("button", { name: "6 Forecast" }).click();
    await pane.getByRole("progressbar", { name: "Forecasting" }).waitFor();
    await pane.getByRole("button", { name: "Cancel" }).click();
    await pane.getByText("Forecasting was canceled.").waitFor();
    expect(await pane.locator("[data-preview]").count()).toBe(0);
    await wizard.goTo("Stabilise");
    expect(await wizard.advice()).toBe("Leave the series as it is");
  });
});

describe("the saved analysis", () => {
  test("one from version 1 reopens at its step with its choices", async () => {
    await wizard.goTo("Data");
    await wizard.press(/^Nile Yearly/);
    await grid.saveSetting(SETTING, version1);
    await grid.select("Nile!H20");
    await workbench.reloadPane();
    await wizard.press("Reopen Nile!A1:B101");
    expect(await wizard.model()).toBe("(0,0,1) ls(1899)");
    expect(await wizard.text()).toMatch(/1971 to 1975: .*\s+It is 90% likely/);
  });

  test("a change survives a restart, and the other analysis is kept", async () => {
    const migrated = parseSaved(version1).states;
    await wizard.ahead(7);
    await expect
      .poll(async () => (await grid.settings())[SETTING].analyses)
      .toEqual([{ ...migrated[0], horizon: 7, lines: ["Year", "Flow"] }, migrated[1]]);
    await grid.select("Nile!A1");
    await workbench.reloadPane();
    await pane.getByText("Your earlier choices for this data are back").waitFor();
    await wizard.goTo("Forecast");
    expect(await wizard.outlook()).toMatch(/^1971 to 1977/);
  });

  test("a newer one is reported and never overwritten", async () => {
    const newer = { version: 99, notebooks: ["precious"] };
    // Opening data waits for earlier saves, which might otherwise land on top of the newer one.
    await wizard.open("Nile!A1");
    await grid.saveSetting(SETTING, newer);
    await wizard.press("Use selection");
    await pane.getByText("comes from a newer version").waitFor();
    await wizard.press("Forecast now");
    await pane.getByRole("status").getByText("Flow forecast").waitFor();
    await expectAccessible();
    expect((await grid.settings())[SETTING]).toEqual(newer);
  });
});
