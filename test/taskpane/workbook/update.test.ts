import { expect, test } from "vitest";
import { box } from "../../../src/taskpane/workbook/address";
import { releasedSections } from "../../../src/taskpane/workbook/report/write/adopt";
import { markOf } from "../../../src/taskpane/workbook/report/write/marks";
import { troubleIn } from "../../../src/taskpane/workbook/report/write/read-back";
import { aboutRecord, parseRecords } from "../../../src/taskpane/workbook/report/write/records";
import { reviseCells } from "../../../src/taskpane/workbook/report/write/workings-sheet";
import { parseSaved } from "../../../src/taskpane/state/saved-states";
import { SheetPlan } from "../../../src/taskpane/workbook/sheet-plan";
import ofOne from "../../fixtures/released-report/02b8db2.json";
import ofGroups from "../../fixtures/released-report/11f037d.json";
import reports2 from "../../fixtures/saved-analysis/reports-version-2.json";
import reports from "../../fixtures/saved-analysis/reports-version-1.json";

test("a formula stays ours through what Excel itself rewrites, but not through an edit", () => {
  const ours = markOf("=F(Data!$B$1:$B$9,T[[#All],[a'[1']]],$B$5)");
  expect(markOf("=F('Bob''s data'!$B$3:$B$14,Sales[[#All],[Net (£)]],$B$5)")).toBe(ours);
  expect(markOf("=F(#REF!$C$1:$C$9,T[[#All],[a]],#REF!)")).toBe(ours);
  expect(markOf("=F(Data!#REF!,T[[#All],[a]],$B$7)")).toBe(ours);
  expect(markOf("=F(Data!$B$1:$B$9,T[[#All],[a]],$B$5)*2")).not.toBe(ours);
});

test("a formula stays ours under the names that the file stores", () => {
  const formula = "=LET(x,ARIMA.FIT($B$5),SORT(x))";
  const stored = "=_xlfn.LET(_xlpm.x,[2]!_xldudf_ARIMA_FIT($B$5),_xlfn._xlws.SORT(_xlpm.x))";
  expect(markOf(stored)).toBe(markOf(formula));
  expect(markOf(stored.replace("FIT", "STATS"))).not.toBe(markOf(formula));
});

test("an update writes and clears only what is still ours, or is blank", () => {
  const plan = new SheetPlan(true);
  plan.values(box(0, 0), [[1, 2, 3, 4, 5]]);
  const marks = {
    "0,0": markOf(7),
    "0,1": markOf(7),
    "0,2": markOf(7),
    "1,0": markOf(7),
    "1,1": markOf(7),
  };
  const found = new Map(
    Object.entries({ "0,0": 7, "0,1": 8, "0,2": "", "0,3": "", "0,4": "note", "1,0": 7, "1,1": 8 }),
  );
  expect(reviseCells(plan, marks, found)).toEqual({
    contents: [
      { at: box(1, 0), rows: [[""]] },
      { at: box(0, 0, 1, 5), rows: [[1, null, 3, 4, null]] },
    ],
    theirs: ["0,1", "0,4"],
  });
});

test.each([
  [undefined, 100, undefined],
  ["#BUSY!", "#BUSY!", "still shows #BUSY!"],
  ["#VALUE!", "#VALUE!", "W!J5 shows #VALUE!"],
  [undefined, 101, "not the one that the pane worked out"],
])("a sheet that shows %s and %s", (error, total, words) => {
  const trouble = troubleIn(
    { isManual: false, cells: [{ place: "W!J5", error }], total },
    100,
    false,
  );
  expect(trouble).toEqual(words && expect.stringContaining(words));
});

test.each([reports, reports2])(
  "the list of reports in version $version is read whole, and a newer one not at all",
  (stored) => {
    expect(parseRecords(stored)).toEqual(stored.reports);
    expect(parseRecords({ ...stored, version: 3 })).toBeUndefined();
  },
);

test.each([
  [
    "02b8db2",
    ofOne,
    {
      title: 0,
      note: 1,
      headline: 3,
      warnings: 4,
      chart: 5,
      verdict: 16,
      moved: 17,
      head: 18,
      rows: 20,
    },
  ],
  [
    "11f037d",
    ofGroups,
    {
      title: 0,
      note: 1,
      pick: 3,
      headline: 4,
      warnings: 5,
      chart: 6,
      verdict: 17,
      moved: 18,
      head: 19,
      rows: 21,
    },
  ],
])(
  "a report of %s finds its analysis, and its sections below an inserted row",
  (_, { sheets, settings }, tops) => {
    const [record] = parseRecords(settings["arima-for-excel.reports"]);
    const [{ location }] = parseSaved(settings["arima-for-excel.analyses"]).states;
    expect(aboutRecord(record).data).toBe(location.name);

    const page = sheets[Object.keys(sheets).find((name) => name.endsWith("forecast"))];
    const cells = Array.from({ length: 30 }, (_, row) =>
      Array.from({ length: 7 }, (_, column) => page[`${row},${column}`] ?? ""),
    );
    cells.splice(2, 0, ["A comment"]);
    const shown = cells.map((_, row) => (row >= tops.rows && row < tops.rows + 3 ? 100 + row : ""));
    const sections = releasedSections(record, cells, shown);
    expect(
      Object.fromEntries(Object.entries(sections).map(([id, { at }]) => [id, at.row])),
    ).toEqual(tops);
    expect(sections.rows.rows.map(({ key }) => key)).toEqual(shown.filter(Boolean));
  },
);
