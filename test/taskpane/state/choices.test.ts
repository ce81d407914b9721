import { expect, test } from "vitest";
import { COMMON_OPTIONS } from "../../../src/syntax/option-values";
import { parseOptions } from "../../../src/syntax/options";
import {
  completeInputs,
  periodsCovered,
  unplannedValues,
  withTypedValue,
} from "../../../src/taskpane/state/future-inputs";
import { choosing, NO_ORDERS } from "../../../src/taskpane/state/model-choices";
import { withRole } from "../../../src/taskpane/state/roles";
import {
  newState,
  optionText,
  studyOf,
  withChange,
  withStudy,
} from "../../../src/taskpane/state/wizard-state";
import { isAutomatic } from "../../../src/taskpane/writing/report-request";

const area = { sheetName: "Data", row: 0, column: 0, rowCount: 10, columnCount: 5 };
const roles = { inRows: false, date: 0, values: [1, 2], inputs: [3, 4] };
const analysis = newState({ area }, roles);

test("each series keeps its own choices while another is in focus", () => {
  const model = { kind: "text", text: "auto" } as const;
  const second = { ...withStudy(analysis, { model }), focus: 2 };
  expect(studyOf(second).model).toBeUndefined();
  expect(studyOf({ ...withStudy(second, { tried: [model] }), focus: 1 }).model).toEqual(model);
});

test("typed model text is kept for the comparison when other orders are chosen", () => {
  const model = { kind: "text", text: "(2,1,0) log" } as const;
  expect(choosing({ ...studyOf(analysis), model }, NO_ORDERS).tried).toEqual([model, NO_ORDERS]);
});

test("with several series, the model of the steps is used once they are entered", () => {
  expect(isAutomatic(withChange(analysis, { step: "forecast" }))).toBe(true);
  expect(isAutomatic(withChange(analysis, { step: "stabilise" }))).toBe(false);
});

test("orders that were only accepted give way when rows are combined, and chosen ones stay", () => {
  const combined = (change) =>
    studyOf(withChange(withStudy(analysis, change), { reading: { every: "month" } })).model;
  expect(combined({ model: NO_ORDERS })).toBeUndefined();
  expect(combined(choosing(studyOf(analysis), NO_ORDERS))).toEqual(NO_ORDERS);
});

test("a year and a month can give the dates together", () => {
  const joined = withRole(roles, 1, "date-part");
  expect(joined).toEqual({ inRows: false, dateParts: [0, 1], values: [2], inputs: [3, 4] });
  expect(withRole(joined, 1, "value")).toEqual(roles);
});

test("a column has one role, and one column holds the dates", () => {
  expect(withRole(roles, 2, "date")).toEqual({ ...roles, date: 2, values: [1] });
  expect(withRole(roles, 0, "input")).toEqual({ ...roles, date: undefined, inputs: [0, 3, 4] });
});

test("reading choices become options that the formulas accept", () => {
  const text = optionText({ period: 52.18, duplicates: "sum", zeros: undefined, dateorder: "dmy" });
  expect(parseOptions(text, COMMON_OPTIONS)).toEqual({
    period: [52.18],
    duplicates: "sum",
    dateorder: "dmy",
  });
});

const future = {
  lastKnown: [10, 1],
  kinds: ["amount", "amount"],
  periods: [
    { place: "2025-01-01", label: "January", values: [11, NaN] },
    { place: "2025-02-01", label: "February", values: [NaN, NaN] },
    { place: "2025-03-01", label: "March", values: [NaN, NaN] },
  ],
};

test("the sheet's future inputs come first, then typed ones, then the value before", () => {
  let typed = { ...analysis, typedInputs: withTypedValue(analysis, 0, "2025-01-01", 99) };
  typed = { ...typed, typedInputs: withTypedValue(typed, 0, "2025-02-01", 12) };
  expect(completeInputs(future, { ...typed, repeatInputs: true })).toEqual([
    [11, 1],
    [12, 1],
    [12, 1],
  ]);
  expect(periodsCovered(completeInputs(future, typed))).toBe(0);
});

test("a typed input stays with its date when the data grows", () => {
  const typed = { ...analysis, typedInputs: withTypedValue(analysis, 1, "2025-03-01", 5) };
  const later = { ...future, periods: future.periods.slice(1) };
  expect(completeInputs(later, typed)).toEqual([
    [NaN, NaN],
    [NaN, 5],
  ]);
});

test("a promotion does not run on, and a plan ends at its last date", () => {
  const promoted = { ...future, kinds: ["amount", "occasion"] };
  const typed = {
    ...analysis,
    repeatInputs: true,
    typedInputs: withTypedValue(analysis, 1, "2025-02-01", 1),
  };
  expect(completeInputs(promoted, typed).map((row) => row[1])).toEqual([0, 1, 0]);
  expect(unplannedValues(promoted, typed)).toEqual([undefined, 0]);

  const planned = {
    ...analysis,
    plans: [{ column: 3, from: "2024-12-01", to: "2025-02-01", value: 8 }],
  };
  expect(completeInputs(promoted, planned).map((row) => row[0])).toEqual([11, 8, 10]);
  expect(unplannedValues(promoted, planned)).toEqual([10, undefined]);
});
