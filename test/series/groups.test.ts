import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readGroups } from "../../src/series/read-groups";
import { readManySeries } from "../../src/series/read-series";
import { caseSheet } from "../support/cases";
import { count, days, iso, monthly, notesOf, refusal } from "./sheets";

const MONTHS = monthly(2022, 12);

/** Rows of keys, a date and a value, and then `inputs` more cells. */
function readRows(rows, options = {}, inputs = 0) {
  const width = rows[0].length - inputs;
  const cut = (from, to?) => rows.map((row) => row.slice(from, to));
  const args = {
    groups: cut(0, width - 2),
    dates: cut(width - 2, width - 1),
    values: cut(width - 1, width),
  };
  return readGroups({ ...args, inputs: inputs ? cut(width) : undefined }, options);
}
const rowsOf = (keys, base, dates = MONTHS) => dates.map((date, i) => [...keys, date, base + i]);
const NORTH = rowsOf(["North"], 100);
const SOUTH = rowsOf(["South"], 300);
const contents = ({ groups }) =>
  groups.map(({ series }) => [series.name, series.error?.message ?? [...series.values]]);
const BOTH = [
  ["North", count(12, 100)],
  ["South", count(12, 300)],
];
const said = (table) => notesOf(table).join("\n");

describe("a long table", () => {
  it("gives each combination of keys its series", () => {
    const { columns } = caseSheet("regions-and-products");
    const table = readGroups({ groups: columns(1, 2), values: columns(3), dates: columns(0) }, {});
    expect([table.headers, table.groups.length, table.length, table.findings]).toEqual([
      ["Region", "Product"],
      24,
      48,
      [],
    ]);
    expect([table.groups[1].keys, table.groups[1].series.values[0]]).toEqual([
      ["North", "Toaster"],
      105,
    ]);
    expect(table.calendar.isoAt(table.length)).toBe("2026-01-01");
  });

  it("reads the same shuffled as pivoted", () => {
    const cell = fc.option(fc.integer({ min: 1, max: 999 }), { freq: 8 });
    const table = fc.array(fc.tuple(cell, cell, fc.double({ min: 1, max: 9, noNaN: true })), {
      minLength: 12,
      maxLength: 12,
    });
    fc.assert(
      fc.property(table, fc.infiniteStream(fc.nat()), (wide, order) => {
        const long = wide.flatMap((row, t) =>
          row.map((value, key) => [order.next().value, key + 1, MONTHS[t], value]),
        );
        const rows = long
          .filter((row) => row[3] !== null)
          .sort((a, b) => a[0] - b[0])
          .map((row) => row.slice(1));
        const pivoted = readManySeries(
          { values: wide, dates: MONTHS.map((date) => [date]) },
          { partial: "keep" },
        );
        const { groups, calendar } = readRows(rows, { partial: "keep", absent: "gap" });
        expect(groups).toHaveLength(3);
        for (const { keys, series, start } of groups) {
          const twin = pivoted[keys[0] - 1];
          expect([series.values, calendar.cellAt(start)]).toEqual([
            twin.values,
            twin.calendar.cellAt(0),
          ]);
        }
      }),
      { seed: 13, numRuns: 60 },
    );
  });

  it("places groups that start late or end early, and leaves the future to the inputs", () => {
    const rows = [...NORTH.slice(0, 8), ...SOUTH.slice(3, 10), ["South", MONTHS[10], null]].map(
      (row, i) => [...row, i],
    );
    const { groups, length } = readRows(rows, {}, 1);
    expect(groups.map(({ start, series }) => [start, series.values.length])).toEqual([
      [0, 8],
      [3, 7],
    ]);
    expect([length, [...groups[1].series.inputs[0].values]]).toEqual([10, count(8, 8)]);
  });

  it("under absent=zero runs each group to the end, and back to the start only if it often pauses", () => {
    const pick = (name, months) => months.map((month) => [name, MONTHS[month], 5]);
    const table = readRows([...NORTH, ...pick("New", [8, 9]), ...pick("Rare", [2, 7, 11])], {
      absent: "zero",
    });
    expect(contents(table).slice(1)).toEqual([
      ["New", [5, 5, 0, 0]],
      ["Rare", [0, 0, 5, 0, 0, 0, 0, 5, 0, 0, 0, 5]],
    ]);
    expect(table.groups.map(({ start }) => start)).toEqual([0, 8, 0]);
  });

  it("totals a log within its groups, and leaves out the table's last part of a month", () => {
    const log = days("2023-01-01", 130).flatMap((day, i) =>
      count(1 + (i % 3)).map(() => [i < 40 && i % 2 ? "B" : "A", day, 1]),
    );
    const total = (key, month) =>
      log.filter((row) => row[0] === key && iso(row[1]).startsWith(`2023-0${month}`)).length;
    const table = readRows(log, { every: "month" });
    expect(contents(table)).toEqual(
      ["A", "B"].map((key) => [key, [1, 2, 3, 4].map((month) => total(key, month))]),
    );
    expect(said(table)).toMatch(/last period, May 2023/);
    expect(refusal(() => readRows(log))).toMatch(/repeats.*every=month/);
  });

  it("warns of a group that is shut on a weekday when others are open", () => {
    const dates = days("2024-01-01", 56);
    const { groups } = readRows([
      ...rowsOf(["A"], 1, dates),
      ...rowsOf(
        ["B"],
        500,
        dates.filter((_, i) => i % 7 < 6),
      ),
    ]);
    expect(groups.map(({ series }) => /no row on any Sunday/.test(said(series)))).toEqual([
      false,
      true,
    ]);
  });

  it("lines up ranges that differ in their headers", () => {
    const rows = [...NORTH, ...SOUTH];
    const range = (i, header?) => [...(header ? [[header]] : []), ...rows.map((row) => [row[i]])];
    const headed = readGroups(
      { groups: range(0, "Region"), dates: range(1), values: range(2) },
      {},
    );
    const bare = readGroups(
      { groups: range(0), dates: range(1, "Date"), values: range(2, "Units") },
      {},
    );
    expect([headed.headers, contents(headed), bare.headers, contents(bare)]).toEqual([
      ["Region"],
      BOTH,
      ["Group"],
      BOTH,
    ]);
    expect(
      refusal(() =>
        readGroups({ groups: range(0).slice(5), dates: range(1), values: range(2) }, {}),
      ),
    ).toMatch(/groups has 19 rows, but dates has 24/);
  });

  it("refuses too many groups, or too many periods in all", () => {
    expect(refusal(() => readRows(count(5001).map((i) => [i + 1, MONTHS[i % 12], 1])))).toMatch(
      /LIMIT_EXCEEDED.*5001 groups/,
    );
    const rows = count(10_000).map((i) => [1 + (i % 5000), 30_000 + i, 1]);
    expect(refusal(() => readRows(rows))).toMatch(/LIMIT_EXCEEDED.*5000 groups of 10000 periods/);
  });
});

describe("a bad cell costs only its group", () => {
  it.each([
    ["text", ["East", MONTHS[4], "tbc", 1], /values row 29 holds "tbc"/],
    ["an error", ["East", MONTHS[4], "#REF!", 1], /values row 29 holds #REF!/],
    ["no date", ["East", null, 7, 1], /values row 29 has a value, but its date is blank/],
    ["a bad date", ["East", "soon", 7, 1], /dates row 29: "soon" is not a date/],
    ["a mistyped year", ["East", MONTHS[4] + 3653, 7, 1], /dates row 29 .* lies far/],
    ["a repeated date", ["East", MONTHS[3], 7, 1], /dates row 29 .* repeats dates row 28/],
    ["a bad input", ["East", MONTHS[4], 7, "high"], /inputs row 29 .* holds "high"/],
  ])("%s", (_, row, message) => {
    const rows = [...NORTH, ...SOUTH, ...rowsOf(["East"], 900)]
      .map((cells, i) => [...cells, i])
      .with(28, row);
    expect(contents(readRows(rows, {}, 1))).toEqual([
      ...BOTH,
      ["East", expect.stringMatching(message)],
    ]);
  });
});

describe("keys", () => {
  it("that differ by case or spaces are joined, with a warning", () => {
    const table = readRows([...NORTH.with(0, ["NOR TH", MONTHS[0], 100]), ...SOUTH]);
    expect([contents(table), said(table)]).toEqual([
      BOTH,
      expect.stringMatching(/"NOR TH" and "North".*the same\./),
    ]);
  });

  it("are named in the warning with their trailing space", () => {
    const table = readRows([...NORTH.with(5, ["North ", MONTHS[5], 105]), ...SOUTH]);
    expect([contents(table), said(table)]).toEqual([
      BOTH,
      expect.stringMatching(/"North " and "North"/),
    ]);
  });

  it("stay apart where each has its own rows for the same dates", () => {
    const table = readRows([...NORTH, ...rowsOf(["north"], 300)]);
    expect([table.groups.length, said(table)]).toEqual([2, expect.stringMatching(/kept apart/)]);
  });

  it("keep their type and their zeros, and NA is a name", () => {
    const keys = ["007", 7, "NA", 0];
    expect(
      readRows(keys.flatMap((key) => rowsOf([key], 5))).groups.map((group) => group.keys[0]),
    ).toEqual(keys);
  });

  it("are carried down an outline", () => {
    const table = readRows(
      [...NORTH, ...SOUTH].map((row, i) => (i % 12 ? row.with(0, null) : row)),
    );
    expect([contents(table), said(table)]).toEqual([
      BOTH,
      expect.stringMatching(/only where it changes/),
    ]);
  });

  it("are not made up for the odd blank", () => {
    const table = readRows([...NORTH, ...SOUTH.with(3, [null, MONTHS[3], 303])]);
    expect([contents(table)[2], said(table)]).toEqual([
      ["(blank)", [303]],
      expect.stringMatching(/blank or an error in row 16/),
    ]);
  });
});

describe("totals inside the table", () => {
  const sums = (...keys) => MONTHS.map((date, i) => [...keys, date, 400 + 2 * i]);
  it.each([
    ["Total", sums("Total")],
    ["All regions", sums("All regions")],
    ["a blank key", sums(null)],
    [
      "a row without a date",
      [
        ["North Total", null, 1266],
        ["South", null, 3666],
        [null, "Grand Total", 4932],
      ],
    ],
  ])("are left out: %s", (_, rows) => {
    const table = readRows([...NORTH, ...SOUTH, ...rows]);
    expect([contents(table), said(table)]).toEqual([
      BOTH,
      expect.stringMatching(/Left out \d+ totals/),
    ]);
  });

  it("are left out at any level", () => {
    const parts = [
      rowsOf(["North", "Fan"], 100),
      rowsOf(["North", "Mixer"], 300),
      rowsOf(["South", "Fan"], 7),
    ].flat();
    for (const keys of [
      ["North", "Total"],
      ["North Total", null],
    ]) {
      expect(readRows([...parts, ...sums(...keys)]).groups).toHaveLength(3);
    }
  });

  it("are kept, with a warning, where only the name or only the sums say so", () => {
    for (const rows of [rowsOf(["Total"], 50), sums("World")]) {
      const table = readRows([...NORTH, ...SOUTH, ...rows]);
      expect([table.groups.length, said(table)]).toEqual([
        3,
        expect.stringMatching(/may be a total/),
      ]);
    }
  });

  it("are not seen in the names of products", () => {
    const table = readRows(
      ["Max", "Total Care", "All Purpose Cleaner"].flatMap((key, i) => rowsOf([key], 100 * i + 1)),
    );
    expect([table.groups.length, table.findings]).toEqual([3, []]);
  });
});
