// The steps of an update, carried out on a sheet that is only an array.
import fc from "fast-check";
import { expect, test } from "vitest";
import { recordOf, reviseRows } from "../../../src/taskpane/workbook/report/write/revise-rows";

function layoutOf(keys: string[], { hasWarning = true, width = 2 } = {}) {
  const rowOf = (key: string) => ({
    key,
    cells: [
      { value: key },
      ...Array.from({ length: width - 1 }, (_, i) => ({ value: 1, text: `F("${key}",${i})` })),
    ],
  });
  const sections = [
    { id: "title", rows: [{ cells: [{ value: "Title", span: 3 }] }] },
    { id: "warnings", rows: hasWarning ? [{ cells: [{ value: "", text: "W()", span: 3 }] }] : [] },
    { id: "rows", rows: keys.map(rowOf) },
  ];
  return { sections, widths: [] };
}

class Sheet {
  cells: unknown[][] = [];
  sections = {};
  records = {};

  constructor(keys: string[]) {
    this.update(layoutOf(keys));
  }

  /** As Excel moves a name. A negative count deletes. */
  shift(row: number, count: number) {
    if (count > 0) this.cells.splice(row, 0, ...Array.from({ length: count }, () => []));
    else this.cells.splice(row, -count);
    for (const [id, at] of Object.entries(this.sections)) {
      if (!at) continue;
      const moved = (index: number, least: number) =>
        index < row ? index : Math.max(least, index + count);
      const [first, last] = [moved(at.row, row), moved(at.row + at.rowCount - 1, row - 1)];
      this.sections[id] =
        first <= last ? { ...at, row: first, rowCount: last - first + 1 } : undefined;
    }
  }

  set(row: number, column: number, cell: unknown) {
    while (this.cells.length <= row) this.cells.push([]);
    this.cells[row][column] = cell;
  }

  /** @param stepCount Breaks off after so many. */
  update(layout, stepCount = Infinity) {
    const cells = this.cells.map((row) => Array.from(row, (cell) => cell ?? ""));
    const revision = reviseRows(layout, this.records, { cells, sections: { ...this.sections } });
    for (const step of revision.steps.slice(0, stepCount)) {
      if (step.kind === "name") this.sections[step.id] = step.at;
      else if (step.kind === "move") {
        const { from, to } = step;
        this.set(to.row, to.column, this.cells[from.row][from.column]);
        this.set(from.row, from.column, "");
      } else if (step.kind === "write")
        step.cells.forEach(
          (cell, i) => cell === null || this.set(step.row, i, String(cell).replace(/^'/, "")),
        );
      else this.shift(step.row, step.kind === "insert" ? step.count : -step.count);
    }
    const earlier = stepCount < Infinity ? this.records : {};
    this.records = Object.fromEntries(
      layout.sections.map(({ id, rows }) => [
        id,
        [...(earlier[id] ?? []), ...rows.map((row) => recordOf(row))],
      ]),
    );
    return revision;
  }

  /** Our formulas are dots. */
  get lines() {
    return this.cells.map((row) =>
      Array.from(row, (cell = "") => String(cell).replace(/^=[FW]\(.*/, "."))
        .join("|")
        .replace(/\|+$/, ""),
    );
  }
}

test("rows keep their places, and entries move with their periods", () => {
  const sheet = new Sheet(["Jan", "Feb", "Mar"]);
  sheet.set(2, 3, "of Jan");
  sheet.set(3, 2, "of Feb");
  sheet.shift(4, 1);
  sheet.set(4, 0, "below Feb");
  sheet.set(6, 1, "=SUM(B3:B6)");
  const { displaced } = sheet.update(layoutOf(["Feb", "Mar", "Apr"]));
  expect(sheet.lines).toEqual([
    "Title",
    ".",
    "Feb|.|of Feb",
    "below Feb",
    "Mar|.",
    "Apr|.",
    "Jan|||of Jan",
    "|=SUM(B3:B6)",
  ]);
  expect(displaced).toMatchObject([{ row: 6, column: 3 }]);
});

test("a retyped label stays, text over a formula gets a row of its own, and a figure steps aside", () => {
  const sheet = new Sheet(["Jan", "Feb"]);
  sheet.set(0, 0, "Mine");
  sheet.set(1, 0, "A note");
  sheet.set(2, 0, "January!");
  sheet.set(3, 1, "99");
  sheet.set(3, 2, "why");
  expect(sheet.update(layoutOf(["Jan", "Feb"], { width: 3 })).overrides).toMatchObject([
    { row: 0 },
    { row: 3 },
  ]);
  const expected = ["Mine", ".", "A note", "January!|.|.", "Feb|.|.|99|why"];
  expect(sheet.lines).toEqual(expected);
  sheet.update(layoutOf(["Jan", "Feb"], { width: 3 }));
  expect(sheet.lines).toEqual(expected);
});

test("a formula that is filled down beside all rows stays, and a section that ends leaves its note", () => {
  const sheet = new Sheet(["Jan", "Feb"]);
  for (const row of [2, 3]) sheet.set(row, 2, `=B${row + 1}*2`);
  sheet.set(1, 4, "A note");
  sheet.update(layoutOf(["Feb", "Mar"], { hasWarning: false }));
  expect(sheet.lines).toEqual(["Title", "||||A note", "Feb|.|=B3*2", "Mar|.|=B4*2"]);
});

test("whatever the rows become, and wherever an update breaks off, each note ends beside its own", () => {
  const keys = fc.shuffledSubarray([..."abcdef"], { minLength: 1 });
  fc.assert(
    fc.property(
      keys,
      keys,
      fc.subarray([..."abcdef"]),
      fc.nat(25),
      fc.integer({ min: 2, max: 4 }),
      (before, after, noted, stepCount, width) => {
        const sheet = new Sheet(before);
        const notes = before.filter((key) => noted.includes(key));
        for (const key of notes) sheet.set(2 + before.indexOf(key), 2, `of ${key}`);
        const layout = layoutOf(after, { width });
        sheet.update(layout, stepCount);
        sheet.update(layout);

        const rows = sheet.cells.slice(2).filter((row) => row.some(Boolean));
        expect(rows.filter((row) => row[1]).map(([key]) => key)).toEqual(after);
        const found = rows.flatMap((row) =>
          row.filter((cell) => /^of/.test(cell)).map((cell) => `${row[0]}: ${cell}`),
        );
        expect(found.sort()).toEqual(notes.map((key) => `${key}: of ${key}`).sort());
      },
    ),
    { seed: 1, numRuns: 1000 },
  );
});
