import fc from "fast-check";
import { expect, test } from "vitest";
import { box, columnLetters, sheetReference } from "../../../src/taskpane/workbook/address";
import { freeSheetName } from "../../../src/taskpane/workbook/new-sheet";
import {
  amountFormat,
  axisFormat,
  dateFormat,
  isDateFormat,
  sharedFormat,
} from "../../../src/taskpane/workbook/number-formats";
import { serial } from "../../support/reference";

test("columns are lettered up to Excel's last", () => {
  expect([0, 25, 26, 701, 702, 16_383].map(columnLetters)).toEqual([
    "A",
    "Z",
    "AA",
    "ZZ",
    "AAA",
    "XFD",
  ]);
});

test.each([
  ["Sales", "Sales"],
  ["Series A", "'Series A'"],
  ["Bob's", "'Bob''s'"],
  ["Q1", "'Q1'"],
  ["rc", "'rc'"],
  ["2024", "'2024'"],
  ["=1+1", "'=1+1'"],
])("the sheet %s is written %s in a formula", (sheetName, written) => {
  expect(sheetReference({ ...box(1, 1, 9), sheetName })).toBe(`${written}!$B$2:$B$10`);
});

test("any text gives a sheet name that Excel accepts and that is free", () => {
  const text = fc.string({ unit: fc.constantFrom(..."aA' /[]:?*\\\n😀"), maxLength: 50 });
  fc.assert(
    fc.property(text, (wanted) => {
      const taken = [freeSheetName(wanted, []).toUpperCase()];
      const name = freeSheetName(wanted, taken);
      expect(name.toUpperCase()).not.toBe(taken[0]);
      for (const each of [name, taken[0]]) {
        expect(each).toMatch(/^(?!')[^\\/?*[\]:\n\p{Cs}]+(?<!')$/u);
        expect(each.length).toBeLessThanOrEqual(31);
      }
    }),
    { seed: 1 },
  );
  expect(freeSheetName("history", [])).toBe("history 2");
});

test("date formats are told from number formats that hold letters", () => {
  const dates = ["m/d/yyyy", "[$-409]mmm\\-yy;@", "h:mm"];
  const numbers = ["General", "0.00E+00", '0 "days"', "[Red]0", "#,##0\\ [$USD]", "0_)", "@"];
  expect([...dates, ...numbers].filter(isDateFormat)).toEqual(dates);
});

test.each([
  [450, undefined, "#,##0.0", "General"],
  [1_250_000, "0", "#,##0", "#,##0"],
  [0.02, undefined, "#,##0.00000", "General"],
  [1e-9, undefined, "0.000E+00", "0.000E+00"],
  [0.02, "0.0%", "0.0%", "0.0%"],
  [99, "#,##0.00 €", "#,##0.00 €", "#,##0.00 €"],
  [100, "#,##0.00 €", "#,##0 €", "#,##0 €"],
])("amounts near %s formatted %s get %s, and %s on an axis", (size, own, format, axis) => {
  expect(amountFormat(size, own)).toBe(format);
  expect(axisFormat(format)).toBe(axis);
});

test.each([
  [[4472, 33.478], "#,##0"],
  [[450, 33.478], "#,##0.0"],
  [[450, 0.5], "#,##0.00"],
  [[5e6, 0.02], "#,##0.0"],
  [[450, 0], "#,##0.0"],
])("series near %j share the format %s", (sizes, format) => {
  expect(sharedFormat(sizes, "General")).toBe(format);
});

test.each([
  [["2024-01-01", "2024-02-01"].map(serial), "mmm yyyy"],
  [["2024-01-01", "2024-01-08"].map(serial), "yyyy-mm-dd"],
  [[45_000, 45_000.25], "yyyy-mm-dd hh:mm"],
  [[1969, 1970], "General"],
  [[202_411, 202_412], "General"],
])("unformatted dates %j get %s", (dates, format) => {
  expect(dateFormat(dates)).toBe(format);
});
