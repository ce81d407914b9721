import { expect } from "vitest";
import { records, serial } from "../../support/reference";
import { wizardOf } from "./wizard";
import type { Workbench } from "./workbench";

export const MONTH_FORMAT = "mmm yyyy";

/** The serial of a month, counted from January 2020. */
export const month = (index: number) => serial(new Date(Date.UTC(2020, index)).toISOString());

/** Rows of a date and one cell for each function of the row's index, under the headers. */
export function monthly(
  count: number,
  headers: string[],
  ...columns: ((index: number) => unknown)[]
) {
  const rows = Array.from({ length: count }, (_, i) => [
    month(i),
    ...columns.map((cell) => cell(i)),
  ]);
  return [["Month", ...headers], ...rows] as (string | number)[][];
}

/** Steps through the pane and reads the report that it writes. */
export function reportOf(workbench: Workbench) {
  const { pane, grid } = workbench;
  const { press, goTo, expand, status, ahead } = wizardOf(workbench);
  /** The second sheet of the report that was written last. */
  let workings = "";
  const onWorkings = (address: string) => `'${workings.replaceAll("'", "''")}'!${address}`;

  /** The rows below the header that holds `name`, as far as they go. */
  async function table(name: string, sheet?: string) {
    const cells = await grid.read(sheet);
    const top = cells.findIndex((row) => row.includes(name));
    expect(top, `a header "${name}"`).toBeGreaterThanOrEqual(0);
    const column = cells[top].indexOf(name);
    const left = cells[top].lastIndexOf("", column) + 1;
    const right = [...cells[top], ""].indexOf("", column);
    const block = cells.slice(top).map((row) => row.slice(left, right));
    return records(
      block.slice(
        0,
        [...block, [""]].findIndex(([first]) => first === ""),
      ),
    );
  }

  return {
    press,
    expand,
    goTo,
    table,
    status,
    ahead,
    onWorkings,
    workings: () => workings,
    footer: () => pane.locator("footer").innerText(),
    forecast: () => table("Std Error", workings),
    /** All that the active sheet says, a line for each cell with text. */
    text: async () =>
      (await grid.read())
        .flat()
        .filter((cell) => cell !== "" && typeof cell === "string")
        .join("\n"),

    async useSelection(shownAs: string) {
      await goTo("Data");
      await press("Use selection");
      await pane.getByText(shownAs, { exact: true }).waitFor();
    },

    /** Sets the model, and goes on to the last step. */
    async useModel(text: string) {
      await goTo("Identify");
      await expand(/Type a model/);
      await pane.getByRole("textbox", { name: "Model text" }).fill(text);
      await goTo("Forecast");
    },

    /** Presses the button, and returns the new sheet's name once the pane has announced it. */
    async write(button = "Write to sheet") {
      const before = await grid.sheetNames();
      await press(button);
      const [name, ...others] = (await grid.sheetNames()).filter((each) => !before.includes(each));
      expect(name, await pane.locator("footer").innerText()).toBeDefined();
      expect(await status()).toContain(name);
      workings = others.at(-1);
      return name;
    },

    /** The address of a cell in the last row of the active sheet that starts with this label. */
    async beside(label: string | number, column = "B") {
      const row = (await grid.read("A1:A200")).flat().lastIndexOf(label) + 1;
      expect(row, `a row for ${label}`).toBeGreaterThan(0);
      return `${column}${row}`;
    },

    /** Writes the sheets and the settings of a workbook that an earlier release saved. */
    async restore({ sheets, settings }) {
      for (const name of Object.keys(sheets)) await grid.addSheet(name, [[""]]);
      for (const [name, cells] of Object.entries(sheets)) {
        const rows = Array.from({ length: 130 }, () => Array(110).fill(null));
        for (const [key, cell] of Object.entries(cells)) {
          const [row, column] = key.split(",").map(Number);
          rows[row][column] = typeof cell === "string" && cell[0] !== "=" ? `'${cell}` : cell;
        }
        await grid.write(`'${name}'!A1`, rows);
      }
      const stored = structuredClone(settings);
      const [record] = stored["arima-for-excel.reports"].reports;
      const idOf = (end: RegExp) =>
        grid.sheetId(Object.keys(sheets).find((name) => end.test(name)));
      [record.page.id, record.workings.id] = [await idOf(/forecast$/), await idOf(/workings$/)];
      if (record.kept) record.kept = await idOf(/^Kept/);
      for (const [key, value] of Object.entries(stored)) await grid.saveSetting(key, value);
    },

    /** Types into the cell beside a label. */
    async set(label: string, value: string | number) {
      const row = (await grid.read(onWorkings("A1:A12"))).flat().indexOf(label) + 1;
      await grid.write(onWorkings(`B${row}`), [[value]]);
    },

    /** The chart's points: the bottom and top of the band, and the two lines, by date. */
    async chart() {
      const [lowest, below, limits, above, history, forecast] = (await grid.charts()).find(
        ([first]) => first.name === "Lowest",
      );
      const points = lowest.x.map((date, i) => ({
        date,
        lower: lowest.y[i],
        upper: [lowest, below, limits, above].reduce((sum, { y }) => sum + Number(y[i]), 0),
        history: history.y[i],
        forecast: forecast.y[i],
      }));
      return [...new Map(points.map((point) => [point.date, point])).values()];
    },

    /** Errors on the active sheet and in the workings, other than the gaps in the chart's lines. */
    async errors() {
      return [await grid.read(), await grid.read(workings)]
        .flat(2)
        .filter((cell) => /^#[A-Z/\d]+[!?]$/.test(String(cell)));
    },
  };
}
