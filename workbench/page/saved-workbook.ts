// The workbook outlives its page: the cells, and all that the host keeps beside them.
import type { IRange, IWorkbookData } from "@univerjs/presets";
import { book } from "../grid/grid";
import { store, stored } from "../grid/storage";
import { addTable, tables } from "../grid/tables";
import { Chart, charts, type SavedChart } from "../host/charts";
import { found } from "../host/errors";
import { type DefinedName, definedNames } from "../host/names";
import { PageLayout, pageLayouts } from "../host/page-layout";
import { lists } from "../host/validation";
import { savedSettings } from "../host/workbook";

interface SavedWorkbook {
  /** grid.ts opens with these. */
  readonly cells: IWorkbookData;
  readonly active: string;
  readonly settings: [string, unknown][];
  readonly lists: [string, string][];
  readonly names?: DefinedName[];
  readonly pageLayouts: [string, object][];
  readonly tables: { name: string; sheetId: string; area: IRange; hasTotals: boolean }[];
  readonly charts: SavedChart[];
}

/** Restores the rest of a saved workbook. False if there is none. */
export function reopenWorkbook(): boolean {
  const saved = stored as SavedWorkbook | undefined;
  if (!saved) return false;
  for (const [key, value] of saved.settings) savedSettings.set(key, value);
  for (const [cell, address] of saved.lists) lists.set(cell, address);
  for (const [id, layout] of saved.pageLayouts)
    pageLayouts.set(id, Object.assign(new PageLayout(), layout));
  for (const { name, sheetId, area, hasTotals } of saved.tables)
    addTable(found(book.getSheetBySheetId(sheetId)), area, hasTotals, name);
  definedNames.push(...(saved.names ?? []));
  charts.push(...saved.charts.map(Chart.restore));
  book.setActiveSheet(saved.active);
  return true;
}

export function saveOnClosing(): void {
  addEventListener("pagehide", save);
}

export function startNewWorkbook(): void {
  removeEventListener("pagehide", save);
  store(undefined);
  location.reload();
}

function save(): void {
  store({
    cells: book.save(),
    active: book.getActiveSheet().getSheetId(),
    settings: [...savedSettings],
    lists: [...lists],
    names: definedNames,
    pageLayouts: [...pageLayouts],
    tables: tables.map(({ name, sheet, area, hasTotals }) => ({
      ...{ name, area, hasTotals },
      sheetId: sheet.getSheetId(),
    })),
    charts: charts
      .filter(({ sheet }) => book.getSheetBySheetId(sheet.getSheetId()))
      .map((chart) => chart.save()),
  } satisfies SavedWorkbook);
}
