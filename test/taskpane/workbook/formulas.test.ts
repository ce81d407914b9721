// Every kind of report, as an independent parser reads its formulas.
import { isCallNode, isIdentifierNode, isLetNode, parse, tokenize } from "@borgar/fx";
import { expect, test, vi } from "vitest";
import { FORMULAS } from "../../../src/evaluate";
import { describeEvent } from "../../../src/taskpane/advice/outliers";
import { newState } from "../../../src/taskpane/state/wizard-state";
import { box } from "../../../src/taskpane/workbook/address";
import { computeReport } from "../../../src/taskpane/workbook/report/compute/compute-report";
import { planReport } from "../../../src/taskpane/workbook/report/plan/plan-report";
import { contentsOf } from "../../../src/taskpane/workbook/report/write/revise-rows";
import { freshRequest } from "../../../src/taskpane/writing/report-request";
import { faultInFormula, partsOf } from "../../../workbench/host/formula-rules";
import { serial } from "../../support/reference";
import { sourceOf } from "../support";

vi.mock("../../../src/worker/client", async () => {
  const { evaluate } = await import("../../../src/evaluate");
  const { QUERIES } = await import("../../../src/analysis/guide");
  return {
    compute: async (name, args) => evaluate(name, ...args),
    query: async (name, argument) => QUERIES[name](argument),
  };
});

/** Each is in Excel 2021, the oldest that the manifest admits. Check that before adding one. */
const BUILT_IN =
  `ABS CHAR CHOOSE COLUMNS COUNT DAY ERROR.TYPE FILTER FIND FIXED IF IFERROR INDEX INT ISERROR
  ISNUMBER LEFT LEN LOG10 MAX MID MIN MONTH NA ROUND ROWS SEQUENCE SORTBY SUBSTITUTE SUM SWITCH TEXTJOIN
  TRANSPOSE TRIM XMATCH YEAR`.split(/\s+/);

const AWKWARD = `"It's" [#1] `.repeat(21).trim();
const SHEET = `Bob's "Q1"`.padEnd(31, "x");
const month = (t: number) => serial(new Date(Date.UTC(2020, t)).toISOString());
const wobble = (t: number) => 100 + ((t * 7) % 11);
const rows = (count: number, row: (t: number) => unknown[]) =>
  Array.from({ length: count }, (_, t) => row(t));

const WIDE = [
  ["Month", AWKWARD, "Note", "Cost", `${AWKWARD}!`, "Price"],
  ...rows(30, (t) => [
    month(t),
    wobble(t),
    "n",
    2 * wobble(t),
    Number(t % 7 === 2),
    5 + ((t * 3) % 4),
  ]),
];
const LONG = [
  ["Month", "Region", "Product", "Units"],
  ...rows(120, (i) => [
    month(i >> 2),
    i & 1 ? AWKWARD : "South",
    i & 2 ? "001" : "Fan",
    wobble(i >> 2) + (i & 3),
  ]),
];
const ACROSS = [0, 1, 2, 3].map((line) => WIDE.map((row) => row[line]));
const one = { date: 0, values: [1] };
const ADJUSTED = {
  linked: {
    adjustments: {
      ...sourceOf([
        ["From", "To", "Add", "Percent", "Set", "Reason"],
        [month(31), "", 5, "", "", AWKWARD],
      ]),
      tableName: "Changes",
    },
  },
};
const plans = [{ column: 4, from: "2022-08-01", to: "2022-09-01", value: 1 }];

const REPORTS = {
  "one series": [WIDE, one, { levels: [50, 80, 99.73], floor: -0.5, ceiling: 1e6 }],
  quarters: [[WIDE[0], ...WIDE.slice(1).filter((_, t) => t % 3 === 0)], one],
  "no dates": [WIDE, { values: [1] }],
  "totals by year": [WIDE, one, { horizon: 40 }],
  "planned inputs": [WIDE, { ...one, inputs: [4, 5] }, { plans, repeatInputs: true }],
  "inputs, newest first": [[WIDE[0], ...WIDE.slice(1).reverse()], { ...one, inputs: [4] }],
  "columns apart": [WIDE, { date: 0, values: [1, 3] }],
  "columns of a table": [
    WIDE,
    { date: 0, values: [1, 3] },
    {},
    { tableName: "Sales", hasTotalsRow: true },
  ],
  "series along rows": [ACROSS, { inRows: true, date: 0, values: [1, 3] }],
  groups: [LONG, { date: 0, values: [3], groups: [1, 2] }],
  "a year, with a budget and adjustments": [
    WIDE,
    { ...one, budgets: [3] },
    { horizon: "next year" },
    ADJUSTED,
  ],
  "a year of groups": [
    LONG,
    { date: 0, values: [3], groups: [1, 2] },
    { horizon: "this year", budget: 9 },
    ADJUSTED,
  ],
  "averages of groups": [LONG, { date: 0, values: [3], groups: [1, 2] }, { isAveraged: true }],
};

/** Names that a LET gives again within another, which the workbench cannot evaluate. */
function shadowedIn(node, outer: string[] = []): string[] {
  const own = isLetNode(node) ? node.declarations.map(({ id }) => id.name) : [];
  const inner = partsOf(node).flatMap((part) => shadowedIn(part, [...outer, ...own]));
  return [...own.filter((name) => outer.includes(name)), ...inner];
}

function calledIn(node): string[] {
  const own = isCallNode(node) && isIdentifierNode(node.callee) ? [node.callee.name] : [];
  return [...own, ...partsOf(node).flatMap(calledIn)];
}

test.each(Object.entries(REPORTS))(
  "Excel would accept the formulas for %s",
  async (_, [cells, roles, choices, place]) => {
    const plain = sourceOf(
      cells,
      cells[0].map((_, i) => (i ? '"€" #,##0.00' : "mmm yyyy")),
    );
    const source = { ...plain, ...place, area: { ...plain.area, sheetName: SHEET } };
    const diagnostics = ["explain", "fit", "stats", "check", "outliers"];
    const state = {
      ...newState(source, { inRows: false, inputs: [], ...roles }),
      diagnostics,
      ...choices,
    };
    const request = await freshRequest(source, state, "(0,1,0)", new AbortController().signal);
    const events = rows(30, (t) =>
      describeEvent({ type: "additive", place: `#${t}`, label: "then", length: 1 }),
    );
    const report = await computeReport({ ...request, events }, {});
    const names = { page: `${SHEET.slice(1)}p`, workings: `${SHEET.slice(1)}w`, periods: "p" };
    const forecasts = rows(3, (t) => ({
      ...{ keptOn: month(t) + 0.5, at: box(1, 0, 12), unit: "" },
      rows: [{ name: "Gone", date: month(26 + t), forecast: 1, adjustment: 1, isClosed: false }],
    }));
    const plan = planReport(report, names, { sheetName: "Kept forecasts", forecasts });
    const formulas = [
      ...plan.workings.contents.flatMap((block) => block.rows.flat()),
      ...[...plan.page.sections, ...(plan.periods?.sections ?? [])].flatMap((section) =>
        section.rows.flatMap((row) => contentsOf(row, true)),
      ),
    ].filter((cell) => String(cell).startsWith("="));
    expect(formulas.length).toBeGreaterThan(40);
    for (const formula of formulas) expect(faultInFormula(formula), formula).toBeUndefined();
    expect(formulas.filter((formula) => shadowedIn(parse(tokenize(formula))).length > 0)).toEqual(
      [],
    );
    const called = formulas.flatMap((formula) => calledIn(parse(tokenize(formula))));
    expect(called.filter((name) => !BUILT_IN.includes(name) && !FORMULAS.has(name))).toEqual([]);
  },
);

const nested = (levels: number) => `=${"ABS(".repeat(levels)}1${")".repeat(levels)}`;
const sum = (count: number) => `=SUM(${Array(count).fill(1)})`;
const text = (length: number) => `="${"x".repeat(length)}"`;
const long = (length: number) => "=1".padEnd(length - 1) + "%";

test.each([
  ["nesting", nested(64), nested(65)],
  ["arguments", sum(255), sum(256)],
  ["text", text(255), text(256)],
  ["length", long(8_192), long(8_193)],
  ["brackets", "=IF(A1,(1),2)", "=IF(A1,(1,2)"],
  ["names", "=LET(k,1,k)", "=LET(r,1,r)"],
])("the rules draw the line where Excel does for %s", (_, accepted, refused) => {
  expect(faultInFormula(accepted)).toBeUndefined();
  expect(faultInFormula(refused)).toBeDefined();
});
