import { expect, test } from "vitest";
import {
  linesOf,
  withTypedRows,
} from "../../../src/taskpane/workbook/report/compute/data-arguments";

const range = {
  area: { sheetName: "S", row: 2, column: 1, rowCount: 3, columnCount: 3 },
  address: "S!B3:D5",
  cells: [
    ["Day", "Net sales", "a[1]"],
    [1, 10, 7],
    [2, "", 8],
  ],
  dateFormatted: [],
  numberFormats: [],
};
const table = { ...range, tableName: "T" };

test("a line is referred to plainly only if it need not keep blanks and has none", () => {
  expect(linesOf(range, [0], false, false).text).toBe("S!$B$3:$B$5");
  expect(linesOf(range, [1], false, false).text).toBe('IF(S!$C$3:$C$5="","",S!$C$3:$C$5)');
});

test("rows that are apart become neighbouring columns", () => {
  expect(linesOf(range, [0, 2], true)).toEqual({
    text: 'INDEX(TRANSPOSE(IF(S!$B$3:$D$5="","",S!$B$3:$D$5)),SEQUENCE(COLUMNS(S!$B$3:$D$5)),{1,3})',
    cells: [
      ["Day", 2],
      ["Net sales", ""],
      ["a[1]", 8],
    ],
  });
});

test("a table's columns are referred to by name, so that they can move", () => {
  expect(linesOf(table, [0], false, false).text).toBe("T[[#All],[Day]]");
  expect(linesOf(table, [0, 1], false).text).toContain("T[[#All],[Day]:[Net sales]]");
  expect(linesOf(table, [0, 2], false, false).text).toBe(
    "CHOOSE({1,2},T[[#All],[Day]],T[[#All],[a'[1']]])",
  );
});

test("typed inputs start after the last value, and give way to the sheet's own", () => {
  const column = (...cells) => ({ text: "", cells: cells.map((cell) => [cell]) });
  const values = column("y", 5, "1 234 €", ".", "#DIV/0!");
  const { cells } = withTypedRows(column("x", 1, 2, 3, ""), column(30, 40, 50), values);
  expect(cells.flat()).toEqual(["x", 1, 2, 3, 40, 50]);
});
