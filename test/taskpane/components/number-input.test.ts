import { expect, test } from "vitest";
import { parseAmount, parseTyped } from "../../../src/taskpane/components/number-input";

test.each([
  ["12", 12],
  [" -0.5 ", -0.5],
  ["52,18", 52.18],
  ["0,125", 0.125],
  ["1e3", 1000],
  ["", undefined],
  ["1,234", NaN],
  ["0x10", NaN],
  ["12 months", NaN],
  ["1e999", NaN],
])("%j typed in a number box is %s", (text, value) => {
  expect(parseTyped(text)).toBe(value);
});

test.each([
  ["$10.70", 10.7],
  ["-$1,250,000.50", -1_250_000.5],
  ["1 250 €", 1250],
  ["10,70", 10.7],
  ["-10%", -0.1],
  ["", undefined],
  ["$", NaN],
  ["%", NaN],
  ["1,25,0", NaN],
])("the amount %j is %s", (text, value) => {
  expect(parseAmount(text)).toBe(value);
});
