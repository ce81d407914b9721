import { expect, test, vi } from "vitest";
import { openAfresh, openSelected, openWith } from "../../../src/taskpane/state/open-data";
import { serial } from "../../support/reference";
import { sourceOf } from "../support";

vi.mock("../../../src/worker/client", async () => {
  const { QUERIES } = await import("../../../src/analysis/guide");
  return { query: async (name, argument) => QUERIES[name](argument) };
});

const LINES = {
  Month: (t: number) => serial(new Date(Date.UTC(2020, t)).toISOString()),
  Sales: (t: number) => 100 + ((t * 7) % 11),
  Cost: (t: number) => 40 + ((t * t) % 13),
  Rent: (t: number) => 9 + ((t * 5) % 7),
  Budget: (t: number) => 105 + (t % 2),
  Remark: (t: number) => (t === 3 ? "Checked" : ""),
};

/** "Sales as Net" has the figures of Sales under the header Net, and "Sales as " none. */
function sheet(...columns: string[]) {
  const parts = columns.map((column) => column.split(" as "));
  const rows = Array.from({ length: 24 }, (_, t) => parts.map(([line]) => LINES[line](t)));
  const headers = parts.map((names) => names.at(-1));
  const formats = parts.map(([line]) => (line === "Month" ? "mmm yyyy" : "General"));
  return sourceOf(headers.some(Boolean) ? [headers, ...rows] : rows, formats);
}

async function chosen(columns: string[], values: number[]) {
  const { state } = await openAfresh(sheet(...columns));
  return {
    ...state,
    roles: { ...state.roles, values },
    studies: [{ column: values[0], tried: [] }],
  };
}

test.each([
  [["Month", "Cost", "Sales"], { values: [2] }],
  [["Remark", "Month", "Sales", "Cost"], { date: 1, values: [2] }],
  [["Month", "Budget", "Sales", "Cost"], { values: [2], budgets: [1] }],
  [["Month", "Sales as Net", "Cost"], { values: [1] }],
  [["Month", "Sales", "Cost", "Rent", "Remark"], { values: [1] }],
  [["Month", "Sales"], { values: [1] }],
])("the choices for Sales follow it to %j", async (columns, roles) => {
  const { state, problem } = await openWith(
    sheet(...columns),
    await chosen(["Month", "Sales", "Cost"], [1]),
  );
  expect(problem).toBeUndefined();
  expect(state).toMatchObject({ roles, studies: [{ column: roles.values[0] }] });
});

test("a column without a header is known by its first figures", async () => {
  const earlier = await chosen(["Month as ", "Sales as "], [1]);
  const { state } = await openWith(sheet("Month as ", "Cost as ", "Sales as "), earlier);
  expect(state.roles.values).toEqual([2]);
});

test.each([[["Month", "Cost"]], [["Month", "Budget", "Sales as Net", "Cost"]]])(
  "with %j the series cannot be told, and that is said",
  async (columns) => {
    const { problem } = await openWith(
      sheet(...columns),
      await chosen(["Month", "Sales", "Cost"], [1]),
    );
    expect(problem).toBeDefined();
  },
);

test("where all series are forecast, a new one joins them and a deleted one leaves", async () => {
  const earlier = await chosen(["Month", "Sales", "Cost"], [1, 2]);
  const valuesIn = async (...columns: string[]) =>
    (await openWith(sheet(...columns), earlier)).state.roles.values;
  expect(await valuesIn("Month", "Sales", "Rent", "Cost")).toEqual([1, 2, 3]);
  expect(await valuesIn("Month", "Cost")).toEqual([1]);
});

test("choices of an earlier release, which noted no headers, never make a budget the series", async () => {
  const earlier = { ...(await chosen(["Month", "Sales"], [1])), lines: undefined };
  const now = sheet("Month", "Budget", "Sales");
  expect((await openWith(now, earlier)).problem).toBeDefined();
  expect((await openSelected(now, [earlier])).state.roles).toMatchObject({
    values: [2],
    budgets: [1],
  });
});
