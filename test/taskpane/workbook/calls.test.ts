import { expect, test } from "vitest";
import { Calls } from "../../../src/taskpane/workbook/report/compute/calls";

function optionsFor(values: number[], options: string, uses1904Dates = false) {
  const area = { sheetName: "S", row: 0, column: 0, rowCount: values.length, columnCount: 1 };
  const cells = values.map((value) => [value]);
  return new Calls({
    source: { area, address: "", cells, dateFormatted: [], numberFormats: [], uses1904Dates },
    roles: { inRows: false, values: [0], inputs: [] },
    model: "auto",
    horizon: 1,
    periods: 1,
    levels: [95],
    options,
    diagnostics: [],
    live: true,
  }).options;
}

test("zeros that the pane has seen are declared real, unless the analyst said otherwise", () => {
  expect(optionsFor([1, 2], "period=4")).toBe("period=4");
  expect(optionsFor([1, 0], "period=4")).toBe("period=4; zeros=keep");
  expect(optionsFor([1, 0], "zeros=missing")).toBe("zeros=missing");
});

test("a workbook's 1904 dates are declared once", () => {
  expect(optionsFor([1, 2], "", true)).toBe("datesystem=1904");
  expect(optionsFor([1, 2], "datesystem=1904", true)).toBe("datesystem=1904");
});
