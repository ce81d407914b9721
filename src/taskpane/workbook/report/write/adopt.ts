// Takes over a report of the first releases, which knew its cells and its data by their places. It
// gets names and a record of today's form. No cell changes until it is updated.
import { dateLinesOf } from "../../../state/roles";
import { nameByPlace, parseSaved } from "../../../state/saved-states";
import type { WizardState } from "../../../state/wizard-state";
import { type Box, box } from "../../address";
import { readValues } from "../../fill-sheet";
import { boxOf, BOUNDS, newDataName, setNames } from "../../names";
import { nameData } from "../../read-source";
import { runInExcel } from "../../run-in-excel";
import { ANALYSES, REPORTS } from "../../saved-state";
import type { Rows } from "../../sheet-plan";
import type { Area, SheetCell } from "../../types";
import { CHART_NAMES, HEADER_ROW, SETTINGS } from "../layout";
import { FAN } from "../plan/points";
import { markOf, releasedMarksOf } from "./marks";
import {
  isReleased,
  loadRecords,
  type ReleasedRecord,
  releasedSubject,
  type ReportRecord,
  saveRecord,
} from "./records";
import type { RowRecord } from "./revise-rows";
import { readFormulas, sectionName } from "./rows-sheet";
import { cellOf, findCells, keyOf, SETTING_KEYS } from "./workings-sheet";

const DATA_REFERENCE = /('(?:[^']|'')+'|[\p{L}\p{N}_.]+)!(\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?)/gu;
/** The width of that page. */
const COLUMNS = 7;

/** A report's record, in today's form. */
export async function requireReport(id: string, store = REPORTS): Promise<ReportRecord> {
  const stored = (await loadRecords(store)).find(({ page }) => page.id === id);
  const isThere = await runInExcel(async (context) => {
    const page = context.workbook.worksheets.getItemOrNullObject(id).load("name");
    await context.sync();
    return !page.isNullObject;
  });
  if (!stored || !isThere)
    throw new Error("The report's page has been deleted. Write a new report.");
  if (!isReleased(stored)) return stored;
  const record = await adopt(stored);
  await saveRecord(record, store);
  return record;
}

/**
 * The sections of that page, wherever their rows are now.
 *
 * @param shown The first column's values, which say what the rows that were spilled into are about.
 */
export function releasedSections(
  { page, chart: { frame }, forecasts }: ReleasedRecord,
  cells: Rows,
  shown: readonly SheetCell[],
): Record<string, { at: Box; rows: RowRecord[] }> {
  const hasPick = forecasts.keyCount > 0;
  const above = ["title", "note", ...(hasPick ? ["pick"] : []), "headline"];
  const below = frame.row + frame.rowCount;
  const ids = new Map<number, string>([
    ...above.entries(),
    [above.length, "plan"],
    [frame.row - 1, "warnings"],
    ...["verdict", "moved", "head", "head", "rows"].map((id, i): [number, string] => [
      below + i,
      id,
    ]),
  ]);
  const sections: Record<string, { at: Box; rows: RowRecord[] }> = {};
  const add = (id: string, row: number, record: RowRecord): void => {
    const { at, rows } = sections[id] ?? { at: box(row, 0), rows: [] };
    sections[id] = { at: box(at.row, 0, row + 1 - at.row, COLUMNS), rows: [...rows, record] };
  };
  let next = 0;
  for (const [was, id] of [...ids].sort(([a], [b]) => a - b)) {
    const own = Object.entries(page.cells).filter(([key]) => cellOf(key).row === was);
    const known = own.map(([, mark]) => mark);
    const isOurs = (cell: SheetCell): boolean =>
      cell !== "" && releasedMarksOf(cell).some((mark) => known.includes(mark));
    const found = cells.findIndex((row, i) => i >= next && row.some(isOurs));
    const row = found < 0 && id === "title" ? 0 : found;
    if (row < 0) continue;
    if (id === "verdict" && sections.warnings && row > next)
      sections.chart = { at: box(next, 0, row - next, COLUMNS), rows: [] };
    // A title or a pick that the user has changed keeps its old mark, and so its place.
    const unchanged = (column: number): string =>
      id === "title" || id === "pick" ? (page.cells[keyOf(box(was, column))] ?? "") : "";
    const marks = Array.from({ length: Math.max(COLUMNS, cells[row].length) }, (_, column) =>
      isOurs(cells[row][column] ?? "") ? markOf(cells[row][column]) : unchanged(column),
    );
    const keyAt = (at: number): RowRecord["key"] =>
      id === "rows" ? (shown[at] as string | number) : undefined;
    add(id, row, { key: keyAt(row), marks: marks.join(" "), look: "" });
    next = row + 1;
    for (; id === "rows" && (shown[next] ?? "") !== "" && cells[next][0] === ""; next++)
      add(id, next, { key: keyAt(next), marks: "", look: "" });
  }
  return sections;
}

/** The cells that a formula reads on other sheets, as one rectangle. */
async function dataOf(sheet: Excel.Worksheet, formula: SheetCell = ""): Promise<Area | undefined> {
  const parts = [...String(formula).matchAll(DATA_REFERENCE)];
  if (parts.length === 0) return undefined;
  const ranges = parts.map(([, , address]) => sheet.getRange(address));
  const all = ranges.reduce((a, b) => a.getBoundingRect(b)).load(BOUNDS);
  await sheet.context.sync();
  return { ...boxOf(all), sheetName: parts[0][1].replace(/^'|'$/g, "").replaceAll("''", "'") };
}

/** The data's whole area, from the part that the formulas read, which Excel has kept up with. */
function relocated({ location: { area }, roles }: WizardState, read: Area): Area {
  const lines = [...dateLinesOf(roles), ...roles.values, ...roles.inputs, ...(roles.groups ?? [])];
  const [start, count] = roles.inRows
    ? (["row", "rowCount"] as const)
    : (["column", "columnCount"] as const);
  const [first, last] = roles.isYearTable
    ? [0, area[count] - 1]
    : [Math.min(...lines), Math.max(...lines)];
  return {
    ...read,
    [start]: Math.max(0, read[start] - first),
    [count]: area[count] + read[count] - (last + 1 - first),
  };
}

async function adopt(released: ReleasedRecord): Promise<ReportRecord> {
  const { location, chart, forecasts, typed, kept, shape } = released;
  const [analysis, subject] = [nameByPlace(location), releasedSubject(released)];
  const state = parseSaved(await ANALYSES.load()).states.find(
    (each) => each.location.name === analysis,
  );
  const points = { ...chart.dates, columnCount: 1 + FAN.length };
  const anchor = box(HEADER_ROW, forecasts.column);

  const { sections, found, read } = await runInExcel(async (context) => {
    const [page, workings] = [released.page, released.workings].map(({ id }) =>
      context.workbook.worksheets.getItemOrNullObject(id).load("name"),
    );
    const cells = await readFormulas(page);
    const sections = releasedSections(
      released,
      cells,
      (await readValues(page, box(0, 0, cells.length))).flat(),
    );
    await setNames(
      page,
      page,
      Object.fromEntries(Object.entries(sections).map(([id, { at }]) => [sectionName(id), at])),
    );
    if (workings.isNullObject) return { sections, found: new Map<string, SheetCell>() };
    const found = await findCells(workings, Object.keys(released.workings.cells));
    await setNames(workings, workings, { forecasts: anchor, points_chart: points });
    return { sections, found, read: await dataOf(workings, found.get(keyOf(anchor))) };
  });

  // The saved choices may have gone on to other columns since.
  let choices = state && { ...state, roles: { ...state.roles, values: subject.values } };
  if (choices?.lines) choices = state;
  const area =
    choices && read && !choices.lines && !location.tableName
      ? relocated({ ...choices, location }, read)
      : choices?.lines
        ? choices.location.area
        : location.area;
  const lineCount = choices?.roles.inRows ? "rowCount" : "columnCount";
  // Lines have come or gone among those that it reads, so the indexes cannot be trusted.
  if (choices && !choices.lines && area[lineCount] !== location.area[lineCount])
    choices = { ...choices, lines: Array(location.area[lineCount]).fill("#") };
  const data = { ...location, ...state?.location, area, name: newDataName() };
  await nameData(data, true);

  const cells = Object.entries(released.workings.cells).map(([key, mark]) => {
    const cell = found.get(key) ?? "";
    return [key, releasedMarksOf(cell).includes(mark) ? markOf(cell) : mark];
  });
  return {
    ...{ data, analysis, subject, choices, typed, kept, formats: chart.formats },
    model: String(found.get(keyOf(SETTINGS.model)) ?? "blend"),
    page: {
      id: released.page.id,
      sections: Object.fromEntries(Object.entries(sections).map(([id, { rows }]) => [id, rows])),
      widths: [],
    },
    workings: {
      id: released.workings.id,
      cells: Object.fromEntries(cells),
      styles: released.workings.styles,
      settings: Object.fromEntries(
        SETTING_KEYS.map(([name, key]) => [name, released.workings.cells[key] ?? ""]),
      ),
      hasFirstLayout: !shape.endsWith(" layout 2"),
    },
    charts: {
      chart: {
        name: CHART_NAMES.forecast,
        points,
        series: FAN,
        hasDateAxis: chart.hasDateAxis,
        formats: chart.formats,
      },
    },
  };
}
